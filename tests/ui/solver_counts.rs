use gb_dsl::prelude::*;

solver! { fn none(a: f64, b: f64) -> [x] { x = a, x^2 = b } }
solver! { fn a_curve(r: f64) -> [x, y] { x^2 + y^2 = r^2 } }
solver! { fn a_line_besides(a: f64) -> [x, y] { x*(x - a) = 0, x*(y - a) = 0 } }
solver! { fn an_unused_unknown(a: f64) -> [x, y] { x = a } }
solver! { fn no_equations(a: f64) -> [x] {} }
solver! { fn all_excluded(a: f64) -> [x] { x = a, x != a } }
solver! { fn too_many(a: f64) -> [x, y] { x^12 = a, y^12 = x } }
solver! { fn too_high(a: f64) -> [x] { x^200 = a } }
solver! {
    /// The budget need not come first.
    #[budget = 300]
    fn past_its_budget(a: f64) -> [x, y] { x^2 + y = a, y^2 + x = 1 }
}

fn main() {}
