//! Products and powers: the choice of method, and of the numbers to compute in.

use dashu_int::IBig;
use num_rational::BigRational;

use super::Terms;
use super::convolution::{Accumulator, Convolution};
use crate::coefficient::integer::{bits, clear_denominators, fraction, product_steps};
use crate::coefficient::{Builtin, Field, Modulus, afford_number, cast, cast_ref, power};
use crate::control::Monitor;
use crate::error::{Error, Result};
use crate::limits::MAX_EXPONENT;
use crate::monomial::Ranking;

pub fn multiply<F: Field>(
    field: &F,
    ranking: &Ranking,
    a: &Terms<F::Element>,
    b: &Terms<F::Element>,
    monitor: &Monitor,
) -> Result<Terms<F::Element>> {
    const TERM_BY_TERM: usize = 24;
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() {
        return Ok(Terms::zero(a.variables));
    }
    monitor.reach_degree(a.degree() + b.degree())?;
    let (a_words, b_words) = (a.words(field) / a.len(), b.words(field) / b.len());
    let job = Job {
        ranking,
        monitor,
        steps_per_product: product_steps(a_words, b_words),
        bytes_per_term: 4 * a.variables + size_of::<F::Element>() + 8 * (a_words + b_words),
    };
    let least_bytes = b.len() as f64 * job.bytes_per_term as f64;
    monitor.afford(a.len() as f64 * b.len() as f64 * job.steps_per_product as f64, least_bytes)?;
    if a.len() == 1 || a.len().saturating_mul(b.len()) <= TERM_BY_TERM {
        let mut product = Terms::with_capacity(a.variables, a.len() * b.len());
        for (m, c) in a.iter() {
            for (n, d) in b.iter() {
                monitor.charge(job.steps_per_product + m.len() / 16)?;
                product.push_product(m, n, field.mul(c, d))?;
            }
        }
        return Ok(if a.len() == 1 { product } else { product.normalized(field, ranking) });
    }
    match field.builtin() {
        Builtin::Rationals => job.rational(cast_ref(a), cast_ref(b)).map(cast),
        Builtin::Prime(modulus) => job.modular(modulus, cast_ref(a), cast_ref(b)).map(cast),
        Builtin::No => job.run(InField(field), a, b, &|sum| sum),
    }
}

struct Job<'a> {
    ranking: &'a Ranking,
    monitor: &'a Monitor<'a>,
    steps_per_product: usize,
    bytes_per_term: usize,
}

impl Job<'_> {
    fn rational(&self, a: &Terms<BigRational>, b: &Terms<BigRational>) -> Result<Terms<BigRational>> {
        let (a_numerators, a_denominator) = clear_denominators(&a.coefficients);
        let (b_numerators, b_denominator) = clear_denominators(&b.coefficients);
        let denominator = a_denominator * b_denominator;
        let finish = |sum: IBig| Some(fraction(&sum, &denominator));
        self.integral(&a.with_coefficients(a_numerators), &b.with_coefficients(b_numerators), &finish)
    }

    fn modular(&self, modulus: Modulus, a: &Terms<u64>, b: &Terms<u64>) -> Result<Terms<u64>> {
        let finish = |sum: IBig| Some(modulus.integer(&sum)).filter(|&residue| residue != 0);
        self.integral(&a.map(|&c| c.into()), &b.map(|&c| c.into()), &finish)
    }

    fn integral<C>(&self, a: &Terms<IBig>, b: &Terms<IBig>, finish: &dyn Fn(IBig) -> Option<C>) -> Result<Terms<C>> {
        let most_bits = |f: &Terms<IBig>| f.coefficients.iter().map(bits).max().unwrap_or(0);
        let (a_bits, b_bits) = (most_bits(a), most_bits(b));
        if a_bits.max(b_bits) < 64 && a_bits + b_bits + a.len().ilog2() as usize + 1 < 128 {
            let words = |f: &Terms<IBig>| f.map(|c| i64::try_from(c).unwrap_or(0));
            self.run(InWords, &words(a), &words(b), &|sum| finish(sum.into()))
        } else {
            self.run(InIntegers, a, b, finish)
        }
    }

    /// `finish` gives a sum's coefficient, or `None` for zero.
    fn run<A: Accumulator, C>(
        &self,
        accumulator: A,
        a: &Terms<A::Factor>,
        b: &Terms<A::Factor>,
        finish: &dyn Fn(A::Sum) -> Option<C>,
    ) -> Result<Terms<C>> {
        let Self { ranking, monitor, steps_per_product, bytes_per_term } = *self;
        let (bounds, mut product) = (product_bounds(&a.bounds(), &b.bounds())?, Terms::zero(a.variables));
        let convolution = Convolution { accumulator, a, b, monitor, steps_per_product, bytes_per_term };
        convolution.run(ranking, &bounds, &mut |monomial, sum| {
            if let Some(coefficient) = finish(sum) {
                product.push(monomial, coefficient);
            }
            monitor.hold(product.len().saturating_mul(bytes_per_term))
        })?;
        Ok(product)
    }
}

