//! The generic fibre (Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals", 1988).
//!
//! With the free variables moved into the field of coefficients, an ideal has finitely many solutions: its *generic fibre*.
//! That sees just the components on which those variables are free. The fibre's polynomials with no denominators are the
//! ideal, saturated by the leading coefficients of a basis under a block order.

use gb_base::coefficient::Random;
use gb_base::control::{Method, OneCall};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::exponents::divides;
use gb_base::monomial::staircase::Staircase;
use gb_text::names::variable::fresh;
use gb_text::names::{RuntimeOrder, Variable};

use super::Working;
use crate::field::Field;
use crate::ideal::elimination_order;
use crate::polynomial::Polynomial;

type Equation<F> = Polynomial<RuntimeOrder, F>;

/// Ideals, each with a polynomial. Their sums hold the components that a fibre leaves out.
type Rest<F> = Vec<(Working<F>, Equation<F>)>;

/// Random values for variables are below this, which keeps the numbers of a sample short.
const VALUES: u64 = 200;

/// Denominators up to this degree are always saturated by. That removes small components, and often their denominators too.
const CHEAP_DEGREE: u64 = 3;

/// Saturating by a denominator of higher degree takes longer than looking for other free variables does.
const BEARABLE_DEGREE: u64 = 6;

/// The steps for a block basis before other free variables are tried: some tens of milliseconds.
const FIRST_TURN: u64 = 3_000_000;

/// After so many rounds on growing budgets no choice is an easy one, and the usual one gets all the time.
const ROUNDS: usize = 4;

pub struct Fibre<F: Field> {
    /// The saturated ideal.
    pub ideal: Working<F>,
    free: Vec<Variable>,
    bound: Vec<Variable>,
    /// The number of solutions in the fibre, with multiplicity.
    degree: u64,
    /// The factors of the leading coefficients. Where none vanishes, a special fibre has that degree too.
    denominators: Vec<Equation<F>>,
}

impl<F: Field> Fibre<F> {
    /// The fibre over free variables that suit the ideal.
    pub fn new(ideal: &Working<F>) -> Result<(Self, Rest<F>)> {
        let (free, call) = (ideal.free_variables()?, OneCall::new(ideal.options()));
        let usual = call.attempt(FIRST_TURN, |options| Self::unsaturated(&ideal.under(&options), &free))?;
        let mut has_searched = usual.is_none();
        let mut fibre =
            usual.map_or_else(|| Self::cheapest(ideal, &[]), |usual| Ok(Self { ideal: ideal.clone(), ..usual }))?;
        let (mut rest, mut done) = (Vec::new(), Vec::new());
        while let Some(factor) = fibre.denominators.iter().find(|factor| !done.contains(*factor)).cloned() {
            if factor.degree() > Some(CHEAP_DEGREE) && !has_searched && fibre.cost(&done) > Some(BEARABLE_DEGREE) {
                (fibre, has_searched) = (Self::cheapest(&fibre.ideal, &done)?, true);
                continue;
            }
            let larger = fibre.ideal.saturation(&factor)?;
            if !fibre.ideal.contains_ideal(&larger)? {
                rest.push((std::mem::replace(&mut fibre.ideal, larger), factor.clone()));
                has_searched = false;
            }
            done.push(factor);
        }
        Ok((fibre, rest))
    }

    /// The `free` variables are as many as the ideal's dimension, and it has no polynomial in them alone.
    pub fn over(ideal: &Working<F>, free: &[Variable]) -> Result<Self> {
        let fibre = Self::unsaturated(ideal, free)?;
        Ok(Self { ideal: fibre.denominators.iter().try_fold(ideal.clone(), |ideal, f| ideal.saturation(f))?, ..fibre })
    }

    /// The highest degree of a denominator that is still to be saturated by.
    fn cost(&self, done: &[Equation<F>]) -> Option<u64> {
        self.denominators.iter().filter(|f| !done.contains(f)).filter_map(Polynomial::degree).max()
    }

    /// Of several sets of free variables, those whose bases come soonest are compared by their cost.
    fn cheapest(ideal: &Working<F>, done: &[Equation<F>]) -> Result<Self> {
        let (mut choices, call, mut budget) =
            (vec![ideal.free_variables()?], OneCall::new(ideal.options()), FIRST_TURN);
        for turn in 0..ideal.ring.len() {
            let free = free_by_slicing(ideal, turn)?;
            choices.extend((free.len() == choices[0].len() && !choices.contains(&free)).then_some(free));
        }
        for _ in 0..ROUNDS {
            let mut best: Option<Self> = None;
            for free in &choices {
                let found = call.attempt(budget, |options| Self::unsaturated(&ideal.under(&options), free))?;
                let is_better = |other: &Self| {
                    other.degree > 0 && best.as_ref().is_none_or(|best| other.cost(done) < best.cost(done))
                };
                best = found.filter(is_better).or(best);
                if best.as_ref().is_some_and(|best| best.cost(done) <= Some(BEARABLE_DEGREE)) {
                    break;
                }
            }
            if let Some(best) = best {
                return Ok(Self { ideal: ideal.clone(), ..best });
            }
            budget *= 4;
        }
        Self::unsaturated(ideal, &choices[0])
    }

