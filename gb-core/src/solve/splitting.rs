//! Splitting solutions that lie on a grid.
//!
//! If no variable tells the solutions apart, a form that does has a polynomial of high degree, with long coefficients and
//! crowded roots. But then a variable often takes few values, and each factor of its minimal polynomial cuts out a part.

use gb_base::control::Method;
use gb_base::error::Result;
use gb_base::linear::Word;
use gb_base::monomial::exponents::unit;
use gb_base::raw::Terms;
use gb_base::tuning;
use gb_engine::finite::RationalQuotient;
use gb_text::names::RuntimeOrder;

use crate::field::{Field, Q};
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;

/// Ideals with no solution in common, whose intersection is this one. It has finitely many solutions, and at least one.
pub fn split(ideal: &Ideal<RuntimeOrder>) -> Result<Vec<Ideal<RuntimeOrder>>> {
    let (mut pending, mut parts) = (vec![ideal.clone()], Vec::new());
    while let Some(part) = pending.pop() {
        let factors = coprime_factors(&part)?;
        for factor in &factors {
            pending.push(part.grevlex_basis()?.ideal().sum(factor)?);
        }
        parts.extend(factors.is_empty().then_some(part));
    }
    Ok(parts)
}

/// The coprime factors of a short minimal polynomial that has several, or else none.
fn coprime_factors(ideal: &Ideal<RuntimeOrder>) -> Result<Vec<Polynomial<RuntimeOrder>>> {
    let (basis, monitor, n) = (ideal.grevlex_basis()?, &ideal.monitor(), ideal.variables().len());
    let quotient = RationalQuotient::new(basis.family(), monitor)?;
    if n == 1 || quotient.dimension() <= tuning::MOST_POINTS_UNSPLIT {
        return Ok(Vec::new());
    }
    let word = Word::new(quotient.random().prime());
    let takes_at_most = |variable: usize, values: usize| {
        let x = Terms::single(unit(n, variable), Q.one());
        quotient.at(word, &x, monitor, |algebra, x| algebra.parametrize(x, 0, values)).map(|found| found.is_some())
    };
    // The last variable is the cheapest to ask about, and a grid has at least two points over its values.
    if !takes_at_most(n - 1, quotient.dimension() / 2)? {
        return Ok(Vec::new());
    }
    for (variable, name) in ideal.variables().iter().enumerate().rev() {
        // The shorter side of a grid is at most the square root. Twice that lets in ragged ones.
        if takes_at_most(variable, 2 * quotient.dimension().isqrt())? {
            let minimal = basis.quotient_ring().minimal_polynomial(&basis.ring.variable(variable), name)?;
            let product = minimal.to_order(ideal.order())?.within(ideal.options()).factor()?;
            if product.factors().len() > 1 {
                monitor.choose(Method::Splitting, "a variable takes few values, and its minimal polynomial factors");
                return product
                    .factors()
                    .iter()
                    .map(|(factor, count)| factor.pow_with(*count, ideal.options()))
                    .collect();
            }
        }
    }
    Ok(Vec::new())
}
