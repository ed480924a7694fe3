//! Generated solvers, against the exact solver.

use gb_dsl::prelude::*;
use gb_dsl::solvers::{BACKWARD_ERROR, Roots};
use gb_dsl::{Solutions, solvers};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

solver! {
    fn arm(l1: f64, l2: f64, x: f64, y: f64) -> [c1, s1, c2, s2] {
        l1*c1 + l2*(c1*c2 - s1*s2) = x,
        l1*s1 + l2*(s1*c2 + c1*s2) = y,
        c1^2 + s1^2 = 1,
        c2^2 + s2^2 = 1,
    }

    fn conics(p: [f64; 5]) -> [x, y] {
        x^2 + p[0]*y^2 = p[1],
        x*y + p[2]*x + p[3]*y = p[4],
    }

    // No one unknown tells the solutions apart.
    fn grid(a: f64, b: f64) -> [x, y] { x^2 = a, y^2 = b }

    fn quartic(c: [f64; 5]) -> [x] { dot(c, [1, x, x^2, x^3, x^4]) = 0 }

    fn always_double(a: f64, b: f64) -> [x, y] { (x - a)^2 = 0, y^2 = b + x }

    fn off_a_line(a: f64, b: f64) -> [x, y] { x*(x - y - a) = 0, (x + 1)*x*(y^2 - b) = 0, x*(x + 1) != 0 }

    // The condition excludes a solution only at special parameters.
    fn rarely_excluded(a: f64, b: f64) -> [x, y] { x^2 + y^2 = a, x + y = b, x != y }

    fn eigenpairs(m: [[f64; 2]; 2]) -> [value, x, y] { m*[x, y] = value*[x, y], x + 2*y = 1 }

    fn depths(cosines: [f64; 3], d: [f64; 3]) -> [a, b, c] {
        b^2 + c^2 - b*c*cosines[0]/2 = d[0],
        c^2 + a^2 - c*a*cosines[1]/2 = d[1],
        a^2 + b^2 - a*b*cosines[2]/2 = d[2],
    }

    fn overdetermined(a: f64, b: f64) -> [x, y] { x^2 = a*y, x*y = a*b, y^2 = b*x }

    fn ellipse(a: f64, b: f64, ab: f64) -> [x, y] { x^2/a^2 + y^2/b^2 = 1; y = ab*x }

    fn root_of_two() -> [x] { x^2 = 2 }

    // Its coefficients take too many steps to be compiled one by one.
    fn characteristic(m: [[f64; 8]; 8]) -> [x] { det(m - x*m^0) = 0 }
}

fn is_near(a: &[f64], b: &[f64], tolerance: f64) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= tolerance * (1.0 + b.abs()))
}

/// Checks what is promised of any result, and tells whether it has every solution.
#[track_caller]
fn agrees<const N: usize, const D: usize>(roots: Roots<f64, N, D>, exact: &Solutions, data: &[f64]) -> bool {
    let Ok(points) = exact.points() else {
        assert!(!roots.is_complete(), "{data:?} has a curve of solutions");
        return true;
    };
    let mut matched = vec![false; points.len()];
    for root in &roots {
        // Rounding moves a root of multiplicity m by about the m-th root of its size.
        let tolerance = |index: usize| 10.0 * 1e-12f64.powf(1.0 / points[index].multiplicity() as f64).max(1e-9);
        let index = (0..points.len()).find(|&i| is_near(root, &points[i].to_f64().unwrap(), tolerance(i)));
        let index = index.unwrap_or_else(|| panic!("{root:?} is no solution at {data:?}"));
        assert!(!std::mem::replace(&mut matched[index], true), "{root:?} comes twice at {data:?}");
    }
    assert!(!roots.is_complete() || !matched.contains(&false), "{roots:?} is not complete at {data:?}");
    !matched.contains(&false)
}

