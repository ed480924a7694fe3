use gb_dsl::prelude::*;

fn main() {
    let _ = symmetric!(x^2*y + y^2*z + z^2*x);
}
