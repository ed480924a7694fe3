use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(2x + 1);
}
