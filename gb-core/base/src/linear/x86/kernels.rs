//! The kernels for any width of vector.
//!
//! A tile of the output stays in registers while every term is added to it, so the inner loop has
//! no stores and no gathers. Loads go through bounds-checked slices.

/// They are written in the short names that each module gives its intrinsics.
macro_rules! kernels {
    ($features:literal, $vector:ty) => {
        const WORDS: usize = size_of::<$vector>() / 4;
        const HALVES: usize = 2 * WORDS;

        #[inline]
        #[target_feature(enable = $features)]
        pub(super) fn load<S>(lanes: &[S]) -> $vector {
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
        pub(super) fn store<S>(sums: &mut [S], vector: $vector) {
            assert!(size_of_val(sums) == size_of::<$vector>());
            // SAFETY: the slice is as long as a vector, and is only ever of integers, which any bits make.
            unsafe { sums.as_mut_ptr().cast::<$vector>().write_unaligned(vector) }
        }

        /// Brings the odd lanes of 32 bits to the even places.
        #[inline]
        #[target_feature(enable = $features)]
        fn odd_lanes(vector: $vector) -> $vector {
            shuffle::<0b1111_0101>(vector)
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

        /// The same for several rows that share their columns. Those out of range go to the last sum.
        #[target_feature(enable = $features)]
        pub fn scatter_batches(
            primes: [u32; 8],
            sums: &mut [LaneSums],
            terms: &[Term<[u32; 8]>],
            columns: &[u32],
            values: &[[u32; 8]],
        ) {
            let (patches, rest) = columns.as_chunks::<4>();
            for (index, patch) in patches.iter().enumerate() {
                batch_patch(&primes, sums, terms, patch, &values[4 * index..]);
            }
            for (&column, position) in rest.iter().zip(4 * patches.len()..) {
                batch_patch(&primes, sums, terms, &[column], &values[position..]);
            }
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn batch_patch<const P: usize>(
            primes: &[u32; 8],
            all: &mut [LaneSums],
            terms: &[Term<[u32; 8]>],
            columns: &[u32; P],
            values: &[[u32; 8]],
        ) {
            const LONGS: usize = WORDS / 2;
            let last = all.len() - 1;
            for part in (0..8).step_by(LONGS) {
                let (bound, mut sums) = (shift_left_64::<32>(widened(&primes[part..][..LONGS])), [zero(); P]);
                each!(p < P, { sums[p] = load(&all[last.min(columns[p] as usize)].0[part..][..LONGS]) });
                for (index, term) in terms.iter().enumerate() {
                    let (row, factor) = (
                        &values[term.offset as usize..term.offset as usize + P],
                        widened(&term.coefficient[part..][..LONGS]),
                    );
                    each!(p < P, {
                        sums[p] = add_64(sums[p], mul_unsigned(widened(&row[p][part..][..LONGS]), factor))
                    });
                    // Four products are less than the bound.
                    if index % 4 == 3 {
                        each!(p < P, { sums[p] = min_32(sums[p], sub_32(sums[p], bound)) });
                    }
                }
                each!(p < P, {
                    store(
                        &mut all[last.min(columns[p] as usize)].0[part..][..LONGS],
                        min_32(sums[p], sub_32(sums[p], bound)),
                    );
                });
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
                            *odd = add_64(*odd, mul_even(odd_lanes(x), factor));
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

        #[target_feature(enable = $features)]
        pub fn weighted_sum(weights: &[u32], rows: &[[u32; STRIP]]) -> [u64; STRIP] {
            const R: usize = STRIP / WORDS;
            let (mut sums, mut out) = ([[zero(); 2]; R], [0; STRIP]);
            for (&weight, row) in weights.iter().zip(rows) {
                each!(r < R, {
                    let (x, weight, [even, odd]) = (load(&row[r * WORDS..][..WORDS]), splat(weight as i32), sums[r]);
                    sums[r] = [add_64(even, mul_unsigned(x, weight)), add_64(odd, mul_unsigned(odd_lanes(x), weight))];
                });
            }
            each!(r < R, {
                let mut sides = [[0; WORDS / 2]; 2];
                store(&mut sides[0], sums[r][0]);
                store(&mut sides[1], sums[r][1]);
                (0..WORDS).for_each(|lane| out[r * WORDS + lane] = sides[lane % 2][lane / 2]);
            });
            out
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
                        let upper = odd_lanes(x);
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

pub(super) use kernels;
