//! Rational results from their images modulo primes.

mod basis;
mod crt;
mod lift;
mod lowest_terms;
mod reconstruct;

pub use basis::{integral, modular_basis};
pub use lift::{Lifted, lift_from_any};
pub use lowest_terms::push_in_lowest_terms;
