use gb_dsl::prelude::*;

prove!((a + b)^2 = a^2 + b^2);

fn main() {}
