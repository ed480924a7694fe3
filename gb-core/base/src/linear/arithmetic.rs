//! What linear algebra needs of a field.

use std::fmt::Debug;

use super::accumulator::{Plain, add_terms};
use super::products::WordByWord;
use super::{Accumulator, LANES, padded};
use crate::coefficient::{Modulus, Random};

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
    /// About how many times as long a product takes as one of 31 bits does. Steps are counted by this.
    const COST: usize = 1;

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

/// Arithmetic in one finite field.
///
/// Where the type of the scalars is not known, an element is *spelled* as `WORDS` words, and a list of them end to end.
pub trait Arithmetic: Scalars {
    const WORDS: usize;

    fn read(self, words: &[u64]) -> Self::Scalar;
    fn write(self, a: Self::Scalar, words: &mut [u64]);

    /// Each value of `random` has a chance of at most `2^-bits`.
    fn bits(self) -> u32;
    fn random(self, random: &mut Random) -> Self::Scalar;

    /// Sets `out[j] = -Σ coefficient * rows[offset + j]`. The length of `out` is a multiple of
    /// [`LANES`]. The sign is the one that elimination wants.
    fn combine(self, terms: &[Term<Self::Scalar>], rows: &[Self::Scalar], out: &mut [Self::Scalar]) {
        combine_plainly(self, terms, rows, out);
    }

    /// Adds `Σ coefficient * rows[offset + j]` to `sums[j]`, for many terms. There are a multiple of 8 sums.
    fn add_many(self, terms: &[Term<Self::Scalar>], rows: &[Self::Scalar], sums: &mut [Self::Sum], _: &mut WordByWord) {
        let mut combined = vec![Self::Scalar::default(); padded(sums.len())];
        self.combine(terms, rows, &mut combined);
        add_terms(self, &[Term { offset: 0, coefficient: self.neg(self.one()) }], &combined, sums);
    }

    /// Sweeps take lanes in multiples of this. It does not depend on the processor, so that counts of steps do not.
    fn lanes_at_once(self) -> usize {
        LANES / 2
    }

    /// The quickest accumulator on this processor.
    fn accumulator(self) -> Box<dyn Accumulator<Self::Scalar>> {
        Plain::boxed(self)
    }

    fn add(self, a: Self::Scalar, b: Self::Scalar) -> Self::Scalar;

    /// Zero for zero.
    fn inverse(self, a: Self::Scalar) -> Self::Scalar {
        self.try_inverse(a).unwrap_or_default()
    }

    fn read_all(self, words: &[u64]) -> Vec<Self::Scalar> {
        words.chunks_exact(Self::WORDS).map(|words| self.read(words)).collect()
    }

    fn write_all(self, scalars: &[Self::Scalar]) -> Vec<u64> {
        let mut words = vec![0; Self::WORDS * scalars.len()];
        words.chunks_exact_mut(Self::WORDS).zip(scalars).for_each(|(words, &a)| self.write(a, words));
        words
    }

    fn read_rows(self, rows: &[Vec<u64>]) -> Vec<Vec<Self::Scalar>> {
        rows.iter().map(|row| self.read_all(row)).collect()
    }

    /// Frees each row as it goes, since a basis can be most of the memory in use.
    fn write_rows(self, rows: Vec<Vec<Self::Scalar>>) -> Vec<Vec<u64>> {
        rows.into_iter().map(|row| self.write_all(&row)).collect()
    }
}

/// Arithmetic modulo a prime below 2^63.
pub trait WordPrime: Arithmetic {
    fn modulus(self) -> Modulus;
    fn scalar(self, residue: u64) -> Self::Scalar;
    fn residue(self, a: Self::Scalar) -> u64;
}

pub(super) fn combine_plainly<A: Arithmetic>(
    arithmetic: A,
    terms: &[Term<A::Scalar>],
    rows: &[A::Scalar],
    out: &mut [A::Scalar],
) {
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
        use $crate::linear::{Montgomery, Narrow};
        let modulus = $modulus;
        if modulus.prime() < 1 << 16 {
            let $name = Narrow::<i16>::new(modulus);
            $body
        } else if modulus.prime() < 1 << 31 {
            let $name = Narrow::<i32>::new(modulus);
            $body
        } else {
            let $name = Montgomery::new([modulus.prime()]);
            $body
        }
    }};
}
