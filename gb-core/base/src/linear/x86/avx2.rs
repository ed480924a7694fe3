//! The kernels on vectors of 256 bits.

use std::arch::x86_64::{
    __m128i as Half, __m256i, _mm256_add_epi32 as add_32, _mm256_add_epi64 as add_64, _mm256_and_si256 as and,
    _mm256_andnot_si256 as and_not, _mm256_cvtepu32_epi64 as widen, _mm256_madd_epi16 as mul_pairs,
    _mm256_min_epu32 as min_32, _mm256_mul_epi32 as mul_even, _mm256_mul_epu32 as mul_unsigned, _mm256_or_si256 as or,
    _mm256_packs_epi32 as narrow, _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero,
    _mm256_shuffle_epi32 as shuffle, _mm256_slli_epi32 as shift_left_32, _mm256_slli_epi64 as shift_left_64,
    _mm256_srai_epi32 as shift_right_32, _mm256_srli_epi64 as shift_right_64, _mm256_sub_epi32 as sub_32,
    _mm256_unpackhi_epi16 as interleave_high, _mm256_unpacklo_epi16 as interleave_low,
};

use super::kernels::kernels;
use super::panels::{each, in_patches, panels};
use super::prefetch::Prefetcher;
use super::word_sums::{Constants, WordSums};
use crate::linear::batch::LaneSums;
use crate::linear::products::{Pieces, Triple};
use crate::linear::{Narrow, Panel, STRIP, Term};

kernels!("avx2", __m256i);
panels!("avx2", __m256i, 2);

#[target_feature(enable = "avx2")]
pub fn words(field: Narrow<i32>, terms: &[Term<i32>], rows: &[i32], out: &mut [i32]) {
    word_tiles::<2>(field, terms, word_tiles::<4>(field, terms, (rows, out)));
}

#[target_feature(enable = "avx2")]
pub fn halves(field: Narrow<i16>, terms: &[Term<i16>], rows: &[i16], out: &mut [i16]) {
    half_tiles::<1>(field, terms, half_tiles::<2>(field, terms, half_tiles::<4>(field, terms, (rows, out))));
}
