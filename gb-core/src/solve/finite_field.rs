//! Solving over a finite field: the roots of one variable's minimal polynomial, then the next
//! variable's over each of those, and so on.

use gb_base::control::{Certainty, Method, Monitor, Stage};
use gb_base::error::Result;
use gb_base::sorting::sort_by;
use gb_engine::finite::Parametrization;
use gb_text::names::{Order, RuntimeOrder};

use super::{Domain, FieldPoint, FiniteField, Solutions, substitution};
use crate::field::{Engine, Field, Finite};
use crate::ideal::Ideal;

/// In positive dimension `d` over a field of size `q`, points are listed if `q^d` is at most this.
const MOST_FIBRES: u64 = 1 << 16;

pub(super) type Point<F> = FieldPoint<<F as Field>::Element>;

pub(super) fn finite<E>(engine: &dyn Engine<Element = E>) -> &dyn Finite<E>
where
    E: Clone + std::fmt::Debug + Eq + std::hash::Hash + Send + Sync + 'static,
{
    engine.finite().expect("only finite fields have such points")
}

/// The size of the field, or the greatest `u64`.
fn size<F: Field>(field: &F) -> u64 {
    finite(&*field.engine()).size().try_into().unwrap_or(u64::MAX)
}

impl<O: Order, F: FiniteField> Ideal<O, F> {
    /// The solutions with coordinates in the field, in increasing order, and nothing about the algebraic closure: no
    /// dimension, degree or multiplicities. Over a small field that is far quicker than [`solve`](Self::solve), since
    /// `x^q - x` can be added for each variable, where `q` is its size.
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
    pub fn points_in_field(&self) -> Result<Vec<FieldPoint<F::Element>>> {
        self.in_grevlex()?.in_one_call(|this| {
            let (mut ideal, size) = (this.clone(), size(this.field()));
            // A basis of the ideal as it is reaches at most about Macaulay's bound. Equations of higher degree cannot shorten that.
            let bound = 1 + ideal.generators().iter().map(|f| f.raw().degree().saturating_sub(1)).sum::<u64>();
            if size <= bound.min(MOST_FIBRES) {
                this.monitor().choose(Method::FieldEquations, "the field is small, and only its own points are wanted");
                for x in (0..this.ring.len()).map(|index| this.ring.variable(index)) {
                    ideal = ideal.sum(x.pow_with(size as u32, this.options())? - x)?;
                }
            }
            Ok(F::solve(&ideal)?
                .into_points()?
                .into_iter()
                .map(|point| FieldPoint { multiplicity: None, ..point })
                .collect())
        })
    }
}

pub(super) fn solve<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Result<Solutions<Point<F>>> {
    let mut solutions = ideal.in_one_call(|ideal| match substitution::parametrize(ideal)? {
        None => by_bases(ideal),
        Some(found) => {
            let degree = found.minimal.len() as u64 - 1;
            let points = if degree == 0 { Vec::new() } else { points_at_roots(ideal, &found, &ideal.monitor())? };
            let dimension = (degree > 0).then_some(0);
            Ok(Solutions {
                dimension,
                degree,
                points: Some(points),
                ..Solutions::none(ideal.variables(), Certainty::Proved.and(ideal.certainty()))
            })
        }
    })?;
    let engine = ideal.ring.engine();
    let order = engine.factoring().expect("a finite field can factor");
    sort_by(solutions.points.as_deref_mut().unwrap_or_default(), |a, b| {
        let mut by_coordinates = a.coordinates.iter().zip(&b.coordinates).map(|(a, b)| order.compare(a, b));
        by_coordinates.find(|ordering| ordering.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(Solutions { sought_in: Some(Domain::Finite(engine.name())), ..solutions.of(ideal) })
}

fn by_bases<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Result<Solutions<Point<F>>> {
    let (mut outline, monitor, engine) = (Solutions::outline(ideal)?, ideal.monitor(), ideal.ring.engine());
    let is_listable = |&dimension: &usize| {
        size(ideal.field()).checked_pow(dimension as u32).is_some_and(|count| count <= MOST_FIBRES)
    };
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
            && !values.is_empty()
            && let Some(found) = finite(&*engine).parametrize(basis.family(), &monitor)?
        {
            monitor.choose(Method::ShapePosition, "every variable is a polynomial in the last");
            points.extend(points_at_roots(ideal, &found, &monitor)?);
            continue;
        }
        let Some((index, choices)) = branch(&part, &values, finite(&*engine), &monitor)? else {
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
            let equation = (&variable - variable.constant_like(value.clone())).pow_with(exponent, ideal.options())?;
            let mut values = values.clone();
            values[index] = Some(value);
            pending.push((basis.ideal().sum(&equation)?, values));
        }
    }
    Ok(Solutions { points: Some(points), ..outline })
}

fn points_at_roots<F: Field>(
    ideal: &Ideal<RuntimeOrder, F>,
    found: &Parametrization<F::Element>,
    monitor: &Monitor,
) -> Result<Vec<Point<F>>> {
    let field = ideal.field();
    let point = |(root, count): (F::Element, u32)| {
        monitor.charge(found.coordinates.len() * found.minimal.len())?;
        let value =
            |f: &Vec<F::Element>| f.iter().rev().fold(field.zero(), |value, c| field.add(&field.mul(&value, &root), c));
        let coordinates = found.coordinates.iter().map(value).collect();
        Ok(FieldPoint { variables: ideal.ring.variables.clone(), coordinates, multiplicity: Some(count.into()) })
    };
    finite(&*field.engine()).roots(&found.minimal, monitor)?.into_iter().map(point).collect()
}

/// Values in the field, each with its multiplicity as a root.
type Roots<F> = Vec<(<F as Field>::Element, u32)>;

/// A variable that has no value yet, and those that it can take.
fn branch<F: Field>(
    part: &Ideal<RuntimeOrder, F>,
    values: &[Option<F::Element>],
    finite: &dyn Finite<F::Element>,
    monitor: &Monitor,
) -> Result<Option<(usize, Roots<F>)>> {
    if let Some(index) = part.free_variables()?.last().and_then(|free| part.ring.position(free.name())) {
        return Ok(Some((index, (0..size(part.field())).map(|value| (finite.element(value), 1)).collect())));
    }
    let Some(index) = values.iter().rposition(Option::is_none) else { return Ok(None) };
    let name = gb_text::names::variable::fresh(part.field().reserved_names())(0);
    let minimal = part.grevlex_basis()?.quotient_ring().minimal_polynomial(&part.ring.variable(index), name)?;
    Ok(Some((index, finite.roots(&substitution::dense(&minimal), monitor)?)))
}
