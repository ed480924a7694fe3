use gb_dsl::prelude::*;

fn main() {
    let _ = Polynomial::parse_in("x", &Lex, &Gf::<6>);
}
