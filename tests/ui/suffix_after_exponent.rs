use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(x^2y);
}
