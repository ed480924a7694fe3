//! What the leading monomials tell: dimension, degree and standard monomials.

use super::{GroebnerBasis, Ideal};
use crate::field::Field;

use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::staircase::Staircase;
use gb_text::names::{Monomial, Order, Variable};

impl<O: Order, F: Field> Ideal<O, F> {
    /// The dimension of the set of solutions over the algebraic closure: `Some(0)` for finitely
    /// many, and `None` for none.
    ///
    /// ```
    /// let axes: gb_core::Ideal = "x*y, x*z, y*z".parse()?;
    /// assert_eq!((axes.dimension()?, axes.degree()?), (Some(1), 3));
    /// assert_eq!(axes.hilbert_series()?.to_string(), "(1 + 2*t)/(1 - t)");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.in_one_call(|this| {
            Ok(this.staircase()?.dimension_and_degree(&this.monitor())?.map(|(dimension, _)| dimension))
        })
    }

    /// The degree. For finitely many solutions it is their number, with multiplicity.
    ///
    /// # Errors
    /// [`TooLarge`](ErrorKind::TooLarge) if it does not fit; [`HilbertSeries::degree`](crate::HilbertSeries::degree) has no such limit.
    pub fn degree(&self) -> Result<u64> {
        self.in_one_call(|this| {
            let degree = this.staircase()?.dimension_and_degree(&this.monitor())?.unwrap_or_default().1;
            u64::try_from(&degree).map_err(|_| {
                Error::new(
                    ErrorKind::TooLarge,
                    format!("the degree, {degree}, does not fit in 64 bits; `hilbert_series` gives it"),
                )
            })
        })
    }

    /// As many variables as the dimension, on which the ideal puts no condition of their own.
    pub fn free_variables(&self) -> Result<Vec<Variable>> {
        self.in_one_call(|this| {
            let free = this.staircase()?.free_variables(this.dimension()?.unwrap_or(0), &this.monitor())?;
            Ok(free.into_iter().map(|index| this.variables()[index].clone()).collect())
        })
    }

    /// The ideal of the leading monomials of all elements, by its minimal generators.
    pub fn leading_ideal(&self) -> Result<Self> {
        let basis = self.groebner_basis()?;
        let leads = basis.family().shape.leads().map(|lead| self.ring.power_product(lead.to_vec())).collect();
        Ok(self.derived(self.ring.clone(), leads).resting_on(basis.certainty()))
    }

    /// The minimal generators of a monomial ideal, increasing.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if monomials do not generate the ideal.
    pub fn minimal_monomial_generators(&self) -> Result<Vec<Monomial>> {
        let basis = self.groebner_basis()?;
        match basis.iter().find(|g| g.term_count() > 1) {
            None => Ok(basis.leading_monomials()),
            Some(g) => Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("this is not a monomial ideal: it holds `{g}` but not its terms; see `leading_ideal`"),
            )),
        }
    }

    /// The monomials outside the leading ideal, increasing: a basis of the quotient ring.
    ///
    /// # Errors
    /// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) if there are infinitely many.
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        self.in_one_call(|this| this.groebner_basis()?.standard_monomials())
    }

    pub(crate) fn staircase(&self) -> Result<Staircase> {
        Ok(self.grevlex_basis()?.family().shape.staircase())
    }
}

impl<O: Order, F: Field> GroebnerBasis<O, F> {
    /// See [`Ideal::standard_monomials`].
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        let (n, monitor) = (self.ring.len(), self.monitor());
        let staircase = self.require_finite("there are infinitely many standard monomials")?;
        let (table, count) = staircase.standard_monomials(24 + 24 * n, &monitor)?;
        let ascending = self.ring.ranking.descending(&table, count).into_iter().rev();
        ascending.map(|i| monitor.charge(16).map(|()| self.ring.monomial(&table[i as usize * n..][..n]))).collect()
    }

    /// The staircase, if there are finitely many solutions, or else an error that opens with `what`.
    pub(crate) fn require_finite(&self, what: &str) -> Result<Staircase> {
        let staircase = self.family().shape.staircase();
        staircase.unbounded_variable().map_or(Ok(staircase), |index| {
            let message = format!(
                "{what}: no power of `{}` is a leading monomial, so the ideal has positive dimension",
                self.variables()[index]
            );
            Err(Error::new(ErrorKind::NotZeroDimensional, message))
        })
    }
}
