//! Fields as algorithms see them.

mod rationals;
mod residues;

use std::fmt::Debug;
use std::hash::Hash;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;
pub use rationals::Rationals;

use super::{Printer, Product, Terms};
use crate::control::Monitor;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_NUMBER_BITS;

/// The arithmetic of `gb_core::Field`, and the places where a field can do better than the plain
/// method. It is implemented for [`Rationals`], for a [`Modulus`](crate::coefficient::Modulus), and in
/// `gb-core` for a user's field.
pub trait RawField: Send + Sync {
    type Element: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    fn name(&self) -> String;
    fn characteristic(&self) -> BigUint;
    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn integer(&self, n: &BigInt) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    fn rational(&self, q: &BigRational) -> Result<Self::Element> {
        let numerator = self.integer(q.numer());
        if q.denom().is_one() {
            return Ok(numerator);
        }
        let inverse = self.inverse(&self.integer(q.denom())).ok_or_else(|| zero_denominator(q, &self.name()))?;
        Ok(self.mul(&numerator, &inverse))
    }

    /// Writes a term's sign through the printer, and then its coefficient without that sign.
    fn write(&self, a: &Self::Element, printer: &mut Printer, out: &mut String);

    /// The element that a word of a text stands for, if the field has words of its own.
    fn read(&self, _word: &dyn ToString) -> Option<Self::Element> {
        None
    }

    /// The number of elements, if this is a prime field below 2^63. There `a^p = a`.
    fn word_prime(&self) -> Option<u64> {
        None
    }

    /// Roughly how many machine words `a` takes, to count work and memory by.
    fn words(&self, _a: &Self::Element) -> usize {
        1
    }

    /// The bits by which each further power of a polynomial with these coefficients can lengthen them.
    fn height(&self, _coefficients: &[Self::Element]) -> f64 {
        0.0
    }

    /// Refuses a power of `a` that the field's own arithmetic, which has no limits, should not be asked for.
    fn afford_power(&self, _a: &Self::Element, _exponent: u32) -> Result<()> {
        Ok(())
    }

    /// The product of two long polynomials, the shorter first.
    fn convolve(
        &self,
        product: &Product,
        a: &Terms<Self::Element>,
        b: &Terms<Self::Element>,
    ) -> Result<Terms<Self::Element>>;
}

pub fn zero_denominator(q: &BigRational, field: &str) -> Error {
    Error::new(ErrorKind::DivisionByZero, format!("division by zero: {} is zero in {field}", q.denom()))
}

/// Refuses a number of this many bits, before it is computed, if it is past a limit.
pub fn afford_number(bits: f64, monitor: &Monitor) -> Result<()> {
    if bits > MAX_NUMBER_BITS as f64 {
        let message = format!("this number would have more than the limit of {MAX_NUMBER_BITS} bits");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    monitor.afford(0.0, bits / 8.0)
}

/// `base^exponent` by repeated squaring.
pub fn power<F: RawField + ?Sized>(field: &F, base: &F::Element, exponent: u32) -> F::Element {
    let Some(top) = exponent.checked_ilog2() else { return field.one() };
    (0..top).rev().fold(base.clone(), |value, bit| {
        let square = field.mul(&value, &value);
        if exponent >> bit & 1 == 1 { field.mul(&square, base) } else { square }
    })
}
