use gb_dsl::prelude::*;

order!(Mine = Revlex(x));

fn main() {
    let _ = poly!(Mine; x);
}
