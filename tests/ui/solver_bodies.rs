use gb_dsl::prelude::*;

solver! { fn undeclared(a: f64) -> [x] { x^2 = b } }
solver! { fn unknown_divisor(a: f64) -> [x] { 1/x = a } }
solver! { fn zero_divisor(a: f64) -> [x] { x/(a - a) = 1 } }
solver! { fn parameter_as_exponent(a: f64) -> [x] { x^a = 1 } }
solver! { fn parameter_as_index(a: [f64; 2], i: f64) -> [x] { x = a[i] } }
solver! { fn past_the_end(a: [f64; 2]) -> [x] { x = a[2] } }
solver! { fn shapes(a: [f64; 3]) -> [x, y] { [x, y] = a } }
solver! { fn vector_condition(a: [f64; 2]) -> [x, y] { [x, y] = a, [x, y] != 0 } }
solver! { fn function(a: f64) -> [x] { x = sin(a) } }
solver! { fn rust_value(a: f64) -> [x] { x = {LENGTH}*a } }
solver! { fn pattern(a: [f64; 2]) -> [x] { let [b, c] = a; x = b } }
solver! { fn reported_once(a: f64) -> [x] { let b = c; x = b, x^2 = b } }

fn main() {}
