//! A position from ranges to four satellites. The receiver's clock is off, which adds one unknown length to each.

use gb_dsl::prelude::*;

solver! {
    /// The position and the clock's error, in the unit of the ranges.
    fn position(satellites: [[f64; 3]; 4], ranges: [f64; 4]) -> [x, y, z, bias] {
        let p = [x, y, z];
        dot(p - satellites[0], p - satellites[0]) = (ranges[0] - bias)^2,
        dot(p - satellites[1], p - satellites[1]) = (ranges[1] - bias)^2,
        dot(p - satellites[2], p - satellites[2]) = (ranges[2] - bias)^2,
        dot(p - satellites[3], p - satellites[3]) = (ranges[3] - bias)^2,
    }
}

fn main() {
    let satellites =
        [[15.6e6, 7.5e6, 20.1e6], [18.8e6, -9.8e6, 16.0e6], [24.6e6, 4.6e6, 8.9e6], [6.2e6, 1.6e6, 25.8e6]];
    let (receiver, clock) = ([4_201_000.0, 168_000.0, 4_780_000.0], 1234.5);
    let distance = |to: [f64; 3]| (0..3).map(|k| (to[k] - receiver[k]).powi(2)).sum::<f64>().sqrt();
    let ranges = satellites.map(|satellite| distance(satellite) + clock);

    // Squaring has let in a solution whose distances are negative.
    for [x, y, z, bias] in position(satellites, ranges).into_iter().filter(|solution| solution[3] < ranges[0]) {
        println!("at ({x:.2}, {y:.2}, {z:.2}) m, with the clock off by {bias:.2} m");
        assert!(distance([x, y, z]) < 1e-2);
    }
}
