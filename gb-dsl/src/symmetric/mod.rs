//! Symmetric polynomials.

mod alphabet;
mod orbits;
mod power_sums;
mod ring;
mod symmetrizer;

pub use alphabet::{Alphabet, SymmetricBasis};
use gb_core::__private::changing_swap;
use gb_core::{Field, Lex, Order, Polynomial, Result, Symmetric};
pub use ring::SymmetricRing;
pub use symmetrizer::{Split, Symmetrizer};

/// Writes a polynomial that is symmetric in all its variables in the elementary symmetric
/// polynomials `e1`, `e2`, …. [`Symmetrizer`] has the other choices, and limits.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// assert_eq!(symmetrize(&poly!(x^4 + y^4))?, poly!(e1^4 - 4*e1^2*e2 + 2*e2^2));
/// assert_eq!(symmetrize(&poly!(x^2 + y)).unwrap_err().kind(), ErrorKind::NotSymmetric);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`NotSymmetric`](crate::ErrorKind::NotSymmetric), naming a swap that changes it, or
/// [`NameClash`](crate::ErrorKind::NameClash) if it already uses one of the names.
pub fn symmetrize<O: Order, F: Field>(f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
    symmetrize_in(f, f.variables())
}

/// [`symmetrize`] in the chosen variables, with the same errors. The others are parameters.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let f = poly!(a*(x^2 + y^2) + b*x*y);
/// assert_eq!(symmetrize_in(&f, ["x", "y"])?, poly!(a*e1^2 - 2*a*e2 + b*e2));
/// # Ok::<(), Error>(())
/// ```
pub fn symmetrize_in<O: Order, F: Field>(
    f: &Polynomial<O, F>,
    variables: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<Polynomial<Lex, F>> {
    Symmetrizer::new([Alphabet::new(variables)])?.rewrite(f)
}

/// Whether no permutation of its variables changes the polynomial.
pub fn is_symmetric<O: Order, F: Field>(f: &Polynomial<O, F>) -> bool {
    changing_swap(f, f.variables()).is_none()
}

mod sealed {
    pub trait Sealed {}
}

/// The rewriting of a [`Symmetric`] polynomial, which has no error to handle.
pub trait ToElementary<F: Field>: sealed::Sealed {
    /// The polynomial in `e1`, `e2`, ….
    ///
    /// # Panics
    /// Only if the work needs more memory than [`MAX_BYTES`](crate::limits::MAX_BYTES).
    fn to_elementary(&self) -> Polynomial<Lex, F>;
}

impl<O: Order, F: Field> sealed::Sealed for Symmetric<O, F> {}

impl<O: Order, F: Field> ToElementary<F> for Symmetric<O, F> {
    fn to_elementary(&self) -> Polynomial<Lex, F> {
        symmetrize(self).unwrap_or_else(|error| panic!("{error}"))
    }
}
