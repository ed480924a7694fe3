//! Polynomials in one variable: constant term first, with no zero at the end.

use dashu_int::{IBig, UBig};
use gb_base::coefficient::integer::{product_steps, to_big_int};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::{RawField, Terms, power};

use super::General;

pub type Poly<F> = Vec<<F as RawField>::Element>;

/// With a factor shorter than this, packing costs more than it saves.
const FEWEST_PACKED: usize = 8;

pub struct Line<'a, F> {
    pub field: &'a F,
    pub monitor: &'a Monitor<'a>,
}

/// A monic polynomial, with the power series that turns a division by it into two products.
pub struct Divisor<F: General> {
    pub polynomial: Poly<F>,
    reciprocal: Poly<F>,
}

impl<F: General> Line<'_, F> {
    pub fn trimmed(&self, mut f: Poly<F>) -> Poly<F> {
        f.truncate(f.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |top| top + 1));
        f
    }

    /// The polynomial in the first variable, at a point of the others.
    pub fn at(&self, f: &Terms<F::Element>, point: &[F::Element]) -> Result<Poly<F>> {
        let (field, mut line) = (self.field, vec![self.field.zero(); f.bounds()[0] as usize + 1]);
        for (monomial, c) in f.iter() {
            self.monitor.charge(8 * f.variables * field.words(c))?;
            let value = point
                .iter()
                .zip(&monomial[1..])
                .fold(c.clone(), |value, (x, &e)| field.mul(&value, &power(field, x, e)));
            line[monomial[0] as usize] = field.add(&line[monomial[0] as usize], &value);
        }
        Ok(self.trimmed(line))
    }

    /// Adds `factor * g`, as far as the shorter list goes.
    pub fn add_multiple(&self, sum: &mut [F::Element], factor: &F::Element, g: &[F::Element]) -> Result<()> {
        if self.field.is_zero(factor) {
            return Ok(());
        }
        let words = self.field.words(factor);
        self.monitor.charge(1 + 4 * g.len() * product_steps(words, words))?;
        sum.iter_mut().zip(g).for_each(|(sum, c)| *sum = self.field.add(sum, &self.field.mul(factor, c)));
        Ok(())
    }

    pub fn sub(&self, mut f: Poly<F>, g: &[F::Element]) -> Poly<F> {
        f.resize(f.len().max(g.len()), self.field.zero());
        f.iter_mut().zip(g).for_each(|(sum, c)| *sum = self.field.add(sum, &self.field.neg(c)));
        self.trimmed(f)
    }

    pub fn monic(&self, f: Poly<F>) -> Poly<F> {
        let Some(inverse) = f.last().and_then(|lead| self.field.inverse(lead)) else { return f };
        f.iter().map(|c| self.field.mul(c, &inverse)).collect()
    }

    pub fn is_squarefree(&self, f: &[F::Element]) -> Result<bool> {
        let slope = f.iter().zip(0u32..).skip(1).map(|(c, i)| self.field.mul(c, &self.field.integer(&i.into())));
        Ok(self.gcd(f.to_vec(), self.trimmed(slope.collect()))?.len() == 1)
    }

    /// `f(t + shift)`.
    pub fn shifted(&self, f: &[F::Element], shift: &F::Element) -> Result<Poly<F>> {
        let mut result = Poly::<F>::new();
        for c in f.iter().rev() {
            let before = result.clone();
            result.insert(0, c.clone());
            self.add_multiple(&mut result, shift, &before)?;
        }
        Ok(result)
    }

    pub fn mul(&self, f: &[F::Element], g: &[F::Element]) -> Result<Poly<F>> {
        self.mul_low(f, g, (f.len() + g.len()).saturating_sub(1)).map(|product| self.trimmed(product))
    }

    /// Exactly the first `length` coefficients of a product.
    fn mul_low(&self, f: &[F::Element], g: &[F::Element], length: usize) -> Result<Poly<F>> {
        let (f, g) = (&f[..length.min(f.len())], &g[..length.min(g.len())]);
        let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if f.len() >= FEWEST_PACKED && self.field.as_integer(&f[0]).is_some() {
            return self.packed_product(f, g, length);
        }
        let mut product = vec![self.field.zero(); length];
        f.iter().enumerate().try_for_each(|(shift, c)| self.add_multiple(&mut product[shift..], c, g))?;
        Ok(product)
    }

    /// Kronecker's substitution: the residues are the digits of one long number, far enough apart that no sum carries.
    fn packed_product(&self, f: &[F::Element], g: &[F::Element], length: usize) -> Result<Poly<F>> {
        let width = (2 * self.field.characteristic().bits() as usize + f.len().ilog2() as usize + 1).div_ceil(8);
        self.monitor.afford(0.0, (8 * width * (f.len() + g.len())) as f64)?;
        self.monitor.charge(32 * length + product_steps(f.len() * width / 8, g.len() * width / 8))?;
        let pack = |f: &[F::Element]| {
            let mut bytes = vec![0; f.len() * width];
            for (slot, c) in bytes.chunks_exact_mut(width).zip(f) {
                let digits = self.field.as_integer(c).expect("it is a prime field").into_parts().1.to_le_bytes();
                slot[..digits.len()].copy_from_slice(&digits);
            }
            UBig::from_le_bytes(&bytes)
        };
        let product = if std::ptr::eq(f, g) { pack(f).sqr() } else { pack(f) * pack(g) };
        let mut bytes = product.to_le_bytes().into_vec();
        bytes.resize(length * width, 0);
        Ok(bytes
            .chunks_exact(width)
            .map(|slot| self.field.integer(&to_big_int(&IBig::from(UBig::from_le_bytes(slot)))))
            .collect())
    }

    /// The quotient and the remainder by a polynomial that is not zero.
    pub fn divide(&self, mut f: Poly<F>, g: &[F::Element]) -> Result<[Poly<F>; 2]> {
        let (field, (lead, lower)) = (self.field, g.split_last().expect("the divisor is not zero"));
        let inverse = if *lead == field.one() { field.one() } else { field.inverse(lead).expect("it is trimmed") };
        let mut quotient = vec![field.zero(); f.len().saturating_sub(lower.len())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = field.mul(&f.pop().expect("it is as long as the divisor"), &inverse);
            self.add_multiple(&mut f[shift..], &field.neg(digit), lower)?;
        }
        Ok([quotient, self.trimmed(f)])
    }

    /// Monic, unless both are zero.
    pub fn gcd(&self, mut f: Poly<F>, mut g: Poly<F>) -> Result<Poly<F>> {
        // Monic remainders keep fractions short. Residues do not grow.
        let does_grow = self.field.size().is_none();
        while !g.is_empty() {
            let divisor = if does_grow { self.monic(g) } else { g };
            [_, g] = self.divide(f, &divisor)?;
            f = divisor;
        }
        Ok(self.monic(f))
    }

    /// The inverse of `f` modulo `modulus`, if they are coprime.
    pub fn inverse_modulo(&self, f: Poly<F>, modulus: &[F::Element]) -> Result<Option<Poly<F>>> {
        // Each row is a remainder, and what `f` is multiplied by to give it.
        let (mut upper, mut lower) = ((modulus.to_vec(), Vec::new()), (f, vec![self.field.one()]));
        while lower.0.len() > 1 {
            let [quotient, remainder] = self.divide(upper.0, &lower.0)?;
            let next = (remainder, self.sub(upper.1, &self.mul(&quotient, &lower.1)?));
            upper = std::mem::replace(&mut lower, next);
        }
        lower.0.first().and_then(|unit| self.field.inverse(unit)).map(|scale| self.mul(&[scale], &lower.1)).transpose()
    }

    /// By Newton's iteration on the reversed polynomial, which is monic and not constant.
    pub fn divisor(&self, polynomial: &[F::Element]) -> Result<Divisor<F>> {
        let (reversed, mut reciprocal): (Poly<F>, _) =
            (polynomial.iter().rev().cloned().collect(), vec![self.field.one()]);
        while reciprocal.len() < polynomial.len() {
            let known = reciprocal.len();
            let error = self.mul_low(&reversed, &reciprocal, 2 * known)?;
            let correction = self.mul_low(&error[known..], &reciprocal, known)?;
            reciprocal.extend(correction.iter().map(|c| self.field.neg(c)));
        }
        Ok(Divisor { polynomial: polynomial.to_vec(), reciprocal })
    }

    /// The remainder of a product. Neither factor is longer than the divisor.
    pub fn mul_modulo(&self, f: &[F::Element], g: &[F::Element], divisor: &Divisor<F>) -> Result<Poly<F>> {
        let (mut product, degree) = (self.mul(f, g)?, divisor.polynomial.len() - 1);
        let top: Poly<F> = product.drain(degree.min(product.len())..).rev().collect();
        let mut quotient = self.mul_low(&top, &divisor.reciprocal, top.len())?;
        quotient.reverse();
        Ok(self.sub(product, &self.mul_low(&quotient, &divisor.polynomial, degree)?))
    }
}
