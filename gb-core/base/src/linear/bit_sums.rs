//! The accumulator for the field of two elements. A lane is a bit, and adding is exclusive or.

use super::{Accumulator, Kernel, Panel};
use crate::error::Result;

/// The lanes of one vector.
type Bits = [u32; 8];
const LANES: usize = 256;

/// The sums and multipliers of each vector of lanes.
pub(super) struct BitSums {
    kernel: Kernel,
    layers: Vec<Layer>,
}

#[derive(Clone, Default)]
struct Layer {
    multipliers: Vec<Bits>,
    sums: Vec<Bits>,
}

impl BitSums {
    pub fn new(kernel: Kernel) -> Self {
        Self { kernel, layers: Vec::new() }
    }
}

impl<S: Copy + Into<i32> + From<bool>> Accumulator<S> for BitSums {
    fn reset(&mut self, (rows, columns): (usize, usize), lanes: usize) -> Result<()> {
        self.layers.resize(lanes.div_ceil(LANES), Layer::default());
        for Layer { multipliers, sums } in &mut self.layers {
            for (bits, length) in [(multipliers, rows), (sums, columns)] {
                bits.clear();
                bits.resize(length, Bits::default());
            }
        }
        Ok(())
    }

    fn lane_bytes(&self, (rows, columns): (usize, usize)) -> usize {
        (rows + columns).div_ceil(8)
    }

    fn assign(&mut self, row: usize, multipliers: &[S]) {
        for (layer, multipliers) in self.layers.iter_mut().zip(multipliers.chunks(LANES)) {
            for (word, multipliers) in layer.multipliers[row].iter_mut().zip(multipliers.chunks(32)) {
                *word = multipliers.iter().rev().fold(0, |bits, &x| bits << 1 | u32::from(x.into() != 0));
            }
        }
    }

    fn add(&mut self, panel: &Panel<S>) {
        for Layer { multipliers, sums } in &mut self.layers {
            let multipliers = &multipliers[panel.first_row..][..panel.slots.len()];
            self.kernel.enable(
                #[inline(always)]
                || {
                    for (_, column, coefficients) in panel.positions() {
                        let mut sum = sums[column];
                        for (&slot, bits) in panel.slots.iter().zip(multipliers) {
                            let mask = -(coefficients[slot as usize].into() & 1) as u32;
                            sum = std::array::from_fn(|i| sum[i] ^ bits[i] & mask);
                        }
                        sums[column] = sum;
                    }
                },
            );
        }
    }

    fn cancel(&mut self, column: usize, row: usize) -> bool {
        self.layers.iter_mut().for_each(|layer| layer.multipliers[row] = layer.sums[column]);
        self.layers.iter().any(|layer| layer.sums[column] != Bits::default())
    }

    fn negated(&self, column: usize, out: &mut [S]) {
        for (out, word) in out.chunks_mut(32).zip(self.layers.iter().flat_map(|layer| layer.sums[column])) {
            out.iter_mut().enumerate().for_each(|(bit, out)| *out = S::from(word >> bit & 1 == 1));
        }
    }
}
