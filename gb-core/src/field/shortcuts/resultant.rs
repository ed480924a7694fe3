//! Eliminating the first variable from two polynomials.
//!
//! Their resultant is in the elimination ideal. If their leading coefficients are coprime, then almost every zero of the
//! resultant extends to a common root, so each irreducible factor of it divides the whole of that ideal. Hence a
//! squarefree resultant generates it.

use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_factor::Depth;

use crate::field::engine::{Engine, Raw};

/// The one generator of the elimination ideal, if the resultant is shown to be that.
pub fn generator<E: Engine + ?Sized>(engine: &E, [f, g]: &[Raw<E>; 2], monitor: &Monitor) -> Result<Option<Raw<E>>> {
    let Some(factoring) = engine.factoring().filter(|_| f.bounds()[0] > 0 && g.bounds()[0] > 0) else {
        return Ok(None);
    };
    let [ours, theirs] = [f, g].map(|f| {
        let degree = f.bounds()[0];
        let mut lead = f.filter_map(|monomial, c| (monomial[0] == degree).then(|| c.clone()));
        lead.exponents.iter_mut().step_by(f.variables).for_each(|exponent| *exponent = 0);
        lead
    });
    if factoring.gcd(&ours, &theirs, monitor)?.degree() > 0 {
        return Ok(None);
    }
    monitor
        .choose(Method::Resultant, "one variable is eliminated from two polynomials with coprime leading coefficients");
    let resultant = factoring.resultant(f, g, monitor)?;
    let is_squarefree = match resultant.degree() {
        0 => !resultant.is_empty(),
        _ => factoring.decompose(&resultant, Depth::Squarefree, monitor)?.iter().all(|&(_, count)| count == 1),
    };
    Ok(is_squarefree.then_some(resultant))
}
