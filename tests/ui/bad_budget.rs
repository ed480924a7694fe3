use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(#[budget = lots] x);
}
