//! A lattice that is known to hold some short vectors, and shrinks until they span it.

use gb_base::control::Monitor;
use gb_base::error::Result;

/// Entries are whole numbers in floats. Below this, a row operation on them is exact.
const MOST_ENTRY: f64 = (1u64 << 50) as f64;

/// Lovász's constant. A weak reduction is far quicker, and is made up for by a few more bits of data.
const DELTA: f64 = 0.85;

#[derive(Clone)]
pub struct Lattice {
    pub rows: Vec<Vec<f64>>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
}

impl Lattice {
    /// The reduction of Lenstra, Lenstra and Lovász, steered by floats. Only whole row operations are made, so
    /// rounding cannot change the lattice. If it returns false they went out of range, and the rows are spoiled.
    pub fn reduce(&mut self, monitor: &Monitor) -> Result<bool> {
        /// The second pass starts from fresh coordinates, and mends what rounding left.
        const PASSES: usize = 2;
        let (count, width) = (self.rows.len(), self.rows[0].len());
        // Exact arithmetic needs far fewer turns, so more mean that rounding has made a cycle.
        let mut turns = 0..1000 * count * count;
        for _ in 0..PASSES {
            let (mut triangle, mut k) = (self.coordinates(monitor)?, 1);
            while k < count {
                monitor.charge(1 + width / 8)?;
                if turns.next().is_none() || !self.shorten(&mut triangle, k, k - 1) {
                    return Ok(false);
                }
                let (along, across) = (triangle[k][k - 1], triangle[k][k]);
                if along * along + across * across < DELTA * triangle[k - 1][k - 1].powi(2) {
                    self.rows.swap(k - 1, k);
                    triangle.swap(k - 1, k);
                    // Givens's rotation makes it a triangle again.
                    let length = (along * along + across * across).sqrt();
                    let (cosine, sine) = (along / length, across / length);
                    for row in &mut triangle[k - 1..] {
                        (row[k - 1], row[k]) =
                            (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
                    }
                    k = (k - 1).max(1);
                } else if (0..k - 1).rev().all(|j| self.shorten(&mut triangle, k, j)) {
                    k += 1;
                } else {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Subtracts from row `k` the nearest multiple of row `j`, and tells whether that was exact.
    fn shorten(&mut self, triangle: &mut [Vec<f64>], k: usize, j: usize) -> bool {
        if triangle[k][j].abs() <= 0.51 * triangle[j][j].abs() {
            return true;
        }
        let factor = (triangle[k][j] / triangle[j][j]).round();
        let ((earlier, row), (earlier_coordinates, coordinates)) =
            (self.rows.split_at_mut(k), triangle.split_at_mut(k));
        subtract(&mut coordinates[0], factor, &earlier_coordinates[j][..=j]);
        subtract(&mut row[0], factor, &earlier[j]);
        row[0].iter().fold(true, |is_exact, entry| is_exact & (entry.abs() < MOST_ENTRY))
    }

    /// The rows in the orthonormal basis of Gram and Schmidt.
    fn coordinates(&self, monitor: &Monitor) -> Result<Vec<Vec<f64>>> {
        let (mut axes, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
        for row in &self.rows {
            monitor.charge(1 + axes.len() * row.len() / 8)?;
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len()]);
            for (axis, coordinate) in axes.iter().zip(&mut coordinates) {
                *coordinate = dot(&rest, axis);
                subtract(&mut rest, *coordinate, axis);
            }
            let length = dot(&rest, &rest).sqrt();
            coordinates[axes.len()] = length;
            axes.push(rest.iter().map(|entry| entry / length).collect());
            triangle.push(coordinates);
        }
        Ok(triangle)
    }

    /// Drops the last rows while no vector whose square is at most `bound` can involve them.
    ///
    /// Such a vector is at least as long as the last row's distance from the others' span. Those distances come from
    /// Cholesky's factorisation, after the diagonal is lowered by more than all rounding errors. So they are proved
    /// lower bounds (Rump, "Verification of positive definiteness", 2006).
    pub fn drop_long_rows(&mut self, bound: f64, monitor: &Monitor) -> Result<()> {
        let (count, width) = (self.rows.len(), self.rows[0].len());
        let (lowered, mut factor) =
            (1.0 - 4.0 * (count * (count + width + 4)) as f64 * f64::EPSILON, Vec::<Vec<f64>>::new());
        for row in &self.rows {
            monitor.charge(1 + factor.len() * width / 8)?;
            let mut next = Vec::new();
            for (earlier, other) in factor.iter().zip(&self.rows) {
                next.push((dot(row, other) - dot(&next, earlier)) / earlier[next.len()]);
            }
            next.push((lowered * dot(row, row) - dot(&next, &next)).sqrt());
            factor.push(next);
        }
        // After a failure every distance is NaN, and so nothing is dropped.
        let is_long = |row: &&Vec<f64>| row[row.len() - 1].powi(2) > 1.001 * bound;
        self.rows.truncate(count - factor.iter().rev().take_while(is_long).count());
        Ok(())
    }
}
