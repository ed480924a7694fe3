//! The pose of a camera from known points, of which a third are matched wrongly.
//!
//! RANSAC solves for many samples of three matches, and keeps the pose that most of the others agree with.

use std::array::from_fn;

use gb_dsl::prelude::*;

type Vector = [f64; 3];

solver! {
    /// How far along each ray its point lies, so that the three are as far apart as in the world.
    fn depths(rays: [[f64; 3]; 3], world: [[f64; 3]; 3]) -> [a, b, c] {
        let seen = [a*rays[0] - b*rays[1], b*rays[1] - c*rays[2], c*rays[2] - a*rays[0]];
        let known = [world[0] - world[1], world[1] - world[2], world[2] - world[0]];
        dot(seen[0], seen[0]) = dot(known[0], known[0]),
        dot(seen[1], seen[1]) = dot(known[1], known[1]),
        dot(seen[2], seen[2]) = dot(known[2], known[2]),
    }
}

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|k| a[k] * b[k]).sum()
}

fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
}

fn minus(a: Vector, b: Vector) -> Vector {
    from_fn(|k| a[k] - b[k])
}

fn unit(a: Vector) -> Vector {
    a.map(|entry| entry / dot(a, a).sqrt())
}

/// The rigid motion that takes one triangle to a congruent one.
fn motion(from: [Vector; 3], to: [Vector; 3]) -> impl Fn(Vector) -> Vector {
    let axes = |[a, b, c]: [Vector; 3]| {
        let (side, normal) = (unit(minus(b, a)), unit(cross(minus(b, a), minus(c, a))));
        [side, cross(normal, side), normal]
    };
    let (old, new) = (axes(from), axes(to));
    move |point| {
        let local = old.map(|axis| dot(axis, minus(point, from[0])));
        from_fn(|k| to[0][k] + dot(local, new.map(|axis| axis[k])))
    }
}

fn main() {
    let mut state = 1_u32;
    let mut random = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(state) / 2f64.powi(32)
    };

    // The camera is at (1, 2, -6), turned about its own axis. Rays are off by a thousandth of a radian.
    let (camera, (sine, cosine)) = ([1.0, 2.0, -6.0], 0.3_f64.sin_cos());
    let matches: [(Vector, Vector); 90] = from_fn(|index| {
        let [point, stranger]: [Vector; 2] = from_fn(|_| from_fn(|_| 4.0 * random() - 2.0));
        let [x, y, z] = unit(minus(if index % 3 == 0 { stranger } else { point }, camera));
        (point, unit([cosine * x - sine * y, sine * x + cosine * y, z].map(|entry| entry + 1e-3 * (random() - 0.5))))
    });

    let (mut most, mut place) = (0, [0.0; 3]);
    for _ in 0..200 {
        let sample: [_; 3] = from_fn(|_| matches[(random() * matches.len() as f64) as usize]);
        let (world, rays) = (sample.map(|(point, _)| point), sample.map(|(_, ray)| ray));
        for depths in depths(rays, world).into_iter().filter(|depths| depths.iter().all(|&depth| depth > 0.0)) {
            let seen = from_fn(|i| rays[i].map(|entry| entry * depths[i]));
            let to_camera = motion(world, seen);
            let agreeing =
                matches.iter().filter(|&&(point, ray)| dot(unit(to_camera(point)), ray) > 2e-3_f64.cos()).count();
            if agreeing > most {
                (most, place) = (agreeing, motion(seen, world)([0.0; 3]));
            }
        }
    }
    println!("{most} of {} matches put the camera at {place:.2?}", matches.len());
    assert!(most >= 60 && minus(place, camera).iter().all(|error| error.abs() < 0.05));
}
