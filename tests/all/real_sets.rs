//! Real solutions where the complex ones are infinitely many.

use gb_dsl::prelude::*;

use crate::generators::kind;

fn real(text: &str) -> gb_dsl::Solutions {
    text.parse::<gb_dsl::Equations>().unwrap().solve_real().unwrap()
}

fn samples(text: &str) -> Vec<Vec<f64>> {
    let solutions = real(text);
    assert_eq!(kind(solutions.points()), ErrorKind::NotZeroDimensional, "{text}");
    solutions.samples().unwrap().iter().map(|point| point.to_f64().unwrap()).collect()
}

#[test]
fn finitely_many_real_points_are_listed() {
    assert_eq!(real("x^2 + y^2 + 1").to_string(), "no real solutions");
    assert_eq!(real("x^2 + y^2").to_string(), "x = 0, y = 0");
    assert_eq!(real("x^2 + y^2 = 0, x != 0").to_string(), "no real solutions");
    assert_eq!(real("(x^2 - 1)^2 + (y - x)^2").to_string(), "x = -1, y = -1\nx = 1, y = 1");
    assert_eq!(real("(x - 1)*(x^2 + y^2 + 1), y^2*(x^2 + y^2 + 1)").to_string(), "x = 1, y = 0 (multiplicity 2)");
    assert_eq!(real("x^2 + y^2 + z^2 = 1, z = 1").to_string(), "x = 0, y = 0, z = 1");
}

#[test]
fn each_connected_piece_has_a_sample() {
    let hyperbola = samples("x*y = 1");
    assert!(hyperbola.iter().any(|p| p[0] < 0.0) && hyperbola.iter().any(|p| p[0] > 0.0));
    let with_a_lone_point = samples("y^2 = x^3 - x^2");
    assert!(with_a_lone_point.contains(&vec![0.0, 0.0]) && with_a_lone_point.iter().any(|p| p[0] >= 1.0));
    let ovals = samples("(x^2 - 4)^2 + (y^2 - 4)^2 = 1");
    for signs in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]] {
        assert!(ovals.iter().any(|p| p[0] * signs[0] > 0.0 && p[1] * signs[1] > 0.0));
    }
    let without_its_middle = samples("y/x = 1");
    assert!(without_its_middle.iter().all(|p| p[0] != 0.0) && without_its_middle.len() >= 2);
}

#[test]
fn infinite_sets_whose_nearest_points_are_singular() {
    for text in ["y^2 = x^3", "x^2 + y^2 = z^2", "x^2 + y^2 + 0*z", "x^2 = z*y^2", "x^2 + y^2 = 1", "0*x"] {
        assert!(!samples(text).is_empty(), "{text}");
    }
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn an_isolated_critical_point_beside_a_circle_of_them() {
    let points = critical_points(&poly!((x^2 + y^2 - 1)^2), &ideal!()).unwrap();
    let (top, circle) = points.split_last().unwrap();
    assert_eq!(top.to_string(), "value 1 at x = 0, y = 0");
    assert!(!circle.is_empty() && circle.iter().all(|point| point.is_sample() && point.value().is_zero()));
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn a_plot_has_each_curve_and_each_solution() {
    let svg = ideal!(y^2 = x^3 - x^2, x^2 + y^2 = 4).plot_svg().unwrap();
    assert_eq!([r#"stroke-width="2""#, r#"r="4.5""#, r#"r="3""#].map(|mark| svg.matches(mark).count()), [3, 2, 1]);
    assert_eq!(kind(ideal!(x*y*z).plot_svg()), ErrorKind::InvalidArgument);
    assert_eq!(kind(ideal!(x*y).plot_svg_in(0.0..=f64::NAN, 0.0..=1.0)), ErrorKind::InvalidArgument);
}
