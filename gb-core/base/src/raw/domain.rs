//! The coefficient rings in which reduction runs: any field, or the integers standing in for the
//! rationals so that no step needs a gcd for each term.

use dashu_int::IBig;

use super::RawField;
use crate::coefficient::integer;

pub trait Domain: Sync {
    type Value: Clone + Send + Sync;

    /// The sum, or `None` for zero.
    fn add(&self, a: Self::Value, b: Self::Value) -> Option<Self::Value>;

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// A `scale`, absent if 1, and a `factor` with `scale * a + factor * b = 0`.
    fn cancel(&self, a: &Self::Value, b: &Self::Value) -> (Option<Self::Value>, Self::Value);

    /// Scales a polynomial's coefficients to their standard multiple: monic, or primitive.
    fn standardize(&self, coefficients: &mut [Self::Value]);

    fn words(&self, a: &Self::Value) -> usize;
}

pub struct Integers;

impl Domain for Integers {
    type Value = IBig;

    #[inline]
    fn add(&self, a: IBig, b: IBig) -> Option<IBig> {
        Some(a + b).filter(|sum| !sum.is_zero())
    }

    #[inline]
    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn cancel(&self, a: &IBig, b: &IBig) -> (Option<IBig>, IBig) {
        if b.is_one() {
            return (None, -a);
        }
        let common = integer::gcd(a, b) * b.sign();
        (Some(b / &common).filter(|scale| !scale.is_one()), -(a / common))
    }

    fn standardize(&self, coefficients: &mut [IBig]) {
        integer::remove_content(coefficients);
    }

    fn words(&self, a: &IBig) -> usize {
        integer::words(a)
    }
}

pub struct Over<'a, F: ?Sized>(pub &'a F);

impl<F: RawField + ?Sized> Domain for Over<'_, F> {
    type Value = F::Element;

    fn add(&self, a: F::Element, b: F::Element) -> Option<F::Element> {
        Some(self.0.add(&a, &b)).filter(|sum| !self.0.is_zero(sum))
    }

    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }

    fn cancel(&self, a: &F::Element, b: &F::Element) -> (Option<F::Element>, F::Element) {
        match self.inverse_unless_one(b) {
            Some(inverse) => (None, self.0.neg(&self.0.mul(a, &inverse))),
            None => (None, self.0.neg(a)),
        }
    }

    fn standardize(&self, coefficients: &mut [F::Element]) {
        if let Some(inverse) = coefficients.first().and_then(|lead| self.inverse_unless_one(lead)) {
            coefficients.iter_mut().for_each(|c| *c = self.0.mul(c, &inverse));
        }
    }

    fn words(&self, a: &F::Element) -> usize {
        // A gcd for each operation costs far more than the product does.
        4 * self.0.words(a) - 3
    }
}

impl<F: RawField + ?Sized> Over<'_, F> {
    fn inverse_unless_one(&self, a: &F::Element) -> Option<F::Element> {
        if *a == self.0.one() { None } else { self.0.inverse(a) }
    }
}
