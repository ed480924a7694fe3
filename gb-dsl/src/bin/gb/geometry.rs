//! The commands that describe components, or one point.

use std::io::Write;

use gb_dsl::__private::OneCall;
use gb_dsl::prelude::*;
use gb_dsl::{Component, Equations, SolutionPoint, Solutions, Solvable};
use serde_json::{Value, json};

use crate::arguments::SolveStyle;
use crate::failure::Failure;
use crate::progress::Progress;
use crate::report::{self, Info};

type Outcome = Result<(), Failure>;

fn texts<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Vec<String> {
    ideal.generators().iter().map(ToString::to_string).collect()
}

fn prime_json<F: Field>(prime: &Ideal<RuntimeOrder, F>) -> Result<Value, Error> {
    Ok(json!({ "dimension": prime.dimension()?, "degree": prime.degree()?, "prime": texts(prime) }))
}

pub fn decompose<F: Field>(
    ideal: &Ideal<RuntimeOrder, F>,
    primary: bool,
    as_json: bool,
    progress: &Progress,
    out: &mut dyn Write,
) -> Outcome {
    let parts: Vec<_> = match primary {
        true => ideal.primary_decomposition()?.into_iter().map(|part| (part.prime, Some(part.primary))).collect(),
        false => ideal.minimal_primes()?.into_iter().map(|prime| (prime, None)).collect(),
    };
    let certainty = match parts.first() {
        Some((prime, _)) => prime.certainty(),
        None => ideal.groebner_basis()?.certainty(),
    };
    let (mut entries, mut lines) = (Vec::new(), Vec::new());
    for (prime, primary) in &parts {
        let mut entry = prime_json(prime)?;
        lines.push(format!("dimension {}, degree {}: {prime}", entry["dimension"], entry["degree"]));
        if let Some(primary) = primary {
            entry["primary"] = texts(primary).into();
            lines.push(format!("  primary: {primary}"));
        }
        entries.push(entry);
    }
    progress.finish(certainty);
    if as_json {
        let variables = report::names(ideal.variables());
        writeln!(
            out,
            "{:#}",
            json!({ "variables": variables, "certainty": certainty.to_string(), "components": entries })
        )?;
    } else {
        writeln!(out, "{}", if lines.is_empty() { "no solutions".to_owned() } else { lines.join("\n") })?;
    }
    Ok(())
}

pub fn at_point<F: Field>(
    ideal: &Ideal<RuntimeOrder, F>,
    point: &str,
    as_json: bool,
    progress: &Progress,
    out: &mut dyn Write,
) -> Outcome {
    let variables = ideal.variables();
    let read = |text| Polynomial::parse_with(text, ideal.order(), ideal.field(), ideal.options());
    let values = point.split(',').map(read).collect::<Result<Vec<_>, _>>()?;
    if values.len() != variables.len() || !values.iter().all(Polynomial::is_constant) {
        let message = format!("--at needs a number for each of the {} variables", variables.len());
        return Err(Error::new(ErrorKind::InvalidArgument, message).into());
    }
    let values = values.iter().map(|value| value.coefficient(&Monomial::default()));
    let local = ideal.at(&variables.iter().zip(values).collect::<Vec<_>>())?;
    let (cone, certainty) = (local.tangent_cone()?, local.certainty());
    let mut report =
        Info { variables, dimension: local.dimension()?, degree: local.multiplicity()?.into(), certainty }.json();
    progress.finish(certainty);
    if as_json {
        report["tangent_cone"] = texts(&cone).into();
        return Ok(writeln!(out, "{report:#}")?);
    }
    Ok(writeln!(out, "dimension: {}\nmultiplicity: {}\ntangent cone: {cone}", report["dimension"], report["degree"])?)
}

/// What infinitely many solutions are made of.
pub struct Parts<P: SolutionPoint> {
    components: Vec<Component<P::Field>>,
    isolated: Vec<P>,
}

impl<P: SolutionPoint> Parts<P> {
    /// `None` if the solutions are finitely many, or with a warning if their parts do not come soon.
    pub fn find<F: Solvable<Point = P>>(
        equations: &Equations<RuntimeOrder, F>,
        solutions: &Solutions<P>,
        style: &SolveStyle,
        progress: &Progress,
    ) -> Result<Option<Self>, Error> {
        /// Some seconds. The dimension is known already, and should not wait for ever.
        const STEPS: u64 = 200_000_000;
        let of = |solutions: &Solutions<P>| {
            Ok(Self { components: solutions.components()?, isolated: solutions.isolated()? })
        };
        if solutions.dimension() <= Some(0) || (solutions.points().is_ok() && !style.json) {
            return Ok(None);
        } else if style.closure {
            return of(solutions).map(Some);
        }
        let ideal = equations.ideal()?;
        let parts = OneCall::new(ideal.options())
            .attempt(STEPS, |options| of(&ideal.clone().with_options(options).solve()?))?;
        if parts.is_none() {
            progress.warn("the components were not found soon, and are left out; --closure waits for them");
        }
        Ok(parts)
    }

    pub fn keep_points(&mut self, is_kept: impl Fn(&P) -> bool) {
        self.isolated.retain(is_kept);
    }

    pub fn add_to(&self, report: &mut Value, point: impl Fn(&P) -> Result<Value, Error>) -> Result<(), Error> {
        report["components"] = self.components.iter().map(|part| prime_json(part.ideal())).collect::<Result<_, _>>()?;
        report["isolated"] = self.isolated.iter().map(point).collect::<Result<_, _>>()?;
        Ok(())
    }

    pub fn write(&self, point: impl Fn(&P) -> Result<String, Error>, out: &mut dyn Write) -> Outcome {
        for part in self.components.iter().filter(|part| part.dimension() > 0) {
            writeln!(out, "dimension {}, degree {}: {part}", part.dimension(), part.degree())?;
        }
        self.isolated.iter().try_for_each(|isolated| Ok(writeln!(out, "isolated: {}", point(isolated)?)?))
    }
}
