//! Reduces one row at a time, touching only the entries that it meets. This wins where each row
//! meets little of the matrix, and where only the rows that matter are reduced.

use super::matrix::{Matrix, Target};
use super::{NONE, Row};
use crate::control::Monitor;
use crate::engine::linear::{Scalars, Sums};
use crate::error::Result;
use crate::sorting::sort_by_key;

/// The reduced rows, and the targets that they came from.
pub type Outcome<S> = (Vec<Row<S>>, Vec<u32>);

/// When to stop.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// How many entries may be touched at first, and how many more for each target.
    pub credit: usize,
    pub income: usize,
    /// A bound on the rank.
    pub rank: usize,
}

impl Allowance {
    pub const UNLIMITED: Self = Self { credit: usize::MAX, income: 0, rank: usize::MAX };
}

/// Reduces the targets at these indices. Gives `None` if the credit runs out, or a leading
/// coefficient has no inverse, which takes an unlucky prime in a batch.
pub fn reduce<S: Scalars>(
    scalars: S,
    (matrix, blocks): (&Matrix, &[Vec<S::Scalar>]),
    targets: &[u32],
    Allowance { mut credit, income, rank }: Allowance,
    monitor: &Monitor,
) -> Result<Option<Outcome<S::Scalar>>> {
    let (sums, found_at) = (Sums::new(matrix.width()), vec![NONE; matrix.width()]);
    let mut reducer = Reducer { scalars, matrix, blocks, sums, found: Vec::new(), found_at, work: 0, monitor };
    let (mut useful, mut entries) = (Vec::new(), matrix.width());
    for &index in targets {
        if useful.len() == rank {
            break;
        }
        credit = credit.saturating_add(income);
        let Target { row, lead } = matrix.targets[index as usize];
        reducer.add_row(row, scalars.one());
        scalars.scatter(&mut reducer.sums, scalars.one(), &[lead], &[scalars.one()], 1);
        let Some(mut row) = reducer.drain(if lead == NONE { 0 } else { lead }, index, &mut credit)? else {
            return Ok(None);
        };
        entries += row.columns.len();
        monitor.hold(matrix.bytes() + 2 * (4 + size_of::<S::Scalar>()) * entries)?;
        if matrix.tails_only {
            row.lead = index;
        } else if row.columns.is_empty() {
            continue;
        } else {
            row.lead = row.columns.remove(0);
            let Some(inverse) = scalars.try_inverse(row.values.remove(0)) else { return Ok(None) };
            row.values.iter_mut().for_each(|value| *value = scalars.mul(*value, inverse));
            reducer.found_at[row.lead as usize] = reducer.found.len() as u32;
        }
        reducer.found.push(row);
        useful.push(index);
    }
    if !matrix.tails_only && matrix.earliest.is_none() {
        reducer.back_substitute()?;
    }
    sort_by_key(&mut reducer.found, |row| row.lead.into());
    Ok(Some((reducer.found, useful)))
}

struct Reducer<'a, S: Scalars> {
    scalars: S,
    matrix: &'a Matrix,
    blocks: &'a [Vec<S::Scalar>],
    sums: Sums<S::Sum>,
    found: Vec<Row<S::Scalar>>,
    /// For each column, the found row that leads there.
    found_at: Vec<u32>,
    /// Entries touched and not yet paid for.
    work: usize,
    monitor: &'a Monitor<'a>,
}

impl<S: Scalars> Reducer<'_, S> {
    #[inline]
    fn add_row(&mut self, row: u32, factor: S::Scalar) {
        let (columns, values, stride) = self.matrix.row::<S>(row, self.blocks);
        self.work += columns.len() + 16;
        self.scalars.scatter(&mut self.sums, factor, columns, values, stride);
    }

    fn add_found(&mut self, index: u32, factor: S::Scalar) {
        let row = &self.found[index as usize];
        self.work += row.columns.len() + 16;
        self.scalars.scatter(&mut self.sums, factor, &row.columns, &row.values, 1);
    }

    /// Whether the credit covers the work so far.
    fn pay(&mut self, credit: &mut usize) -> Result<bool> {
        let work = std::mem::take(&mut self.work);
        self.monitor.charge(work / 2)?;
        Ok(credit.checked_sub(work).map(|left| *credit = left).is_some())
    }

    /// Reduces what has been added, none of it before `first`, and leaves the sums zero.
    fn drain(&mut self, first: u32, target: u32, credit: &mut usize) -> Result<Option<Row<S::Scalar>>> {
        let mut row = Row { target, ..Row::default() };
        self.work += self.sums.touched.len() / 4;
        for word in first as usize / 64..self.sums.touched.len() {
            while let bits @ 1.. = self.sums.touched[word] {
                let column = 64 * word + bits.trailing_zeros() as usize;
                self.sums.touched[word] = bits & (bits - 1);
                let value = self.scalars.settle(std::mem::take(&mut self.sums.values[column]));
                let is_allowed = self.matrix.earliest.as_ref().is_none_or(|earliest| earliest[column] <= target);
                match (if is_allowed { self.matrix.pivots[column] } else { NONE }, self.found_at[column]) {
                    _ if S::is_zero(value) => {}
                    (NONE, NONE) => {
                        row.columns.push(column as u32);
                        row.values.push(value);
                    }
                    (NONE, found) => self.add_found(found, self.scalars.neg(value)),
                    (pivot, _) => self.add_row(pivot, self.scalars.neg(value)),
                }
                if self.work > 1 << 13 && !self.pay(credit)? {
                    return Ok(None);
                }
            }
        }
        Ok(self.pay(credit)?.then_some(row))
    }

    fn back_substitute(&mut self) -> Result<()> {
        for lead in (0..self.matrix.width()).rev() {
            let index = self.found_at[lead];
            let is_reducible = |row: &Row<_>| row.columns.iter().any(|&column| self.found_at[column as usize] != NONE);
            if self.found.get(index as usize).is_some_and(is_reducible) {
                self.add_found(index, self.scalars.one());
                let tail = self.drain(lead as u32, NONE, &mut { usize::MAX })?.unwrap_or_default();
                self.found[index as usize] = Row { lead: lead as u32, ..tail };
            }
        }
        Ok(())
    }
}
