use gb_dsl::prelude::*;
use gb_dsl::{Bn254, Goldilocks};

fn main() {
    let _ = poly!(Lex, Bn254; x).gcd(&poly!(Lex, Goldilocks; x));
}
