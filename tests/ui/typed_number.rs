use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(2u8*x);
}
