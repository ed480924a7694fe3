//! Each command: read, call the library, print.

use std::io::{Read, Write};
use std::path::Path;

use crate::choice::{self, Task};
use gb_dsl::__private::{decode, degree_and_series, joined};
use gb_dsl::prelude::*;
use gb_dsl::{Group, NumberField, System};

use crate::arguments::{Command, FileCommand, Format, OrderChoice};
use crate::failure::Failure;
use crate::fields::FileField;
use crate::progress::Progress;
use crate::{geometry, report, symmetry};

type Outcome<T = ()> = Result<T, Failure>;

pub fn run(command: &Command, options: &Options, progress: &Progress, out: &mut dyn Write) -> Outcome {
    let command = match command {
        Command::OnFile(command) => command,
        Command::Algebra(command) => {
            let (text, field) = command.operands();
            let job = crate::algebra::Job { command, text: &argument(text)?, options, progress, out };
            return choice::run(job, &field.characteristic, &field.extension, &[]);
        }
        Command::Solver { file, parameters, name } => {
            let source = solver(file, parameters.as_ref().map_or(&[], |names| &names.0), name, options)?;
            progress.clear();
            return Ok(out.write_all(source.as_bytes())?);
        }
        Command::Symmetrize { polynomial, vars, basis, remainder, group } => {
            let f = Polynomial::parse_with(&argument(polynomial)?, &Lex, &Q, options)?;
            let lines = match group {
                Some(group) => symmetry::in_invariants(&f, group, options)?,
                None => symmetry::symmetrized(&f, vars, *basis, *remainder, options)?,
            };
            progress.clear();
            return Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?);
        }
        Command::Invariants { group, characteristic, molien, relations } => {
            let (lines, certainty) = match characteristic {
                0 => symmetry::invariants(Group::parse_in(group, &Q)?, *molien, *relations, options),
                _ => symmetry::invariants(
                    Group::parse_in(group, &PrimeField::new(*characteristic)?)?,
                    *molien,
                    *relations,
                    options,
                ),
            }?;
            progress.finish(certainty);
            return Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?);
        }
    };
    let (input, order) = match command {
        FileCommand::Basis { input, .. } | FileCommand::Reduce { input, .. } => (&input.input, &input.order),
        FileCommand::Eliminate { input, .. }
        | FileCommand::Info { input, .. }
        | FileCommand::Radical { input }
        | FileCommand::Decompose { input, .. }
        | FileCommand::Plot { input, .. }
        | FileCommand::Fan { input, .. }
        | FileCommand::Solve { input, .. } => (input, &OrderChoice::GrevLex),
    };
    let parameters = input.parameters.as_ref().map_or(&[][..], |names| &names.0);
    let system =
        System::from_bytes(&read(&input.file)?).map_err(|error| Failure::Library(Some(name(&input.file)), error))?;
    let generator = input.extension.extension.as_ref().map_or(&[][..], Polynomial::variables);
    let system = &system.without_variables(parameters).without_variables(generator);
    let job = Job { command, system, path: &input.file, order: order.on(system.variables())?, options, progress };
    choice::run((job, out), system.wide_characteristic(), &input.extension, parameters)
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
    system: &'a System,
    path: &'a Path,
    order: RuntimeOrder,
    options: &'a Options,
    progress: &'a Progress,
}

impl Task for (Job<'_>, &mut dyn Write) {
    fn square_roots(&self) -> Outcome<Option<NumberField>> {
        self.0.system.number_field().map_err(|error| self.0.in_file(error))
    }

    fn run<F: FileField>(&mut self, field: &F) -> Outcome {
        self.0.run(field, self.1)
    }
}

impl Job<'_> {
    fn in_file(&self, error: Error) -> Failure {
        match error.kind() {
            ErrorKind::UnknownVariable => Failure::UnknownName(name(self.path), error),
            _ => Failure::Library(Some(name(self.path)), error),
        }
    }

    fn run<F: FileField>(&self, field: &F, out: &mut dyn Write) -> Outcome {
        let equations = self.system.equations(&self.order, field, self.options).map_err(|error| self.in_file(error))?;
        match self.command {
            FileCommand::Solve { style, .. } => F::solve(&equations, style, self.progress, out),
            _ => self.run_on(&equations.ideal()?, out),
        }
    }

    fn run_on<F: FileField>(&self, ideal: &Ideal<RuntimeOrder, F>, out: &mut dyn Write) -> Outcome {
        match self.command {
            FileCommand::Basis { cases: true, .. } => F::cases(ideal, self.progress, out)?,
            FileCommand::Basis { dynamic: true, .. } => {
                let chosen = ideal.dynamic_basis()?;
                self.progress.finish(chosen.basis.certainty());
                writeln!(out, "weights:{}", joined(&chosen.weights, ","))?;
                chosen.basis.iter().try_for_each(|g| writeln!(out, "{g}"))?;
            }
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
            FileCommand::Radical { .. } => {
                let radical = ideal.radical()?;
                self.progress.finish(radical.certainty());
                radical.generators().iter().try_for_each(|g| writeln!(out, "{g}"))?;
            }
            FileCommand::Decompose { primary, json, .. } => {
                geometry::decompose(ideal, *primary, *json, self.progress, out)?
            }
            FileCommand::Plot { window, .. } => {
                let svg = F::plot(ideal, *window)?;
                self.progress.clear();
                out.write_all(svg.as_bytes())?;
            }
            FileCommand::Info { at: Some(point), json, .. } => {
                geometry::at_point(ideal, point, *json, self.progress, out)?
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
            FileCommand::Solve { .. } => unreachable!("solving needs the conditions too"),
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
