//! Arithmetic modulo a prime below 2^63.

use dashu_int::{IBig, Sign, Word};
use num_bigint::BigInt;

use crate::error::{Error, ErrorKind, Result};

/// A prime below 2^63. Residues lie in `0..prime`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus {
    prime: u64,
    /// `⌊(2^64 - 1) / prime⌋`, for Barrett's reduction.
    reciprocal: u64,
}

impl Modulus {
    pub const fn new(prime: u64) -> Self {
        Self { prime, reciprocal: u64::MAX / prime }
    }

    /// The same for a number that may not be a prime below 2^63.
    pub fn checked(prime: u64) -> Result<Self> {
        let fault = if prime >= 1 << 63 {
            "is too large: it must be a prime below 2^63"
        } else if is_prime(prime) {
            return Ok(Self::new(prime));
        } else {
            "is not a prime, so the integers modulo it are not a finite field"
        };
        Err(Error::new(ErrorKind::InvalidCharacteristic, format!("the characteristic {prime} {fault}")))
    }

    #[inline]
    pub const fn prime(self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn reduce(self, n: u64) -> u64 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n - quotient * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn reduce_wide(self, n: u128) -> u64 {
        u64::try_from(n).map_or_else(|_| (n % u128::from(self.prime)) as u64, |n| self.reduce(n))
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.prime - a }
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_wide(u128::from(a) * u128::from(b))
    }

    /// The inverse by Euclid's algorithm; zero for zero.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut r0, mut r1, mut t0, mut t1) = (self.prime, a, 0i64, 1i64);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 - quotient as i64 * t1);
        }
        if r1 == 0 { 0 } else { t1.rem_euclid(self.prime as i64) as u64 }
    }

    #[allow(clippy::useless_conversion, reason = "a word has 32 bits on some targets")]
    pub fn integer(self, n: &IBig) -> u64 {
        let rest = match n.as_sign_words().1 {
            &[word] => self.reduce(word.into()),
            words if self.prime < 1 << 31 => {
                // Horner's rule, with one reduction at the end. Each half of the sum is multiplied only by a residue,
                // so the sum stays below 2^97.
                let radix = self.reduce(u64::from(Word::MAX)) + 1;
                let wrap = self.reduce(u64::MAX) + 1;
                let wrapped_radix = self.reduce(wrap * radix);
                let step = |sum: u128, &word: &Word| {
                    let (high, low) = (sum >> 64, u128::from(sum as u64));
                    high * u128::from(wrapped_radix) + low * u128::from(radix) + u128::from(word)
                };
                let sum = words.iter().rev().fold(0, step);
                self.reduce((sum >> 64) as u64 * wrap + self.reduce(sum as u64))
            }
            words => words
                .iter()
                .rev()
                .fold(0, |high, &low| self.reduce_wide(u128::from(high) << Word::BITS | u128::from(low))),
        };
        if n.sign() == Sign::Negative { self.neg(rest) } else { rest }
    }

    pub fn big_int(self, n: &BigInt) -> u64 {
        let digits = n.iter_u64_digits().rev();
        let rest = digits.fold(0, |high, low| self.reduce_wide(u128::from(high) << 64 | u128::from(low)));
        if n.sign() == num_bigint::Sign::Minus { self.neg(rest) } else { rest }
    }
}

/// Whether `n` is prime, by Miller–Rabin on the first twelve primes, which decides all of `u64`.
pub const fn is_prime(n: u64) -> bool {
    const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let mut i = 0;
    while i < WITNESSES.len() {
        if n.is_multiple_of(WITNESSES[i]) {
            return n == WITNESSES[i];
        }
        i += 1;
    }
    // The first four witnesses decide every number below 3,215,031,751.
    let needed = if n < 1 << 31 { 4 } else { WITNESSES.len() };
    i = 0;
    while n > 1 && i < needed && is_strong_probable_prime(n, WITNESSES[i]) {
        i += 1;
    }
    i == needed
}

const fn is_strong_probable_prime(n: u64, witness: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let (mut odd, n) = ((n - 1) >> twos, n as u128);
    let (mut value, mut square) = (1, witness as u128);
    while odd > 0 {
        if odd & 1 == 1 {
            value = value * square % n;
        }
        square = square * square % n;
        odd >>= 1;
    }
    if value == 1 {
        return true;
    }
    let mut squarings = 1;
    while squarings < twos && value != n - 1 {
        value = value * value % n;
        squarings += 1;
    }
    value == n - 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_rejects_pseudoprimes() {
        for n in 0..3000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        for n in [25_326_001, 3_215_031_751, 3_825_123_056_546_413_051] {
            assert!(!is_prime(n));
        }
        assert!(is_prime((1 << 61) - 1) && is_prime((1 << 63) - 25));
    }

    #[test]
    fn word_arithmetic_is_right_at_the_extremes() {
        for p in [2, 3, 65521, (1 << 31) - 1, (1 << 32) + 15, (1 << 63) - 25] {
            let modulus = Modulus::new(p);
            assert_eq!(modulus.reduce(u64::MAX), u64::MAX % p);
            for a in [1, p / 2, p - 1] {
                assert_eq!(modulus.mul(a, modulus.inverse(a)), 1);
                assert_eq!(modulus.add(a, modulus.neg(a)), 0);
                assert_eq!(modulus.integer(&(IBig::from(a) - IBig::from(p).pow(3))), a);
            }
            for n in [0, 1, 63, 64, 65, 128, 129, 6400].map(|bits| (IBig::ONE << bits) - IBig::ONE) {
                assert_eq!(IBig::from(modulus.integer(&n)), n % IBig::from(p));
            }
        }
    }
}
