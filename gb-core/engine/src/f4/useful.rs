//! Which targets a replay needs, after sweeps have mixed them all.
//!
//! This is the sweep transposed. Going back along the columns, each gets the entries that its
//! monomial has at the new leading columns once it is reduced, and so does each target in its turn.

use super::NONE;
use super::matrix::Matrix;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Rows, Subspace, Term, padded};

/// The smallest targets that are enough to give new rows with these leading columns.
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
    let (mut span, mut useful) = (Subspace::new(arithmetic, leads.len())?, Vec::new());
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
