use gb_dsl::prelude::*;

order!(Lagrange = Lex(lambda, x, y));

fn main() {
    let _ = poly!(Lagrange; x - lamda*y);
}
