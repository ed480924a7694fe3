//! Times library calls in process, on one thread, beside SymPy and python-flint if `python3` has them.

#[path = "support/families.rs"]
mod families;
mod support;

use std::hint::black_box;
use std::process::Command;

use families::{family, x};
use gb_dsl::prelude::*;
use gb_dsl::{Bn254, Goldilocks};
use support::{best_of, is_selected, print_header, print_row, time};

/// The best time of a Python statement, after `setup`.
fn python(setup: &str, statement: &str, runs: usize) -> Option<f64> {
    let script =
        format!("{setup}\nimport timeit\nprint(min(timeit.repeat(lambda: {statement}, number=1, repeat={runs})))");
    let output = Command::new("python3").args(["-c", &script]).output().ok()?;
    String::from_utf8(output.stdout).ok()?.trim().parse().ok()
}

fn row(name: &str, times: impl FnOnce() -> [Option<f64>; 2]) {
    if is_selected(name) {
        print_row(name, &times());
    }
}

fn squared_differences(n: usize) -> Polynomial {
    (1..=n).flat_map(|j| (1..j).map(move |i| (x(i) - x(j)).pow(2))).product()
}

#[rustfmt::skip::macros(poly, ideal)]
fn algebra() {
    const FLINT: &str = "import flint; x, y, z, t, u = flint.fmpq_mpoly_ctx.get(tuple('xyztu'), 'lex').gens()";
    row("two curves in lex; SymPy", || {
        let curves = ideal!(Lex; y^2 - x^3 + x, y^3 - x^2);
        let setup = "import sympy; from sympy.polys.groebnertools import groebner; R, x, y = sympy.ring('x,y', sympy.QQ); F = [y**2 - x**3 + x, y**3 - x**2]";
        [
            Some(best_of(1000, || curves.groebner_basis().map(|basis| basis.polynomials().len()))),
            python(setup, "groebner(F, R)", 300),
        ]
    });
    row("dense product; FLINT", || {
        let f = poly!(Lex; 1 + x + y + z + t).pow(20);
        let g = &f + poly!(1);
        [Some(best_of(3, || &f * &g)), python(&format!("{FLINT}; f = (1 + x + y + z + t)**20; g = f + 1"), "f * g", 3)]
    });
    row("sparse product; FLINT", || {
        let (f, g) =
            (poly!(Lex; 1 + x + y + 2*z^2 + 3*t^3 + 5*u^5).pow(12), poly!(1 + u + t + 2*z^2 + 3*y^3 + 5*x^5).pow(12));
        let setup = format!(
            "{FLINT}; f = (1 + x + y + 2*z**2 + 3*t**3 + 5*u**5)**12; g = (1 + u + t + 2*z**2 + 3*y**3 + 5*x**5)**12"
        );
        [Some(best_of(3, || &f * &g)), python(&setup, "f * g", 3)]
    });
    row("fan of 360 bases; gfan", || {
        let ideal = ideal!(x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1);
        let gfan = format!("echo 'Q[x,y,z]{{{ideal:#}}}' | tr -d ' ' | gfan_bases");
        [
            Some(best_of(3, || ideal.clone().with_options(Options::new().threads(1)).groebner_fan())),
            time(Command::new("sh").args(["-c", &gfan])),
        ]
    });
}

fn basis_over<F: Field>(ideal: &Ideal, field: &F) -> Option<f64> {
    let ideal = ideal.to_field(field).ok()?;
    Some(best_of(5, || ideal.clone().with_options(Options::new().threads(1)).groebner_basis()))
}

fn wide_primes() {
    for (name, n) in [("katsura", 10), ("cyclic", 7)] {
        let ideal = family(name, n);
        let beside_narrow = |field: &str, wide: &dyn Fn() -> Option<f64>| {
            row(&format!("{name} {n} modulo {field}; gb at 31 bits"), || {
                [wide(), basis_over(&ideal, &Gf::<2_147_483_647>)]
            });
        };
        beside_narrow("2^62 - 57", &|| basis_over(&ideal, &Gf::<4_611_686_018_427_387_847>));
        beside_narrow("Goldilocks", &|| basis_over(&ideal, &Goldilocks));
        beside_narrow("BN254", &|| basis_over(&ideal, &Bn254));
    }
}

fn rewriting() {
    row("symmetrize the discriminant in 5; SymPy", || {
        let f = squared_differences(5);
        let setup = "import sympy, math; R, *x = sympy.ring('x1:6', sympy.QQ); f = math.prod((a - b)**2 for i, a in enumerate(x) for b in x[:i])";
        [Some(best_of(3, || symmetrize(&f))), python(setup, "f.symmetrize()", 3)]
    });
    let alone = |name: &str, f: &dyn Fn() -> Polynomial| {
        row(name, || {
            let f = f();
            [Some(best_of(3, || symmetrize(&f))), None]
        });
    };
    alone("symmetrize the discriminant in 6", &|| squared_differences(6));
    alone("symmetrize 12th powers in 8", &|| (1..=8).map(|i| x(i).pow(12)).sum());
    alone("symmetrize 20th powers in 10", &|| (1..=10).map(|i| x(i).pow(20)).sum());
    row("expand and symmetrize the discriminant in 7", || {
        [Some(best_of(1, || symmetrize(&squared_differences(7)))), None]
    });
}

#[rustfmt::skip::macros(poly_fn)]
fn functions() {
    fn over_a_grid(f: impl Fn(f64, f64) -> f64, points: &[(f64, f64)], values: &mut [f64]) -> f64 {
        let start = std::time::Instant::now();
        values.iter_mut().zip(black_box(points)).for_each(|(value, &(x, y))| *value = f(x, y));
        black_box(values);
        start.elapsed().as_secs_f64()
    }
    row("poly_fn! at 1,000 points; Horner by hand", || {
        let generated = poly_fn!(|x: f64, y: f64| (x + y)^3 - x/2);
        let by_hand = |x: f64, y: f64| ((x + 3.0 * y) * x + (3.0 * (y * y) - 0.5)) * x + y * y * y;
        let points: Vec<_> = (0..1000).map(|i| (f64::from(i), 0.5)).collect();
        let (mut values, mut best) = (vec![0.0; 1000], [f64::INFINITY; 2]);
        // They take turns, so that a busy machine slows both alike.
        for _ in 0..100_000 {
            best[0] = best[0].min(over_a_grid(generated, &points, &mut values));
            best[1] = best[1].min(over_a_grid(by_hand, &points, &mut values));
        }
        best.map(Some)
    });
}

fn main() {
    print_header(&["work; peer", "gb", "peer"]);
    algebra();
    wide_primes();
    rewriting();
    functions();
}
