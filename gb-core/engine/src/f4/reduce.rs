//! The linear algebra of one step: chooses between the sparse and the SIMD method, and runs it.
//!
//! Most targets reduce to zero. Random combinations of them span the same space as soon as there
//! are a few more than its dimension (Monagan and Pearce, "A compact parallel implementation of
//! F4", 2015), so the work follows the number of new elements, not of pairs.

use super::crew::{Site, Spare};
use super::matrix::Matrix;
use super::schedule::{Round, Schedule, crew_size};
use super::sparse::{self, Allowance};
use super::sweep::{Lanes, sweep};
use super::{NONE, Row, tile};
use gb_base::coefficient::Random;
use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Echelon};
use gb_base::sorting::sort_by_key;
use gb_base::tuning;

/// What is known beforehand of the number of new rows.
#[derive(Clone, Copy)]
pub enum Rank {
    About(usize),
    /// A proved bound, which is likely to be reached.
    AtMost(usize),
}

impl Rank {
    pub fn bound(self) -> usize {
        if let Self::AtMost(bound) = self { bound } else { usize::MAX }
    }
}

pub struct Reduced<S> {
    /// By increasing `lead`.
    pub rows: Vec<Row<S>>,
    /// Targets that are enough to give those rows, if the method finds that out.
    pub useful: Option<Vec<u32>>,
    pub certainty: Certainty,
}

pub struct Reduction<'a, A: Arithmetic> {
    pub arithmetic: A,
    pub matrix: &'a Matrix,
    pub blocks: &'a [Vec<A::Scalar>],
    pub spare: &'a Spare<A::Scalar>,
    pub monitor: &'a Monitor<'a>,
}

