//! From divisors in `t` to divisors in all the variables, one variable at a time (Zippel, 1979).
//!
//! A monomial that is absent at a random point is almost surely absent everywhere. So the divisors so far give the
//! *skeleton* of the next ones, and only the coefficients, which are polynomials in the new variable `y`, are unknown.
//! They follow from images in `t` and `y`, at as many powers of a point as one power of `t` has terms.
//!
//! Each divisor is multiplied by a monomial, so that its leading one is that of the first input.

use std::ops::Range;

use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_base::raw::Terms;

use super::image::{Plane, monomial_values, on_line, on_plane, rescaled, without_last};
use super::without_monomial;
use crate::modular::{Nodes, Poly, Ring};

/// Finds the divisors in two variables.
pub trait Planar {
    /// Takes the inputs, of which the first has the leading coefficient `c * y^lead`, and the monic divisors at `y = 1`.
    /// Gives divisors with the leading coefficient `y^lead`, as wide as the first input, or `None` at an unlucky point.
    fn divisors(&mut self, inputs: &[Plane], lead: usize, at_one: &[Poly]) -> Result<Option<Vec<Plane>>>;
}

/// So many points are drawn before the field is found too small to tell the monomials apart.
const MOST_DRAWS: usize = 6;

/// The monic divisors whose images at `point` are `lines`, or `None` after an unlucky choice. The inputs have been
/// rescaled by that point, and the first is regular.
pub fn lift(
    ring: Ring,
    inputs: Vec<Terms<u64>>,
    point: &[u64],
    lines: &[Poly],
    planar: &mut dyn Planar,
    random: &mut Random,
) -> Result<Option<Vec<Terms<u64>>>> {
    let (mut stages, mut held) = (vec![inputs], 0);
    while let Some(stage) = stages.last().filter(|stage| stage[0].variables > 2) {
        held += stage.iter().map(|f| f.bytes(0)).sum::<usize>();
        ring.monitor.hold(held)?;
        stages.push(stage.iter().map(|f| without_last(ring, f)).collect::<Result<_>>()?);
    }
    let mut divisors: Vec<Terms<u64>> = lines.iter().map(|line| super::sparse(line.clone(), 1)).collect();
    for inputs in stages.iter().rev().filter(|inputs| inputs[0].variables > 1) {
        let Some(next) = add_variable(ring, inputs, &divisors, planar, random)? else { return Ok(None) };
        divisors = next;
    }
    let back: Vec<u64> = point.iter().map(|&x| ring.field.inverse(x)).collect();
    let restore = |g: Terms<u64>| {
        let g = rescaled(ring, &without_monomial(g).0, &back)?;
        Ok(g.with_coefficients(ring.field.scaled(&g.coefficients, ring.field.inverse(g.coefficients[0]))))
    };
    divisors.into_iter().map(restore).collect::<Result<_>>().map(Some)
}

/// The terms of a polynomial at the powers of a point.
struct Progression {
    values: Vec<u64>,
    ratios: Vec<u64>,
}

impl Progression {
    /// Each power is divided by that of `unit`.
    fn new(ring: Ring, f: &Terms<u64>, point: &[u64], unit: u64) -> Result<Self> {
        let ratios = monomial_values(ring, f, point)?;
        Ok(Self {
            values: f.coefficients.clone(),
            ratios: if unit == 1 { ratios } else { ring.field.scaled(&ratios, ring.field.inverse(unit)) },
        })
    }

    fn advance(&mut self, ring: Ring) {
        self.values.iter_mut().zip(&self.ratios).for_each(|(value, &ratio)| *value = ring.field.mul(*value, ratio));
    }
}

/// For each power of `t`, the terms that have it.
fn by_power(f: &Terms<u64>) -> Vec<Range<usize>> {
    let mut ranges = vec![0..0; f.lead()[0] as usize + 1];
    for (index, monomial) in f.monomials().enumerate() {
        let range = &mut ranges[monomial[0] as usize];
        *range = if range.end == 0 { index } else { range.start }..index + 1;
    }
    ranges
}

fn are_distinct(values: &[u64]) -> bool {
    let mut sorted = values.to_vec();
    gb_base::sorting::sort_by_key(&mut sorted, |&value| value);
    sorted.windows(2).all(|pair| pair[0] != pair[1])
}

