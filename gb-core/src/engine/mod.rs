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
use crate::coefficient::{Builtin, Field, Modulus, PrimeField, Q, Random, cast, cast_ref};
use crate::control::{Certainty, Method, Monitor};
use crate::error::Result;
use crate::monomial::Ranking;
use crate::polynomial::raw::{Domain, Family, Integers, Over, Terms};

/// The reduced basis: monic, by increasing leading monomial.
pub fn groebner_basis<F: Field>(
    field: &F,
    ranking: &Ranking,
    generators: &Family<F::Element>,
    monitor: &Monitor,
) -> Result<(Family<F::Element>, Certainty)> {
    let (basis, certainty): (Family<F::Element>, _) = match field.builtin() {
        Builtin::Rationals => cast(rational_basis(ranking, cast_ref(generators), monitor)?),
        Builtin::Prime(modulus) => cast(prime_basis(modulus, ranking, cast_ref(generators), monitor)?),
        Builtin::No => {
            monitor.choose(Method::Buchberger, "the field brings no engine of its own");
            let basis = buchberger(&Over(field), ranking, generators.polynomials().collect(), monitor)?;
            (Family::new(ranking.variables(), basis), Certainty::Proved)
        }
    };
    // Under an order that is not graded, reducing a tail can raise its degree.
    if monitor.caps_degree() {
        monitor.reach_degree(basis.shape.degree())?;
    }
    Ok((basis, certainty))
}

/// Buchberger's algorithm has no set-up and is exact, so it goes first, for about `steps` steps.
fn head_start<D: Domain>(
    domain: &D,
    ranking: &Ranking,
    generators: &Family<D::Value>,
    steps: u64,
    monitor: &Monitor,
) -> Result<Option<Vec<Terms<D::Value>>>> {
    /// It spells out every exponent of every term, which past this many takes tens of megabytes.
    const MOST_EXPONENTS: usize = 1 << 22;
    let (terms, n) = (generators.shape.terms(), ranking.variables());
    let budget = if generators.len() < 2 || n == 0 {
        monitor.choose(Method::Buchberger, "there are no pairs");
        u64::MAX
    } else if terms.saturating_mul(n) > MOST_EXPONENTS {
        return Ok(None);
    } else {
        monitor.choose(Method::Buchberger, "it is exact and needs no set-up, so it has a short first turn");
        steps + 4 * terms as u64
    };
    monitor.attempt(budget, |monitor| buchberger(domain, ranking, generators.polynomials().collect(), monitor))
}

fn prime_basis(
    modulus: Modulus,
    ranking: &Ranking,
    generators: &Family<u64>,
    monitor: &Monitor,
) -> Result<(Family<u64>, Certainty)> {
    match head_start(&Over(&PrimeField(modulus)), ranking, generators, 5_000, monitor)? {
        Some(basis) => Ok((Family::new(ranking.variables(), basis), Certainty::Proved)),
        None => f4_basis(modulus, ranking, generators, monitor),
    }
}

fn f4_basis(
    modulus: Modulus,
    ranking: &Ranking,
    generators: &Family<u64>,
    monitor: &Monitor,
) -> Result<(Family<u64>, Certainty)> {
    let mut random = Random::seeded_by(&(&modulus, generators));
    let (basis, route) = Route::find(modulus, ranking, generators.clone(), false, &mut random, monitor)?;
    Ok((basis.without_zeros(&PrimeField(modulus)), route.certainty))
}

fn rational_basis(
    ranking: &Ranking,
    generators: &Family<BigRational>,
    monitor: &Monitor,
) -> Result<(Family<BigRational>, Certainty)> {
    let (generators, steps) = (modular::integral(generators), if monitor.certified() { 300_000 } else { 50_000 });
    let basis = match head_start(&Integers, ranking, &generators, steps, monitor)? {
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
