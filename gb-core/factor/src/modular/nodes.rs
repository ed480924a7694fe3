//! Evaluation at many points, and interpolation from them.

use gb_base::error::Result;

use super::{Poly, Ring};

/// Up to this many points, a matrix is quicker than the tree.
const MOST_BY_MATRIX: usize = 96;

/// Distinct points, with the tree of the products of their `x - point` (Borodin and Moenck, 1974).
pub struct Nodes<'a> {
    ring: Ring<'a>,
    points: Vec<u64>,
    /// From the linear factors up to their one product.
    levels: Vec<Vec<Poly>>,
    /// At each point, one over the derivative of that product.
    weights: Vec<u64>,
    /// For few points: for each power of `x`, its coefficient in each of Lagrange's polynomials.
    matrix: Option<Vec<Vec<u64>>>,
}

impl<'a> Nodes<'a> {
    /// There is at least one point.
    pub fn new(ring: Ring<'a>, points: Vec<u64>) -> Result<Self> {
        let mut levels = vec![points.iter().map(|&point| vec![ring.field.neg(point), 1]).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            let product = |pair: &[Poly]| ring.mul(&pair[0], pair.get(1).map_or(&[1], |second| second));
            levels.push(level.chunks(2).map(product).collect::<Result<_>>()?);
        }
        let mut nodes = Self { ring, points, levels, weights: Vec::new(), matrix: None };
        nodes.weights =
            nodes.evaluate(&ring.derivative(nodes.product()))?.iter().map(|&slope| ring.field.inverse(slope)).collect();
        Ok(nodes)
    }

    /// The first `count` words that are not zero, ready for many interpolations. The field has more elements.
    pub fn first(ring: Ring<'a>, count: usize) -> Result<Self> {
        let mut nodes = Self::new(ring, (1..=count as u64).collect())?;
        if count <= MOST_BY_MATRIX {
            let rows = (0..count).map(|index| nodes.lagrange(index)).collect::<Result<Vec<_>>>()?;
            nodes.matrix = Some((0..count).map(|power| rows.iter().map(|row| row[power]).collect()).collect());
        }
        Ok(nodes)
    }

    pub fn points(&self) -> &[u64] {
        &self.points
    }

    fn product(&self) -> &[u64] {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The polynomial that is 1 at this point and 0 at the others.
    pub fn lagrange(&self, index: usize) -> Result<Poly> {
        let (field, mut row, mut carry) = (self.ring.field, self.product()[1..].to_vec(), 0);
        self.ring.charge(8 * row.len())?;
        for c in row.iter_mut().rev() {
            carry = field.add(*c, field.mul(carry, self.points[index]));
            *c = field.mul(carry, self.weights[index]);
        }
        Ok(row)
    }

    pub fn evaluate(&self, f: &[u64]) -> Result<Vec<u64>> {
        // Below this level, Horner's rule is quicker than more divisions.
        let leaf = (MOST_BY_MATRIX.ilog2() as usize - 1).min(self.levels.len() - 1);
        let mut remainders = vec![f.to_vec()];
        for level in self.levels[leaf..].iter().rev() {
            remainders = level
                .iter()
                .enumerate()
                .map(|(i, g)| self.ring.remainder(&remainders[i / 2], g))
                .collect::<Result<_>>()?;
        }
        self.ring.charge(self.points.len() << leaf)?;
        Ok(self.points.iter().enumerate().map(|(i, &point)| self.ring.value(&remainders[i >> leaf], point)).collect())
    }

    /// The polynomial with these values. It has one coefficient for each point, so it may end in zeros.
    pub fn interpolate(&self, values: &[u64]) -> Result<Poly> {
        let ring = self.ring;
        if let Some(matrix) = &self.matrix {
            ring.charge(values.len() * values.len())?;
            return Ok(matrix.iter().map(|row| ring.field.dot(row, values)).collect());
        }
        let mut sums: Vec<Poly> =
            values.iter().zip(&self.weights).map(|(&value, &weight)| vec![ring.field.mul(value, weight)]).collect();
        for level in &self.levels {
            let join = |(sums, products): (&[Poly], &[Poly])| match (sums, products) {
                ([a, b], [f, g]) => Ok(ring.add(ring.mul(a, g)?, &ring.mul(b, f)?)),
                _ => Ok(sums[0].clone()),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect::<Result<_>>()?;
        }
        sums[0].resize(values.len(), 0);
        Ok(sums.swap_remove(0))
    }
}