    /// The degree and the denominators. The degree is 0 if the variables are not free.
    fn unsaturated(ideal: &Working<F>, free: &[Variable]) -> Result<Self> {
        let bound: Vec<_> = ideal.variables().iter().filter(|name| !free.contains(name)).cloned().collect();
        let basis = ideal.to_order(&elimination_order(bound.clone(), free.to_vec())?)?.groebner_basis()?;
        let (mut corners, mut denominators) = (Vec::<Vec<u32>>::new(), Vec::new());
        for f in basis.family().polynomials() {
            let corner = &f.lead()[..bound.len()];
            if corners.iter().any(|known| divides(known, corner)) {
                continue;
            }
            let mut coefficient = f.filter_map(|monomial, c| monomial.starts_with(corner).then(|| c.clone()));
            coefficient.exponents.chunks_mut(f.variables.max(1)).for_each(|monomial| monomial[..bound.len()].fill(0));
            let coefficient = basis.ring.wrap(coefficient).to_order(ideal.order())?;
            for (factor, _) in coefficient.within(ideal.options()).factor()?.factors() {
                if !denominators.contains(&factor.monic()) {
                    denominators.push(factor.monic());
                }
            }
            corners.push(corner.to_vec());
        }
        gb_base::sorting::sort_by(&mut denominators, |f, g| {
            (f.degree(), f.term_count()).cmp(&(g.degree(), g.term_count()))
        });
        let staircase = Staircase::of_minimal(bound.len(), corners.iter().map(Vec::as_slice));
        let degree = staircase.dimension_and_degree(&ideal.monitor())?.unwrap_or_default().1;
        let degree = u64::try_from(&degree).unwrap_or(u64::MAX);
        Ok(Self { ideal: ideal.clone(), free: free.to_vec(), bound, degree, denominators })
    }

    /// The minimal primes of the saturated ideal.
    pub fn primes(self) -> Result<Vec<Working<F>>> {
        let (mut pending, mut primes, mut random) = (vec![self], Vec::new(), Random::seeded_by("fibres"));
        while let Some(fibre) = pending.pop() {
            let factors = fibre.zero_divisors(&mut random)?;
            for factor in &factors {
                pending.push(Self::over(&fibre.ideal.sum(factor)?, &fibre.free)?);
            }
            primes.extend(factors.is_empty().then_some(fibre.ideal));
        }
        Ok(primes)
    }

    /// The ideal with random values for its free variables, if that has the full degree.
    fn sample(&self, random: &mut Random) -> Result<Option<Working<F>>> {
        let (ideal, field) = (&self.ideal, self.ideal.field());
        let point: Vec<_> = self.free.iter().map(|name| (name, field.integer(&random.below(VALUES).into()))).collect();
        let values = self.denominators.iter().map(|f| f.evaluate(&point)).collect::<Result<Vec<_>>>()?;
        if values.iter().any(|value| field.is_zero(value)) {
            return Ok(None);
        }
        let one = ideal.ring.one();
        let fixed = point.into_iter().map(|(name, value)| Ok(one.variable_like(name)? - one.constant_like(value)));
        let sample = ideal.sum(ideal.derived(ideal.ring.clone(), fixed.collect::<Result<_>>()?))?;
        Ok((sample.dimension()? == Some(0) && sample.degree()? == self.degree).then_some(sample))
    }

