//! Input that is partly a basis already.
//!
//! Call a generator *loose* if the variables of its leading monomial are in no other. That monomial is coprime to all
//! that the others can give, so by Buchberger's first criterion it joins their basis as it is. Only its tail has to be
//! reduced. Without it more generators may be loose, as in a triangular system.

use gb_base::coefficient::WordMap;
use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{support, unit};
use gb_base::raw::{Family, Shape, Terms};
use gb_base::sorting::sort_by;
use gb_base::tuning;
use gb_engine::Exact;

use crate::field::engine::{Basis, Engine, Raw};

/// The reduced basis, as for [`super::basis`]. `None` if no generator is loose, or that does not help.
pub fn basis<E: Engine + ?Sized>(
    engine: &E,
    dropped: usize,
    ranking: &Ranking,
    generators: &Family<E::Element>,
    monitor: &Monitor,
) -> Result<Option<Basis<E>>> {
    let (n, loose) = (ranking.variables(), loose_generators(&generators.shape, monitor)?);
    if loose.is_empty() || generators.len() == 1 {
        return Ok(None);
    }
    monitor.choose(Method::BackSubstitution, "the variables of a leading monomial are in no other generator");
    monitor.reach_degree(generators.shape.degree())?;
    let rest = (0..generators.len()).filter(|index| !loose.contains(index)).map(|index| generators.polynomial(index));
    let before = monitor.steps();
    let (core, certainty) = super::basis(engine, dropped, ranking, &Family::new(n, rest), monitor)?;
    if core.shape.leads().any(|lead| lead.iter().all(|&e| e == 0)) {
        return Ok(Some((core, certainty)));
    }
    // Where the rest needed many primes, exact reduction by its basis may be the slower way.
    let is_long = engine.is_multi_modular() && certainty != Certainty::Proved;
    let budget = if is_long { tuning::SHORT_TURN + 2 * (monitor.steps() - before) } else { u64::MAX };
    let basis = monitor.attempt(budget, |monitor| {
        let mut basis: Vec<_> = core.polynomials().map(Element::new).collect();
        for f in loose.iter().rev().map(|&index| generators.polynomial(index)) {
            if f.lead()[..dropped].iter().all(|&e| e == 0) {
                let divisors = engine.exact(&mut relevant(&basis, &f, monitor)?.into_iter());
                let reducer = Reducer { engine, ranking, divisors: &*divisors };
                basis.push(Element::new(super::monic(engine, ranking, reducer.normal_form(&f, monitor)?)));
            }
        }
        sort_by(&mut basis, |f, g| ranking.compare(f.terms.lead(), g.terms.lead()));
        Ok(Family::new(n, basis.into_iter().map(|element| element.terms)))
    })?;
    Ok(basis.map(|basis| (basis, certainty)))
}

/// The indices of generators, each of which is loose once those before it are gone.
fn loose_generators(shape: &Shape, monitor: &Monitor) -> Result<Vec<usize>> {
    let n = shape.variables;
    let in_table: Vec<Vec<usize>> =
        (0..shape.table_len() as u32).map(|index| support(shape.monomial(index), n)).collect();
    let (mut uses, mut supports) = (vec![0; n], Vec::new());
    for monomials in &shape.supports {
        monitor.charge(1 + monomials.len() + n / 8)?;
        let mut occurs = vec![false; n];
        monomials.iter().flat_map(|&index| &in_table[index as usize]).for_each(|&variable| occurs[variable] = true);
        let variables: Vec<usize> = (0..n).filter(|&variable| occurs[variable]).collect();
        variables.iter().for_each(|&variable| uses[variable] += 1);
        supports.push(variables);
    }
    let (mut waiting, mut loose): (Vec<usize>, _) = ((0..supports.len()).collect(), Vec::new());
    loop {
        monitor.charge(waiting.len())?;
        let lead = |index: usize| &in_table[shape.supports[index][0] as usize];
        let is_loose =
            |&index: &usize| !lead(index).is_empty() && lead(index).iter().all(|&variable| uses[variable] == 1);
        let Some(place) = waiting.iter().position(is_loose) else { return Ok(loose) };
        supports[waiting[place]].iter().for_each(|&variable| uses[variable] -= 1);
        loose.push(waiting.remove(place));
    }
}

