//! Problems from robotics and vision, each with a way to plant a solution.

use std::array::from_fn;

use gb_dsl::solver;

solver! {
    /// The joints of a two-link arm.
    pub fn arm(l1: f64, l2: f64, x: f64, y: f64) -> [c1, s1, c2, s2] {
        [[c1, -s1], [s1, c1]]*[l1 + l2*c2, l2*s2] = [x, y],
        c1^2 + s1^2 = 1,
        c2^2 + s2^2 = 1,
    }

    /// The depths of three points, from their unit bearings and their squared distances.
    pub fn three_point(u: [[f64; 3]; 3], d: [f64; 3]) -> [a, b, c] {
        b^2 + c^2 - 2*b*c*dot(u[1], u[2]) = d[0],
        c^2 + a^2 - 2*c*a*dot(u[2], u[0]) = d[1],
        a^2 + b^2 - 2*a*b*dot(u[0], u[1]) = d[2],
    }

    /// The essential matrices in a pencil of four.
    pub fn five_point(n: [[[f64; 3]; 3]; 4]) -> [x, y, z] {
        let e = x*n[0] + y*n[1] + z*n[2] + n[3];
        let gram = e*transpose(e);
        det(e) = 0,
        2*gram*e = trace(gram)*e,
    }

    /// The fundamental matrices in a pencil of three, for two cameras of focal length `1/sqrt(w)`.
    pub fn shared_focal(n: [[[f64; 3]; 3]; 3]) -> [x, y, w] {
        let f = x*n[0] + y*n[1] + n[2];
        let conic = [[1, 0, 0], [0, 1, 0], [0, 0, w]];
        let gram = f*conic*transpose(f)*conic;
        det(f) = 0,
        2*gram*f = trace(gram)*f,
    }

    /// The rotation between two rigs of cameras, by Cayley's parameters. Each line `a[i]` meets `b[i]`, and is
    /// a direction and a moment. A translation exists if the six rows have rank 3.

    pub fn six_point(a: [[[f64; 3]; 2]; 6], b: [[[f64; 3]; 2]; 6]) -> [x, y, z] {
        let skew = [[0, -z, y], [z, 0, -x], [-y, x, 0]];
        let norm = 1 + x^2 + y^2 + z^2;
        let r = norm*skew^0 + 2*skew + 2*skew^2;
        let n = cross(r*a[0][0], b[0][0]);
        let r0 = [n[0], n[1], n[2], dot(b[0][0], r*a[0][1]) + dot(b[0][1], r*a[0][0])];
        let n = cross(r*a[1][0], b[1][0]);
        let r1 = [n[0], n[1], n[2], dot(b[1][0], r*a[1][1]) + dot(b[1][1], r*a[1][0])];
        let n = cross(r*a[2][0], b[2][0]);
        let r2 = [n[0], n[1], n[2], dot(b[2][0], r*a[2][1]) + dot(b[2][1], r*a[2][0])];
        let n = cross(r*a[3][0], b[3][0]);
        let r3 = [n[0], n[1], n[2], dot(b[3][0], r*a[3][1]) + dot(b[3][1], r*a[3][0])];
        let n = cross(r*a[4][0], b[4][0]);
        let r4 = [n[0], n[1], n[2], dot(b[4][0], r*a[4][1]) + dot(b[4][1], r*a[4][0])];
        let n = cross(r*a[5][0], b[5][0]);
        let r5 = [n[0], n[1], n[2], dot(b[5][0], r*a[5][1]) + dot(b[5][1], r*a[5][0])];
        det([r0, r1, r2, r3]) = 0, det([r0, r1, r2, r4]) = 0, det([r0, r1, r2, r5]) = 0,
        det([r0, r1, r3, r4]) = 0, det([r0, r1, r3, r5]) = 0, det([r0, r1, r4, r5]) = 0,
        det([r0, r2, r3, r4]) = 0, det([r0, r2, r3, r5]) = 0, det([r0, r2, r4, r5]) = 0,
        det([r0, r3, r4, r5]) = 0, det([r1, r2, r3, r4]) = 0, det([r1, r2, r3, r5]) = 0,
        det([r1, r2, r4, r5]) = 0, det([r1, r3, r4, r5]) = 0, det([r2, r3, r4, r5]) = 0,
        norm != 0,
    }
}

