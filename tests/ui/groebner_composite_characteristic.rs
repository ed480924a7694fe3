use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(Lex, Gf<6>; x);
}
