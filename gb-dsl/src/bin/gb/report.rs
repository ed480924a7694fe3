//! Invariants and solutions, as text or as JSON.

use std::fmt::Display;
use std::io::Write;

use gb_dsl::{
    BigInt, Branch, Certainty, Coordinate, Field, FieldPoint, Ideal, PrimeField, RuntimeOrder, Solution, SolutionPoint,
    Solutions, Variable,
};

use serde_json::{Value, json};

use crate::arguments::SolveStyle;
use crate::failure::Failure;
use crate::geometry::Parts;

pub struct Info<'a> {
    pub variables: &'a [Variable],
    pub dimension: Option<usize>,
    pub degree: BigInt,
    pub certainty: Certainty,
}

impl Info<'_> {
    /// The empty set has dimension -1.
    fn dimension(&self) -> i64 {
        self.dimension.map_or(-1, |dimension| dimension as i64)
    }

    pub fn json(&self) -> Value {
        json!({
            "variables": names(self.variables),
            "dimension": self.dimension(),
            "degree": u64::try_from(&self.degree).map_or_else(|_| json!(self.degree.to_string()), Value::from),
            "certainty": self.certainty.to_string(),
        })
    }

    pub fn write(&self, series: &str, as_json: bool, out: &mut dyn Write) -> std::io::Result<()> {
        if !as_json {
            return writeln!(out, "dimension: {}\ndegree: {}\nHilbert series: {series}", self.dimension(), self.degree);
        }
        let mut report = self.json();
        report["hilbert_series"] = series.into();
        writeln!(out, "{report:#}")
    }
}

pub fn names(variables: &[Variable]) -> Vec<&str> {
    variables.iter().map(Variable::name).collect()
}

/// Writes the solutions, with what they are made of if that is known. `text` and `point` give a point's two forms.
fn write_solutions<P: SolutionPoint + Display>(
    solutions: &Solutions<P>,
    parts: Option<Parts<P>>,
    style: &SolveStyle,
    (text, point): (impl Fn(&P) -> gb_dsl::Result<String>, impl Fn(&P) -> gb_dsl::Result<Value>),
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let samples = solutions.samples().ok().filter(|_| solutions.points().is_err());
    if !style.json {
        let lines = solutions.points().unwrap_or_default().iter().map(&text).collect::<gb_dsl::Result<Vec<_>>>()?;
        writeln!(out, "{}", if lines.is_empty() { solutions.to_string() } else { lines.join("\n") })?;
        parts.iter().try_for_each(|parts| parts.write(&text, out))?;
        return samples
            .into_iter()
            .flatten()
            .try_for_each(|sample| Ok(writeln!(out, "real sample: {}", text(sample)?)?));
    }
    let (variables, dimension, degree, certainty) =
        (solutions.variables(), solutions.dimension(), solutions.degree().into(), solutions.certainty());
    let mut report = Info { variables, dimension, degree, certainty }.json();
    report["free_variables"] = names(solutions.free_variables()).into();
    report["listed"] = solutions.points().is_ok().into();
    report["solutions"] = solutions.points().unwrap_or_default().iter().map(&point).collect::<gb_dsl::Result<_>>()?;
    parts.iter().try_for_each(|parts| parts.add_to(&mut report, &point))?;
    if let Some(samples) = samples {
        report["samples"] = samples.iter().map(point).collect::<gb_dsl::Result<_>>()?;
    }
    Ok(writeln!(out, "{report:#}")?)
}

fn exact_point(point: &Solution, digits: usize) -> gb_dsl::Result<String> {
    let mut parts = Vec::new();
    for (name, coordinate) in point.variables().iter().zip(point.coordinates()) {
        let digits = digits.min(u16::MAX.into());
        parts.push(match coordinate.closed_form()? {
            Some(form) => format!("{name} = {form}"),
            None => format!("{name} = {coordinate:.digits$} (root of {})", coordinate.minimal_polynomial(name)?),
        });
    }
    let multiplicity =
        Some(point.multiplicity()).filter(|&count| count > 1).map(|count| format!(" (multiplicity {count})"));
    Ok(parts.join(", ") + &multiplicity.unwrap_or_default())
}

