//! Lists that claim to be Gröbner bases.

use super::{GroebnerBasis, Ideal};
use crate::field::{Field, Q};
use crate::polynomial::Polynomial;
use gb_base::control::Certainty;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::Family;
use gb_engine::minimize;
use gb_text::names::{GrevLex, Order};

/// Two generators whose S-polynomial does not reduce to zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailingPair<O: Order = GrevLex, F: Field = Q> {
    /// Their indices among the generators, the smaller first.
    pub indices: (usize, usize),
    /// The remainder of their S-polynomial on division by the generators.
    pub remainder: Polynomial<O, F>,
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// Buchberger's criterion, exactly: a pair that shows the generators are not a Gröbner basis,
    /// or `None` if they are one.
    ///
    /// ```
    /// use gb_core::{Ideal, Lex};
    ///
    /// let pair = "x^2 + y, x^2*y + 1".parse::<Ideal<Lex>>()?.failing_pair()?.unwrap();
    /// assert_eq!((pair.indices, pair.remainder.to_string()), ((0, 1), "y^2 - 1".into()));
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn failing_pair(&self) -> Result<Option<FailingPair<O, F>>> {
        let (ring, monitor, generators) = (&self.ring, self.monitor(), self.ring.exact(self.generators()));
        let Some([i, j]) = generators.failing_pair(&ring.ranking, &monitor)? else { return Ok(None) };
        let s = ring.embed(&self.generators()[i].s_polynomial(&self.generators()[j])?).into_owned();
        Ok(Some(FailingPair {
            indices: (i, j),
            remainder: ring.wrap(generators.remainder(&ring.ranking, s, &monitor)?),
        }))
    }

    /// Whether the generators are a Gröbner basis.
    pub fn is_groebner_basis(&self) -> Result<bool> {
        Ok(self.failing_pair()?.is_none())
    }

    /// A minimal basis from generators that are a Gröbner basis: the monic multiples of those whose
    /// leading monomials are needed, by increasing leading monomial.
    ///
    /// # Errors
    /// [`NotABasis`](ErrorKind::NotABasis), naming a failing pair.
    pub fn minimal_basis(&self) -> Result<Vec<Polynomial<O, F>>> {
        self.in_one_call(|this| {
            this.require_basis()?;
            let minimal = minimize(&this.ring.ranking, this.ring.embed_all(this.generators()), &this.monitor())?;
            Ok(minimal.into_iter().map(|f| this.ring.wrap(f).monic()).collect())
        })
    }

    /// The reduced basis from generators that are a Gröbner basis, with no new pairs.
    ///
    /// # Errors
    /// [`NotABasis`](ErrorKind::NotABasis), naming a failing pair.
    pub fn reduced_basis(&self) -> Result<GroebnerBasis<O, F>> {
        self.in_one_call(|this| {
            this.require_basis()?;
            let reduced = this.ring.exact(this.generators()).interreduce(&this.ring.ranking, &this.monitor())?;
            Ok(GroebnerBasis::new(this, Family::new(this.ring.len(), reduced), Certainty::Proved))
        })
    }

    /// Proves that `candidate` is a Gröbner basis of this ideal, and returns its reduced form.
    ///
    /// ```
    /// use gb_core::{ErrorKind, Ideal, Lex, Polynomial};
    ///
    /// let ideal: Ideal<Lex> = "x^2 + y, x^2*y + 1".parse()?;
    /// assert!(ideal.certify(&Polynomial::parse_list("y^2 - 1, x^2 + y")?).is_ok());
    /// let too_large = ideal.certify(&Polynomial::parse_list("y - 1, x^2 + 1")?);
    /// assert_eq!(too_large.unwrap_err().kind(), ErrorKind::NotABasis);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotABasis`](ErrorKind::NotABasis) if it fails Buchberger's criterion, misses a generator,
    /// or has an element outside the ideal.
    pub fn certify(&self, candidate: &[Polynomial<O, F>]) -> Result<GroebnerBasis<O, F>> {
        self.in_one_call(|this| {
            let basis = this.derived(this.ring.including(candidate)?, candidate.to_vec()).reduced_basis()?;
            let refusal = |message: String| Err(Error::new(ErrorKind::NotABasis, message));
            for (f, number) in this.generators().iter().zip(1..) {
                if !basis.try_contains(f)? {
                    return refusal(format!(
                        "generator {number} does not reduce to zero, so the candidate's ideal is too small"
                    ));
                }
            }
            let proving = this.under(&this.options.clone().certified(true));
            for (g, number) in candidate.iter().zip(1..) {
                if !proving.contains(g)? {
                    return refusal(format!("element {number} of the candidate is not in the ideal"));
                }
            }
            Ok(basis)
        })
    }

    fn require_basis(&self) -> Result<()> {
        self.failing_pair()?.map_or(Ok(()), |FailingPair { indices: (i, j), .. }| {
            let message =
                format!("not a Gröbner basis: the S-polynomial of elements {} and {} leaves a remainder", i + 1, j + 1);
            Err(Error::new(ErrorKind::NotABasis, message))
        })
    }
}
