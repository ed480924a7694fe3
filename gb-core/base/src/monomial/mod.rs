//! Monomials as exponent vectors, their orders, and monomial ideals.

pub mod exponents;
mod hilbert;
pub mod minimal;
mod packing;
mod ranking;
pub mod staircase;
mod surd;

pub use packing::Packing;
pub use ranking::{Basic, Ranking};
pub use surd::Surd;
