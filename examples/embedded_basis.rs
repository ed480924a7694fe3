//! Exact arithmetic with √2 and ∛3, from a basis that is computed while compiling.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(groebner, poly)]
fn main() -> Result<(), Error> {
    // With s = √2 and c = ∛3, the basis gives both in terms of z = s + c.
    let basis = groebner!(Lex; s^2 = 2, c^3 = 3, z = s + c);
    println!("√2 + ∛3 is a root of {}", basis.polynomials()[0]);
    println!("√2 = {}", basis.normal_form(&poly!(s)));
    println!("1/z = {}", basis.quotient_ring().inverse(&poly!(z))?);
    Ok(())
}
