use gb_dsl::prelude::*;

order!(Mine = Weighted(x, y: 2));

fn main() {
    let _ = poly!(Mine; x);
}
