use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(Lex; {2}*x);
}