/// Compares at parameters from -2 to 2, of which many are degenerate.
#[track_caller]
fn compare<const P: usize, const N: usize, const D: usize>(
    solve: fn([f64; P]) -> Roots<f64, N, D>,
    exact: fn([f64; P]) -> gb_dsl::Result<Solutions>,
) {
    let (mut random, mut missed) = (TestRng::deterministic_rng(RngAlgorithm::ChaCha), Vec::new());
    let trials = 4 * 5usize.pow(P as u32).min(100);
    for _ in 0..trials {
        let data = [(); P].map(|()| f64::from(random.next_u32() % 5) - 2.0);
        if !agrees(solve(data), &exact(data).unwrap(), &data) {
            missed.push(data);
        }
    }
    assert!(missed.is_empty(), "solutions are missing at {missed:?}");
}

macro_rules! grids {
    ($($test:ident: $solver:ident($data:pat => $($argument:expr),*);)*) => {$(
        #[test]
        fn $test() {
            compare(|$data| $solver($($argument),*), |$data| $solver::exact($($argument),*));
        }
    )*};
}

grids! {
    an_arm_on_a_grid: arm([a, b, x, y] => a, b, x, y);
    conics_on_a_grid: conics(p => p);
    shared_coordinates_on_a_grid: grid([a, b] => a, b);
    a_quartic_on_a_grid: quartic(c => c);
    double_roots_on_a_grid: always_double([a, b] => a, b);
    an_excluded_line_on_a_grid: off_a_line([a, b] => a, b);
    an_excluded_point_on_a_grid: rarely_excluded([a, b] => a, b);
    eigenpairs_on_a_grid: eigenpairs([a, b, c, d] => [[a, b], [c, d]]);
    depths_on_a_grid: depths([a, b, c, d, e, f] => [a, b, c], [d, e, f]);
    surplus_equations_on_a_grid: overdetermined([a, b] => a, b);
}

#[test]
fn units_do_not_matter() {
    let expected = arm(2.0, 1.0, 2.0, 1.0);
    for unit in (-14..=7).map(|exponent| 10f64.powi(exponent)) {
        let poses = arm(2.0 * unit, unit, 2.0 * unit, unit);
        assert!(poses.is_complete() && poses.len() == 2, "{unit}: {poses:?}");
        assert!(poses.iter().all(|pose| expected.iter().any(|other| is_near(pose, other, 1e-9))));

        let points = ellipse(5.0 * unit, 5.0 * unit, 0.75);
        assert!(
            points.len() == 2
                && points.iter().all(|&[x, y]| is_near(&[x.abs() / unit, y.abs() / unit], &[4.0, 3.0], 1e-9))
        );
        let corners = grid(unit * unit, 4e14);
        assert!(
            corners.len() == 4 && corners.iter().all(|&[x, y]| is_near(&[x.abs() / unit, y.abs()], &[1.0, 2e7], 1e-9))
        );
    }
}

#[test]
fn every_point_has_a_small_backward_error_whatever_the_data() {
    let extremes = [0.0, -0.0, 1.0, -3.0, 1e-30, -1e30, 1e-170, 1e170, 5e-324, f64::MAX, f64::NAN, f64::NEG_INFINITY];
    let (mut random, mut points) = (TestRng::deterministic_rng(RngAlgorithm::ChaCha), 0);
    for trial in 0..3000 {
        let choices = if trial % 2 == 0 { 6 } else { extremes.len() };
        let p = [(); 5].map(|()| extremes[random.next_u32() as usize % choices]);
        let roots = conics(p);
        assert!(p.iter().all(|x| x.is_finite()) || (roots.is_empty() && !roots.is_complete()));
        for [x, y] in roots {
            let [x, y] = [x, y].map(|x| gb_dsl::float::exact(x).unwrap());
            let p = p.map(|x| gb_dsl::float::exact(x).unwrap());
            for terms in [vec![&x * &x, &p[0] * &y * &y, -&p[1]], vec![&x * &y, &p[2] * &x, &p[3] * &y, -&p[4]]] {
                let size = |term: BigRational| term.clone().max(-term);
                let bound = terms.iter().cloned().map(size).sum::<BigRational>()
                    * gb_dsl::float::exact(BACKWARD_ERROR).unwrap();
                assert!(size(terms.into_iter().sum()) <= bound, "trial {trial}: {roots:?}");
            }
            points += 1;
        }
    }
    assert!(points > 1000, "only {points} were checked");
}

