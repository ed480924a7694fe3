//! The fields of `2^k` elements. The bits of a word are the coefficients of a polynomial modulo 2.

use super::{Arithmetic, LANES, Scalars, Term};
use crate::coefficient::Random;

/// GF(2^k), for `k` up to 64.
#[derive(Clone, Copy, Debug)]
pub struct Binary {
    modulus: u128,
    degree: u32,
}

/// The products with each polynomial of four bits.
#[inline]
fn multiples(a: u64) -> [u128; 16] {
    let mut table = [0; 16];
    (1..16).for_each(|i| table[i] = table[i / 2] << 1 ^ if i % 2 == 1 { a.into() } else { 0 });
    table
}

impl Binary {
    /// The modulus is irreducible.
    pub fn new(modulus: u128) -> Self {
        Self { modulus, degree: modulus.ilog2() }
    }

    #[inline]
    fn times(self, multiples: &[u128; 16], b: u64) -> u128 {
        (0..self.degree.div_ceil(4))
            .rev()
            .fold(0, |high, digit| high << 4 ^ multiples[(b >> (4 * digit)) as usize & 15])
    }
}

impl Scalars for Binary {
    type Scalar = u64;
    type Sum = u128;
    const COST: usize = 4;

    #[inline]
    fn one(self) -> u64 {
        1
    }

    #[inline]
    fn neg(self, a: u64) -> u64 {
        a
    }

    #[inline]
    fn add_product(self, sum: u128, a: u64, b: u64) -> u128 {
        sum ^ self.times(&multiples(a), b)
    }

    #[inline]
    fn scatter(self, sums: &mut [u128], factor: u64, columns: &[u32], values: &[u64]) {
        let multiples = multiples(factor);
        for (&column, &value) in columns.iter().zip(values) {
            if let Some(sum) = sums.get_mut(column as usize) {
                *sum ^= self.times(&multiples, value);
            }
        }
    }

    #[inline]
    fn settle(self, mut sum: u128) -> u64 {
        while sum >> self.degree != 0 {
            sum ^= self.modulus << (sum.ilog2() - self.degree);
        }
        sum as u64
    }

    /// It is `a^(2^k - 2)`, the product of the conjugates other than `a`.
    #[inline]
    fn try_inverse(self, a: u64) -> Option<u64> {
        let conjugates = std::iter::successors(Some(a), |&b| Some(self.mul(b, b))).take(self.degree as usize);
        (a != 0).then(|| conjugates.skip(1).fold(1, |product, b| self.mul(product, b)))
    }
}

impl Arithmetic for Binary {
    const WORDS: usize = 1;

    #[inline]
    fn read(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline]
    fn write(self, a: u64, words: &mut [u64]) {
        words[0] = a;
    }

    #[inline]
    fn bits(self) -> u32 {
        self.degree
    }

    #[inline]
    fn random(self, random: &mut Random) -> u64 {
        random.word() >> (64 - self.degree)
    }

    #[inline]
    fn add(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn combine(self, terms: &[Term<u64>], rows: &[u64], out: &mut [u64]) {
        debug_assert!(out.len().is_multiple_of(LANES));
        let mut sums = vec![0; out.len()];
        for term in terms {
            let multiples = multiples(term.coefficient);
            sums.iter_mut().zip(&rows[term.offset as usize..]).for_each(|(sum, &x)| *sum ^= self.times(&multiples, x));
        }
        out.iter_mut().zip(sums).for_each(|(out, sum)| *out = self.settle(sum));
    }
}
