//! The roots of a squarefree polynomial over the integers, in enclosures that are proved.
//!
//! Use `gb-core`: this interface changes without notice.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod ball;
mod cluster;
mod complex_roots;
mod decimal;
mod float;
mod horner;
mod real_roots;
mod root;

pub use ball::{Ball, Dyadic};
pub use complex_roots::non_real_roots;
pub use decimal::decimal;
pub use real_roots::real_roots;
pub use root::Root;
