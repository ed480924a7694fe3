use std::collections::BTreeMap;

use gb_core::__private::{Monitor, OneCall, changing_swap, distinct};
use gb_core::{Field, GrevLex, Lex, Monomial, Options, Order, Polynomial, Q, Result, Variable};

use super::alphabet::Checked;
use super::orbits::Orbits;
use super::{Alphabet, SymmetricBasis, SymmetricRing};
use crate::names::refuse_clash;

/// Rewrites polynomials that are symmetric in one or several [`Alphabet`]s. Any other variable is
/// a parameter, and is left alone.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let sums = Alphabet::new(["x", "y"]).basis(SymmetricBasis::PowerSum);
/// let roots = Alphabet::new(["u", "v"]).names(["sum", "product"]);
/// let symmetrizer = Symmetrizer::new([sums.prefix("p"), roots])?;
///
/// let f = poly!(Lex; 2*x*y + a*u*v);
/// assert_eq!(symmetrizer.rewrite(&f)?, poly!(p1^2 - p2 + a*product));
/// assert_eq!(symmetrizer.expand(&symmetrizer.rewrite(&f)?)?, f);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Symmetrizer {
    alphabets: Vec<Checked>,
    options: Options,
}

/// A polynomial as a symmetric part and a remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split<O: Order = GrevLex, F: Field = Q> {
    /// The symmetric part, rewritten.
    pub symmetric: Polynomial<Lex, F>,
    /// The rest, in the old variables. It has no term whose exponents descend along every alphabet,
    /// so it is zero exactly when the polynomial is symmetric.
    pub remainder: Polynomial<O, F>,
}

impl Symmetrizer {
    /// A rewriter for these alphabets.
    ///
    /// # Errors
    /// If a name is invalid or has two uses, or an alphabet has the wrong number of names.
    pub fn new(alphabets: impl IntoIterator<Item = Alphabet>) -> Result<Self> {
        let alphabets: Vec<Alphabet> = alphabets.into_iter().collect();
        let is_alone = alphabets.len() == 1;
        let alphabets = alphabets.into_iter().map(|alphabet| alphabet.checked(is_alone)).collect::<Result<Vec<_>>>()?;
        let variables = distinct(alphabets.iter().flat_map(|alphabet| &alphabet.variables))?;
        refuse_clash(&distinct(alphabets.iter().flat_map(|alphabet| &alphabet.names))?, &variables)?;
        Ok(Self { alphabets, options: Options::new() })
    }

    /// The same rewriter within limits.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Whether no permutation within an alphabet changes `f`.
    pub fn is_symmetric<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> bool {
        self.alphabets.iter().all(|alphabet| changing_swap(f, &alphabet.variables).is_none())
    }

    /// `f` in the alphabets' generators. The answer is exact, and there is only one.
    ///
    /// # Errors
    /// [`NotSymmetric`](crate::ErrorKind::NotSymmetric), naming a swap that changes `f`;
    /// [`NameClash`](crate::ErrorKind::NameClash) if `f` uses a generator's name;
    /// [`UnsupportedField`](crate::ErrorKind::UnsupportedField) for power sums in too small a
    /// characteristic; or a limit of the options.
    pub fn rewrite<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        self.alphabets
            .iter()
            .find_map(|alphabet| changing_swap(f, &alphabet.variables))
            .map_or_else(|| self.symmetric_part(f), Err)
    }

    /// Splits any `f` into a symmetric part and a remainder. It has the other errors of
    /// [`rewrite`](Self::rewrite).
    ///
    /// ```
    /// use gb_dsl::prelude::*;
    ///
    /// let split = Symmetrizer::new([Alphabet::new(["x", "y"])])?.split(&poly!(x^2 + y))?;
    /// assert_eq!((split.symmetric, split.remainder), (poly!(e1^2 - 2*e2), poly!(y - y^2)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn split<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Split<O, F>> {
        let call = OneCall::new(&self.options);
        let this = self.clone().with_options(call.options.clone());
        let symmetric = this.symmetric_part(f)?;
        let remainder = f.try_sub(&this.expand(&symmetric)?.to_order(f.order())?)?;
        Ok(Split { symmetric, remainder })
    }

    /// Puts the generators back in place of their names.
    ///
    /// # Errors
    /// If the result is too large, or a limit of the options is reached.
    pub fn expand<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        let (call, mut images) = (OneCall::new(&self.options), Vec::new());
        for Checked { variables, basis, names } in &self.alphabets {
            let ring = SymmetricRing::new_in(variables, &Lex, f.field())?.with_options(call.options.clone());
            for (name, k) in names.iter().zip(1..).filter(|(name, _)| f.variables().contains(name)) {
                images.push((
                    name,
                    match basis {
                        SymmetricBasis::Elementary => ring.elementary(k)?,
                        SymmetricBasis::PowerSum => ring.power_sum(k)?,
                        SymmetricBasis::Complete => ring.complete(k)?,
                    },
                ));
            }
        }
        f.to_order(&Lex)?.substitute_with(&images, &call.options)
    }

    /// The rewriting of the symmetric polynomial that agrees with `f` where exponents descend.
    fn symmetric_part<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        let call = OneCall::new(&self.options);
        let (field, monitor) = (f.field(), Monitor::new(&call.options));
        // The columns are each alphabet in turn, then the parameters. Rewriting renames an alphabet's.
        let (mut old, mut new, mut ranges) = (Vec::<&Variable>::new(), Vec::<&Variable>::new(), Vec::new());
        for alphabet in &self.alphabets {
            alphabet.check_field(field)?;
            refuse_clash(&alphabet.names, f.variables())?;
            ranges.push(old.len()..old.len() + alphabet.variables.len());
            old.extend(&alphabet.variables);
            new.extend(&alphabet.names);
        }
        new.extend(f.variables().iter().filter(|variable| !old.contains(variable)));
        old.extend(&new[old.len()..]);
        let sources: Vec<_> =
            old.iter().map(|&name| f.variables().iter().position(|variable| variable == name)).collect();
        let (mut terms, mut row) = (Vec::new(), Vec::new());
        for (exponents, coefficient) in f.exponent_terms() {
            monitor.charge(1)?;
            row.clear();
            row.extend(sources.iter().map(|source| source.map_or(0, |i| exponents[i])));
            if ranges.iter().all(|range| row[range.clone()].is_sorted_by(|a, b| a >= b)) {
                terms.push((row.clone(), coefficient.clone()));
            }
        }
        for range in ranges {
            let mut groups = BTreeMap::<Vec<u32>, BTreeMap<_, _>>::new();
            for (mut others, coefficient) in std::mem::take(&mut terms) {
                let partition: Vec<u32> = others.drain(range.clone()).collect();
                groups.entry(others).or_default().insert(partition, coefficient);
            }
            let mut orbits = Orbits::new(&monitor);
            for (others, group) in groups {
                let (before, after) = others.split_at(range.start);
                terms.extend(
                    orbits
                        .rewrite(field, group)?
                        .into_iter()
                        .map(|(exponents, c)| ([before, &exponents, after].concat(), c)),
                );
            }
        }
        let named =
            terms.into_iter().map(|(row, c)| Ok((Monomial::new(new.iter().zip(row).filter(|&(_, e)| e > 0))?, c)));
        let elementary = Polynomial::from_terms_in(named.collect::<Result<Vec<_>>>()?, &Lex, field)?;
        self.alphabets.iter().try_fold(elementary, |answer, alphabet| alphabet.change_basis(answer, &call.options))
    }
}
