use gb_dsl::prelude::*;

prove!(x = 1, x^2 != 1 => x = 2);

fn main() {}