type Vector = [f64; 3];
type Matrix = [Vector; 3];
type Lines = [[Vector; 2]; 6];

/// Gives numbers between -1 and 1.
pub type Random<'a> = &'a mut dyn FnMut() -> f64;

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|k| a[k] * b[k]).sum()
}

fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
}

fn difference(a: Vector, b: Vector) -> Vector {
    from_fn(|k| a[k] - b[k])
}

fn unit(a: Vector) -> Vector {
    a.map(|entry| entry / dot(a, a).sqrt())
}

fn vector(random: Random) -> Vector {
    from_fn(|_| random())
}

/// The rotation with Cayley's parameters `q`, applied to `v`.
fn rotated(q: Vector, v: Vector) -> Vector {
    let (once, twice) = (cross(q, v), cross(q, cross(q, v)));
    from_fn(|k| v[k] + 2.0 * (once[k] + twice[k]) / (1.0 + dot(q, q)))
}

fn essential(random: Random) -> Matrix {
    let (q, t) = (vector(random), vector(random));
    from_fn(|i| cross(t, rotated(q, from_fn(|k| f64::from(i == k)))))
}

/// Random matrices, of which the last is such that their sum with these weights is `member`.
fn pencil<const N: usize>(member: Matrix, weights: &[f64], random: Random) -> [Matrix; N] {
    let mut pencil: [Matrix; N] = from_fn(|_| from_fn(|_| vector(random)));
    pencil[N - 1] =
        from_fn(|i| from_fn(|j| (0..N - 1).fold(member[i][j], |rest, k| rest - weights[k] * pencil[k][i][j])));
    pencil
}

pub fn plant_arm(random: Random) -> ([f64; 4], [f64; 4]) {
    let (l1, l2, shoulder, elbow) = (2.0 + random(), 2.0 + random(), 3.0 * random(), 3.0 * random());
    let reach = |part: fn(f64) -> f64| l1 * part(shoulder) + l2 * part(shoulder + elbow);
    ([l1, l2, reach(f64::cos), reach(f64::sin)], [shoulder.cos(), shoulder.sin(), elbow.cos(), elbow.sin()])
}

pub fn plant_three_point(random: Random) -> ((Matrix, Vector), Vector) {
    let points: Matrix = from_fn(|_| [2.0 * random(), 2.0 * random(), 4.0 + 2.0 * random()]);
    let sides: Matrix = from_fn(|i| difference(points[(i + 1) % 3], points[(i + 2) % 3]));
    ((points.map(unit), sides.map(|side| dot(side, side))), points.map(|point| dot(point, point).sqrt()))
}

pub fn plant_five_point(random: Random) -> ([Matrix; 4], Vector) {
    let weights = vector(random);
    (pencil(essential(random), &weights, random), weights)
}

pub fn plant_shared_focal(random: Random) -> ([Matrix; 3], Vector) {
    let (e, focal) = (essential(random), 1.2 + 0.6 * random());
    let (calibration, solution) = ([focal, focal, 1.0], [random(), random(), focal.powi(-2)]);
    (pencil(from_fn(|i| from_fn(|j| e[i][j] / (calibration[i] * calibration[j]))), &solution, random), solution)
}

pub fn plant_six_point(random: Random) -> ((Lines, Lines), Vector) {
    let (q, t) = (vector(random), vector(random));
    let points: [Vector; 6] = from_fn(|_| vector(random).map(|entry| 3.0 * entry));
    let mut line_through = |point: Vector| {
        let direction = unit(difference(point, vector(random)));
        [direction, cross(point, direction)]
    };
    let first = points.map(&mut line_through);
    ((first, points.map(|point| line_through(difference(rotated(q, point), t)))), q)
}
