//! What the benchmarks share. Each prints a Markdown table of best times, since most rows compare
//! whole processes with other programs, which a sampling harness cannot do.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The least seconds that one call takes, over at least `runs` calls and a fifth of a second.
pub fn best_of<T>(runs: usize, mut call: impl FnMut() -> T) -> f64 {
    let (begin, mut best, mut done) = (Instant::now(), f64::INFINITY, 0);
    while done < runs || begin.elapsed() < Duration::from_millis(200) {
        let start = Instant::now();
        let result = std::hint::black_box(call());
        (best, done) = (best.min(start.elapsed().as_secs_f64()), done + 1);
        drop(result);
    }
    best
}

/// The seconds that a command takes, or `None` if it is missing or fails.
pub fn time(command: &mut Command) -> Option<f64> {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status().ok()?;
    status.success().then(|| start.elapsed().as_secs_f64())
}

/// Whether the command line selects this row. With no names given, all are.
pub fn is_selected(row: &str) -> bool {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    names.is_empty() || names.iter().any(|name| row.contains(name))
}

/// Prints a row of times, ours first, and the ratio of ours to the least of the others.
pub fn print_row(name: &str, times: &[Option<f64>]) -> Option<f64> {
    let shown = |time: &Option<f64>| {
        time.map_or("–".to_owned(), |seconds| format!("{:.1?}", Duration::from_secs_f64(seconds)))
    };
    let ratio = times[0].zip(times[1..].iter().flatten().copied().reduce(f64::min)).map(|(ours, theirs)| ours / theirs);
    let cells: Vec<String> = times.iter().map(shown).collect();
    println!("| {name} | {} | {} |", cells.join(" | "), ratio.map_or("–".to_owned(), |ratio| format!("{ratio:.3}")));
    ratio
}

pub fn print_header(columns: &[&str]) {
    println!("\n| {} | ratio |\n{}|", columns.join(" | "), "|---".repeat(columns.len() + 1));
}
