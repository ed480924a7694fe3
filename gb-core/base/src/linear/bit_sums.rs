//! The accumulator for the field of two elements. A lane is a bit, and adding is exclusive or.

use super::{Accumulator, Panel};
use crate::error::Result;

/// So many lanes share a number.
const LANES: usize = u128::BITS as usize;

/// The sums and multipliers of each 128 lanes.
#[derive(Default)]
pub(super) struct BitSums(Vec<Layer>);

#[derive(Clone, Default)]
struct Layer {
    multipliers: Vec<u128>,
    sums: Vec<u128>,
}

impl<S: Copy + Into<i64> + From<bool>> Accumulator<S> for BitSums {
    fn reset(&mut self, (rows, columns): (usize, usize), lanes: usize) -> Result<()> {
        self.0.resize(lanes.div_ceil(LANES), Layer::default());
        for Layer { multipliers, sums } in &mut self.0 {
            for (bits, length) in [(multipliers, rows), (sums, columns)] {
                bits.clear();
                bits.resize(length, 0);
            }
        }
        Ok(())
    }

    fn lane_bytes(&self, (rows, columns): (usize, usize)) -> usize {
        (rows + columns).div_ceil(8)
    }

    fn lanes_at_once(&self) -> usize {
        LANES
    }

    fn assign(&mut self, row: usize, multipliers: &[S]) {
        for (layer, multipliers) in self.0.iter_mut().zip(multipliers.chunks(LANES)) {
            layer.multipliers[row] = multipliers.iter().rev().fold(0, |bits, &x| bits << 1 | u128::from(x.into() != 0));
        }
    }

    fn add(&mut self, panel: &Panel<S>) {
        for Layer { multipliers, sums } in &mut self.0 {
            let multipliers = &multipliers[panel.first_row..][..panel.slots.len()];
            for (column, coefficients) in panel.positions() {
                let product = |(&slot, &bits): (&u32, &u128)| {
                    bits & i128::from(-(coefficients[slot as usize].into() & 1)) as u128
                };
                sums[column] =
                    panel.slots.iter().zip(multipliers).map(product).fold(sums[column], |sum, bits| sum ^ bits);
            }
        }
    }

    fn cancel(&mut self, column: usize, row: usize) -> bool {
        self.0.iter_mut().for_each(|layer| layer.multipliers[row] = layer.sums[column]);
        self.0.iter().any(|layer| layer.sums[column] != 0)
    }

    fn negated(&self, column: usize, out: &mut [S]) {
        for (layer, out) in self.0.iter().zip(out.chunks_mut(LANES)) {
            out.iter_mut().enumerate().for_each(|(lane, out)| *out = S::from(layer.sums[column] >> lane & 1 == 1));
        }
    }
}
