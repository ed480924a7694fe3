//! From the coefficients to the matrix of multiplication by the linear form.

use super::number::Number;
use super::{Coefficients, Template};

/// At a solution, the values of the basis are an eigenvector of `matrix`, and the form is its eigenvalue.
pub struct Action<const N: usize, const D: usize> {
    pub matrix: [[f64; D]; D],
    /// Each unknown in the basis.
    unknowns: [[f64; D]; N],
    /// The least pivot. The entries were at most 2, so about this fraction of the digits is left.
    pub least_pivot: f64,
}

impl<const N: usize, const D: usize> Action<N, D> {
    /// The point at which the basis has these values, up to a factor.
    pub fn point<T: Number>(&self, values: &[T; D]) -> [T; N] {
        let (inverse, mut point) = (values[D - 1].inverse(), [T::default(); N]);
        for (coordinate, unknown) in point.iter_mut().zip(&self.unknowns) {
            for k in 0..D {
                *coordinate = *coordinate + values[k].scaled(unknown[k]);
            }
            *coordinate = *coordinate * inverse;
        }
        point
    }
}

impl<const N: usize, const E: usize, const M: usize, const ROWS: usize, const COLUMNS: usize, const D: usize>
    Template<N, E, M, ROWS, COLUMNS, D>
{
    /// `None` if the template is singular at these coefficients.
    pub(super) fn action(&self, c: &Coefficients<E, M>) -> Option<Action<N, D>> {
        let mut rows = [[0.0; COLUMNS]; ROWS];
        for &[entry, coefficient] in self.entries {
            rows.as_flattened_mut()[entry as usize] = c.as_flattened()[coefficient as usize];
        }
        let least_pivot = Self::eliminate(&mut rows, ROWS - self.reducible)?;
        let add_column = |sum: &mut [f64; D], column: u16, weight: f64| match rows.get(usize::from(column)) {
            Some(row) => (0..D).for_each(|k| sum[k] -= weight * row[ROWS + k]),
            None => sum[usize::from(column) - ROWS] += weight,
        };
        let mut action = Action { matrix: [[0.0; D]; D], unknowns: [[0.0; D]; N], least_pivot };
        for j in 0..self.eliminated {
            add_column(&mut action.unknowns[j], self.products[D - 1][j], 1.0);
            if self.form[j] != 0.0 {
                (0..D).for_each(|k| add_column(&mut action.matrix[k], self.products[k][j], self.form[j]));
            }
        }
        Some(action)
    }

    /// Gaussian elimination with partial pivoting. From row `first` on, the last `D` entries of each row are then
    /// those of the reduced echelon form. Returns the least pivot.
    fn eliminate(rows: &mut [[f64; COLUMNS]; ROWS], first: usize) -> Option<f64> {
        let mut least_pivot = 1.0;
        for k in 0..ROWS {
            let (mut best, mut size) = (k, 0.0);
            for (i, row) in rows.iter().enumerate().skip(k) {
                if row[k].abs() > size {
                    (best, size) = (i, row[k].abs());
                }
            }
            if size == 0.0 {
                return None;
            }
            least_pivot = if size < least_pivot { size } else { least_pivot };
            // Whole pairs of columns let the loops below use vectors, and the one before `k` is finished with.
            let (start, inverse) = (k & !1, 1.0 / rows[best][k]);
            let pivot = rows[best].map(|entry| entry * inverse);
            rows[best] = rows[k];
            rows[k] = pivot;
            for row in &mut rows[k + 1..] {
                let factor = row[k];
                if factor != 0.0 {
                    row[start..].iter_mut().zip(&pivot[start..]).for_each(|(entry, pivot)| *entry -= factor * pivot);
                }
            }
        }
        for k in (first..ROWS).rev() {
            let (above, below) = rows.split_at_mut(k);
            for row in &mut above[first..] {
                let factor = row[k];
                (ROWS..COLUMNS).for_each(|column| row[column] -= factor * below[0][column]);
            }
        }
        Some(least_pivot)
    }
}
