//! The accumulator for wide primes, on AVX-512's multiply-add of 52 bits.
//!
//! Numbers are cut into *limbs* of 52 bits, each in a word of its own, so that carries can wait. Eight lanes lie side by
//! side: first the lowest limb of each, then the next, and so on.

use std::arch::x86_64::{
    __m512i, _mm512_add_epi64 as add, _mm512_and_si512 as and, _mm512_madd52hi_epu64 as add_high_product,
    _mm512_madd52lo_epu64 as add_low_product, _mm512_set1_epi64 as splat, _mm512_setzero_si512 as zero,
    _mm512_srli_epi64 as shift_right,
};

use super::Level;
use super::avx512::{load, store};
use super::prefetch::{Prefetcher, prefetch};
use crate::error::Result;
use crate::linear::montgomery::LongSum;
use crate::linear::{Accumulator, Montgomery, Panel, Rows, Scalars};

pub const BITS: usize = 52;
pub const MASK: u64 = (1 << BITS) - 1;
/// The lanes of a vector.
pub const SIDE_BY_SIDE: usize = 8;

pub struct Limbs<const N: usize> {
    field: Montgomery<N>,
    lanes: usize,
    multipliers: Rows<u64>,
    /// Each limb but the last is within 52 bits.
    sums: Rows<u64>,
}

/// Some rows of a panel at one position, and their multipliers.
#[derive(Clone, Copy)]
struct Terms<'a, const N: usize> {
    slots: &'a [u32],
    coefficients: &'a [[u64; N]],
    rows: &'a [u64],
    width: usize,
}

/// One limb of a number, with rubbish above its 52 bits, which the instructions ignore.
#[inline(always)]
pub fn limb(words: &[u64], index: usize) -> u64 {
    let (word, shift) = (BITS * index / 64, BITS * index % 64);
    let at = |word: usize| u128::from(words.get(word).copied().unwrap_or(0));
    ((at(word + 1) << 64 | at(word)) >> shift) as u64
}

