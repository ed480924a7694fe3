//! Literals, a Gröbner basis, the solutions of a system, and a rewriting.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(ideal, poly)]
fn main() -> Result<(), Error> {
    let f = poly!(x^2*y - 1);
    println!("({f})^2 = {}", f.pow(2));

    let curves = ideal!(Lex; y^2 = x^3 - x, y^3 = x^2);
    println!("\nThe lex basis of {curves}:\n{:#}", curves.groebner_basis()?);
    println!("\nThe real points on both curves:\n{:.8}", curves.solve_real()?);

    let sum = poly!(x^4 + y^4);
    println!("\n{sum} = {}", symmetrize(&sum)?);
    Ok(())
}
