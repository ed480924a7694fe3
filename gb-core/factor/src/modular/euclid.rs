//! Euclid's algorithm: gcds, inverses and resultants.

use gb_base::error::Result;

use super::{Poly, Ring};

/// Takes two remainders to two later ones.
type Matrix = [[Poly; 2]; 2];

/// The half-gcd pays from a length this many times that at which products are packed.
const HALF_GCD_OVERHEAD: usize = 16;

/// Within a half-gcd, shorter polynomials go step by step.
const SHORT: usize = 128;

fn identity() -> Matrix {
    [[vec![1], Poly::new()], [Poly::new(), vec![1]]]
}

impl Ring<'_> {
    /// Monic, or zero if both are.
    pub fn gcd(self, f: &[u64], g: &[u64]) -> Result<Poly> {
        let mut pair = [f.to_vec(), g.to_vec()];
        while !pair[1].is_empty() {
            let remainder = self.remainder(&pair[0], &pair[1])?;
            pair = [std::mem::take(&mut pair[1]), remainder];
            if self.packs(pair[1].len() / HALF_GCD_OVERHEAD) {
                pair = self.apply(&self.half_gcd(&pair[0], &pair[1])?, &pair[0], &pair[1])?;
            }
        }
        Ok(self.monic(&pair[0]))
    }

    pub fn is_squarefree(self, f: &[u64]) -> Result<bool> {
        Ok(self.gcd(f, &self.derivative(f))?.len() == 1)
    }

    pub(super) fn apply(self, matrix: &Matrix, f: &[u64], g: &[u64]) -> Result<[Poly; 2]> {
        let row = |[a, b]: &[Poly; 2]| -> Result<Poly> { Ok(self.add(self.mul(a, f)?, &self.mul(b, g)?)) };
        Ok([row(&matrix[0])?, row(&matrix[1])?])
    }

    /// One division, which `matrix` keeps track of.
    fn step(self, pair: &mut [Poly; 2], matrix: &mut Matrix) -> Result<()> {
        let [quotient, remainder] = self.divide(&pair[0], &pair[1])?;
        *pair = [std::mem::take(&mut pair[1]), remainder];
        let [upper, lower] = &mut *matrix;
        for (upper, lower) in upper.iter_mut().zip(lower) {
            *upper = self.sub(std::mem::take(upper), &self.mul(&quotient, lower)?);
        }
        matrix.swap(0, 1);
        Ok(())
    }

    /// The steps that halve the degree of `f`, which is above that of `g`. The quotients depend only on the upper
    /// halves, so this recurses on those (Thull and Yap, 1990).
    pub(super) fn half_gcd(self, f: &[u64], g: &[u64]) -> Result<Matrix> {
        let half = f.len() / 2;
        let mut matrix =
            if f.len() < SHORT || g.len() <= half { identity() } else { self.half_gcd(&f[half..], &g[half..])? };
        let mut pair = self.apply(&matrix, f, g)?;
        while pair[1].len() > half {
            self.step(&mut pair, &mut matrix)?;
            if f.len() >= SHORT && pair[1].len() > half {
                let cut = 2 * half + 1 - pair[0].len();
                let rest = self.half_gcd(&pair[0][cut..], &pair[1][cut..])?;
                let ([a, c], [b, d]) = (
                    self.apply(&rest, &matrix[0][0], &matrix[1][0])?,
                    self.apply(&rest, &matrix[0][1], &matrix[1][1])?,
                );
                return Ok([[a, b], [c, d]]);
            }
        }
        Ok(matrix)
    }

    /// The inverse of `f` modulo `g`, if they are coprime.
    pub fn inverse_modulo(self, f: &[u64], g: &[u64]) -> Result<Option<Poly>> {
        // The first column would hold the multiples of `g`, which are not wanted.
        let (mut pair, mut matrix) =
            ([g.to_vec(), self.remainder(f, g)?], [[Poly::new(), Poly::new()], [Poly::new(), vec![1]]]);
        while !pair[1].is_empty() {
            self.step(&mut pair, &mut matrix)?;
        }
        Ok((pair[0].len() == 1).then(|| self.field.scaled(&matrix[0][1], self.field.inverse(pair[0][0]))))
    }

    /// The determinant of Sylvester's matrix. The lengths give its size, so the leading coefficients may be zero.
    pub fn resultant(self, mut f: Poly, mut g: Poly) -> Result<u64> {
        let (field, mut resultant) = (self.field, 1);
        loop {
            let (m, n) = (f.len() - 1, g.len() - 1);
            if m == 0 || n == 0 {
                return Ok(field.mul(resultant, field.mul(field.pow(f[0], n as u64), field.pow(g[0], m as u64))));
            } else if g[n] == 0 {
                // The first column has only the leading coefficient of `f`.
                resultant = field.mul(resultant, f[m]);
                g.pop();
            } else {
                // Subtracting the rows of `g` changes nothing, and then they go first.
                let mut remainder = self.remainder(&f, &g)?;
                remainder.resize(n.min(m + 1), 0);
                resultant = field.mul(resultant, field.pow(g[n], (m + 1 - remainder.len()) as u64));
                resultant = if m * n % 2 == 1 { field.neg(resultant) } else { resultant };
                (f, g) = (g, remainder);
            }
        }
    }
}