fn product_bounds(a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
    let bounds: Vec<u32> = a.iter().zip(b).map(|(a, b)| a + b).collect();
    if bounds.iter().any(|&bound| bound > MAX_EXPONENT) { Err(Error::exponent_overflow()) } else { Ok(bounds) }
}

struct InWords;

impl Accumulator for InWords {
    type Factor = i64;
    type Sum = i128;

    const CHEAP_ZERO: Option<i64> = Some(0);

    #[inline]
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }

    /// Stores the sum once.
    #[inline]
    fn add_products<const N: usize>(&self, sum: &mut i128, a: &[i64; N], b: &[i64; N]) {
        *sum += a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
    }

    #[inline]
    fn is_zero(&self, sum: &i128) -> bool {
        *sum == 0
    }
}

struct InIntegers;

impl Accumulator for InIntegers {
    type Factor = IBig;
    type Sum = IBig;

    fn add_product(&self, sum: &mut IBig, a: &IBig, b: &IBig) {
        *sum += a * b;
    }

    fn is_zero(&self, sum: &IBig) -> bool {
        sum.is_zero()
    }
}

struct InField<'a, F>(&'a F);

impl<F: Field> Accumulator for InField<'_, F> {
    type Factor = F::Element;
    type Sum = Option<F::Element>;

    fn add_product(&self, sum: &mut Self::Sum, a: &F::Element, b: &F::Element) {
        let product = self.0.mul(a, b);
        *sum = Some(match sum {
            Some(sum) => self.0.add(sum, &product),
            None => product,
        });
    }

    fn is_zero(&self, sum: &Self::Sum) -> bool {
        sum.as_ref().is_none_or(|sum| self.0.is_zero(sum))
    }
}

/// `base^exponent`. A power that is plainly too large is refused before any work.
pub fn raise<F: Field>(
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
    if let Builtin::Prime(modulus) = field.builtin()
        && base.len() > 1
        && let Some(prime) = u32::try_from(modulus.prime()).ok().filter(|&prime| prime <= exponent)
    {
        // Frobenius: over GF(p), the p-th power only multiplies the exponents.
        let mut high = raise(field, ranking, base, exponent / prime, monitor)?;
        high.exponents.iter_mut().for_each(|e| *e *= prime);
        return multiply(field, ranking, &high, &raise(field, ranking, base, exponent % prime, monitor)?, monitor);
    }
    afford_number(field.height(&base.coefficients[0]) * f64::from(exponent), monitor)?;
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
    fn of<F: Field>(field: &F, base: &Terms<F::Element>) -> Self {
        let span = |i: usize| {
            let column = base.monomials().map(|m| m[i]);
            let (least, most) = (column.clone().min().unwrap_or(0), column.clone().max().unwrap_or(0));
            let step =
                column.fold(0, |step, e| if e == least { step } else { dashu_int::ops::Gcd::gcd(step, e - least) });
            (most - least).checked_div(step).map(f64::from)
        };
        let bits = match field.builtin() {
            Builtin::Rationals => {
                let (numerators, denominator) = clear_denominators(cast_ref::<_, Vec<BigRational>>(&base.coefficients));
                let norm: IBig = numerators.iter().map(crate::coefficient::integer::abs).sum();
                (bits(&(norm - 1)) + bits(&(denominator - 1))) as f64
            }
            _ => 0.0,
        };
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
