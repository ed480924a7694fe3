use gb_dsl::prelude::*;

prove!(x^2 + y^2 = 0 => x = 0, x^2 + 1 != 0);

fn main() {}
