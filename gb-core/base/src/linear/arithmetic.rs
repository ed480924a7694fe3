//! Residues in the narrowest integer that holds them, and their linear combinations.

use std::fmt::Debug;
use std::marker::PhantomData;

use super::LANES;
use crate::coefficient::Modulus;

/// `coefficient` times the row that starts at `offset`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Term<S> {
    pub offset: u32,
    pub coefficient: S,
}

/// What sparse elimination needs of its scalars. The default one is zero, which has no other form.
pub trait Scalars: Copy + Send + Sync + 'static {
    type Scalar: Copy + Default + Debug + Eq + Send + Sync + 'static;
    /// A sum of products whose reduction is put off.
    type Sum: Copy + Default + Send;

    /// Whether the rows of a block are stored one after another, and not interleaved.
    const BY_ROWS: bool = false;

    fn one(self) -> Self::Scalar;
    fn neg(self, a: Self::Scalar) -> Self::Scalar;
    fn add_product(self, sum: Self::Sum, a: Self::Scalar, b: Self::Scalar) -> Self::Sum;
    fn settle(self, sum: Self::Sum) -> Self::Scalar;
    fn try_inverse(self, a: Self::Scalar) -> Option<Self::Scalar>;

    /// Adds `factor` times a sparse row to a dense one. Columns out of range are skipped.
    #[inline]
    fn scatter(self, sums: &mut [Self::Sum], factor: Self::Scalar, columns: &[u32], values: &[Self::Scalar]) {
        scatter_plainly(self, sums, factor, columns, values);
    }

    /// Takes the sums at these columns, and drops the columns where they come to zero.
    fn gather(self, sums: &mut [Self::Sum], columns: &mut Vec<u32>) -> Vec<Self::Scalar> {
        gather_plainly(sums, columns, |sum| self.settle(*sum))
    }

    fn scale(self, values: &mut [Self::Scalar], factor: Self::Scalar) {
        for value in values {
            *value = self.mul(*value, factor);
        }
    }

    #[inline]
    fn is_zero(a: Self::Scalar) -> bool {
        a == Self::Scalar::default()
    }

    #[inline]
    fn mul(self, a: Self::Scalar, b: Self::Scalar) -> Self::Scalar {
        self.settle(self.add_product(Self::Sum::default(), a, b))
    }
}

#[inline(always)]
pub(super) fn scatter_plainly<S: Scalars>(
    scalars: S,
    sums: &mut [S::Sum],
    factor: S::Scalar,
    columns: &[u32],
    values: &[S::Scalar],
) {
    for (&column, &value) in columns.iter().zip(values) {
        if let Some(sum) = sums.get_mut(column as usize) {
            *sum = scalars.add_product(*sum, factor, value);
        }
    }
}

#[inline(always)]
pub(super) fn gather_plainly<Sum: Default, S: Copy + Default + Eq>(
    sums: &mut [Sum],
    columns: &mut Vec<u32>,
    settle: impl Fn(&Sum) -> S,
) -> Vec<S> {
    let (mut values, mut length) = (vec![S::default(); columns.len()], 0);
    for index in 0..columns.len() {
        // No branch: a zero is written too, and then written over.
        let column = columns[index];
        let value = settle(&std::mem::take(&mut sums[column as usize]));
        (columns[length], values[length]) = (column, value);
        length += usize::from(value != S::default());
    }
    columns.truncate(length);
    values.truncate(length);
    values
}

/// Arithmetic modulo one prime.
pub trait Arithmetic: Scalars {
    fn modulus(self) -> Modulus;
    fn scalar(self, residue: u64) -> Self::Scalar;
    fn residue(self, a: Self::Scalar) -> u64;

    /// Sets `out[j] = -Σ coefficient * rows[offset + j]`. The length of `out` is a multiple of
    /// [`LANES`]. The sign is the one that elimination wants.
    fn combine(self, terms: &[Term<Self::Scalar>], rows: &[Self::Scalar], out: &mut [Self::Scalar]) {
        combine_plainly(self, terms, rows, out);
    }

