//! Resultants in the first variable, in which both polynomials have positive degree.

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{abs, bits};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Terms;

use super::ground::reduced;
use super::remainders::{Remainders, wide_prime};
use super::{embedded, projected};
use crate::finite::{Field, Prime};
use crate::modular::{Nodes, Ring, field_with};

/// The points at which a resultant is evaluated.
pub struct Grid {
    /// The degrees in the first variable.
    degrees: [usize; 2],
    /// For each other variable, one more than a bound on the resultant's degree in it.
    sides: Vec<usize>,
}

impl Grid {
    /// `None` if the resultant must fill so little of it that subresultants are quicker.
    pub fn new<C>(f: &Terms<C>, g: &Terms<C>) -> Option<Self> {
        /// The values take 8 bytes each.
        const MOST_POINTS: f64 = (1 << 24) as f64;
        /// A point costs about as much as this many of the products of terms that subresultants would take.
        const TERMS_PER_POINT: f64 = 4.0;
        let (ours, theirs) = (f.bounds(), g.bounds());
        let (m, n) = (u64::from(ours[0]), u64::from(theirs[0]));
        let bezout = n * f.degree() + m * g.degree() - m * n;
        let sides: Vec<u64> =
            (1..f.variables).map(|i| 1 + bezout.min(n * u64::from(ours[i]) + m * u64::from(theirs[i]))).collect();
        let points: f64 = sides.iter().map(|&side| side as f64).product();
        // Each term of the resultant is a product of `n` terms of `f` and `m` of `g`.
        let choices =
            |terms: usize, count: u64| (1..=count).fold(1.0, |ways, i| ways * (terms as u64 - 1 + i) as f64 / i as f64);
        let is_dense = points <= MOST_POINTS
            && (sides.len() < 5 || points < 1e4)
            && points < TERMS_PER_POINT * choices(f.len(), n) * choices(g.len(), m);
        is_dense.then(|| Self {
            degrees: [m as usize, n as usize],
            sides: sides.iter().map(|&side| side as usize).collect(),
        })
    }

    pub fn modulo_prime(
        &self,
        prime: Prime,
        f: &Terms<u64>,
        g: &Terms<u64>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Terms<u64>> {
        let bits = self.sides.iter().max().map_or(0, |side| side.ilog2() + 1);
        let field = &field_with(bits, prime.modulus, random, monitor)?;
        let resultant = self.over_field(Ring { field, monitor }, &embedded(field, f), &embedded(field, g))?;
        Ok(projected(field, &resultant).expect("a determinant stays in the field of its entries"))
    }

    pub fn over_integers(
        &self,
        f: &Terms<IBig>,
        g: &Terms<IBig>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Terms<IBig>> {
        // No coefficient of a determinant exceeds the product of the rows' sums of absolute values.
        let row_bits = |f: &Terms<IBig>| bits(&f.coefficients.iter().map(abs).sum());
        let (most_bits, mut remainders) =
            (self.degrees[1] * row_bits(f) + self.degrees[0] * row_bits(g), Remainders::new(1, f.variables));
        while bits(&remainders.modulus) <= most_bits + 1 {
            let modulus = wide_prime(random);
            let image = self.over_field(
                Ring { field: &Field::prime(modulus), monitor },
                &reduced(f, modulus),
                &reduced(g, modulus),
            )?;
            remainders.add(&[image], &IBig::ONE, modulus, monitor)?;
        }
        Ok(remainders.polynomials.swap_remove(0))
    }

    fn over_field(&self, ring: Ring, f: &Terms<u64>, g: &Terms<u64>) -> Result<Terms<u64>> {
        ring.monitor.hold(16 * self.sides.iter().product::<usize>())?;
        let nodes = self.sides.iter().map(|&side| Nodes::first(ring, side)).collect::<Result<Vec<_>>>()?;
        let (coefficients, mut resultant) = (self.interpolate(ring, [f, g], &nodes)?, Terms::zero(f.variables));
        let mut monomial = vec![0; f.variables];
        for (mut index, &c) in coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0) {
            for (exponent, side) in monomial[1..].iter_mut().zip(&self.sides).rev() {
                (*exponent, index) = ((index % side) as u32, index / side);
            }
            resultant.push(&monomial, c);
        }
        Ok(resultant)
    }

    /// The dense coefficients, with the last variable's exponent running fastest.
    fn interpolate(&self, ring: Ring, pair: [&Terms<u64>; 2], nodes: &[Nodes]) -> Result<Vec<u64>> {
        let Some((last, others)) = nodes.split_last() else {
            let [f, g] = [0, 1].map(|i| {
                let mut line = vec![0; self.degrees[i] + 1];
                pair[i].iter().for_each(|(monomial, &c)| line[monomial[0] as usize] = c);
                line
            });
            return Ok(vec![ring.resultant(f, g)?]);
        };
        let (mut images, count) = (Vec::new(), last.points().len());
        for &x in last.points() {
            let powers =
                ring.field.powers(x, 1 + pair.iter().map(|f| f.bounds()[nodes.len()] as usize).max().unwrap_or(0));
            let [f, g] = pair.map(|f| {
                let values = f.iter().map(|(monomial, &c)| ring.field.mul(c, powers[monomial[nodes.len()] as usize]));
                super::image::without_last(ring, &f.with_coefficients(values.collect()))
            });
            images.push(self.interpolate(ring, [&f?, &g?], others)?);
        }
        let mut coefficients = Vec::with_capacity(images[0].len() * count);
        for index in 0..images[0].len() {
            let values: Vec<u64> = images.iter().map(|image| image[index]).collect();
            coefficients.extend(if values.iter().all(|&value| value == 0) {
                values
            } else {
                last.interpolate(&values)?
            });
        }
        Ok(coefficients)
    }
}
