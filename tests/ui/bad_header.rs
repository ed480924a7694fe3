use gb_dsl::prelude::*;

fn main() {
    let _ = ideal!(x + 1; y);
}
