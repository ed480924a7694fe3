//! Whether swapping variables changes a polynomial.

use std::fmt;
use std::ops::Deref;

use super::Polynomial;
use crate::coefficient::{Field, Q, WordMap};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::{GrevLex, Order, Variable};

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
    /// [`NotSymmetric`](ErrorKind::NotSymmetric), naming a swap that changes it, or
    /// [`NameClash`](ErrorKind::NameClash) if it uses one of `e1`, …, `en`, which its rewriting needs.
    pub fn new(f: Polynomial<O, F>) -> Result<Self> {
        if let Some(error) = changing_swap(&f, f.variables()) {
            return Err(error);
        }
        match (1..=f.variables().len()).map(|k| format!("e{k}")).find(|name| f.position(name).is_some()) {
            Some(name) => Err(Error::new(
                ErrorKind::NameClash,
                format!("`{name}` names an elementary symmetric polynomial, so it cannot be a variable too; rename it"),
            )),
            None => Ok(Self(f)),
        }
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
    let coefficients: WordMap<&[u32], &F::Element> = f.terms.iter().collect();
    let mut swapped = Vec::new();
    // Swaps of neighbours generate every permutation.
    let pair = variables.windows(2).find(|pair| match (f.position(pair[0].name()), f.position(pair[1].name())) {
        (Some(i), Some(j)) => {
            let mut balance = 0isize;
            let unmatched = f.terms.iter().any(|(monomial, coefficient)| {
                balance += monomial[i].cmp(&monomial[j]) as isize;
                monomial[i] > monomial[j] && {
                    monomial.clone_into(&mut swapped);
                    swapped.swap(i, j);
                    coefficients.get(&swapped[..]) != Some(&coefficient)
                }
            });
            unmatched || balance != 0
        }
        (i, j) => i != j,
    })?;
    let message = format!("the polynomial is not symmetric: swapping `{}` and `{}` changes it", pair[0], pair[1]);
    Some(Error::new(ErrorKind::NotSymmetric, message))
}
