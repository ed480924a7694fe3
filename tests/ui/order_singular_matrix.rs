use gb_dsl::prelude::*;

order!(Mine = Matrix(x, y; [1, 1], [2, 2]));

fn main() {
    let _ = poly!(Mine; x);
}
