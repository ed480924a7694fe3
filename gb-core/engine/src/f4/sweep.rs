//! Reduces many combinations of the targets at once, one in each SIMD lane.
//!
//! Every row has a multiplier for each lane. A target's is given. Going along the columns, the
//! rows met so far add up to some value there: the column's reducer takes the multiplier that
//! cancels it or, if there is no reducer, the value is part of the result.

use super::NONE;
use super::matrix::{Matrix, Target, Transpose};
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Rows, Term, padded};
use gb_base::tuning;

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
    (transpose, free): (&[Transpose], &[u32]),
    lanes: Lanes,
    monitor: &Monitor,
) -> Result<Rows<A::Scalar>> {
    let (count, width) = (lanes.count(), padded(lanes.count()));
    let mut multipliers: Rows<A::Scalar> = Rows::zeros(matrix.slots.len(), count)?;
    let mut groups: Vec<Live<A::Scalar>> = (matrix.groups.iter())
        .map(|group| Live {
            block: &blocks[group.block as usize],
            height: group.height,
            first_row: group.first_row,
            rows: 0,
        })
        .collect();
    let wake = |groups: &mut [Live<A::Scalar>], row: u32| {
        let group = &mut groups[matrix.row_groups[row as usize] as usize];
        group.rows = group.rows.max(row + 1 - group.first_row);
    };
    match lanes {
        Lanes::Targets(targets) => {
            for (lane, &index) in targets.iter().enumerate() {
                let row = matrix.targets[index as usize].row;
                multipliers.row_mut(row as usize)[lane] = arithmetic.neg(arithmetic.one());
                wake(&mut groups, row);
            }
        }
        Lanes::Random(_, mut random) => {
            for target in &matrix.targets {
                multipliers.row_mut(target.row as usize).fill_with(|| arithmetic.random(&mut random));
                wake(&mut groups, target.row);
            }
        }
    }

    let new_adder = || Adder {
        arithmetic,
        matrix,
        transpose,
        monitor,
        terms: vec![Term::default(); matrix.slots.len() + 1],
        owed: 0,
    };
    let (mut adder, mut value) = (new_adder(), vec![A::Scalar::default(); width]);
    debug_assert!(matrix.targets.is_sorted_by_key(|target| target.lead));
    let mut targets = &matrix.targets[..];
    for (column, &pivot) in matrix.pivots.iter().enumerate() {
        let led_here;
        (led_here, targets) =
            targets.split_at(targets.iter().take_while(|target| target.lead as usize == column).count());
        if pivot != NONE
            && adder.add_up(column, led_here, (&groups, &multipliers), &mut value)?
            && value.iter().any(|&x| !A::is_zero(x))
        {
            multipliers.row_mut(pivot as usize).copy_from_slice(&value);
            wake(&mut groups, pivot);
        }
    }

    // The free columns change no multiplier, so they can be shared out.
    let helpers = monitor.parallelism(matrix.area / 8) - 1;
    let pieces = 1 + tuning::STRETCHES_PER_HELPER * helpers;
    let stretches: Vec<&[u32]> = free.chunks(free.len().div_ceil(pieces).max(1)).collect();
    let values = monitor.map(stretches.len(), matrix.area / 8, &|stretch| {
        let (mut adder, mut values) = (new_adder(), Rows::zeros(stretches[stretch].len(), count)?);
        for (i, &column) in stretches[stretch].iter().enumerate() {
            let from = |column: u32| matrix.targets.partition_point(|target| target.lead < column);
            adder.add_up(
                column as usize,
                &matrix.targets[from(column)..from(column + 1)],
                (&groups, &multipliers),
                values.row_mut(i),
            )?;
        }
        Ok(values)
    })?;
    let mut result = Rows::zeros(count, free.len())?;
    for (column, value) in values.iter().flat_map(|values| (0..values.len()).map(|i| values.row(i))).enumerate() {
        (0..count).for_each(|lane| result.row_mut(lane)[column] = value[lane]);
    }
    Ok(result)
}

struct Adder<'a, A: Arithmetic> {
    arithmetic: A,
    matrix: &'a Matrix,
    transpose: &'a [Transpose],
    monitor: &'a Monitor<'a>,
    terms: Vec<Term<A::Scalar>>,
    /// Steps not yet charged.
    owed: usize,
}

impl<A: Arithmetic> Adder<'_, A> {
    /// Writes minus the sum of a column, in which the `led_here` have a 1. If no row reaches the
    /// column, it writes nothing and returns false.
    fn add_up(
        &mut self,
        column: usize,
        led_here: &[Target],
        (groups, multipliers): (&[Live<A::Scalar>], &Rows<A::Scalar>),
        sum: &mut [A::Scalar],
    ) -> Result<bool> {
        let (terms, width, mut used) = (&mut self.terms[..], sum.len() as u32, led_here.len());
        terms
            .iter_mut()
            .zip(led_here)
            .for_each(|(term, target)| *term = multipliers.term(target.row as usize, self.arithmetic.one()));
        for part in self.transpose {
            for &[index, position] in part.column(column) {
                let Live { block, height, first_row, rows } = groups[index as usize];
                let (coefficients, mut offset) = (&block[position as usize * height as usize..], first_row * width);
                for &slot in &self.matrix.slots[first_row as usize..][..rows as usize] {
                    // No branch: a zero is written too, and then written over.
                    let coefficient = coefficients[slot as usize];
                    terms[used] = Term { offset, coefficient };
                    used += usize::from(!A::is_zero(coefficient));
                    offset += width;
                }
            }
            self.owed += 2 + part.column(column).len() / 4;
        }
        self.owed += A::COST * used * (sum.len() + 32) / 128;
        if self.owed > 1 << 12 {
            self.monitor.charge(std::mem::take(&mut self.owed))?;
        }
        if used > 0 {
            self.arithmetic.combine(&terms[..used], multipliers.all(), sum);
        }
        Ok(used > 0)
    }
}

/// A group. Its rows take their multipliers in order, and only the first `rows` have one yet.
#[derive(Clone, Copy)]
struct Live<'a, S> {
    block: &'a [S],
    height: u32,
    first_row: u32,
    rows: u32,
}
