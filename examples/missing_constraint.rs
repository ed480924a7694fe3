//! Finds that a circuit for "is x zero?" lets a prover claim a wrong output, and that one more constraint stops that.

use gb_dsl::Bn254;
use gb_dsl::prelude::*;

#[rustfmt::skip::macros(equations)]
fn main() -> Result<(), Error> {
    // Two witnesses for one input: each has a helper `w`, meant to be 1/x, and an output.
    let flawed = equations!(GrevLex, Bn254; a = 1 - x*v, b = 1 - x*w, a != b);
    let forgery = flawed.find_point()?.expect("the output is not determined");
    println!("for x = {}, the output can be {} or {}", forgery["x"], forgery["a"], forgery["b"]);

    let mended = equations!(GrevLex, Bn254; a = 1 - x*v, x*a = 0, b = 1 - x*w, x*b = 0, a != b);
    assert_eq!(mended.solve()?.dimension(), None);
    println!("with x*out = 0 there is one output for each input");
    Ok(())
}
