//! Reduces many combinations of the targets at once, one in each SIMD lane.
//!
//! Every row has a multiplier for each lane. A target's is given. Going along the columns, the
//! rows met so far add up to some value there: the column's reducer takes the multiplier that
//! cancels it or, if there is no reducer, the value is part of the result.

use super::NONE;
use super::matrix::Matrix;
use crate::coefficient::Random;
use crate::control::Monitor;
use crate::engine::linear::{Arithmetic, Rows, Span, Term, padded};
use crate::error::Result;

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

/// One reduced row for each lane, on the `free` columns that have no reducer.
pub fn sweep<A: Arithmetic>(
    arithmetic: A,
    (matrix, blocks): (&Matrix, &[Vec<A::Scalar>]),
    free: usize,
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
                let prime = arithmetic.modulus().prime();
                multipliers.row_mut(target.row as usize).fill_with(|| arithmetic.scalar(random.below(prime)));
                wake(&mut groups, target.row);
            }
        }
    }

    let transpose = matrix.transpose();
    let mut result = Rows::zeros(count, free)?;
    let mut terms = vec![Term::default(); matrix.slots.len() + 1];
    let mut value = vec![A::Scalar::default(); width];
    let (mut targets, mut next_free, mut owed) = (matrix.targets.iter().peekable(), 0, 0);
    for (column, &pivot) in matrix.pivots.iter().enumerate() {
        let mut used = 0;
        while let Some(target) = targets.next_if(|target| target.lead as usize == column) {
            terms[used] = multipliers.term(target.row as usize, arithmetic.one());
            used += 1;
        }
        for &[index, position] in transpose.column(column) {
            let Live { block, height, first_row, rows } = groups[index as usize];
            let coefficients = &block[position as usize * height as usize..];
            let mut offset = first_row * width as u32;
            for &slot in &matrix.slots[first_row as usize..][..rows as usize] {
                // No branch: a zero is written too, and then written over.
                let coefficient = coefficients[slot as usize];
                terms[used] = Term { offset, coefficient };
                used += usize::from(!A::is_zero(coefficient));
                offset += width as u32;
            }
        }
        owed += 2 + transpose.column(column).len() / 4 + used * (width + 32) / 128;
        if owed > 1 << 12 {
            monitor.charge(std::mem::take(&mut owed))?;
        }
        if used > 0 {
            arithmetic.combine(&terms[..used], multipliers.all(), &mut value);
            if pivot == NONE {
                (0..count).for_each(|lane| result.row_mut(lane)[next_free] = value[lane]);
            } else if value.iter().any(|&x| !A::is_zero(x)) {
                multipliers.row_mut(pivot as usize).copy_from_slice(&value);
                wake(&mut groups, pivot);
            }
        }
        next_free += usize::from(pivot == NONE);
    }
    monitor.charge(owed)?;
    Ok(result)
}

/// A group. Its rows take their multipliers in order, and only the first `rows` have one yet.
#[derive(Clone, Copy)]
struct Live<'a, S> {
    block: &'a [S],
    height: u32,
    first_row: u32,
    rows: u32,
}

/// The smallest targets that are enough to give new rows with these leading columns.
///
/// This is the sweep transposed. Going back along the columns, each gets the entries that its
/// monomial has at the leading columns once it is reduced, and so does each target in its turn.
pub fn useful_targets<A: Arithmetic>(
    arithmetic: A,
    (matrix, blocks): (&Matrix, &[Vec<A::Scalar>]),
    leads: &[u32],
    monitor: &Monitor,
) -> Result<Vec<u32>> {
    monitor.hold(matrix.bytes() + matrix.width() * padded(leads.len()) * size_of::<A::Scalar>())?;
    let (mut images, mut is_live) = (Rows::zeros(matrix.width(), leads.len())?, vec![false; matrix.width()]);
    for (lane, &lead) in leads.iter().enumerate() {
        (images.row_mut(lead as usize)[lane], is_live[lead as usize]) = (arithmetic.one(), true);
    }
    let (mut span, mut useful) = (Span::new(arithmetic, leads.len())?, Vec::new());
    let (mut terms, mut value) =
        (vec![Term::default(); matrix.width() + 2], vec![A::Scalar::default(); images.width()]);
    let mut targets = matrix.targets.iter().zip(0..matrix.targets.len() as u32).rev().peekable();
    for column in (0..matrix.width()).rev() {
        let mut reduce = |row: u32, images: &Rows<A::Scalar>, is_live: &[bool], value: &mut [A::Scalar]| {
            let (columns, values, stride) = matrix.row::<A>(row, blocks);
            terms[0] = images.term(column, arithmetic.one());
            let mut used = 1;
            for (position, &other) in columns.iter().enumerate().filter(|&(_, &other)| other != NONE) {
                terms[used] = images.term(other as usize, values[position * stride]);
                used += usize::from(is_live[other as usize] & !A::is_zero(values[position * stride]));
            }
            arithmetic.combine(&terms[..used], images.all(), value);
            monitor.charge(4 + columns.len() / 4 + used * value.len() / 128)
        };
        if useful.len() == leads.len() {
            break;
        } else if matrix.pivots[column] != NONE {
            reduce(matrix.pivots[column], &images, &is_live, &mut value)?;
            is_live[column] = value.iter().any(|&x| !A::is_zero(x));
            images.row_mut(column).copy_from_slice(&value);
        }
        while let Some((target, index)) = targets.next_if(|(target, _)| target.lead as usize == column) {
            reduce(target.row, &images, &is_live, &mut value)?;
            useful.extend(span.insert(&value, monitor)?.is_none().then_some(index));
        }
    }
    Ok(useful)
}
