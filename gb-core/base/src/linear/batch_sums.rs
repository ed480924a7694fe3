//! The accumulator for a [`Batch`]. The vectors are full of primes already, so each lane goes alone, and skips the rows
//! that it does not meet.

use super::batch::LaneSums;
use super::{Accumulator, Batch, Panel, Rows, Scalars, Term};
use crate::error::Result;

type Residues = <Batch as Scalars>::Scalar;

pub(super) struct BatchSums {
    batch: Batch,
    /// For each row, its multipliers that are not zero, each with its lane in place of an offset.
    multipliers: Vec<Term<Residues>>,
    stretches: Vec<std::ops::Range<u32>>,
    /// A row for each lane, with a spare sum at its end.
    sums: Rows<LaneSums>,
    /// For each lane, room for the terms of a panel, and for a value.
    terms: Vec<Vec<Term<Residues>>>,
    values: Vec<Residues>,
}

impl BatchSums {
    pub fn new(batch: Batch) -> Self {
        let (multipliers, stretches, terms, values) = Default::default();
        Self { batch, multipliers, stretches, sums: Rows::new(0), terms, values }
    }
}

impl Accumulator<Residues> for BatchSums {
    fn reset(&mut self, (rows, columns): (usize, usize), lanes: usize) -> Result<()> {
        self.multipliers.clear();
        self.stretches.clear();
        self.stretches.resize(rows, 0..0);
        self.terms.resize(lanes, Vec::new());
        self.values.resize(lanes, Residues::default());
        self.sums.reset(lanes, columns + 1)
    }

    fn lane_bytes(&self, (rows, columns): (usize, usize)) -> usize {
        rows * size_of::<Term<Residues>>() + columns * size_of::<LaneSums>()
    }

    fn assign(&mut self, row: usize, multipliers: &[Residues]) {
        let start = self.multipliers.len() as u32;
        for (&coefficient, lane) in multipliers.iter().zip(0..self.terms.len() as u32) {
            if !Batch::is_zero(coefficient) {
                self.multipliers.push(Term { offset: lane, coefficient });
            }
        }
        self.stretches[row] = start..self.multipliers.len() as u32;
    }

    fn add(&mut self, panel: &Panel<Residues>) {
        for (&slot, stretch) in panel.slots.iter().zip(&self.stretches[panel.first_row..]) {
            for &Term { offset: lane, coefficient } in &self.multipliers[stretch.start as usize..stretch.end as usize] {
                self.terms[lane as usize].push(Term { offset: slot * panel.stride as u32, coefficient });
            }
        }
        for (lane, terms) in self.terms.iter_mut().enumerate().filter(|(_, terms)| !terms.is_empty()) {
            self.batch.scatter_all(self.sums.row_mut(lane), terms, panel.columns, panel.coefficients);
            terms.clear();
        }
    }

    fn cancel(&mut self, column: usize, row: usize) -> bool {
        let mut values = std::mem::take(&mut self.values);
        self.negated(column, &mut values);
        self.assign(row, &values);
        self.values = values;
        !self.stretches[row].is_empty()
    }

    fn negated(&self, column: usize, out: &mut [Residues]) {
        (0..self.terms.len()).for_each(|lane| self.batch.negate(&self.sums.row(lane)[column], &mut out[lane]));
    }
}