    #[inline]
    fn add(self, a: Self::Scalar, b: Self::Scalar) -> Self::Scalar {
        self.scalar(self.modulus().add(self.residue(a), self.residue(b)))
    }

    fn scalars(self, rows: &[Vec<u64>]) -> Vec<Vec<Self::Scalar>> {
        rows.iter().map(|row| row.iter().map(|&residue| self.scalar(residue)).collect()).collect()
    }

    /// Frees each row as it goes, since a basis can be most of the memory in use.
    fn residues(self, rows: Vec<Vec<Self::Scalar>>) -> Vec<Vec<u64>> {
        let mut residues = Vec::with_capacity(rows.len());
        for row in rows {
            residues.push(row.iter().map(|&a| self.residue(a)).collect());
        }
        residues
    }

    /// Zero for zero.
    fn inverse(self, a: Self::Scalar) -> Self::Scalar {
        self.scalar(self.modulus().inverse(self.residue(a)))
    }
}

fn combine_plainly<A: Arithmetic>(arithmetic: A, terms: &[Term<A::Scalar>], rows: &[A::Scalar], out: &mut [A::Scalar]) {
    for (tile, out) in out.chunks_exact_mut(LANES).enumerate() {
        let mut sums = [A::Sum::default(); LANES];
        for term in terms {
            let row = &rows[term.offset as usize + tile * LANES..][..LANES];
            sums.iter_mut().zip(row).for_each(|(sum, &x)| *sum = arithmetic.add_product(*sum, term.coefficient, x));
        }
        out.iter_mut().zip(sums).for_each(|(out, sum)| *out = arithmetic.neg(arithmetic.settle(sum)));
    }
}

/// Runs `$body` with `$name` bound to the quickest arithmetic for a modulus.
#[macro_export]
macro_rules! with_arithmetic {
    ($modulus:expr, |$name:ident| $body:expr) => {{
        use $crate::linear::{Narrow, Wide};
        let modulus = $modulus;
        if modulus.prime() < 1 << 16 {
            let $name = Narrow::<i16>::new(modulus);
            $body
        } else if modulus.prime() < 1 << 31 {
            let $name = Narrow::<i32>::new(modulus);
            $body
        } else {
            let $name = Wide(modulus);
            $body
        }
    }};
}

/// The instructions that `combine` uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    X86(super::x86::Level),
}

impl Kernel {
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Runs `work`, which should be `#[inline(always)]`, vectorised for these instructions.
    #[inline]
    pub fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => work(),
            #[cfg(target_arch = "x86_64")]
            Self::X86(level) => level.enable(work),
        }
    }

    /// Those that this processor runs, best last.
    pub fn available() -> impl Iterator<Item = Self> {
        let kernels = [Self::Portable].into_iter();
        #[cfg(target_arch = "x86_64")]
        let kernels = kernels.chain(super::x86::Level::available().map(Self::X86));
        kernels
    }
}

/// The low 32 bits of the integer nearest to a value below 2^51. Unlike a cast, it vectorises.
#[inline(always)]
pub(super) fn nearest(value: f64) -> u32 {
    (value + (3u64 << 51) as f64).to_bits() as u32
}

/// Primes below 2^16 in `i16`, and below 2^31 in `i32`. Residues are balanced around zero, so
/// several products fit in a sum of twice the width before it has to be folded.
#[derive(Clone, Copy, Debug)]
pub struct Narrow<S> {
    modulus: Modulus,
    pub(super) prime: i32,
    reciprocal: f64,
    /// `2^w` modulo the prime, balanced, for a scalar of `w` bits.
    pub(super) radix: i32,
    /// How many products can be added to a folded sum.
    pub(super) headroom: usize,
    kernel: Kernel,
    scalar: PhantomData<S>,
}

impl<S> Narrow<S> {
    pub fn new(modulus: Modulus) -> Self {
        let (prime, bits) = (modulus.prime() as i64, 8 * size_of::<S>());
        let radix = ((1 << bits) + prime / 2) % prime - prime / 2;
        // Rounding in `join` can leave a residue slightly past half the prime.
        let largest = prime / 2 + (prime >> 19) + i64::from(bits > 16);
        let room = if bits == 16 { (1 << 31) - (1 << 16) } else { i64::MAX - (radix.abs() << 31) - (1 << 32) };
        Self {
            modulus,
            prime: prime as i32,
            reciprocal: 1.0 / prime as f64,
            radix: radix as i32,
            headroom: (room / (largest * largest)).min(1 << 16) as usize,
            kernel: Kernel::best(),
            scalar: PhantomData,
        }
    }

