//! Which method gives a reduced basis: monic, by increasing leading monomial. The choice among the
//! ways through F4 is in [`route`](crate::route).

use dashu_int::IBig;
use gb_base::coefficient::integer::fraction;
use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Domain, Family, Integers, Over, Rationals, RawField, Terms};
use gb_base::tuning;
use num_rational::BigRational;

use crate::buchberger::buchberger;

use crate::{Ground, certificate, modular};

/// Over any field.
pub fn plain_basis<F: RawField + ?Sized>(
    field: &F,
    ranking: &Ranking,
    generators: &Family<F::Element>,
    monitor: &Monitor,
) -> Result<(Family<F::Element>, Certainty)> {
    monitor.choose(Method::Buchberger, "the field brings no engine of its own");
    let basis = buchberger(&Over(field), ranking, generators.polynomials().collect(), monitor)?;
    Ok((Family::new(ranking.variables(), basis), Certainty::Proved))
}

/// Buchberger's algorithm has no set-up and is exact, so it goes first, for about `steps` steps.
fn head_start<D: Domain>(
    domain: &D,
    ranking: &Ranking,
    generators: &Family<D::Value>,
    steps: u64,
    monitor: &Monitor,
) -> Result<Option<Vec<Terms<D::Value>>>> {
    let (terms, n) = (generators.shape.terms(), ranking.variables());
    let budget = if generators.len() < 2 || n == 0 {
        monitor.choose(Method::Buchberger, "there are no pairs");
        u64::MAX
    } else if terms.saturating_mul(n) > tuning::MOST_EXPONENTS_IN_FIRST_TURN {
        return Ok(None);
    } else {
        monitor.choose(Method::Buchberger, "it is exact and needs no set-up, so it has a short first turn");
        steps + 4 * terms as u64
    };
    monitor.attempt(budget, |monitor| buchberger(domain, ranking, generators.polynomials().collect(), monitor))
}

/// That first turn, in a field's own arithmetic.
pub fn first_turn<F: RawField>(
    field: &F,
    ranking: &Ranking,
    generators: &Family<F::Element>,
    steps: u64,
    monitor: &Monitor,
) -> Result<Option<Family<F::Element>>> {
    Ok(head_start(&Over(field), ranking, generators, steps, monitor)?
        .map(|basis| Family::new(ranking.variables(), basis)))
}

pub fn prime_basis(
    modulus: Modulus,
    ranking: &Ranking,
    generators: &Family<u64>,
    monitor: &Monitor,
) -> Result<(Family<u64>, Certainty)> {
    match first_turn(&modulus, ranking, generators, tuning::FIRST_TURN_MODULO_A_PRIME, monitor)? {
        Some(basis) => Ok((basis, Certainty::Proved)),
        None => f4_basis(modulus, ranking, generators, monitor),
    }
}

pub(crate) fn f4_basis(
    modulus: Modulus,
    ranking: &Ranking,
    generators: &Family<u64>,
    monitor: &Monitor,
) -> Result<(Family<u64>, Certainty)> {
    let (basis, certainty) = Ground::from(modulus).basis(ranking, generators.clone(), monitor)?;
    Ok((basis.without_zeros(&modulus), certainty))
}

pub fn rational_basis(
    ranking: &Ranking,
    generators: &Family<BigRational>,
    monitor: &Monitor,
) -> Result<(Family<BigRational>, Certainty)> {
    rational_basis_without(0, ranking, generators, monitor)
}

/// The same, but elements with the first `dropped` variables may be left out. The order eliminates those.
pub fn rational_basis_without(
    dropped: usize,
    ranking: &Ranking,
    generators: &Family<BigRational>,
    monitor: &Monitor,
) -> Result<(Family<BigRational>, Certainty)> {
    let (generators, steps) = (
        modular::integral(generators),
        if monitor.certified() { tuning::FIRST_TURN_WHEN_PROVING } else { tuning::FIRST_TURN_OVER_RATIONALS },
    );
    let basis = match head_start(&Integers, ranking, &generators, steps, monitor)? {
        Some(basis) => basis,
        None if monitor.certified() => {
            certificate::certified_basis(ranking, &generators, &mut Random::seeded_by(&generators), monitor)?
        }
        None => {
            let basis =
                modular::modular_basis(ranking, &generators, dropped, &mut Random::seeded_by(&generators), monitor)?;
            return Ok((basis.without_zeros(&Rationals), Certainty::Probable));
        }
    };
    Ok((Family::new(ranking.variables(), basis.iter().map(monic)), Certainty::Proved))
}

/// The monic multiple of a non-zero polynomial over the integers.
pub(crate) fn monic(f: &Terms<IBig>) -> Terms<BigRational> {
    f.map(|c| fraction(c, &f.coefficients[0]))
}
