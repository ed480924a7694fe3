//! Cantor and Zassenhaus's factorisation, with baby and giant steps (Kaltofen and Shoup, 1998).
//!
//! Over a field of `q` elements, `x^(q^i) - x^(q^j)` is the product of the irreducible polynomials whose degree
//! divides `i - j`.

use gb_base::coefficient::Random;
use gb_base::error::Result;

use super::quotient::{Composition, Quotient};
use super::{Poly, Ring, trimmed};

const X: [u64; 2] = [0, 1];

/// Frobenius's map `f^q`: a power if `q` is small, and else the substitution of `x^q`.
struct Frobenius<'a> {
    quotient: &'a Quotient<'a>,
    size: u64,
    composition: Option<Composition<'a>>,
}

impl<'a> Frobenius<'a> {
    fn new(quotient: &'a Quotient<'a>, size: u64, uses: usize) -> Result<Self> {
        let products_by_powering = (size.ilog2() + size.count_ones()) as usize;
        let products_by_composing = 2 * (quotient.modulus.len() / uses.max(1)).isqrt() + 2;
        let composes = uses > 1 && products_by_composing < products_by_powering;
        let composition =
            if composes { Some(Composition::new(quotient, &quotient.pow(&X, size)?, uses)?) } else { None };
        Ok(Self { quotient, size, composition })
    }

    fn apply(&self, f: &[u64]) -> Result<Poly> {
        self.composition.as_ref().map_or_else(|| self.quotient.pow(f, self.size), |composition| composition.apply(f))
    }
}

impl Ring<'_> {
    /// The monic irreducible factors of a squarefree polynomial that is not constant.
    pub fn factor(self, f: &[u64], random: &mut Random) -> Result<Vec<Poly>> {
        self.split_all(self.by_degree(f)?, random)
    }

    /// For each degree that the factors of a squarefree polynomial have, their product.
    pub fn by_degree(self, f: &[u64]) -> Result<Vec<(Poly, usize)>> {
        let (whole, stride) = (Quotient::new(self, self.monic(f))?, (f.len() / 2).isqrt());
        self.monitor.hold(8 * f.len() * stride)?;
        let (frobenius, mut babies) = (Frobenius::new(&whole, self.field.size, stride)?, vec![whole.reduce(&X)?]);
        for i in 0..stride {
            babies.push(frobenius.apply(&babies[i])?);
        }
        let (mut giant, mut giant_step, mut parts) = (babies.swap_remove(stride), None, Vec::new());
        let (mut rest, mut done) = (Quotient::new(self, whole.modulus.clone())?, 0);
        // What has no factor of up to half its degree is irreducible.
        while 2 * (done + 1) < rest.modulus.len() {
            if done > 0 {
                let step = giant_step.take().map_or_else(|| Composition::new(&whole, &giant, stride / 2 + 1), Ok)?;
                giant = giant_step.insert(step).apply(&giant)?;
            }
            let (reduced, mut product) = (rest.reduce(&giant)?, vec![1]);
            for baby in &babies {
                product = rest.mul(&product, &self.sub(reduced.clone(), baby))?;
            }
            let found = self.gcd(&rest.modulus, &product)?;
            if found.len() > 1 {
                self.split_interval(found.clone(), &reduced, &babies, done, &mut parts)?;
                if found.len() == rest.modulus.len() {
                    return Ok(parts);
                }
                rest = Quotient::new(self, self.quotient(&rest.modulus, &found)?)?;
                babies = babies.iter().map(|baby| rest.reduce(baby)).collect::<Result<_>>()?;
            }
            done += stride;
        }
        let degree = rest.modulus.len() - 1;
        parts.push((rest.modulus, degree));
        Ok(parts)
    }

    /// Sorts by degree the factors of `f`, whose degrees are within one stride after `done`.
    fn split_interval(
        self,
        mut f: Poly,
        giant: &[u64],
        babies: &[Poly],
        done: usize,
        parts: &mut Vec<(Poly, usize)>,
    ) -> Result<()> {
        for (baby, degree) in babies.iter().rev().zip(done + 1..) {
            let is_one_factor = f.len() <= 2 * degree;
            let part = if is_one_factor { f.clone() } else { self.gcd(&f, &self.sub(giant.to_vec(), baby))? };
            if part.len() > 1 {
                f = self.quotient(&f, &part)?;
                let degree = if is_one_factor { part.len() - 1 } else { degree };
                parts.push((part, degree));
            }
        }
        Ok(())
    }

    /// Splits products of irreducible polynomials of known degree.
    pub fn split_all(self, mut pending: Vec<(Poly, usize)>, random: &mut Random) -> Result<Vec<Poly>> {
        let mut factors = Vec::new();
        while let Some((f, degree)) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
            } else {
                let part = self.proper_divisor(&f, degree, random)?;
                pending.extend([(self.quotient(&f, &part)?, degree), (part, degree)]);
            }
        }
        Ok(factors)
    }

    /// The trace of a random residue is a random constant modulo each factor, and half of those are squares.
    fn proper_divisor(self, f: &[u64], degree: usize, random: &mut Random) -> Result<Poly> {
        let (quotient, size) = (Quotient::new(self, f.to_vec())?, self.field.size);
        let frobenius = Frobenius::new(&quotient, size, degree)?;
        let trace = |start: Poly, terms: usize, conjugate: &dyn Fn(&[u64]) -> Result<Poly>| {
            (1..terms).try_fold(start.clone(), |sum, _| conjugate(&sum).map(|image| self.add(image, &start)))
        };
        loop {
            let residue = trimmed((1..f.len()).map(|_| random.below(size)).collect());
            let constants = trace(residue, degree, &|f| frobenius.apply(f))?;
            let test = match size % 2 {
                // In characteristic 2 all are squares, but half have trace 0 in GF(2).
                0 => trace(constants, size.ilog2() as usize, &|f| quotient.mul(f, f))?,
                _ => self.sub(quotient.pow(&constants, size / 2)?, &[1]),
            };
            let divisor = self.gcd(f, &test)?;
            if divisor.len() > 1 && divisor.len() < f.len() {
                return Ok(divisor);
            }
        }
    }
}
