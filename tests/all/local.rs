//! Ideals and polynomials near one point.

use gb_dsl::__private::Method;
use gb_dsl::LocalOrder;
use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    #[rustfmt::skip::macros(poly)]
    fn local_multiplicities_are_those_of_solve(
        [f, g] in [polynomial::<GrevLex, Q>(&["x", "y"], 3, 2), polynomial::<GrevLex, Q>(&["x", "y"], 3, 2)],
        (i, j, a) in (1u32..5, 1u32..5, -2i64..3),
    ) {
        let through_the_origin = [poly!(x^{i}*(x - 1) + x*y*{f}), poly!(y^{j}*(y + 2) + x*y*{g})];
        let ideal = Ideal::new(through_the_origin.map(|f| f.substitute(&[("x", poly!(x - {a}))]).unwrap()));
        let solutions = ideal.solve().unwrap();
        prop_assume!(solutions.dimension() == Some(0));
        let mut compared = 0;
        for point in &solutions {
            if let (Some(x), Some(y)) = (point["x"].as_rational(), point["y"].as_rational()) {
                let local = ideal.at(&[("x", x.clone()), ("y", y.clone())]).unwrap();
                prop_assert_eq!((local.dimension().unwrap(), local.multiplicity().unwrap()), (Some(0), point.multiplicity()));
                compared += 1;
            }
        }
        prop_assert!(compared > 0);
    }

    #[test]
    #[rustfmt::skip::macros(poly)]
    fn a_series_inverts_up_to_its_degree(f in polynomial::<GrevLex, Q>(&XYZ, 4, 2), degree in 0u32..7) {
        let unit = poly!(3 + x*{f} - y);
        let error = unit.inverse_series(degree).unwrap() * unit - poly!(1);
        prop_assert!(error.terms().all(|(monomial, _)| monomial.degree() > degree.into()));
    }
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn cones_by_initial_forms_and_by_a_standard_basis() {
    let log = Log::default();
    let cone = |ideal: Ideal| {
        let local = ideal.with_options(log.attach(Options::new())).at_origin().unwrap();
        (local.tangent_cone().unwrap().to_string(), log.take_methods().contains(&Method::InitialForms))
    };
    assert_eq!(cone(ideal!(y^2 - x^3, z - x*y)), ("[z, y^2]".into(), true));
    assert_eq!(cone(ideal!(y^2 - x^3, z - x*y, x*z - x^2*y)), ("[z, y^2]".into(), false));
    assert_eq!(cone(ideal!(x*y, x*z + z*(y^2 - z^2))).0, "[x*z, x*y, y^3*z - y*z^3]");
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn only_components_through_the_point_count() {
    let ideal = ideal!(x*(z - 1), y*(z - 1));
    let at = |z| ideal.at(&[("x", Q.zero()), ("y", Q.zero()), ("z", rational(z, 1))]).unwrap();
    assert_eq!([0, 1].map(|z| at(z).dimension().unwrap()), [Some(1), Some(2)]);
    assert_eq!([0, 1].map(|z| at(z).contains(&poly!(x)).unwrap()), [true, false]);
    assert_eq!(at(1).tangent_cone().unwrap().to_string(), "[y*z - y, x*z - x]");
    assert_eq!(ideal!(x - 1).at_origin().unwrap().dimension().unwrap(), None);
    assert_eq!(kind(ideal.at(&[("x", Q.zero())])), ErrorKind::InvalidArgument);
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_mixed_order_inverts_only_its_local_variables() {
    let blocks = [RuntimeOrder::lex(["x"]).unwrap().into(), LocalOrder::negative_lex(["y"]).unwrap()];
    for order in [LocalOrder::block(blocks).unwrap(), LocalOrder::weighted([("x", 100), ("y", -1)]).unwrap()] {
        let basis = ideal!((1 + x)*(1 + y)*y).standard_basis(&order).unwrap();
        assert_eq!(basis.to_string(), "[x*y + x*y^2 + y + y^2]");
        assert!(basis.contains(&poly!((1 + x)*y)).unwrap() && !basis.contains(&poly!(y)).unwrap());
    }
}

#[test]
#[rustfmt::skip::macros(poly)]
fn milnor_numbers_of_simple_singularities() {
    let origin = [("x", Q.zero()), ("y", Q.zero())];
    let cases = [poly!(x + y^2), poly!(x^2 + y^5), poly!(x^2*y + y^5), poly!(x^3 + x*y^3), poly!(x^2)];
    assert_eq!(cases.map(|f| f.milnor_number(&origin).unwrap()), [Some(0), Some(4), Some(6), Some(7), None]);
    assert_eq!(kind(poly!(x + y).inverse_series(3)), ErrorKind::NotInvertible);
}
