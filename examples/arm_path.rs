//! A two-link arm draws a circle. At each step it takes the pose nearest to its last.

use gb_dsl::prelude::*;

solver! {
    /// The cosines and sines of the joints that put the hand at `(x, y)`.
    fn arm(l1: f64, l2: f64, x: f64, y: f64) -> [c1, s1, c2, s2] {
        l1*c1 + l2*(c1*c2 - s1*s2) = x,
        l1*s1 + l2*(s1*c2 + c1*s2) = y,
        c1^2 + s1^2 = 1,
        c2^2 + s2^2 = 1,
    }
}

fn main() {
    let mut pose = [1.0, 0.0, 0.0, 1.0];
    for step in 0..12 {
        let (sine, cosine) = (f64::from(step) * std::f64::consts::TAU / 12.0).sin_cos();
        let (x, y) = (2.3 + 0.8 * cosine, 0.8 * sine);
        let distance = |other: &[f64; 4]| (0..4).map(|k| (other[k] - pose[k]).powi(2)).sum::<f64>();
        match arm(2.0, 1.0, x, y).into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(next @ [c1, s1, c2, s2]) => {
                let (shoulder, elbow) = (s1.atan2(c1).to_degrees(), s2.atan2(c2).to_degrees());
                println!("({x:.2}, {y:+.2}): shoulder {shoulder:+6.1}°, elbow {elbow:+6.1}°");
                pose = next;
            }
            None => println!("({x:.2}, {y:+.2}): out of reach"),
        }
    }
}
