//! The kernels of [`WordSums`](super::WordSums), for any width of vector.
//!
//! A *patch* is `P` neighbouring positions by `R` vectors of lanes. Its sums stay in registers while every row of the
//! panel is added, and each multiplier that is loaded serves all of its positions.

/// A loop of up to four rounds, written out. If the compiler leaves one loop rolled, it keeps all the sums in memory.
macro_rules! each {
    ($index:ident < $count:ident, $body:block) => {
        each!($index < $count, $body, 0 1 2 3)
    };
    ($index:ident < $count:ident, $body:block, $($round:literal)*) => {
        $(if $round < $count {
            let $index: usize = $round;
            $body
        })*
    };
}
pub(super) use each;

/// Runs `$patches` on the positions that have columns, `$positions` at a time, and on the last few alone.
macro_rules! in_patches {
    ($patches:ident($all:ident, $panel:ident), $positions:literal) => {{
        /// So many are picked out in one go, with no branch to mispredict.
        const STRETCH: usize = 60;
        let (mut view, mut used, mut count) = (View::new($all, $panel), [Position::default(); 64], 0);
        let prefetcher = Prefetcher::new($panel);
        for (stretch, columns) in $panel.columns.chunks(STRETCH).enumerate() {
            for (index, &column) in columns.iter().enumerate() {
                used[count % 64] = Position { index: (stretch * STRETCH + index) as u32, column };
                count += usize::from(column != u32::MAX);
            }
            let patches = used[..count].as_chunks::<$positions>().0;
            for patch in patches {
                patch.iter().for_each(|position| prefetcher.pass(position.index as usize));
                $patches(&mut view, patch, $panel.coefficients);
            }
            let left = count % $positions;
            (0..left).for_each(|i| used[i] = used[count - left + i]);
            count = left;
        }
        used[..count].iter().for_each(|&position| $patches(&mut view, &[position], $panel.coefficients));
    }};
}
pub(super) use in_patches;

