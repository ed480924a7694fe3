//! What a new user would try first.
#![allow(clippy::op_ref, reason = "each form of operand is tried")]

use gb_dsl::float;
use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

#[test]
#[rustfmt::skip::macros(poly)]
fn numbers_mix_with_polynomials() {
    let mut f = poly!(x + y);
    assert_eq!((2 * &f).pow(2), poly!(4*(x + y)^2));
    assert_eq!(((&f - 1).to_string(), 1 - f.clone()), ("x + y - 1".to_owned(), poly!(1 - x - y)));
    assert_eq!(
        (f.clone() / 2, &f * 3usize, &f * rational(1, 3)),
        (poly!((x + y)/2), poly!(3*x + 3*y), poly!((x + y)/3))
    );
    assert_eq!(
        (poly!(x^2 - y^2) / &f, kind(f.try_div(&poly!(x))), kind(f.try_div(&0.into()))),
        (poly!(x - y), ErrorKind::NotDivisible, ErrorKind::DivisionByZero)
    );
    f += 1;
    f *= BigInt::from(6);
    f /= 3u8;
    assert_eq!(f, poly!(2*x + 2*y + 2));
    assert_eq!(Polynomial::from(9) / 4, poly!(Gf<7>; 4) + poly!(Lex, Gf<7>; 0));
}

/// Each of these compiled when exponents were `u32` alone, and operators took no numbers.
#[test]
#[rustfmt::skip::macros(poly)]
fn types_are_still_inferred() -> Result<(), Box<dyn std::error::Error>> {
    let (f, n) = (poly!(x), 2);
    assert_eq!(&f * &"y".parse()?, poly!(x*y));
    assert_eq!(poly!(x^{"2".parse()?}*y^{3u8.into()}*z^{[1, 2].iter().sum()}), poly!(x^{n}*y^3*z^3));
    assert_eq!(n.pow(2), 4);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly, ideal, groebner)]
fn literals_work_in_loops() -> Result<(), Error> {
    let weights = [3i64, 1];
    let terms: Vec<Polynomial> =
        weights.iter().enumerate().map(|(i, n)| poly!(x_{i + 1}^{n}*a_{i, 2u8}^{i}*a_{n}_{i})).collect();
    assert_eq!(terms, [poly!(x_1^3*a_3_0), poly!(x_2*a_1_2*a_1_1)]);
    let ideal =
        ideal!(x = 1, ..{terms}, ..{&terms[1..]}, ..{(0..2).map(|i| poly!(y_{i}))}, ..{[Variable::new("t")?]}, z);
    assert_eq!(ideal.to_string(), "[x - 1, a_3_0*x_1^3, a_1_1*a_1_2*x_2, a_1_1*a_1_2*x_2, y_0, y_1, t, z]");
    assert_eq!(ideal.variables().iter().skip(4).take(2).map(|v| poly!({v}^2)).sum::<Polynomial>(), poly!(x^2 + x_1^2));

    assert_eq!(poly!(Gf<7>; 8*x + y^2).to_string(), "y^2 + x");
    assert_eq!(groebner!(Gf<7>; 2*x = 1)[0], poly!(gb_dsl::Gf<7>; x + 3));
    let basis = ideal!(Lex(y, x); x^2 + y, x^2*y + 1).groebner_basis()?;
    assert_eq!((&basis[0], basis[1].to_string()), (&poly!(x^4 - 1), "y + x^2".to_owned()));
    assert_eq!(ideal!(Weighted(x: 1, y: 3), Gf<5>; x^2 - y).to_string(), "[4*y + x^2]");
    Ok(())
}

#[test]
#[should_panic(expected = "an exponent must be from 0")]
fn a_negative_exponent_is_not_wrapped() {
    let _ = poly!(x ^ { -1i64 });
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn solutions_iterate_and_format() -> Result<(), Error> {
    let solutions = ideal!(x^2 = 2, 2*y = 1).solve()?;
    assert_eq!(
        (&solutions).into_iter().map(|point| format!("{:+8.3}|{:<5}|", point["x"], point["y"])).collect::<String>(),
        "   -1.41|1/2  |   +1.41|1/2  |"
    );
    assert_eq!(
        format!("{solutions:.2?}"),
        "Solutions { points: [{x: -1.4, y: 1/2}, {x: 1.4, y: 1/2}], degree: 2, certainty: Proved }"
    );
    assert_eq!(solutions.into_iter().last().unwrap().to_f64(), Some(vec![2f64.sqrt(), 0.5]));
    let kept = ideal!(x^2 = -1).solve()?.into_points()?;
    assert_eq!((kept[1].to_f64(), kept[1].to_complex64()), (None, vec![gb_dsl::Complex64::I]));
    assert_eq!(format!("{:?}", ideal!(Gf<3>; x^2).solve()?.points()?), "[{x: 0} (multiplicity 2)]");
    assert_eq!(kind(ideal!(x*y).solve()?.into_points()), ErrorKind::NotZeroDimensional);
    Ok(())
}

#[test]
#[should_panic(expected = "infinitely many solutions")]
fn a_curve_does_not_iterate_as_if_it_were_empty() {
    for _ in &ideal!(x = y).solve().unwrap() {}
}

#[test]
#[rustfmt::skip::macros(poly)]
fn floats_are_refused_or_rounded_once() -> Result<(), Error> {
    let f = poly!((x - 1)^20);
    assert_eq!(f.evaluate_f64(&[("x", 1.125)])?, 0.125f64.powi(20));
    assert_eq!(kind(f.evaluate_f64(&[("x", 1e300)])), ErrorKind::TooLarge);
    for refused in
        [f.evaluate_f64(&[("x", f64::NAN)]), f.evaluate_f64(&[("y", 1.0)]), f.evaluator(["x"])?.evaluate(&[])]
    {
        assert_eq!(kind(refused), ErrorKind::InvalidArgument);
    }
    assert_eq!(kind(f.evaluator(["y"])), ErrorKind::InvalidArgument);
    assert_eq!(poly!({float::simplest(-0.1)?}*x + {float::exact(0.375)?}), poly!(3/8 - x/10));
    assert_eq!(
        [float::simplest_within(-2.6, 5.0)?, float::simplest_within(0.667, 0.01)?],
        [rational(-3, 1), rational(2, 3)]
    );
    assert!(
        float::simplest(f64::MIN_POSITIVE).is_ok()
            && float::simplest(f64::MAX).is_ok()
            && float::simplest(5e-324).is_ok()
    );
    Ok(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_short_fraction_comes_back_from_its_float(numerator in -99_999i64..99_999, denominator in 1i64..99_999) {
        prop_assert_eq!(float::simplest(numerator as f64 / denominator as f64)?, rational(numerator, denominator));
    }

    #[test]
    fn the_evaluator_agrees_with_exact_evaluation(f in polynomial::<GrevLex, Q>(&XYZ, 8, 4), [z, x, y] in [-1.0..1.0f64, -1.0..1.0, -1.0..1.0]) {
        let quick = f.evaluator(["z", "unused", "x", "y"])?.evaluate(&[z, 7.0, x, y])?;
        prop_assert!((quick - f.evaluate_f64(&[("x", x), ("y", y), ("z", z)])?).abs() < 1e-13);
    }
}
