//! Buchberger's algorithm step by step. Given a path, it draws the staircase there too.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(ideal)]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let steps = ideal!(GrLex; x^4*y - y^3, x*y^3 - x^2).buchberger_steps()?;
    println!("{steps}");
    if let Some(path) = std::env::args().nth(1) {
        std::fs::write(path, steps.basis.staircase_svg()?)?;
    }
    Ok(())
}
