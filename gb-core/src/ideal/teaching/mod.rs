//! The textbook's algorithms step by step, and its pictures.

mod buchberger;
mod division;
mod staircase;

pub use buchberger::{BuchbergerSteps, PairOutcome, PairStep};
pub use division::{DivisionStep, DivisionSteps};

/// Rows of `left & right` as one LaTeX display.
fn aligned(rows: &[String]) -> String {
    format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", rows.join(" \\\\\n"))
}
pub(crate) use staircase::escape;
