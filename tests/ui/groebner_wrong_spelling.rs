use gb_dsl::prelude::*;

order!(Lagrange = Lex(lambda, x, y));

fn main() {
    let _ = groebner!(Lagrange = Lex(x, y, lambda); x);
}
