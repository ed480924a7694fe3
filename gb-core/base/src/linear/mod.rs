//! Dense linear algebra modulo a prime. All of it is one operation, [`Arithmetic::combine`].

mod arithmetic;
mod batch;
mod echelon;
mod rows;
mod subspace;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use arithmetic::{Arithmetic, Narrow, Scalars, Term, Wide};
pub use batch::Batch;
pub use echelon::Echelon;
pub use rows::{LANES, Rows, padded};
pub use subspace::Subspace;

pub use crate::with_arithmetic;

/// Arithmetic modulo one of the random primes of 30 bits.
pub type Word = Narrow<i32>;

/// Rows of residues modulo such a prime.
pub type Image = Vec<Vec<i32>>;