impl<const N: usize> Limbs<N>
where
    [u64; N]: Default,
{
    /// The limbs of a scalar, and of a sum of up to `2^32` products, whose last limb has a whole word.
    const SCALAR: usize = (64 * N).div_ceil(BITS);
    const SUM: usize = (128 * N + 32 - 64).div_ceil(BITS) + 1;
    /// A term adds fewer than `2 * SCALAR` halves of products to a limb, which has 12 bits to spare.
    const TERMS_PER_CARRY: usize = (1 << (64 - BITS)) / (2 * Self::SCALAR) - 1;

    pub fn new(level: Level, field: Montgomery<N>) -> Option<Self> {
        level.ifma.then(|| Self { field, lanes: 0, multipliers: Rows::new(0), sums: Rows::new(0) })
    }

    #[inline(always)]
    fn negated_lane(&self, sums: &[u64], lane: usize) -> [u64; N] {
        let limbs = &sums[lane / SIDE_BY_SIDE * SIDE_BY_SIDE * Self::SUM..][..SIDE_BY_SIDE * Self::SUM];
        let mut words = [[0; N]; 4];
        for index in 0..Self::SUM {
            let shifted = u128::from(limbs[SIDE_BY_SIDE * index + lane % SIDE_BY_SIDE]) << (BITS * index % 64);
            words.as_flattened_mut()[BITS * index / 64] |= shifted as u64;
            words.as_flattened_mut()[BITS * index / 64 + 1] |= (shifted >> 64) as u64;
        }
        self.field.neg(self.field.settle(LongSum { halves: [words[0], words[1]], top: words[2][0] }))
    }

    #[inline(always)]
    fn assign_lane(&mut self, row: usize, lane: usize, multiplier: [u64; N]) {
        let vector = SIDE_BY_SIDE * Self::SCALAR;
        let limbs = &mut self.multipliers.row_mut(row)[lane / SIDE_BY_SIDE * vector..][..vector];
        (0..Self::SCALAR)
            .for_each(|index| limbs[SIDE_BY_SIDE * index + lane % SIDE_BY_SIDE] = limb(&multiplier, index));
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512ifma")]
    fn add_panel(&mut self, panel: &Panel<[u64; N]>) {
        let (width, vectors) = (self.multipliers.width(), self.lanes.div_ceil(SIDE_BY_SIDE));
        let prefetcher = Prefetcher::new(panel);
        for (position, column, coefficients) in panel.positions() {
            prefetcher.pass(position);
            let (rows, sums) = (self.multipliers.all(), self.sums.row_mut(column));
            prefetch(sums);
            let (mut slots, mut offset) = (panel.slots, panel.first_row * width);
            while let Some(chunk @ [_, ..]) = slots.split_off(..Self::TERMS_PER_CARRY.min(slots.len())) {
                let terms = Terms { slots: chunk, coefficients, rows: &rows[offset..], width };
                let mut vector = 0;
                while vector < vectors {
                    // Few limbs alone would wait on the latency of each product.
                    vector += match vectors - vector {
                        4.. if N == 1 => Self::add_terms::<4>(terms, sums, vector),
                        2.. if N <= 2 => Self::add_terms::<2>(terms, sums, vector),
                        _ => Self::add_terms::<1>(terms, sums, vector),
                    };
                }
                offset += chunk.len() * width;
            }
        }
    }

    /// Adds the terms in `R` vectors of lanes from the `first`, and returns `R`.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512ifma")]
    fn add_terms<const R: usize>(terms: Terms<N>, sums: &mut [u64], first: usize) -> usize {
        let (scalar_words, sum_words) = (SIDE_BY_SIDE * Self::SCALAR, SIDE_BY_SIDE * Self::SUM);
        // The halves of the products have sums of their own, which makes the chains half as long. An array's length cannot
        // be worked out from `N`, so some are unused.
        let [mut low, mut high]: [[[[__m512i; N]; 3]; R]; 2] = [[[[zero(); N]; 3]; R]; 2];
        for (index, &slot) in terms.slots.iter().enumerate() {
            let coefficient = &terms.coefficients[slot as usize];
            // With one word, a mispredicted branch would cost more than a product with zero does.
            if N > 1 && Montgomery::<N>::is_zero(*coefficient) {
                continue;
            }
            let row = &terms.rows[index * terms.width + first * scalar_words..][..R * scalar_words];
            for r in 0..R {
                let (low, high) = (low[r].as_flattened_mut(), high[r].as_flattened_mut());
                for i in 0..Self::SCALAR {
                    let x = load(&row[r * scalar_words + i * SIDE_BY_SIDE..][..SIDE_BY_SIDE]);
                    for j in 0..Self::SCALAR {
                        let factor = splat(limb(coefficient, j) as i64);
                        low[i + j] = add_low_product(low[i + j], x, factor);
                        // The product of two short top limbs has no upper half.
                        if BITS * (i + j + 1) < 128 * N {
                            high[i + j + 1] = add_high_product(high[i + j + 1], x, factor);
                        }
                    }
                }
            }
        }
        let sums = &mut sums[first * sum_words..][..R * sum_words];
        for r in 0..R {
            let mut carry = zero();
            for index in 0..Self::SUM {
                let stored = &mut sums[r * sum_words + index * SIDE_BY_SIDE..][..SIDE_BY_SIDE];
                let products = add(low[r].as_flattened()[index], high[r].as_flattened()[index]);
                let sum = add(add(load(stored), products), carry);
                store(stored, if index + 1 < Self::SUM { and(sum, splat(MASK as i64)) } else { sum });
                carry = shift_right::<{ BITS as u32 }>(sum);
            }
        }
        R
    }
}

impl<const N: usize> Accumulator<[u64; N]> for Limbs<N>
where
    [u64; N]: Default,
{
    fn reset(&mut self, (rows, columns): (usize, usize), lanes: usize) -> Result<()> {
        self.lanes = lanes;
        self.multipliers.reset(rows, Self::SCALAR * lanes.next_multiple_of(SIDE_BY_SIDE))?;
        self.sums.reset(columns, Self::SUM * lanes.next_multiple_of(SIDE_BY_SIDE))
    }

    fn lane_bytes(&self, (rows, columns): (usize, usize)) -> usize {
        (rows * Self::SCALAR + columns * Self::SUM) * size_of::<u64>()
    }

    fn assign(&mut self, row: usize, multipliers: &[[u64; N]]) {
        (0..self.lanes).for_each(|lane| self.assign_lane(row, lane, multipliers[lane]));
    }

    fn add(&mut self, panel: &Panel<[u64; N]>) {
        // SAFETY: `new` makes one of these only at a level that has the features.
        unsafe { self.add_panel(panel) }
    }

    fn cancel(&mut self, column: usize, row: usize) -> bool {
        if self.sums.row(column).iter().fold(0, |any, limb| any | limb) == 0 {
            return false;
        }
        let mut is_live = false;
        for lane in 0..self.lanes {
            let multiplier = self.negated_lane(self.sums.row(column), lane);
            self.assign_lane(row, lane, multiplier);
            is_live |= !Montgomery::<N>::is_zero(multiplier);
        }
        is_live
    }

    fn negated(&self, column: usize, out: &mut [[u64; N]]) {
        (0..self.lanes).for_each(|lane| out[lane] = self.negated_lane(self.sums.row(column), lane));
    }
}
