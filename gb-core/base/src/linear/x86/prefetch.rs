//! A panel reads a few coefficients at each position of a tall block, in strides too long for the processor to foresee.

use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use crate::linear::Panel;
use crate::linear::rows::CACHE_LINE;

/// So many positions take about as long as a read from memory does.
const AHEAD: usize = 8;

/// Asks for the coefficients of later positions.
#[derive(Clone, Copy)]
pub(super) struct Prefetcher {
    first: *const i8,
    stride: usize,
    lines: usize,
}

impl Prefetcher {
    #[inline]
    pub fn new<S>(panel: &Panel<S>) -> Self {
        // Slots mostly rise or fall with the rows.
        let ends = [panel.slots.first(), panel.slots.last()].map(|slot| slot.map_or(0, |&slot| slot as usize));
        let first = panel.coefficients.as_ptr().wrapping_add(AHEAD * panel.stride + ends[0].min(ends[1]));
        let lines = (ends[0].abs_diff(ends[1]) * size_of::<S>()).div_ceil(CACHE_LINE).min(panel.slots.len()) + 1;
        let stride = panel.stride * size_of::<S>();
        Self { first: first.cast(), stride, lines: if stride > CACHE_LINE { lines } else { 0 } }
    }

    #[inline]
    #[target_feature(enable = "sse")]
    pub fn pass(self, position: usize) {
        for line in 0..self.lines {
            _mm_prefetch::<_MM_HINT_T0>(self.first.wrapping_add(position * self.stride + line * CACHE_LINE));
        }
    }
}

/// Asks for sums that are added to only once their products are known.
#[inline]
#[target_feature(enable = "sse")]
pub(super) fn prefetch(sums: &[u64]) {
    for line in sums.chunks(CACHE_LINE / size_of::<u64>()) {
        _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast());
    }
}
