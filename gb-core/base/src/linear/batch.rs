//! Several primes at once, one in each SIMD lane.

use std::array::from_fn;

use super::arithmetic::{gather_plainly, scatter_plainly};
use super::batch_sums::BatchSums;
use super::kernel::Kernel;
use super::narrow::nearest;
use super::{Accumulator, Arithmetic, LANES, Scalars, Term};
use crate::coefficient::{Modulus, Random};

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

    /// Adds multiples of rows that share their columns. The last sum takes rubbish from the columns out of range.
    #[inline]
    pub(super) fn scatter_all(
        &self,
        sums: &mut [LaneSums],
        terms: &[Term<[u32; PRIMES]>],
        columns: &[u32],
        values: &[[u32; PRIMES]],
    ) {
        match self.kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::X86(level) => level.scatter_batches(self.primes, sums, terms, columns, values),
            _ => terms
                .iter()
                .for_each(|term| self.scatter(sums, term.coefficient, columns, &values[term.offset as usize..])),
        }
    }

    /// Writes minus a sum. A loop over these would be vectorised across the sums, by slow gathers, so each is a call.
    #[inline]
    pub(super) fn negate(&self, sum: &LaneSums, out: &mut [u32; PRIMES]) {
        if sum.0.iter().fold(0, |any, word| any | word) == 0 {
            *out = [0; PRIMES];
        } else {
            self.kernel.enable(
                #[inline(always)]
                || *out = self.neg(self.reduce(sum)),
            );
        }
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

    #[inline(always)]
    fn neg(self, a: Self::Scalar) -> Self::Scalar {
        let mut negated = a;
        for i in 0..PRIMES {
            negated[i] = (self.primes[i] - a[i]).min(a[i].wrapping_neg());
        }
        negated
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
        for value in values {
            self.kernel.enable(
                #[inline(always)]
                || *value = self.reduce(&self.add_product(LaneSums::default(), *value, factor)),
            );
        }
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

/// It is a product of fields: [`inverse`](Arithmetic::inverse) gives zero in every lane if one has none.
impl Arithmetic for Batch {
    const WORDS: usize = PRIMES;

    fn read(self, words: &[u64]) -> Self::Scalar {
        from_fn(|i| words[i] as u32)
    }

    fn write(self, a: Self::Scalar, words: &mut [u64]) {
        words.copy_from_slice(&a.map(u64::from));
    }

    fn bits(self) -> u32 {
        self.primes.iter().fold(u32::MAX, |least, prime| least.min(prime.ilog2()))
    }

    fn random(self, random: &mut Random) -> Self::Scalar {
        self.primes.map(|prime| random.below(prime.into()) as u32)
    }

    fn add(self, a: Self::Scalar, b: Self::Scalar) -> Self::Scalar {
        from_fn(|i| (a[i] + b[i]) % self.primes[i])
    }

    fn combine(self, terms: &[Term<Self::Scalar>], rows: &[Self::Scalar], out: &mut [Self::Scalar]) {
        let columns: [u32; LANES] = from_fn(|i| i as u32);
        for (tile, out) in out.chunks_exact_mut(LANES).enumerate() {
            let mut sums = [LaneSums::default(); LANES];
            self.scatter_all(&mut sums, terms, &columns, &rows[tile * LANES..]);
            sums.iter().zip(out).for_each(|(sum, out)| self.negate(sum, out));
        }
    }

    /// A sweep takes a few times this, and the sums of more would not stay in the cache.
    fn lanes_at_once(self) -> usize {
        2
    }

    fn accumulator(self) -> Box<dyn Accumulator<Self::Scalar>> {
        Box::new(BatchSums::new(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combinations_agree_with_each_prime_alone() {
        let mut random = Random::seeded_by("combinations");
        let moduli: [Modulus; PRIMES] = from_fn(|i| if i == 0 { Modulus::new((1 << 30) - 35) } else { random.prime() });
        for (kernel, count) in Kernel::available().flat_map(|kernel| [1, 3, 4, 7, 50].map(|count| (kernel, count))) {
            let batch = Batch { kernel, ..Batch::new(moduli) };
            let mut draw =
                || from_fn(|i| if i == 0 { moduli[0].prime() as u32 - 1 } else { batch.random(&mut random)[i] });
            let rows: Vec<[u32; PRIMES]> = (0..LANES as u32 + count).map(|_| draw()).collect();
            let terms: Vec<_> = (0..count).map(|offset| Term { offset, coefficient: draw() }).collect();
            let mut out = [[0; PRIMES]; LANES];
            batch.combine(&terms, &rows, &mut out);
            for (j, i) in (0..LANES).flat_map(|j| (0..PRIMES).map(move |i| (j, i))) {
                let product = |term: &Term<[u32; PRIMES]>| {
                    u128::from(term.coefficient[i]) * u128::from(rows[term.offset as usize + j][i])
                };
                assert_eq!(moduli[i].reduce_wide(terms.iter().map(product).sum::<u128>() + u128::from(out[j][i])), 0);
            }
        }
    }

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
