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
use super::matrix::Matrix;
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Panel, Rows, Scalars};

/// The multipliers and sums of finished sweeps. Fresh memory would cost a page fault for every few columns.
pub type Spare<A> = Mutex<Vec<(Rows<<A as Scalars>::Scalar>, Rows<<A as Scalars>::Sum>)>>;

/// What goes in the lanes.
#[derive(Clone)]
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
    (lanes, spare): (Lanes, &Spare<A>),
    monitor: &Monitor,
) -> Result<Rows<A::Scalar>> {
    let mut sweep = Sweep::new(arithmetic, (matrix, blocks), lanes.count(), spare, monitor)?;
    match lanes {
        Lanes::Targets(targets) => {
            for (lane, &index) in targets.iter().enumerate() {
                sweep.multipliers.row_mut(matrix.targets[index as usize].row as usize)[lane] =
                    arithmetic.neg(arithmetic.one());
            }
        }
        Lanes::Random(count, mut random) => {
            for target in &matrix.targets {
                sweep.multipliers.row_mut(target.row as usize)[..count].fill_with(|| arithmetic.random(&mut random));
            }
        }
    }
    for target in &matrix.targets {
        sweep.add_leading_term(target.row as usize, target.lead);
        sweep.admit(target.row as usize);
    }
    (0..matrix.groups.len()).try_for_each(|group| sweep.add_ahead(group))?;
    for (column, &row) in matrix.pivots.iter().enumerate().filter(|&(_, &row)| row != NONE) {
        arithmetic.negate_sums(sweep.sums.row(column), sweep.multipliers.row_mut(row as usize));
        sweep.admit(row as usize);
        sweep.add_ahead(matrix.row_groups[row as usize] as usize)?;
    }
    let (mut result, mut value) =
        (Rows::zeros(sweep.lanes, free.len())?, vec![A::Scalar::default(); sweep.multipliers.width()]);
    for (index, &column) in free.iter().enumerate() {
        arithmetic.negate_sums(sweep.sums.row(column as usize), &mut value);
        (0..sweep.lanes).for_each(|lane| result.row_mut(lane)[index] = value[lane]);
    }
    if let Ok(mut spare) = spare.lock() {
        spare.push((sweep.multipliers, sweep.sums));
    }
    Ok(result)
}

struct Sweep<'a, A: Arithmetic> {
    arithmetic: A,
    matrix: &'a Matrix,
    blocks: &'a [Vec<A::Scalar>],
    monitor: &'a Monitor<'a>,
    lanes: usize,
    /// For each row.
    multipliers: Rows<A::Scalar>,
    leads: Vec<u32>,
    /// For each column.
    sums: Rows<A::Sum>,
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
        arithmetic: A,
        (matrix, blocks): (&'a Matrix, &'a [Vec<A::Scalar>]),
        lanes: usize,
        spare: &Spare<A>,
        monitor: &'a Monitor<'a>,
    ) -> Result<Self> {
        let buffers = spare.lock().ok().and_then(|mut spare| spare.pop());
        let (mut multipliers, mut sums) = buffers.unwrap_or_else(|| (Rows::new(0), Rows::new(0)));
        multipliers.reset(matrix.slots.len(), lanes)?;
        sums.reset(matrix.width(), arithmetic.sums_for(multipliers.width()))?;
        let groups = matrix
            .groups
            .iter()
            .map(|group| Progress { next_row: group.first_row as usize, live: 0..0, position: 0 })
            .collect();
        let mut leads = vec![NONE; matrix.slots.len()];
        for (&row, column) in matrix.pivots.iter().zip(0..).filter(|&(&row, _)| row != NONE) {
            leads[row as usize] = column;
        }
        Ok(Self { arithmetic, matrix, blocks, monitor, lanes, multipliers, leads, sums, groups, owed: 0 })
    }

    fn add_leading_term(&mut self, row: usize, column: u32) {
        let (multipliers, one) = (self.multipliers.row(row), [self.arithmetic.one()]);
        let panel = Panel {
            multipliers,
            slots: &[0],
            lanes: self.lanes,
            width: multipliers.len(),
            coefficients: &one,
            height: 1,
            columns: &[column],
        };
        self.arithmetic.add_panel(&panel, &mut self.sums);
    }

    /// Notes that a row has its multipliers.
    fn admit(&mut self, row: usize) {
        let Progress { next_row, live, .. } = &mut self.groups[self.matrix.row_groups[row] as usize];
        *next_row = (row + 1).max(*next_row);
        if self.multipliers.row(row).iter().any(|&x| !A::is_zero(x)) {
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
        let (height, width) = (group.height as usize, self.multipliers.width());
        // The limits are read between stretches.
        let stretch = (1 << 22) / (A::COST * width * (1 + live.len())) + 1;
        for (columns, first) in columns.chunks(stretch).zip((position..).step_by(stretch)).filter(|_| !live.is_empty())
        {
            let panel = Panel {
                multipliers: &self.multipliers.all()[live.start * width..live.end * width],
                slots: &self.matrix.slots[live.clone()],
                lanes: self.lanes,
                width,
                coefficients: &self.blocks[group.block as usize][first * height..],
                height,
                columns,
            };
            self.arithmetic.add_panel(&panel, &mut self.sums);
            self.owed += A::COST * columns.len() * (live.len() + 2) * (width + 32) / 128;
            if self.owed > 1 << 12 {
                self.monitor.charge(std::mem::take(&mut self.owed))?;
            }
        }
        self.owed += 2;
        Ok(())
    }
}
