//! Whether equations and inequations have a complex solution, by elimination with case splits (after Wu and Thomas).
//!
//! An equation eliminates its variable from the others where its *initial*, the leading coefficient in that variable, is not
//! zero. Where it is zero is a *side case*. A geometric construction is almost triangular already, so this needs only a few
//! products for each case, where a Gröbner basis would have to describe all the degenerate ones at once.

use std::cmp::Reverse;

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::Terms;
use gb_base::sorting::sort_by_key;
use gb_factor::{Poly, Whole};
use gb_parametric::has_solution;

pub const INTEGERS: Whole = Whole(None);

/// A variable, and an equation that has it.
pub type Pivot = (usize, Poly);

/// The points at which some polynomials vanish, and others do not.
#[derive(Clone, Default)]
pub struct Region {
    pub zero: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    /// One more that does not vanish. It is kept apart so that the cases do not depend on it.
    pub doubted: Option<Poly>,
    /// The equations that have been used, in order. No later one has an earlier one's variable.
    pub chain: Vec<Pivot>,
    /// Those that are not linear, reduced by the later ones that are.
    curved: Vec<Pivot>,
    /// The variable that is being eliminated.
    current: Option<usize>,
}

pub struct Search<'a> {
    /// For each variable, how willingly it is eliminated when all else is equal.
    pub preferences: &'a [usize],
    pub monitor: &'a Monitor<'a>,
}

