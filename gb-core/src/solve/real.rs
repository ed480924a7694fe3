//! Real points on complex curves and surfaces (Aubry, Rouillier and Safey El Din, "Real solving for positive dimensional
//! systems", 2002).
//!
//! Each connected piece of a real set is closed, so it has a point nearest to any chosen centre. There the set is singular,
//! or the line to the centre is normal to it. For most centres such points form a set of lower dimension, so repeating this
//! ends with finitely many.

use gb_base::coefficient::Random;
use gb_base::control::{Certainty, OneCall, Options};
use gb_base::error::Result;
use gb_text::names::RuntimeOrder;
use gb_text::names::variable::fresh;

use super::components::isolated_part;
use super::rationals::{solutions, sort};
use super::{Domain, Solution, Solutions};
use crate::decomposition::{Working, minimal_primes};
use crate::field::{Field, Q};
use crate::matrix::PolynomialMatrix;
use crate::polynomial::Polynomial;

type Equation = Polynomial<RuntimeOrder>;

/// An ideal of finitely many points, and whether they are isolated among the complex solutions.
type Part = (Working<Q>, bool);

/// The real solutions at which none of `nonzero` vanishes. The ideal is saturated by those.
pub(super) fn solve(ideal: &Working<Q>, nonzero: &[Equation]) -> Result<Solutions> {
    /// A few milliseconds, and enough for textbook systems.
    const CHEAP_PROOF: u64 = 2_000_000;
    let call = OneCall::new(ideal.options());
    let outline = solutions(&ideal.under(&call.options), false)?;
    if outline.dimension <= Some(0) {
        return Ok(outline);
    }
    let run = |options: Options| {
        let certainty = if options.is_certified() { ideal.certainty() } else { Certainty::Probable };
        let ideal = ideal.under(&options);
        let product = nonzero.iter().try_fold(ideal.ring.one(), |all, f| all.mul_with(f, &options))?;
        Ok((sample(&if nonzero.is_empty() { ideal } else { lifted(&ideal, &product)? })?, certainty))
    };
    let ((parts, is_finite), certainty) = call.proved_if_cheap(CHEAP_PROOF, run)?;
    let mut points = Vec::new();
    for (part, is_isolated) in parts {
        let found = solutions(&part.under(&call.options), false)?.into_points()?;
        points.extend(found.into_iter().map(|mut point| {
            point.coordinates.truncate(outline.variables.len());
            Solution { variables: ideal.ring.variables.clone(), is_isolated, ..point }
        }));
    }
    sort(&mut points);
    let (points, samples) = if is_finite { (Some(points), None) } else { (None, Some(points)) };
    Ok(Solutions { points, samples, sought_in: Some(Domain::Reals), certainty, ..outline })
}

/// The ideal with a last variable that is `1/f`. Its real points are those where `f` is not zero.
fn lifted(ideal: &Working<Q>, f: &Equation) -> Result<Working<Q>> {
    let name = fresh(ideal.variables())(0);
    let order = RuntimeOrder::grevlex(ideal.variables().iter().chain([&name]))?;
    let one = ideal.ring.one().to_order(&order)?;
    ideal.to_order(&order)?.sum(f.to_order(&order)?.try_mul(&one.variable_like(&name)?)? - one)
}

/// Parts that meet each connected piece, and whether the real solutions are finitely many, so that these are all.
fn sample(ideal: &Working<Q>) -> Result<(Vec<Part>, bool)> {
    let (primes, mut points, mut is_finite) = (minimal_primes(ideal)?, Vec::new(), true);
    for prime in &primes {
        if prime.dimension()? > Some(0) {
            let found = nearest_points(prime)?;
            is_finite = is_finite && !is_infinite(prime, &found)?;
            found.into_iter().try_for_each(|point| insert(&mut points, point).map(drop))?;
        }
    }
    let parts = points.into_iter().map(|point| (point, false));
    Ok((parts.chain([(isolated_part(ideal, &primes)?, true)]).collect(), is_finite))
}

