//! Reduces many combinations of the targets at once, one in each SIMD lane.
//!
//! Every row has a multiplier for each lane. A target's is given. Going along the columns, the
//! rows met so far add up to some value there: the column's reducer takes the multiplier that
//! cancels it or, if there is no reducer, the value is part of the result.
//!
//! The rows of a group are added together, and ahead of need: as soon as one has its multiplier, for all the positions
//! up to the leading column of the next. So each sum is fetched once for the whole group, and the multipliers stay in the cache.

use std::ops::Range;
use std::sync::Mutex;

use super::NONE;
use super::matrix::{Group, Matrix, Target};
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Accumulator, Arithmetic, LANES, Panel, Rows, padded};

/// The accumulators of finished sweeps. Fresh memory would cost a page fault for every few columns.
#[derive(Default)]
pub struct Spare<S>(Mutex<Vec<Box<dyn Accumulator<S>>>>);

impl<S> Spare<S> {
    pub fn take(&self, arithmetic: impl Arithmetic<Scalar = S>) -> Box<dyn Accumulator<S>> {
        self.0.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_else(|| arithmetic.accumulator())
    }

    pub fn give_back(&self, accumulators: Vec<Box<dyn Accumulator<S>>>) {
        if let Ok(mut spare) = self.0.lock() {
            spare.extend(accumulators.into_iter().rev());
        }
    }
}

/// What goes in the lanes.
pub enum Lanes<'a> {
    /// The targets at these indices, one in each.
    Targets(&'a [u32]),
    /// This many random combinations of all the targets.
    Random(usize, Random),
}

impl Lanes<'_> {
    pub fn count(&self) -> usize {
        match self {
            Self::Targets(targets) => targets.len(),
            Self::Random(count, _) => *count,
        }
    }
}

/// One reduced row for each lane, on the `free` columns, which have no reducer.
pub fn sweep<A: Arithmetic>(
    arithmetic: A,
    (matrix, blocks): (&Matrix, &[Vec<A::Scalar>]),
    free: &[u32],
    (lanes, numbers): (&mut Lanes, &mut dyn Accumulator<A::Scalar>),
    monitor: &Monitor,
) -> Result<Rows<A::Scalar>> {
    let (count, one) = (lanes.count(), arithmetic.one());
    let mut values = vec![A::Scalar::default(); padded(count)];
    numbers.reset(matrix.size(), count)?;
    let mut sweep = Sweep::<A>::new((matrix, blocks), count, numbers, monitor);
    match lanes {
        Lanes::Targets(targets) => {
            for (lane, &index) in targets.iter().enumerate() {
                values[lane] = arithmetic.neg(one);
                sweep.start(matrix.targets[index as usize], &values, one);
                values[lane] = A::Scalar::default();
            }
        }
        Lanes::Random(_, random) => {
            for &target in &matrix.targets {
                values[..count].fill_with(|| arithmetic.random(random));
                sweep.start(target, &values, one);
            }
        }
    }
    matrix.targets.iter().for_each(|target| sweep.admit(target.row as usize, false));
    (0..matrix.groups.len()).try_for_each(|group| sweep.add_ahead(group))?;
    for (column, &row) in matrix.pivots.iter().enumerate().filter(|&(_, &row)| row != NONE) {
        let is_live = sweep.numbers.cancel(column, row as usize);
        sweep.admit(row as usize, is_live);
        sweep.add_ahead(matrix.row_groups[row as usize] as usize)?;
    }
    // A few columns are transposed at once, so that each row of the result is written a cache line at a time.
    let (mut result, mut columns) = (Rows::zeros(count, free.len())?, Rows::zeros(LANES, count)?);
    for (stretch, free) in free.chunks(LANES).enumerate() {
        free.iter().enumerate().for_each(|(i, &column)| numbers.negated(column as usize, columns.row_mut(i)));
        for lane in 0..count {
            let entries = &mut result.row_mut(lane)[stretch * LANES..][..free.len()];
            entries
                .iter_mut()
                .zip(columns.all()[lane..].iter().step_by(columns.width()))
                .for_each(|(entry, &x)| *entry = x);
        }
    }
    Ok(result)
}

