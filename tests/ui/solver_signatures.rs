use gb_dsl::prelude::*;

solver! {}
solver! { fn no_unknowns_listed(a: f64) { x = a } }
solver! { fn no_unknowns(a: f64) -> [] { a = 1 } }
solver! { fn not_a_name(a: f64) -> [2*x] { x = a } }
solver! { fn untyped(a) -> [x] { x = a } }
solver! { fn single_precision(a: f32) -> [x] { x = a } }
solver! { fn named_length(a: [f64; N]) -> [x] { x = a[0] } }
solver! { fn huge(a: [[f64; 1000]; 1000]) -> [x] { x = a[0][0] } }
solver! { fn declared_twice(x: f64) -> [x] { x = 1 } }

fn main() {}
