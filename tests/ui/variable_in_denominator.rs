use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(1/(x + 1));
}
