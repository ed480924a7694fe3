//! `combine` on AVX2 and AVX-512. This is the crate's only unsafe code.
//!
//! A tile of the output stays in registers while every term is added to it, so the inner loop has
//! no stores and no gathers. Loads go through bounds-checked slices.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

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

/// The kernels, over the short names that each module below gives its intrinsics.
macro_rules! kernels {
    ($features:literal, $vector:ty) => {
        const WORDS: usize = size_of::<$vector>() / 4;
        const HALVES: usize = 2 * WORDS;

        #[inline]
        #[target_feature(enable = $features)]
        fn load<S>(lanes: &[S]) -> $vector {
            assert!(size_of_val(lanes) == size_of::<$vector>());
            // SAFETY: the slice is as long as a vector, and is only ever of integers.
            unsafe { lanes.as_ptr().cast::<$vector>().read_unaligned() }
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn lanes(vector: $vector) -> [i32; WORDS] {
            // SAFETY: the sizes are equal, and any bits make an array of integers.
            unsafe { std::mem::transmute(vector) }
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn store(sums: &mut [i64], vector: $vector) {
            assert!(size_of_val(sums) == size_of::<$vector>());
            // SAFETY: the slice is as long as a vector, and any bits make integers.
            unsafe { sums.as_mut_ptr().cast::<$vector>().write_unaligned(vector) }
        }

        /// A sum stays below `p * 2^32` by a minimum on its upper half: with `p` taken off, that half is less or has wrapped.
        #[target_feature(enable = $features)]
        pub fn scatter_batch(
            primes: [u32; 8],
            sums: &mut [LaneSums],
            factor: [u32; 8],
            columns: &[u32],
            values: &[[u32; 8]],
        ) {
            const LONGS: usize = WORDS / 2;
            let (mut bounds, mut factors) = ([zero(); 8 / LONGS], [zero(); 8 / LONGS]);
            for part in 0..8 / LONGS {
                bounds[part] = shift_left_64::<32>(widened(&primes[part * LONGS..][..LONGS]));
                factors[part] = widened(&factor[part * LONGS..][..LONGS]);
            }
            for (&column, value) in columns.iter().zip(values) {
                let Some(LaneSums(stored)) = sums.get_mut(column as usize) else { continue };
                for part in 0..8 / LONGS {
                    let (stored, value) =
                        (&mut stored[part * LONGS..][..LONGS], widened(&value[part * LONGS..][..LONGS]));
                    let sum = add_64(load(stored), mul_unsigned(value, factors[part]));
                    store(stored, min_32(sum, sub_32(sum, bounds[part])));
                }
            }
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn widened(lanes: &[u32]) -> $vector {
            assert!(2 * size_of_val(lanes) == size_of::<$vector>());
            // SAFETY: the slice is as long as the half vector that is read.
            widen(unsafe { lanes.as_ptr().cast::<Half>().read_unaligned() })
        }

        /// Minus the residues of the sums of the even lanes and of the odd ones.
        #[inline]
        #[target_feature(enable = $features)]
        fn negated(field: Narrow<i32>, [even, odd]: [$vector; 2]) -> [i32; WORDS] {
            let mut out = [0; WORDS];
            let low_half = shift_right_64::<32>(splat(-1));
            let low = lanes(or(and(even, low_half), shift_left_64::<32>(odd)));
            let high = lanes(or(shift_right_64::<32>(even), and_not(low_half, odd)));
            for lane in 0..WORDS {
                out[lane] = -field.join(high[lane], low[lane] as u32, field.radix);
            }
            out
        }

        #[target_feature(enable = $features)]
        pub fn negate_words(field: Narrow<i32>, sums: &[i64], out: &mut [i32]) {
            for (sums, out) in sums.chunks_exact(WORDS).zip(out.chunks_exact_mut(WORDS)) {
                out.copy_from_slice(&negated(field, [load(&sums[..WORDS / 2]), load(&sums[WORDS / 2..])]));
            }
        }

        #[target_feature(enable = $features)]
        pub fn word_panel(field: Narrow<i32>, panel: &Panel<i32>, sums: &mut Rows<i64>) {
            let mut lane = 0;
            while lane < panel.lanes {
                lane += match (panel.lanes - lane).div_ceil(WORDS) {
                    1 => word_strip::<1>(field, panel, lane, sums),
                    2 => word_strip::<2>(field, panel, lane, sums),
                    3 => word_strip::<3>(field, panel, lane, sums),
                    _ => word_strip::<4>(field, panel, lane, sums),
                };
            }
        }

        /// Adds a panel in `R` vectors of lanes from `lane` on, and returns how many lanes that is. Their multipliers stay in
        /// the nearest cache for all the positions.
        #[inline]
        #[target_feature(enable = $features)]
        fn word_strip<const R: usize>(
            field: Narrow<i32>,
            panel: &Panel<i32>,
            lane: usize,
            all: &mut Rows<i64>,
        ) -> usize {
            let (radix, low_half) = (splat(field.radix), shift_right_64::<32>(splat(-1)));
            assert!(lane + R * WORDS <= panel.width);
            for (column, coefficients) in panel.positions(all.len()) {
                let (stored, mut sums) = (&mut all.row_mut(column)[lane..][..R * WORDS], [[zero(); 2]; R]);
                for (sum, stored) in sums.as_flattened_mut().iter_mut().zip(stored.chunks_exact(WORDS / 2)) {
                    *sum = load(stored);
                }
                let (mut slots, mut rows) = (panel.slots, panel.multipliers);
                while !slots.is_empty() {
                    for &slot in slots.split_off(..field.headroom.min(slots.len())).unwrap_or_default() {
                        let (row, factor);
                        ((row, rows), factor) = (rows.split_at(panel.width), splat(coefficients[slot as usize]));
                        for ([even, odd], lanes) in sums.iter_mut().zip(row[lane..lane + R * WORDS].chunks_exact(WORDS))
                        {
                            let x = load(lanes);
                            *even = add_64(*even, mul_even(x, factor));
                            *odd = add_64(*odd, mul_even(shuffle::<0b1111_0101>(x), factor));
                        }
                    }
                    for sum in sums.as_flattened_mut() {
                        *sum = add_64(and(*sum, low_half), mul_even(shift_right_64::<32>(*sum), radix));
                    }
                }
                for (&sum, stored) in sums.as_flattened().iter().zip(stored.chunks_exact_mut(WORDS / 2)) {
                    store(stored, sum);
                }
            }
            R * WORDS
        }

        /// Fills as many tiles of `R` vectors as fit, and returns what is left of the rows and the output.
        #[inline]
        #[target_feature(enable = $features)]
        fn word_tiles<'a, const R: usize>(
            field: Narrow<i32>,
            terms: &[Term<i32>],
            (mut rows, out): (&'a [i32], &'a mut [i32]),
        ) -> (&'a [i32], &'a mut [i32]) {
            let (radix, low_half) = (splat(field.radix), shift_right_64::<32>(splat(-1)));
            let mut tiles = out.chunks_exact_mut(R * WORDS);
            for out in &mut tiles {
                // The multiplier takes the even lanes, so the odd ones have sums of their own.
                let mut sums = [[zero(); 2]; R];
                for (round, chunk) in terms.chunks(field.headroom).enumerate() {
                    for sum in sums.as_flattened_mut().iter_mut().filter(|_| round > 0) {
                        *sum = add_64(and(*sum, low_half), mul_even(shift_right_64::<32>(*sum), radix));
                    }
                    for term in chunk {
                        let (row, factor) = (&rows[term.offset as usize..][..R * WORDS], splat(term.coefficient));
                        for ([even, odd], lanes) in sums.iter_mut().zip(row.chunks_exact(WORDS)) {
                            let x = load(lanes);
                            *even = add_64(*even, mul_even(x, factor));
                            *odd = add_64(*odd, mul_even(shuffle::<0b1111_0101>(x), factor));
                        }
                    }
                }
                for (sums, out) in sums.into_iter().zip(out.chunks_exact_mut(WORDS)) {
                    out.copy_from_slice(&negated(field, sums));
                }
                rows = rows.get(R * WORDS..).unwrap_or_default();
            }
            (rows, tiles.into_remainder())
        }

        /// A coefficient is cut into three pieces of 22 bits and an entry into two of 32, so that 1,024 products of pieces fit in a lane.
        #[target_feature(enable = $features)]
        pub fn add_products(terms: &[Term<u64>], rows: &[u64], sums: &mut [Triple], pieces: &mut Vec<Pieces>) {
            const LONGS: usize = WORDS / 2;
            for chunk in terms.chunks(1 << 10) {
                pieces.resize(chunk.len(), [0; 4]);
                for (pieces, term) in pieces.iter_mut().zip(chunk) {
                    let piece = |shift: u32| (term.coefficient >> shift) as u32 & 0x3f_ffff;
                    *pieces = [term.offset, piece(0), piece(22), piece(44)];
                }
                for (tile, sums) in sums.chunks_exact_mut(LONGS).enumerate() {
                    let (rows, mut parts) = (&rows[tile * LONGS..], [[zero(); 2]; 3]);
                    for [offset, pieces @ ..] in &*pieces {
                        let x = load(&rows[*offset as usize..*offset as usize + LONGS]);
                        let upper = shuffle::<0b1111_0101>(x);
                        for ([low, high], &piece) in parts.iter_mut().zip(pieces) {
                            *low = add_64(*low, mul_unsigned(x, splat(piece as i32)));
                            *high = add_64(*high, mul_unsigned(upper, splat(piece as i32)));
                        }
                    }
                    // SAFETY: the sizes are equal, and any bits make an array of integers.
                    let parts: [[[u64; LONGS]; 2]; 3] = unsafe { std::mem::transmute(parts) };
                    for (lane, sum) in sums.iter_mut().enumerate() {
                        let part = |i: usize, side: usize| u128::from(parts[i][side][lane]) << (22 * i);
                        let half = |side: usize| part(0, side) + part(1, side) + part(2, side);
                        sum.add(Triple { low: half(0), top: 0 });
                        sum.add(Triple { low: half(1) << 32, top: (half(1) >> 96) as u64 });
                    }
                }
            }
        }

        /// Minus the residues of `carries * 2^16 + sums`.
        #[inline]
        #[target_feature(enable = $features)]
        fn negated_halves(field: Narrow<i16>, carries: [$vector; 2], sums: [$vector; 2], out: &mut [i16]) {
            let mut reduced = [[0; WORDS]; 2];
            for side in 0..2 {
                let (high, low) = (lanes(carries[side]), lanes(sums[side]));
                for lane in 0..WORDS {
                    reduced[side][lane] = -field.join(high[lane], low[lane] as u32, field.radix);
                }
            }
            // Narrowing undoes the interleaving.
            let packed = narrow(load(&reduced[0]), load(&reduced[1]));
            // SAFETY: the sizes are equal, and any bits make an array of integers.
            out.copy_from_slice(&unsafe { std::mem::transmute::<$vector, [i16; HALVES]>(packed) });
        }

        /// The same as `word_tiles` for 16-bit scalars. Two rows are interleaved, and one instruction multiplies
        /// and adds both. There are fewer than 2^16 terms, so the carries cannot overflow.
        #[inline]
        #[target_feature(enable = $features)]
        fn half_tiles<'a, const R: usize>(
            field: Narrow<i16>,
            terms: &[Term<i16>],
            (mut rows, out): (&'a [i16], &'a mut [i16]),
        ) -> (&'a [i16], &'a mut [i16]) {
            let (pairs, odd) = terms.as_chunks::<2>();
            let last = odd.first().map(|&term| [term, Term { coefficient: 0, ..term }]);
            let mut tiles = out.chunks_exact_mut(R * HALVES);
            for out in &mut tiles {
                let (mut sums, mut carries) = ([[zero(); 2]; R], [[zero(); 2]; R]);
                for chunk in pairs.chunks(field.headroom / 2).chain([last.as_slice()]) {
                    for [first, second] in chunk {
                        let factors = splat(i32::from(second.coefficient) << 16 | i32::from(first.coefficient as u16));
                        let a = &rows[first.offset as usize..][..R * HALVES];
                        let b = &rows[second.offset as usize..][..R * HALVES];
                        for ([low, high], (a, b)) in
                            sums.iter_mut().zip(a.chunks_exact(HALVES).zip(b.chunks_exact(HALVES)))
                        {
                            let (a, b) = (load(a), load(b));
                            *low = add_32(*low, mul_pairs(interleave_low(a, b), factors));
                            *high = add_32(*high, mul_pairs(interleave_high(a, b), factors));
                        }
                    }
                    for (sum, carry) in sums.as_flattened_mut().iter_mut().zip(carries.as_flattened_mut()) {
                        *carry = add_32(*carry, shift_right_32::<16>(*sum));
                        *sum = and(*sum, splat(0xffff));
                    }
                }
                for ((sums, carries), out) in sums.into_iter().zip(carries).zip(out.chunks_exact_mut(HALVES)) {
                    negated_halves(field, carries, sums, out);
                }
                rows = rows.get(R * HALVES..).unwrap_or_default();
            }
            (rows, tiles.into_remainder())
        }
    };
}

mod avx2 {
    use super::{
        __m128i as Half, __m256i, _mm256_add_epi32 as add_32, _mm256_add_epi64 as add_64, _mm256_and_si256 as and,
        _mm256_andnot_si256 as and_not, _mm256_cvtepu32_epi64 as widen, _mm256_madd_epi16 as mul_pairs,
        _mm256_min_epu32 as min_32, _mm256_mul_epi32 as mul_even, _mm256_mul_epu32 as mul_unsigned,
        _mm256_or_si256 as or, _mm256_packs_epi32 as narrow, _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero,
        _mm256_shuffle_epi32 as shuffle, _mm256_slli_epi64 as shift_left_64, _mm256_srai_epi32 as shift_right_32,
        _mm256_srli_epi64 as shift_right_64, _mm256_sub_epi32 as sub_32, _mm256_unpackhi_epi16 as interleave_high,
        _mm256_unpacklo_epi16 as interleave_low, LaneSums, Narrow, Panel, Pieces, Rows, Term, Triple,
    };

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
}

mod avx512 {
    use super::{
        __m256i as Half, __m512i, _mm512_add_epi32 as add_32, _mm512_add_epi64 as add_64, _mm512_and_si512 as and,
        _mm512_andnot_si512 as and_not, _mm512_cvtepu32_epi64 as widen, _mm512_madd_epi16 as mul_pairs,
        _mm512_min_epu32 as min_32, _mm512_mul_epi32 as mul_even, _mm512_mul_epu32 as mul_unsigned,
        _mm512_or_si512 as or, _mm512_packs_epi32 as narrow, _mm512_set1_epi32 as splat, _mm512_setzero_si512 as zero,
        _mm512_shuffle_epi32 as shuffle, _mm512_slli_epi64 as shift_left_64, _mm512_srai_epi32 as shift_right_32,
        _mm512_srli_epi64 as shift_right_64, _mm512_sub_epi32 as sub_32, _mm512_unpackhi_epi16 as interleave_high,
        _mm512_unpacklo_epi16 as interleave_low, LaneSums, Narrow, Panel, Pieces, Rows, Term, Triple,
    };

    kernels!("avx512f,avx512bw", __m512i);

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
}
