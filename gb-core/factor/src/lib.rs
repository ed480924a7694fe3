//! Gcds, factors and resultants. Use `gb-core`: this interface changes without notice.
//!
//! Each module uses only those before it: `finite`, `modular`, `integers`, `multivariate`, `factoring`, `whole`, `general`. Beside them,
//! `univariate` has what solving needs, on the engine's vector kernel.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod classes;
mod factoring;
mod finite;
mod general;
mod integers;
mod modular;
mod multivariate;
pub mod univariate;
mod whole;

pub use factoring::Factoring;
pub use general::{General, Line};
pub use integers::factor as factor_over_integers;
pub use multivariate::Depth;
pub use whole::{Poly, Whole};
