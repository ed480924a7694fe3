use gb_dsl::prelude::*;

fn main() {
    let _ = poly!([x, y]);
    let _ = ideal!([x, y] = 1, [x, y]*[x, y], [[x, y], [z]], det([[x, y]]), cross([x], [y]), [x][1]);
    let _ = poly_matrix!(x);
}
