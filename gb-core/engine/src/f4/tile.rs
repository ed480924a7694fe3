//! Reduces a few targets by the rows of the matrix, touching only the entries that they meet.
//!
//! Neighbouring targets meet many of the same rows. They go along the columns together, so that
//! such a row is fetched from its block, and rid of its zeros, once for all of them.

use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use super::matrix::{Matrix, Target};
use super::{NONE, Row};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::Scalars;
use gb_base::tuning;

/// Work is counted in entries read from a block, and each row costs this many more.
pub const ROW_WORK: usize = 16;

/// Counts work against a credit that threads share.
pub struct Meter<'a> {
    pub credit: AtomicIsize,
    pub monitor: &'a Monitor<'a>,
}

impl Meter<'_> {
    /// Work is paid for once there is this much.
    pub const DUE: usize = 1 << 13;

    /// Whether the credit covers this work too.
    pub fn pay(&self, work: &mut usize) -> Result<bool> {
        let work = std::mem::take(work);
        self.monitor.charge(work / 2)?;
        Ok(self.credit.fetch_sub(work as isize, Relaxed) >= work as isize)
    }
}

/// One target's share of a tile.
struct Lane<Sum> {
    target: u32,
    /// Dense, and zero between uses.
    sums: Vec<Sum>,
    /// The touched columns that it cannot reduce.
    left: Vec<u32>,
}

pub struct Tile<'a, S: Scalars> {
    scalars: S,
    matrix: &'a Matrix,
    blocks: &'a [Vec<S::Scalar>],
    lanes: Vec<Lane<S::Sum>>,
    /// For each column, a bit for each target that has touched it.
    users: Vec<u8>,
    /// The bits of the lanes in use. A row in one piece marks its zeros too, some of which lie behind
    /// the scan, so `users` can hold marks from earlier targets.
    in_use: u8,
    /// A bit for each stride that a short row has touched. Short rows skip most of a wide matrix.
    strides: Vec<u64>,
    has_met_long_row: bool,
    /// The row being added, if its block has it in one piece.
    in_place: Option<(&'a [u32], &'a [S::Scalar])>,
    /// Or else a copy without its zeros, in the first `length` places.
    columns: Vec<u32>,
    values: Vec<S::Scalar>,
    length: usize,
    /// Not yet paid for.
    work: usize,
}

/// The most targets in a tile.
pub const HEIGHT: usize = u8::BITS as usize;

/// Columns are scanned this many at a time.
const STRIDE: usize = 64;

impl<'a, S: Scalars> Tile<'a, S> {
    pub fn new(scalars: S, (matrix, blocks): (&'a Matrix, &'a [Vec<S::Scalar>])) -> Self {
        let users = vec![0; matrix.width().next_multiple_of(STRIDE)];
        Self {
            strides: vec![0; (users.len() / STRIDE).div_ceil(64)],
            has_met_long_row: false,
            scalars,
            matrix,
            blocks,
            lanes: Vec::new(),
            users,
            in_use: 0,
            in_place: None,
            columns: Vec::new(),
            values: Vec::new(),
            length: 0,
            work: 0,
        }
    }

    /// What is left of the targets at these indices, or `None` if the credit runs out.
    pub fn reduce(&mut self, targets: &[u32], meter: &Meter) -> Result<Option<Vec<Row<S::Scalar>>>> {
        let (scalars, matrix) = (self.scalars, self.matrix);
        while self.lanes.len() < targets.len() {
            self.lanes.push(Lane { target: NONE, sums: vec![S::Sum::default(); matrix.width()], left: Vec::new() });
        }
        debug_assert!(targets.len() <= HEIGHT, "each lane has a bit of a byte");
        self.in_use = ((1u32 << targets.len()) - 1) as u8;
        self.strides.fill(0);
        self.has_met_long_row = false;
        let mut first = u32::MAX;
        for (lane, &target) in targets.iter().enumerate() {
            let Target { row, lead } = matrix.targets[target as usize];
            self.fetch(row, 1 << lane);
            self.add_to(lane, scalars.one());
            if lead != NONE {
                scalars.scatter(&mut self.lanes[lane].sums, scalars.one(), &[lead], &[scalars.one()]);
                self.users[lead as usize] |= 1 << lane;
                mark_stride(&mut self.strides, lead);
            }
            first = first.min(if lead == NONE { 0 } else { lead });
            self.lanes[lane].target = target;
        }
        let mut next = first as usize / STRIDE;
        while let Some(stride) = self.next_stride(next) {
            (next, self.work) = (stride + 1, self.work + STRIDE / 8);
            let start = stride * STRIDE;
            let mut touched = self.touched(start);
            while touched != 0 {
                let has_spread = self.clear(start + touched.trailing_zeros() as usize);
                touched = if has_spread { self.touched(start) } else { touched & (touched - 1) };
            }
            if self.work > Meter::DUE && !meter.pay(&mut self.work)? {
                return Ok(None);
            }
        }
        let mut rows = Vec::with_capacity(targets.len());
        for Lane { target, sums, left } in &mut self.lanes[..targets.len()] {
            self.work += 2 * left.len();
            let values = scalars.gather(sums, left);
            rows.push(Row { target: *target, lead: NONE, columns: left.clone(), values });
            left.clear();
        }
        Ok(meter.pay(&mut self.work)?.then_some(rows))
    }

