use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(..{[1]});
    let _ = poly!(x^{0.5f64});
    let _ = poly!(x_{"i"});
}