    /// `high * radix + low`, reduced. It has no branch and no division, so loops over it vectorise.
    #[inline(always)]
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
                (a != 0).then(|| self.inverse(a))
            }
        }

        impl Arithmetic for Narrow<$scalar> {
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

/// Any prime below 2^63.
#[derive(Clone, Copy, Debug)]
pub struct Wide(pub Modulus);

impl Arithmetic for Wide {
    #[inline]
    fn modulus(self) -> Modulus {
        self.0
    }

    #[inline]
    fn scalar(self, residue: u64) -> u64 {
        residue
    }

    #[inline]
    fn residue(self, a: u64) -> u64 {
        a
    }
}

impl Scalars for Wide {
    type Scalar = u64;
    type Sum = u128;

    #[inline]
    fn one(self) -> u64 {
        1
    }

    fn try_inverse(self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.inverse(a))
    }

    #[inline]
    fn neg(self, a: u64) -> u64 {
        self.0.neg(a)
    }

    /// Keeps the sum below `prime * 2^64`.
    #[inline]
    fn add_product(self, sum: u128, a: u64, b: u64) -> u128 {
        let sum = sum + u128::from(a) * u128::from(b);
        let high = (sum >> 64) as u64;
        u128::from(high.min(high.wrapping_sub(self.0.prime()))) << 64 | u128::from(sum as u64)
    }

    #[inline]
    fn settle(self, sum: u128) -> u64 {
        self.0.reduce_wide(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    /// Random residues, and then the extreme ones that would overflow a sum first.
    fn agrees_with_wide_integers<A: Arithmetic>(arithmetic: A) {
        let p = arithmetic.modulus().prime();
        let mut random = Random::seeded_by(&p);
        for (count, width) in [(0, 16), (1, 48), (7, 112), (8, 64), (33, 32), (300, 80), (70_000, 16)] {
            for extremes in [None, Some((p / 2, p / 2)), Some((p / 2, p.div_ceil(2) % p)), Some((p - 1, p - 1))] {
                let mut draw = |fixed: Option<u64>| arithmetic.scalar(fixed.unwrap_or_else(|| random.below(p)));
                let rows: Vec<_> = (0..width + 50).map(|_| draw(extremes.map(|e| e.0))).collect();
                let terms: Vec<_> =
                    (0..count).map(|i| Term { offset: i * 7 % 51, coefficient: draw(extremes.map(|e| e.1)) }).collect();
                let mut out = vec![arithmetic.one(); width];
                arithmetic.combine(&terms, &rows, &mut out);
                for (j, &value) in out.iter().enumerate().step_by(if count > 300 { 15 } else { 1 }) {
                    let wide = |a| u128::from(arithmetic.residue(a));
                    let sum =
                        terms.iter().map(|t| wide(t.coefficient) * wide(rows[t.offset as usize + j]) % u128::from(p));
                    assert_eq!((sum.sum::<u128>() + wide(value)) % u128::from(p), 0, "modulo {p}, {count} terms");
                    assert!(arithmetic.residue(value) < p);
                }
            }
        }
    }

    #[test]
    fn every_kernel_agrees_with_wide_integers() {
        for kernel in Kernel::available() {
            for p in [2, 3, 251, 32003, 32771, 65521] {
                agrees_with_wide_integers(Narrow::<i16> { kernel, ..Narrow::new(Modulus::new(p)) });
            }
            for p in [65537, 1_073_741_827, 1_717_986_953, 2_147_483_647] {
                agrees_with_wide_integers(Narrow::<i32> { kernel, ..Narrow::new(Modulus::new(p)) });
            }
        }
        for p in [2_147_483_659, (1 << 63) - 25] {
            agrees_with_wide_integers(Wide(Modulus::new(p)));
        }
    }
}
