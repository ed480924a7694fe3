//! Ring operations that return their errors.

use super::{Polynomial, Ring};
use crate::field::Field;
use gb_base::control::{Monitor, Options};
use gb_base::error::{Result, or_panic};
use gb_base::raw::Terms;
use gb_text::names::Order;

impl<O: Order, F: Field> Polynomial<O, F> {
    /// `self + other`.
    ///
    /// # Errors
    /// [`Mismatch`](crate::ErrorKind::Mismatch) if run-time orders or fields differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let ring = Ring::of(self).including([other])?;
        let (a, b) = (ring.embed(self).into_owned(), ring.embed(other).into_owned());
        Ok(ring.wrap(ring.engine().sum(a, b, &ring.ranking)))
    }

    /// `self - other`, with the errors of [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// `self * other`.
    ///
    /// # Errors
    /// If run-time orders or fields differ, an exponent would overflow, or the result is too large.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, &Options::new())
    }

    /// [`try_mul`](Self::try_mul) within limits.
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        let ring = Ring::of(self).including([other])?;
        let (a, b) = (ring.embed(self), ring.embed(other));
        Ok(ring.wrap(ring.engine().multiply(&ring.ranking, &a, &b, &Monitor::new(options))?))
    }

    /// The power, with `0^0 = 1`.
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) returns an error.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        or_panic(self.try_pow(exponent))
    }

    /// The power.
    ///
    /// # Errors
    /// If an exponent would overflow, or the result is too large to hold.
    pub fn try_pow(&self, exponent: u32) -> Result<Self> {
        self.pow_with(exponent, &Options::new())
    }

    /// [`try_pow`](Self::try_pow) within limits.
    pub fn pow_with(&self, exponent: u32, options: &Options) -> Result<Self> {
        let ring = Ring::of(self);
        Ok(ring.wrap(ring.engine().raise(&ring.ranking, &self.terms, exponent, &Monitor::new(options))?))
    }

    /// The product with a constant.
    ///
    /// # Errors
    /// If the factor is no element of the field, as a fraction over zero is not.
    pub fn scale(&self, factor: &F::Element) -> Result<Self> {
        Ok(Ring::of(self).wrap(self.field.engine().scale(&self.terms, &self.field.canonical(factor.clone())?)))
    }

    /// The multiple whose leading coefficient is 1. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        match self.leading_coefficient().and_then(|lead| self.field.inverse(lead)) {
            Some(inverse) => Ring::of(self).wrap(self.field.engine().scale(&self.terms, &inverse)),
            None => self.clone(),
        }
    }

    /// The partial derivative.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "x^3*y + y".parse()?;
    /// assert_eq!(f.derivative("x").to_string(), "3*x^2*y");
    /// assert!(f.derivative("z").is_zero());
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    #[must_use]
    pub fn derivative(&self, variable: impl AsRef<str>) -> Self {
        let field = &self.field;
        let Some(index) = self.position(variable.as_ref()) else { return Self::zero_in(&self.order, field) };
        let mut terms = (self.terms)
            .filter_map(|m, c| Some(field.mul(c, &field.integer(&m[index].into()))).filter(|c| !field.is_zero(c)));
        terms.exponents.iter_mut().skip(index).step_by(terms.variables).for_each(|e| *e -= 1);
        Ring::of(self).wrap(terms)
    }

    /// The sum of `self` and many others, in one pass.
    pub(crate) fn plus_all(&self, others: &[Self]) -> Result<Self> {
        let ring = Ring::of(self).including(others)?;
        let mut terms = Terms::zero(ring.len());
        others.iter().chain([self]).for_each(|f| terms.append(ring.embed(f).into_owned()));
        Ok(ring.collect(terms))
    }
}
