//! The division algorithm, and S-polynomials.

use super::geobucket::Geobucket;
use super::{Domain, Terms};
use crate::coefficient::integer::product_steps;
use crate::control::Monitor;
use crate::error::Result;
use crate::monomial::Ranking;
use crate::monomial::exponents::{degree, divides, quotient, support_mask};

/// A list of divisors. Each step uses the first whose leading monomial divides.
pub struct Reducers<'a, D: Domain> {
    domain: &'a D,
    ranking: &'a Ranking,
    /// Each with its index in the caller's list and the support of its leading monomial.
    divisors: Vec<(usize, u64, &'a Terms<D::Value>)>,
}

/// One step of a division: the dividend became `scale * dividend + factor * shift * divisor`.
pub struct Step<'a, C> {
    pub divisor: usize,
    pub scale: Option<&'a C>,
    pub factor: &'a C,
    pub shift: &'a [u32],
}

type Observer<'a, C> = &'a mut dyn FnMut(Step<'_, C>) -> Result<()>;

impl<'a, D: Domain> Reducers<'a, D> {
    pub fn new(domain: &'a D, ranking: &'a Ranking, divisors: &'a [Terms<D::Value>]) -> Self {
        let nonzero = divisors.iter().enumerate().filter(|(_, g)| !g.is_empty());
        Self { domain, ranking, divisors: nonzero.map(|(i, g)| (i, support_mask(g.lead()), g)).collect() }
    }

    /// From non-zero divisors that come with the [`support_mask`] of their leading monomials.
    pub fn with_masks(
        domain: &'a D,
        ranking: &'a Ranking,
        divisors: impl Iterator<Item = (u64, &'a Terms<D::Value>)>,
    ) -> Self {
        Self { domain, ranking, divisors: divisors.enumerate().map(|(i, (mask, g))| (i, mask, g)).collect() }
    }

    fn find(&self, monomial: &[u32]) -> Option<(usize, &'a Terms<D::Value>)> {
        let absent = !support_mask(monomial);
        let found = self.divisors.iter().find(|(_, mask, g)| mask & absent == 0 && divides(g.lead(), monomial));
        found.map(|&(index, _, g)| (index, g))
    }

    /// The remainder, times the scales of all the steps.
    pub fn remainder(&self, f: Terms<D::Value>, monitor: &Monitor) -> Result<Terms<D::Value>> {
        self.divide(f, monitor, &mut |_| Ok(()))
    }

    /// The same, showing each step to `observe`.
    pub fn divide(
        &self,
        mut f: Terms<D::Value>,
        monitor: &Monitor,
        observe: Observer<D::Value>,
    ) -> Result<Terms<D::Value>> {
        debug_assert!(f.descends(self.ranking));
        let (domain, n) = (self.domain, f.variables);
        let search_steps = 1 + self.divisors.len() / 16;
        monitor.charge(f.len() * search_steps)?;
        let Some(first) = (0..f.len()).find(|&i| self.find(f.monomial(i)).is_some()) else { return Ok(f) };
        let mut ascending = Terms::with_capacity(n, f.len() - first);
        for (i, coefficient) in f.coefficients.drain(first..).enumerate().rev() {
            ascending.push(&f.exponents[(first + i) * n..][..n], coefficient);
        }
        f.exponents.truncate(first * n);
        let (mut remainder, mut rest) = (f, Geobucket::new(domain, self.ranking));
        rest.add(ascending);

        let mut monomial = vec![0; n];
        while let Some(coefficient) = rest.pop(&mut monomial) {
            let Some((divisor, g)) = self.find(&monomial) else {
                monitor.charge(search_steps)?;
                // Under an order that is not graded, a remainder can have a greater degree than the dividend.
                if monitor.caps_degree() {
                    monitor.reach_degree(degree(&monomial))?;
                }
                remainder.push(&monomial, coefficient);
                continue;
            };
            let (words, held) = (domain.words(&coefficient), rest.len() + remainder.len());
            let per_term = product_steps(words, domain.words(&g.coefficients[g.len() - 1])) + n / 16;
            monitor.charge(search_steps + (g.len() + 4) * per_term)?;
            monitor.hold(2 * (held + g.len()) * (4 * n + 24 + 8 * words))?;
            let (scale, factor) = domain.cancel(&coefficient, &g.coefficients[0]);
            if let Some(scale) = &scale {
                // Scaling lengthens the other coefficients, which may be far longer than this one by now.
                let lengths = rest.coefficients().chain(&remainder.coefficients).map(|c| domain.words(c));
                let scale_words = domain.words(scale);
                monitor.charge(lengths.map(|length| product_steps(length, scale_words)).sum())?;
                rest.scale(scale);
                remainder.coefficients.iter_mut().for_each(|c| *c = domain.mul(c, scale));
            }
            monomial.iter_mut().zip(g.lead()).for_each(|(e, lead)| *e -= lead);
            let mut multiple = Terms::with_capacity(n, g.len() - 1);
            for i in (1..g.len()).rev() {
                multiple.push_product(g.monomial(i), &monomial, domain.mul(&g.coefficients[i], &factor))?;
            }
            rest.add(multiple);
            observe(Step { divisor, scale: scale.as_ref(), factor: &factor, shift: &monomial })?;
        }
        Ok(remainder)
    }
}

/// The combination of two non-zero polynomials that cancels their leading terms. Over a field it
/// is the S-polynomial times the leading coefficient of `f`.
pub fn s_polynomial<D: Domain>(
    domain: &D,
    ranking: &Ranking,
    f: &Terms<D::Value>,
    g: &Terms<D::Value>,
) -> Result<Terms<D::Value>> {
    let (scale, factor) = domain.cancel(&f.coefficients[0], &g.coefficients[0]);
    let tail = |p: &Terms<D::Value>, other: &Terms<D::Value>, factor: Option<&D::Value>| -> Result<_> {
        let shift = quotient(other.lead(), p.lead());
        let mut multiple = Terms::with_capacity(p.variables, p.len() - 1);
        for (monomial, c) in p.iter().skip(1) {
            multiple.push_product(monomial, &shift, factor.map_or_else(|| c.clone(), |k| domain.mul(c, k)))?;
        }
        Ok(multiple)
    };
    let (left, right) = (tail(f, g, scale.as_ref())?, tail(g, f, Some(&factor))?);
    Ok(left.merge(right, |a, b| ranking.compare(a, b), |a, b| domain.add(a, b)))
}
