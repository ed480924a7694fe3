use gb_dsl::prelude::*;

order!(Mine = Matrix(x, y; [1, -1], [0, 1]));

fn main() {
    let _ = poly!(Mine; x);
}
