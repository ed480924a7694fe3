#![deny(deprecated)]
use gb_dsl::prelude::*;

fn main() {
    let _ = ideal!(Lex, x^2 + y);
    let _ = groebner!(GrLex, x^2 + y);
    let _ = (ideal!(r#Lex, x), ideal!(Mass, Mass*x), ideal!(X, y));
}