fn add_variable(
    ring: Ring,
    inputs: &[Terms<u64>],
    skeletons: &[Terms<u64>],
    planar: &mut dyn Planar,
    random: &mut Random,
) -> Result<Option<Vec<Terms<u64>>>> {
    let y = inputs[0].variables - 1;
    let widths: Vec<usize> = inputs.iter().map(|f| f.bounds()[y] as usize + 1).collect();
    if widths[0] == 1 {
        let sources: Vec<_> = (0..y).map(Some).chain([None]).collect();
        return Ok(Some(skeletons.iter().map(|g| g.clone().gathered(&sources)).collect()));
    }
    let groups: Vec<_> = skeletons.iter().map(by_power).collect();
    let Some((point, mut known)) = separating_point(ring, skeletons, &groups, random)? else { return Ok(None) };
    let mut given = inputs.iter().map(|f| Progression::new(ring, f, &point, 1)).collect::<Result<Vec<_>>>()?;
    // One image more than is needed tests the skeleton.
    let count = groups.iter().flatten().map(Range::len).max().unwrap_or(0) + usize::from(y > 1);
    let mut images = Vec::new();
    for _ in 0..count {
        ring.monitor.hold(8 * count * (widths[0] + 3) * groups.iter().map(Vec::len).sum::<usize>())?;
        let planes = (0..inputs.len())
            .map(|i| on_plane(ring, &inputs[i], &given[i].values, (y, widths[i])))
            .collect::<Result<Vec<_>>>()?;
        let at_one: Vec<Poly> =
            skeletons.iter().zip(&known).map(|(g, terms)| on_line(ring, g, &terms.values)).collect();
        let Some(divisors) = planar.divisors(&planes, inputs[0].lead()[y] as usize, &at_one)? else { return Ok(None) };
        images.push(divisors);
        given.iter_mut().chain(&mut known).for_each(|terms| terms.advance(ring));
    }
    let mut divisors = Vec::new();
    for (index, skeleton) in skeletons.iter().enumerate() {
        let mut divisor = Terms::zero(y + 1);
        for (power, terms) in groups[index].iter().enumerate().rev() {
            let rows: Vec<&[u64]> = images.iter().map(|divisors| &divisors[index][power][..]).collect();
            let Some(solution) = solve_vandermonde(ring, &known[index].ratios[terms.clone()], &rows)? else {
                return Ok(None);
            };
            for (term, coefficients) in terms.clone().zip(solution) {
                for (exponent, c) in coefficients.into_iter().enumerate().rev().filter(|&(_, c)| c != 0) {
                    divisor.exponents.extend(skeleton.monomial(term).iter().chain(&[exponent as u32]));
                    divisor.coefficients.push(c);
                }
            }
        }
        divisors.push(divisor);
    }
    Ok(Some(divisors))
}

type Separation = (Vec<u64>, Vec<Progression>);

/// A point at which the monomials of each group differ, and the skeletons there, made monic.
fn separating_point(
    ring: Ring,
    skeletons: &[Terms<u64>],
    groups: &[Vec<Range<usize>>],
    random: &mut Random,
) -> Result<Option<Separation>> {
    for _ in 0..MOST_DRAWS {
        let point: Vec<u64> = (1..skeletons[0].variables).map(|_| ring.field.random_unit(random)).collect();
        let lead = monomial_values(ring, &Terms::single(skeletons[0].lead().to_vec(), 1), &point)?[0];
        let known = skeletons.iter().map(|g| Progression::new(ring, g, &point, lead)).collect::<Result<Vec<_>>>()?;
        if known
            .iter()
            .zip(groups)
            .all(|(terms, groups)| groups.iter().all(|group| are_distinct(&terms.ratios[group.clone()])))
        {
            return Ok(Some((point, known)));
        }
    }
    Ok(None)
}

/// The vectors `c[i]` with `rows[j] = Σ c[i] * ratios[i]^j`, or `None` if the next row after those needed refutes them.
fn solve_vandermonde(ring: Ring, ratios: &[u64], rows: &[&[u64]]) -> Result<Option<Vec<Vec<u64>>>> {
    let (field, count, width) = (ring.field, ratios.len(), rows[0].len());
    let (mut solution, mut predicted) = (Vec::new(), vec![0; width]);
    if count > 0 {
        let columns: Vec<Vec<u64>> = (0..width).map(|e| rows[..count].iter().map(|row| row[e]).collect()).collect();
        let (nodes, is_zero): (_, Vec<bool>) =
            (Nodes::new(ring, ratios.to_vec())?, columns.iter().map(|column| column.iter().all(|&c| c == 0)).collect());
        for (index, &ratio) in ratios.iter().enumerate() {
            ring.charge(count * width)?;
            let lagrange = nodes.lagrange(index)?;
            let vector: Vec<u64> =
                (0..width).map(|e| if is_zero[e] { 0 } else { field.dot(&lagrange, &columns[e]) }).collect();
            field.add_multiple(&mut predicted, field.pow(ratio, count as u64), &vector);
            solution.push(vector);
        }
    }
    Ok(rows.get(count).is_none_or(|row| *row == predicted).then_some(solution))
}
