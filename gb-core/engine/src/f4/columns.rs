//! Finds the column of each position of each group, by looking its monomial up.
//!
//! Most monomials are known already. So threads look up a *wave* of positions in the table as it stands, each with one
//! probe, and the few that they miss are settled afterwards, in order. The numbering is the same for any number of threads.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::NONE;
use super::block::{Block, ones};
use super::interner::Interner;
use crate::packed::{Layout, unrolled};
use gb_base::control::Monitor;
use gb_base::error::Result;

/// One job looks up about this many positions: some microseconds.
const JOB: usize = 2048;

/// The jobs of a wave are enough to keep dozens of threads busy.
const MOST_JOBS: usize = 256;

pub struct Columns<'a> {
    layout: Layout,
    /// Numbered as they are met.
    pub monomials: Interner,
    /// As in a matrix. They are atomic only so that threads can write to different ones.
    columns: Vec<AtomicU32>,
    /// For each group of a taller block, the positions that its rows use, and those that have their column.
    wanted: Vec<u64>,
    placed: Vec<u64>,
    waiting: Vec<Waiting<'a>>,
    /// The multiplier of each of those.
    multipliers: Vec<u64>,
    jobs_in_wave: usize,
}

/// Where a group's columns start, and its bits if its block has several rows.
#[derive(Clone, Copy)]
pub struct Room {
    pub first_column: usize,
    first_word: Option<usize>,
}

/// A group that has positions to look up.
struct Waiting<'a> {
    monomials: &'a [u64],
    room: Room,
    /// About how many.
    count: usize,
}

/// An index among the waiting groups, and a position.
type Miss = (u32, u32);

impl<'a> Columns<'a> {
    pub fn new(layout: Layout) -> Self {
        let (columns, wanted, placed, waiting, multipliers) = Default::default();
        Self { layout, monomials: Interner::new(), columns, wanted, placed, waiting, multipliers, jobs_in_wave: 1 }
    }

    pub fn bytes(&self) -> usize {
        12 * self.columns.len() + 3 * self.monomials.bytes()
    }

    pub fn new_group(&mut self, block: &Block) -> Room {
        let (first_column, positions) = (self.columns.len(), block.pattern.positions);
        let first_word = (block.pattern.height > 1).then_some(self.wanted.len());
        self.columns.resize_with(first_column + positions, || NONE.into());
        if let Some(first_word) = first_word {
            self.wanted.resize(first_word + positions.div_ceil(64), 0);
            self.placed.resize(self.wanted.len(), 0);
        }
        Room { first_column, first_word }
    }

    /// Asks for the columns of one row of a group.
    #[inline]
    pub fn want(&mut self, room: Room, block: &'a Block, slot: u32, multiplier: &[u64]) {
        let mut count = block.pattern.positions;
        if let Some(first) = room.first_word {
            let (mut was_due, mut is_due) = (0, 0);
            let words = self.wanted[first..].iter_mut().zip(&self.placed[first..]);
            for ((wanted, placed), used) in words.zip(block.pattern.bits(slot)) {
                was_due |= *wanted & !placed;
                *wanted |= used;
                is_due += usize::from(*wanted != *placed);
            }
            if was_due != 0 || is_due == 0 {
                return;
            }
            count = count.min(32 * is_due);
        }
        self.waiting.push(Waiting { monomials: &block.monomials, room, count });
        self.multipliers.extend_from_slice(multiplier);
    }

    /// Finds all the columns that have been asked for.
    pub fn place(&mut self, monitor: &Monitor) -> Result<()> {
        let (layout, mut done) = (self.layout, 0);
        while done < self.waiting.len() {
            let (mut jobs, mut total) = (Vec::new(), 0);
            while jobs.len() < self.jobs_in_wave && done < self.waiting.len() {
                let (first, mut size) = (done, 0);
                while size < JOB && done < self.waiting.len() {
                    (size, done) = (size + 1 + self.waiting[done].count, done + 1);
                }
                jobs.push(first..done);
                total += size;
            }
            monitor.charge(total)?;
            monitor.hold(self.bytes())?;
            let misses =
                monitor.map(jobs.len(), 2 * JOB, &|job| Ok(unrolled!(self.look_up(layout, jobs[job].clone()))))?;
            misses.iter().for_each(|misses| unrolled!(self.add(layout, misses)));
            let is_mostly_known = 4 * misses.iter().map(Vec::len).sum::<usize>() < total;
            self.jobs_in_wave = self.next_wave(jobs.len(), is_mostly_known, monitor);
        }
        for Waiting { monomials, room, .. } in self.waiting.drain(..) {
            if let Some(first) = room.first_word {
                let words = first..first + (monomials.len() / layout.words).div_ceil(64);
                self.placed[words.clone()].copy_from_slice(&self.wanted[words]);
            }
        }
        self.multipliers.clear();
        Ok(())
    }

