//! Mora's tangent cone algorithm ("An algorithm to compute the equations of tangent cones", 1982).
//!
//! The *écart* of a polynomial is how far its degree exceeds that of its leading monomial. Division ends if it takes the
//! divisor of least écart, and may also divide by its own earlier results. The remainder is then that of a unit multiple.

use std::collections::BTreeSet;

use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{are_coprime, degree, divides, lcm};
use gb_base::raw::{Over, Terms, s_polynomial};

use crate::decomposition::Working;
use crate::field::{Engine, Field};

type Raw<F> = Terms<<F as Field>::Element>;

fn ecart<C>(f: &Terms<C>) -> u64 {
    f.degree() - degree(f.lead())
}

/// A division in progress. It has something left.
struct Division<C> {
    left: Terms<C>,
    earlier: Vec<Terms<C>>,
}

/// A monic standard basis, which need not be minimal.
///
/// A division can be very long, so the one with the leading monomial of least degree always takes the next step.
pub fn mora<F: Field>(ideal: &Working<F>, ranking: &Ranking) -> Result<Vec<Raw<F>>> {
    let (engine, monitor) = (ideal.ring.engine(), ideal.monitor());
    monitor.choose(Method::Mora, "homogenising did not finish in its turn");
    let generators = ideal.ring.embed_all(ideal.generators());
    let start = |f: Raw<F>| (!f.is_empty()).then(|| Division { left: f, earlier: Vec::new() });
    let mut divisions: Vec<_> = generators.iter().filter_map(|f| start(engine.sort(f.clone(), ranking))).collect();
    // Pairs of indices, each after the degree of its common multiple.
    let (mut basis, mut pairs) = (Vec::<Raw<F>>::new(), BTreeSet::<(u64, usize, usize)>::new());
    let mut bytes = 0;
    loop {
        monitor.charge(16 * (divisions.len() + basis.len()))?;
        let pair = |i: usize, j: usize| (degree(&lcm(basis[i].lead(), basis[j].lead())), i.min(j), i.max(j));
        let lowest = divisions.iter().map(|division| degree(division.left.lead())).zip(0..).min();
        if let Some(&(pair_degree, i, j)) = pairs.first()
            && lowest.is_none_or(|(degree, _)| pair_degree < degree)
        {
            pairs.pop_first();
            let multiple = lcm(basis[i].lead(), basis[j].lead());
            let is_link = |k: usize| {
                divides(basis[k].lead(), &multiple)
                    && [i, j].iter().all(|&end| end != k && !pairs.contains(&pair(end, k)))
            };
            if !(0..basis.len()).any(is_link) {
                divisions.extend(start(s_polynomial(&Over(&*engine), ranking, &basis[i], &basis[j])?));
            }
            continue;
        }
        let Some((_, index)) = lowest else { return Ok(basis) };
        let Division { left, mut earlier } = divisions.swap_remove(index);
        let f = simplified::<F>(&*engine, left, &monitor)?;
        let divisor =
            basis.iter().chain(&earlier).filter(|g| divides(g.lead(), f.lead())).min_by_key(|g| (ecart(g), g.len()));
        if let Some(divisor) = divisor {
            let left = s_polynomial(&Over(&*engine), ranking, &f, divisor)?;
            if ecart(divisor) > ecart(&f) {
                bytes += f.bytes(f.words(&*engine));
                monitor.hold(bytes)?;
                earlier.push(f);
            }
            divisions.extend((!left.is_empty()).then_some(Division { left, earlier }));
            continue;
        }
        let partners = basis.iter().zip(0..).filter(|(g, _)| !are_coprime(g.lead(), f.lead()));
        pairs.extend(partners.map(|(g, index)| (degree(&lcm(g.lead(), f.lead())), index, basis.len())));
        basis.push(f);
        // If the ideal lies in that of the leading monomials, it can have no other.
        if generators
            .iter()
            .flat_map(Terms::monomials)
            .all(|monomial| basis.iter().any(|g| divides(g.lead(), monomial)))
        {
            return Ok(basis);
        }
    }
}

/// The monic multiple or, of a monomial times a unit, the monomial.
fn simplified<F: Field>(engine: &dyn Engine<Element = F::Element>, f: Raw<F>, monitor: &Monitor) -> Result<Raw<F>> {
    monitor.charge(4 * (f.len() + f.words(engine)))?;
    monitor.reach_degree(f.degree())?;
    if f.monomials().all(|monomial| divides(f.lead(), monomial)) {
        return Ok(Terms::single(f.lead().to_vec(), engine.one()));
    }
    Ok(engine.scale(&f, &engine.inverse(&f.coefficients[0]).expect("a leading coefficient is not zero")))
}
