//! Rational functions, and Gröbner bases over the fields of them. Use `gb-core`: this interface changes without notice.
//!
//! The variables of those functions are called *parameters*. A polynomial is *flat* when its denominators are cleared and
//! its parameters are further variables, after its own.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod basis;
mod cases;
mod flat;
mod fractions;
mod images;
mod interpolation;

pub use cases::Case;
pub use flat::{has_solution, whole_basis};
pub use fractions::{Fractions, Ratio};
