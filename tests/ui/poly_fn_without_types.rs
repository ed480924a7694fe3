use gb_dsl::prelude::*;

fn main() {
    let _ = poly_fn!(|x| x^2);
}
