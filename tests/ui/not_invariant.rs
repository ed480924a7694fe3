use gb_dsl::prelude::*;

fn main() {
    let _ = symmetric!(x^2*y + y^2*z + z^2*x, group = Dihedral(x, y, z));
    let _ = symmetric!(x*y, group = (x, -x));
    let _ = symmetric!(x + y, group = Cyclical(x, y));
    order!(Roots = Weighted(x: 1, y: sqrt(-2)));
}
