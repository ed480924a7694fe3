//! Interpolation in one variable.

use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Rows, Scalars, Subspace, Word, WordPrime};
use gb_factor::univariate::Dense;

/// Distinct points, with Lagrange's polynomial for each.
pub struct Nodes<'a> {
    dense: Dense<'a, Word>,
    pub points: Vec<u64>,
    /// The product of `t - point`.
    product: Vec<i32>,
    /// Minus the polynomial that is 1 at that point and 0 at the others.
    pub lagrange: Rows<i32>,
}

/// Adds random points that are not zero until there are `count`, all distinct.
pub fn draw_points(points: &mut Vec<u64>, count: usize, word: Word, random: &mut Random) {
    while points.len() < count {
        let point = 1 + random.below(word.modulus().prime() - 1);
        points.extend((!points.contains(&point)).then_some(point));
    }
}

impl<'a> Nodes<'a> {
    /// `None` if two points are equal.
    pub fn new(dense: Dense<'a, Word>, points: Vec<u64>) -> Result<Option<Self>> {
        let (word, modulus, count) = (dense.arithmetic, dense.arithmetic.modulus(), points.len());
        dense.monitor.hold(4 * count * count)?;
        let mut product = vec![1];
        for &point in &points {
            dense.monitor.charge(product.len())?;
            product.insert(0, 0);
            (1..product.len()).for_each(|i| {
                product[i - 1] = modulus.add(product[i - 1], modulus.mul(product[i], modulus.neg(point)))
            });
        }
        let (mut lagrange, mut quotient) = (Rows::zeros(count, count)?, vec![0; count]);
        for (row, &point) in points.iter().enumerate() {
            dense.monitor.charge(2 * count)?;
            let (mut carry, mut slope) = (0, 0);
            for (c, &above) in quotient.iter_mut().zip(&product[1..]).rev() {
                carry = modulus.add(above, modulus.mul(carry, point));
                (*c, slope) = (carry, modulus.add(carry, modulus.mul(slope, point)));
            }
            if slope == 0 {
                return Ok(None);
            }
            let weight = modulus.neg(modulus.inverse(slope));
            lagrange
                .row_mut(row)
                .iter_mut()
                .zip(&quotient)
                .for_each(|(entry, &c)| *entry = word.scalar(modulus.mul(c, weight)));
        }
        Ok(Some(Self { dense, points, product: product.into_iter().map(|c| word.scalar(c)).collect(), lagrange }))
    }

    /// The polynomial with these values, constant term first. Any further values are left out.
    pub fn interpolate(&self, values: impl Iterator<Item = i32>) -> Result<Vec<i32>> {
        self.dense.monitor.charge(8 + self.points.len() * (32 + self.points.len()) / 64)?;
        let terms: Vec<_> =
            (0..self.points.len()).zip(values).map(|(row, value)| self.lagrange.term(row, value)).collect();
        let mut f = vec![0; self.lagrange.width()];
        self.dense.arithmetic.combine(&terms, self.lagrange.all(), &mut f);
        Ok(self.dense.trimmed(f))
    }

    /// The denominator of the first fraction in Euclid's algorithm that has these values, and whose numerator's and
    /// denominator's lengths `fit`.
    pub fn denominator(
        &self,
        values: impl Iterator<Item = i32>,
        fit: impl Fn(usize, usize) -> bool,
    ) -> Result<Option<Vec<i32>>> {
        let dense = self.dense;
        let (mut upper, mut lower) =
            ((self.product.clone(), Vec::new()), (self.interpolate(values)?, vec![dense.arithmetic.one()]));
        while !fit(lower.0.len(), lower.1.len()) {
            if lower.0.is_empty() {
                return Ok(None);
            }
            let [quotient, remainder] = dense.divide(&upper.0, &lower.0)?;
            let cofactor = dense.sub(&upper.1, &dense.mul(&quotient, &lower.1)?);
            upper = std::mem::replace(&mut lower, (remainder, cofactor));
        }
        Ok(Some(lower.1))
    }

    /// The least monic polynomial, of this length at most, whose product with each function has the values of a polynomial of
    /// length `above`. Each further function adds conditions, so this takes fewer points than Euclid's algorithm does.
    pub fn shared_denominator(
        &self,
        values: &[Vec<i32>],
        functions: &[usize],
        above: usize,
        below: usize,
    ) -> Result<Option<Vec<i32>>> {
        let (dense, conditions) = (self.dense, self.points.len() - above);
        // The denominator is a recurrence for the series of `interpolant / product` at infinity.
        let (length, mut series) = (below + conditions, Vec::new());
        for &function in functions {
            let interpolant = self.interpolate(values.iter().map(|at_point| at_point[function]))?;
            let [mut quotient, _] = dense.divide(&[vec![0; length], interpolant].concat(), &self.product)?;
            quotient.resize(length, 0);
            quotient.reverse();
            series.push(quotient);
        }
        let mut span = Subspace::new(dense.arithmetic, functions.len() * conditions)?;
        for shift in 0..below {
            let window: Vec<i32> = series.iter().flat_map(|series| &series[shift..][..conditions]).copied().collect();
            if let Some(relation) = span.insert(&window, dense.monitor)? {
                return Ok(Some([relation, vec![dense.arithmetic.one()]].concat()));
            }
        }
        Ok(None)
    }

    /// The values of a polynomial at the points.
    pub fn evaluate(&self, f: &[i32]) -> Vec<i32> {
        self.points.iter().map(|&point| value_at(self.dense.arithmetic, f, point)).collect()
    }
}

pub fn value_at(word: Word, f: &[i32], point: u64) -> i32 {
    let point = word.scalar(point);
    f.iter().rev().fold(0, |value, &c| word.settle(word.add_product(c.into(), value, point)))
}
