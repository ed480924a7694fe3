use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(Lex; x) + poly!(GrLex; x);
}