    /// The first stride from this one on that may have been touched.
    #[inline]
    fn next_stride(&self, from: usize) -> Option<usize> {
        if self.has_met_long_row {
            return (from * STRIDE < self.users.len()).then_some(from);
        }
        let (mut word, mut bits) = (from / 64, self.strides.get(from / 64)? & u64::MAX << (from % 64));
        while bits == 0 {
            word += 1;
            bits = *self.strides.get(word)?;
        }
        Some(64 * word + bits.trailing_zeros() as usize)
    }

    /// A bit for each of the columns from `start` that is touched.
    #[inline]
    fn touched(&self, start: usize) -> u64 {
        const LOW: u64 = u64::MAX / 255 * 127;
        let (words, mut bits) = (self.users[start..start + STRIDE].as_chunks().0, 0);
        if words.iter().fold(0, |any, &bytes| any | u64::from_le_bytes(bytes)) == 0 {
            return 0;
        }
        for (i, &bytes) in words.iter().enumerate() {
            // Sets the top bit of each byte that is not zero, and gathers those with one product.
            let word = u64::from_le_bytes(bytes);
            let tops = (((word & LOW) + LOW) | word) & !LOW;
            bits |= (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) << (8 * i);
        }
        bits
    }

    /// Clears a column by its reducer, for each target that may use one. Returns whether any did.
    #[inline]
    fn clear(&mut self, column: usize) -> bool {
        let (mut users, mut is_fetched) = (std::mem::take(&mut self.users[column]) & self.in_use, false);
        while users != 0 {
            let lane = users.trailing_zeros() as usize;
            let Lane { target, sums, left } = &mut self.lanes[lane];
            if !self.matrix.may_reduce(column, *target) {
                left.push(column as u32);
            } else if let value = self.scalars.settle(std::mem::take(&mut sums[column]))
                && !S::is_zero(value)
            {
                if !std::mem::replace(&mut is_fetched, true) {
                    self.fetch(self.matrix.pivots[column], users);
                }
                self.add_to(lane, self.scalars.neg(value));
            }
            users &= users - 1;
        }
        is_fetched
    }

    /// Makes this the row being added, and marks its columns as touched by `users`.
    fn fetch(&mut self, row: u32, users: u8) {
        let (columns, values, stride) = self.matrix.row::<S>(row, self.blocks);
        let mut touched = columns;
        self.work += columns.len() + ROW_WORK;
        self.in_place = (stride == 1).then_some((columns, values));
        if self.in_place.is_none() {
            if self.columns.len() <= columns.len() {
                self.columns.resize(columns.len() + 1, 0);
                self.values.resize(columns.len() + 1, S::Scalar::default());
            }
            let (kept_columns, kept_values, mut length) = (&mut self.columns[..], &mut self.values[..], 0);
            for (position, &column) in columns.iter().enumerate() {
                // No branch: a zero is written too, and then written over.
                let value = values[position * stride];
                (kept_columns[length], kept_values[length]) = (column, value);
                length += usize::from(!S::is_zero(value));
            }
            (self.length, touched) = (length, &kept_columns[..length]);
        }
        self.has_met_long_row |= touched.len() > tuning::SHORT_ROW;
        if !self.has_met_long_row {
            touched.iter().for_each(|&column| mark_stride(&mut self.strides, column));
        }
        for &column in touched {
            if let Some(known) = self.users.get_mut(column as usize) {
                *known |= users;
            }
        }
    }

    #[inline]
    fn add_to(&mut self, lane: usize, factor: S::Scalar) {
        let (columns, values) = self.in_place.unwrap_or((&self.columns[..self.length], &self.values));
        self.scalars.scatter(&mut self.lanes[lane].sums, factor, columns, values);
        self.work += (columns.len() + ROW_WORK) / 3;
    }
}

fn mark_stride(strides: &mut [u64], column: u32) {
    if column != NONE {
        strides[column as usize / STRIDE / 64] |= 1 << (column as usize / STRIDE % 64);
    }
}
