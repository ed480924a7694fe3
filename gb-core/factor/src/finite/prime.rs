//! Residues in words, with the loops that most of the time is spent in.

use gb_base::coefficient::Modulus;

/// A prime with the reciprocal that divides two words by it (Möller and Granlund, 2011).
#[derive(Clone, Copy)]
pub struct Prime {
    pub modulus: Modulus,
    shift: u32,
    reciprocal: u64,
}

impl Prime {
    pub fn new(modulus: Modulus) -> Self {
        let shift = modulus.prime().leading_zeros();
        Self { modulus, shift, reciprocal: (u128::MAX / u128::from(modulus.prime() << shift)) as u64 }
    }

    /// The remainder of a number whose high word is below the prime.
    #[inline]
    fn reduce(self, n: u128) -> u64 {
        let (divisor, n) = (self.modulus.prime() << self.shift, n << self.shift);
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The remainder of `top * 2^128 + rest`, where `top` is below the prime.
    #[inline]
    pub fn reduce_three_words(self, top: u64, rest: u128) -> u64 {
        match u64::try_from(rest) {
            Ok(word) if top == 0 => self.modulus.reduce(word),
            _ => {
                self.reduce(u128::from(self.reduce(u128::from(top) << 64 | rest >> 64)) << 64 | u128::from(rest as u64))
            }
        }
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 { self.modulus.reduce(a * b) } else { self.reduce(u128::from(a) * u128::from(b)) }
    }

    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        if self.shift >= 44 {
            // No list is long enough for products of 40 bits to overflow, and this form vectorises.
            return self
                .modulus
                .reduce(a.iter().zip(b).map(|(&a, &b)| u64::from(a as u32) * u64::from(b as u32)).sum());
        }
        let (mut sum, mut carries) = (0u128, 0);
        for (&a, &b) in a.iter().zip(b) {
            let (next, has_carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (next, carries + u64::from(has_carried));
        }
        self.reduce_three_words(carries, sum)
    }

    /// By Shoup's method: with `factor / prime` known as a binary fraction, each product needs no division.
    #[inline]
    pub fn add_multiple(self, sum: &mut [u64], factor: u64, vector: &[u64]) {
        let prime = self.modulus.prime();
        let fraction = ((u128::from(factor) << 64) / u128::from(prime)) as u64;
        for (sum, &x) in sum.iter_mut().zip(vector) {
            let quotient = ((u128::from(fraction) * u128::from(x)) >> 64) as u64;
            let product = factor.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(prime));
            *sum = self.modulus.add(*sum, product.min(product.wrapping_sub(prime)));
        }
    }
}
