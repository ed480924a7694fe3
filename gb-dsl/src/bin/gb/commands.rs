//! Each command: read, call the library, print.

use std::io::{Read, Write};
use std::path::Path;

use gb_dsl::__private::{OneCall, decode, degree_and_series, joined};
use gb_dsl::System;
use gb_dsl::prelude::*;

use crate::arguments::{Command, FileCommand, Format, OrderChoice, SolveStyle};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::report;

type Outcome<T = ()> = Result<T, Failure>;

pub fn run(command: &Command, options: &Options, progress: &Progress, out: &mut dyn Write) -> Outcome {
    let command = match command {
        Command::OnFile(command) => command,
        Command::Algebra(command) => {
            let result = crate::algebra::run(command, &argument(command.operands().0)?, options)?;
            progress.clear();
            return Ok(writeln!(out, "{result}")?);
        }
        Command::Solver { file, parameters, name } => {
            let source = solver(file, parameters.as_ref().map_or(&[], |names| &names.0), name, options)?;
            progress.clear();
            return Ok(out.write_all(source.as_bytes())?);
        }
        Command::Symmetrize { polynomial, vars, basis, remainder } => {
            let f = Polynomial::parse_with(&argument(polynomial)?, &Lex, &Q, options)?;
            let sets: Vec<&[Variable]> =
                if vars.is_empty() { vec![f.variables()] } else { vars.iter().map(|names| &names.0[..]).collect() };
            let symmetrizer = Symmetrizer::new(sets.into_iter().map(|set| Alphabet::new(set).basis((*basis).into())))?;
            let symmetrizer = symmetrizer.with_options(options.clone());
            let lines = match remainder {
                true => symmetrizer.split(&f).map(|split| vec![split.symmetric, split.remainder])?,
                false => vec![symmetrizer.rewrite(&f)?],
            };
            progress.clear();
            return Ok(lines.iter().try_for_each(|line| writeln!(out, "{}", line.to_plain_text()))?);
        }
    };
    let (path, order) = match command {
        FileCommand::Basis { input, .. } | FileCommand::Reduce { input, .. } => (&input.file, &input.order),
        FileCommand::Eliminate { file, .. }
        | FileCommand::Info { file, .. }
        | FileCommand::Fan { file, .. }
        | FileCommand::Solve { file, .. } => (file, &OrderChoice::GrevLex),
    };
    let in_file = |error| Failure::Library(Some(name(path)), error);
    let system = System::from_bytes(&read(path)?).map_err(in_file)?;
    let (order, job) = (order.on(system.variables())?, Job { command, progress });
    if system.characteristic() == 0 {
        job.run(&system.ideal_with(&order, &Q, options).map_err(in_file)?, out, |ideal, style, out| {
            let solutions = if style.real { ideal.solve_real()? } else { ideal.solve()? };
            progress.finish(solutions.certainty());
            report::complex_solutions(&solutions, style, out)
        })
    } else {
        let field = PrimeField::new(system.characteristic())?;
        job.run(&system.ideal_with(&order, &field, options).map_err(in_file)?, out, |ideal, style, out| {
            if style.real {
                return Err(Error::new(ErrorKind::InvalidArgument, "--real needs characteristic 0").into());
            }
            let solutions = if style.closure || !has_vast_closure(ideal) {
                Some(ideal.solve()?)
            } else {
                OneCall::new(ideal.options())
                    .attempt(CLOSURE_STEPS, |options| ideal.clone().with_options(options).solve())?
            };
            let Some(solutions) = solutions else {
                let points = ideal.points_in_field()?;
                progress.warn(
                    "the dimension, degree and multiplicities would take long, and are left out; --closure finds them",
                );
                return report::points_in_field(ideal, &points, style, out);
            };
            progress.finish(solutions.certainty());
            report::field_solutions(&solutions, style, out)
        })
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

fn solver(path: &Path, parameters: &[Variable], function: &str, options: &Options) -> Outcome<String> {
    let in_file = |error| Failure::Library(Some(name(path)), error);
    let system = System::from_bytes(&read(path)?).map_err(in_file)?;
    if system.characteristic() != 0 {
        return Err(Error::new(ErrorKind::InvalidArgument, "a solver in floats needs characteristic 0").into());
    }
    let system = system.with_variables(parameters);
    let ideal = system.ideal_with(&RuntimeOrder::grevlex(system.variables())?, &Q, options).map_err(in_file)?;
    Ok(gb_dsl::solvers::source(function, &ideal, parameters)?)
}

struct Job<'a> {
    command: &'a FileCommand,
    progress: &'a Progress,
}

impl Job<'_> {
    fn run<F: Field>(
        &self,
        ideal: &Ideal<RuntimeOrder, F>,
        out: &mut dyn Write,
        solve: impl FnOnce(&Ideal<RuntimeOrder, F>, &SolveStyle, &mut dyn Write) -> Outcome,
    ) -> Outcome {
        match self.command {
            FileCommand::Basis { format, .. } => {
                let basis = ideal.groebner_basis()?;
                self.progress.finish(basis.certainty());
                match format {
                    Format::Lines if basis.is_empty() => {}
                    Format::Lines => writeln!(out, "{basis:#}")?,
                    Format::Msolve => {
                        msolve_warnings(&basis).for_each(|warning| self.progress.warn(warning));
                        write!(out, "{}", basis.system_file())?;
                    }
                    Format::Latex => writeln!(out, "{}", basis.to_latex())?,
                }
                // The process is about to end, and freeing millions of numbers takes time.
                std::mem::forget(basis);
            }
            FileCommand::Reduce { polynomial, cofactors, .. } => {
                let f = Polynomial::parse_with(&argument(polynomial)?, ideal.order(), ideal.field(), ideal.options())?;
                let basis = ideal.groebner_basis()?;
                let normal_form = basis.try_normal_form(&f)?;
                let refuted =
                    || Error::new(ErrorKind::NotABasis, "the probable basis was wrong; run again with --certify");
                let cofactors =
                    if *cofactors { ideal.cofactors(&(f - &normal_form))?.ok_or_else(refuted)? } else { Vec::new() };
                self.progress.finish(basis.certainty());
                [normal_form].iter().chain(&cofactors).try_for_each(|line| writeln!(out, "{line}"))?;
            }
            FileCommand::Eliminate { vars, .. } => {
                let eliminated = ideal.eliminate(&vars.0)?;
                self.progress.finish(eliminated.certainty());
                eliminated.generators().iter().try_for_each(|g| writeln!(out, "{g}"))?;
            }
            FileCommand::Info { json, .. } => {
                let leading = ideal.leading_ideal()?;
                let (dimension, (degree, series)) = (leading.dimension()?, degree_and_series(&leading)?);
                self.progress.finish(leading.certainty());
                report::Info { variables: ideal.variables(), dimension, degree, certainty: leading.certainty() }
                    .write(&series, *json, out)?;
            }
            FileCommand::Fan { count, .. } => {
                let fan = ideal.groebner_fan()?;
                let mut certainties = fan.cones().iter().map(|cone| cone.basis.certainty());
                self.progress
                    .finish(certainties.find(|&certainty| certainty != Certainty::Proved).unwrap_or(Certainty::Proved));
                if *count {
                    return Ok(writeln!(out, "{}", fan.cones().len())?);
                }
                fan.cones()
                    .iter()
                    .try_for_each(|cone| writeln!(out, "weights:{} {}", joined(&cone.weights, ","), cone.basis))?;
            }
            FileCommand::Solve { style, .. } => solve(ideal, style, out)?,
        }
        Ok(())
    }
}

/// The ways in which msolve would refuse or misread this basis as a file.
fn msolve_warnings<F: Field>(basis: &GroebnerBasis<RuntimeOrder, F>) -> impl Iterator<Item = &'static str> {
    let has_high_exponent =
        |f: &Polynomial<RuntimeOrder, F>| f.exponent_terms().any(|(m, _)| m.iter().any(|&e| e > 65_535));
    [
        (basis.is_empty(), "msolve does not read the zero ideal"),
        (basis.field().characteristic().bits() > 31, "msolve does not compute modulo primes past 2^31"),
        (basis.iter().any(has_high_exponent), "msolve misreads exponents past 65,535"),
    ]
    .into_iter()
    .filter_map(|(applies, warning)| applies.then_some(warning))
}

fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

fn read(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    read.map_err(|error| Failure::Reading(name(path), error))
}

/// The text of an argument, where `-` is standard input.
fn argument(text: &str) -> Outcome<String> {
    Ok(if text == "-" { decode(&read(Path::new(text))?) } else { text.to_owned() })
}
