//! A quotient ring over the rationals, seen through its images modulo primes.

use dashu_int::IBig;
use num_rational::BigRational;

use super::{Algebra, Border};
use crate::exact::{Exact, Primitive};
use crate::modular::integral;
use gb_base::coefficient::Random;
use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::lifting::{Lifted, lift_from_any};
use gb_base::linear::{Image, Word, WordPrime};
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Rationals, RawField, Terms, multiply};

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
        let modulus = word.modulus();
        let images =
            f.coefficients.iter().map(|c| modulus.rational(c).ok().map(|c| word.scalar(c))).collect::<Option<_>>();
        let inverses: Option<Vec<u64>> = self
            .basis
            .coefficients
            .iter()
            .map(|row| Some(modulus.inverse(modulus.integer(&row[0]))).filter(|&inverse| inverse != 0))
            .collect();
        let (Some(images), Some(inverses)) = (images, inverses) else { return Ok(None) };
        let tail = |element: usize| {
            let tail = self.basis.coefficients[element][1..].iter();
            tail.map(|c| word.scalar(modulus.mul(modulus.integer(c), inverses[element]))).collect()
        };
        let mut algebra = Algebra::new(word, &self.border, &tail, monitor);
        let operator = algebra.operator(&f.with_coefficients(images))?;
        work(&mut algebra, &operator)
    }

    /// The minimal polynomial of `f`, constant term first: proved if it `must_prove`, and else probable.
    /// The basis is under `ranking`.
    pub fn minimal_polynomial(
        &self,
        f: &Terms<BigRational>,
        ranking: &Ranking,
        must_prove: bool,
        monitor: &Monitor,
    ) -> Result<Vec<BigRational>> {
        let image = |word: Word| -> Result<Option<Image>> {
            self.at(word, f, monitor, |algebra, operator| Ok(Some(vec![algebra.minimal_polynomial(operator)?])))
        };
        let mut random = self.random();
        loop {
            let Lifted { mut rows, .. } = lift_from_any(&mut random, monitor, &image)?;
            // Modulo a prime the degree can only fall, so a candidate with `f` as a root is minimal.
            if !must_prove || self.is_root(f, &rows[0], ranking, monitor)? {
                return Ok(rows.swap_remove(0));
            }
        }
    }

    /// Whether a polynomial, constant term first, vanishes at `f`, by Horner's rule in exact arithmetic.
    pub fn is_root(
        &self,
        f: &Terms<BigRational>,
        polynomial: &[BigRational],
        ranking: &Ranking,
        monitor: &Monitor,
    ) -> Result<bool> {
        monitor.choose(Method::Certificate, "a minimal polynomial from residues must be checked exactly");
        let (basis, mut value) = (Primitive(self.basis.polynomials().collect()), Terms::zero(f.variables));
        for coefficient in polynomial.iter().rev() {
            let product = basis.remainder(ranking, multiply(&Rationals, ranking, &value, f, monitor)?, monitor)?;
            value = product.plus(Terms::constant(&Rationals, f.variables, coefficient.clone()), &Rationals, ranking);
        }
        Ok(value.is_empty())
    }
}
