use gb_dsl::prelude::*;

fn main() {
    let _ = groebner!(Mine; x);
}
