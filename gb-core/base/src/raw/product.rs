//! Products: the choice of method, and of the numbers to compute in.

use dashu_int::IBig;
use num_rational::BigRational;

use super::convolution::{Accumulator, Convolution};
use super::{RawField, Terms};
use crate::coefficient::Modulus;
use crate::coefficient::integer::{bits, clear_denominators, fraction, product_steps};
use crate::control::Monitor;
use crate::error::{Error, Result};
use crate::limits::MAX_EXPONENT;
use crate::monomial::Ranking;
use crate::tuning;

pub fn multiply<F: RawField + ?Sized>(
    field: &F,
    ranking: &Ranking,
    a: &Terms<F::Element>,
    b: &Terms<F::Element>,
    monitor: &Monitor,
) -> Result<Terms<F::Element>> {
    debug_assert!(a.descends(ranking) && b.descends(ranking));
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() {
        return Ok(Terms::zero(a.variables));
    }
    monitor.reach_degree(a.degree() + b.degree())?;
    let (a_words, b_words) = (a.words(field) / a.len(), b.words(field) / b.len());
    let job = Product {
        ranking,
        monitor,
        steps_per_product: product_steps(a_words, b_words),
        bytes_per_term: 4 * a.variables + size_of::<F::Element>() + 8 * (a_words + b_words),
    };
    let least_bytes = b.len() as f64 * job.bytes_per_term as f64;
    monitor.afford(a.len() as f64 * b.len() as f64 * job.steps_per_product as f64, least_bytes)?;
    if a.len() == 1 || a.len().saturating_mul(b.len()) <= tuning::MOST_TERM_BY_TERM {
        let mut product = Terms::with_capacity(a.variables, a.len() * b.len());
        for (m, c) in a.iter() {
            for (n, d) in b.iter() {
                monitor.charge(job.steps_per_product + m.len() / 16)?;
                product.push_product(m, n, field.mul(c, d))?;
            }
        }
        return Ok(if a.len() == 1 { product } else { product.normalized(field, ranking) });
    }
    field.convolve(&job, a, b)
}

/// One product, with what it costs.
pub struct Product<'a> {
    ranking: &'a Ranking,
    monitor: &'a Monitor<'a>,
    steps_per_product: usize,
    bytes_per_term: usize,
}

impl Product<'_> {
    /// In the field's own arithmetic.
    pub fn plain<F: RawField>(
        &self,
        field: &F,
        a: &Terms<F::Element>,
        b: &Terms<F::Element>,
    ) -> Result<Terms<F::Element>> {
        self.run(InField(field), a, b, &|sum| sum)
    }

    pub(super) fn rational(&self, a: &Terms<BigRational>, b: &Terms<BigRational>) -> Result<Terms<BigRational>> {
        let (a_numerators, a_denominator) = clear_denominators(&a.coefficients);
        let (b_numerators, b_denominator) = clear_denominators(&b.coefficients);
        let denominator = a_denominator * b_denominator;
        let finish = |sum: IBig| Some(fraction(&sum, &denominator));
        self.integral(&a.with_coefficients(a_numerators), &b.with_coefficients(b_numerators), &finish)
    }

    pub(super) fn modular(&self, modulus: Modulus, a: &Terms<u64>, b: &Terms<u64>) -> Result<Terms<u64>> {
        let finish = |sum: IBig| Some(modulus.integer(&sum)).filter(|&residue| residue != 0);
        self.integral(&a.map(|&c| c.into()), &b.map(|&c| c.into()), &finish)
    }

    /// Over the integers. `finish` gives a sum's coefficient, or `None` for zero.
    pub fn integral<C>(
        &self,
        a: &Terms<IBig>,
        b: &Terms<IBig>,
        finish: &dyn Fn(IBig) -> Option<C>,
    ) -> Result<Terms<C>> {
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

struct InField<'a, F: ?Sized>(&'a F);

impl<F: RawField + ?Sized> Accumulator for InField<'_, F> {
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
