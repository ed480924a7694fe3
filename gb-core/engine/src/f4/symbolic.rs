//! Symbolic preprocessing: from the rows to be reduced, find every column and a reducer for each.

use super::block::{Block, Place};
use super::columns::{Columns, Room};
use super::interner::Interner;
use super::matrix::{Group, Matrix, Target};
use super::{Element, NONE};
use crate::packed::{Layout, unrolled};
use gb_base::coefficient::WordMap;
use gb_base::control::Monitor;
use gb_base::error::{Error, Result};
use gb_base::monomial::{Basic, Ranking};
use gb_base::sorting::sort_by_key;

/// Gives the element that reduces a monomial, with a number of the caller's.
type Reducer<'a, 'e> = dyn Fn(&[u64]) -> Option<(&'e Element, u32)> + Sync + 'a;

/// A matrix under construction. Columns and rows are numbered as they are met.
pub struct Builder<'a> {
    layout: Layout,
    blocks: &'a [Block],
    columns: Columns<'a>,
    multipliers: Interner,
    /// The groups of taller blocks, by block and multiplier.
    known_groups: WordMap<u64, (u32, Room)>,
    multiplier: Vec<u64>,
    /// Steps not yet charged.
    owed: usize,
    matrix: Matrix,
}

impl<'a> Builder<'a> {
    pub fn new(layout: Layout, blocks: &'a [Block]) -> Self {
        Self {
            layout,
            blocks,
            columns: Columns::new(layout),
            multipliers: Interner::new(),
            known_groups: WordMap::default(),
            multiplier: Vec::new(),
            owed: 0,
            matrix: Matrix::default(),
        }
    }

    /// Only the tails of the targets are to be reduced.
    pub fn of_tails(mut self) -> Self {
        self.matrix.tails_only = true;
        self
    }

    /// Adds the multiple of an element whose leading monomial is `monomial`. The first such row for
    /// each monomial becomes its reducer if it `may_reduce`.
    pub fn add(&mut self, element: &Element, monomial: &[u64], may_reduce: bool, monitor: &Monitor) -> Result<()> {
        let row = self.add_row(element, monomial, monitor)?;
        let column = if self.matrix.tails_only {
            NONE
        } else {
            self.columns.monomials.index(self.layout.words, |i| monomial[i])
        };
        self.matrix.pivots.resize(self.columns.monomials.len() as usize, NONE);
        match self.matrix.pivots.get_mut(column as usize) {
            Some(pivot @ &mut NONE) if may_reduce => *pivot = row,
            _ => self.matrix.targets.push(Target { row, lead: column }),
        }
        Ok(())
    }

    fn add_row(&mut self, &Element { ref lead, place }: &Element, monomial: &[u64], monitor: &Monitor) -> Result<u32> {
        let mut multiplier = std::mem::take(&mut self.multiplier);
        multiplier.clear();
        multiplier.extend(monomial.iter().zip(lead).map(|(m, lead)| m - lead));
        let group = unrolled!(self.join_group(self.layout, place, &multiplier));
        if self.matrix.groups[group as usize].rows == 0 {
            self.matrix.multipliers.extend_from_slice(&multiplier);
        }
        self.multiplier = multiplier;
        self.owe(16 + self.blocks[place.block as usize].pattern.positions / 64, monitor)?;
        self.matrix.groups[group as usize].rows += 1;
        self.matrix.area += self.blocks[place.block as usize].pattern.positions + 1;
        self.matrix.row_groups.push(group);
        self.matrix.slots.push(place.slot);
        Ok(self.matrix.slots.len() as u32 - 1)
    }

    #[inline]
    fn owe(&mut self, steps: usize, monitor: &Monitor) -> Result<()> {
        self.owed += steps;
        if self.owed < 1 << 10 {
            return Ok(());
        }
        monitor.charge(std::mem::take(&mut self.owed))?;
        monitor.hold(self.matrix.bytes() + self.columns.bytes())
    }

    /// Finds the row's group, and asks for the row's columns.
    #[inline(always)]
    fn join_group(&mut self, layout: Layout, place: Place, multiplier: &[u64]) -> u32 {
        let (block, multiplier) = (&self.blocks[place.block as usize], &multiplier[..layout.words]);
        let mut new_group = || {
            let (room, height) = (self.columns.new_group(block), block.pattern.height as u32);
            self.matrix.groups.push(Group {
                block: place.block,
                height,
                first_column: room.first_column,
                ..Group::default()
            });
            (self.matrix.groups.len() as u32 - 1, room)
        };
        let (group, room) = if block.pattern.height == 1 {
            new_group()
        } else {
            let key = u64::from(place.block) << 32 | u64::from(self.multipliers.index(layout.words, |i| multiplier[i]));
            *self.known_groups.entry(key).or_insert_with(new_group)
        };
        self.columns.want(room, block, place.slot, multiplier);
        group
    }

