//! Times the `gb` program beside the peers on the path, as whole processes, on the standard families.
//!
//! msolve is found by name. `GB_PEERS` may list further commands, between commas, that print the
//! reduced grevlex basis of the file given last. `GB_THREADS` sets our threads; the default is 1.

#[path = "support/families.rs"]
mod families;
mod support;

use std::process::Command;

use families::family;
use gb_dsl::prelude::*;
use support::{best_of, is_selected, print_header, print_row, time};

const P15: u64 = 32003;
const P31: u64 = 1_073_741_827;

fn race(title: &str, programs: &[Vec<String>], systems: &[(&str, usize, u64)]) {
    let names = programs.iter().map(|words| words[0].rsplit('/').next().unwrap_or_default());
    print_header(&[title].into_iter().chain(names).collect::<Vec<_>>());
    let mut logarithms = Vec::new();
    for &(name, n, characteristic) in systems {
        let row = format!(
            "{name} {n} over {}",
            if characteristic == 0 { "Q".into() } else { format!("GF({characteristic})") }
        );
        if !is_selected(&format!("{title} {row}")) {
            continue;
        }
        let (ideal, file) = (family(name, n), format!("{}/system.ms", env!("CARGO_TARGET_TMPDIR")));
        let variables: Vec<&str> = ideal.variables().iter().map(Variable::name).collect();
        std::fs::write(&file, format!("{}\n{characteristic}\n{ideal:#}\n", variables.join(",")))
            .expect("the target folder is writable");
        let run = |words: &Vec<String>| time(Command::new(&words[0]).args(&words[1..]).arg(&file));
        let times: Vec<_> = programs.iter().map(|words| Some(run(words)?.min(best_of(2, || run(words))))).collect();
        logarithms.extend(print_row(&row, &times).map(f64::ln));
    }
    if !logarithms.is_empty() {
        println!("\nGeometric mean: {:.2}", (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp());
    }
}

fn main() {
    let words = |command: &str| command.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
    let threads = std::env::var("GB_THREADS").unwrap_or("1".into());
    let gb = |command: &str| {
        [vec![env!("CARGO_BIN_EXE_gb").to_owned()], words(&format!("{command} --threads {threads}"))].concat()
    };
    let mut programs = vec![gb("basis"), words("msolve -g 2 -l 44 -f")];
    programs.extend(std::env::var("GB_PEERS").unwrap_or_default().split_terminator(',').map(words));
    let modular =
        [("cyclic", 8), ("eco", 12), ("katsura", 11), ("noon", 8), ("reimer", 7)].map(|(name, n)| (name, n, P31));
    let rational =
        [("cyclic", 7), ("eco", 11), ("katsura", 9), ("noon", 8), ("reimer", 7)].map(|(name, n)| (name, n, 0));
    race("basis", &programs, &[&modular[..], &[("cyclic", 8, P15), ("eco", 12, P15)], &rational].concat());

    let solved = [("katsura", 7), ("katsura", 8), ("katsura", 9), ("eco", 9), ("eco", 10), ("cyclic", 6), ("noon", 5)];
    race("solve", &[gb("solve --real"), words("msolve -f")], &solved.map(|(name, n)| (name, n, 0)));
}
