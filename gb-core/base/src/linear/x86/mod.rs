//! The kernels on AVX2 and AVX-512. This folder is the crate's only unsafe code.

#![allow(unsafe_code)]

mod avx2;
mod avx512;
mod kernels;
mod limbs;
mod long_product;
mod panels;
mod prefetch;
mod word_sums;

pub use limbs::Limbs;
pub use word_sums::WordSums;

use super::batch::LaneSums;
use super::products::{Pieces, Triple};
use super::{Narrow, STRIP, Term};

/// An instruction set. Only [`Level::available`] makes one, so holding it proves that it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    avx512: bool,
    /// Whether it also multiplies numbers of 52 bits.
    ifma: bool,
}

impl Level {
    pub fn available() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2");
        let avx512 = avx2 && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw");
        let ifma = avx512 && is_x86_feature_detected!("avx512ifma");
        let levels = [(avx2, false, false), (avx512, true, false), (ifma, true, true)];
        levels.into_iter().filter(|&(runs, ..)| runs).map(|(_, avx512, ifma)| Self { avx512, ifma })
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

    #[inline]
    pub fn scatter_batches(
        self,
        primes: [u32; 8],
        sums: &mut [LaneSums],
        terms: &[Term<[u32; 8]>],
        columns: &[u32],
        values: &[[u32; 8]],
    ) {
        // SAFETY: `available` detected the features that each function enables.
        unsafe {
            if self.avx512 {
                avx512::scatter_batches(primes, sums, terms, columns, values)
            } else {
                avx2::scatter_batches(primes, sums, terms, columns, values)
            }
        }
    }

    #[inline]
    pub fn weighted_sum(self, weights: &[u32], rows: &[[u32; STRIP]]) -> [u64; STRIP] {
        // SAFETY: `available` detected the features that each function enables.
        unsafe { if self.avx512 { avx512::weighted_sum(weights, rows) } else { avx2::weighted_sum(weights, rows) } }
    }

    /// `None` without the multiply-add of 52 bits, or if the modulus is too long.
    pub fn long_product(self, factors: &[&[u64]], modulus: &[u64]) -> Option<Vec<u64>> {
        let is_suited = self.ifma && modulus.len() <= long_product::MOST_MODULUS_WORDS;
        // SAFETY: `available` detected the features that the function enables.
        is_suited.then(|| unsafe { long_product::long_product(factors, modulus) })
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
