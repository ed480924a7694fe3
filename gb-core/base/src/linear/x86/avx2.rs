//! The kernels on vectors of 256 bits.

use std::arch::x86_64::{
    __m128i as Half, __m256i, _mm256_add_epi32 as add_32, _mm256_add_epi64 as add_64, _mm256_and_si256 as and,
    _mm256_andnot_si256 as and_not, _mm256_cvtepu32_epi64 as widen, _mm256_madd_epi16 as mul_pairs,
    _mm256_min_epu32 as min_32, _mm256_mul_epi32 as mul_even, _mm256_mul_epu32 as mul_unsigned, _mm256_or_si256 as or,
    _mm256_packs_epi32 as narrow, _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero,
    _mm256_shuffle_epi32 as shuffle, _mm256_slli_epi64 as shift_left_64, _mm256_srai_epi32 as shift_right_32,
    _mm256_srli_epi64 as shift_right_64, _mm256_sub_epi32 as sub_32, _mm256_unpackhi_epi16 as interleave_high,
    _mm256_unpacklo_epi16 as interleave_low,
};

use super::kernels::kernels;
use crate::linear::batch::LaneSums;
use crate::linear::products::{Pieces, Triple};
use crate::linear::{Narrow, Panel, Rows, Term};

kernels!("avx2", __m256i);

#[target_feature(enable = "avx2")]
pub fn half_panel(field: Narrow<i16>, panel: &Panel<i16>, sums: &mut Rows<i64>) {
    let mut lane = 0;
    while lane < panel.width {
        lane += match (panel.width - lane) / HALVES {
            1 => half_strip::<1>(field, panel, lane, sums),
            2 => half_strip::<2>(field, panel, lane, sums),
            3 => half_strip::<3>(field, panel, lane, sums),
            _ => half_strip::<4>(field, panel, lane, sums),
        };
    }
}

/// As `word_strip`, with two rows at a time as in `half_tiles`. Each stored word holds two sums.
#[inline]
#[target_feature(enable = "avx2")]
fn half_strip<const R: usize>(field: Narrow<i16>, panel: &Panel<i16>, lane: usize, all: &mut Rows<i64>) -> usize {
    let (radix, low_half) = (splat(field.radix << 16), splat(0xffff));
    let row = |index: usize| &panel.multipliers[index * panel.width + lane..][..R * HALVES];
    for (column, coefficients) in panel.positions(all.len()) {
        let (stored, mut sums) = (&mut all.row_mut(column)[lane / 2..][..R * WORDS], [[zero(); 2]; R]);
        for (sum, stored) in sums.as_flattened_mut().iter_mut().zip(stored.chunks_exact(WORDS / 2)) {
            *sum = load(stored);
        }
        let mut next = 0;
        while next < panel.slots.len() {
            let end = panel.slots.len().min(next + field.headroom / 2 * 2);
            while next < end {
                let coefficient = |index: usize| coefficients[panel.slots[index] as usize];
                let (other, second) = if next + 1 < end { (next + 1, coefficient(next + 1)) } else { (next, 0) };
                let factors = splat(i32::from(second) << 16 | i32::from(coefficient(next) as u16));
                let pairs = row(next).chunks_exact(HALVES).zip(row(other).chunks_exact(HALVES));
                for ([low, high], (a, b)) in sums.iter_mut().zip(pairs) {
                    let (a, b) = (load(a), load(b));
                    *low = add_32(*low, mul_pairs(interleave_low(a, b), factors));
                    *high = add_32(*high, mul_pairs(interleave_high(a, b), factors));
                }
                next += 2;
            }
            for sum in sums.as_flattened_mut() {
                *sum = add_32(and(*sum, low_half), mul_pairs(*sum, radix));
            }
        }
        for (&sum, stored) in sums.as_flattened().iter().zip(stored.chunks_exact_mut(WORDS / 2)) {
            store(stored, sum);
        }
    }
    R * HALVES
}

#[target_feature(enable = "avx2")]
pub fn negate_halves(field: Narrow<i16>, sums: &[i64], out: &mut [i16]) {
    for (sums, out) in sums.chunks_exact(WORDS).zip(out.chunks_exact_mut(HALVES)) {
        let sums = [load(&sums[..WORDS / 2]), load(&sums[WORDS / 2..])];
        negated_halves(
            field,
            [shift_right_32::<16>(sums[0]), shift_right_32::<16>(sums[1])],
            [and(sums[0], splat(0xffff)), and(sums[1], splat(0xffff))],
            out,
        );
    }
}

#[target_feature(enable = "avx2")]
pub fn words(field: Narrow<i32>, terms: &[Term<i32>], rows: &[i32], out: &mut [i32]) {
    word_tiles::<2>(field, terms, word_tiles::<4>(field, terms, (rows, out)));
}

#[target_feature(enable = "avx2")]
pub fn halves(field: Narrow<i16>, terms: &[Term<i16>], rows: &[i16], out: &mut [i16]) {
    half_tiles::<1>(field, terms, half_tiles::<2>(field, terms, half_tiles::<4>(field, terms, (rows, out))));
}
