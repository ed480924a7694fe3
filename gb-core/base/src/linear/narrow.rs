//! Residues of up to 31 bits.

use std::marker::PhantomData;

use super::accumulator::Plain;
use super::arithmetic::combine_plainly;
use super::bit_sums::BitSums;
use super::kernel::Kernel;
use super::{Accumulator, Arithmetic, LANES, Scalars, Term, WordPrime};
use crate::coefficient::{Modulus, Random};

/// The low 32 bits of the integer nearest to a value below 2^51. Unlike a cast, it vectorises.
#[inline(always)]
pub(super) fn nearest(value: f64) -> u32 {
    (value + (3u64 << 51) as f64).to_bits() as u32
}

/// Primes below 2^16 in `i16`, and below 2^31 in `i32`. Residues are balanced around zero, so
/// several products fit in a sum of twice the width before it has to be folded.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only the vector kernels need all of it"))]
pub struct Narrow<S> {
    modulus: Modulus,
    pub(super) prime: i32,
    reciprocal: f64,
    /// `2^w` modulo the prime, balanced, for a scalar of `w` bits.
    pub(super) radix: i32,
    /// How many products can be added to a folded sum.
    pub(super) headroom: usize,
    pub(super) kernel: Kernel,
    scalar: PhantomData<S>,
}

impl<S> Narrow<S> {
    pub fn new(modulus: Modulus) -> Self {
        let (prime, bits) = (modulus.prime() as i64, 8 * size_of::<S>());
        let radix = ((1 << bits) + prime / 2) % prime - prime / 2;
        let field = Self {
            modulus,
            prime: prime as i32,
            reciprocal: 1.0 / prime as f64,
            radix: radix as i32,
            headroom: 0,
            kernel: Kernel::best(),
            scalar: PhantomData,
        };
        Self { headroom: field.headroom_beside(0), ..field }
    }

    /// How many products can be added to a folded sum, with this much room left.
    pub(super) fn headroom_beside(&self, spare: i64) -> usize {
        let (prime, bits) = (i64::from(self.prime), 8 * size_of::<S>());
        // Rounding in `join` can leave a residue slightly past half the prime.
        let largest = prime / 2 + (prime >> 19) + i64::from(bits > 16);
        // A folded sum is its low half, plus its high half times the radix.
        let folded = (1 << bits) + (i64::from(self.radix).abs() << (bits - 1));
        let room = (i64::MAX >> (64 - 2 * bits)) - folded - spare;
        (room / (largest * largest)).clamp(0, 1 << 16) as usize
    }

    /// `high * radix + low`, reduced. It has no branch and no division, so loops over it vectorise.
    #[inline(always)]
    #[cfg(target_arch = "x86_64")]
    pub(super) fn join(self, high: i32, low: u32, radix: i32) -> i32 {
        let value = f64::from(high) * f64::from(radix) + (f64::from((low ^ 1 << 31) as i32) + 2_147_483_648.0);
        let quotient = nearest(value * self.reciprocal) as i32;
        high.wrapping_mul(radix).wrapping_add(low as i32).wrapping_sub(quotient.wrapping_mul(self.prime))
    }
}

macro_rules! narrow {
    ($scalar:ty, $vectorised:ident) => {
        impl Scalars for Narrow<$scalar> {
            type Scalar = $scalar;
            type Sum = i64;

            #[inline]
            fn one(self) -> $scalar {
                1
            }

            #[inline]
            fn neg(self, a: $scalar) -> $scalar {
                -a
            }

            #[inline]
            fn add_product(self, sum: i64, a: $scalar, b: $scalar) -> i64 {
                let sum = sum + i64::from(a) * i64::from(b);
                // No row is long enough for products of 16-bit scalars to get there.
                if size_of::<$scalar>() > 2 && sum.unsigned_abs() > 3 << 61 { self.settle(sum).into() } else { sum }
            }

            #[inline]
            fn settle(self, sum: i64) -> $scalar {
                let size = self.scalar(self.modulus.reduce(sum.unsigned_abs()));
                if sum < 0 { -size } else { size }
            }

            fn try_inverse(self, a: $scalar) -> Option<$scalar> {
                (a != 0).then(|| self.scalar(self.modulus.inverse(self.residue(a))))
            }
        }

        impl WordPrime for Narrow<$scalar> {
            #[inline]
            fn modulus(self) -> Modulus {
                self.modulus
            }

            #[inline]
            fn scalar(self, residue: u64) -> $scalar {
                let residue = residue as i32;
                (residue - if residue > self.prime / 2 { self.prime } else { 0 }) as $scalar
            }

            #[inline]
            fn residue(self, a: $scalar) -> u64 {
                (i32::from(a) + if a < 0 { self.prime } else { 0 }) as u64
            }
        }

        impl Arithmetic for Narrow<$scalar> {
            const WORDS: usize = 1;

            #[inline]
            fn read(self, words: &[u64]) -> $scalar {
                self.scalar(words[0])
            }

            #[inline]
            fn write(self, a: $scalar, words: &mut [u64]) {
                words[0] = self.residue(a);
            }

            fn bits(self) -> u32 {
                self.prime.ilog2()
            }

            #[inline]
            fn random(self, random: &mut Random) -> $scalar {
                self.scalar(random.below(self.modulus.prime()))
            }

            #[inline]
            fn add(self, a: $scalar, b: $scalar) -> $scalar {
                self.scalar(self.modulus.add(self.residue(a), self.residue(b)))
            }

            fn lanes_at_once(self) -> usize {
                // Bits come 256 to a vector, but each lane that is wasted must still be brought to echelon form.
                if self.prime == 2 { 128 } else { LANES }
            }

            fn accumulator(self) -> Box<dyn Accumulator<$scalar>> {
                match self.kernel {
                    _ if self.prime == 2 => Box::new(BitSums::new(self.kernel)),
                    #[cfg(target_arch = "x86_64")]
                    Kernel::X86(level) => Box::new(super::x86::WordSums::new(level, self)),
                    _ => Plain::boxed(self),
                }
            }

            #[inline]
            fn combine(self, terms: &[Term<$scalar>], rows: &[$scalar], out: &mut [$scalar]) {
                match self.kernel {
                    #[cfg(target_arch = "x86_64")]
                    Kernel::X86(level) if terms.len() < 1 << 16 => level.$vectorised(self, terms, rows, out),
                    _ => combine_plainly(self, terms, rows, out),
                }
            }
        }
    };
}

narrow!(i16, combine_halves);
narrow!(i32, combine_words);
