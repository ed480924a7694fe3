use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(Lex, Gf<7>; x/7);
}
