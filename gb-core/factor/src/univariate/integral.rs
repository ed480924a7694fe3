//! Polynomials in one variable over the integers.

use dashu_int::IBig;
use num_rational::BigRational;

use super::Dense;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{clear_denominators, product_steps, words};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::lifting::lift_from_any;
use gb_base::linear::{Word, WordPrime};

pub fn derivative(f: &[IBig]) -> Vec<IBig> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

pub fn image(dense: Dense<Word>, f: &[IBig]) -> Vec<i32> {
    dense.trimmed(f.iter().map(|c| dense.arithmetic.scalar(dense.arithmetic.modulus().integer(c))).collect())
}

/// `f / g`, if the primitive polynomial `g` divides `f`.
pub fn exact_quotient(f: &[IBig], g: &[IBig], monitor: &Monitor) -> Result<Option<Vec<IBig>>> {
    let (degree, mut rest) = (g.len() - 1, f.to_vec());
    let mut quotient = vec![IBig::ZERO; f.len().saturating_sub(degree)];
    for i in (0..quotient.len()).rev() {
        quotient[i] = &rest[i + degree] / &g[degree];
        monitor.charge(g.len() * product_steps(words(&quotient[i]), words(&g[degree])))?;
        rest[i..].iter_mut().zip(g).for_each(|(rest, c)| *rest -= c * &quotient[i]);
        if !rest[i + degree].is_zero() {
            return Ok(None);
        }
    }
    Ok(rest.iter().all(IBig::is_zero).then_some(quotient))
}

/// A proved factorisation of a squarefree polynomial, so that each root belongs to one side.
#[derive(Debug)]
pub struct Splitting {
    pub factor: Vec<IBig>,
    pub cofactor: Vec<IBig>,
}

impl Splitting {
    /// Splits off a monic polynomial, if it divides `f`.
    pub fn by(f: &[IBig], monic: &[BigRational], monitor: &Monitor) -> Result<Option<Self>> {
        let (factor, _) = clear_denominators(monic);
        Ok(exact_quotient(f, &factor, monitor)?.map(|cofactor| Self { factor, cofactor }))
    }

    /// Splits off the roots of `f` at which `g` vanishes. A gcd modulo a prime is never too small,
    /// so one that lifts to a common divisor is the greatest.
    pub fn where_vanishes(f: &[IBig], g: &[IBig], monitor: &Monitor) -> Result<Self> {
        let mut random = Random::seeded_by(&(f, g));
        let gcd = |arithmetic: Word| {
            let dense = Dense { arithmetic, monitor };
            let reduced = image(dense, f);
            if reduced.len() < f.len() { Ok(None) } else { Ok(Some(vec![dense.gcd(&reduced, &image(dense, g))?])) }
        };
        if gcd(Word::new(random.prime()))?.is_some_and(|rows| rows[0].len() == 1) {
            return Ok(Self { factor: vec![IBig::ONE], cofactor: f.to_vec() });
        }
        loop {
            if let Some(splitting) = Self::by(f, &lift_from_any(&mut random, monitor, &gcd)?.rows[0], monitor)?
                && exact_quotient(g, &splitting.factor, monitor)?.is_some()
            {
                return Ok(splitting);
            }
        }
    }

    /// The number of roots split off.
    pub fn count(&self) -> usize {
        self.factor.len() - 1
    }
}
