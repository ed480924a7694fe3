use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(Lex, Gf<7>; x/14);
}
