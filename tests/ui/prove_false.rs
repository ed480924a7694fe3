use gb_dsl::prelude::*;

prove!(a*x = a*y => x = y);

fn main() {}