    /// The jobs of the wave after one of so many. A new monomial is missed each time that a wave meets it, so waves grow
    /// only while few are new. With threads, a wave is never less than a small share of the table.
    fn next_wave(&self, jobs: usize, is_mostly_known: bool, monitor: &Monitor) -> usize {
        let adapted = if is_mostly_known { 2 * jobs.max(self.jobs_in_wave / 2) } else { jobs / 2 };
        let share_of_table = self.monomials.len() as usize / (4 * JOB);
        let least = if monitor.parallelism(share_of_table * JOB) > 1 { share_of_table } else { 0 };
        adapted.max(least).clamp(1, MOST_JOBS)
    }

    /// One word of the bits of the positions that are wanted and not placed.
    #[inline(always)]
    fn due(&self, room: &Room, word: usize, positions: usize) -> u64 {
        match room.first_word {
            Some(first) => self.wanted[first + word] & !self.placed[first + word],
            None => u64::MAX >> (64 * (word + 1)).saturating_sub(positions),
        }
    }

    #[inline(always)]
    fn look_up(&self, layout: Layout, groups: std::ops::Range<usize>) -> Vec<Miss> {
        let (mut misses, mut doubtful, table) = (Vec::new(), Vec::new(), self.monomials.table(layout.words));
        for index in groups {
            let (Waiting { monomials, room, .. }, multiplier) =
                (&self.waiting[index], layout.at(&self.multipliers, index as u32));
            let positions = monomials.len() / layout.words;
            let columns = &self.columns[room.first_column..][..positions];
            let product = |position: usize| {
                let monomial = layout.at(monomials, position as u32);
                move |i: usize| monomial[i] + multiplier[i]
            };
            // No branch to mispredict: each position is noted, and the note is kept if the guess is wrong.
            doubtful.resize(doubtful.len().max(positions), 0);
            let (notes, mut count) = (&mut doubtful[..positions], 0);
            for word in 0..positions.div_ceil(64) {
                for bit in ones(self.due(room, word, positions)) {
                    let (column, is_right) = table.guess(product(64 * word + bit));
                    columns[64 * word + bit].store(column, Relaxed);
                    notes[count] = (64 * word + bit) as u32;
                    count += usize::from(!is_right);
                }
            }
            misses.extend(notes[..count].iter().map(|&position| (index as u32, position)));
        }
        misses
    }

    #[inline(always)]
    fn add(&mut self, layout: Layout, misses: &[Miss]) {
        for &(index, position) in misses {
            let Waiting { monomials, room, .. } = &self.waiting[index as usize];
            let (monomial, multiplier) = (layout.at(monomials, position), layout.at(&self.multipliers, index));
            *self.columns[room.first_column + position as usize].get_mut() =
                self.monomials.index(layout.words, |i| monomial[i] + multiplier[i]);
        }
    }

    /// The columns under their final numbers.
    pub fn renumbered(self, ranks: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
        const STRETCH: usize = 1 << 16;
        let mut columns: Vec<u32> = self.columns.into_iter().map(AtomicU32::into_inner).collect();
        monitor.map_mut(columns.chunks_mut(STRETCH), STRETCH / 4, &|stretch| {
            // The last rank is `NONE`.
            stretch.iter_mut().for_each(|column| *column = ranks[(*column as usize).min(ranks.len() - 1)]);
            monitor.charge(stretch.len() / 8)
        })?;
        Ok(columns)
    }
}
