//! Reduces many combinations of the targets at once, one in each SIMD lane.
//!
//! Every row has a multiplier for each lane. A target's is given. Going along the columns, the
//! rows met so far add up to some value there: the column's reducer takes the multiplier that
//! cancels it or, if there is no reducer, the value is part of the result.
//!
//! The rows of a group are added together, and ahead of need: as soon as one has its multiplier, for all the positions
//! up to the leading column of the next. So each sum is fetched once for the whole group, and the multipliers stay in the cache.
//!
//! With several threads the columns are cut into *bands*. What a group adds beyond the present band is not needed yet, and
//! the [`Crew`] shares it out at the band's end.

use std::ops::Range;

use super::NONE;
use super::crew::{Crew, Member, Site, Task};
use super::matrix::{Group, Matrix, Target};
use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, LANES, Rows, padded};
use gb_base::tuning;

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
    site: Site<A>,
    free: &[u32],
    lanes: &mut Lanes,
    members: &mut [Member<A::Scalar>],
) -> Result<Rows<A::Scalar>> {
    let (Site { arithmetic, matrix, .. }, count) = (site, lanes.count());
    let mut values = vec![A::Scalar::default(); padded(count)];
    let mut sweep = Sweep::new(matrix, Crew::new(site, count, members)?);
    match lanes {
        Lanes::Targets(targets) => {
            for (lane, &index) in targets.iter().enumerate() {
                values[lane] = arithmetic.neg(arithmetic.one());
                sweep.start(matrix.targets[index as usize], &values);
                values[lane] = A::Scalar::default();
            }
        }
        Lanes::Random(_, random) => {
            for &target in &matrix.targets {
                values[..count].fill_with(|| arithmetic.random(random));
                sweep.start(target, &values);
            }
        }
    }
    sweep.go_along_columns()?;
    // A few columns are transposed at once, so that each row of the result is written a cache line at a time.
    let (mut result, mut columns) = (Rows::zeros(count, free.len())?, Rows::zeros(LANES, count)?);
    for (stretch, free) in free.chunks(LANES).enumerate() {
        free.iter().enumerate().for_each(|(i, &column)| sweep.crew.negated(column as usize, columns.row_mut(i)));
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
    crew: Crew<'a, A>,
    /// Each reducer's leading column.
    leads: Vec<u32>,
    groups: Vec<Progress>,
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
    fn new(matrix: &'a Matrix, crew: Crew<'a, A>) -> Self {
        let unstarted = |group: &Group| Progress { next_row: group.first_row as usize, live: 0..0, position: 0 };
        let mut leads = vec![NONE; matrix.slots.len()];
        for (&row, column) in matrix.pivots.iter().zip(0..).filter(|&(&row, _)| row != NONE) {
            leads[row as usize] = column;
        }
        let groups = matrix.groups.iter().map(unstarted).collect();
        Self { matrix, crew, leads, groups }
    }

    fn start(&mut self, Target { row, lead }: Target, multipliers: &[A::Scalar]) {
        self.crew.start(row as usize, lead, multipliers);
        self.admit(row as usize, true);
    }

    fn go_along_columns(&mut self) -> Result<()> {
        let matrix = self.matrix;
        matrix.targets.iter().for_each(|target| self.admit(target.row as usize, false));
        (0..matrix.groups.len()).try_for_each(|group| self.add_ahead(group, 0))?;
        let bands = if self.crew.is_alone() {
            1
        } else {
            (matrix.area / tuning::ENTRIES_IN_A_BAND).clamp(1, tuning::MOST_BANDS)
        };
        let band_width = matrix.width().div_ceil(bands).max(1);
        for (pivots, first) in matrix.pivots.chunks(band_width).zip((0..).step_by(band_width)) {
            self.crew.catch_up()?;
            for (&row, column) in pivots.iter().zip(first..).filter(|&(&row, _)| row != NONE) {
                let is_live = self.crew.cancel(column, row as usize);
                self.admit(row as usize, is_live);
                self.add_ahead(matrix.row_groups[row as usize] as usize, first + band_width)?;
            }
        }
        self.crew.catch_up()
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
    fn add_ahead(&mut self, index: usize, band_end: usize) -> Result<()> {
        let (group, Progress { next_row, live, position }) = (self.matrix.groups[index], self.groups[index].clone());
        let columns = &self.matrix.columns_of(index)[position..];
        let is_last = next_row == (group.first_row + group.rows) as usize;
        let ready = if is_last { columns.len() } else { count_before(columns, self.leads[next_row] as usize + 1) };
        self.groups[index].position += ready;
        if live.is_empty() {
            return Ok(());
        }
        let urgent = if self.crew.is_alone() { ready } else { count_before(&columns[..ready], band_end) };
        let task = |positions| Task { group: index, rows: live.clone(), positions };
        self.crew.add(task(position..position + urgent), true)?;
        self.crew.add(task(position + urgent..position + ready), false)
    }
}

/// How many positions come before the first whose column is `end` or later.
#[inline]
fn count_before(columns: &[u32], end: usize) -> usize {
    columns.iter().take_while(|&&column| (column as usize) < end || column == NONE).count()
}
