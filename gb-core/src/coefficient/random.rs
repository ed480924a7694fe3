//! Repeatable randomness, and the hash that seeds it.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::{Digest, Modulus, Seed, is_prime};

/// Steele, Lea and Flood's SplitMix64. Seeding it with the input makes runs repeat, and leaves no
/// fixed prime for an input to be unlucky at.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    pub fn seeded_by(input: &(impl Seed + ?Sized)) -> Self {
        let mut digest = Digest::default();
        input.feed(&mut digest);
        Self(digest.0)
    }

    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// An independent generator.
    pub fn fork(&mut self) -> Self {
        Self(self.word())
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

/// A quick hash for keys made of a few words.
#[derive(Clone, Copy, Default)]
pub struct WordHasher(u64);

/// A map with a quick hash, for keys made of a few words.
pub type WordMap<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;

impl Hasher for WordHasher {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (whole, rest) = bytes.as_chunks();
        whole.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        if !rest.is_empty() {
            self.write_u64(rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }
}