struct Sweep<'a, A: Arithmetic> {
    matrix: &'a Matrix,
    blocks: &'a [Vec<A::Scalar>],
    monitor: &'a Monitor<'a>,
    lanes: usize,
    numbers: &'a mut dyn Accumulator<A::Scalar>,
    /// Each reducer's leading column.
    leads: Vec<u32>,
    groups: Vec<Progress>,
    /// Steps not yet charged.
    owed: usize,
}

/// How far a group has got. Its rows take their multipliers in order: first the targets, and then by leading column.
#[derive(Clone)]
struct Progress {
    /// The first row that has none yet.
    next_row: usize,
    /// The rows before it, but for those at either end whose multipliers are zero.
    live: Range<usize>,
    /// The first position that has not been added.
    position: usize,
}

impl<'a, A: Arithmetic> Sweep<'a, A> {
    fn new(
        (matrix, blocks): (&'a Matrix, &'a [Vec<A::Scalar>]),
        lanes: usize,
        numbers: &'a mut dyn Accumulator<A::Scalar>,
        monitor: &'a Monitor<'a>,
    ) -> Self {
        let unstarted = |group: &Group| Progress { next_row: group.first_row as usize, live: 0..0, position: 0 };
        let mut leads = vec![NONE; matrix.slots.len()];
        for (&row, column) in matrix.pivots.iter().zip(0..).filter(|&(&row, _)| row != NONE) {
            leads[row as usize] = column;
        }
        let groups = matrix.groups.iter().map(unstarted).collect();
        Self { matrix, blocks, monitor, lanes, numbers, leads, groups, owed: 0 }
    }

    /// Gives a target its multipliers, and adds its leading term.
    fn start(&mut self, Target { row, lead }: Target, multipliers: &[A::Scalar], one: A::Scalar) {
        let row = row as usize;
        self.numbers.assign(row, multipliers);
        self.numbers.add(&Panel { first_row: row, slots: &[0], coefficients: &[one], stride: 1, columns: &[lead] });
        self.admit(row, true);
    }

    /// Notes that a row has its multipliers. It is live unless they are all zero.
    fn admit(&mut self, row: usize, is_live: bool) {
        let Progress { next_row, live, .. } = &mut self.groups[self.matrix.row_groups[row] as usize];
        *next_row = (row + 1).max(*next_row);
        if is_live {
            *live = if Range::is_empty(live) { row..row + 1 } else { live.start.min(row)..live.end.max(row + 1) };
        }
    }

    /// Adds a group's rows at the positions where no further row of it can have a term.
    fn add_ahead(&mut self, index: usize) -> Result<()> {
        let (group, Progress { next_row, live, position }) = (self.matrix.groups[index], self.groups[index].clone());
        let mut columns = &self.matrix.columns_of(index)[position..];
        if next_row < (group.first_row + group.rows) as usize {
            let is_ready = |&&column: &&u32| column <= self.leads[next_row] || column == NONE;
            columns = &columns[..columns.iter().take_while(is_ready).count()];
        }
        self.groups[index].position += columns.len();
        self.owed += 2;
        let (height, mut position) = (group.height as usize, position);
        let (position_stride, stride) =
            if A::BY_ROWS { (1, self.matrix.columns_of(index).len()) } else { (height, height) };
        // In eighths of a step, for one position. The limits are read between stretches of about a millisecond.
        let cost = A::COST * (live.len() + 2) * (self.lanes + 32) / 16;
        while !columns.is_empty() && !live.is_empty() {
            let count = if columns.len() * cost < 1 << 20 { columns.len() } else { (1 << 19) / cost + 1 };
            self.numbers.add(&Panel {
                first_row: live.start,
                slots: &self.matrix.slots[live.clone()],
                coefficients: &self.blocks[group.block as usize][position * position_stride..],
                stride,
                columns: &columns[..count],
            });
            (columns, position) = (&columns[count..], position + count);
            self.owed += count * cost / 8;
            if self.owed > 1 << 12 {
                self.monitor.charge(std::mem::take(&mut self.owed))?;
            }
        }
        Ok(())
    }
}
