//! The kernels on AVX2 and AVX-512. This folder is the crate's only unsafe code.

#![allow(unsafe_code)]

mod avx2;
mod avx512;
mod kernels;

use super::batch::LaneSums;
use super::products::{Pieces, Triple};
use super::{Narrow, Panel, Rows, Term};

/// An instruction set. Only [`Level::available`] makes one, so holding it proves that it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    avx512: bool,
}

impl Level {
    pub fn available() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2");
        let avx512 = avx2 && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw");
        [(avx2, false), (avx512, true)].into_iter().filter(|&(runs, _)| runs).map(|(_, avx512)| Self { avx512 })
    }

    #[inline]
    pub fn combine_words(self, field: Narrow<i32>, terms: &[Term<i32>], rows: &[i32], out: &mut [i32]) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 { avx512::words(field, terms, rows, out) } else { avx2::words(field, terms, rows, out) }
        }
    }

    pub fn add_products(self, terms: &[Term<u64>], rows: &[u64], sums: &mut [Triple], pieces: &mut Vec<Pieces>) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 {
                avx512::add_products(terms, rows, sums, pieces)
            } else {
                avx2::add_products(terms, rows, sums, pieces)
            }
        }
    }

    #[inline]
    pub fn add_panel_of_words(self, field: Narrow<i32>, panel: &Panel<i32>, sums: &mut Rows<i64>) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 { avx512::word_panel(field, panel, sums) } else { avx2::word_panel(field, panel, sums) }
        }
    }

    #[inline]
    pub fn negate_words(self, field: Narrow<i32>, sums: &[i64], out: &mut [i32]) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 { avx512::negate_words(field, sums, out) } else { avx2::negate_words(field, sums, out) }
        }
    }

    /// A row of 16 lanes fills only half of a wider vector, so this and the next always take AVX2.
    #[inline]
    pub fn add_panel_of_halves(self, field: Narrow<i16>, panel: &Panel<i16>, sums: &mut Rows<i64>) {
        // SAFETY: every level has AVX2.
        unsafe { avx2::half_panel(field, panel, sums) }
    }

    #[inline]
    pub fn negate_halves(self, field: Narrow<i16>, sums: &[i64], out: &mut [i16]) {
        // SAFETY: every level has AVX2.
        unsafe { avx2::negate_halves(field, sums, out) }
    }

    #[inline]
    pub fn scatter_batch(
        self,
        primes: [u32; 8],
        sums: &mut [LaneSums],
        factor: [u32; 8],
        columns: &[u32],
        values: &[[u32; 8]],
    ) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 {
                avx512::scatter_batch(primes, sums, factor, columns, values)
            } else {
                avx2::scatter_batch(primes, sums, factor, columns, values)
            }
        }
    }

    /// Runs `work` with the compiler free to use this instruction set in whatever it inlines there.
    #[inline]
    pub fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[target_feature(enable = "avx512f,avx512bw")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `available` detected the features that each function enables.
        unsafe { if self.avx512 { with_avx512(work) } else { with_avx2(work) } }
    }

    #[inline]
    pub fn combine_halves(self, field: Narrow<i16>, terms: &[Term<i16>], rows: &[i16], out: &mut [i16]) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 { avx512::halves(field, terms, rows, out) } else { avx2::halves(field, terms, rows, out) }
        }
    }
}