    /// Simple elements whose minimal polynomials factor in a sample, by rising degree. Those are cheap to try in earnest.
    fn likely_to_split(&self, sample: &Working<F>, name: &Variable) -> Result<Vec<Equation<F>>> {
        /// Over a finite field most samples factor by chance, so few are tried.
        const MOST_TRIED: usize = 4;
        let (quotient, one, mut likely) = (sample.quotient_ring()?, sample.ring.one(), Vec::new());
        let variables = self.bound.iter().map(|name| one.variable_like(name)).collect::<Result<Vec<_>>>()?;
        let pairs = (0..variables.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let products = pairs.map(|(i, j)| &variables[i] * &variables[j]).collect();
        for elements in [variables, products] {
            for element in elements {
                let minimal = quotient.minimal_polynomial(&element, name)?;
                likely.extend(
                    (!minimal.within(sample.options()).is_irreducible()?).then_some((minimal.degree(), element)),
                );
            }
            if !likely.is_empty() {
                break;
            }
        }
        gb_base::sorting::sort_by(&mut likely, |a, b| a.0.cmp(&b.0));
        Ok(likely.into_iter().take(MOST_TRIED).map(|(_, element)| element).collect())
    }

    /// The proper factors of some element's minimal polynomial, at that element. There are none if the ideal is prime.
    fn zero_divisors(&self, random: &mut Random) -> Result<Vec<Equation<F>>> {
        /// Over the rationals nearly every sample of a prime is a field, by Hilbert's theorem.
        const SAMPLES: usize = 3;
        /// Each random element of a separable fibre settles the matter with a chance of about a half, or more.
        const RANDOM_TRIES: usize = 24;
        let (ideal, one) = (&self.ideal, self.ideal.ring.one());
        let name = fresh(ideal.variables().iter().chain(ideal.field().reserved_names()))(0);
        if self.degree == 1 {
            return Ok(Vec::new());
        }
        let samples = (0..SAMPLES).filter_map(|_| self.sample(random).transpose());
        let mut reducible = None;
        for sample in samples {
            // If a sample is a field then so is the fibre, since a factorisation of a characteristic polynomial would specialise.
            let sample = sample?;
            if let [(_, prime)] = &sample.finite_parts()?[..]
                && prime.degree()? == self.degree
            {
                ideal.monitor().choose(Method::SpecialFibre, "it is irreducible, so the ideal is prime");
                return Ok(Vec::new());
            }
            reducible = Some(sample);
        }
        let mut simple = reducible.map_or(Ok(Vec::new()), |sample| self.likely_to_split(&sample, &name))?;
        for variable in self.bound.iter().rev() {
            let variable = one.variable_like(variable)?;
            simple.extend((!simple.contains(&variable)).then_some(variable));
        }
        let wider = RuntimeOrder::grevlex(self.bound.iter().chain([&name]).chain(&self.free))?;
        let t = one.to_order(&wider)?.variable_like(&name)?;
        for element in
            simple.into_iter().map(Ok).chain((0..RANDOM_TRIES).map(|tries| self.random_element(tries, random)))
        {
            let element = element?;
            let element = element.to_order(&wider)?;
            // The ideal is saturated, so this one is principal.
            let relations = ideal.to_order(&wider)?.sum(&t - &element)?.eliminate(&self.bound)?;
            let product = relations.generators()[0].within(ideal.options()).factor()?;
            match product.factors() {
                [(minimal, 1)] if minimal.degree_in(&name).map(u64::from) == Some(self.degree) => return Ok(Vec::new()),
                [(_, 1)] => {}
                factors => {
                    let at_element = |f: &Equation<F>| f.substitute_with(&[(&name, element.clone())], ideal.options());
                    return factors.iter().map(|(factor, _)| at_element(factor)?.to_order(ideal.order())).collect();
                }
            }
        }
        let message = format!(
            "over {}, a component could be neither split nor shown to be prime: it is inseparable, or the field is too small",
            ideal.field().name()
        );
        Err(Error::new(ErrorKind::UnsupportedField, message))
    }

    /// A linear form. A small field has few constants, so later ones have free variables in their coefficients.
    fn random_element(&self, tries: usize, random: &mut Random) -> Result<Equation<F>> {
        const CONSTANT_TRIES: usize = 4;
        let (field, one) = (self.ideal.field(), self.ideal.ring.one());
        self.bound.iter().try_fold(one.constant_like(field.zero()), |sum, variable| {
            let mut weight = one.constant_like(field.integer(&random.below(4 << tries).into()));
            for _ in 0..tries / CONSTANT_TRIES {
                let free = one.variable_like(&self.free[random.below(self.free.len() as u64) as usize])?;
                weight = weight.try_mul(&free)? + one.constant_like(field.integer(&random.below(4).into()));
            }
            sum.try_add(&weight.try_mul(&one.variable_like(variable)?)?)
        })
    }
}

/// Going back through the variables and leaving the last `turn` to the end, those that lower the dimension when set to a
/// random value. They are very likely free.
fn free_by_slicing<F: Field>(ideal: &Working<F>, turn: usize) -> Result<Vec<Variable>> {
    let (mut slice, mut free, mut random) = (ideal.clone(), Vec::new(), Random::seeded_by("slices"));
    for index in (0..ideal.ring.len()).rev().cycle().skip(turn).take(ideal.ring.len()) {
        let Some(dimension @ 1..) = slice.dimension()? else { break };
        let value = ideal.ring.one().constant_like(ideal.field().integer(&(1 + random.below(VALUES)).into()));
        let thinner = slice.sum(ideal.ring.variable(index) - value)?;
        if thinner.dimension()? == Some(dimension - 1) {
            slice = thinner;
            free.push(index);
        }
    }
    Ok((0..ideal.ring.len())
        .filter(|index| free.contains(index))
        .map(|index| ideal.variables()[index].clone())
        .collect())
}
