//! Systems in which one variable gives the others one after another, as the key does the states of a cipher.
//!
//! The quotient ring is then that of one polynomial, which a basis would reach only through large dense matrices.

use gb_base::control::Method;
use gb_base::error::Result;
use gb_base::raw::Terms;
use gb_engine::finite::Parametrization;
use gb_text::names::{Order, RuntimeOrder};

use crate::field::Field;
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;

/// Below this range a basis is as quick. Above it the roots are out of reach, and a basis may still be small.
const DEGREES: std::ops::RangeInclusive<u64> = 64..=1 << 16;

/// The coefficients of a polynomial in at most one variable, constant term first.
pub fn dense<O: Order, F: Field>(f: &Polynomial<O, F>) -> Vec<F::Element> {
    let mut coefficients = vec![f.field().zero(); f.raw().degree() as usize + 1];
    f.exponent_terms().for_each(|(monomial, c)| coefficients[monomial.iter().sum::<u32>() as usize] = c.clone());
    coefficients
}

/// Each variable as a polynomial in one of them, and that one's equation. `None` if no variable gives finitely many values so.
pub fn parametrize<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Result<Option<Parametrization<F::Element>>> {
    let (ring, options) = (&ideal.ring, ideal.options());
    // The search reads every generator for each variable, which only sparse systems repay.
    if ring.len() < 2 || ideal.generators().len() < ring.len() || ideal.generators().len() * ring.len() > 1 << 12 {
        return Ok(None);
    }
    let generators = ring.embed_all(ideal.generators());
    let supports: Vec<_> = generators.iter().map(Terms::support).collect();
    let Some((start, steps)) =
        (0..ring.len()).rev().find_map(|start| Some((start, plan(&generators, &supports, start)?)))
    else {
        return Ok(None);
    };
    ideal.monitor().choose(Method::Substitution, "one variable gives the others in turn");
    let mut images = vec![(ring.variables[start].clone(), ring.variable(start))];
    for &(generator, variable) in &steps {
        let (f, name) = (&ideal.generators()[generator], &ring.variables[variable]);
        let value =
            f.coefficient_in(name, 0).substitute_with(&images, options)?.try_div(&-f.coefficient_in(name, 1))?;
        images.push((name.clone(), value));
    }
    let mut gcd = Polynomial::zero_in(ideal.order(), ideal.field());
    for (_, f) in ideal.generators().iter().enumerate().filter(|(index, _)| steps.iter().all(|(used, _)| used != index))
    {
        gcd = gcd.gcd_with(&f.substitute_with(&images, options)?, options)?;
    }
    let coordinates = ring
        .variables
        .iter()
        .filter_map(|name| images.iter().find(|(known, _)| known == name))
        .map(|(_, image)| dense(image));
    Ok((!gcd.is_zero()).then(|| Parametrization { minimal: dense(&gcd), coordinates: coordinates.collect() }))
}

/// In turn, a generator and the variable that it gives, if all follow from `start` within [`DEGREES`].
fn plan<C>(generators: &[Terms<C>], supports: &[Vec<usize>], start: usize) -> Option<Vec<(usize, usize)>> {
    let (mut degrees, mut steps) = (vec![None; generators[0].variables], Vec::new());
    degrees[start] = Some(1u64);
    let degree_of = |f: &Terms<C>, degrees: &[Option<u64>]| {
        let of = |monomial: &[u32]| {
            monomial
                .iter()
                .zip(degrees)
                .map(|(&e, degree)| u64::from(e) * degree.unwrap_or(0))
                .fold(0, u64::saturating_add)
        };
        f.monomials().map(of).max().unwrap_or(0)
    };
    while steps.len() + 1 < degrees.len() {
        let (generator, variable) = supports.iter().enumerate().find_map(|(index, support)| {
            let mut unknown = support.iter().filter(|&&variable| degrees[variable].is_none());
            let variable = *unknown.next().filter(|_| unknown.next().is_none())?;
            let is_alone =
                |monomial: &[u32]| monomial[variable] == 0 || gb_base::monomial::exponents::degree(monomial) == 1;
            generators[index].monomials().all(is_alone).then_some((index, variable))
        })?;
        degrees[variable] =
            Some(Some(degree_of(&generators[generator], &degrees)).filter(|degree| degree <= DEGREES.end())?);
        steps.push((generator, variable));
    }
    DEGREES.contains(&generators.iter().map(|f| degree_of(f, &degrees)).max()?).then_some(steps)
}
