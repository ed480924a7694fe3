//! Rewriting an orbit through power sums. It takes few steps where Gauss's algorithm takes many: on a high degree in few parts.
//!
//! Let `a(λ)` be the sum of `x_i^λ_1 * x_j^λ_2 * …` over all distinct `i`, `j`, …, which is a multiple of the orbit's sum.
//! In `p_k * a(μ)` the power of `k` falls on a new variable or on a used one. So `a(k, μ)` is that product, less `a` of `μ`
//! with `k` added to each part in turn. The work is over the rationals, and the answer holds in every field that allows the basis.

use std::collections::BTreeMap;
use std::rc::Rc;

use gb_core::__private::Monitor;
use gb_core::{BigInt, BigRational, Lex, Monomial, Options, Polynomial, Q, Result};

use super::SymmetricBasis;
use super::alphabet::Checked;
use crate::names::{one, power};

type Rewritten = Rc<Polynomial<Lex>>;

pub struct PowerSums<'a> {
    alphabet: &'a Checked,
    options: &'a Options,
    /// `e_0`, `e_1`, … in the alphabet's basis, as far as they have been needed.
    elementary: Vec<Polynomial<Lex>>,
    /// `a(λ)`, for parts that descend and are not zero.
    known: BTreeMap<Vec<u32>, Rewritten>,
    terms: usize,
}

impl<'a> PowerSums<'a> {
    /// The recursion is as deep as an orbit has parts. Gauss's algorithm is the better on those with more than this.
    pub const MOST_PARTS: usize = 64;

    pub fn new(alphabet: &'a Checked, options: &'a Options) -> Self {
        Self { alphabet, options, elementary: vec![one(&Lex, &Q)], known: BTreeMap::new(), terms: 0 }
    }

    /// The sum of the orbit of the monomial with these descending exponents, one for each variable.
    pub fn orbit(&mut self, partition: &[u32]) -> Result<Polynomial<Lex>> {
        let shift = partition.last().copied().unwrap_or(0);
        let parts: Vec<u32> = partition.iter().map(|part| part - shift).filter(|&part| part > 0).collect();
        let repeats: BigInt = parts.chunk_by(|a, b| a == b).flat_map(|run| 1..=run.len()).map(BigInt::from).product();
        let orbit = self.augmented(&parts)?.scale(&BigRational::new(1.into(), repeats))?;
        if shift == 0 {
            return Ok(orbit);
        }
        let options = self.options;
        orbit.mul_with(&self.elementary(partition.len())?.pow_with(shift, options)?, options)
    }

    fn augmented(&mut self, parts: &[u32]) -> Result<Rewritten> {
        let value = match (self.known.get(parts), parts) {
            (Some(known), _) => return Ok(known.clone()),
            (None, []) => one(&Lex, &Q),
            (None, &[k]) => self.power_sum(k)?,
            (None, [k, rest @ ..]) => {
                let mut value = self.augmented(&[*k])?.mul_with(&*self.augmented(rest)?, self.options)?;
                let mut start = 0;
                for run in rest.chunk_by(|a, b| a == b) {
                    let sum = k.checked_add(run[0]).ok_or_else(gb_core::Error::exponent_overflow)?;
                    let merged = [&[sum], &rest[..start], &rest[start + 1..]].concat();
                    value -= self.augmented(&merged)?.scale(&BigInt::from(run.len()).into())?;
                    start += run.len();
                }
                value
            }
        };
        self.remember(parts, value)
    }

    fn remember(&mut self, parts: &[u32], value: Polynomial<Lex>) -> Result<Rewritten> {
        let (monitor, n) = (Monitor::new(self.options), value.variables().len());
        self.terms += value.term_count();
        monitor.charge(64 + 16 * parts.len() * value.term_count())?;
        monitor.hold(self.terms * (128 + 4 * n))?;
        Ok(self.known.entry(parts.to_vec()).or_insert(Rc::new(value)).clone())
    }

