//! A running sum whose leading term is cheap to take (Yan, "The geobucket data structure for
//! polynomials", 1998). Bucket `i` holds at most `16 * 4^i` terms, ascending, so a short
//! polynomial is never merged into a long one.

use super::{Domain, Terms};
use crate::monomial::Ranking;

pub struct Geobucket<'a, D: Domain> {
    domain: &'a D,
    ranking: &'a Ranking,
    buckets: Vec<Terms<D::Value>>,
}

impl<'a, D: Domain> Geobucket<'a, D> {
    pub fn new(domain: &'a D, ranking: &'a Ranking) -> Self {
        Self { domain, ranking, buckets: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.buckets.iter().map(Terms::len).sum()
    }

    /// Adds terms that ascend.
    pub fn add(&mut self, mut terms: Terms<D::Value>) {
        let level_of = |terms: &Terms<D::Value>| ((terms.len() / 4).max(4).ilog2() as usize - 2) / 2;
        let zero = || Terms::zero(self.ranking.variables());
        let mut level = level_of(&terms);
        loop {
            if self.buckets.len() <= level {
                self.buckets.resize_with(level + 1, zero);
            }
            if !self.buckets[level].is_empty() {
                let held = std::mem::replace(&mut self.buckets[level], zero());
                terms = terms.merge(held, |a, b| self.ranking.compare(b, a), |a, b| self.domain.add(a, b));
            }
            if level_of(&terms) <= level {
                self.buckets[level] = terms;
                return;
            }
            level += 1;
        }
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &D::Value> {
        self.buckets.iter().flat_map(|bucket| &bucket.coefficients)
    }

    pub fn scale(&mut self, factor: &D::Value) {
        for coefficient in self.buckets.iter_mut().flat_map(|bucket| &mut bucket.coefficients) {
            *coefficient = self.domain.mul(coefficient, factor);
        }
    }

    /// Removes the leading term: its monomial goes to `monomial`, and its coefficient is returned.
    pub fn pop(&mut self, monomial: &mut [u32]) -> Option<D::Value> {
        loop {
            let tops = self.buckets.iter().filter_map(|bucket| bucket.monomials().next_back());
            monomial.copy_from_slice(tops.max_by(|a, b| self.ranking.compare(a, b))?);
            let mut sum = None;
            for bucket in &mut self.buckets {
                if bucket.monomials().next_back().is_some_and(|top| top.iter().eq(&*monomial)) {
                    bucket.exponents.truncate(bucket.exponents.len() - monomial.len());
                    let coefficient = bucket.coefficients.pop()?;
                    sum = match sum {
                        Some(sum) => self.domain.add(sum, coefficient),
                        None => Some(coefficient),
                    };
                }
            }
            if sum.is_some() {
                return sum;
            }
        }
    }
}
