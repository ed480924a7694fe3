use gb_dsl::prelude::*;

fn main() {
    let _ = poly_fn!(|x: f64| x*y);
}
