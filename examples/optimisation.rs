//! The extremes of a cubic on the unit sphere, by Lagrange multipliers.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(ideal, poly)]
fn main() -> Result<(), Error> {
    let points = critical_points(&poly!(x^3 + 2*x*y*z - z^2), &ideal!(x^2 + y^2 + z^2 = 1))?;
    // The sphere is compact, so the first is the minimum and the last is the maximum.
    points.iter().for_each(|point| println!("{point:.6}"));
    Ok(())
}
