//! Solving over a prime field: the roots of one variable's minimal polynomial, then the next
//! variable's over each of those, and so on.

use std::fmt;
use std::ops::Index;
use std::sync::Arc;

use super::{Domain, Solutions, debug_point, position_or_panic, write_point};
use crate::field::{Gf, PrimeField};
use gb_base::coefficient::Modulus;
use gb_base::control::{Method, Monitor, OneCall, Stage};
use gb_factor::univariate::roots;

use crate::ideal::Ideal;
use gb_base::error::Result;
use gb_text::names::{Order, RuntimeOrder, Variable};

use gb_base::sorting::sort_by;

/// In positive dimension `d`, points are listed if `p^d` is at most this.
const MOST_FIBRES: u64 = 1 << 16;

/// A solution with its coordinates in a prime field. `point["x"]` is one of them, and panics for an
/// unknown name; [`get`](Self::get) does not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FieldPoint {
    variables: Arc<[Variable]>,
    coordinates: Vec<u64>,
    multiplicity: Option<u64>,
}

impl FieldPoint {
    /// The coordinate of a variable, if the ring has it.
    pub fn get(&self, variable: impl AsRef<str>) -> Option<u64> {
        self.variables.iter().position(|known| known == variable.as_ref()).map(|index| self.coordinates[index])
    }

    /// The ideal's variables, greatest first.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The coordinates, in the order of the variables.
    pub fn coordinates(&self) -> &[u64] {
        &self.coordinates
    }

    /// The multiplicity, if this comes from `solve` and the ideal has dimension 0.
    pub fn multiplicity(&self) -> Option<u64> {
        self.multiplicity
    }
}

impl Index<&str> for FieldPoint {
    type Output = u64;

    #[track_caller]
    fn index(&self, variable: &str) -> &u64 {
        &self.coordinates[position_or_panic(&self.variables, variable)]
    }
}

impl fmt::Display for FieldPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<&dyn fmt::Display> = self.coordinates.iter().map(|coordinate| coordinate as _).collect();
        write_point(f, &self.variables, &values, self.multiplicity.unwrap_or(1))
    }
}

impl fmt::Debug for FieldPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_point(f, &self.variables, &self.coordinates, self.multiplicity.unwrap_or(1))
    }
}

impl<O: Order, const P: u64> Ideal<O, Gf<P>> {
    /// The solutions with coordinates in the field, in increasing order, and nothing about the algebraic closure: no
    /// dimension, degree or multiplicities. Over a small field that is far quicker than [`solve`](Self::solve), since
    /// `x^P - x` can be added for each variable.
    ///
    /// ```
    /// use gb_core::{Gf, Ideal, Lex};
    ///
    /// let points = "x*y + z = 1, x + y = 0".parse::<Ideal<Lex, Gf<2>>>()?.points_in_field()?;
    /// assert_eq!(format!("{points:?}"), "[{x: 0, y: 0, z: 1}, {x: 1, y: 1, z: 0}]");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotZeroDimensional`](crate::ErrorKind::NotZeroDimensional) if there are too many to list.
    pub fn points_in_field(&self) -> Result<Vec<FieldPoint>> {
        points_in_field(&self.in_grevlex()?.over_same(PrimeField(Gf::<P>::MODULUS))?)
    }
}

impl<O: Order> Ideal<O, PrimeField> {
    /// The solutions in the field alone, as for [`Gf`].
    pub fn points_in_field(&self) -> Result<Vec<FieldPoint>> {
        points_in_field(&self.in_grevlex()?)
    }
}

fn points_in_field(ideal: &Ideal<RuntimeOrder, PrimeField>) -> Result<Vec<FieldPoint>> {
    let (call, prime) = (OneCall::new(ideal.options()), ideal.field().prime());
    let mut ideal = ideal.under(&call.options);
    // A basis of the ideal as it is reaches at most about Macaulay's bound. Equations of higher degree cannot shorten that.
    let bound = 1 + ideal.generators().iter().map(|f| f.raw().degree().saturating_sub(1)).sum::<u64>();
    if prime <= bound.min(MOST_FIBRES) {
        ideal.monitor().choose(Method::FieldEquations, "the field is small, and only its own points are wanted");
        for x in (0..ideal.ring.len()).map(|index| ideal.ring.variable(index)).collect::<Vec<_>>() {
            ideal = ideal.sum(x.pow_with(prime as u32, &call.options)? - x)?;
        }
    }
    Ok(solve(&ideal)?.into_points()?.into_iter().map(|point| FieldPoint { multiplicity: None, ..point }).collect())
}

