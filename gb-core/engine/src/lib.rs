//! The Gröbner engine. It sees variable indices and a `Ranking`, and never a name or an order's
//! type, so it is compiled once.
//!
//! Use `gb-core`: this interface changes without notice.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod basis;
mod buchberger;
mod certificate;
mod cofactors;
mod exact;
mod f4;
pub mod finite;

mod ground;
mod homogeneous;
mod modular;
mod packed;
mod pairs;
mod route;
#[cfg(test)]
mod tests;

pub use basis::{first_turn, plain_basis, prime_basis, rational_basis, rational_basis_without};
pub use buchberger::minimize;
pub use cofactors::{prime_cofactors, rational_cofactors};
pub use exact::{Exact, InField, Primitive};
pub use ground::Ground;
pub use route::Route;