impl Search<'_> {
    /// A case of the region that has a point, if there is one.
    pub fn inhabited_case(&self, region: Region) -> Result<Option<Region>> {
        let mut pending = vec![region];
        while let Some(region) = pending.pop() {
            let mut sides = Vec::new();
            if let Some(found) = self.general_case(region, &mut sides)? {
                return Ok(Some(found));
            }
            pending.extend(sides.into_iter().map(|(_, side)| side));
        }
        Ok(None)
    }

    /// The case in which no initial vanishes, if it has a point. The others go to `sides`, each with what vanishes there.
    pub fn general_case(&self, mut region: Region, sides: &mut Vec<(Poly, Region)>) -> Result<Option<Region>> {
        loop {
            region.zero.retain(|f| !f.is_empty());
            region.zero =
                region.zero.iter().map(|f| self.stripped(f.clone(), &region.nonzero)).collect::<Result<_>>()?;
            if region.zero.iter().any(|f| f.degree() == 0)
                || region.nonzero.iter().chain(&region.doubted).any(Terms::is_empty)
            {
                return Ok(None);
            }
            self.uncouple(&mut region)?;
            let Some((index, x)) = self.choose(&region)? else { return Ok(self.has_point(&region)?.then_some(region)) };
            let f = region.zero.remove(index);
            let (initial, tail, _) = split(&f, x);
            region.current = Some(x);
            let factors = INTEGERS.factors(&initial, self.monitor)?;
            for factor in &factors {
                if !self.divides_any(factor, &region.nonzero)? {
                    let zero = [&region.zero[..], &[factor.clone(), tail.clone()]].concat();
                    sides.push((factor.clone(), Region { zero, ..region.clone() }));
                }
                if !region.nonzero.contains(factor) {
                    region.nonzero.push(factor.clone());
                }
            }
            self.eliminate(&mut region, (x, f), &factors)?;
        }
    }

    /// The index of the next equation to use, and its variable.
    fn choose(&self, region: &Region) -> Result<Option<(usize, usize)>> {
        let (degrees, mut best): (Vec<Vec<u32>>, _) = (region.zero.iter().map(Terms::bounds).collect(), None);
        for x in 0..self.preferences.len() {
            let having = || (0..degrees.len()).filter(|&index| degrees[index][x] > 0);
            let Some(least) = having().map(|index| degrees[index][x]).min() else { continue };
            for index in having().filter(|&index| degrees[index][x] == least) {
                self.monitor.charge(region.zero[index].len())?;
                let initial = split(&region.zero[index], x).0;
                let size = (initial.degree(), initial.len());
                // Putting a number or a monomial for a variable makes nothing longer.
                let is_substitution = least == 1 && size.0 == 0 && region.zero[index].len() <= 2;
                let cost = (
                    !is_substitution,
                    region.current != Some(x),
                    least,
                    having().count(),
                    size.0 > 0,
                    Reverse(self.preferences[x]),
                    size,
                );
                best = best.into_iter().chain([(cost, index, x)]).min();
            }
        }
        Ok(best.map(|(_, index, x)| (index, x)))
    }

    /// `factors` are those of the pivot's initial, which is not zero in the region.
    fn eliminate(&self, region: &mut Region, pivot: Pivot, factors: &[Poly]) -> Result<()> {
        let reduce = |g: &mut Poly| self.remainder(g, &pivot, factors).map(|remainder| *g = remainder);
        region.zero.iter_mut().try_for_each(reduce)?;
        if region.zero.iter().any(|g| g.bounds()[pivot.0] > 0) {
            region.zero.push(pivot.1);
            return Ok(());
        }
        region.nonzero.iter_mut().chain(&mut region.doubted).try_for_each(reduce)?;
        region.nonzero.retain(|g| g.is_empty() || g.degree() > 0);
        if pivot.1.bounds()[pivot.0] == 1 {
            region.curved.iter_mut().try_for_each(|(_, g)| reduce(g))?;
        } else {
            region.curved.push(pivot.clone());
        }
        region.chain.push(pivot);
        Ok(())
    }

    /// The remainder of `g` by the pivot, up to its initial and these `factors`, which are not zero.
    fn remainder(&self, g: &Poly, (x, f): &Pivot, factors: &[Poly]) -> Result<Poly> {
        let ((initial, tail, degree), mut rest) = (split(f, *x), g.clone());
        if rest.bounds()[*x] < degree {
            return Ok(rest);
        }
        while rest.bounds()[*x] >= degree {
            let (mut top, lower, own) = split(&rest, *x);
            top.exponents.iter_mut().skip(*x).step_by(g.variables).for_each(|exponent| *exponent = own - degree);
            let cancelled = INTEGERS.product(&top, &tail, self.monitor)?.negated(&INTEGERS);
            self.monitor.charge(lower.len() + cancelled.len())?;
            rest = INTEGERS.sum(INTEGERS.product(&lower, &initial, self.monitor)?, cancelled);
        }
        self.stripped(rest, factors)
    }

    /// The primitive part, divided by each of these as often as it goes.
    pub fn stripped(&self, mut f: Poly, divisors: &[Poly]) -> Result<Poly> {
        for divisor in divisors.iter().filter(|divisor| divisor.degree() > 0) {
            while !f.is_empty()
                && let Some(quotient) = INTEGERS.quotient(&f, divisor, self.monitor)?
            {
                f = quotient;
            }
        }
        Ok(INTEGERS.primitive(f))
    }

    pub fn divides_any(&self, factor: &Poly, list: &[Poly]) -> Result<bool> {
        list.iter().try_fold(false, |so_far, f| Ok(so_far || INTEGERS.quotient(f, factor, self.monitor)?.is_some()))
    }

    /// For a region whose equations are all in the chain.
    fn has_point(&self, region: &Region) -> Result<bool> {
        let is_tied = |f: &&Poly| region.curved.iter().any(|(x, _)| f.bounds()[*x] > 0);
        let mut tied: Vec<Poly> = region.nonzero.iter().filter(is_tied).cloned().collect();
        sort_by_key(&mut tied, |f| f.len() as u64);
        let tied: Vec<Poly> = region.doubted.iter().filter(is_tied).cloned().chain(tied).collect();
        if tied.is_empty() {
            return Ok(true);
        }
        let equations: Vec<Poly> = region.curved.iter().map(|(_, f)| f.clone()).collect();
        let nonzero: Vec<Poly> = region.nonzero.iter().chain(&region.doubted).cloned().collect();
        // Points are quickly found over particular values of the free variables.
        let mut random = Random::seeded_by(&tied[0].coefficients);
        let value =
            |x: usize| region.curved.iter().all(|(own, _)| *own != x).then(|| IBig::from(random.below(199)) - 99);
        let values: Vec<Option<IBig>> = (0..self.preferences.len()).map(value).collect();
        let [zero_there, nonzero_there] =
            [&equations, &nonzero].map(|list| list.iter().map(|f| specialized(f, &values)).collect::<Vec<_>>());
        if has_solution(INTEGERS, &zero_there, &nonzero_there, self.monitor)?.0 {
            return Ok(true);
        }
        // So there are most likely none. Then, unless the chain has repeated roots, it divides the product of the rest.
        let mut product = INTEGERS.constant(values.len(), IBig::ONE);
        for factor in &tied {
            product = INTEGERS.product(&product, factor, self.monitor)?;
            product = region.curved.iter().try_fold(product, |product, pivot| self.remainder(&product, pivot, &[]))?;
            if product.is_empty() {
                return Ok(false);
            }
        }
        Ok(has_solution(INTEGERS, &equations, &nonzero, self.monitor)?.0)
    }
}

/// The initial in a variable, the other terms, and the degree.
pub fn split(f: &Poly, x: usize) -> (Poly, Poly, u32) {
    let degree = f.bounds()[x];
    let mut initial = f.filter_map(|monomial, c| (monomial[x] == degree).then(|| c.clone()));
    initial.exponents.iter_mut().skip(x).step_by(f.variables).for_each(|exponent| *exponent = 0);
    (initial, f.filter_map(|monomial, c| (monomial[x] < degree).then(|| c.clone())), degree)
}

fn specialized(f: &Poly, values: &[Option<IBig>]) -> Poly {
    let mut terms = Terms::zero(f.variables);
    for (monomial, c) in f.iter() {
        let (mut monomial, mut c) = (monomial.to_vec(), c.clone());
        for (exponent, value) in monomial.iter_mut().zip(values).filter(|(exponent, _)| **exponent > 0) {
            value.iter().for_each(|value| c *= value.pow(std::mem::take(exponent) as usize));
        }
        terms.push(&monomial, c);
    }
    terms.normalized(&INTEGERS, &Ranking::lex(f.variables))
}
