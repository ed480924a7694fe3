//! Roots and factors in one variable over a finite field (Cantor and Zassenhaus, 1981).

use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_base::sorting::sort_by;
use num_bigint::BigUint;

use super::General;
use super::line::{Divisor, Line, Poly};

impl<F: General> Line<'_, F> {
    fn size(&self) -> BigUint {
        self.field.size().expect("the field is finite")
    }

    fn variable(&self) -> Poly<F> {
        vec![self.field.zero(), self.field.one()]
    }

    fn pow(&self, f: &[F::Element], exponent: &BigUint, divisor: &Divisor<F>) -> Result<Poly<F>> {
        (0..exponent.bits()).rev().try_fold(vec![self.field.one()], |power, bit| {
            let square = self.mul_modulo(&power, &power, divisor)?;
            if exponent.bit(bit) { self.mul_modulo(f, &square, divisor) } else { Ok(square) }
        })
    }

    /// The roots in the field of a polynomial that is not constant, increasing, each with its multiplicity.
    pub fn roots(&self, f: &[F::Element]) -> Result<Vec<(F::Element, u32)>> {
        let (f, mut roots) = (self.monic(f.to_vec()), Vec::new());
        let frobenius = self.pow(&self.variable(), &self.size(), &self.divisor(&f)?)?;
        let split = self.gcd(f.clone(), self.sub(frobenius, &self.variable()))?;
        for linear in self.of_equal_degree(split, 1, &mut Random::seeded_by("roots"))? {
            let (mut rest, mut multiplicity) = (f.clone(), 0);
            while let [quotient, remainder] = self.divide(rest, &linear)?
                && remainder.is_empty()
            {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            roots.push((self.field.neg(&linear[0]), multiplicity));
        }
        sort_by(&mut roots, |a, b| self.field.order(&a.0, &b.0));
        Ok(roots)
    }

    /// The factors of a monic squarefree polynomial that is not constant.
    pub fn finite_factors(&self, f: &[F::Element], random: &mut Random) -> Result<Vec<Poly<F>>> {
        let (divisor, mut rest, mut factors) = (self.divisor(f)?, f.to_vec(), Vec::new());
        // Raising to the size of the field is linear, so its values on the powers of `t` give it at any polynomial.
        let frobenius = self.pow(&self.variable(), &self.size(), &divisor)?;
        let (mut images, mut conjugate) = (vec![vec![self.field.one()]], self.variable());
        for degree in 1.. {
            if 2 * degree >= rest.len() {
                break;
            }
            while images.len() < conjugate.len() {
                self.monitor
                    .hold(images.len() * f.len() * (size_of::<F::Element>() + self.size().bits() as usize / 8))?;
                images.push(self.mul_modulo(&images[images.len() - 1], &frobenius, &divisor)?);
            }
            let mut next = vec![self.field.zero(); f.len()];
            conjugate.iter().zip(&images).try_for_each(|(c, image)| self.add_multiple(&mut next, c, image))?;
            conjugate = self.trimmed(next);
            let part = self.gcd(rest.clone(), self.sub(conjugate.clone(), &self.variable()))?;
            [rest, _] = self.divide(rest, &part)?;
            factors.extend(self.of_equal_degree(part, degree, random)?);
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// The factors of a monic product of distinct irreducible polynomials of one degree.
    fn of_equal_degree(&self, f: Poly<F>, degree: usize, random: &mut Random) -> Result<Vec<Poly<F>>> {
        let (size, mut pending, mut factors) = (self.size().pow(degree as u32), vec![f], Vec::new());
        while let Some(g) = pending.pop() {
            if g.len() <= degree + 1 {
                factors.extend((g.len() > 1).then_some(g));
                continue;
            }
            let (divisor, element) =
                (self.divisor(&g)?, self.trimmed((1..g.len()).map(|_| self.field.random(0, random)).collect()));
            // Each is zero modulo about half of the factors: the quadratic character less 1, or the trace.
            let splitter = if size.bit(0) {
                self.sub(self.pow(&element, &(&size >> 1), &divisor)?, &[self.field.one()])
            } else {
                let next =
                    |sum: Poly<F>, _| self.mul_modulo(&sum, &sum, &divisor).map(|square| self.sub(square, &element));
                (2..size.bits()).try_fold(element.clone(), next)?
            };
            let part = self.gcd(g.clone(), splitter)?;
            let [others, _] = self.divide(g, &part)?;
            pending.extend([part, others]);
        }
        Ok(factors)
    }
}
