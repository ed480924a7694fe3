use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(Gf<7>, Q; x);
}
