//! Changes the order of a zero-dimensional basis (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! Monomials are visited in increasing new order. One whose normal form depends on those of the
//! earlier standard monomials leads an element of the new basis; any other is standard itself.

use std::sync::Arc;

use super::{Algebra, Border, Operator};
use gb_base::control::{Monitor, Stage};
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Subspace};
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{degree, divides, unit};
use gb_base::raw::{Family, Shape};
use gb_base::sorting::ascending;

/// The reduced basis under `ranking`, from the `tail` of each element of the old one. Each element
/// lists every smaller standard monomial, with a zero if need be, so the shape depends on the
/// leading monomials alone.
pub fn fglm<A: Arithmetic>(
    arithmetic: A,
    border: &Border,
    tail: &dyn Fn(usize) -> Vec<A::Scalar>,
    ranking: &Ranking,
    monitor: &Monitor,
) -> Result<Family<A::Scalar>> {
    let n = ranking.variables();
    let mut algebra = Algebra::new(arithmetic, border, tail, monitor);
    let mut span = Subspace::new(arithmetic, border.dimension)?;
    let mut shape = Shape { variables: n, table: Vec::new(), supports: Vec::new() };
    let (mut standard, mut forms, mut coefficients) = (Vec::new(), Vec::<Vec<A::Scalar>>::new(), Vec::new());
    // Descending. Each is a variable times a standard monomial, if it is not 1.
    let mut queue = vec![(vec![0; n], None::<(usize, usize)>)];
    while let Some((monomial, origin)) = queue.pop() {
        if shape.leads().any(|lead| divides(lead, &monomial)) {
            continue;
        }
        monitor.reach_degree(degree(&monomial))?;
        let form = match origin {
            Some((variable, parent)) => algebra.times_variable(variable, &forms[parent])?,
            None => algebra.one(),
        };
        let index = (standard.len() + coefficients.len()) as u32;
        shape.table.extend_from_slice(&monomial);
        if let Some(relation) = span.insert(&form, monitor)? {
            shape.supports.push([index].into_iter().chain(standard.iter().rev().copied()).collect());
            coefficients.push([arithmetic.one()].into_iter().chain(relation.into_iter().rev()).collect());
            continue;
        }
        for variable in 0..n {
            let mut multiple = monomial.clone();
            multiple[variable] += 1;
            if let Err(place) = queue.binary_search_by(|(queued, _)| ranking.compare(&multiple, queued)) {
                queue.insert(place, (multiple, Some((variable, forms.len()))));
            }
        }
        standard.push(index);
        forms.push(form);
        if standard.len() % 64 == 0 {
            monitor.report(Stage::ChangeOfOrder, standard.len(), Some(border.dimension - standard.len()));
        }
    }
    Ok(Family { shape: Arc::new(shape), coefficients })
}

/// The same by recurrences, if the powers of the last variable are found to be the standard monomials. `ranking` has
/// those below every other variable.
pub fn in_shape_position<A: Arithmetic>(
    arithmetic: A,
    border: &Border,
    tail: &dyn Fn(usize) -> Vec<A::Scalar>,
    ranking: &Ranking,
    monitor: &Monitor,
) -> Result<Option<Family<A::Scalar>>> {
    let (last, points) = (ranking.variables() - 1, border.dimension as u32);
    let found =
        Algebra::new(arithmetic, border, tail, monitor).parametrize(&Operator::Variable(last), last, usize::MAX)?;
    let Some(found) = found.filter(|found| found.minimal.len() > border.dimension) else { return Ok(None) };
    monitor.reach_degree(points.into())?;
    let powers = (0..=points).flat_map(|exponent| unit(last + 1, last).into_iter().map(move |e| e * exponent));
    let mut shape =
        Shape { variables: last + 1, table: powers.collect(), supports: vec![(0..=points).rev().collect()] };
    let mut coefficients = vec![found.minimal.into_iter().rev().collect()];
    for variable in ascending(last, &|a, b| ranking.compare(&unit(last + 1, a), &unit(last + 1, b))) {
        shape.supports.push([shape.table_len() as u32].into_iter().chain((0..points).rev()).collect());
        shape.table.extend(unit(last + 1, variable as usize));
        let tail = found.coordinates[variable as usize].iter().rev().map(|&c| arithmetic.neg(c));
        coefficients.push([arithmetic.one()].into_iter().chain(tail).collect());
    }
    Ok(Some(Family { shape: Arc::new(shape), coefficients }))
}
