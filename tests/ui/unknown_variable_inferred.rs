use gb_dsl::prelude::*;

order!(Lagrange = Lex(lambda, x, y));

fn main() {
    let _: Ideal<Lagrange> = ideal!(x - lamda*y, y2);
}
