//! The Rust values that can stand in a literal's braces.

use std::any::TypeId;

use gb_base::error::{Error, ErrorKind, or_panic};
use gb_text::names::{Order, StaticOrder, Variable};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::field::{Element, Field, Integer, Q, StaticField};
use crate::parameters::{ParametricField, RationalFunction};
use crate::polynomial::{Polynomial, Symmetric};

/// A Rust value that can stand in braces in a literal.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand in a literal of type `Polynomial<{O}, {F}>`",
    label = "not an integer, a rational, a variable, or a polynomial of this order and field",
    note = "a literal's field is `Q` unless it is named, as in `poly!(_, Gf<7>; …)`",
    note = "an element of a field of your own goes in as `{{Element(value)}}`",
    note = "`to_order` and `to_field` convert a polynomial; a float is not exact, so write `{{float::simplest(x)?}}` or `{{float::exact(x)?}}`"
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

#[diagnostic::do_not_recommend]
impl<O: StaticOrder, F: StaticField + ParametricField> Splice<O, F> for RationalFunction<F::Base> {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        or_panic(Polynomial::constant(self.clone()))
    }
}

#[diagnostic::do_not_recommend]
impl<O: StaticOrder, F: StaticField> Splice<O, F> for Variable {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        let element = F::NAMES.contains(&self.name()).then(|| F::default().read_element(self.name())).flatten();
        or_panic(element.map_or_else(|| Polynomial::variable(self), Polynomial::constant))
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
                Polynomial::zero().constant_like(spliced_integer::<F>(&self.to_big_int(), TypeId::of::<Self>()))
            }
        }
    )*};
}

splice_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt BigUint);

/// An integer, or a reference to one, as an index or an exponent.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be an index or an exponent", label = "not an integer")]
pub trait Whole {
    /// The number.
    fn whole(&self) -> BigInt;
}

macro_rules! whole_integers {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Whole for $integer {
            fn whole(&self) -> BigInt {
                self.to_big_int()
            }
        }
    )*};
}

whole_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt BigUint);

#[diagnostic::do_not_recommend]
impl<T: Whole> Whole for &T {
    fn whole(&self) -> BigInt {
        T::whole(self)
    }
}

/// The variable `x_{i, j}`, from the stem `x` and the indices.
#[track_caller]
pub fn indexed(stem: &str, indices: &[&dyn Whole]) -> Variable {
    or_panic(Variable::new(&indices.iter().fold(stem.to_owned(), |name, index| format!("{name}_{}", index.whole()))))
}

/// An exponent in braces. A method of the type is found before one of a trait, so an exponent whose
/// type is open becomes a `u32`, and any other integer is converted.
pub struct Exponent<'a, T>(pub &'a T);

impl Exponent<'_, u32> {
    /// The exponent.
    pub fn get(self) -> u32 {
        *self.0
    }
}

/// See [`Exponent`].
pub trait AnyExponent<T> {
    /// The exponent.
    fn get(self) -> u32
    where
        T: Whole;
}

impl<T> AnyExponent<T> for Exponent<'_, T> {
    #[track_caller]
    fn get(self) -> u32
    where
        T: Whole,
    {
        let value = self.0.whole();
        let refusal = |_| {
            Error::new(ErrorKind::NotPolynomial, format!("an exponent must be from 0 to 2^31 - 1, and this is {value}"))
        };
        or_panic(u32::try_from(&value).map_err(refusal))
    }
}

/// `..{list}` consumes an iterator. This is found first, as it needs no borrow.
pub trait SpreadIterator: Iterator + Sized {
    /// The items.
    fn spread_in_literal(self) -> Self {
        self
    }
}

impl<I: Iterator> SpreadIterator for I {}

/// `..{list}` borrows a collection, as all braces do.
pub trait SpreadCollection<'a>: 'a
where
    &'a Self: IntoIterator,
{
    /// The items.
    fn spread_in_literal(&'a self) -> <&'a Self as IntoIterator>::IntoIter {
        self.into_iter()
    }
}

impl<'a, C: ?Sized + 'a> SpreadCollection<'a> for C where &'a C: IntoIterator {}
