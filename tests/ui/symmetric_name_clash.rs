use gb_dsl::prelude::*;

fn main() {
    let _ = symmetric!(e1 + e2);
}
