//! The medians of a triangle meet in one point. That this compiles is the proof.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(prove)]
fn main() {
    // The vertices are A = (0, 0), B = (b, 0) and C = (u, v), and P = (x, y).
    prove!(
        b*v != 0,                        // the triangle is not flat
        y*(b + u) = x*v,                 // P is on the median from A
        y*(u - 2*b) = (x - b)*v          // and on the one from B,
        =>
        (y - v)*(b - 2*u) = -2*v*(x - u), // so it is on the one from C,
        3*x = b + u,                     // at the mean of the vertices.
        3*y = v,
    );
    println!("The compiler has proved that the medians of a triangle meet at its centroid.");
}
