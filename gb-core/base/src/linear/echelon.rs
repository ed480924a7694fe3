//! Reduced row echelon form, by halving: echelonise each half, and reduce it by the other. Against
//! rows in reduced form the multipliers can be read off, so each reduction is one `combine`.

use super::{Arithmetic, LANES, Rows};
use crate::control::Monitor;
use crate::error::Result;

/// A row's index and the column of its leading 1.
type Pivot = (usize, usize);

pub struct Echelon<A: Arithmetic> {
    arithmetic: A,
    /// Rows that turned out dependent stay, unused.
    pub rows: Rows<A::Scalar>,
    pub pivots: Vec<Pivot>,
    scratch: Vec<A::Scalar>,
}

impl<A: Arithmetic> Echelon<A> {
    pub fn new(arithmetic: A, columns: usize) -> Self {
        let rows = Rows::new(columns);
        Self { arithmetic, scratch: vec![A::Scalar::default(); rows.width()], rows, pivots: Vec::new() }
    }

    /// Brings the rows from `first` on, which the caller has pushed, into the form.
    pub fn absorb(&mut self, first: usize, monitor: &Monitor) -> Result<()> {
        let known = std::mem::take(&mut self.pivots);
        self.pivots = self.extend(known, first..self.rows.len(), monitor)?;
        Ok(())
    }

    fn extend(&mut self, mut known: Vec<Pivot>, rows: std::ops::Range<usize>, monitor: &Monitor) -> Result<Vec<Pivot>> {
        self.reduce(rows.clone(), &known, monitor)?;
        let found = match rows.len() {
            0 => Vec::new(),
            1 => self.normalize(rows.start).into_iter().collect(),
            _ => {
                let middle = rows.start + rows.len() / 2;
                let upper = self.extend(Vec::new(), rows.start..middle, monitor)?;
                self.extend(upper, middle..rows.end, monitor)?
            }
        };
        self.reduce(known.iter().map(|&(row, _)| row), &found, monitor)?;
        known.extend(found);
        Ok(known)
    }

    fn normalize(&mut self, row: usize) -> Option<Pivot> {
        let column = self.rows.row(row).iter().position(|&x| !A::is_zero(x))?;
        let factor = self.arithmetic.neg(self.arithmetic.inverse(self.rows.row(row)[column]));
        self.replace(row, &[self.rows.term(row, factor)], column);
        Some((row, column))
    }

    fn reduce(&mut self, rows: impl Iterator<Item = usize>, by: &[Pivot], monitor: &Monitor) -> Result<()> {
        let mut terms = Vec::with_capacity(by.len() + 1);
        for row in rows.filter(|_| !by.is_empty()) {
            let mut first = usize::MAX;
            terms.clear();
            for &(pivot, column) in by.iter().filter(|&&(_, column)| !A::is_zero(self.rows.row(row)[column])) {
                terms.push(self.rows.term(pivot, self.rows.row(row)[column]));
                first = first.min(column);
            }
            if !terms.is_empty() {
                monitor.charge(1 + A::COST * (terms.len() + 4) * (self.rows.width() - first) / 64)?;
                terms.push(self.rows.term(row, self.arithmetic.neg(self.arithmetic.one())));
                self.replace(row, &terms, first);
            }
        }
        Ok(())
    }

    /// Replaces a row by a combination that leaves it unchanged before `column`.
    fn replace(&mut self, row: usize, terms: &[super::Term<A::Scalar>], column: usize) {
        let start = column / (2 * LANES) * (2 * LANES);
        self.arithmetic.combine(terms, &self.rows.all()[start..], &mut self.scratch[start..]);
        self.rows.row_mut(row)[start..].copy_from_slice(&self.scratch[start..]);
    }
}
