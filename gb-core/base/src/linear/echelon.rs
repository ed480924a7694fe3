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
}

impl<A: Arithmetic> Echelon<A> {
    pub fn new(arithmetic: A, columns: usize) -> Self {
        Self { arithmetic, rows: Rows::new(columns), pivots: Vec::new() }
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
        let tail = self.combination(&[self.rows.term(row, factor)], column);
        self.replace(row, &tail);
        Some((row, column))
    }

    fn reduce(&mut self, rows: impl Iterator<Item = usize>, by: &[Pivot], monitor: &Monitor) -> Result<()> {
        /// So many rows are reduced side by side before they are stored.
        const AT_ONCE: usize = 64;
        let rows: Vec<usize> = rows.filter(|_| !by.is_empty()).collect();
        for rows in rows.chunks(AT_ONCE) {
            let steps_each = A::COST * by.len() * self.rows.width() / 64;
            let tails = monitor.map(rows.len(), steps_each, &|index| self.reduced(rows[index], by, monitor))?;
            rows.iter().zip(tails).for_each(|(&row, tail)| self.replace(row, &tail));
        }
        Ok(())
    }

    /// The end of the reduced row, from where it changes.
    fn reduced(&self, row: usize, by: &[Pivot], monitor: &Monitor) -> Result<Vec<A::Scalar>> {
        let (mut terms, mut first) = (Vec::with_capacity(by.len() + 1), usize::MAX);
        for &(pivot, column) in by.iter().filter(|&&(_, column)| !A::is_zero(self.rows.row(row)[column])) {
            terms.push(self.rows.term(pivot, self.rows.row(row)[column]));
            first = first.min(column);
        }
        if terms.is_empty() {
            return Ok(Vec::new());
        }
        monitor.charge(1 + A::COST * (terms.len() + 4) * (self.rows.width() - first) / 64)?;
        terms.push(self.rows.term(row, self.arithmetic.neg(self.arithmetic.one())));
        Ok(self.combination(&terms, first))
    }

    /// The end of a combination of rows, from `column` or a little before it.
    fn combination(&self, terms: &[super::Term<A::Scalar>], column: usize) -> Vec<A::Scalar> {
        let start = column / (2 * LANES) * (2 * LANES);
        let mut tail = vec![A::Scalar::default(); self.rows.width() - start];
        self.arithmetic.combine(terms, &self.rows.all()[start..], &mut tail);
        tail
    }

    fn replace(&mut self, row: usize, tail: &[A::Scalar]) {
        let start = self.rows.width() - tail.len();
        self.rows.row_mut(row)[start..].copy_from_slice(tail);
    }
}
