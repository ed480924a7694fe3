//! Seeds that depend on the input's value alone.
//!
//! The standard `Hash` and its hashers may change between releases of Rust and between targets.
//! That would change the primes drawn, so the steps taken, and so which macro calls fit their budget.

use dashu_int::IBig;

use super::Modulus;
use super::integer::is_negative;

/// A running hash of words.
#[derive(Default)]
pub struct Digest(pub(super) u64);

impl Digest {
    #[inline]
    pub fn word(&mut self, word: u64) {
        // The digits of π and of the golden ratio: any constants with well-mixed bits would do.
        let product = u128::from(self.0 ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        self.0 = self.0.rotate_left(23).wrapping_add(product as u64 ^ (product >> 64) as u64);
    }
}

/// A value that can seed a generator.
pub trait Seed {
    fn feed(&self, digest: &mut Digest);
}

macro_rules! seed_words {
    ($($word:ty)*) => {$(
        impl Seed for $word {
            #[inline]
            fn feed(&self, digest: &mut Digest) {
                digest.word((*self).into());
            }
        }
    )*};
}

seed_words!(u8 u32 u64);

impl Seed for Modulus {
    fn feed(&self, digest: &mut Digest) {
        digest.word(self.prime());
    }
}

impl Seed for IBig {
    fn feed(&self, digest: &mut Digest) {
        let words = self.as_sign_words().1;
        // In units of 64 bits, whatever the target's word.
        for unit in words.chunks(8 / size_of::<dashu_int::Word>()) {
            digest.word(unit.iter().rev().fold(0, |high: u128, &low| high << 32 | u128::from(low)) as u64);
        }
        digest.word(is_negative(self).into());
    }
}

impl Seed for str {
    fn feed(&self, digest: &mut Digest) {
        self.as_bytes().feed(digest);
    }
}

impl<T: Seed> Seed for [T] {
    fn feed(&self, digest: &mut Digest) {
        digest.word(self.len() as u64);
        self.iter().for_each(|item| item.feed(digest));
    }
}

impl<T: Seed> Seed for Vec<T> {
    fn feed(&self, digest: &mut Digest) {
        self[..].feed(digest);
    }
}

impl<A: Seed + ?Sized, B: Seed + ?Sized> Seed for (&A, &B) {
    fn feed(&self, digest: &mut Digest) {
        self.0.feed(digest);
        self.1.feed(digest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    /// A change here changes which macro calls fit their budget.
    #[test]
    fn the_primes_drawn_for_an_input_are_fixed() {
        let input = (&vec![IBig::from(-3).pow(101), IBig::ZERO], "text");
        assert_eq!(Random::seeded_by(&input).prime().prime(), 724_455_049);
    }

    #[test]
    fn nearby_inputs_give_different_seeds() {
        let inputs = (-50..50).flat_map(|a| (-50..50).map(move |b| vec![IBig::from(a), IBig::from(b) << 64]));
        let seeds: std::collections::HashSet<u64> = inputs.map(|input| Random::seeded_by(&input).word()).collect();
        assert_eq!(seeds.len(), 10_000);
    }
}