struct Element<C> {
    terms: Terms<C>,
    /// The variables of its leading monomial, and of all its terms.
    leading: Vec<usize>,
    all: Vec<usize>,
}

impl<C> Element<C> {
    fn new(terms: Terms<C>) -> Self {
        Self { leading: support(terms.lead(), terms.variables), all: terms.support(), terms }
    }
}

/// The elements that a reduction of `f` can meet, oldest first.
fn relevant<C: Clone>(basis: &[Element<C>], f: &Terms<C>, monitor: &Monitor) -> Result<Vec<Terms<C>>> {
    let (mut is_reached, mut is_met) =
        (f.bounds().iter().map(|&e| e > 0).collect::<Vec<_>>(), vec![false; basis.len()]);
    while let Some(index) = (0..basis.len()).rfind(|&i| !is_met[i] && basis[i].leading.iter().all(|&v| is_reached[v])) {
        monitor.charge(basis.len() + basis[index].terms.len())?;
        is_met[index] = true;
        basis[index].all.iter().for_each(|&variable| is_reached[variable] = true);
    }
    Ok(basis.iter().zip(is_met).filter(|&(_, is_met)| is_met).map(|(element, _)| element.terms.clone()).collect())
}

struct Reducer<'a, E: Engine + ?Sized> {
    engine: &'a E,
    ranking: &'a Ranking,
    divisors: &'a dyn Exact<E::Element>,
}

impl<E: Engine + ?Sized> Reducer<'_, E> {
    /// Division takes one step for each degree that it lowers, and products one for each bit. They take turns.
    fn normal_form(&self, f: &Raw<E>, monitor: &Monitor) -> Result<Raw<E>> {
        /// A step of division takes about this many times as long as one of a product.
        const PRODUCT_SHARE: u64 = 32;
        let mut budget = tuning::SHORT_TURN / 8 + 16 * f.len() as u64;
        loop {
            if let Some(remainder) =
                monitor.attempt(budget, |monitor| self.divisors.remainder(self.ranking, f.clone(), monitor))?
            {
                return Ok(remainder);
            } else if let Some(remainder) =
                monitor.attempt(budget.saturating_mul(PRODUCT_SHARE), |monitor| self.by_products(f, monitor))?
            {
                return Ok(remainder);
            }
            budget = budget.saturating_mul(8);
        }
    }

    fn by_products(&self, f: &Raw<E>, monitor: &Monitor) -> Result<Raw<E>> {
        let (mut powers, mut sum) = (WordMap::default(), Terms::zero(f.variables));
        for (monomial, coefficient) in f.iter() {
            let mut term = Terms::constant(self.engine, f.variables, coefficient.clone());
            for (variable, &exponent) in monomial.iter().enumerate().filter(|&(_, &e)| e > 0) {
                term = self.product(&term, &self.power((variable, exponent), &mut powers, monitor)?, monitor)?;
            }
            monitor.charge(sum.len())?;
            sum = self.engine.sum(sum, term, self.ranking);
        }
        Ok(sum)
    }

    fn power(&self, key: (usize, u32), known: &mut WordMap<(usize, u32), Raw<E>>, monitor: &Monitor) -> Result<Raw<E>> {
        let (variable, exponent) = key;
        let power = match known.get(&key) {
            Some(power) => return Ok(power.clone()),
            None if exponent == 1 => {
                let plain = Terms::single(unit(self.ranking.variables(), variable), self.engine.one());
                self.divisors.remainder(self.ranking, plain, monitor)?
            }
            None => {
                let lower = if exponent % 2 == 0 { exponent / 2 } else { 1 };
                let [a, b] = [lower, exponent - lower].map(|part| self.power((variable, part), known, monitor));
                self.product(&a?, &b?, monitor)?
            }
        };
        known.insert(key, power.clone());
        Ok(power)
    }

    fn product(&self, a: &Raw<E>, b: &Raw<E>, monitor: &Monitor) -> Result<Raw<E>> {
        self.divisors.remainder(self.ranking, self.engine.multiply(self.ranking, a, b, monitor)?, monitor)
    }
}
