use gb_dsl::prelude::*;

fn main() {
    let _ = poly_fn!(|x: f64, y: f32| x*y);
}
