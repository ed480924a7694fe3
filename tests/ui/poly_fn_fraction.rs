use gb_dsl::prelude::*;

fn main() {
    let _ = poly_fn!(|x: i32| x/2);
}
