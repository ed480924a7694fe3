use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(Lex, f64; x);
}
