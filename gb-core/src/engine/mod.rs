//! The Gröbner engine. It sees variable indices and a [`Ranking`], and never a name or an order's
//! type, so it is compiled once.

mod buchberger;
mod certificate;
pub mod exact;
mod f4;
pub mod finite;
pub mod linear;
pub mod modular;
mod packed;
mod pairs;
mod route;
#[cfg(test)]
mod tests;

use dashu_int::IBig;
use num_rational::BigRational;

use self::buchberger::buchberger;
pub use self::buchberger::minimize;
use self::route::Route;
use crate::coefficient::integer::fraction;
use crate::coefficient::{Builtin, Field, Modulus, PrimeField, Q, Random, cast};
use crate::control::{Certainty, Monitor};
use crate::error::Result;
use crate::monomial::Ranking;
use crate::polynomial::raw::{Family, Integers, Over, Terms};

/// The reduced basis: monic, by increasing leading monomial.
pub fn groebner_basis<F: Field>(
    field: &F,
    ranking: &Ranking,
    generators: Vec<Terms<F::Element>>,
    monitor: &Monitor,
) -> Result<(Family<F::Element>, Certainty)> {
    match field.builtin() {
        Builtin::Rationals => rational_basis(ranking, cast(generators), monitor).map(cast),
        Builtin::Prime(modulus) => prime_basis(modulus, ranking, cast(generators), monitor).map(cast),
        Builtin::No => Ok((
            Family::new(ranking.variables(), buchberger(&Over(field), ranking, generators, monitor)?),
            Certainty::Proved,
        )),
    }
}

/// Buchberger's algorithm has no set-up and is exact, so it goes first, for this many steps.
fn head_start<C>(base: u64, generators: &[Terms<C>]) -> u64 {
    if generators.len() < 2 || generators[0].variables == 0 {
        return u64::MAX;
    }
    base + 4 * generators.iter().map(|f| f.len() as u64).sum::<u64>()
}

fn prime_basis(
    modulus: Modulus,
    ranking: &Ranking,
    generators: Vec<Terms<u64>>,
    monitor: &Monitor,
) -> Result<(Family<u64>, Certainty)> {
    let (field, n) = (PrimeField(modulus), ranking.variables());
    let exactly = |monitor: &Monitor| buchberger(&Over(&field), ranking, generators.clone(), monitor);
    match monitor.attempt(head_start(5_000, &generators), exactly)? {
        Some(basis) => Ok((Family::new(n, basis), Certainty::Proved)),
        None => f4_basis(modulus, ranking, &Family::new(n, generators), monitor),
    }
}

fn f4_basis(
    modulus: Modulus,
    ranking: &Ranking,
    generators: &Family<u64>,
    monitor: &Monitor,
) -> Result<(Family<u64>, Certainty)> {
    let mut random = Random::seeded_by(&(modulus, generators));
    let (basis, route) = Route::find(modulus, ranking, generators.clone(), false, &mut random, monitor)?;
    Ok((basis.without_zeros(&PrimeField(modulus)), route.certainty))
}

fn rational_basis(
    ranking: &Ranking,
    generators: Vec<Terms<BigRational>>,
    monitor: &Monitor,
) -> Result<(Family<BigRational>, Certainty)> {
    let budget = head_start(if monitor.certified() { 300_000 } else { 50_000 }, &generators);
    let generators = modular::integral(&Family::new(ranking.variables(), generators));
    let exactly = |monitor: &Monitor| buchberger(&Integers, ranking, generators.polynomials().collect(), monitor);
    let basis = match monitor.attempt(budget, exactly)? {
        Some(basis) => basis,
        None if monitor.certified() => {
            certificate::certified_basis(ranking, &generators, &mut Random::seeded_by(&generators), monitor)?
        }
        None => {
            let basis = modular::modular_basis(ranking, &generators, &mut Random::seeded_by(&generators), monitor)?;
            return Ok((basis.without_zeros(&Q), Certainty::Probable));
        }
    };
    Ok((Family::new(ranking.variables(), basis.iter().map(monic)), Certainty::Proved))
}

/// The monic multiple of a non-zero polynomial over the integers.
fn monic(f: &Terms<IBig>) -> Terms<BigRational> {
    f.map(|c| fraction(c, &f.coefficients[0]))
}
