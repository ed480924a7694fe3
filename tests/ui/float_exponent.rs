use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(2e1 + x);
}