pub fn complex_solutions(
    solutions: &Solutions,
    parts: Option<Parts<Solution>>,
    style: &SolveStyle,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let digits = style.digits as usize;
    if !style.json && style.real && solutions.points().is_ok_and(<[_]>::is_empty) {
        return Ok(writeln!(out, "no real solutions")?);
    }
    // A format string cannot report a limit, nor ask for more than 65,535 digits.
    let text = |point: &Solution| if style.exact { exact_point(point, digits) } else { point.to_text(digits) };
    let coordinate = |coordinate: &Coordinate| {
        let (re, im) = coordinate.to_decimal(digits)?;
        Ok(json!({ "re": re, "im": im, "exact": coordinate.as_rational().map(ToString::to_string) }))
    };
    let point = |solution: &Solution| {
        let point = solution.coordinates().iter().map(coordinate).collect::<gb_dsl::Result<Vec<_>>>()?;
        Ok(json!({ "real": solution.is_real(), "multiplicity": solution.multiplicity(), "point": point }))
    };
    write_solutions(solutions, parts, style, (text, point), out)
}

pub fn field_solutions<E: Clone + Display>(
    solutions: &Solutions<FieldPoint<E>>,
    parts: Option<Parts<FieldPoint<E>>>,
    style: &SolveStyle,
    out: &mut dyn Write,
) -> Result<(), Failure>
where
    FieldPoint<E>: SolutionPoint,
{
    write_solutions(
        solutions,
        parts,
        style,
        (|point: &FieldPoint<E>| Ok(point.to_string()), |point: &_| Ok(field_point(point))),
        out,
    )
}

pub fn any_point<E: Clone + Display>(
    variables: &[Variable],
    point: Option<FieldPoint<E>>,
    style: &SolveStyle,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    Ok(match point {
        _ if style.json => writeln!(
            out,
            "{:#}",
            json!({ "variables": names(variables), "solutions": point.iter().map(field_point).collect::<Vec<_>>() })
        ),
        Some(point) => writeln!(out, "{point}"),
        None => writeln!(out, "no point was found"),
    }?)
}

fn field_point<E: Clone + Display>(point: &FieldPoint<E>) -> Value {
    let coordinates = point
        .coordinates()
        .iter()
        .map(|value| json!({ "re": value.to_string(), "im": "0", "exact": value.to_string() }));
    json!({ "real": true, "multiplicity": point.multiplicity(), "point": coordinates.collect::<Vec<_>>() })
}

/// The points alone. In JSON, what is not known of the closure is `null`.
pub fn points_in_field(
    ideal: &Ideal<RuntimeOrder, PrimeField>,
    points: &[FieldPoint],
    style: &SolveStyle,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    if style.json {
        let certainty = if ideal.options().is_certified() { Certainty::Proved } else { Certainty::Probable };
        let report = json!({
            "variables": names(ideal.variables()),
            "dimension": null,
            "degree": null,
            "certainty": certainty.to_string(),
            "free_variables": null,
            "listed": true,
            "solutions": points.iter().map(field_point).collect::<Vec<_>>(),
        });
        return Ok(writeln!(out, "{report:#}")?);
    } else if points.is_empty() {
        writeln!(out, "no points in GF({})", ideal.field().prime())?;
    }
    Ok(points.iter().try_for_each(|point| writeln!(out, "{point}"))?)
}

pub fn branches<F: Field>(
    solutions: &Solutions<Branch<F>>,
    parts: Option<Parts<Branch<F>>>,
    style: &SolveStyle,
    out: &mut dyn Write,
) -> Result<(), Failure>
where
    Branch<F>: SolutionPoint,
{
    if !style.json && solutions.dimension() == Some(0) {
        writeln!(out, "solutions, with multiplicity, for general parameters: {}", solutions.degree())?;
    }
    let branch = |branch: &Branch<F>| {
        let equations: Vec<String> = branch.equations().iter().map(ToString::to_string).collect();
        Ok(json!({ "degree": branch.degree(), "multiplicity": branch.multiplicity(), "equations": equations }))
    };
    write_solutions(solutions, parts, style, (|branch: &Branch<F>| Ok(branch.to_string()), branch), out)
}
