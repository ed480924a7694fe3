//! Polynomials whose order and field are part of their type.

mod access;
mod arithmetic;
mod display;
mod division;
mod limited;
mod operators;
mod parse;
mod ring;
mod substitution;
mod symmetry;

use std::sync::Arc;

pub(crate) use display::show_in_notebook;
pub use division::Division;
pub(crate) use division::check_divisors;
pub use limited::Within;
pub(crate) use parse::read;
pub(crate) use ring::Ring;
pub use symmetry::{Symmetric, changing_swap};

use crate::field::{Field, Q};
use gb_base::error::Result;
use gb_base::raw::Terms;
use gb_text::names::{GrevLex, Monomial, Order, Variable};

/// An exact polynomial under the monomial order `O`, with coefficients in the field `F`.
///
/// Values of one type always combine, whatever variables they mention.
///
/// ```
/// use gb_core::{Lex, Polynomial};
///
/// let f: Polynomial<Lex> = "y^2 + x".parse()?;
/// let g: Polynomial<Lex> = "z - 1/2".parse()?;
/// assert_eq!((&f * &g).to_string(), "x*z - 1/2*x + y^2*z - 1/2*y^2");
/// assert_eq!((2 * &f - 1).to_string(), "2*x + 2*y^2 - 1");
/// assert_eq!(&f * &g / &g, f);
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// # Panics
/// Like those of integers, the operators and [`pow`](Self::pow) panic where there is no result: an
/// exponent past [`MAX_EXPONENT`](crate::limits::MAX_EXPONENT), a division that is not exact, or two
/// run-time orders or fields that differ. [`try_add`](Self::try_add) and its kin return the error instead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial<O: Order = GrevLex, F: Field = Q> {
    order: O,
    field: F,
    /// Those that occur, greatest first. So equal polynomials are equal field by field.
    variables: Arc<[Variable]>,
    terms: Terms<F::Element>,
}

impl<O: Order + Default, F: Field + Default> Polynomial<O, F> {
    /// Zero.
    pub fn zero() -> Self {
        let () = F::IS_FIELD;
        Self::zero_in(&O::default(), &F::default())
    }

    /// One.
    pub fn one() -> Self {
        let () = F::IS_FIELD;
        Self::zero().constant_like(F::default().one())
    }

    /// A constant.
    ///
    /// # Errors
    /// If the value is no element of the field, as a fraction over zero is not.
    pub fn constant(value: F::Element) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::from_terms([(Monomial::default(), value)])
    }

    /// One variable.
    ///
    /// # Errors
    /// If the name is invalid, or outside the order's list.
    pub fn variable(name: impl AsRef<str>) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::zero().variable_like(&Variable::new(name.as_ref())?)
    }

    /// The sum of these terms, which may come in any order and repeat monomials.
    ///
    /// # Errors
    /// If a variable is outside the order's list, or a coefficient is no element of the field.
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, F::Element)>) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::from_terms_in(terms, &O::default(), &F::default())
    }
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// Zero, for an order or a field chosen at run time.
    pub fn zero_in(order: &O, field: &F) -> Self {
        let () = F::IS_FIELD;
        Self { order: order.clone(), field: field.clone(), variables: Arc::default(), terms: Terms::zero(0) }
    }

    /// [`from_terms`](Self::from_terms) for an order or a field chosen at run time.
    pub fn from_terms_in(
        terms: impl IntoIterator<Item = (Monomial, F::Element)>,
        order: &O,
        field: &F,
    ) -> Result<Self> {
        let () = F::IS_FIELD;
        let terms: Vec<_> = terms.into_iter().collect();
        let names: std::collections::BTreeSet<_> = terms.iter().flat_map(|(m, _)| m.powers().map(|(v, _)| v)).collect();
        let ring = Ring::new(order, field, names.into_iter().cloned().collect())?;
        let positions: std::collections::HashMap<&Variable, usize> = ring.variables.iter().zip(0..).collect();
        let mut list = Terms::with_capacity(ring.len(), terms.len());
        for (monomial, coefficient) in terms {
            let mut exponents = vec![0; ring.len()];
            monomial.powers().for_each(|(variable, e)| exponents[positions[variable]] = e);
            list.push(&exponents, field.canonical(coefficient)?);
        }
        Ok(ring.collect(list))
    }

    pub(crate) fn constant_like(&self, value: F::Element) -> Self {
        Self { terms: Terms::constant(&*self.field.engine(), 0, value), ..Self::zero_in(&self.order, &self.field) }
    }

    pub(crate) fn variable_like(&self, variable: &Variable) -> Result<Self> {
        Ok(Ring::new(&self.order, &self.field, vec![variable.clone()])?.variable(0))
    }

    pub(crate) fn raw(&self) -> &Terms<F::Element> {
        &self.terms
    }
}

impl<O: Order + Default, F: Field + Default> Default for Polynomial<O, F> {
    fn default() -> Self {
        Self::zero()
    }
}
