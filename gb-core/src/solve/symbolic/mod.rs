//! The exact side of solving: from an ideal to polynomials in one variable. Those are lists of
//! coefficients, constant term first, with no zero at the end.

mod dense;
mod integral;
mod representation;

pub use dense::{Dense, Residues};
pub use integral::{Splitting, derivative, image};
pub use representation::Representation;
