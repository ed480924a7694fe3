//! Polynomials in one variable, as lists of coefficients: constant term first, with no zero at the end.

mod dense;
mod integral;

pub use dense::{Dense, Residues, roots};
pub use integral::{Splitting, derivative, exact_quotient, image};
