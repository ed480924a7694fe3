//! One function for each macro.

mod field;
mod groebner;
mod literals;
mod order;
mod poly_fn;
mod prove;
mod solver;

pub use field::field;
pub use groebner::groebner;
pub use literals::{equations, ideal, poly, poly_matrix, rewrite, symmetric};
pub use order::order;
pub use poly_fn::poly_fn;
pub use prove::prove;
pub use solver::solver;
