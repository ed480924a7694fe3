//! The joint angles that put the hand of a two-link arm at a target.

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(ideal, poly)]
fn main() -> Result<(), Error> {
    // The links have lengths 2 and 1. Joint k has cosine ck and sine sk.
    let hand_x = poly!(2*c1 + c1*c2 - s1*s2);
    let hand_y = poly!(2*s1 + s1*c2 + c1*s2);
    for (x, y) in [(2, 1), (3, 0), (4, 0)] {
        let poses = ideal!({hand_x} = {x}, {hand_y} = {y}, c1^2 + s1^2 = 1, c2^2 + s2^2 = 1).solve_real()?;
        println!("({x}, {y}): {} poses", poses.points()?.len());
        for pose in poses.points()? {
            let angle = |sine, cosine| pose[sine].to_complex64().re.atan2(pose[cosine].to_complex64().re).to_degrees();
            println!("  shoulder {:.2}°, elbow {:.2}°", angle("s1", "c1"), angle("s2", "c2"));
        }
    }
    Ok(())
}
