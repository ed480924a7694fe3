//! The product of a few sparse rows with a few dense ones, added to sums whose reduction is put off.

use super::products::FEWEST_IN_VECTORS;
use super::{Arithmetic, Rows, Term};

/// Some polynomials of one block, at a run of its positions, each with a multiplier for every lane.
#[derive(Clone, Copy)]
pub struct Panel<'a, S> {
    /// For each polynomial, its multipliers, and its slot in the block.
    pub multipliers: &'a [S],
    pub slots: &'a [u32],
    /// The number of lanes in use, and that number padded.
    pub lanes: usize,
    pub width: usize,
    /// For each position, `height` coefficients, and the row of sums that they go to. Rows out of range are skipped.
    pub coefficients: &'a [S],
    pub height: usize,
    pub columns: &'a [u32],
}

impl<'a, S> Panel<'a, S> {
    /// For each position whose column is below `rows`, that column and the position's coefficients.
    #[inline(always)]
    pub(super) fn positions(&self, rows: usize) -> impl Iterator<Item = (usize, &'a [S])> {
        let all = self.columns.iter().map(|&column| column as usize).zip(self.coefficients.chunks_exact(self.height));
        all.filter(move |&(column, _)| column < rows)
    }

    /// The terms of one position that are not zero.
    #[inline]
    fn terms<'r, A: Arithmetic<Scalar = S>>(&self, coefficients: &[S], room: &'r mut [Term<S>]) -> &'r [Term<S>]
    where
        S: Copy,
    {
        let mut used = 0;
        for (index, &slot) in self.slots.iter().enumerate() {
            // No branch: a zero is written too, and then written over.
            room[used] = Term { offset: (index * self.width) as u32, coefficient: coefficients[slot as usize] };
            used += usize::from(!A::is_zero(coefficients[slot as usize]));
        }
        &room[..used]
    }
}

pub(super) fn add_plainly<A: Arithmetic>(arithmetic: A, panel: &Panel<A::Scalar>, sums: &mut Rows<A::Sum>) {
    let mut combined = Vec::new();
    add_with(arithmetic, panel, sums, |terms, sums| {
        combined.resize(panel.width, A::Scalar::default());
        arithmetic.combine(terms, panel.multipliers, &mut combined);
        add_terms(arithmetic, &[Term { offset: 0, coefficient: arithmetic.neg(arithmetic.one()) }], &combined, sums);
    });
}

/// Leaves the positions that have many terms to `add_many`.
#[inline]
pub(super) fn add_with<A: Arithmetic>(
    arithmetic: A,
    panel: &Panel<A::Scalar>,
    sums: &mut Rows<A::Sum>,
    mut add_many: impl FnMut(&[Term<A::Scalar>], &mut [A::Sum]),
) {
    let mut room = vec![Term::default(); panel.slots.len()];
    for (column, coefficients) in panel.positions(sums.len()) {
        let (terms, sums) = (panel.terms::<A>(coefficients, &mut room), sums.row_mut(column));
        match terms.len() {
            0 => {}
            1..FEWEST_IN_VECTORS => {
                add_terms(arithmetic, terms, panel.multipliers, &mut sums[..panel.lanes.next_multiple_of(2)])
            }
            _ => add_many(terms, &mut sums[..panel.lanes.next_multiple_of(8)]),
        }
    }
}

/// Two sums at a time, which stay in the registers.
#[inline(never)]
fn add_terms<A: Arithmetic>(arithmetic: A, terms: &[Term<A::Scalar>], rows: &[A::Scalar], sums: &mut [A::Sum]) {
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

pub(super) fn negate_plainly<A: Arithmetic>(arithmetic: A, sums: &[A::Sum], out: &mut [A::Scalar]) {
    out.iter_mut().zip(sums).for_each(|(out, &sum)| *out = arithmetic.neg(arithmetic.settle(sum)));
}