/// Adds an ideal to a list, and says whether it was new.
fn insert(list: &mut Vec<Working<Q>>, ideal: Working<Q>) -> Result<bool> {
    let ideal = ideal.simplified()?;
    let is_new = list.iter().all(|known| known.generators() != ideal.generators());
    list.extend(is_new.then_some(ideal));
    Ok(is_new)
}

/// Maximal ideals, each with a real point, that together meet each connected piece of a prime's real points.
fn nearest_points(prime: &Working<Q>) -> Result<Vec<Working<Q>>> {
    let (mut pending, mut seen, mut points) = (vec![prime.clone()], Vec::new(), Vec::new());
    let mut random = Random::seeded_by("centres");
    while let Some(prime) = pending.pop() {
        if !insert(&mut seen, prime.clone())? {
            continue;
        } else if prime.dimension()? > Some(0) {
            pending.extend(minimal_primes(&critical_locus(&prime, &mut random)?)?);
        } else if !solutions(&prime, false)?.points()?.is_empty() {
            points.push(prime);
        }
    }
    Ok(points)
}

/// Where the distance to a centre is critical, or the set is singular. The first centre to be tried is the origin.
fn critical_locus(prime: &Working<Q>, random: &mut Random) -> Result<Working<Q>> {
    let (gradients, n) = (gradients(prime)?, prime.ring.len());
    for tries in 0u64.. {
        let centred = |index| {
            let coordinate = random.below(1 + 4 * tries * tries) as i64 - (2 * tries * tries) as i64;
            prime.ring.variable(index) - prime.ring.one().constant_like(Q.integer(&coordinate.into()))
        };
        let rows = gradients.iter().cloned().chain([(0..n).map(centred).collect()]).collect();
        let locus = prime.sum(prime.derived(prime.ring.clone(), minors(prime, rows, codimension(prime)? + 1)?))?;
        if locus.dimension()? < prime.dimension()? {
            return Ok(locus);
        }
    }
    unreachable!("the centres that fail lie in a proper subvariety")
}

/// Whether a prime of positive dimension has infinitely many real points, given its nearest points. It has if one is
/// smooth. Otherwise they all lie in the singular locus.
fn is_infinite(prime: &Working<Q>, nearest: &[Working<Q>]) -> Result<bool> {
    if nearest.is_empty() {
        return Ok(false);
    }
    let minors = minors(prime, gradients(prime)?, codimension(prime)?)?;
    let singular = prime.sum(prime.derived(prime.ring.clone(), minors.clone()))?;
    for point in nearest {
        if !point.contains_ideal(&singular)? {
            return Ok(true);
        }
    }
    for minor in &minors {
        if !nearest_points(&lifted(prime, minor)?)?.is_empty() {
            return Ok(true);
        }
    }
    for part in minimal_primes(&singular)? {
        if part.dimension()? > Some(0) && is_infinite(&part, &nearest_points(&part)?)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn codimension(prime: &Working<Q>) -> Result<usize> {
    Ok(prime.ring.len() - prime.dimension()?.unwrap_or(0))
}

/// The gradients of a short list of generators, since the minors multiply with its length.
fn gradients(prime: &Working<Q>) -> Result<Vec<Vec<Equation>>> {
    let mut few = prime.derived(prime.ring.clone(), Vec::new());
    for f in prime.grevlex_basis()?.polynomials() {
        if !few.contains(f)? {
            few = few.sum(f)?;
        }
    }
    Ok(few.generators().iter().map(|f| prime.variables().iter().map(|name| f.derivative(name)).collect()).collect())
}

/// The distinct minors of this size that are not zero modulo the prime.
fn minors(prime: &Working<Q>, rows: Vec<Vec<Equation>>, size: usize) -> Result<Vec<Equation>> {
    if size == 0 {
        return Ok(vec![prime.ring.one()]);
    }
    let (basis, mut distinct) = (prime.grevlex_basis()?, Vec::new());
    for minor in PolynomialMatrix::new(rows)?.with_options(prime.options().clone()).minors(size)? {
        let minor = basis.try_normal_form(&minor)?.monic();
        if !minor.is_zero() && !distinct.contains(&minor) {
            distinct.push(minor);
        }
    }
    Ok(distinct)
}
