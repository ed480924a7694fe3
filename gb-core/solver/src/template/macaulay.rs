//! All multiples of the equations up to a degree, as the rows of a matrix.

use gb_base::coefficient::WordMap;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Subspace, Word, WordPrime};
use gb_base::monomial::exponents::{degree, divides};
use gb_base::sorting::ascending;

use super::row_space::{RowSpace, Sparse};
use crate::quotient::Quotient;

/// An equation times a monomial.
#[derive(Clone)]
pub struct Shift {
    pub equation: usize,
    pub multiplier: Vec<u32>,
    /// Whether the leading monomial of a simpler equation divides the multiplier. By `f*g = g*f`, such a row is a
    /// combination of others.
    is_redundant: bool,
}

/// Which rows a template should rather have.
#[derive(Clone, Copy, PartialEq)]
pub enum Preference {
    /// As `SmallLead`, but without the rows that are known to be redundant. It is the quickest.
    NoTrivialSyzygy,
    SmallMultiplier,
    SmallLead,
}

pub struct Macaulay {
    pub word: Word,
    pub degree: u64,
    /// The dimension of the quotient ring.
    pub solutions: usize,
    /// The columns, by increasing degree.
    pub monomials: Vec<Vec<u32>>,
    pub normal_forms: Vec<Vec<i32>>,
    /// Whether each monomial divides one that the equations have.
    pub divides_written: Vec<bool>,
    pub shifts: Vec<Shift>,
    /// For each shift, its entries from the greatest column down.
    rows: Vec<Sparse>,
    columns: WordMap<Vec<u32>, usize>,
}

impl Macaulay {
    pub fn new(quotient: &Quotient, top: u64, monitor: &Monitor) -> Result<Self> {
        let (n, solutions) = (quotient.equations[0].variables, quotient.border.dimension);
        let (mut monomials, mut normal_forms) = (vec![vec![0; n]], Vec::new());
        quotient.with_algebra(monitor, |algebra| {
            normal_forms.push(algebra.one());
            // Each monomial comes once, as its first unknown times the rest.
            let mut parent = 0;
            while parent < monomials.len() && degree(&monomials[parent]) < top {
                let first = monomials[parent].iter().position(|&exponent| exponent > 0).unwrap_or(n - 1);
                for unknown in (0..=first).rev() {
                    monomials.push(monomials[parent].clone());
                    monomials.last_mut().expect("one was just pushed")[unknown] += 1;
                    normal_forms.push(algebra.times_variable(unknown, &normal_forms[parent])?);
                }
                monitor.charge(4 * (first + 1))?;
                parent += 1;
            }
            Ok::<_, gb_base::error::Error>(())
        })?;
        let (mut columns, mut divides_written) = (WordMap::default(), Vec::new());
        for (index, monomial) in monomials.iter().enumerate() {
            columns.insert(monomial.clone(), index);
            divides_written
                .push(quotient.equations.iter().any(|f| f.monomials().any(|written| divides(monomial, written))));
        }
        let (mut shifts, mut rows) = (Vec::new(), Vec::new());
        for (equation, f) in quotient.equations.iter().enumerate() {
            let (room, complexity) = (top - f.degree(), |index: usize| {
                (quotient.equations[index].degree(), quotient.equations[index].len(), index)
            });
            let simpler: Vec<&[u32]> = (0..quotient.equations.len())
                .filter(|&other| complexity(other) < complexity(equation))
                .map(|other| quotient.equations[other].lead())
                .collect();
            for multiplier in monomials.iter().take_while(|multiplier| degree(multiplier) <= room) {
                monitor.charge(2 * f.len())?;
                let mut row = Vec::new();
                for (monomial, &entry) in f.iter() {
                    row.push((columns[&product(monomial, multiplier)], quotient.word.residue(entry)));
                }
                rows.push(row);
                let is_redundant = simpler.iter().any(|lead| divides(lead, multiplier));
                shifts.push(Shift { equation, multiplier: multiplier.clone(), is_redundant });
            }
        }
        Ok(Self {
            word: quotient.word,
            degree: top,
            solutions,
            monomials,
            normal_forms,
            divides_written,
            shifts,
            rows,
            columns,
        })
    }

    /// The column of a monomial times an unknown.
    pub fn times(&self, column: usize, unknown: usize) -> Option<usize> {
        let mut monomial = self.monomials[column].clone();
        monomial[unknown] += 1;
        self.columns.get(&monomial).copied()
    }

    /// The span of the rows. Where there is a choice, it uses those that are preferred.
    pub fn row_space(&self, preference: Preference, monitor: &Monitor) -> Result<RowSpace> {
        let mut keys = Vec::new();
        for (shift, row) in self.shifts.iter().zip(&self.rows) {
            keys.push(match preference {
                Preference::SmallMultiplier => self.columns[&shift.multiplier],
                Preference::SmallLead | Preference::NoTrivialSyzygy => row[0].0,
            });
        }
        let mut order = ascending(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        if preference == Preference::NoTrivialSyzygy {
            order.retain(|&row| !self.shifts[row as usize].is_redundant);
        }
        RowSpace::new(self.word.modulus(), self.monomials.len(), &self.rows, &order, monitor)
    }

    /// The greatest columns, outside `excluded`, that are independent in these rows. Elimination needs no others.
    pub fn independent_columns(&self, rows: &[usize], excluded: &[usize], monitor: &Monitor) -> Result<Vec<usize>> {
        let mut transpose = vec![Vec::new(); self.monomials.len()];
        for (place, &row) in rows.iter().enumerate() {
            for &(column, entry) in &self.rows[row] {
                transpose[column].resize(rows.len(), 0);
                transpose[column][place] = self.word.scalar(entry);
            }
        }
        let (mut span, mut independent) = (Subspace::new(self.word, rows.len())?, Vec::new());
        for (column, entries) in transpose.iter().enumerate().rev() {
            if !entries.is_empty() && !excluded.contains(&column) && span.insert(entries, monitor)?.is_none() {
                independent.push(column);
            }
        }
        Ok(independent)
    }
}

pub fn product(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(i, j)| i + j).collect()
}
