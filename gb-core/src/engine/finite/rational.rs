//! A quotient ring over the rationals, seen through its images modulo primes.

use dashu_int::IBig;
use num_rational::BigRational;

use super::{Algebra, Border};
use crate::coefficient::{Field, PrimeField, Random};
use crate::control::Monitor;
use crate::engine::linear::{Arithmetic, Image, Word};
use crate::engine::modular::{Lifted, integral, lift_from_any};
use crate::error::Result;
use crate::polynomial::raw::{Family, Terms};

pub struct RationalQuotient {
    border: Border,
    basis: Family<IBig>,
}

impl RationalQuotient {
    /// `basis` is reduced, with finitely many solutions and at least one.
    pub fn new(basis: &Family<BigRational>, monitor: &Monitor) -> Result<Self> {
        Ok(Self { border: Border::new(&basis.shape, monitor)?, basis: integral(basis) })
    }

    pub fn dimension(&self) -> usize {
        self.border.dimension
    }

    pub fn random(&self) -> Random {
        Random::seeded_by(&self.basis)
    }

    /// Runs `work` on the ring modulo a prime, with multiplication by `f`. `None` if the prime
    /// divides a denominator.
    pub fn at<T>(
        &self,
        word: Word,
        f: &Terms<BigRational>,
        monitor: &Monitor,
        work: impl FnOnce(&mut Algebra<Word>, &super::Operator<i32>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (modulus, field) = (word.modulus(), PrimeField(word.modulus()));
        let images =
            f.coefficients.iter().map(|c| field.rational(c).ok().map(|c| word.scalar(c))).collect::<Option<_>>();
        let inverses: Option<Vec<u64>> =
            self.basis.coefficients.iter().map(|row| field.inverse(&modulus.integer(&row[0]))).collect();
        let (Some(images), Some(inverses)) = (images, inverses) else { return Ok(None) };
        let tail = |element: usize| {
            let tail = self.basis.coefficients[element][1..].iter();
            tail.map(|c| word.scalar(modulus.mul(modulus.integer(c), inverses[element]))).collect()
        };
        let mut algebra = Algebra::new(word, &self.border, &tail, monitor);
        let operator = algebra.operator(&f.with_coefficients(images))?;
        work(&mut algebra, &operator)
    }

    /// The probable minimal polynomial of `f`, constant term first. Its degree is never too high.
    pub fn minimal_polynomial(&self, f: &Terms<BigRational>, monitor: &Monitor) -> Result<Vec<BigRational>> {
        let image = |word: Word| -> Result<Option<Image>> {
            self.at(word, f, monitor, |algebra, operator| Ok(Some(vec![algebra.minimal_polynomial(operator)?.0])))
        };
        let Lifted { mut rows, .. } = lift_from_any(&mut self.random(), monitor, &image)?;
        Ok(rows.swap_remove(0))
    }
}
