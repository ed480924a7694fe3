//! Which modular factors belong together (van Hoeij, 2002; Hart, van Hoeij and Novocin, 2011).
//!
//! A true factor `g` is a vector of zeros and ones. The coefficients of `f * g' / g` are small, and are linear in that
//! vector modulo the prime power. A few of their leading bits at a time are added to a lattice, in which only the true
//! vectors then stay short.

use dashu_int::IBig;
use gb_base::coefficient::integer::bits;
use gb_base::control::Monitor;
use gb_base::error::Result;

use super::hensel::{Lifted, Modulo};
use super::lattice::Lattice;
use crate::classes::equal_columns;

/// So many bits at a time leave the floats of the reduction enough of theirs.
const BITS_PER_COLUMN: usize = 30;

/// Tries to make true factors of some classes of modular ones.
type Attempt<'a, T> = &'a dyn Fn(&[Vec<usize>]) -> Result<Option<T>>;

pub struct Knapsack {
    lattice: Lattice,
    factors: usize,
    /// No entry of a true vector is greater. The first `factors` columns are multiples of it.
    scale: i64,
}

impl Knapsack {
    pub fn new(factors: usize) -> Self {
        // Each factor's part of a new entry is rounded by half, and the true value is at most 1.
        let scale = factors as i64 / 2 + 2;
        let rows =
            (0..factors).map(|i| (0..factors).map(|j| if i == j { scale as f64 } else { 0.0 }).collect()).collect();
        Self { lattice: Lattice { rows }, factors, scale }
    }

    /// The sets of factors that no true factor separates, if the lattice is that of all their unions.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let rows = &self.lattice.rows;
        Some(equal_columns(self.factors, &|i, j| rows.iter().all(|row| row[i] == row[j])))
            .filter(|classes| classes.len() == rows.len())
    }

    /// Uses what this precision tells, until `attempt` succeeds with the classes.
    pub fn narrow<T>(
        &mut self,
        f: &[IBig],
        lifted: &Lifted,
        attempt: Attempt<T>,
        monitor: &Monitor,
    ) -> Result<Option<T>> {
        let (modulo, bounds) = (Modulo { modulus: &lifted.modulus, monitor }, bits_of_coefficients(f));
        let fewest_bits = 2 * self.scale.ilog2() as usize + 8;
        let spare_bits = |index: usize| (bits(&lifted.modulus) - 1).saturating_sub(bounds[index]);
        let mut indices: Vec<usize> = (0..f.len() - 2).filter(|&index| spare_bits(index) >= fewest_bits).collect();
        gb_base::sorting::sort_by_key(&mut indices, |&index| bounds[index] as u64);
        let (mut derivatives, mut tried) = (Vec::new(), 0);
        for index in indices.into_iter().map(Some).chain([None]) {
            if let Some(classes) = self.classes().filter(|classes| classes.len() != tried) {
                tried = classes.len();
                if let Some(found) = attempt(&classes)? {
                    return Ok(Some(found));
                }
            }
            let Some(index) = index else { break };
            if derivatives.is_empty() {
                derivatives =
                    lifted.factors.iter().map(|g| modulo.logarithmic_derivative(f, g)).collect::<Result<_>>()?;
            }
            // The last spare bits are the first to show that a vector is false, so the slices go up from there.
            let mut end = spare_bits(index);
            while end >= fewest_bits {
                let width = end.min(BITS_PER_COLUMN);
                monitor.charge(self.factors * (1 + end / 16))?;
                let slice = |derivative: &Vec<IBig>| {
                    let rounded = ((&derivative[index] << (end + 1)) / &lifted.modulus + IBig::ONE) >> 1;
                    i64::try_from(rounded & ((IBig::ONE << width) - 1)).expect("it has few bits")
                };
                if !self.add_column(&derivatives.iter().map(slice).collect::<Vec<_>>(), width, monitor)? {
                    break;
                }
                end -= width;
            }
        }
        Ok(None)
    }

    /// For a true vector, these entries add up to at most the scale modulo `2^width`. Tells whether that was news.
    fn add_column(&mut self, entries: &[i64], width: usize, monitor: &Monitor) -> Result<bool> {
        let (mut lattice, mut is_news) = (self.lattice.clone(), false);
        monitor.charge(self.factors * lattice.rows.len() / 4)?;
        for row in &mut lattice.rows {
            let weights = row[..self.factors].iter().map(|&entry| entry as i64 / self.scale);
            let sum = weights
                .clone()
                .zip(entries)
                .fold(0i64, |sum, (weight, &entry)| sum.wrapping_add(weight.wrapping_mul(entry)));
            let balanced = sum << (64 - width) >> (64 - width);
            is_news |= balanced.abs() > 4 * weights.map(i64::abs).sum::<i64>();
            row.push(balanced as f64);
        }
        if !is_news {
            return Ok(false);
        }
        let columns = lattice.rows[0].len();
        lattice
            .rows
            .insert(0, (1..=columns).map(|j| if j == columns { (1u64 << width) as f64 } else { 0.0 }).collect());
        if lattice.reduce(monitor)? {
            lattice.drop_long_rows((self.scale * self.scale) as f64 * columns as f64, monitor)?;
            self.lattice = lattice;
        }
        Ok(true)
    }
}

/// For each coefficient of `f * g' / g`, a bound on its bits that holds for every factor `g`.
///
/// It is a sum over the roots `a` of `g` of a coefficient of `f / (x - a)`, which can be written in the higher terms
/// of `f` or in the lower. One of the two stays under the Newton polygon of `f`.
fn bits_of_coefficients(f: &[IBig]) -> Vec<usize> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for point in f.iter().zip(0..).filter(|(c, _)| !c.is_zero()).map(|(c, i)| (i, bits(c) as i64)) {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (point.0 - a.0) <= (point.1 - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(point);
    }
    let sums = 2 * (f.len().ilog2() as usize + 1);
    let edge = |ends: &[(i64, i64)]| {
        let (a, b) = (ends[0], ends[1]);
        (1..=b.0 - a.0).map(move |i| (a.1 + (b.1 - a.1) * i / (b.0 - a.0) + 1) as usize + sums)
    };
    hull.windows(2).flat_map(edge).collect()
}
