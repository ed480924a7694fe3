use gb_dsl::prelude::*;

type Lex = GrevLex;

fn main() {
    let _: GroebnerBasis<Lex> = groebner!(Lex; x - y^2);
}
