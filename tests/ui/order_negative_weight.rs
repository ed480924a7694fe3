use gb_dsl::prelude::*;

order!(Mine = Weighted(x: -1));

fn main() {
    let _ = poly!(Mine; x);
}