    /// Adds a reducer for every column that has one, including the columns that those bring in. Returns their numbers,
    /// in the order of the rows.
    pub fn close<'e>(&mut self, reducer: &Reducer<'_, 'e>, monitor: &Monitor) -> Result<Vec<u32>> {
        /// Reducers are looked for in stretches of this many columns, which threads share out.
        const STRETCH: usize = 512;
        const STRETCHES_AT_ONCE: usize = 64;
        let (layout, mut monomial, mut numbers, mut done) = (self.layout, Vec::new(), Vec::new(), 0);
        self.columns.place(monitor)?;
        while done < self.columns.monomials.len() as usize {
            let end = (self.columns.monomials.len() as usize).min(done + STRETCHES_AT_ONCE * STRETCH);
            self.matrix.pivots.resize(end.max(self.matrix.pivots.len()), NONE);
            let (monomials, pivots) = (&self.columns.monomials.monomials, &self.matrix.pivots);
            if monomials[done * layout.words..end * layout.words].iter().any(|&word| layout.overflows(word)) {
                return Err(Error::exponent_overflow());
            }
            let found = monitor.map((end - done).div_ceil(STRETCH), 16 * STRETCH, &|stretch| {
                let columns = (done + stretch * STRETCH..end).take(STRETCH).filter(|&column| pivots[column] == NONE);
                let found: Vec<_> = columns
                    .filter_map(|column| Some((column, reducer(layout.at(monomials, column as u32))?)))
                    .collect();
                monitor.charge(8 * (STRETCH.min(end - done) - found.len())).map(|()| found)
            })?;
            for (column, (element, number)) in found.into_iter().flatten() {
                layout.at(&self.columns.monomials.monomials, column as u32).clone_into(&mut monomial);
                self.matrix.pivots[column] = self.add_row(element, &monomial, monitor)?;
                numbers.push(number);
            }
            self.columns.place(monitor)?;
            done = end;
        }
        Ok(numbers)
    }

    /// Sorts the columns by monomial, the rows by group, and the targets by leading column. Returns
    /// each column's monomial too.
    pub fn finish(self, ranking: &Ranking, monitor: &Monitor) -> Result<(Matrix, Vec<u64>)> {
        let (mut matrix, monomials) = self.sorted(ranking, monitor)?;
        sort_by_key(&mut matrix.targets, |target| target.lead.into());
        Ok((matrix, monomials))
    }

    /// The same, but the targets keep their order. `earliest` has an entry for each reducer that
    /// [`close`](Self::close) added.
    pub fn finish_in_turn(
        mut self,
        ranking: &Ranking,
        earliest: &[u32],
        monitor: &Monitor,
    ) -> Result<(Matrix, Vec<u64>)> {
        let targets = self.matrix.targets.len();
        let by_column = self
            .matrix
            .pivots
            .iter()
            .map(|&row| earliest.get((row as usize).wrapping_sub(targets)).copied().unwrap_or(0));
        self.matrix.earliest = Some(by_column.collect());
        self.sorted(ranking, monitor)
    }

    fn sorted(self, ranking: &Ranking, monitor: &Monitor) -> Result<(Matrix, Vec<u64>)> {
        let Self { layout, mut columns, mut matrix, owed, .. } = self;
        let (count, monomials) = (columns.monomials.len() as usize, std::mem::take(&mut columns.monomials.monomials));

        monitor.charge(owed + 4 * count)?;
        monitor.reach_degree(
            monomials.chunks_exact(layout.words).map(|monomial| layout.degree(monomial)).max().unwrap_or(0),
        )?;
        let order = match ranking.as_basic() {
            Some(Basic::GrevLex) => layout.grevlex_descending(&monomials),
            _ => ranking.descending(&layout.unpack(&monomials), count),
        };
        let mut ranks = vec![NONE; count + 1];
        order.iter().zip(0..).for_each(|(&column, rank)| ranks[column as usize] = rank);
        let rank = |column: u32| ranks.get(column as usize).copied().unwrap_or(NONE);
        matrix.columns = columns.renumbered(&ranks, monitor)?;
        let mut next = 0;
        for group in &mut matrix.groups {
            (group.first_row, next) = (next, next + std::mem::take(&mut group.rows));
        }
        let (met_groups, met_slots) = (matrix.row_groups.clone(), matrix.slots.clone());
        let mut renumber = |met: u32| {
            let Some(&index) = met_groups.get(met as usize) else { return NONE };
            let group = &mut matrix.groups[index as usize];
            let row = group.first_row + group.rows;
            group.rows += 1;
            (matrix.row_groups[row as usize], matrix.slots[row as usize]) = (index, met_slots[met as usize]);
            row
        };
        matrix
            .targets
            .iter_mut()
            .for_each(|target| *target = Target { row: renumber(target.row), lead: rank(target.lead) });
        matrix.earliest =
            matrix.earliest.map(|earliest| order.iter().map(|&column| earliest[column as usize]).collect());
        matrix.pivots = order.iter().map(|&column| renumber(matrix.pivots[column as usize])).collect();
        Ok((matrix, order.iter().flat_map(|&column| layout.at(&monomials, column)).copied().collect()))
    }
}
