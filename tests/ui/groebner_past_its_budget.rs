use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(#[budget = 100] Lex; x^3 + y^2 + z, x^2 + y + z^3, x + y^3 + z^2);
}
