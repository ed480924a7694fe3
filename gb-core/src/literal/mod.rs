//! What the macros expand to: the calls that turn constant data into values.

mod checks;
mod elements;
mod equations;
mod splice;

pub use checks::*;
pub use equations::Equations;
use gb_base::control::Certainty;
use gb_base::error::or_panic;
use gb_base::raw::Family;
use gb_text::names::{GrevLex, RuntimeOrder, StaticOrder, Variable};
pub use splice::*;

use crate::field::{BaseField, Q, StaticField};
use crate::ideal::{GroebnerBasis, Ideal};
use crate::matrix::PolynomialMatrix;
use crate::parameters::FunctionField;
use crate::polynomial::{Polynomial, Ring, Symmetric};

/// Lets a literal's order default. The macro passes an integer literal, which becomes an `i32`,
/// and so picks `GrevLex`, only if nothing else decides.
pub trait Pick<O> {}

impl Pick<GrevLex> for i32 {}
impl<O> Pick<O> for u8 {}

/// Fixes the types of one literal, so that each of its parts has them.
pub struct Literal<O, F, const STAND_IN: bool = false>(std::marker::PhantomData<(O, F)>);

/// A type that is no order or no field has been reported where the literal starts. The methods are
/// then found on this stand-in, so that they raise no more errors.
impl<O, F> std::ops::Deref for Literal<O, F> {
    type Target = Literal<GrevLex, Q, true>;

    fn deref(&self) -> &Self::Target {
        &Literal(std::marker::PhantomData)
    }
}

/// Starts a literal whose order is named.
pub fn named<O: StaticOrder, F: StaticField>() -> Literal<O, F> {
    Literal(std::marker::PhantomData)
}

/// Starts a literal whose order is inferred.
pub fn inferred<O: StaticOrder, F: StaticField>(_: impl Pick<O>) -> Literal<O, F> {
    named()
}

impl<O: StaticOrder, F: StaticField, const STAND_IN: bool> Literal<O, F, STAND_IN> {
    /// The polynomial that the macro encoded, in these variables.
    pub fn polynomial(&self, names: &[&str], data: &[u8]) -> Polynomial<O, F> {
        let (variables, field) = (variables::<F>(names), F::default());
        let mut terms = or_panic(field.engine().decode(names.len(), data));
        if variables.len() < names.len() {
            terms = or_panic(elements::absorb(&*field.engine(), &terms, names, &is_element::<F>));
        }
        let ring = or_panic(Ring::new(&O::default(), &field, variables.clone()));
        ring.collect(terms.gathered(&ring.sources(&variables)))
    }

    /// One over a constant that is written with the field's names.
    #[track_caller]
    pub fn reciprocal(&self, divisor: &Polynomial<O, F>) -> Polynomial<O, F> {
        Polynomial::one() / divisor
    }

    /// The equations of an ideal, with conditions.
    pub fn equations(&self, zero: Ideal<O, F>, nonzero: &[Polynomial<O, F>]) -> crate::Equations<O, F> {
        or_panic(crate::Equations::new(zero, nonzero.to_vec()))
    }

    /// A Rust value as a polynomial.
    pub fn splice(&self, value: &impl Splice<O, F>) -> Polynomial<O, F> {
        value.to_polynomial()
    }

    /// The polynomials of `..{list}`.
    pub fn spread(&self, items: impl Iterator<Item: Splice<O, F>>) -> Vec<Polynomial<O, F>> {
        items.map(|item| item.to_polynomial()).collect()
    }

    /// The matrix with these entries, row by row.
    pub fn matrix(&self, columns: usize, entries: &[Polynomial<O, F>]) -> PolynomialMatrix<O, F> {
        or_panic(PolynomialMatrix::new(entries.chunks(columns).map(<[_]>::to_vec)))
    }

    /// The sum of the parts.
    pub fn sum(&self, parts: &[Polynomial<O, F>]) -> Polynomial<O, F> {
        parts.iter().sum()
    }

    /// The product of the parts.
    #[track_caller]
    pub fn product(&self, parts: &[Polynomial<O, F>]) -> Polynomial<O, F> {
        parts.iter().product()
    }

    /// The ideal in a ring with at least these names.
    pub fn ideal(&self, names: &[&str], generators: &[Polynomial<O, F>]) -> Ideal<O, F> {
        let ring = Ring::ambient(&O::default(), &F::default(), variables::<F>(names))
            .and_then(|ring| ring.including(generators));
        Ideal::from_parts(or_panic(ring), generators.to_vec())
    }

    /// A basis that the macro has proved under this order, up to constant factors.
    pub fn basis(&self, names: &[&str], elements: &[&[u8]]) -> GroebnerBasis<O, F> {
        let ideal = self.ideal(names, &[]);
        let elements = elements.iter().map(|data| ideal.ring.embed(&self.polynomial(names, data).monic()).into_owned());
        GroebnerBasis::new(&ideal, Family::new(ideal.ring.len(), elements), Certainty::Proved)
    }

    /// A polynomial that the macro has found symmetric.
    pub fn symmetric(&self, f: Polynomial<O, F>) -> Symmetric<O, F> {
        Symmetric(f)
    }
}

fn is_element<F: StaticField>(name: &str) -> bool {
    F::NAMES.contains(&name) || name.starts_with("sqrt(")
}

/// The names that are not the field's own.
fn variables<F: StaticField>(names: &[&str]) -> Vec<Variable> {
    names.iter().filter(|name| !is_element::<F>(name)).map(|name| Variable::trusted(name)).collect()
}

/// The field that `field!` has checked.
pub fn declared_functions<F: BaseField + Default>(parameters: &[&str]) -> FunctionField<F> {
    or_panic(FunctionField::new(&F::default(), parameters))
}

/// The same for a field that is read from its name.
pub fn declared_field<F: std::str::FromStr<Err = crate::Error>>(spelling: &str) -> F {
    or_panic(spelling.parse())
}

/// The same for a number field with a guess at its root.
pub fn declared_near(spelling: &str, re: f64, im: f64) -> crate::NumberField {
    or_panic(declared_field::<crate::NumberField>(spelling).near(crate::Complex64::new(re, im)))
}

/// The order that `order!` has checked and spelled.
pub fn declared_order(spelling: &str) -> RuntimeOrder {
    or_panic(spelling.parse())
}
