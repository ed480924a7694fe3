//! Bases of ideals that have a structure which the general methods would not see.

mod resultant;
mod triangular;

use gb_base::control::{Certainty, Method, Monitor, OneCall, Options};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::support;
use gb_base::raw::Family;
use gb_base::tuning;

use super::engine::{Basis, Engine, Raw};

/// The reduced basis. Elements with the first `dropped` variables may be left out.
pub fn basis<E: Engine + ?Sized>(
    engine: &E,
    dropped: usize,
    ranking: &Ranking,
    generators: &Family<E::Element>,
    monitor: &Monitor,
) -> Result<Basis<E>> {
    if ranking.grading().is_none()
        && let Some(basis) = triangular::basis(engine, dropped, ranking, generators, monitor)?
    {
        return Ok(basis);
    }
    let (n, used) = (ranking.variables(), support(&generators.shape.table, ranking.variables()));
    if used.len() == 1
        && generators.len() > 1
        && let Some(gcd) = gcd(engine, ranking, generators, monitor)?
    {
        return Ok((Family::new(n, [gcd]), Certainty::Proved));
    } else if used.is_empty() || used.len() == n || ranking.grading().is_some() {
        return engine.general_basis(dropped, ranking, generators, monitor);
    }
    // A variable that does not occur would hide that the solutions are finitely many, and so rule out FGLM.
    let (restricted, dropped) = (ranking.restricted(&used), used.partition_point(|&variable| variable < dropped));
    let narrow = generators.rearranged(&used.iter().copied().map(Some).collect::<Vec<_>>(), &restricted);
    let (basis, certainty) = engine.general_basis(dropped, &restricted, &narrow, monitor)?;
    let sources: Vec<_> = (0..n).map(|variable| used.binary_search(&variable).ok()).collect();
    Ok((basis.rearranged(&sources, ranking), certainty))
}

/// The same, with the methods that give nothing but the elimination ideal.
pub fn eliminate<E: Engine + ?Sized>(
    engine: &E,
    dropped: usize,
    ranking: &Ranking,
    generators: &Family<E::Element>,
    options: &Options,
) -> Result<Basis<E>> {
    let by_basis = |options: &Options| basis(engine, dropped, ranking, generators, &Monitor::new(options));
    if dropped != 1 || generators.len() != 2 {
        return by_basis(options);
    }
    let by_resultant = |options: &Options| {
        let pair = [0, 1].map(|index| generators.polynomial(index));
        let found = resultant::generator(engine, &pair, &Monitor::new(options))?;
        Ok(found.map(|f| (Family::new(ranking.variables(), [monic(engine, ranking, f)]), Certainty::Proved)))
    };

    OneCall::new(options).first_to_finish(&[
        (tuning::SHORT_TURN, &|options| by_basis(options).map(Some)),
        (tuning::LONG_TURN, &by_resultant),
    ])
}

/// The monic gcd, if the field has a quick one and the degrees allow it.
fn gcd<E: Engine + ?Sized>(
    engine: &E,
    ranking: &Ranking,
    generators: &Family<E::Element>,
    monitor: &Monitor,
) -> Result<Option<Raw<E>>> {
    /// With fewer terms than one for this many degrees, Euclid's algorithm on sparse polynomials may well be quicker.
    const DEGREES_PER_TERM: u64 = 64;
    let is_dense = generators.shape.degree() <= DEGREES_PER_TERM * generators.shape.terms() as u64;
    let Some(factoring) = engine.factoring().filter(|_| is_dense) else { return Ok(None) };
    monitor.choose(Method::Gcd, "there is one variable");
    monitor.reach_degree(generators.shape.degree())?;
    match generators.polynomials().skip(1).try_fold(generators.polynomial(0), |gcd, f| factoring.gcd(&gcd, &f, monitor))
    {
        Err(error) if error.is_about_one_method() => Ok(None),
        outcome => outcome.map(|gcd| Some(monic(engine, ranking, gcd))),
    }
}

/// The monic multiple of a polynomial that is not zero, whose terms are in any order.
fn monic<E: Engine + ?Sized>(engine: &E, ranking: &Ranking, f: Raw<E>) -> Raw<E> {
    let f = engine.sort(f, ranking);
    engine.scale(&f, &engine.inverse(&f.coefficients[0]).expect("a leading coefficient is not zero"))
}
