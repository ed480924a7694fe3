use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(Lex(x, y); x + z);
}
