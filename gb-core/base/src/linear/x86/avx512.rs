//! The kernels on vectors of 512 bits.

use std::arch::x86_64::{
    __m256i as Half, __m512i, _mm512_add_epi32 as add_32, _mm512_add_epi64 as add_64, _mm512_and_si512 as and,
    _mm512_andnot_si512 as and_not, _mm512_cvtepu32_epi64 as widen, _mm512_madd_epi16 as mul_pairs,
    _mm512_min_epu32 as min_32, _mm512_mul_epi32 as mul_even, _mm512_mul_epu32 as mul_unsigned, _mm512_or_si512 as or,
    _mm512_packs_epi32 as narrow, _mm512_set1_epi32 as splat, _mm512_setzero_si512 as zero,
    _mm512_shuffle_epi32 as shuffle, _mm512_slli_epi32 as shift_left_32, _mm512_slli_epi64 as shift_left_64,
    _mm512_srai_epi32 as shift_right_32, _mm512_srli_epi64 as shift_right_64, _mm512_sub_epi32 as sub_32,
    _mm512_unpackhi_epi16 as interleave_high, _mm512_unpacklo_epi16 as interleave_low,
};

use super::kernels::kernels;
use super::panels::{each, in_patches, panels};
use super::prefetch::Prefetcher;
use super::word_sums::{Constants, WordSums};
use crate::linear::batch::LaneSums;
use crate::linear::products::{Pieces, Triple};
use crate::linear::{Narrow, Panel, STRIP, Term};

kernels!("avx512f,avx512bw", __m512i);
panels!("avx512f,avx512bw", __m512i, 4);

#[target_feature(enable = "avx512f,avx512bw")]
pub fn words(field: Narrow<i32>, terms: &[Term<i32>], rows: &[i32], out: &mut [i32]) {
    let rest = word_tiles::<3>(field, terms, word_tiles::<4>(field, terms, (rows, out)));
    word_tiles::<1>(field, terms, word_tiles::<2>(field, terms, rest));
}

#[target_feature(enable = "avx512f,avx512bw")]
pub fn halves(field: Narrow<i16>, terms: &[Term<i16>], rows: &[i16], out: &mut [i16]) {
    let (rows, out) =
        half_tiles::<1>(field, terms, half_tiles::<2>(field, terms, half_tiles::<4>(field, terms, (rows, out))));
    if !out.is_empty() {
        super::avx2::halves(field, terms, rows, out);
    }
}
