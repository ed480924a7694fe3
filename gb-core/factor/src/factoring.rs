//! The operations as the typed layer calls them, over the rationals and the prime fields.

use dashu_int::IBig;
use gb_base::coefficient::integer::{clear_denominators, fraction, remove_content};
use gb_base::coefficient::{Modulus, Random};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, RawField, Terms, power};
use num_rational::BigRational;

use crate::finite::Prime;
use crate::multivariate::{self, Depth, Integers};

/// No polynomial is zero. Terms are taken, and given, in any order.
pub trait Factoring<C> {
    /// `f / g`, if that is exact.
    fn exact_quotient(&self, f: &Terms<C>, g: &Terms<C>, monitor: &Monitor) -> Result<Option<Terms<C>>>;

    /// A greatest common divisor.
    fn gcd(&self, f: &Terms<C>, g: &Terms<C>, monitor: &Monitor) -> Result<Terms<C>>;

    /// The parts of `f` up to constants, with their multiplicities.
    fn decompose(&self, f: &Terms<C>, depth: Depth, monitor: &Monitor) -> Result<Vec<(Terms<C>, u32)>>;

    /// The resultant in the first variable, in which both have positive degree.
    fn resultant(&self, f: &Terms<C>, g: &Terms<C>, monitor: &Monitor) -> Result<Terms<C>>;

    /// The constant by which these coefficients, leading one first, are divided to give the usual multiple.
    fn content(&self, coefficients: &[C]) -> C;

    /// A fixed total order on the field.
    fn compare(&self, a: &C, b: &C) -> std::cmp::Ordering;
}

pub(crate) fn in_lex<C>(f: Terms<C>) -> Terms<C> {
    let lex = Ranking::lex(f.variables);
    f.sorted(&lex)
}

impl Factoring<u64> for Modulus {
    fn exact_quotient(&self, f: &Terms<u64>, g: &Terms<u64>, monitor: &Monitor) -> Result<Option<Terms<u64>>> {
        multivariate::exact_quotient(Prime::new(*self), &in_lex(f.clone()), &in_lex(g.clone()), monitor)
    }

    fn gcd(&self, f: &Terms<u64>, g: &Terms<u64>, monitor: &Monitor) -> Result<Terms<u64>> {
        multivariate::gcd(
            Prime::new(*self),
            f.clone(),
            g.clone(),
            &mut Random::seeded_by(&(&f.coefficients, &g.coefficients)),
            monitor,
        )
    }

    fn decompose(&self, f: &Terms<u64>, depth: Depth, monitor: &Monitor) -> Result<Vec<(Terms<u64>, u32)>> {
        multivariate::decompose(Prime::new(*self), f.clone(), depth, &mut Random::seeded_by(&f.coefficients), monitor)
    }

    fn resultant(&self, f: &Terms<u64>, g: &Terms<u64>, monitor: &Monitor) -> Result<Terms<u64>> {
        multivariate::resultant(Prime::new(*self), f.clone(), g.clone(), &mut Random::seeded_by(self), monitor)
    }

    fn content(&self, coefficients: &[u64]) -> u64 {
        coefficients[0]
    }

    fn compare(&self, a: &u64, b: &u64) -> std::cmp::Ordering {
        a.cmp(b)
    }
}

/// A content, and coprime whole numbers of which the first is positive.
fn split_content(coefficients: &[BigRational]) -> (BigRational, Vec<IBig>) {
    let (mut numerators, denominator) = clear_denominators(coefficients);
    (fraction(&remove_content(&mut numerators), &denominator), numerators)
}

fn primitive(f: &Terms<BigRational>) -> (BigRational, Terms<IBig>) {
    let (content, numerators) = split_content(&f.coefficients);
    (content, f.with_coefficients(numerators))
}

fn rational(f: &Terms<IBig>) -> Terms<BigRational> {
    f.map(|c| fraction(c, &IBig::ONE))
}

impl Factoring<BigRational> for Rationals {
    fn exact_quotient(
        &self,
        f: &Terms<BigRational>,
        g: &Terms<BigRational>,
        monitor: &Monitor,
    ) -> Result<Option<Terms<BigRational>>> {
        // By Gauss's lemma, a quotient of primitive polynomials is whole.
        let ((ours, f), (theirs, g)) = (primitive(f), primitive(g));
        let quotient = multivariate::exact_quotient(Integers, &in_lex(f), &in_lex(g), monitor)?;
        Ok(quotient.map(|quotient| rational(&quotient).scaled(self, &self.mul(&ours, &theirs.recip()))))
    }

    fn gcd(&self, f: &Terms<BigRational>, g: &Terms<BigRational>, monitor: &Monitor) -> Result<Terms<BigRational>> {
        let (f, g) = (primitive(f).1, primitive(g).1);
        let random = &mut Random::seeded_by(&(&f.coefficients, &g.coefficients));
        multivariate::gcd(Integers, f, g, random, monitor).map(|gcd| rational(&gcd))
    }

    fn decompose(
        &self,
        f: &Terms<BigRational>,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Vec<(Terms<BigRational>, u32)>> {
        let f = primitive(f).1;
        let random = &mut Random::seeded_by(&f.coefficients);
        Ok(multivariate::decompose(Integers, f, depth, random, monitor)?
            .iter()
            .map(|(part, count)| (rational(part), *count))
            .collect())
    }

    fn resultant(
        &self,
        f: &Terms<BigRational>,
        g: &Terms<BigRational>,
        monitor: &Monitor,
    ) -> Result<Terms<BigRational>> {
        let ((ours, f), (theirs, g)) = (primitive(f), primitive(g));
        let (m, n, random) =
            (f.bounds()[0], g.bounds()[0], &mut Random::seeded_by(&(&f.coefficients, &g.coefficients)));
        let bits = |content: &BigRational| (content.numer().bits() + content.denom().bits() - 2) as f64;
        gb_base::raw::afford_number(bits(&ours) * f64::from(n) + bits(&theirs) * f64::from(m), monitor)?;
        let resultant = multivariate::resultant(Integers, f, g, random, monitor)?;
        Ok(rational(&resultant).scaled(self, &self.mul(&power(self, &ours, n), &power(self, &theirs, m))))
    }

    fn content(&self, coefficients: &[BigRational]) -> BigRational {
        split_content(coefficients).0
    }

    fn compare(&self, a: &BigRational, b: &BigRational) -> std::cmp::Ordering {
        a.cmp(b)
    }
}
