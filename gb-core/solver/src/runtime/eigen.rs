//! Eigenvalues and eigenvectors, through Hessenberg form (Wilkinson, "The algebraic eigenvalue problem", 1965).

use super::number::{Complex, Number, exponent, greater, greatest, power_of_two};
use super::real_roots::Polynomial;

/// A matrix with zeros below its subdiagonal, which is similar to the one given.
pub struct Hessenberg<const D: usize> {
    /// In place of those zeros are the multipliers that made them.
    matrix: [[f64; D]; D],
    /// The row that was swapped with each.
    swaps: [usize; D],
    /// The diagonal of the similarity that balanced the matrix.
    scales: [f64; D],
}

impl<const D: usize> Hessenberg<D> {
    /// Balancing takes longer, and keeps small eigenvalues accurate.
    pub fn new(matrix: &[[f64; D]; D], balances: bool) -> Self {
        let mut this = Self { matrix: *matrix, swaps: [0; D], scales: [1.0; D] };
        if balances {
            this.balance();
        }
        let a = &mut this.matrix;
        for k in 1..D.saturating_sub(1) {
            let best = (k..D).fold(k, |best, i| if a[i][k - 1].abs() > a[best][k - 1].abs() { i } else { best });
            this.swaps[k] = best;
            if best != k {
                for j in k - 1..D {
                    (a[k][j], a[best][j]) = (a[best][j], a[k][j]);
                }
                a.iter_mut().for_each(|row| row.swap(k, best));
            }
            if a[k][k - 1] == 0.0 {
                continue;
            }
            let (mut multipliers, mut pivot, inverse) = ([0.0; D], [0.0; D], 1.0 / a[k][k - 1]);
            pivot[k..].copy_from_slice(&a[k][k..]);
            for i in k + 1..D {
                multipliers[i] = a[i][k - 1] * inverse;
                a[i][k - 1] = multipliers[i];
                (0..D).for_each(|j| a[i][j] -= multipliers[i] * pivot[j]);
            }
            for row in a.iter_mut() {
                row[k] += (k + 1..D).map(|i| multipliers[i] * row[i]).sum::<f64>();
            }
        }
        this
    }

    /// Scales each row and its column until they have about one size (Parlett and Reinsch, 1969).
    fn balance(&mut self) {
        const MOST_PASSES: usize = 12;
        let a = &mut self.matrix;
        for _ in 0..MOST_PASSES {
            let mut has_changed = false;
            for k in 0..D {
                let (mut row, mut column) = (0.0, 0.0);
                for i in (0..D).filter(|&i| i != k) {
                    (row, column) = (row + a[k][i].abs(), column + a[i][k].abs());
                }
                let shift = (exponent(row) - exponent(column)) / 2;
                if row > 0.0 && column > 0.0 && shift != 0 {
                    let (up, down) = (power_of_two(shift), power_of_two(-shift));
                    (0..D).for_each(|i| a[k][i] *= down);
                    (0..D).for_each(|i| a[i][k] *= up);
                    self.scales[k] *= up;
                    has_changed = true;
                }
            }
            if !has_changed {
                break;
            }
        }
    }

    /// An eigenvector of the given matrix, from one of this.
    fn restore<T: Number>(&self, vector: &mut [T; D]) {
        for k in (1..D.saturating_sub(1)).rev() {
            for i in k + 1..D {
                vector[i] = vector[i] + vector[k].scaled(self.matrix[i][k - 1]);
            }
            vector.swap(k, self.swaps[k]);
        }
        (0..D).for_each(|k| vector[k] = vector[k].scaled(self.scales[k]));
    }

    /// The characteristic polynomial, by expanding each leading minor along its last column.
    pub fn characteristic_polynomial(&self) -> Polynomial<f64, D> {
        // Row `k` is the polynomial of the first `k` rows and columns. The last drops its leading 1.
        let (h, mut minors) = (&self.matrix, [[0.0; D]; D]);
        let mut next = [0.0; D];
        next[0] = 1.0;
        for k in 0..D {
            minors[k] = next;
            next = core::array::from_fn(|j| if j == 0 { 0.0 } else { minors[k][j - 1] });
            let mut subdiagonal = 1.0;
            for i in (0..=k).rev() {
                let factor = h[i][k] * subdiagonal;
                (0..D).for_each(|j| next[j] -= factor * minors[i][j]);
                subdiagonal *= h[i][i.saturating_sub(1)];
            }
        }
        Polynomial { lower: next, lead: 1.0 }
    }

    /// The eigenvector of a simple real eigenvalue, by Hyman's recurrence. It is quick, and not always accurate.
    pub fn real_eigenvector(&self, value: f64) -> [f64; D] {
        let (h, mut vector) = (&self.matrix, [0.0; D]);
        vector[D - 1] = 1.0;
        for k in (1..D).rev() {
            let later: f64 = (k + 1..D).rev().map(|j| h[k][j] * vector[j]).sum();
            vector[k - 1] = ((value - h[k][k]) * vector[k] - later) * (1.0 / h[k][k - 1]);
        }
        self.restore(&mut vector);
        vector
    }

    /// The eigenvector of any eigenvalue, by one step of inverse iteration.
    pub fn eigenvector<T: Number>(&self, value: T) -> [T; D] {
        // What lies below the subdiagonal is never read.
        let mut a = self.matrix.map(|row| row.map(T::real));
        (0..D).for_each(|k| a[k][k] = a[k][k] - value);
        for k in 1..D {
            if a[k][k - 1].size() > a[k - 1][k - 1].size() {
                a.swap(k - 1, k);
            }
            if a[k][k - 1].size() > 0.0 {
                let factor = a[k][k - 1] * a[k - 1][k - 1].inverse();
                (k..D).for_each(|j| a[k][j] = a[k][j] - factor * a[k - 1][j]);
            }
        }
        let (mut vector, tiny) = ([T::real(1.0); D], f64::EPSILON * greater(value.size(), f64::EPSILON));
        for k in (0..D).rev() {
            let rest = (k + 1..D).fold(vector[k], |rest, j| rest - a[k][j] * vector[j]);
            vector[k] = rest * if a[k][k].size() > tiny { a[k][k].inverse() } else { T::real(1.0 / tiny) };
        }
        self.restore(&mut vector);
        let factor = 1.0 / greatest(&vector);
        vector.map(|entry| entry.scaled(factor))
    }

    /// All eigenvalues, unless the iteration fails.
    pub fn eigenvalues(&self) -> Option<[Complex; D]> {
        let mut matrix = self.matrix;
        (2..D).for_each(|i| matrix[i][..i - 1].fill(0.0));
        super::qr::eigenvalues(&mut matrix)
    }
}
