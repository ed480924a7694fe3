//! Reduces targets first by the matrix, a [`Tile`] at a time, and then each by those before it.
//! This wins where each row meets little of the matrix, and where only the rows that matter are
//! reduced.

use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;

use super::matrix::Matrix;
use super::tile::{HEIGHT, Meter, ROW_WORK, Tile};
use super::{NONE, Row};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::Scalars;
use gb_base::sorting::sort_by_key;
use gb_base::tuning;

/// The reduced rows, and the targets that they came from.
pub type Outcome<S> = (Vec<Row<S>>, Vec<u32>);

/// When to stop.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// How much work may be done at first, and how much more for each target.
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
    mut targets: &[u32],
    Allowance { credit, income, rank }: Allowance,
    monitor: &Monitor,
) -> Result<Option<Outcome<S::Scalar>>> {
    let meter = Meter { credit: (credit.min(isize::MAX as usize) as isize).into(), monitor };
    let row_bytes = size_of::<S::Sum>() * matrix.width().max(1);
    let height = (tuning::TILE_BYTES / row_bytes).clamp(2, HEIGHT);
    let (mut echelon, mut tiles) = (SparseEchelon::new(scalars, matrix, blocks), Vec::new());
    let (mut useful, mut entries, mut done, start) = (Vec::new(), 0, 0, monitor.steps());
    while !targets.is_empty() && useful.len() < rank {
        // With an income the first targets are a sample, so rounds start small.
        let wanted =
            targets.len().min(if income > 0 && targets.len() > height { done.max(1) } else { done.max(height) });
        let steps = (monitor.steps() - start) as usize / done.max(1) * wanted;
        let threads = monitor.parallelism(steps / 4);
        let round = wanted.min(tuning::TILES_PER_ROUND * threads * height);
        let share = round.div_ceil(threads);
        while tiles.len() < threads {
            tiles.push(Mutex::new(Tile::new(scalars, (matrix, blocks))));
        }
        monitor.hold(matrix.bytes() + threads * height * row_bytes + 2 * (4 + size_of::<S::Scalar>()) * entries)?;
        meter.credit.fetch_add((round * income) as isize, Relaxed);
        let shares = monitor.map(round.div_ceil(share), steps, &|job| {
            let (Ok(mut tile), mut rows) = (tiles[job].lock(), Vec::new()) else { return Ok(None) };
            for targets in targets[job * share..round.min((job + 1) * share)].chunks(height) {
                let Some(mut reduced) = tile.reduce(targets, &meter)? else { return Ok(None) };
                rows.append(&mut reduced);
            }
            Ok(Some(rows))
        })?;
        for share in shares {
            let Some(rows) = share else { return Ok(None) };
            for row in rows {
                let (target, known) = (row.target, echelon.found.len());
                if !echelon.insert(row, &meter)? {
                    return Ok(None);
                } else if let Some(row) = echelon.found.get(known) {
                    entries += row.columns.len();
                    useful.push(target);
                }
            }
        }
        (targets, done) = (&targets[round..], done + round);
    }
    drop(tiles);
    if !matrix.tails_only && matrix.earliest.is_none() {
        echelon.back_substitute(monitor)?;
    }
    sort_by_key(&mut echelon.found, |row| row.lead.into());
    Ok(Some((echelon.found, useful)))
}

/// The new rows so far, which have different leading columns.
struct SparseEchelon<'a, S: Scalars> {
    scalars: S,
    matrix: &'a Matrix,
    blocks: &'a [Vec<S::Scalar>],
    /// A dense row, with a bit for each column that has been touched.
    sums: Vec<S::Sum>,
    touched: Vec<u64>,
    found: Vec<Row<S::Scalar>>,
    /// For each column, the found row that leads there.
    found_at: Vec<u32>,
    /// Not yet paid for.
    work: usize,
}

impl<'a, S: Scalars> SparseEchelon<'a, S> {
    fn new(scalars: S, matrix: &'a Matrix, blocks: &'a [Vec<S::Scalar>]) -> Self {
        let (width, found) = (matrix.width(), Vec::new());
        let (sums, touched) = (vec![S::Sum::default(); width], vec![0; width.div_ceil(64)]);
        Self { scalars, matrix, blocks, sums, touched, found, found_at: vec![NONE; width], work: 0 }
    }

