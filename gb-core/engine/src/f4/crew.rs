//! The numbers of one sweep, and the threads that share it.
//!
//! Each member of a *crew* has an accumulator, and a column's sum is that of all of them. The first member adds what the
//! sweep needs at once. The rest is put off, and then shared out.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::matrix::Matrix;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Accumulator, Arithmetic, Panel, Rows, Term, padded};

pub type Member<S> = Box<dyn Accumulator<S>>;

/// The accumulators of finished sweeps. Fresh memory would cost a page fault for every few columns.
#[derive(Default)]
pub struct Spare<S>(Mutex<Vec<Member<S>>>);

impl<S> Spare<S> {
    pub fn take(&self, arithmetic: impl Arithmetic<Scalar = S>) -> Member<S> {
        self.0.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_else(|| arithmetic.accumulator())
    }

    pub fn give_back(&self, accumulators: Vec<Member<S>>) {
        if let Ok(mut spare) = self.0.lock() {
            spare.extend(accumulators.into_iter().rev());
        }
    }
}

/// Rows of a group that have their multipliers, to be added at some of its positions.
#[derive(Clone)]
pub struct Task {
    pub group: usize,
    pub rows: Range<usize>,
    pub positions: Range<usize>,
}

/// What every member reads.
#[derive(Clone, Copy)]
pub struct Site<'a, A: Arithmetic> {
    pub arithmetic: A,
    pub matrix: &'a Matrix,
    pub blocks: &'a [Vec<A::Scalar>],
    pub monitor: &'a Monitor<'a>,
}

pub struct Crew<'a, A: Arithmetic> {
    site: Site<'a, A>,
    lanes: usize,
    members: &'a mut [Member<A::Scalar>],
    /// Each row's, for the members to copy. It is empty if there is only one member.
    multipliers: Rows<A::Scalar>,
    put_off: Vec<Task>,
    /// Room for each member's sums in a column, the terms that add them up, and room for the result.
    shares: Rows<A::Scalar>,
    terms: Vec<Term<A::Scalar>>,
    total: Vec<A::Scalar>,
    /// Steps not yet charged.
    owed: usize,
}

/// Steps are charged, and so the limits are read, once there are this many.
const DUE: usize = 1 << 12;
/// A task is cut into pieces of about this many steps: a tenth of a millisecond.
const PIECE: usize = 1 << 16;

impl<'a, A: Arithmetic> Crew<'a, A> {
    pub fn new(site: Site<'a, A>, lanes: usize, members: &'a mut [Member<A::Scalar>]) -> Result<Self> {
        let size @ (rows, columns) = site.matrix.size();
        site.monitor.map_mut(members.iter_mut(), rows + columns, &|member| member.reset(size, lanes))?;
        let multipliers = Rows::zeros(if members.len() > 1 { rows } else { 0 }, lanes)?;
        let (shares, total) = (Rows::zeros(members.len(), lanes)?, vec![A::Scalar::default(); padded(lanes)]);
        let minus_one = site.arithmetic.neg(site.arithmetic.one());
        let terms = (0..members.len()).map(|member| shares.term(member, minus_one)).collect();
        Ok(Self { site, lanes, members, multipliers, put_off: Vec::new(), shares, terms, total, owed: 0 })
    }

    pub fn is_alone(&self) -> bool {
        self.members.len() == 1
    }

    /// Gives a target its multipliers, and adds its leading term.
    pub fn start(&mut self, row: usize, lead: u32, multipliers: &[A::Scalar]) {
        self.assign(row, multipliers);
        let coefficients = &[self.site.arithmetic.one()];
        self.members[0].add(&Panel { first_row: row, slots: &[0], coefficients, stride: 1, columns: &[lead] });
    }

    fn assign(&mut self, row: usize, multipliers: &[A::Scalar]) {
        self.members[0].assign(row, multipliers);
        if !self.is_alone() {
            self.multipliers.row_mut(row).copy_from_slice(multipliers);
        }
    }

    /// Gives a row the multipliers that cancel a column's sums. Returns false if all are zero.
    #[inline]
    pub fn cancel(&mut self, column: usize, row: usize) -> bool {
        self.owed += 2;
        if self.is_alone() {
            return self.members[0].cancel(column, row);
        }
        let mut total = std::mem::take(&mut self.total);
        self.negated(column, &mut total);
        self.assign(row, &total);
        self.total = total;
        self.total.iter().any(|&x| !A::is_zero(x))
    }

    /// Writes minus a column's sums.
    pub fn negated(&mut self, column: usize, out: &mut [A::Scalar]) {
        if self.is_alone() {
            return self.members[0].negated(column, out);
        }
        for (index, member) in self.members.iter().enumerate() {
            member.negated(column, self.shares.row_mut(index));
        }
        self.site.arithmetic.combine(&self.terms, self.shares.all(), out);
    }

    /// Adds a task now or, unless it `is_urgent`, when the crew next catches up.
    #[inline]
    pub fn add(&mut self, mut task: Task, is_urgent: bool) -> Result<()> {
        let end = task.positions.end;
        while !task.positions.is_empty() {
            let steps = task.steps::<A>(self.lanes);
            if steps > 2 * PIECE {
                task.positions.end = task.positions.start + task.positions.len().div_ceil(steps / PIECE);
            }
            match is_urgent {
                true => self.site.add(&task, self.lanes, &mut *self.members[0], &mut self.owed)?,
                false => self.put_off.push(task.clone()),
            }
            task.positions = task.positions.end..end;
        }
        Ok(())
    }

    /// Adds all that was put off.
    pub fn catch_up(&mut self) -> Result<()> {
        let Self { site, lanes, ref multipliers, ref put_off, .. } = *self;
        let (next, steps) = (AtomicUsize::new(0), put_off.iter().map(|task| task.steps::<A>(lanes)).sum::<usize>());
        let steps_each = steps / self.members.len();
        site.monitor.map_mut(self.members.iter_mut(), steps_each, &|member| {
            let mut owed = 0;
            while let Some(task) = put_off.get(next.fetch_add(1, Relaxed)) {
                task.rows.clone().for_each(|row| member.assign(row, multipliers.row(row)));
                site.add(task, lanes, &mut ***member, &mut owed)?;
            }
            site.monitor.charge(owed)
        })?;
        self.put_off.clear();
        Ok(())
    }
}

impl Task {
    #[inline]
    fn steps<A: Arithmetic>(&self, lanes: usize) -> usize {
        // Fetching and storing the sums costs as much as two rows, and fetching a coefficient as much as 32 lanes.
        self.positions.len() * A::COST * (self.rows.len() + 2) * (lanes + 32) / 128
    }
}

impl<A: Arithmetic> Site<'_, A> {
    #[inline]
    fn add(&self, task: &Task, lanes: usize, member: &mut dyn Accumulator<A::Scalar>, owed: &mut usize) -> Result<()> {
        let (group, columns) = (self.matrix.groups[task.group], self.matrix.columns_of(task.group));
        let height = group.height as usize;
        let (position_stride, stride) = if A::BY_ROWS { (1, columns.len()) } else { (height, height) };
        member.add(&Panel {
            first_row: task.rows.start,
            slots: &self.matrix.slots[task.rows.clone()],
            coefficients: &self.blocks[group.block as usize][task.positions.start * position_stride..],
            stride,
            columns: &columns[task.positions.clone()],
        });
        *owed += task.steps::<A>(lanes);
        if *owed > DUE { self.monitor.charge(std::mem::take(owed)) } else { Ok(()) }
    }
}
