use gb_dsl::prelude::*;

prove!(x = 1 =>);

fn main() {}
