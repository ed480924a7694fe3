//! Powers, and estimates of their size.

use super::{RawField, Terms, afford_number, multiply, power};
use crate::coefficient::integer::product_steps;
use crate::control::Monitor;
use crate::error::{Error, Result};
use crate::limits::MAX_EXPONENT;
use crate::monomial::Ranking;

/// `base^exponent`. A power that is plainly too large is refused before any work.
pub fn raise<F: RawField + ?Sized>(
    field: &F,
    ranking: &Ranking,
    base: &Terms<F::Element>,
    exponent: u32,
    monitor: &Monitor,
) -> Result<Terms<F::Element>> {
    if exponent == 0 {
        return Ok(Terms::constant(field, base.variables, field.one()));
    } else if exponent == 1 || base.is_empty() {
        return Ok(base.clone());
    } else if base.bounds().iter().any(|&bound| u64::from(bound) * u64::from(exponent) > MAX_EXPONENT.into()) {
        return Err(Error::exponent_overflow());
    }
    monitor.reach_degree(base.degree().saturating_mul(exponent.into()))?;
    base.coefficients.iter().try_for_each(|c| field.afford_power(c, exponent))?;
    if base.len() > 1
        && let Some(prime) = field.word_prime().filter(|&prime| prime <= exponent.into()).map(|prime| prime as u32)
    {
        // Frobenius: over GF(p), the p-th power only multiplies the exponents.
        let mut high = raise(field, ranking, base, exponent / prime, monitor)?;
        high.exponents.iter_mut().for_each(|e| *e *= prime);
        return multiply(field, ranking, &high, &raise(field, ranking, base, exponent % prime, monitor)?, monitor);
    }
    afford_number(field.height(&base.coefficients[..1]) * f64::from(exponent), monitor)?;
    let growth = Growth::of(field, base);
    let bytes = growth.terms(exponent) * (4.0 * base.variables as f64 + 8.0 * growth.words(exponent) + 8.0);
    let (squaring, repeating) = growth.steps(exponent);
    monitor.afford(squaring.min(repeating), bytes)?;
    if base.len() == 1 {
        monitor.charge(squaring as usize)?;
        let monomial = base.lead().iter().map(|e| e * exponent).collect();
        return Ok(Terms::single(monomial, power(field, &base.coefficients[0], exponent)));
    }
    let (start, done) = if squaring < repeating {
        let half = raise(field, ranking, base, exponent / 2, monitor)?;
        (multiply(field, ranking, &half, &half, monitor)?, exponent & !1)
    } else {
        (base.clone(), 1)
    };
    (done..exponent).try_fold(start, |value, _| multiply(field, ranking, &value, base, monitor))
}

/// Upper estimates of the size of a polynomial's powers.
struct Growth {
    terms: usize,
    /// For each variable that varies, how many steps its exponents span.
    spans: Vec<f64>,
    degree: f64,
    is_homogeneous: bool,
    bits: f64,
}

impl Growth {
    fn of<F: RawField + ?Sized>(field: &F, base: &Terms<F::Element>) -> Self {
        let span = |i: usize| {
            let column = base.monomials().map(|m| m[i]);
            let (least, most) = (column.clone().min().unwrap_or(0), column.clone().max().unwrap_or(0));
            let step =
                column.fold(0, |step, e| if e == least { step } else { dashu_int::ops::Gcd::gcd(step, e - least) });
            (most - least).checked_div(step).map(f64::from)
        };
        let bits = field.height(&base.coefficients);
        let degree = base.degree();
        Self {
            terms: base.len(),
            spans: (0..base.variables).filter_map(span).collect(),
            degree: degree as f64,
            is_homogeneous: base.monomials().all(|m| crate::monomial::exponents::degree(m) == degree),
            bits,
        }
    }

    fn terms(&self, exponent: u32) -> f64 {
        let k = f64::from(exponent);
        let simplex = |side: f64, dimension: usize| (1..=dimension).map(|i| side / i as f64 + 1.0).product::<f64>();
        let spans = &self.spans[usize::from(self.is_homogeneous).min(self.spans.len())..];
        let in_box: f64 = spans.iter().map(|span| k * span + 1.0).product();
        in_box.min(simplex(k, self.terms - 1)).min(simplex(k * self.degree, spans.len()))
    }

    fn words(&self, exponent: u32) -> f64 {
        (self.bits * f64::from(exponent) / 64.0).floor() + 1.0
    }

    /// The steps for squaring half the power, and for multiplying by the base again and again.
    fn steps(&self, exponent: u32) -> (f64, f64) {
        let product = |a: u32, b: u32| {
            self.terms(a) * self.terms(b) * product_steps(self.words(a) as usize, self.words(b) as usize) as f64
        };
        let repeating = product(exponent - 1, 1) * f64::from(exponent) / (self.spans.len() + 1).min(self.terms) as f64;
        (1.3 * product(exponent / 2, exponent / 2), if self.terms == 1 { f64::INFINITY } else { repeating })
    }
}