/// `$positions` is the most in a patch, for the registers that there are.
macro_rules! panels {
    ($features:literal, $vector:ty, $positions:literal) => {
        #[derive(Clone, Copy, Default)]
        struct Position {
            index: u32,
            column: u32,
        }

        /// What the patches of a panel share. Lanes are counted in vectors.
        struct View<'a> {
            constants: Constants,
            vectors: usize,
            /// The vectors from one row to the next.
            stride: usize,
            slots: &'a [u32],
            height: usize,
            multipliers: &'a [[i32; WORDS]],
            sums: &'a mut [[i32; WORDS]],
        }

        impl<'a> View<'a> {
            #[inline(always)]
            fn new<S>(all: &'a mut WordSums<S>, panel: &Panel<'a, S>) -> Self {
                let stride = all.sums.width() / WORDS;
                Self {
                    constants: all.constants,
                    vectors: all.lanes.div_ceil(WORDS),
                    stride,
                    slots: panel.slots,
                    height: panel.stride,
                    multipliers: &all.multipliers.all().as_chunks().0[panel.first_row * stride..],
                    sums: all.sums.all_mut().as_chunks_mut().0,
                }
            }

            #[inline(always)]
            fn stored<const R: usize>(&mut self, column: u32, first: usize) -> &mut [[i32; WORDS]; R] {
                self.sums[column as usize * self.stride + first..].first_chunk_mut().expect("the column has sums")
            }
        }

        #[target_feature(enable = $features)]
        pub fn add_words(all: &mut WordSums<i32>, panel: &Panel<i32>) {
            in_patches!(word_patches(all, panel), $positions);
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn word_patches<const P: usize>(view: &mut View, positions: &[Position; P], coefficients: &[i32]) {
            let mut first = 0;
            while first + 1 < view.vectors {
                first += word_patch::<P, 2>(view, positions, coefficients, first);
            }
            if first < view.vectors {
                word_patch::<P, 1>(view, positions, coefficients, first);
            }
        }

        /// Adds in `R` vectors from the `first`, and returns `R`. The instruction multiplies only the even lanes, so the odd
        /// ones have sums of their own.
        #[inline]
        #[target_feature(enable = $features)]
        fn word_patch<const P: usize, const R: usize>(
            view: &mut View,
            positions: &[Position; P],
            coefficients: &[i32],
            first: usize,
        ) -> usize {
            let Constants { prime, radix, inverse, headroom, final_headroom } = view.constants;
            let (radix, low_half) = (splat(radix), shift_right_64::<32>(splat(-1)));
            let (mut sums, mut factors) = ([[[zero(); 2]; R]; P], [coefficients; P]);
            each!(p < P, {
                factors[p] = &coefficients[positions[p].index as usize * view.height..][..view.height];
                let stored = view.stored::<R>(positions[p].column, first);
                each!(r < R, {
                    let x = load(&stored[r]);
                    sums[p][r] = [mul_even(x, radix), mul_even(odd_lanes(x), radix)];
                });
            });
            let (mut slots, mut row) = (view.slots, first);
            while let Some(chunk @ [_, ..]) = slots.split_off(..headroom.min(slots.len())) {
                for &slot in chunk {
                    let multipliers = &view.multipliers[row..row + R];
                    each!(p < P, {
                        let factor = splat(factors[p][slot as usize]);
                        each!(r < R, {
                            let (x, [even, odd]) = (load(&multipliers[r]), sums[p][r]);
                            sums[p][r] =
                                [add_64(even, mul_even(x, factor)), add_64(odd, mul_even(odd_lanes(x), factor))];
                        });
                    });
                    row += view.stride;
                }
                if slots.is_empty() && chunk.len() <= final_headroom {
                    break;
                }
                let folded = |sum: $vector| add_64(and(sum, low_half), mul_even(shift_right_64::<32>(sum), radix));
                each!(p < P, {
                    each!(r < R, { sums[p][r] = [folded(sums[p][r][0]), folded(sums[p][r][1])] });
                });
            }
            // This multiple of the prime has the same lower half, so what is left is the sum over `2^32`, in the upper.
            let reduced = |sum: $vector| sub_32(sum, mul_even(mul_even(sum, splat(inverse)), splat(prime)));
            each!(p < P, {
                let stored = view.stored::<R>(positions[p].column, first);
                each!(r < R, {
                    let [even, odd] = sums[p][r];
                    store(&mut stored[r], or(shift_right_64::<32>(reduced(even)), reduced(odd)));
                });
            });
            R
        }

        #[target_feature(enable = $features)]
        pub fn add_halves(all: &mut WordSums<i16>, panel: &Panel<i16>) {
            in_patches!(half_patches(all, panel), $positions);
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn half_patches<const P: usize>(view: &mut View, positions: &[Position; P], coefficients: &[i16]) {
            let mut first = 0;
            while first < view.vectors {
                first += match view.vectors - first {
                    1 => half_patch::<P, 1>(view, positions, coefficients, first),
                    2 => half_patch::<P, 2>(view, positions, coefficients, first),
                    3 => half_patch::<P, 3>(view, positions, coefficients, first),
                    _ => half_patch::<P, 4>(view, positions, coefficients, first),
                };
            }
        }

        /// The same for scalars of 16 bits. Two rows share a lane, and one instruction multiplies and adds both.
        #[inline]
        #[target_feature(enable = $features)]
        fn half_patch<const P: usize, const R: usize>(
            view: &mut View,
            positions: &[Position; P],
            coefficients: &[i16],
            first: usize,
        ) -> usize {
            let (radix, low_half) = (splat(view.constants.radix << 16), splat(0xffff));
            let (mut sums, mut factors) = ([[zero(); R]; P], [coefficients; P]);
            each!(p < P, {
                factors[p] = &coefficients[positions[p].index as usize * view.height..][..view.height];
                let stored = view.stored::<R>(positions[p].column, first);
                each!(r < R, { sums[p][r] = load(&stored[r]) });
            });
            let (mut slots, mut row) = (view.slots, first);
            while let Some(chunk @ [_, ..]) = slots.split_off(..(view.constants.headroom / 2 * 2).min(slots.len())) {
                let (pairs, last) = chunk.as_chunks::<2>();
                for &[slot, next] in pairs {
                    let (a, b) = (&view.multipliers[row..row + R], &view.multipliers[row + view.stride..][..R]);
                    each!(p < P, {
                        let factor = splat(
                            i32::from(factors[p][next as usize]) << 16 | i32::from(factors[p][slot as usize] as u16),
                        );
                        each!(r < R, {
                            let both = or(and(load(&a[r]), low_half), shift_left_32::<16>(load(&b[r])));
                            sums[p][r] = add_32(sums[p][r], mul_pairs(both, factor));
                        });
                    });
                    row += 2 * view.stride;
                }
                if let [slot] = *last {
                    let a = &view.multipliers[row..row + R];
                    each!(p < P, {
                        let factor = splat(i32::from(factors[p][slot as usize] as u16));
                        each!(r < R, { sums[p][r] = add_32(sums[p][r], mul_pairs(load(&a[r]), factor)) });
                    });
                }
                let folded = |sum: $vector| add_32(and(sum, low_half), mul_pairs(sum, radix));
                each!(p < P, {
                    each!(r < R, { sums[p][r] = folded(sums[p][r]) });
                });
            }
            each!(p < P, {
                let stored = view.stored::<R>(positions[p].column, first);
                each!(r < R, { store(&mut stored[r], sums[p][r]) });
            });
            R
        }
    };
}
pub(super) use panels;
