//! Repeatable randomness.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use super::{Digest, Modulus, Seed, is_prime};

/// A generator whose output is fixed by its definition. Seeding it with the input makes runs repeat, and leaves no
/// fixed prime for an input to be unlucky at.
#[derive(Clone, Debug)]
pub struct Random(SplitMix64);

impl Random {
    pub fn seeded_by(input: &(impl Seed + ?Sized)) -> Self {
        let mut digest = Digest::default();
        input.feed(&mut digest);
        Self(SplitMix64::seed_from_u64(digest.0))
    }

    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// An independent generator.
    pub fn fork(&mut self) -> Self {
        Self(SplitMix64::seed_from_u64(self.word()))
    }

    /// One of the 26 million primes of 30 bits.
    pub fn prime(&mut self) -> Modulus {
        loop {
            let candidate = self.word() >> 35 | 1 << 29 | 1;
            if is_prime(candidate) {
                return Modulus::new(candidate);
            }
        }
    }
}
