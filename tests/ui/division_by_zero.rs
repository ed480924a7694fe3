use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(x/(1 - 1));
}
