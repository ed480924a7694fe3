//! The fields of coefficients, and the engine that each brings.

mod base;
mod declared;
mod engine;
mod finite;
mod integer;
mod prime;
mod rationals;
mod shortcuts;

use std::fmt::{Debug, Display};
use std::hash::Hash;

pub use base::BaseField;
pub use declared::Declared;
pub(crate) use declared::delegate;
use engine::Plain;
pub use engine::{Basis, Engine, Raw};
pub use finite::Finite;
use gb_base::error::Result;
use gb_base::raw::zero_denominator;
use gb_text::names::Variable;
pub use integer::Integer;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;
pub use prime::{Gf, PrimeField};
pub use rationals::Q;

/// A field of coefficients. The value does the arithmetic, so a field may carry data.
///
/// [`Q`](crate::Q), [`Gf`](crate::Gf) and [`PrimeField`](crate::PrimeField) run on the fast
/// engine. Implement this trait for another field, and Buchberger's algorithm runs on it.
/// Equal elements must compare equal, and the arithmetic must be exact.
///
/// ```
/// use gb_core::{BigInt, BigUint, Field, Ideal, Lex};
///
/// /// The field with two elements, as truth values.
/// #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
/// struct Boolean;
///
/// impl Field for Boolean {
///     type Element = u8;
///     fn characteristic(&self) -> BigUint { 2u8.into() }
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn integer(&self, n: &BigInt) -> u8 { n.bit(0).into() }
///     fn add(&self, a: &u8, b: &u8) -> u8 { a ^ b }
///     fn neg(&self, a: &u8) -> u8 { *a }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a & b }
///     fn inverse(&self, a: &u8) -> Option<u8> { (*a == 1).then_some(1) }
/// }
///
/// let ideal: Ideal<Lex, Boolean> = "x^2 + 1, x*y + 1".parse()?;
/// assert_eq!(ideal.groebner_basis()?.to_string(), "[y^2 + 1, x + y]");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field of coefficients",
    note = "use `Q`, `Gf<P>` or `PrimeField`, or implement `Field`; the order comes first, as in `Polynomial<Lex, Q>`"
)]
pub trait Field: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// An element. Polynomials print it by [`write_element`](Self::write_element), in brackets if it holds a sum.
    type Element: Clone + Debug + Display + Eq + Hash + Send + Sync + 'static;

    /// Fails to compile for a type that is no field. The first functions that a program calls name it,
    /// so that the compiler points at that call.
    #[doc(hidden)]
    const IS_FIELD: () = ();

    /// The characteristic: zero or a prime.
    fn characteristic(&self) -> BigUint;

    /// Zero.
    fn zero(&self) -> Self::Element;

    /// One.
    fn one(&self) -> Self::Element;

    /// The image of an integer.
    fn integer(&self, n: &BigInt) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1 / a`, which is `None` for zero alone.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// The image of a rational number.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if the denominator is zero in this field.
    fn rational(&self, q: &BigRational) -> Result<Self::Element> {
        let numerator = self.integer(q.numer());
        if q.denom().is_one() {
            return Ok(numerator);
        }
        let inverse = self.inverse(&self.integer(q.denom())).ok_or_else(|| zero_denominator(q, &self.name()))?;
        Ok(self.mul(&numerator, &inverse))
    }

    /// The one representation of `a` that the other methods expect, such as 1 for 8 modulo 7.
    /// Every element that a caller hands in goes through this first.
    ///
    /// # Errors
    /// If the value represents no element.
    fn canonical(&self, a: Self::Element) -> Result<Self::Element> {
        Ok(a)
    }

    /// How polynomials write a coefficient. The default is the element's `Display`.
    fn write_element(&self, a: &Self::Element) -> String {
        a.to_string()
    }

    /// The element that a word in a text stands for: a whole number such as `202` or `0xca`, or a
    /// name such as that of a generator. With `None`, the default, a number is the image of that
    /// integer and a name is a variable.
    ///
    /// Implement this if [`write_element`](Self::write_element) writes anything else, or printed
    /// polynomials will not read back. A field of bytes would return `word.parse().ok()`.
    fn read_element(&self, _word: &str) -> Option<Self::Element> {
        None
    }

    /// The field's name in messages.
    fn name(&self) -> String {
        format!("{self:?}")
    }

    /// The names that stand for elements, and so cannot be variables.
    #[doc(hidden)]
    fn reserved_names(&self) -> &[Variable] {
        &[]
    }

    /// The algorithms for this field. Other crates cannot name the trait, so theirs get the plain ones.
    #[doc(hidden)]
    fn engine(&self) -> Box<dyn Engine<Element = Self::Element>> {
        Box::new(Plain(self.clone()))
    }
}

/// A field that its type determines, as literals need.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field that is known at compile time",
    note = "a literal takes `Q`, `Gf<P>` or another `StaticField`, after the order: `poly!(Lex, Gf<7>; …)`",
    note = "for a prime chosen at run time, use `Polynomial::parse_in`"
)]
pub trait StaticField: Field + Default {
    /// The characteristic, or 0 if it does not fit. A literal that divides by a multiple of it
    /// does not compile; one that divides by a larger characteristic panics.
    const CHARACTERISTIC: u64;

    /// The greatest characteristic that this kind of field can have.
    #[doc(hidden)]
    const GREATEST_CHARACTERISTIC: u64 = u64::MAX;

    /// The names that stand for elements in a literal.
    #[doc(hidden)]
    const NAMES: &'static [&'static str] = &[];

    /// The field as `field!` spells it. A basis computed while compiling is checked against this.
    #[doc(hidden)]
    const DECLARATION: &'static str = "";
}

/// Marks a value in a literal's braces as an element of the field. A bare integer there is the
/// image of that integer, which in GF(2^8) is only ever 0 or 1.
///
/// With `gb-dsl`, and a field `Aes` whose elements are bytes: `poly!(Lex, Aes; {Element(0x53)}*x)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Element<T>(pub T);
