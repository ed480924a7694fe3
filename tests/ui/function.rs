use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(sqrt(x));
}