#[test]
fn complex_solutions_are_counted_and_listed() {
    assert_eq!(
        (arm::COUNT, conics::COUNT, always_double::COUNT, off_a_line::COUNT, overdetermined::COUNT),
        (2, 4, 2, 2, 3)
    );
    let roots = quartic::complex([4.0, 0.0, 0.0, 0.0, 1.0]);
    assert!(roots.is_complete() && roots.len() == 4 && quartic([4.0, 0.0, 0.0, 0.0, 1.0]).is_empty());
    assert!(roots.iter().all(|[z]| is_near(&[z.re.abs(), z.im.abs()], &[1.0, 1.0], 1e-12)));
}

#[test]
fn dividing_by_a_zero_parameter_gives_nothing() {
    let points = ellipse(0.0, 1.0, 1.0);
    assert!(points.is_empty() && !points.is_complete());
    assert_eq!(ellipse::exact(0.0, 1.0, 1.0).unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert_eq!(ellipse::ideal(2.0, 1.0, 0.5).unwrap().to_string(), "[1/4*x^2 + y^2 - 1, -1/2*x + y]");
    assert!(ellipse::ideal(f64::NAN, 1.0, 0.5).is_err());
}

#[test]
fn a_solver_needs_no_parameters() {
    assert!(root_of_two().len() == 2 && root_of_two().iter().all(|[x]| is_near(&[x.abs()], &[2f64.sqrt()], 1e-12)));
}

#[test]
fn a_long_program_is_interpreted_to_the_same_result() {
    let m: [[f64; 8]; 8] =
        std::array::from_fn(|i| std::array::from_fn(|j| ((i * i * j * j + i + j) % 13) as f64 - 4.0));
    assert!(characteristic(m).len() > 4);
    assert!(agrees(characteristic(m), &characteristic::exact(m).unwrap(), &[]));

    let long: Ideal = "x^2 = (a + b + c + d + 1)^14".parse().unwrap();
    assert!(solvers::source("f", &long, ["a", "b", "c", "d"]).unwrap().contains("runtime::interpret(b"));
}

#[test]
fn source_is_the_same_each_time_and_refuses_what_the_macro_does() {
    let source =
        |name, text: &str, parameters: &[&str]| solvers::source(name, &text.parse::<Ideal>().unwrap(), parameters);
    let first = source("type", "x^2 + y^2 = a, x*y = fn", &["a", "fn"]).unwrap();
    assert_eq!(first, source("type", "x^2 + y^2 = a, x*y = fn", &["a", "fn"]).unwrap());
    assert!(first.contains("pub fn r#type(a: f64, r#fn: f64)") && first.contains("complex ones is 4"));
    for (name, text, parameters, kind) in [
        ("f", "x*y = a", &["a"][..], ErrorKind::NotZeroDimensional),
        ("f", "x = a, x = 1", &["a"], ErrorKind::InvalidArgument),
        ("f", "a = 1", &["a"], ErrorKind::InvalidArgument),
        ("f", "x = a", &["b"], ErrorKind::UnknownVariable),
        ("f g", "x = a", &["a"], ErrorKind::InvalidName),
        ("self", "x = a", &["a"], ErrorKind::InvalidName),
        ("f", "x^20 = a, y^20 = 1", &["a"], ErrorKind::TooLarge),
    ] {
        assert_eq!(source(name, text, parameters).unwrap_err().kind(), kind, "{text}");
    }
}
