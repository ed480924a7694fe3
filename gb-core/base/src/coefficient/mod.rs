//! Coefficients: integer and word arithmetic, and random choices.

pub mod decimal;
pub mod integer;
mod modulus;
mod random;
mod seed;

pub use modulus::{Modulus, is_prime};
pub use random::Random;
pub use seed::{Digest, Seed};

/// A map with a quick hash, for keys made of a few words.
pub type WordMap<K, V> = rustc_hash::FxHashMap<K, V>;
