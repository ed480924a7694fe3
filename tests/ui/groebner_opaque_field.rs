use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(Lex, Gf<P>; x);
}
