//! How often generated solvers find a planted solution, and how long they take beside the exact solver.

#[allow(dead_code, reason = "each benchmark uses a part")]
#[path = "../support/mod.rs"]
mod support;

#[rustfmt::skip::macros(solver)]
mod problems;

use std::hint::black_box;

use gb_dsl::Solutions;
use gb_dsl::solvers::Roots;
use problems::*;
use support::{best_of, is_selected};

fn main() {
    println!("| problem | found | said to be complete | one call | `exact` |\n|---|---|---|---|---|");
    row("arm", 20_000, plant_arm, |&[a, b, x, y]| arm(a, b, x, y), Some(|&[a, b, x, y]| arm::exact(a, b, x, y)));
    row(
        "three_point",
        20_000,
        plant_three_point,
        |&(u, d)| three_point(u, d),
        Some(|&(u, d)| three_point::exact(u, d)),
    );
    row("five_point", 20_000, plant_five_point, |&n| five_point(n), Some(|&n| five_point::exact(n)));
    row("shared_focal", 20_000, plant_shared_focal, |&n| shared_focal(n), Some(|&n| shared_focal::exact(n)));
    row("six_point", 500, plant_six_point, |&(a, b)| six_point(a, b), None);
}

type Exact<Data> = fn(&Data) -> gb_dsl::Result<Solutions>;

fn row<Data, const N: usize, const D: usize>(
    name: &str,
    trials: usize,
    plant: fn(Random) -> (Data, [f64; N]),
    solve: impl Fn(&Data) -> Roots<f64, N, D>,
    exact: Option<Exact<Data>>,
) {
    if !is_selected(name) {
        return;
    }
    let mut generator = fastrand::Rng::with_seed(1);
    let cases: Vec<_> = (0..trials).map(|_| plant(&mut || 2.0 * generator.f64() - 1.0)).collect();
    let (mut found, mut complete) = (0, 0);
    for (data, planted) in &cases {
        let roots = solve(data);
        let is_planted =
            |point: &[f64; N]| (0..N).all(|j| (point[j] - planted[j]).abs() < 1e-6 * (1.0 + planted[j].abs()));
        found += usize::from(roots.iter().any(is_planted));
        complete += usize::from(roots.is_complete());
    }
    let percent = |count: usize| 100.0 * count as f64 / trials as f64;
    let call = best_of(3, || cases.iter().for_each(|(data, _)| _ = black_box(solve(black_box(data))))) / trials as f64;
    let exact = exact.map(|exact| cases[..10].iter().map(|(data, _)| best_of(1, || exact(data))).sum::<f64>() / 10.0);
    let exact = exact.map_or("–".to_owned(), |seconds| format!("{:.2} ms", seconds * 1e3));
    println!("| {name} | {:.2}% | {:.2}% | {:.2} µs | {exact} |", percent(found), percent(complete), call * 1e6);
}
