//! The span of vectors that arrive one by one, with the relation when one depends on the others.
//!
//! Each row is a vector, then its expression in the vectors inserted so far. Rows are reduced
//! against each other only within a panel, so a vector is reduced by one `combine` for each panel.

use super::{Arithmetic, Rows, padded};
use crate::control::Monitor;
use crate::error::Result;

const PANEL: usize = 32;

pub struct Subspace<A: Arithmetic> {
    arithmetic: A,
    /// Where the expression starts in a row.
    split: usize,
    /// Row 0 is the one being reduced; row `i + 1` has its pivot in `pivots[i]`.
    rows: Rows<A::Scalar>,
    pivots: Vec<usize>,
    scratch: Vec<A::Scalar>,
}

impl<A: Arithmetic> Subspace<A> {
    pub fn new(arithmetic: A, dimension: usize) -> Result<Self> {
        let split = padded(dimension);
        let rows = Rows::zeros(1, split + dimension + 1)?;
        Ok(Self { arithmetic, split, scratch: vec![A::Scalar::default(); rows.width()], rows, pivots: Vec::new() })
    }

    /// The `c` for which the vector and `Σ c[i] * inserted[i]` add up to zero, if it is in the span.
    pub fn relation(&mut self, vector: &[A::Scalar], monitor: &Monitor) -> Result<Option<Vec<A::Scalar>>> {
        let (arithmetic, rank) = (self.arithmetic, self.pivots.len());
        let minus_one = arithmetic.neg(arithmetic.one());
        monitor.charge(1 + A::COST * (rank + PANEL) * (self.split + rank) / 64)?;
        monitor.hold(2 * self.rows.bytes())?;
        self.rows.row_mut(0).fill(A::Scalar::default());
        self.rows.row_mut(0)[..vector.len()].copy_from_slice(vector);
        let mut terms = Vec::with_capacity(PANEL + 1);
        for first in (0..rank).step_by(PANEL) {
            let last = rank.min(first + PANEL);
            let multiples = (first..last).map(|i| self.rows.term(i + 1, self.rows.row(0)[self.pivots[i]]));
            terms.clear();
            terms.extend(multiples.filter(|term| !A::is_zero(term.coefficient)));
            if !terms.is_empty() {
                terms.push(self.rows.term(0, minus_one));
                self.replace(0, &terms, last);
            }
        }
        let (remainder, expression) = self.rows.row(0).split_at(self.split);
        Ok(remainder.iter().all(|&x| A::is_zero(x)).then(|| expression[..rank].to_vec()))
    }

    /// Adds the vector if it is independent. Otherwise returns its [`relation`](Self::relation).
    pub fn insert(&mut self, vector: &[A::Scalar], monitor: &Monitor) -> Result<Option<Vec<A::Scalar>>> {
        if let Some(relation) = self.relation(vector, monitor)? {
            return Ok(Some(relation));
        }
        let (arithmetic, rank) = (self.arithmetic, self.pivots.len());
        let minus_one = arithmetic.neg(arithmetic.one());
        let pivot = self.rows.row(0).iter().position(|&x| !A::is_zero(x)).expect("row 0 holds the remainder");
        self.rows.row_mut(0)[self.split + rank] = arithmetic.one();
        self.rows.resize(rank + 2)?;
        let factor = arithmetic.neg(arithmetic.inverse(self.rows.row(0)[pivot]));
        self.replace(rank + 1, &[self.rows.term(0, factor)], rank + 1);
        for row in rank / PANEL * PANEL + 1..=rank {
            let entry = self.rows.row(row)[pivot];
            if !A::is_zero(entry) {
                self.replace(row, &[self.rows.term(row, minus_one), self.rows.term(rank + 1, entry)], rank + 1);
            }
        }
        self.pivots.push(pivot);
        Ok(None)
    }

    /// Replaces a row by a combination whose expression involves only the first `used` vectors.
    fn replace(&mut self, row: usize, terms: &[super::Term<A::Scalar>], used: usize) {
        let out = &mut self.scratch[..self.split + padded(used)];
        self.arithmetic.combine(terms, self.rows.all(), out);
        self.rows.row_mut(row)[..out.len()].copy_from_slice(out);
    }
}
