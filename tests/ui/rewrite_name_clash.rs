use gb_dsl::prelude::*;

fn main() {
    let _ = rewrite!(x^2; x = x^2);
}
