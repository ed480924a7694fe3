use std::collections::BTreeMap;

use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

#[track_caller]
fn solved(ideal: Ideal) -> Vec<String> {
    let (all, real) = (ideal.solve().unwrap(), ideal.solve_real().unwrap());
    let points = all.points().unwrap();
    assert_eq!(points.iter().map(|point| point.multiplicity()).sum::<u64>(), all.degree());
    let shown: Vec<String> = points.iter().map(|point| format!("{point:.12}")).collect();
    let real: Vec<String> = real.points().unwrap().iter().map(|point| format!("{point:.12}")).collect();
    assert_eq!(real, shown[..points.iter().filter(|point| point.is_real()).count()]);
    shown
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn two_curves() {
    let points = solved(ideal!(y^2 = x^3 - x, y^3 = x^2));
    assert_eq!(points.len(), 7);
    let real = [
        "x = -0.471073668678, y = 0.605423423572",
        "x = 0, y = 0 (multiplicity 3)",
        "x = 1.46106951868, y = 1.28759887027",
    ];
    assert_eq!(points[..3], real);
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn two_spheres_and_a_plane() -> Result<(), Error> {
    let solutions = ideal!(x^2 + y^2 + z^2 = 1, x^2 + y^2 + z^2 = 2*x, 2*x - 3*y = z).solve()?;
    assert_eq!((solutions.points()?.len(), solutions.certainty()), (2, Certainty::Proved));
    for (point, root) in solutions.points()?.iter().zip([26f64.sqrt(), -(26f64.sqrt())]) {
        assert_eq!(point["x"].as_rational(), Some(&rational(1, 2)));
        assert!((point["y"].to_f64().unwrap() - (6.0 - root) / 20.0).abs() < 1e-15);
        assert!((point["z"].to_f64().unwrap() - (2.0 + 3.0 * root) / 20.0).abs() < 1e-15);
        assert!(point.get("w").is_none());
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_optimisations() -> Result<(), Error> {
    let shown =
        |points: Vec<gb_dsl::CriticalPoint>| points.iter().map(|point| format!("{point:.6}")).collect::<Vec<_>>();
    let circle = critical_points(&poly!(2*x^2 + 3*y^2 - 4*x - 5), &ideal!(x^2 + y^2 = 16))?;
    assert_eq!(circle[0].multipliers()[0].as_rational(), Some(&rational(3, 2)));
    let expected = [
        "value 11 at x = 4, y = 0",
        "value 43 at x = -4, y = 0",
        "value 47 at x = -2, y = -3.46410",
        "value 47 at x = -2, y = 3.46410",
    ];
    assert_eq!(shown(circle), expected);
    let sphere = shown(critical_points(&poly!(x^3 + 2*x*y*z - z^2), &ideal!(x^2 + y^2 + z^2 = 1))?);
    assert_eq!(sphere.len(), 10);
    assert_eq!(
        sphere[..2],
        ["value -28/27 at x = -2/3, y = -1/3, z = -2/3", "value -28/27 at x = -2/3, y = 1/3, z = 2/3"]
    );
    assert_eq!(sphere[9], "value 1 at x = 1, y = 0, z = 0");
    assert_eq!(shown(critical_points(&poly!(x), &ideal!(y^2 = x^3))?), ["value 0 at x = 0, y = 0 (singular)"]);
    assert_eq!(shown(critical_points(&poly!(y), &ideal!(y^2 = x^3 + x^2))?).len(), 3);
    assert_eq!(shown(critical_points(&poly!(x^2 + y^2), &ideal!(y^2 = x^3))?), ["value 0 at x = 0, y = 0 (singular)"]);
    assert_eq!(shown(critical_points(&poly!(x^3 - 3*x), &ideal!())?), ["value -2 at x = 1", "value 2 at x = -1"]);
    let circle = critical_points(&poly!(x^2 + y^2), &ideal!(x^2 + y^2 = 1))?;
    assert!(!circle.is_empty() && circle.iter().all(|point| point.is_sample() && point.value().to_f64() == Some(1.0)));
    assert_eq!(kind(critical_points(&poly!(x), &ideal!(x = y, 2*x = 2*y))), ErrorKind::NotZeroDimensional);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn none_and_infinitely_many_are_answers() -> Result<(), Error> {
    let none = ideal!(x*y = 1, x = 0).solve()?;
    assert_eq!((none.dimension(), none.points()?.len(), none.to_string()), (None, 0, "no solutions".into()));
    assert_eq!(ideal!(y - 1, 0*x).solve()?.free_variables(), ["x"]);
    assert_eq!(ideal!(x*z, y*z).solve()?.free_variables(), ["x", "y"]);
    assert_eq!(kind(ideal!(x = y).solve_real()?.points()), ErrorKind::NotZeroDimensional);
    assert_eq!(ideal!().solve()?.points()?.len(), 1);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn exact_coordinates_come_back_exact() {
    assert_eq!(solved(ideal!(x^2 + 1, 3*y = 1)), ["x = -1.00000000000i, y = 1/3", "x = 1.00000000000i, y = 1/3"]);
    assert_eq!(solved(ideal!(x^2, x*y, y^2)), ["x = 0, y = 0 (multiplicity 3)"]);
    assert_eq!(solved(ideal!((x^2 + x + 1)^2))[1], "x = -0.500000000000 + 0.866025403784i (multiplicity 2)");
    assert_eq!(solved(ideal!(x = 2^100, y^2 = 2))[1], "x = 1267650600228229401496703205376, y = 1.41421356237");
    // The denominator of `x` shows nowhere in the univariate representation.
    let tall = solved(ideal!(y*(y - 3^70), x*(2*y - 3^70) + 1));
    assert_eq!(tall[1], "x = 1/2503155504993241601315571986085849, y = 0");
    // Modulo every prime one of these factors has a root.
    assert_eq!(
        solved(ideal!((x^2 - 2)*(x^2 - 3)*(x^2 - 6)*(7^50*x - 1)))[3],
        "x = 1/1798465042647412146620280340569649349251249"
    );
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn close_roots_are_told_apart() -> Result<(), Error> {
    for (ideal, real) in
        [(ideal!((x - 1)^2 = 2/2^453), 2), (ideal!((x - 1)^2 = -2/2^453), 0), (ideal!((x^2 + 1)^2 = 3/2^450), 0)]
    {
        let solutions = ideal.solve()?;
        let digits: std::collections::BTreeSet<_> =
            solutions.points()?.iter().map(|point| point["x"].to_decimal(80).unwrap()).collect();
        assert_eq!(digits.len() as u64, solutions.degree());
        assert_eq!(solutions.points()?.iter().filter(|point| point.is_real()).count(), real);
    }
    // Mignotte's polynomial, and Wilkinson's.
    assert_eq!(ideal!(x^20 = 2*(1000000*x - 1)^2).solve_real()?.points()?.len(), 4);
    let wilkinson: Polynomial = (1..=20).map(|k| poly!(x - {k})).product();
    assert_eq!(solved(ideal!({wilkinson})), (1..=20).map(|k| format!("x = {k}")).collect::<Vec<_>>());
    assert_eq!(ideal!({wilkinson} = x^19/2^23).solve()?.points()?.iter().filter(|point| point.is_real()).count(), 10);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn enclosures_hold_the_value_to_any_number_of_digits() -> Result<(), Error> {
    let solutions = ideal!(x^2 = 2, y^2 = -3*10^60).solve()?;
    let point = &solutions.points()?[3];
    for digits in [1, 15, 500] {
        let (x, y) = (point["x"].enclosure(digits)?, point["y"].enclosure(digits)?);
        for ((low, high), square) in [(x.re, rational(2, 1)), (y.im, rational(3, 1) * rational(10, 1).pow(60))] {
            assert!(low.pow(2) < square && square < high.pow(2));
            assert!((&high - &low) * rational(10, 1).pow(digits as i32) < high);
        }
    }
    assert_eq!((point["y"].to_f64(), point["y"].to_complex64().re), (None, 0.0));
    assert_eq!(kind(point["x"].enclosure(0)), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn the_univariate_representation_satisfies_the_system() -> Result<(), Error> {
    let ideal = ideal!(Lex; x^2*(x - 1), y^2 - 2, (z - x)*z);
    let exact = ideal.univariate_representation("t")?;
    assert_eq!(exact.polynomial.degree(), Some(6));
    let ring = Ideal::from(&exact.polynomial).quotient_ring()?;
    let inverse = ring.inverse(&exact.denominator)?;
    let point: Vec<_> = XYZ.into_iter().zip(exact.numerators.iter().map(|numerator| numerator * &inverse)).collect();
    for f in ideal.generators().iter().chain([&(&exact.separating_form - poly!(t))]) {
        assert!(ring.reduce(&f.substitute(&point)?)?.is_zero());
    }
    Ok(())
}

#[test]
fn standard_systems_have_their_known_counts() -> Result<(), Error> {
    for (ideal, total, real) in [(katsura::<GrevLex, Q>(5), 32, 16), (cyclic(5), 70, 10)] {
        let solutions = ideal.solve()?;
        assert_eq!(
            (solutions.points()?.len(), solutions.points()?.iter().filter(|point| point.is_real()).count()),
            (total, real)
        );
        assert_eq!(solutions.to_string(), ideal.with_options(Options::new().threads(1)).solve()?.to_string());
    }
    assert_eq!(
        katsura::<GrevLex, Q>(5).with_options(Options::new().certified(true)).solve()?.certainty(),
        Certainty::Proved
    );
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn prime_fields() -> Result<(), Error> {
    assert_eq!(ideal!(_, Gf<7>; x^3 = 1).solve()?.to_string(), "x = 1\nx = 2\nx = 4");
    assert_eq!(
        ideal!(_, Gf<2>; x^3 + x^2, y^2 + x).solve()?.to_string(),
        "x = 0, y = 0 (multiplicity 4)\nx = 1, y = 1 (multiplicity 2)"
    );
    let large = ideal!(_, Gf<9_223_372_036_854_775_783>; x^2 = 4, y = x^61).solve()?;
    assert_eq!((large.points()?.len(), large.points()?[0]["y"]), (2, 1 << 61));
    assert_eq!(ideal!(_, Gf<5>; y^2 = x^3 + x + 1).solve()?.points()?.len(), 8);
    assert_eq!(kind(ideal!(_, Gf<1_000_003>; x = y).solve()?.points()), ErrorKind::NotZeroDimensional);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn known_points_come_back_with_their_multiplicities(points in prop::collection::btree_map([-2i64..3, -2..3, -1..1], [1u32..3, 1..3, 1..3], 1..5)) {
        let fat_point = |([a, b, c], [i, j, k]): (&[i64; 3], &[u32; 3])| ideal!((2*x - {a})^{*i}, (y - {b} + 2*x - {a})^{*j}, (z - {c})^{*k});
        let ideal: Ideal = points.iter().map(fat_point).reduce(|all, next| all.intersection(next).unwrap()).unwrap();
        let expected: Vec<_> = points.iter().map(|(&[a, b, c], [i, j, k])| (vec![rational(a, 2), rational(b, 1), rational(c, 1)], u64::from(i * j * k))).collect();
        let solutions = ideal.solve()?;
        let exact = |point: &gb_dsl::Solution| point.coordinates().iter().map(|value| value.as_rational().unwrap().clone()).collect::<Vec<_>>();
        prop_assert_eq!(solutions.points()?.iter().map(|point| (exact(point), point.multiplicity())).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn points_over_a_small_field_are_those_found_by_trying_all(ideal in small_ideal::<GrevLex, Gf<5>>()) {
        let is_solution = |point: &Vec<u64>| ideal.generators().iter().all(|f| f.evaluate(&XYZ.into_iter().zip(point.clone()).collect::<Vec<_>>()) == Ok(0));
        let expected: Vec<_> = (0..125).map(|i| vec![i / 25, i / 5 % 5, i % 5]).filter(is_solution).collect();
        prop_assert_eq!(ideal.solve()?.points()?.iter().map(|point| point.coordinates().to_vec()).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn complex_solutions_satisfy_their_equations([f, g] in prop::array::uniform2(polynomial::<GrevLex, Q>(&["x", "y"], 5, 2))) {
        let ideal = ideal!(x^5 + {f}, y^5 + {g});
        let solutions = ideal.solve()?;
        prop_assert_eq!(solutions.points()?.iter().map(|point| point.multiplicity()).sum::<u64>(), 25);
        for (point, equation) in solutions.points()?.iter().flat_map(|point| ideal.generators().iter().map(move |f| (point, f))) {
            let values: BTreeMap<_, _> = ["x", "y"].map(|name| (name, point[name].to_complex64())).into();
            let terms = equation.terms().map(|(monomial, c)| {
                let coefficient = c.numer().to_string().parse::<f64>().unwrap() / c.denom().to_string().parse::<f64>().unwrap();
                monomial.powers().fold(gb_dsl::Complex64::from(coefficient), |term, (name, e)| term * values[name.name()].powu(e))
            });
            let (sum, size) = terms.fold((gb_dsl::Complex64::ZERO, 0.0), |(sum, size), term| (sum + term, size + term.norm()));
            prop_assert!(sum.norm() <= 1e-13 * size);
        }
    }
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn an_empty_list_says_where_the_solutions_are() -> Result<(), Error> {
    assert_eq!(ideal!(_, Gf<7>; x^2 + 1).solve()?.to_string(), "no points in GF(7), 2 over its closure");
    assert_eq!(
        ideal!(_, Gf<7>; x^2 + 1, 0*y).solve()?.to_string(),
        "no points in GF(7), infinitely many over its closure"
    );
    assert_eq!(ideal!(_, Gf<7>; x, x + 1).solve()?.to_string(), "no solutions");
    assert_eq!(ideal!(x^2 + 1).solve_real()?.to_string(), "no real solutions");
    Ok(())
}
