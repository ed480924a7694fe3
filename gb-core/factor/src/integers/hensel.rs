//! Factors modulo ever higher powers of a prime. Coefficients lie from 0 up to the modulus.

use dashu_int::ops::RemEuclid;
use dashu_int::{IBig, UBig};
use gb_base::coefficient::integer::{bits, product_steps, words};
use gb_base::control::Monitor;
use gb_base::error::Result;

use crate::modular::{Poly, Ring};
use crate::univariate::derivative;

/// A product or a quotient with a part this short is computed term by term.
const SHORT: usize = 10;

/// The polynomials modulo a number.
#[derive(Clone, Copy)]
pub struct Modulo<'a> {
    pub modulus: &'a IBig,
    pub monitor: &'a Monitor<'a>,
}

impl Modulo<'_> {
    fn residue(self, c: &IBig) -> IBig {
        c.rem_euclid(self.modulus).into()
    }

    pub fn reduce(self, f: &[IBig]) -> Vec<IBig> {
        f.iter().map(|c| self.residue(c)).collect()
    }

    pub fn mul(self, f: &[IBig], g: &[IBig]) -> Result<Vec<IBig>> {
        Ok(self.reduce(&self.unreduced_product(f, g)?))
    }

    fn unreduced_product(self, f: &[IBig], g: &[IBig]) -> Result<Vec<IBig>> {
        let (length, size) = ((f.len() + g.len()).saturating_sub(1), words(self.modulus));
        self.monitor.hold(64 * length * size)?;
        self.monitor.charge(length * size + product_steps(2 * size * f.len(), 2 * size * g.len()))?;
        if f.len().min(g.len()) <= SHORT {
            let mut product = vec![IBig::ZERO; length];
            for (i, a) in f.iter().enumerate() {
                product[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
            }
            return Ok(product);
        }
        // Kronecker's substitution.
        let slot = (2 * bits(self.modulus) + f.len().ilog2() as usize + 1).div_ceil(8);
        let pack = |f: &[IBig]| {
            let mut bytes = vec![0; slot * f.len()];
            for (place, c) in bytes.chunks_mut(slot).zip(f) {
                let digits = c.as_sign_words().1.iter().flat_map(|word| word.to_le_bytes());
                place.iter_mut().zip(digits).for_each(|(place, digit)| *place = digit);
            }
            UBig::from_le_bytes(&bytes)
        };
        let mut bytes = (pack(f) * pack(g)).to_le_bytes().into_vec();
        bytes.resize(slot * length, 0);
        Ok(bytes.chunks(slot).map(|digits| UBig::from_le_bytes(digits).into()).collect())
    }

    /// The quotient and the remainder by a monic polynomial, with any zeros at their ends.
    fn divide(self, f: &[IBig], g: &[IBig]) -> Result<[Vec<IBig>; 2]> {
        let (degree, mut rest) = (g.len() - 1, f.to_vec());
        let mut quotient = vec![IBig::ZERO; f.len().saturating_sub(degree)];
        // Each block of the quotient depends only on as many leading terms, and so comes from a shorter division.
        let block = if degree <= SHORT || quotient.len() <= SHORT { 1 } else { degree.min(quotient.len()).div_ceil(2) };
        for (index, part) in quotient.chunks_mut(block).enumerate().rev() {
            let (start, length) = (index * block, part.len());
            if length == 1 {
                self.monitor.charge(degree * product_steps(words(self.modulus), words(self.modulus)))?;
                part[0] = self.residue(&rest[start + degree]);
                rest[start..].iter_mut().zip(&g[..degree]).for_each(|(rest, c)| *rest -= c * &part[0]);
            } else {
                let skipped = g.len() - length;
                part.swap_with_slice(
                    &mut self.divide(&rest[start + skipped..start + degree + length], &g[skipped..])?[0],
                );
                rest[start..]
                    .iter_mut()
                    .zip(self.unreduced_product(part, &g[..degree])?)
                    .for_each(|(rest, c)| *rest -= c);
            }
        }
        rest.truncate(degree);
        Ok([quotient, self.reduce(&rest)])
    }

    fn remainder(self, f: &[IBig], g: &[IBig]) -> Result<Vec<IBig>> {
        self.divide(f, g).map(|[_, remainder]| remainder)
    }

    /// `f * g' / g` for a monic factor `g`. It is additive in the factors.
    pub fn logarithmic_derivative(self, f: &[IBig], g: &[IBig]) -> Result<Vec<IBig>> {
        self.mul(&self.divide(&self.reduce(f), g)?[0], &self.reduce(&derivative(g)))
    }
}

/// The monic factors of a polynomial modulo a power of a prime.
pub struct Lifted {
    pub modulus: IBig,
    pub factors: Vec<Vec<IBig>>,
    /// For each factor, the inverse modulo it of its cofactor, to at least half the precision.
    inverses: Vec<Vec<IBig>>,
}

impl Lifted {
    /// `image` is squarefree, and these are its factors.
    pub fn new(ring: Ring, image: &[u64], factors: &[Poly]) -> Result<Self> {
        let lift = |f: &[u64]| f.iter().map(|&c| IBig::from(c)).collect();
        let mut lifted = Self { modulus: ring.field.size.into(), factors: Vec::new(), inverses: Vec::new() };
        for g in factors {
            lifted.factors.push(lift(g));
            lifted
                .inverses
                .push(lift(&ring.inverse_modulo(&ring.quotient(image, g)?, g)?.expect("the image is squarefree")));
        }
        Ok(lifted)
    }

    /// Squares the modulus, by one step of Newton's method on each factor.
    pub fn double(&mut self, f: &[IBig], monitor: &Monitor) -> Result<()> {
        let square = &self.modulus * &self.modulus;
        let (old, new) = (Modulo { modulus: &self.modulus, monitor }, Modulo { modulus: &square, monitor });
        let f = new.reduce(f);
        for (g, inverse) in self.factors.iter_mut().zip(&mut self.inverses) {
            let [cofactor, remainder] = new.divide(&f, g)?;
            let times = |a: &[IBig], b: &[IBig]| old.remainder(&old.unreduced_product(a, b)?, g);
            let mut correction: Vec<IBig> = times(&old.remainder(&cofactor, g)?, inverse)?.iter().map(|c| -c).collect();
            correction[0] += 2;
            *inverse = times(inverse, &old.reduce(&correction))?;
            let step = times(&remainder.iter().map(|c| c / &self.modulus).collect::<Vec<_>>(), inverse)?;
            g.iter_mut().zip(step).for_each(|(c, step)| *c += step * &self.modulus);
        }
        self.modulus = square;
        Ok(())
    }
}
