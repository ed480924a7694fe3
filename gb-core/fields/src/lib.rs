//! Prime fields of any width, and algebraic extensions of them and of the rationals.
//!
//! Use `gb-core`: this interface changes without notice.

#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod basis;
mod finite;
mod large_prime;
mod norm;
mod spelling;
mod split_primes;
mod surds;
mod tower;

pub use finite::Spelled;
pub use large_prime::LargePrime;
pub use tower::{Algebraic, Generator, Tower};