impl<A: Arithmetic> Reduction<'_, A> {
    /// An `exhaustive` reduction uses no random combinations.
    pub fn run(&self, rank: Rank, exhaustive: bool, random: &mut Random) -> Result<Reduced<A::Scalar>> {
        let targets = self.matrix.targets.len().max(1);
        if self.matrix.is_dense() && !self.matrix.tails_only {
            return self.sweeps(rank, exhaustive, random);
        }
        // The sparse method goes on while it looks cheaper than sweeps. It takes the targets in a
        // scattered order, so that the first few are a fair sample.
        let (Rank::About(expected) | Rank::AtMost(expected)) = rank;
        let cost = sweeps_cost(self.matrix, expected.min(targets) * size_of::<A::Scalar>());
        let allowance = Allowance {
            credit: tuning::SPARSE_CREDIT + cost / tuning::SPARSE_SAMPLE,
            income: cost / targets,
            rank: rank.bound(),
        };
        match sparse::reduce(
            self.arithmetic,
            (self.matrix, self.blocks),
            &scattered(self.matrix.targets.len()),
            allowance,
            self.monitor,
        )? {
            Some((rows, useful)) => Ok(Reduced { rows, useful: Some(useful), certainty: Certainty::Proved }),
            None => self.sweeps(rank, exhaustive, random),
        }
    }

    /// Reduces targets that go in turn, unless that costs more than a step by pairs would. Giving
    /// up would waste the `invested` steps, so a matrix that is small beside those is let through.
    pub fn in_turn(&self, invested: usize) -> Result<Option<Reduced<A::Scalar>>> {
        let suits_sweeps = self.matrix.is_dense() && self.matrix.targets.len() > tile::HEIGHT;
        if suits_sweeps && tuning::INVESTED_PER_DENSE_ENTRY * self.matrix.area > invested {
            return Ok(None);
        }
        let cost = sweeps_cost(self.matrix, self.matrix.targets.len() * size_of::<A::Scalar>());
        self.in_turn_within(Allowance {
            credit: (tuning::GROWTH_BY_PAIRS * cost).max(invested / 2),
            ..Allowance::UNLIMITED
        })
    }

    pub fn in_turn_within(&self, allowance: Allowance) -> Result<Option<Reduced<A::Scalar>>> {
        let targets: Vec<u32> = (0..self.matrix.targets.len() as u32).collect();
        let outcome = sparse::reduce(self.arithmetic, (self.matrix, self.blocks), &targets, allowance, self.monitor)?;
        Ok(outcome.map(|(rows, useful)| Reduced { rows, useful: Some(useful), certainty: Certainty::Proved }))
    }

    /// Whether one random combination of the targets reduces to zero by the matrix and these rows, which are in reduced
    /// echelon form. In a batch each prime gives a test of its own.
    pub fn is_spanned_by(&self, rows: &[Row<A::Scalar>], random: &mut Random) -> Result<bool> {
        let Self { arithmetic, matrix, blocks, spare, monitor } = *self;
        let (free, mut accumulators) = (matrix.free_columns(), vec![spare.take(arithmetic)]);
        monitor.hold(matrix.bytes() + accumulators[0].lane_bytes(matrix.size()))?;
        let site = Site { arithmetic, matrix, blocks, monitor };
        let swept = sweep(site, &free, &mut Lanes::Random(1, random.fork()), &mut accumulators)?;
        spare.give_back(accumulators);
        let mut sums = vec![A::Sum::default(); matrix.width()];
        arithmetic.scatter(&mut sums, arithmetic.one(), &free, swept.row(0));
        for row in rows {
            monitor.charge(row.columns.len() / 4)?;
            let multiple = arithmetic.settle(std::mem::take(&mut sums[row.lead as usize]));
            arithmetic.scatter(&mut sums, arithmetic.neg(multiple), &row.columns, &row.values);
        }
        Ok(free.iter().all(|&column| A::is_zero(arithmetic.settle(sums[column as usize]))))
    }

    fn sweeps(&self, rank: Rank, exhaustive: bool, random: &mut Random) -> Result<Reduced<A::Scalar>> {
        self.sweep_targets(
            &(0..self.matrix.targets.len() as u32).collect::<Vec<_>>(),
            rank,
            (!exhaustive).then_some(random),
        )
    }

    /// With `random`, the targets are all of the matrix's, and may be combined.
    pub fn sweep_targets(
        &self,
        targets: &[u32],
        rank: Rank,
        mut random: Option<&mut Random>,
    ) -> Result<Reduced<A::Scalar>> {
        let Self { arithmetic, matrix, blocks, spare, monitor } = *self;
        let free = matrix.free_columns();
        let (steps_each, mut accumulators) = (matrix.area / 2, vec![spare.take(arithmetic)]);
        let schedule = Schedule::new(
            (matrix, targets.len()),
            rank,
            random.is_none(),
            arithmetic.bits(),
            arithmetic.lanes_at_once(),
            free.len(),
        );
        let lane_bytes = accumulators[0].lane_bytes(matrix.size()) + 2 * size_of::<A::Scalar>() * free.len();
        let (mut echelon, mut done, mut rows) = (Echelon::new(arithmetic, free.len()), 0, Vec::new());
        let threads = monitor.parallelism(steps_each);
        while let Some(Round { sweeps, lanes }) = schedule.next(done, echelon.pivots.len(), threads) {
            // In a batch each lane goes alone, so there the lanes are enough to share out.
            let crew = if A::BY_ROWS { 1 } else { crew_size(matrix, threads / sweeps) };
            if crew > 1 {
                monitor.choose(Method::SharedSweep, "the new rows are too few to keep every thread busy");
            }
            let batch: Vec<Lanes> = match random.as_mut().filter(|_| !schedule.is_exhaustive) {
                None => targets[done..].chunks(lanes).take(sweeps).map(Lanes::Targets).collect(),
                Some(random) => (0..sweeps).map(|_| Lanes::Random(lanes, random.fork())).collect(),
            };
            accumulators.resize_with((crew * batch.len()).max(accumulators.len()), || spare.take(arithmetic));
            monitor.hold(matrix.bytes() + 2 * echelon.rows.bytes() + crew * batch.len() * lanes * lane_bytes)?;
            let site = Site { arithmetic, matrix, blocks, monitor };
            let jobs = batch.into_iter().zip(accumulators.chunks_mut(crew));
            let swept = monitor.map_mut(jobs, steps_each, &|(lanes, members)| sweep(site, &free, lanes, members))?;
            for swept in swept {
                let (first, lanes) = (echelon.rows.len(), (0..swept.len()).map(|lane| swept.row(lane)));
                if matrix.tails_only {
                    rows.extend(
                        lanes.zip(&targets[done..]).map(|(tail, &target)| sparse_row::<A>(target, &free, tail)),
                    );
                } else {
                    lanes
                        .filter(|row| row.iter().any(|&x| !A::is_zero(x)))
                        .try_for_each(|row| echelon.rows.push(row))?;
                    echelon.absorb(first, monitor)?;
                }
                done += swept.len();
            }
        }

        spare.give_back(accumulators);
        // In a batch, an unlucky prime can leave a leading entry with no inverse. That row is then zero, and is missed.
        let found = echelon.pivots.iter().filter(|&&(row, column)| !A::is_zero(echelon.rows.row(row)[column]));
        rows.extend(found.map(|&(row, column)| {
            sparse_row::<A>(free[column], &free[column + 1..], &echelon.rows.row(row)[column + 1..])
        }));
        sort_by_key(&mut rows, |row| row.lead.into());
        let certainty = if schedule.is_exhaustive || rows.len() == schedule.full_rank {
            Certainty::Proved
        } else {
            Certainty::Probable
        };
        Ok(Reduced { rows, useful: None, certainty })
    }
}

/// `0..count` in an order that spreads out from the start. The stride is a prime, so each comes once.
fn scattered(count: usize) -> Vec<u32> {
    const PRIME_STRIDE: u64 = 2_654_435_761;
    (0..count).map(|i| ((i + count / 2) as u64 * PRIME_STRIDE % count as u64) as u32).collect()
}

/// What sweeps would cost with this many bytes of lanes, in entries of the sparse method. Each vector of lanes is
/// multiplied by each entry, added to a sum at each position of a group, and reduced at each column.
fn sweeps_cost(matrix: &Matrix, lane_bytes: usize) -> usize {
    let vectors = 1 + lane_bytes / tuning::BYTES_IN_A_VECTOR;
    let adding = tuning::COST_OF_ADDING * matrix.columns.len();
    let settling = tuning::COST_OF_SETTLING * matrix.width();
    vectors * (matrix.area / tuning::PRODUCTS_PER_ENTRY + adding + settling) + tuning::COST_OF_A_COLUMN * matrix.width()
}

fn sparse_row<A: Arithmetic>(lead: u32, columns: &[u32], dense: &[A::Scalar]) -> Row<A::Scalar> {
    let room = dense.iter().filter(|&&x| !A::is_zero(x)).count() + 1;
    let mut row = Row { target: NONE, lead, columns: vec![0; room], values: vec![A::Scalar::default(); room] };
    let mut length = 0;
    for (&column, &value) in columns.iter().zip(dense) {
        (row.columns[length], row.values[length]) = (column, value);
        length += usize::from(!A::is_zero(value));
    }
    row.columns.truncate(length);
    row.values.truncate(length);
    row
}