    fn power_sum(&mut self, k: u32) -> Result<Polynomial<Lex>> {
        let (n, basis) = (self.alphabet.names.len(), self.alphabet.basis);
        if basis == SymmetricBasis::Elementary || (basis == SymmetricBasis::Complete && k as usize <= n) {
            return self.waring(k);
        } else if k as usize <= n {
            return power(&self.alphabet.names[k as usize - 1], 1, &Lex, &Q);
        }
        // Newton's identities past the number of variables. Going up from below keeps the recursion shallow.
        let first_unknown = (n as u32 + 1..k).rev().take_while(|&j| !self.known.contains_key(&[j][..])).last();
        (first_unknown.unwrap_or(k)..k).try_for_each(|j| self.augmented(&[j]).map(drop))?;
        let mut sum = Polynomial::zero_in(&Lex, &Q);
        for i in (1..=n).rev() {
            let (lower, options) = (self.augmented(&[k - i as u32])?, self.options);
            sum = self.elementary(i)?.mul_with(&lower, options)? - sum;
        }
        Ok(sum)
    }

    /// Girard and Waring's formula. In `p_k`, a product of `r` generators whose degrees add up to `k` has the coefficient
    /// `± k/r` times the number of its orderings.
    fn waring(&self, k: u32) -> Result<Polynomial<Lex>> {
        let names = &self.alphabet.names[..self.alphabet.names.len().min(k as usize)];
        let (monitor, mut terms) = (Monitor::new(self.options), Vec::new());
        let is_even_in_e = self.alphabet.basis == SymmetricBasis::Elementary && k.is_multiple_of(2);
        // Exponents of the generators above the first, which takes the degree that is left.
        let (mut exponents, mut left, mut bytes) = (vec![0; names.len()], k, 0);
        // For each generator, the orderings of the factors from it up, the first generator aside.
        let (mut orderings, mut count) = (vec![BigInt::from(1); names.len()], 0u32);
        loop {
            exponents[0] = left;
            let (factors, above) = (count + left, orderings.get(1).cloned().unwrap_or(1.into()));
            let size = with_more(above, count, left, &monitor)? * k / factors;
            bytes += 160 + 28 * names.len() + size.bits() as usize / 8;
            monitor.hold(bytes)?;
            let monomial = Monomial::new(names.iter().zip(exponents.iter().copied()).filter(|&(_, e)| e > 0))?;
            terms.push((
                monomial,
                BigRational::from(if factors.is_multiple_of(2) == is_even_in_e { size } else { -size }),
            ));
            let mut wheel = 1;
            while wheel < names.len() && left <= wheel as u32 {
                (left, count) = (left + exponents[wheel] * (wheel as u32 + 1), count - exponents[wheel]);
                exponents[wheel] = 0;
                wheel += 1;
            }
            if wheel >= names.len() {
                return Polynomial::from_terms_in(terms, &Lex, &Q);
            }
            (exponents[wheel], left, count) = (exponents[wheel] + 1, left - wheel as u32 - 1, count + 1);
            let next = &orderings[wheel] * count / exponents[wheel];
            orderings[..=wheel].fill(next);
        }
    }

    fn elementary(&mut self, k: usize) -> Result<&Polynomial<Lex>> {
        while self.elementary.len() <= k {
            self.elementary.push(self.alphabet.next_elementary(&self.elementary, self.options)?);
        }
        Ok(&self.elementary[k])
    }
}

/// The orderings of some factors, once `more` equal ones have joined those `count`.
fn with_more(orderings: BigInt, count: u32, more: u32, monitor: &Monitor) -> Result<BigInt> {
    let (fewer, greater) = (count.min(more), count.max(more));
    monitor.charge(64)?;
    (1..=fewer)
        .try_fold(orderings, |ways, i| monitor.charge(2 + ways.bits() as usize / 64).map(|()| ways * (greater + i) / i))
}
