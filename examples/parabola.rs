//! The parabola's equation from its definition: equally far from a focus and a line.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(ideal)]
fn main() -> Result<(), Error> {
    // The focus is (0, p), the line is y = -p, and d is the distance to both.
    let definition = ideal!(x^2 + (y - p)^2 = d^2, y + p = d);
    println!("{} = 0", definition.eliminate(["d"])?.generators()[0]);
    Ok(())
}
