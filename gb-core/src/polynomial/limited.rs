//! The one way to give an operation on single polynomials its limits.

use gb_base::control::Options;
use gb_base::error::Result;
use gb_text::names::{GrevLex, Order};

use super::{Division, Polynomial};
use crate::field::{Field, Q};

/// A polynomial with [`Options`] for one operation, from [`Polynomial::within`]. Each method is
/// the polynomial's own of that name, within the limits.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Within<'a, O: Order = GrevLex, F: Field = Q> {
    pub(crate) polynomial: &'a Polynomial<O, F>,
    pub(crate) options: &'a Options,
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// Sets limits on the next operation.
    ///
    /// ```
    /// use gb_core::{ErrorKind, Options, Polynomial};
    ///
    /// let (f, options): (Polynomial, _) = ("x + y + z".parse()?, Options::new().max_steps(1000));
    /// assert_eq!(f.within(&options).try_pow(100).unwrap_err().kind(), ErrorKind::StepLimit);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn within<'a>(&'a self, options: &'a Options) -> Within<'a, O, F> {
        Within { polynomial: self, options }
    }
}

impl<O: Order, F: Field> Within<'_, O, F> {
    /// See [`Polynomial::try_mul`].
    pub fn try_mul(self, other: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.polynomial.mul_with(other, self.options)
    }

    /// See [`Polynomial::try_pow`].
    pub fn try_pow(self, exponent: u32) -> Result<Polynomial<O, F>> {
        self.polynomial.pow_with(exponent, self.options)
    }

    /// See [`Polynomial::divide`].
    pub fn divide(self, divisors: &[Polynomial<O, F>]) -> Result<Division<O, F>> {
        self.polynomial.divide_with(divisors, self.options)
    }

    /// See [`Polynomial::substitute`].
    pub fn substitute(self, images: &[(impl AsRef<str>, Polynomial<O, F>)]) -> Result<Polynomial<O, F>> {
        self.polynomial.substitute_with(images, self.options)
    }
}
