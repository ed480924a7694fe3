use gb_dsl::prelude::*;

// The diagonals of a parallelogram halve each other.
prove!(x*v = y*(a + u), (x - a)*v = y*(u - a) => 2*y = v);
prove!(x + y = 3, x*y = 2 => x = 1);
prove!(x^2 + y^2 = 25, x = 2*y - 5 => x + y = 8);

fn main() {}
