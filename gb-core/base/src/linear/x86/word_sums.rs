//! The accumulator for primes of up to 31 bits. Each sum is brought back to 32 bits before it is stored, which costs
//! no more than keeping it within 64 would, and halves the memory that a sweep goes through.

use super::{Level, avx2, avx512};
use crate::coefficient::integer::inverse_modulo_word;
use crate::error::Result;
use crate::linear::{Accumulator, LANES, Narrow, Panel, Rows};

pub struct WordSums<S> {
    level: Level,
    field: Narrow<S>,
    pub(super) lanes: usize,
    pub(super) multipliers: Rows<i32>,
    /// With scalars of 32 bits, these are the sums divided by `2^32`, as Montgomery's reduction leaves them.
    pub(super) sums: Rows<i32>,
    pub(super) constants: Constants,
}

#[derive(Clone, Copy)]
pub(super) struct Constants {
    pub prime: i32,
    /// These two are the field's.
    pub radix: i32,
    pub headroom: usize,
    /// `1 / prime` modulo `2^32`.
    pub inverse: i32,
    /// How many products can be added to a folded sum, for Montgomery's reduction to leave 32 bits.
    pub final_headroom: usize,
}

impl<S> WordSums<S> {
    pub fn new(level: Level, field: Narrow<S>) -> Self {
        let Narrow { prime, radix, headroom, .. } = field;
        let inverse = inverse_modulo_word(prime as u64) as i32;
        let final_headroom = field.headroom_beside(i64::from(prime) << 31);
        let constants = Constants { prime, radix, headroom, inverse, final_headroom };
        Self { level, field, lanes: 0, multipliers: Rows::new(0), sums: Rows::new(0), constants }
    }
}

macro_rules! accumulator {
    ($scalar:ty, $add:ident) => {
        impl Accumulator<$scalar> for WordSums<$scalar> {
            fn reset(&mut self, (rows, columns): (usize, usize), lanes: usize) -> Result<()> {
                self.lanes = lanes;
                self.multipliers.reset(rows, lanes)?;
                self.sums.reset(columns, lanes)
            }

            fn lane_bytes(&self, (rows, columns): (usize, usize)) -> usize {
                (rows + columns) * size_of::<i32>()
            }

            fn assign(&mut self, row: usize, multipliers: &[$scalar]) {
                self.multipliers.row_mut(row).iter_mut().zip(multipliers).for_each(|(own, &x)| *own = x.into());
            }

            fn add(&mut self, panel: &Panel<$scalar>) {
                // SAFETY: the level has the features that each function enables.
                unsafe { if self.level.avx512 { avx512::$add(self, panel) } else { avx2::$add(self, panel) } }
            }

            fn cancel(&mut self, column: usize, row: usize) -> bool {
                negate(self.level, self.field, self.sums.row(column), self.multipliers.row_mut(row))
            }

            fn negated(&self, column: usize, out: &mut [$scalar]) {
                for (sums, out) in self.sums.row(column).chunks(STRETCH).zip(out.chunks_mut(STRETCH)) {
                    let mut words = [0; STRETCH];
                    negate(self.level, self.field, sums, &mut words);
                    out.iter_mut().zip(words).for_each(|(out, word)| *out = word as $scalar);
                }
            }
        }
    };
}

/// So many lanes are negated on the stack.
const STRETCH: usize = 64;

accumulator!(i16, add_halves);
accumulator!(i32, add_words);

/// Writes minus the residues of the sums, and returns whether any is not zero.
fn negate<S: Copy>(level: Level, field: Narrow<S>, sums: &[i32], out: &mut [i32]) -> bool {
    let scale = if size_of::<S>() == 4 { field.radix } else { 1 };
    level.enable(
        #[inline(always)]
        || {
            let mut any = [0; LANES];
            for (sums, out) in sums.as_chunks::<LANES>().0.iter().zip(out.as_chunks_mut::<LANES>().0) {
                let sums = *sums;
                for lane in 0..LANES {
                    out[lane] = -field.join(sums[lane], 0, scale);
                    any[lane] |= out[lane];
                }
            }
            any != [0; LANES]
        },
    )
}
