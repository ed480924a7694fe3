use gb_dsl::prelude::*;

fn main() {
    let _ = poly!({0.5f64}*x);
}
