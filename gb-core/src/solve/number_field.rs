//! Solving over a number field. With its generators as variables the system is rational, and has the solutions of every
//! conjugate system too. Those at which the generators are the chosen roots are kept.

use gb_base::error::Result;
use gb_text::names::RuntimeOrder;
use gb_text::names::variable::fresh;

use super::matching::identify;
use super::{Solution, Solutions};
use crate::field::Q;
use crate::fields::{NumberField, conjugates};
use crate::ideal::Ideal;
use crate::polynomial::Ring;

#[inline]
pub fn solve(ideal: &Ideal<RuntimeOrder, NumberField>) -> Result<Solutions> {
    ideal.in_one_call(|ideal| {
        let outline = Solutions::outline(ideal)?;
        if outline.dimension != Some(0) {
            return Ok(outline);
        }
        let (field, n) = (ideal.field(), ideal.variables().len());
        let names: Vec<_> = (0..field.0.generators().len()).map(fresh(ideal.variables())).collect();
        let ring = Ring::ambient(&RuntimeOrder::grevlex(ideal.variables().iter().chain(&names))?, &Q, Vec::new())?;
        let flat = ideal.generators().iter().map(|f| field.0.flatten(&ideal.ring.embed(f))).chain(field.0.equations(n));
        let flat = ideal.derived(ring.clone(), flat.map(|f| ring.collect(f)).collect());
        let all = flat.solve()?;
        let (mut certainty, mut points, mut is_real) = (all.certainty, all.into_points()?, true);
        for (index, generator) in field.0.generators().iter().enumerate() {
            let roots = conjugates(generator, ideal.options())?;
            is_real &= roots[field.chosen_root()].is_real();
            for point in std::mem::take(&mut points) {
                points.extend(
                    (identify(&point.coordinates[n + index..][..1], &roots)? == field.chosen_root()).then_some(point),
                );
            }
        }
        for point in &mut points {
            point.coordinates.truncate(n);
            point.variables = ideal.ring.variables.clone();
        }
        if !is_real {
            // A solution may be real though a generator is not. The system without the generators tells.
            let projected = flat.eliminate(&names)?.solve()?;
            certainty = certainty.and(projected.certainty);
            for point in &mut points {
                let same = &projected.points()?[identify(&point.coordinates, projected.points()?)?];
                *point = Solution { multiplicity: point.multiplicity, ..same.clone() };
            }
            super::rationals::sort(&mut points);
        }
        Ok(Solutions { points: Some(points), certainty: certainty.and(outline.certainty), ..outline })
    })
}
