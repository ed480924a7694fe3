//! The products of sparse rows with dense ones, added to sums whose reduction is put off.

use super::products::{FEWEST_IN_VECTORS, WordByWord};
use super::{Arithmetic, Rows, Term};
use crate::error::Result;

/// The numbers of a sweep. In each lane there is a multiplier for each row of a matrix, and a sum for each column. Each
/// kernel keeps them in the form that suits it.
///
/// A slice of scalars here has one for each lane, and is [`padded`](super::padded).
pub trait Accumulator<S>: Send {
    /// Makes everything zero.
    fn reset(&mut self, size: (usize, usize), lanes: usize) -> Result<()>;
    /// The memory that one lane takes, for so many rows and columns.
    fn lane_bytes(&self, size: (usize, usize)) -> usize;
    fn assign(&mut self, row: usize, multipliers: &[S]);
    /// For each position and lane, adds `Σ coefficient * multiplier` to the sum.
    fn add(&mut self, panel: &Panel<S>);
    /// Gives a row the multipliers that cancel a column's sums. Returns false if all are zero.
    fn cancel(&mut self, column: usize, row: usize) -> bool;
    /// Writes minus a column's sums.
    fn negated(&self, column: usize, out: &mut [S]);
}

/// Neighbouring rows that are polynomials of one block, at a run of its positions.
#[derive(Clone, Copy)]
pub struct Panel<'a, S> {
    pub first_row: usize,
    /// Each row's slot in the block.
    pub slots: &'a [u32],
    /// The block's coefficients, from the panel's first position on.
    pub coefficients: &'a [S],
    /// The distance from one position to the next or, in a block stored [by rows](super::Scalars::BY_ROWS), from one slot
    /// to the next.
    pub stride: usize,
    /// The column of each position. No column comes twice, and `u32::MAX` is skipped.
    pub columns: &'a [u32],
}

impl<'a, S> Panel<'a, S> {
    /// The index, the column and the coefficients of each position that has a column.
    #[inline(always)]
    pub(super) fn positions(&self) -> impl Iterator<Item = (usize, usize, &'a [S])> {
        let (coefficients, height) = (self.coefficients, self.stride);
        let used = self.columns.iter().enumerate().filter(|&(_, &column)| column != u32::MAX);
        used.map(move |(position, &column)| (position, column as usize, &coefficients[position * height..][..height]))
    }

    /// The terms of one position that are not zero, among rows of this width.
    #[inline]
    fn terms<'r, A: Arithmetic<Scalar = S>>(
        &self,
        coefficients: &[S],
        width: usize,
        room: &'r mut [Term<S>],
    ) -> &'r [Term<S>]
    where
        S: Copy,
    {
        let mut used = 0;
        for (&slot, row) in self.slots.iter().zip(self.first_row..) {
            // No branch: a zero is written too, and then written over.
            room[used] = Term { offset: (row * width) as u32, coefficient: coefficients[slot as usize] };
            used += usize::from(!A::is_zero(coefficients[slot as usize]));
        }
        &room[..used]
    }
}

/// The accumulator that serves any field.
pub(super) struct Plain<A: Arithmetic> {
    arithmetic: A,
    lanes: usize,
    multipliers: Rows<A::Scalar>,
    sums: Rows<A::Sum>,
    terms: Vec<Term<A::Scalar>>,
    room: WordByWord,
}

impl<A: Arithmetic> Plain<A> {
    pub fn boxed(arithmetic: A) -> Box<dyn Accumulator<A::Scalar>> {
        let (terms, room) = Default::default();
        Box::new(Self { arithmetic, lanes: 0, multipliers: Rows::new(0), sums: Rows::new(0), terms, room })
    }
}

impl<A: Arithmetic> Accumulator<A::Scalar> for Plain<A> {
    fn reset(&mut self, (rows, columns): (usize, usize), lanes: usize) -> Result<()> {
        self.lanes = lanes;
        self.multipliers.reset(rows, lanes)?;
        self.sums.reset(columns, lanes)
    }

    fn lane_bytes(&self, (rows, columns): (usize, usize)) -> usize {
        rows * size_of::<A::Scalar>() + columns * size_of::<A::Sum>()
    }

    fn assign(&mut self, row: usize, multipliers: &[A::Scalar]) {
        self.multipliers.row_mut(row).copy_from_slice(multipliers);
    }

    fn add(&mut self, panel: &Panel<A::Scalar>) {
        let Self { arithmetic, lanes, ref multipliers, .. } = *self;
        self.terms.resize(panel.slots.len(), Term::default());
        for (_, column, coefficients) in panel.positions() {
            let terms = panel.terms::<A>(coefficients, multipliers.width(), &mut self.terms);
            let (rows, sums) = (multipliers.all(), self.sums.row_mut(column));
            match terms.len() {
                0 => {}
                1..FEWEST_IN_VECTORS => add_terms(arithmetic, terms, rows, &mut sums[..lanes.next_multiple_of(2)]),
                _ => arithmetic.add_many(terms, rows, &mut sums[..lanes.next_multiple_of(8)], &mut self.room),
            }
        }
    }

    fn cancel(&mut self, column: usize, row: usize) -> bool {
        let multipliers = &mut self.multipliers.row_mut(row)[..self.lanes];
        negate(self.arithmetic, self.sums.row(column), multipliers);
        multipliers.iter().any(|&x| !A::is_zero(x))
    }

    fn negated(&self, column: usize, out: &mut [A::Scalar]) {
        negate(self.arithmetic, self.sums.row(column), &mut out[..self.lanes]);
    }
}

/// Adds `Σ coefficient * rows[offset + j]` to `sums[j]`, two sums at a time, which stay in the registers.
#[inline(never)]
pub(super) fn add_terms<A: Arithmetic>(
    arithmetic: A,
    terms: &[Term<A::Scalar>],
    rows: &[A::Scalar],
    sums: &mut [A::Sum],
) {
    if let [Term { offset, coefficient }] = *terms {
        let lanes = sums.iter_mut().zip(&rows[offset as usize..]);
        return lanes.for_each(|(sum, &x)| *sum = arithmetic.add_product(*sum, coefficient, x));
    }
    for (pair, sums) in sums.as_chunks_mut().0.iter_mut().enumerate() {
        let ([mut first, mut second], rows) = (*sums, &rows[2 * pair..]);
        for term in terms {
            let row = &rows[term.offset as usize..term.offset as usize + 2];
            first = arithmetic.add_product(first, term.coefficient, row[0]);
            second = arithmetic.add_product(second, term.coefficient, row[1]);
        }
        *sums = [first, second];
    }
}

fn negate<A: Arithmetic>(arithmetic: A, sums: &[A::Sum], out: &mut [A::Scalar]) {
    out.iter_mut().zip(sums).for_each(|(out, &sum)| *out = arithmetic.neg(arithmetic.settle(sum)));
}
