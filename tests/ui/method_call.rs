use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(f.pow(2));
}
