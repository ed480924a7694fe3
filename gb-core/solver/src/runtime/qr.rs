//! The eigenvalues of a Hessenberg matrix, by the QR algorithm with double shifts (Francis, 1961).

use super::number::{Complex, square_root};

/// Complex ones come in exact conjugate pairs. `None` if the iteration does not converge.
pub fn eigenvalues<const D: usize>(a: &mut [[f64; D]; D]) -> Option<[Complex; D]> {
    /// Two or three are usual.
    const MOST_STEPS_EACH: usize = 60;
    let (mut values, mut end, mut steps) = ([Complex::default(); D], D, 0);
    while end > 0 {
        let last = end - 1;
        let is_split =
            |&k: &usize| a[k][k - 1].abs() <= f64::EPSILON * (a[k][k].abs() + a[k - 1][k - 1].abs() + f64::EPSILON);
        let first = (1..end).rev().find(is_split).unwrap_or(0);
        if first > 0 {
            a[first][first - 1] = 0.0;
        }
        if first == last {
            values[last].re = a[last][last];
            (end, steps) = (first, 0);
            continue;
        }
        let corner = [a[last - 1][last - 1], a[last - 1][last], a[last][last - 1], a[last][last]];
        if first + 1 == last {
            [values[first], values[last]] = of_two_by_two(corner);
            (end, steps) = (first, 0);
            continue;
        }
        steps += 1;
        if steps > MOST_STEPS_EACH {
            return None;
        } else if steps % 10 == 0 {
            // Now and then other shifts break a cycle, as of a permutation.
            let size = corner[2].abs() + a[last - 1][last - 2].abs();
            let centre = corner[3] + 0.75 * size;
            double_step(a, first, last, 2.0 * centre, centre * centre + 0.4375 * size * size);
        } else {
            double_step(a, first, last, corner[0] + corner[3], corner[0] * corner[3] - corner[1] * corner[2]);
        }
    }
    Some(values)
}

#[inline]
fn of_two_by_two([a, b, c, d]: [f64; 4]) -> [Complex; 2] {
    let half = (a - d) / 2.0;
    let discriminant = half * half + b * c;
    let root = square_root(discriminant.abs());
    if discriminant < 0.0 {
        return [root, -root].map(|im| Complex { re: d + half, im });
    }
    // The larger offset from `d` has no cancellation, and gives the smaller.
    let larger = half + root.copysign(half);
    [d + larger, if larger == 0.0 { d } else { d - b * c / larger }].map(|re| Complex { re, im: 0.0 })
}

/// Two QR steps on the block from `first` to `last`, whose shifts have this sum and product. The first
/// reflection makes a bulge below the subdiagonal, and the others chase it out.
fn double_step<const D: usize>(a: &mut [[f64; D]; D], first: usize, last: usize, sum: f64, product: f64) {
    let (corner, below) = (a[first][first], a[first + 1][first]);
    let mut column = [
        corner * (corner - sum) + product + a[first][first + 1] * below,
        below * (corner + a[first + 1][first + 1] - sum),
        below * a[first + 2][first + 1],
    ];
    for k in first..last {
        // The last reflection has two rows. Its third is then a stand-in, which is multiplied by zero.
        let third = if k + 1 < last { k + 2 } else { k + 1 };
        if k > first {
            column = [a[k][k - 1], a[k + 1][k - 1], if k + 1 < last { a[third][k - 1] } else { 0.0 }];
        }
        let [x, y, z] = column;
        let length = square_root(x * x + y * y + z * z).copysign(x);
        if length == 0.0 {
            continue;
        } else if k > first {
            (a[k][k - 1], a[k + 1][k - 1], a[third][k - 1]) = (-length, 0.0, 0.0);
        }
        // The reflection is `1 - weight * v * transpose(v)`, where `v` is `[1, second, rest]`.
        let (weight, second, rest) = ((x + length) / length, y / (x + length), z / (x + length));
        for j in k..last + 1 {
            let part = weight * (a[k][j] + second * a[k + 1][j] + rest * a[third][j]);
            a[k][j] -= part;
            a[k + 1][j] -= part * second;
            a[third][j] -= part * rest;
        }
        for row in &mut a[first..last.min(k + 3) + 1] {
            let part = weight * (row[k] + second * row[k + 1] + rest * row[third]);
            row[k] -= part;
            row[k + 1] -= part * second;
            row[third] -= part * rest;
        }
    }
}
