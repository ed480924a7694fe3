//! Whether swapping variables changes a polynomial.

use std::fmt;
use std::ops::Deref;

use super::Polynomial;
use crate::field::{Field, Q};
use gb_base::error::{Error, Result};
use gb_text::names::check_symmetric;
use gb_text::names::{GrevLex, Order, Variable};

/// A polynomial that is known to be symmetric in all its variables. `symmetric!` makes one while
/// compiling, and `gb-dsl` rewrites it with no error to handle.
///
/// ```
/// use gb_core::{Polynomial, Symmetric};
///
/// assert!(Symmetric::new("x^2 + y^2".parse::<Polynomial>()?).is_ok());
/// let refusal = Symmetric::new("x^2 + y".parse::<Polynomial>()?).unwrap_err();
/// assert!(refusal.message().contains("swapping `x` and `y`"));
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symmetric<O: Order = GrevLex, F: Field = Q>(pub(crate) Polynomial<O, F>);

impl<O: Order, F: Field> Symmetric<O, F> {
    /// Checks a polynomial.
    ///
    /// # Errors
    /// [`NotSymmetric`](crate::ErrorKind::NotSymmetric), naming a swap that changes it, or
    /// [`NameClash`](crate::ErrorKind::NameClash) if it uses one of `e1`, …, `en`, which its rewriting needs.
    pub fn new(f: Polynomial<O, F>) -> Result<Self> {
        check_symmetric(&f.terms, f.variables()).map(|()| Self(f))
    }

    /// The polynomial.
    pub fn into_polynomial(self) -> Polynomial<O, F> {
        self.0
    }
}

impl<O: Order, F: Field> Deref for Symmetric<O, F> {
    type Target = Polynomial<O, F>;

    fn deref(&self) -> &Polynomial<O, F> {
        &self.0
    }
}

impl<O: Order, F: Field> fmt::Display for Symmetric<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An error that names two of `variables` whose swap changes `f`, if there are such.
pub fn changing_swap<O: Order, F: Field>(f: &Polynomial<O, F>, variables: &[Variable]) -> Option<Error> {
    gb_text::names::changing_swap(&f.terms, f.variables(), variables)
}
