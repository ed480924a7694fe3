//! Rational functions, fields with parameters, and equations with denominators.

use gb_dsl::__private::Method;
use gb_dsl::prelude::*;
use gb_dsl::{Equations, FunctionField, ParametricField, RationalFunction, Solvable, System};
use proptest::prelude::*;

use crate::generators::*;

field!(Abc = Q(a, b, c));
field!(Small = Gf<5>(a, b));
field!(Large = Gf<1_073_741_789>(a, b));
field!(Largest = Gf<2_147_483_647>(a, b));

fn function(text: &str) -> RationalFunction {
    text.parse().unwrap()
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn rational_functions_are_in_lowest_terms() {
    assert_eq!(function("(x^2 - y^2)/(2*y - 2*x)").to_string(), "-(x + y)/2");
    assert_eq!(function("1/a + 1/b") * function("a*b"), function("b + a + 0*z"));
    assert_eq!((function("x/y") - 1).pow(-2).unwrap().to_string(), "y^2/(x^2 - 2*x*y + y^2)");
    assert_eq!(function("x/(3*y)").to_latex(), r"\frac{x}{3 y}");
    assert_eq!(function("x/(x + y)").derivative("y"), Ok(function("-x/(x + y)^2")));
    assert_eq!(function("1/(x - 1)").evaluate(&[("x", rational(3, 1))]), Ok(rational(1, 2)));
    assert_eq!(kind(function("1/(x - 1)").evaluate(&[("x", rational(1, 1))])), ErrorKind::DivisionByZero);
    assert_eq!(kind("1/(x - x)".parse::<RationalFunction>()), ErrorKind::DivisionByZero);
    assert_eq!(kind("(x^2000000000 - 1)/(x - 1)".parse::<RationalFunction>()), ErrorKind::TooLarge);
    assert_eq!("(t^5 - 1)/(2*t - 2)^5".parse::<RationalFunction<Gf<5>>>().unwrap().to_string(), "3");
    let gap = at_roots(&poly!((r - s)^2), ["r", "s"], &poly!(a*t^2 + b*t + c), "t").unwrap();
    assert_eq!(RationalFunction::from(gap), function("(b^2 - 4*a*c)/a^2"));
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn literals_and_text_divide_by_parameters() {
    let f = poly!(Lex, Abc; x^2/(a - b) - (a + c)*x*y + 1/(1 + 1/c));
    assert_eq!(f.to_string(), "1/(a - b)*x^2 - (a + c)*x*y + c/(c + 1)");
    assert_eq!(f.to_latex(), r"\frac{1}{a - b} x^{2} - \left(a + c\right) x y + \frac{c}{c + 1}");
    assert_eq!((f.to_string().parse(), f.to_latex().parse()), (Ok(f.clone()), Ok(f.clone())));
    assert_eq!(poly!(Lex, Abc; {function("1/a")}*x), poly!(Lex, Abc; x/a));
    assert_eq!(ideal!(Lex(y, x), Abc; a*x = y).variables(), ["y", "x"]);
    assert_eq!(kind("1/x".parse::<Polynomial<Lex, Abc>>()), ErrorKind::NotPolynomial);
    assert_eq!(kind(Polynomial::<Lex, Abc>::variable("a")), ErrorKind::NameClash);
    assert_eq!(kind(Polynomial::<Lex, Abc>::constant(function("d"))), ErrorKind::Mismatch);
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn the_other_operations_work_over_parameters() {
    assert_eq!(poly!(Lex, Abc; a*x^2 - b^2*y^2/a).factor().unwrap().to_string(), "a*(x - b/a*y)*(x + b/a*y)");
    assert_eq!(poly!(Lex, Abc; x^2 - a^2).gcd(&poly!(Lex, Abc; b*x + a*b)), Ok(poly!(Lex, Abc; x + a)));
    assert_eq!(discriminant(&poly!(Lex, Abc; x^2/a + b*x + c), "x"), Ok(poly!(Lex, Abc; b^2 - 4*c/a)));
    assert_eq!(symmetrize(&poly!(Lex, Abc; (x^2 + y^2)/a)), Ok(poly!(Lex, Abc; e1^2/a - 2*e2/a)));
    let ideal = ideal!(Lex, Abc; a*x + b*y = 1, x^2 + y^2 = c);
    assert_eq!((ideal.dimension(), ideal.degree()), (Ok(Some(0)), Ok(2)));
    assert_eq!(groebner!(Lex, Abc = Q(a, b, c); x + b*y/a = 1/a, x^2 + y^2 = c), ideal.groebner_basis().unwrap());
    assert_eq!(ideal!(Lex, Abc; (x - a)^2, y^3).radical().unwrap().to_string(), "[y, x - a]");

    let stored = serde_json::to_string(&ideal).unwrap();
    assert_eq!(serde_json::from_str::<Ideal<Lex, Abc>>(&stored).unwrap().generators(), ideal.generators());
    assert_eq!(serde_json::from_str::<Ideal<Lex, FunctionField>>(&stored).unwrap().to_string(), ideal.to_string());
    assert!(serde_json::from_str::<Ideal<Lex, Small>>(&stored).is_err());
    let stored = serde_json::to_string(&function("p/(q + 1)")).unwrap();
    assert_eq!(serde_json::from_str::<RationalFunction>(&stored).unwrap(), function("p/(q + 1)"));
}

#[test]
fn interpolation_agrees_with_exact_arithmetic() {
    fn over<O: StaticOrder, F: StaticField + ParametricField>(text: &str, method: Method) {
        let (ideal, log) = (text.parse::<Ideal<O, F>>().unwrap(), Log::default());
        let fast = ideal.clone().with_options(log.attach(Options::new())).groebner_basis().unwrap();
        let methods = log.take_methods();
        assert!(
            methods.contains(&method)
                && (method != Method::Interpolation || !methods.contains(&Method::ParametersAsVariables)),
            "{methods:?}"
        );
        assert_eq!(ideal.general_case().unwrap().basis(), fast.polynomials());
    }
    let system = "x^2 + a*y*z + x = b, y^2 + x*z/b + y = 2, z^2 + (a - 3)*x*y = 1";
    over::<GrevLex, Abc>("x^2 + a*y*z + x = b, y^2 + x*z/b + y = c, z^2 + 1234567*x*y = 1", Method::Interpolation);
    over::<Lex, Abc>("x^2 + a*y^2 + x*y = b, x*y^2 + c*x + y = 1", Method::Interpolation);
    over::<GrevLex, Large>(system, Method::Interpolation);
    over::<GrevLex, Largest>(system, Method::Interpolation);
    over::<GrevLex, Small>(system, Method::ParametersAsVariables);
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_basis_tells_where_it_holds() {
    let general = ideal!(Lex, Abc; a*x, (b^2 - 1)*y = 1/c).general_case().unwrap();
    assert_eq!(general.basis(), [poly!(Lex, Abc; y - 1/(c*b^2 - c)), poly!(Lex, Abc; x)]);
    let mut conditions: Vec<String> = general.nonzero().iter().map(ToString::to_string).collect();
    conditions.sort();
    assert_eq!(conditions, ["a", "b + 1", "b - 1", "c"]);
    let at = |a: i64| [("a", rational(a, 1)), ("b", rational(2, 1)), ("c", rational(1, 1))];
    assert_eq!(general.specialize(&at(1)).unwrap().to_string(), "[y - 1/3, x]");
    assert!(general.specialize(&at(0)).unwrap_err().message().contains("`a != 0`"));
    let unsolvable = ideal!(Lex, Abc; x = a, x = b).cases().unwrap();
    assert_eq!(format!("{unsolvable:?}"), "[if a - b != 0: [1], if a - b = 0: [x - b]]");
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn solutions_come_in_branches() {
    fn solved<F: Solvable<Point: std::fmt::Display>>(ideal: Ideal<Lex, F>) -> String {
        let solutions = ideal.solve().unwrap();
        format!("{} in all\n{solutions}\n\n", solutions.degree())
    }
    insta::assert_snapshot!(
        [
            solved(ideal!(Lex, Abc; a*x^2 + b*x + c)),
            solved(ideal!(Lex, Abc; a*x + b*y = 1, x^2 + y^2 = c)),
            solved(ideal!(Lex, Abc; (x - a)^2*(x^3 - b), y^2 = x)),
            solved(ideal!(Lex, Abc; x^2 = a, y^2 = a)),
            solved(ideal!(Lex, Abc; x*y = a)),
            solved(ideal!(Lex, Abc; x = a, x = b)),
            solved(ideal!(Lex, Small; x^5 = a)),
            solved(ideal!(Lex; x^2 = 4)),
        ]
        .concat()
    );
    assert_eq!(ideal!(Lex, Abc; a*x = b).solve().unwrap().points().unwrap()[0].get("x"), Some(function("b/a")));
    assert_eq!(kind(ideal!(Lex, Small; x^5 = a, y^5 = b).solve()), ErrorKind::UnsupportedField);
}

#[test]
#[rustfmt::skip::macros(equations, poly)]
fn denominators_and_conditions_leave_out_false_points() {
    let text: Equations = "3/u + 4/v = 2, 6/u - 4/v = 1".parse().unwrap();
    assert_eq!(text.solve().unwrap().to_string(), "u = 3, v = 4");
    assert_eq!(text.to_string().parse::<Equations>().unwrap().solve().unwrap().to_string(), "u = 3, v = 4");
    // A denominator counts as it is written, even where it cancels.
    assert_eq!(equations!((x^2 - 1)/(x - 1) = 2).solve().unwrap().to_string(), "no solutions");
    assert_eq!(equations!("x^3 = x, 1/(1/x) != 1").solve().unwrap().to_string(), "x = -1");
    let f = poly!(x + 1);
    assert_eq!(equations!([x, y]/{f} = [1/2, 3], ..{[poly!(z)]}).solve().unwrap().to_string(), "x = 1, y = 6, z = 0");
    assert_eq!(equations!(Lex, Abc; a/x = b).solve().unwrap().to_string(), "x = a/b");
    assert_eq!(equations!(Gf<3>; y/x = 1).solve().unwrap().to_string(), "x = 1, y = 1\nx = 2, y = 2");
    let system: System = "x\n0\nx^2 = x, x ≠ 0".parse().unwrap();
    assert_eq!(system.ideal(&Lex, &Q).unwrap().to_string(), "[x - 1]");
    assert_eq!(kind("1/y".parse::<Polynomial>()), ErrorKind::NotPolynomial);
    assert_eq!(kind("x != 1".parse::<Ideal>()), ErrorKind::Syntax);
    assert_eq!(kind("1/(x - x) = 1".parse::<Equations>()), ErrorKind::DivisionByZero);
}

fn with_parameters() -> impl Strategy<Value = Ideal<GrevLex, Small>> {
    prop::collection::vec(polynomial::<Lex, Gf<5>>(&["a", "b", "x", "y"], 3, 1), 1..=3)
        .prop_map(|list| Ideal::new(list.iter().map(|f| f.to_string().parse().unwrap())))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn each_value_is_in_one_case_whose_basis_specialises(ideal in with_parameters()) {
        let cases = ideal.cases()?;
        for values in (0..25).map(|index| [("a", index / 5), ("b", index % 5)]) {
            let holding: Vec<_> = cases.iter().filter(|case| case.holds_at(&values).unwrap()).collect();
            prop_assert_eq!(holding.len(), 1);
            prop_assert_eq!(holding[0].specialize(&values)?, ideal.specialize(&values)?.groebner_basis()?);
        }
    }

    #[test]
    fn the_same_holds_over_the_rationals(list in prop::collection::vec(polynomial::<Lex, Q>(&["a", "b", "x", "y"], 3, 1), 1..=3)) {
        let ideal: Ideal<Lex, Abc> = Ideal::new(list.iter().map(|f| f.to_string().parse().unwrap()));
        let cases = ideal.cases()?;
        prop_assert_eq!(cases[0].basis(), &ideal.groebner_basis()?.polynomials().to_vec());
        for values in (0..9).map(|index| [("a", rational(index / 3 - 1, 1)), ("b", rational(index % 3 - 1, 1))]) {
            let holding: Vec<_> = cases.iter().filter(|case| case.holds_at(&values).unwrap()).collect();
            prop_assert_eq!(holding.len(), 1);
            prop_assert_eq!(holding[0].specialize(&values)?, ideal.specialize(&values)?.groebner_basis()?);
        }
    }

    #[test]
    fn rational_functions_are_a_field_and_parse_back(parts in prop::collection::vec(polynomial::<Lex, Q>(&XYZ, 3, 2), 4)) {
        prop_assume!(parts.iter().all(|f| !f.is_zero()));
        let (f, g) = (RationalFunction::new(&parts[0], &parts[1])?, RationalFunction::new(&parts[2], &parts[3])?);
        prop_assert_eq!(&((&f + &g) * &g / &g - &g), &f);
        prop_assert_eq!(&f + &g, RationalFunction::new(&(&parts[0] * &parts[3] + &parts[2] * &parts[1]), &(&parts[1] * &parts[3]))?);
        prop_assert_eq!(f.to_string().parse::<RationalFunction>()?, f);
    }
}
