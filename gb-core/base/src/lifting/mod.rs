//! Rational results from their images modulo primes.

mod crt;
mod height;
mod lift;
mod lowest_terms;
mod reconstruct;
mod residues;
mod small_primes;

pub use height::height;
pub use lift::{Lifted, lift, lift_at_chosen_primes, lift_from_any};
pub use lowest_terms::push_in_lowest_terms;
