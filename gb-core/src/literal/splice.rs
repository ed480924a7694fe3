//! The Rust values that can stand in a literal's braces.

use std::any::TypeId;

use gb_base::error::or_panic;
use gb_text::names::{Order, StaticOrder};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::field::{Element, Field, Q, StaticField};
use crate::polynomial::{Polynomial, Symmetric};

/// A Rust value that can stand in braces in a literal.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand in a literal of type `Polynomial<{O}, {F}>`",
    label = "not an integer, a rational, or a polynomial of this order and field",
    note = "a literal's field is `Q` unless it is named, as in `poly!(_, Gf<7>; …)`",
    note = "an element of a field of your own goes in as `{{Element(value)}}`",
    note = "`to_order` and `to_field` convert a polynomial; a float is not exact, so write it as a fraction"
)]
pub trait Splice<O: Order, F: Field> {
    /// The value as a polynomial.
    fn to_polynomial(&self) -> Polynomial<O, F>;
}

impl<O: Order, F: Field> Splice<O, F> for Polynomial<O, F> {
    fn to_polynomial(&self) -> Self {
        self.clone()
    }
}

impl<O: Order, F: Field> Splice<O, F> for Symmetric<O, F> {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        self.0.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<O: Order, F: Field, T: Splice<O, F>> Splice<O, F> for &T {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        T::to_polynomial(self)
    }
}

impl<O: StaticOrder> Splice<O, Q> for BigRational {
    fn to_polynomial(&self) -> Polynomial<O, Q> {
        or_panic(Polynomial::constant(self.clone()))
    }
}

#[diagnostic::do_not_recommend]
impl<O: StaticOrder, F: StaticField> Splice<O, F> for Element<F::Element> {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        or_panic(Polynomial::constant(self.0.clone()))
    }
}

/// The image of an integer. But where a field's elements have the integer's own type, and it reads
/// numbers in its own way, the value is that element.
fn spliced_integer<F: StaticField>(value: &BigInt, written_as: TypeId) -> F::Element {
    let field = F::default();
    let element = (written_as == TypeId::of::<F::Element>()).then(|| field.read_element(&value.to_string()));
    element.flatten().unwrap_or_else(|| field.integer(value))
}

macro_rules! splice_integers {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<O: StaticOrder, F: StaticField> Splice<O, F> for $integer {
            fn to_polynomial(&self) -> Polynomial<O, F> {
                Polynomial::zero().constant_like(spliced_integer::<F>(&self.to_owned().into(), TypeId::of::<Self>()))
            }
        }
    )*};
}

splice_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt BigUint);
