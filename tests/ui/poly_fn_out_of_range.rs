use gb_dsl::prelude::*;

fn main() {
    let _ = poly_fn!(|x: u8| 256*x);
}
