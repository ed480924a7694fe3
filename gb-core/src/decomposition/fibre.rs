//! The generic fibre (Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals", 1988).
//!
//! With the free variables moved into the field of coefficients, an ideal has finitely many solutions: its *generic fibre*.
//! That sees just the components on which those variables are free. The fibre's polynomials with no denominators are the
//! ideal, saturated by the leading coefficients of a basis under a block order.

use gb_base::coefficient::Random;
use gb_base::control::OneCall;
use gb_base::error::Result;
use gb_base::monomial::exponents::divides;
use gb_base::monomial::staircase::Staircase;
use gb_text::names::Variable;

use super::{Equation, Working};
use crate::field::Field;
use crate::ideal::elimination_order;
use crate::polynomial::Polynomial;

/// Ideals, each with a polynomial. Their sums hold the components that a fibre leaves out.
type Rest<F> = Vec<(Working<F>, Equation<F>)>;

/// Random values for variables are below this, which keeps the numbers of a sample short.
pub const VALUES: u64 = 200;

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
    pub free: Vec<Variable>,
    pub bound: Vec<Variable>,
    /// The number of solutions in the fibre, with multiplicity.
    pub degree: u64,
    /// The factors of the leading coefficients. Where none vanishes, a special fibre has that degree too.
    pub denominators: Vec<Equation<F>>,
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
