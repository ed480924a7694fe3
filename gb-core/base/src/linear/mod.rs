//! Dense linear algebra over a finite field. All of it is [`Arithmetic::combine`] and the [`Accumulator`].

mod accumulator;
mod arithmetic;
mod batch;
mod batch_sums;
mod binary;
mod bit_sums;
mod echelon;
mod extension;
mod kernel;
mod montgomery;
mod narrow;
mod products;
mod rows;
mod subspace;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use accumulator::{Accumulator, Panel};
pub use arithmetic::{Arithmetic, Scalars, Term, WordPrime};
pub use batch::Batch;
pub use binary::Binary;
pub use echelon::Echelon;
pub use extension::Extension;
pub use kernel::{Kernel, STRIP};
pub use montgomery::Montgomery;
pub use narrow::Narrow;
pub use rows::{LANES, Rows, padded};
pub use subspace::Subspace;

pub use crate::with_arithmetic;

/// Arithmetic modulo one of the random primes of 30 bits.
pub type Word = Narrow<i32>;

/// Rows of residues modulo such a prime.
pub type Image = Vec<Vec<i32>>;
