//! The fields of `p^k` elements, for a prime of one word.

use std::array::from_fn;

use super::kernel::Kernel;
use super::products::{Triple, WordByWord};
use super::{Arithmetic, Scalars, Term};
use crate::coefficient::Random;

/// Polynomials modulo an irreducible one of degree at most `K`, by their coefficients from the constant term up.
#[derive(Clone, Copy, Debug)]
pub struct Extension<const K: usize> {
    prime: u64,
    degree: usize,
    /// The generator to the power `degree`, in its lower powers.
    top_power: [u64; K],
    pub(super) kernel: Kernel,
}

/// The coefficients of a product that is not reduced in any way.
#[derive(Clone, Copy)]
pub struct LongProduct<const K: usize>([[Triple; K]; 2]);

impl<const K: usize> Default for LongProduct<K> {
    #[inline]
    fn default() -> Self {
        Self([[Triple::default(); K]; 2])
    }
}

impl<const K: usize> Extension<K> {
    /// `lower` has the coefficients of the monic modulus, less the leading one.
    pub fn new(prime: u64, lower: &[u64]) -> Self {
        let top_power = from_fn(|i| lower.get(i).map_or(0, |&c| (prime - c) % prime));
        Self { prime, degree: lower.len(), top_power, kernel: Kernel::best() }
    }

    #[inline]
    fn residue(self, Triple { low, top }: Triple) -> u64 {
        let prime = u128::from(self.prime);
        match u64::try_from(low) {
            Ok(word) if top == 0 => word % self.prime,
            _ => ((((u128::from(top) << 64 | low >> 64) % prime) << 64 | u128::from(low as u64)) % prime) as u64,
        }
    }
}

impl<const K: usize> Extension<K>
where
    [u64; K]: Default,
{
    fn pow(self, a: [u64; K], exponent: u64) -> [u64; K] {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }
}

impl<const K: usize> Scalars for Extension<K>
where
    [u64; K]: Default,
{
    type Scalar = [u64; K];
    type Sum = LongProduct<K>;
    const COST: usize = K * K;

    #[inline]
    fn one(self) -> [u64; K] {
        from_fn(|i| u64::from(i == 0))
    }

    #[inline]
    fn neg(self, a: [u64; K]) -> [u64; K] {
        a.map(|c| if c == 0 { 0 } else { self.prime - c })
    }

    #[inline]
    fn add_product(self, mut sum: LongProduct<K>, a: [u64; K], b: [u64; K]) -> LongProduct<K> {
        for (i, &a) in a[..self.degree].iter().enumerate() {
            sum.0.as_flattened_mut()[i..].iter_mut().zip(&b[..self.degree]).for_each(|(sum, &b)| sum.add_product(a, b));
        }
        sum
    }

    fn settle(self, mut sum: LongProduct<K>) -> [u64; K] {
        let sums = sum.0.as_flattened_mut();
        for shift in (0..self.degree - 1).rev() {
            let excess = self.residue(std::mem::take(&mut sums[shift + self.degree]));
            sums[shift..]
                .iter_mut()
                .zip(&self.top_power[..self.degree])
                .for_each(|(sum, &c)| sum.add_product(excess, c));
        }
        from_fn(|i| self.residue(sums[i]))
    }

    /// Times its other conjugates, an element gives its norm, which is in the prime field.
    fn try_inverse(self, a: [u64; K]) -> Option<[u64; K]> {
        let conjugates = std::iter::successors(Some(a), |&b| Some(self.pow(b, self.prime))).take(self.degree);
        let others = conjugates.skip(1).fold(self.one(), |product, b| self.mul(product, b));
        (!Self::is_zero(a)).then(|| self.mul(others, self.pow(self.mul(a, others), self.prime - 2)))
    }
}

impl<const K: usize> Arithmetic for Extension<K>
where
    [u64; K]: Default,
{
    const WORDS: usize = K;

    fn read(self, words: &[u64]) -> [u64; K] {
        from_fn(|i| words[i])
    }

    fn write(self, a: [u64; K], words: &mut [u64]) {
        words.copy_from_slice(&a);
    }

    fn bits(self) -> u32 {
        self.degree as u32 * self.prime.ilog2()
    }

    fn random(self, random: &mut Random) -> [u64; K] {
        from_fn(|i| if i < self.degree { random.below(self.prime) } else { 0 })
    }

    fn add(self, a: [u64; K], b: [u64; K]) -> [u64; K] {
        from_fn(|i| self.residue(Triple { low: u128::from(a[i]) + u128::from(b[i]), top: 0 }))
    }

    fn combine(self, terms: &[Term<[u64; K]>], rows: &[[u64; K]], out: &mut [[u64; K]]) {
        let lanes = out.len();
        let mut room = WordByWord::default();
        let products = room.sums(self.kernel, terms, rows, lanes, self.degree);
        for (lane, out) in out.iter_mut().enumerate() {
            let mut sum = LongProduct::default();
            for i in 0..self.degree {
                let own = &products[(i * lanes + lane) * K..][..self.degree];
                sum.0.as_flattened_mut()[i..].iter_mut().zip(own).for_each(|(sum, &product)| sum.add(product));
            }
            *out = self.neg(self.settle(sum));
        }
    }
}
