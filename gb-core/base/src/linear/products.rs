//! Exact sums of products of words. Every field wider than 31 bits takes its linear combinations from these.

use super::Term;
use super::kernel::Kernel;

/// Vectors multiply in pieces, and putting those together costs about as much as this many terms.
pub(super) const FEWEST_IN_VECTORS: usize = 10;

/// A number of three words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Triple {
    pub low: u128,
    pub top: u64,
}

impl Triple {
    #[inline(always)]
    pub fn add(&mut self, other: Self) {
        let (low, has_carried) = self.low.overflowing_add(other.low);
        *self = Self { low, top: self.top + other.top + u64::from(has_carried) };
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        self.add(Self { low: u128::from(a) * u128::from(b), top: 0 });
    }

    /// Takes off the lowest word.
    #[inline(always)]
    pub fn pop(&mut self) -> u64 {
        let word = self.low as u64;
        *self = Self { low: self.low >> 64 | u128::from(self.top) << 64, top: 0 };
        word
    }
}

/// Adds `Σ coefficient * rows[offset + j]` to `sums[j]`. There are a multiple of 8 sums. `pieces` is room to work in.
pub(super) fn add_products(
    kernel: Kernel,
    terms: &[Term<u64>],
    rows: &[u64],
    sums: &mut [Triple],
    pieces: &mut Vec<Pieces>,
) {
    #[cfg(target_arch = "x86_64")]
    if let (Kernel::X86(level), FEWEST_IN_VECTORS..) = (kernel, terms.len()) {
        return level.add_products(terms, rows, sums, pieces);
    }
    let _ = (kernel, pieces);
    // Two sums fit in the registers.
    for (pair, sums) in sums.as_chunks_mut().0.iter_mut().enumerate() {
        let [mut first, mut second] = *sums;
        for term in terms {
            let row = &rows[term.offset as usize + 2 * pair..][..2];
            first.add_product(term.coefficient, row[0]);
            second.add_product(term.coefficient, row[1]);
        }
        *sums = [first, second];
    }
}

/// A term's offset, and its coefficient in three pieces of 22 bits.
pub(super) type Pieces = [u32; 4];

/// Sums of products for scalars of several words. It keeps its buffers from one use to the next.
#[derive(Default)]
pub struct WordByWord {
    sums: Vec<Triple>,
    words: Vec<Term<u64>>,
    pieces: Vec<Pieces>,
}

impl WordByWord {
    /// Entry `(i * lanes + lane) * N + j` is the sum of the products of word `i` of each coefficient with word `j` of that
    /// lane. Only the first `used` words of a coefficient are taken.
    #[inline]
    pub(super) fn sums<const N: usize>(
        &mut self,
        kernel: Kernel,
        terms: &[Term<[u64; N]>],
        rows: &[[u64; N]],
        lanes: usize,
        used: usize,
    ) -> &[Triple] {
        self.sums.clear();
        self.sums.resize(used * lanes * N, Triple::default());
        for (i, sums) in self.sums.chunks_exact_mut(lanes * N).enumerate() {
            self.words.clear();
            self.words.extend(
                terms.iter().map(|term| Term { offset: term.offset * N as u32, coefficient: term.coefficient[i] }),
            );
            add_products(kernel, &self.words, rows.as_flattened(), sums, &mut self.pieces);
        }
        &self.sums
    }
}