pub(super) fn solve(ideal: &Ideal<RuntimeOrder, PrimeField>) -> Result<Solutions<FieldPoint>> {
    let call = OneCall::new(ideal.options());
    let (ideal, modulus) = (&ideal.under(&call.options), ideal.field().0);
    let (mut outline, monitor) = (Solutions::outline(ideal)?, ideal.monitor());
    let is_listable =
        |&dimension: &usize| modulus.prime().checked_pow(dimension as u32).is_some_and(|count| count <= MOST_FIBRES);
    let Some(dimension) = outline.dimension.filter(is_listable) else { return Ok(outline) };
    let mut points = Vec::new();
    let mut pending = vec![(ideal.grevlex_basis()?.ideal(), vec![None; ideal.variables().len()])];
    while let Some((part, values)) = pending.pop() {
        let basis = part.grevlex_basis()?;
        outline.certainty = outline.certainty.and(basis.certainty());
        if basis.is_unit() {
            continue;
        }
        if dimension == 0
            && let Some(found) = in_shape_position(&part, &monitor)?
        {
            let variables = &ideal.ring.variables;
            points.extend(found.into_iter().map(|(coordinates, count)| FieldPoint {
                variables: variables.clone(),
                coordinates,
                multiplicity: Some(count.into()),
            }));
            continue;
        }
        let Some((index, choices)) = branch(&part, &values, modulus, &monitor)? else {
            let multiplicity = (dimension == 0).then(|| part.degree()).transpose()?;
            points.push(FieldPoint {
                variables: ideal.ring.variables.clone(),
                coordinates: values.into_iter().flatten().collect(),
                multiplicity,
            });
            monitor.report(Stage::Roots, points.len(), None);
            continue;
        };
        for (value, exponent) in choices {
            monitor.charge(256 + basis.family().shape.terms())?;
            let variable = basis.ring.variable(index);
            // This power cuts out the part at the value, and loses none of its multiplicity.
            let equation = (&variable - variable.constant_like(value)).pow_with(exponent, ideal.options())?;
            let mut values = values.clone();
            values[index] = Some(value);
            pending.push((basis.ideal().sum(&equation)?, values));
        }
    }
    sort_by(&mut points, |a, b| a.coordinates.cmp(&b.coordinates));
    Ok(Solutions { points: Some(points), sought_in: Some(Domain::PrimeField(modulus.prime())), ..outline })
}

/// Coordinates, and a multiplicity.
type Point = (Vec<u64>, u32);

/// The points of an ideal with finitely many, if the last variable tells them apart.
fn in_shape_position(ideal: &Ideal<RuntimeOrder, PrimeField>, monitor: &Monitor) -> Result<Option<Vec<Point>>> {
    let (modulus, basis) = (ideal.field().0, ideal.grevlex_basis()?);
    if ideal.variables().is_empty() {
        return Ok(None);
    }
    let Some(found) = gb_engine::Ground::from(modulus).parametrize(basis.family(), monitor)? else { return Ok(None) };
    monitor.choose(Method::ShapePosition, "every variable is a polynomial in the last");
    let point = |(root, count): (u64, u32)| {
        monitor.charge(found.coordinates.len() * found.minimal.len())?;
        let value = |f: &Vec<u64>| f.iter().rev().fold(0, |value, &c| modulus.add(modulus.mul(value, root), c));
        Ok((found.coordinates.iter().map(value).collect(), count))
    };
    roots(&found.minimal, modulus, monitor)?.into_iter().map(point).collect::<Result<_>>().map(Some)
}

/// Values in the field, each with its multiplicity as a root.
type Roots = Vec<(u64, u32)>;

/// A variable that has no value yet, and those that it can take.
fn branch(
    part: &Ideal<RuntimeOrder, PrimeField>,
    values: &[Option<u64>],
    modulus: Modulus,
    monitor: &Monitor,
) -> Result<Option<(usize, Roots)>> {
    if let Some(index) = part.free_variables()?.last().and_then(|free| part.ring.position(free.name())) {
        return Ok(Some((index, (0..modulus.prime()).map(|value| (value, 1)).collect())));
    }
    let Some(index) = values.iter().rposition(Option::is_none) else { return Ok(None) };
    let minimal = part.grevlex_basis()?.quotient_ring().minimal_polynomial(&part.ring.variable(index), "t")?;
    let mut coefficients = vec![0; minimal.raw().degree() as usize + 1];
    minimal.exponent_terms().for_each(|(monomial, &c)| coefficients[monomial[0] as usize] = c);
    Ok(Some((index, roots(&coefficients, modulus, monitor)?)))
}
