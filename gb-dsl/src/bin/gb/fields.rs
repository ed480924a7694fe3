//! The parts of commands that differ from one kind of field to another.

use std::io::Write;

use gb_dsl::__private::OneCall;
use gb_dsl::prelude::*;
use gb_dsl::{BaseField, Equations, FiniteField, FunctionField, GaloisField, NumberField, WidePrimeField};

use crate::arguments::SolveStyle;
use crate::failure::Failure;
use crate::geometry::Parts;
use crate::progress::Progress;
use crate::report;

type Outcome = Result<(), Failure>;

pub trait FileField: Field {
    fn solve(
        equations: &Equations<RuntimeOrder, Self>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome;

    fn plot(_ideal: &Ideal<RuntimeOrder, Self>, _window: Option<[f64; 4]>) -> Result<String, Error> {
        Err(Error::new(ErrorKind::InvalidArgument, "a plot needs rational coefficients"))
    }

    /// Without parameters there is one case.
    fn cases(ideal: &Ideal<RuntimeOrder, Self>, progress: &Progress, out: &mut dyn Write) -> Outcome {
        let basis = ideal.groebner_basis()?;
        progress.finish(basis.certainty());
        Ok(writeln!(out, "always: {basis}")?)
    }
}

fn refuse_real(style: &SolveStyle) -> Result<(), Error> {
    if style.real {
        Err(Error::new(ErrorKind::InvalidArgument, "--real needs characteristic 0, and no parameters"))
    } else {
        Ok(())
    }
}

fn refuse_any(style: &SolveStyle) -> Result<(), Error> {
    if style.any { Err(Error::new(ErrorKind::InvalidArgument, "--any needs a finite field")) } else { Ok(()) }
}

impl FileField for NumberField {
    fn solve(
        equations: &Equations<RuntimeOrder, Self>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome {
        refuse_any(style)?;
        let solutions = equations.solve()?;
        progress.finish(solutions.certainty());
        report::complex_solutions(&if style.real { solutions.into_real() } else { solutions }, None, style, out)
    }
}

fn solve_finite<F: FiniteField>(
    equations: &Equations<RuntimeOrder, F>,
    style: &SolveStyle,
    progress: &Progress,
    out: &mut dyn Write,
) -> Outcome
where
    F::Point: gb_dsl::SolutionPoint,
{
    refuse_real(style)?;
    if style.any {
        let point = equations.find_point()?;
        progress.clear();
        return report::any_point(equations.variables(), point, style, out);
    }
    let solutions = equations.solve()?;
    let parts = Parts::find(equations, &solutions, style, progress)?;
    progress.finish(solutions.certainty());
    report::field_solutions(&solutions, parts, style, out)
}

impl FileField for WidePrimeField {
    fn solve(
        equations: &Equations<RuntimeOrder, Self>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome {
        solve_finite(equations, style, progress, out)
    }
}

impl FileField for GaloisField {
    fn solve(
        equations: &Equations<RuntimeOrder, Self>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome {
        solve_finite(equations, style, progress, out)
    }
}

impl FileField for Q {
    fn plot(ideal: &Ideal<RuntimeOrder>, window: Option<[f64; 4]>) -> Result<String, Error> {
        window.map_or_else(|| ideal.plot_svg(), |[x0, x1, y0, y1]| ideal.plot_svg_in(x0..=x1, y0..=y1))
    }

    fn solve(
        equations: &Equations<RuntimeOrder>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome {
        refuse_any(style)?;
        let solutions = if style.real { equations.solve_real()? } else { equations.solve()? };
        let mut parts = Parts::find(equations, &solutions, style, progress)?;
        parts.iter_mut().for_each(|parts| parts.keep_points(|point| point.is_real() || !style.real));
        progress.finish(solutions.certainty());
        report::complex_solutions(&solutions, parts, style, out)
    }
}

impl FileField for PrimeField {
    fn solve(
        equations: &Equations<RuntimeOrder, Self>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome {
        refuse_real(style)?;
        let plain = equations.nonzero().is_empty().then(|| equations.ideal()).transpose()?;
        let solutions = match plain.filter(|ideal| !style.closure && !style.any && has_vast_closure(ideal)) {
            None => return solve_finite(equations, style, progress, out),
            Some(ideal) => match OneCall::new(ideal.options())
                .attempt(CLOSURE_STEPS, |options| ideal.clone().with_options(options).solve())?
            {
                Some(solutions) => solutions,
                None => {
                    let points = ideal.points_in_field()?;
                    progress.warn("the dimension, degree and multiplicities would take long, and are left out; --closure finds them");
                    return report::points_in_field(&ideal, &points, style, out);
                }
            },
        };
        let parts = Parts::find(equations, &solutions, style, progress)?;
        progress.finish(solutions.certainty());
        report::field_solutions(&solutions, parts, style, out)
    }
}

/// About a second.
const CLOSURE_STEPS: u64 = 50_000_000;

/// Whether Bézout's bound is in the thousands, over a field so small that its own points are far easier to find.
fn has_vast_closure(ideal: &Ideal<RuntimeOrder, PrimeField>) -> bool {
    let degrees = ideal.generators().iter().filter_map(Polynomial::degree).take(ideal.variables().len());
    let bound: f64 = degrees.map(|degree| degree.max(1) as f64).product();
    bound > 2048.0 && ideal.field().prime() <= 7
}

impl<F: BaseField> FileField for FunctionField<F> {
    fn solve(
        equations: &Equations<RuntimeOrder, Self>,
        style: &SolveStyle,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Outcome {
        refuse_real(style)?;
        refuse_any(style)?;
        let solutions = equations.solve()?;
        let parts = Parts::find(equations, &solutions, style, progress)?;
        progress.finish(solutions.certainty());
        report::branches(&solutions, parts, style, out)
    }

    fn cases(ideal: &Ideal<RuntimeOrder, Self>, progress: &Progress, out: &mut dyn Write) -> Outcome {
        let cases = ideal.cases()?;
        progress.finish(cases.iter().fold(Certainty::Proved, |so_far, case| so_far.and(case.certainty())));
        Ok(cases.iter().try_for_each(|case| writeln!(out, "{case}"))?)
    }
}
