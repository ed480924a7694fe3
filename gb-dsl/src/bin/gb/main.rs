//! The `gb` program: a thin front on the library, for files.

mod algebra;
mod arguments;
mod choice;
mod commands;
mod failure;
mod fields;
mod geometry;
mod progress;
mod report;
mod symmetry;

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use self::arguments::Arguments;
use self::progress::Progress;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let progress = Progress::start(arguments.verbose);
    let options = progress.attach(arguments.limits.options());
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let outcome = commands::run(&arguments.command, &options, &progress, &mut out).and_then(|()| Ok(out.flush()?));
    progress.clear();
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
