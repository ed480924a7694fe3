use gb_dsl::prelude::*;

fn main() {
    let _ = ideal!(2x, y^-1, z/0, x +);
}