    /// Keeps what is left of a row that the matrix cannot reduce. Returns false on failure.
    fn insert(&mut self, mut row: Row<S::Scalar>, meter: &Meter) -> Result<bool> {
        if self.matrix.tails_only {
            self.found.push(Row { lead: row.target, ..row });
            return Ok(true);
        } else if self.is_reducible(&row) {
            let Some(reduced) = self.reduce(&row, meter)? else { return Ok(false) };
            row = reduced;
        }
        if !row.columns.is_empty() {
            debug_assert!(row.columns.is_sorted() && self.found_at[row.columns[0] as usize] == NONE);
            row.lead = row.columns.remove(0);
            let Some(inverse) = self.scalars.try_inverse(row.values.remove(0)) else { return Ok(false) };
            self.scalars.scale(&mut row.values, inverse);
            self.found_at[row.lead as usize] = self.found.len() as u32;
            self.found.push(row);
        }
        Ok(true)
    }

    fn is_reducible(&self, row: &Row<S::Scalar>) -> bool {
        row.columns.iter().any(|&column| self.found_at[column as usize] != NONE)
    }

    fn reduce(&mut self, row: &Row<S::Scalar>, meter: &Meter) -> Result<Option<Row<S::Scalar>>> {
        let Self { scalars, matrix, blocks, sums, touched, found, found_at, work } = self;
        let mut reduced = Row { target: row.target, lead: row.lead, ..Row::default() };
        *work += touched.len() / 4 + add(*scalars, (sums, touched), scalars.one(), row);
        for word in row.columns[0] as usize / 64..touched.len() {
            while let bits @ 1.. = touched[word] {
                let column = 64 * word + bits.trailing_zeros() as usize;
                touched[word] = bits & (bits - 1);
                let value = scalars.settle(std::mem::take(&mut sums[column]));
                if S::is_zero(value) {
                } else if matrix.may_reduce(column, row.target) {
                    // An earlier target could not use this reducer, and brought its column back.
                    let pivot = matrix.written_out::<S>(matrix.pivots[column], blocks);
                    *work += add(*scalars, (sums, touched), scalars.neg(value), &pivot);
                } else if let Some(other) = found.get(found_at[column] as usize) {
                    *work += add(*scalars, (sums, touched), scalars.neg(value), other);
                } else {
                    reduced.columns.push(column as u32);
                    reduced.values.push(value);
                }
            }
            if *work > Meter::DUE && !meter.pay(work)? {
                return Ok(None);
            }
        }
        Ok(meter.pay(work)?.then_some(reduced))
    }

    fn back_substitute(&mut self, monitor: &Monitor) -> Result<()> {
        let meter = Meter { credit: isize::MAX.into(), monitor };
        for lead in (0..self.matrix.width()).rev() {
            let index = self.found_at[lead] as usize;
            if self.found.get(index).is_some_and(|row| self.is_reducible(row)) {
                let row = std::mem::take(&mut self.found[index]);
                self.found[index] = self.reduce(&row, &meter)?.expect("this credit does not run out");
            }
        }
        Ok(())
    }
}

/// Adds a multiple of a row's entries to a dense row, and returns the work.
fn add<S: Scalars>(
    scalars: S,
    (sums, touched): (&mut [S::Sum], &mut [u64]),
    factor: S::Scalar,
    row: &Row<S::Scalar>,
) -> usize {
    scalars.scatter(sums, factor, &row.columns, &row.values);
    mark(touched, &row.columns);
    row.columns.len() / 2 + ROW_WORK
}

fn mark(touched: &mut [u64], columns: &[u32]) {
    // Neighbours share a word, so two halves go side by side and do not wait on each other's stores.
    let (low, high) = columns.split_at(columns.len() / 2);
    for (&a, &b) in low.iter().zip(high).chain(columns.last().zip(columns.last())) {
        touched[a as usize / 64] |= 1 << (a % 64);
        touched[b as usize / 64] |= 1 << (b % 64);
    }
}
