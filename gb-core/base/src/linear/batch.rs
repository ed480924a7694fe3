//! Several primes at once, one in each SIMD lane.

use std::array::from_fn;

use super::Scalars;
use super::arithmetic::{gather_plainly, scatter_plainly};
use super::kernel::Kernel;
use super::narrow::nearest;
use crate::coefficient::Modulus;

const PRIMES: usize = 8;

/// Primes of 30 bits. Residues lie in `0..p`, and sums in `0..p * 2^32`.
#[derive(Clone, Copy)]
pub struct Batch {
    primes: [u32; PRIMES],
    reciprocals: [f64; PRIMES],
    kernel: Kernel,
}

/// One cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct LaneSums(pub(super) [i64; PRIMES]);

impl Batch {
    pub const PRIMES: usize = PRIMES;

    pub fn new(moduli: [Modulus; PRIMES]) -> Self {
        let primes = moduli.map(|modulus| modulus.prime() as u32);
        Self { primes, reciprocals: primes.map(|p| 1.0 / f64::from(p)), kernel: Kernel::best() }
    }

    #[inline(always)]
    fn reduce(&self, sum: &LaneSums) -> [u32; PRIMES] {
        let mut residues = [0; PRIMES];
        for (i, residue) in residues.iter_mut().enumerate() {
            let (high, low) = ((sum.0[i] >> 31) as i32, sum.0[i] as i32 & i32::MAX);
            let quotient = nearest((f64::from(high) * 2_147_483_648.0 + f64::from(low)) * self.reciprocals[i]);
            let balanced = (sum.0[i] as u32).wrapping_sub(quotient.wrapping_mul(self.primes[i]));
            *residue = balanced.min(balanced.wrapping_add(self.primes[i]));
        }
        residues
    }
}

impl Scalars for Batch {
    type Scalar = [u32; PRIMES];
    type Sum = LaneSums;

    const BY_ROWS: bool = true;

    #[inline]
    fn one(self) -> Self::Scalar {
        [1; PRIMES]
    }

    #[inline]
    fn is_zero([a, b, c, d, e, f, g, h]: Self::Scalar) -> bool {
        a | b | c | d | e | f | g | h == 0
    }

    #[inline]
    fn neg(self, a: Self::Scalar) -> Self::Scalar {
        from_fn(|i| if a[i] == 0 { 0 } else { self.primes[i] - a[i] })
    }

    #[inline(always)]
    fn add_product(self, mut sum: LaneSums, a: Self::Scalar, b: Self::Scalar) -> LaneSums {
        for i in 0..PRIMES {
            let bound = i64::from(self.primes[i]) << 32;
            let over = sum.0[i] + (u64::from(a[i]) * u64::from(b[i])) as i64 - bound;
            sum.0[i] = over + (bound & over >> 63);
        }
        sum
    }

    #[inline]
    fn settle(self, sum: LaneSums) -> Self::Scalar {
        self.kernel.enable(
            #[inline(always)]
            || self.reduce(&sum),
        )
    }

    fn gather(self, sums: &mut [LaneSums], columns: &mut Vec<u32>) -> Vec<Self::Scalar> {
        self.kernel.enable(
            #[inline(always)]
            || {
                gather_plainly(
                    sums,
                    columns,
                    #[inline(always)]
                    |sum| self.reduce(sum),
                )
            },
        )
    }

    fn scale(self, values: &mut [Self::Scalar], factor: Self::Scalar) {
        self.kernel.enable(
            #[inline(always)]
            || {
                for value in values {
                    *value = self.reduce(&self.add_product(LaneSums::default(), *value, factor));
                }
            },
        );
    }

    fn try_inverse(self, a: Self::Scalar) -> Option<Self::Scalar> {
        (!a.contains(&0)).then(|| from_fn(|i| Modulus::new(self.primes[i].into()).inverse(a[i].into()) as u32))
    }

    #[inline]
    fn scatter(self, sums: &mut [LaneSums], factor: Self::Scalar, columns: &[u32], values: &[Self::Scalar]) {
        match self.kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::X86(level) => level.scatter_batch(self.primes, sums, factor, columns, values),
            _ => scatter_plainly(self, sums, factor, columns, values),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    #[test]
    fn every_lane_agrees_with_its_own_prime() {
        let mut random = Random::seeded_by("batch");
        let mut moduli: [Modulus; PRIMES] = from_fn(|_| random.prime());
        moduli[..2].copy_from_slice(&[Modulus::new((1 << 30) - 35), Modulus::new((1 << 29) + 11)]);
        for kernel in Kernel::available() {
            let batch = Batch { kernel, ..Batch::new(moduli) };
            let (mut sums, mut expected) = ([LaneSums::default()], [0; PRIMES]);
            for round in 0..500 {
                let mut draw =
                    || moduli.map(|m| if round < 50 { m.prime() - 1 } else { random.below(m.prime()) } as u32);
                let (a, b) = (draw(), draw());
                batch.scatter(&mut sums, a, &[0, u32::MAX], &[b, b]);
                expected = from_fn(|i| moduli[i].add(expected[i], moduli[i].mul(a[i].into(), b[i].into())));
                assert_eq!(batch.settle(sums[0]).map(u64::from), expected);
                let (mut inverse, mut columns) = ([batch.try_inverse(a).unwrap()], vec![0, 1]);
                batch.scale(&mut inverse, a);
                assert_eq!(inverse, [batch.one()]);
                let gathered = batch.gather(&mut [LaneSums::default(), sums[0]], &mut columns);
                assert_eq!((columns, gathered), (vec![1], vec![batch.settle(sums[0])]));
            }
        }
    }
}
