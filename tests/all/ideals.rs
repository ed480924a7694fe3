use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

fn combination<O: StaticOrder, F: StaticField>(
    coefficients: &[Polynomial<O, F>],
    ideal: &Ideal<O, F>,
) -> Polynomial<O, F> {
    assert_eq!(coefficients.len(), ideal.generators().len());
    coefficients.iter().zip(ideal.generators()).map(|(c, g)| c * g).sum()
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_elimination() -> Result<(), Error> {
    let parabola = ideal!(Lex; x^2 + (y - p)^2 - d^2, y + p - d).eliminate(["d"])?;
    assert_eq!(parabola.generators(), [poly!(x^2 - 4*p*y)]);
    assert_eq!((parabola.variables().len(), parabola.dimension()?), (3, Some(2)));
    let twisted = Ideal::implicitize(&[("x", poly!(t)), ("y", poly!(t^2)), ("z", poly!(t^3))])?;
    assert!(twisted.equals(&ideal!(y - x^2, z - x^3))?);
    assert_eq!(ideal!(x - 1).eliminate(["x"])?.generators(), []);
    assert_eq!(ideal!(x - 1, x).eliminate(["x"])?.generators(), [poly!(1)]);
    order!(Space = Lex(t, x, y));
    let plane = ideal!(Space; x = t^2, y = t^3).eliminate(["t"])?;
    assert_eq!(plane.sum(poly!(x - 1))?.dimension()?, Some(0));
    assert_eq!(kind(ideal!(x).eliminate(["w"])), ErrorKind::UnknownVariable);
    assert_eq!(kind(Ideal::implicitize(&[("t", poly!(t^2))])), ErrorKind::NameClash);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_operations() -> Result<(), Error> {
    assert!(ideal!(Lex; x + y^2, x^3).equals(&ideal!(x + y^2, x^2*y^2))?);
    assert!(ideal!(x).contains_ideal(&ideal!(x*y))? && !ideal!(x*y).contains_ideal(&ideal!(x))?);
    assert_eq!(ideal!(Lex; x^2, y).intersection(ideal!(x, y^2))?.to_string(), "[y^2, x*y, x^2]");
    assert_eq!(ideal!(Lex; x^2*y, x*y^2).quotient(&poly!(x*y))?.to_string(), "[y, x]");
    assert_eq!(ideal!(Lex; x^2*y, x*z).saturation(&poly!(x))?.to_string(), "[z, y]");
    assert_eq!(ideal!(x, y).product(ideal!(x, z))?.to_string(), "[x^2, x*z, x*y, y*z]");
    assert_eq!(ideal!(x).saturation(&poly!(0))?.to_string(), "[1]");
    assert_eq!(ideal!(x).quotient(ideal!())?.to_string(), "[1]");
    assert_eq!(ideal!(t).intersection(ideal!(tt))?.to_string(), "[t*r#tt]");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_radicals() -> Result<(), Error> {
    let ideal = ideal!(Lex; x^2, (y - 1)^3*(y + 2), z);
    assert_eq!(ideal.radical()?.groebner_basis()?.to_string(), "[z, y^2 + y - 2, x]");
    assert!(ideal.radical_contains(&poly!(x*w + y^2 + y - 2))? && !ideal.radical_contains(&poly!(y - 1))?);
    assert_eq!(
        ideal!(_, Gf<3>; (x^2 + 1)^9*(x - 1)^4*x^3).radical()?.generators(),
        [poly!(_, Gf<3>; (x^2 + 1)*(x - 1)*x)]
    );
    assert_eq!(ideal!(x, x - 1).radical()?.to_string(), "[1]");
    assert_eq!(ideal!(x^2*y).radical()?.to_string(), "[x*y]");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn textbook_points() -> Result<(), Error> {
    let points = [[0, 0], [1, 0], [0, 1], [2, 3], [1, 0]].map(|point| point.map(|value| rational(value, 1)));
    let ideal: Ideal = Ideal::of_points(["x", "y"], &points)?;
    assert_eq!(ideal.generators(), [poly!(x*y - y^2 + y), poly!(x^2 - 1/3*y^2 - x + 1/3*y), poly!(y^3 - 4*y^2 + 3*y)]);
    assert_eq!(Ideal::<Lex>::of_points(["x", "y"], &points[..0])?.generators(), [poly!(1)]);
    assert_eq!(kind(Ideal::<Lex>::of_points(["x"], &points)), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_invariants() -> Result<(), Error> {
    let monomials = ideal!(Lex; x^2*y^4, x^3*y^3, x^5*y^3, x^6*y^2).minimal_monomial_generators()?;
    assert_eq!(format!("{monomials:?}"), "[x^2*y^4, x^3*y^3, x^6*y^2]");
    assert_eq!(kind(ideal!(x + y).minimal_monomial_generators()), ErrorKind::InvalidArgument);

    let axes = ideal!(Lex; x*y, x*z, y*z);
    let series = axes.hilbert_series()?;
    assert_eq!((axes.dimension()?, axes.degree()?, series.to_string()), (Some(1), 3, "(1 + 2*t)/(1 - t)".into()));
    assert_eq!([0, 1, 50].map(|degree| series.coefficient(degree)), [1, 3, 3].map(BigInt::from));
    assert_eq!(kind(axes.standard_monomials()), ErrorKind::NotZeroDimensional);

    let finite = ideal!(Lex; x^2 + y, x^2*y + 1);
    assert_eq!(format!("{:?}", finite.standard_monomials()?), "[1, y, x, x*y]");
    assert_eq!(finite.leading_ideal()?.generators(), [poly!(y^2), poly!(x^2)]);

    let invariants =
        |ideal: Ideal| Ok::<_, Error>((ideal.dimension()?, ideal.degree()?, ideal.hilbert_series()?.to_string()));
    assert_eq!(invariants(ideal!(1, x))?, (None, 0, "0".into()));
    assert_eq!(invariants(ideal!(0*x*y))?, (Some(2), 1, "1/(1 - t)^2".into()));
    assert_eq!(invariants(ideal!())?, (Some(0), 1, "1".into()));
    assert_eq!(invariants(ideal!(x^2, x*y))?, (Some(1), 1, "(1 + t - t^2)/(1 - t)".into()));
    assert_eq!(ideal!(x^2000000000, y^2000000000).degree()?, 4_000_000_000_000_000_000);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn the_syzygies_of_the_axes() -> Result<(), Error> {
    // A vector is written as a linear form in new variables, so that modules compare as ideals.
    let tags = ideal!(Lex; a, b, c);
    let found: Ideal<Lex> =
        ideal!(Lex; x*y, x*z, y*z).syzygies()?.iter().map(|syzygy| combination(syzygy, &tags)).collect();
    assert_eq!(found.generators().len(), 2);
    assert!(found.equals(&ideal!(-z*a + y*b, -z*a + x*c))?);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_fans() -> Result<(), Error> {
    let fan = ideal!(Lex; x^2 + y, x^2*y + 1).groebner_fan()?;
    let bases: Vec<_> = fan.cones().iter().map(|cone| cone.basis.to_string()).collect();
    assert_eq!(bases, ["[y^2 - 1, x^2 + y]", "[y + x^2, x^4 - 1]"]);
    assert_eq!(fan.universal_basis(), [poly!(y^2 - 1), poly!(x^2 + y), poly!(x^4 - 1)]);
    assert_eq!(ideal!(x^2 + y^2, x^3 + y^3).groebner_fan()?.cones().len(), 2);
    for ideal in [ideal!(), ideal!(0*x), ideal!(1, x), ideal!(x^2 - 1)] {
        assert_eq!(ideal.groebner_fan()?.cones().len(), 1);
    }
    assert_eq!(ideal!(x^2 + y, x^2*y + 1).order_making_basis()?, None);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn the_ideal_with_360_bases() -> Result<(), Error> {
    order!(Heavy = Weighted(x: 3, y: 4, z: 7));
    let ideal = ideal!(Heavy; x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1);
    assert!(ideal.is_groebner_basis()? && !ideal.to_order(&GrevLex)?.is_groebner_basis()?);
    assert!(ideal.to_order(&ideal.order_making_basis()?.unwrap())?.is_groebner_basis()?);
    assert_eq!((ideal.degree()?, ideal.groebner_fan()?.cones().len()), (30, 360));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn quotient_rings() -> Result<(), Error> {
    let field = ideal!(x^2 - 2, y^2 - 3).quotient_ring()?;
    assert_eq!(field.inverse(&poly!(x + y))?, poly!(y - x));
    assert_eq!(field.pow(&poly!(x + y), 4)?, poly!(20*x*y + 49));
    assert_eq!(field.minimal_polynomial(&poly!(x + y), "t")?, poly!(t^4 - 10*t^2 + 1));
    assert_eq!(field.minimal_polynomial(&poly!(x^2), "x")?, poly!(x - 2));
    let hyperbola = ideal!(x*y - 1).quotient_ring()?;
    assert_eq!(hyperbola.inverse(&poly!(x^2))?, poly!(y^2));
    assert_eq!(kind(hyperbola.inverse(&poly!(x + 1))), ErrorKind::NotInvertible);
    assert_eq!(kind(hyperbola.minimal_polynomial(&poly!(x), "t")), ErrorKind::NotZeroDimensional);
    assert_eq!(kind(ideal!(x^2 - x).quotient_ring()?.inverse(&poly!(x))), ErrorKind::NotInvertible);
    assert_eq!(kind(field.inverse(&poly!(0))), ErrorKind::NotInvertible);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn cofactors_multiply_out(ideal in small_ideal::<Lex, Q>(), multipliers in prop::array::uniform3(polynomial(&XYZ, 3, 2)), other in polynomial(&XYZ, 2, 2)) {
        let member = combination(&multipliers[..ideal.generators().len()], &ideal);
        prop_assert_eq!(combination(&ideal.cofactors(&member)?.unwrap(), &ideal), member);
        prop_assert_eq!(ideal.cofactors(&other)?.is_some(), ideal.contains(&other)?);
    }

    #[test]
    fn syzygies_multiply_out_to_zero(ideal in small_ideal::<GrLex, Gf<101>>()) {
        let syzygies = ideal.syzygies()?;
        prop_assert!(syzygies.len() + 1 >= ideal.generators().len());
        prop_assert!(syzygies.iter().all(|syzygy| combination(syzygy, &ideal).is_zero()));
    }

    #[test]
    fn the_operations_nest(a in small_ideal::<GrevLex, Gf<101>>(), b in small_ideal()) {
        let (product, meet, quotient) = (a.product(&b)?, a.intersection(&b)?, a.quotient(&b)?);
        prop_assert!(meet.contains_ideal(&product)? && a.contains_ideal(&meet)? && b.contains_ideal(&meet)?);
        prop_assert!(a.contains_ideal(&quotient.product(&b)?)? && quotient.contains_ideal(&a)?);
        // The saturation is where repeated quotients come to rest.
        let mut limit = quotient;
        while let next = limit.quotient(&b)? && !next.equals(&limit)? {
            limit = next;
        }
        prop_assert!(a.saturation(&b)?.equals(&limit)?);
    }

    /// Whatever lies in both lies in the intersection, which the product does not manage.
    #[test]
    fn an_intersection_holds_all_that_is_shared(a in small_ideal::<GrevLex, Gf<101>>(), b in small_ideal(), shared in polynomial(&XYZ, 3, 2)) {
        let meet = a.sum(&shared)?.intersection(b.sum(&shared)?)?;
        prop_assert!(meet.contains(&shared)? && meet.contains_ideal(&a.intersection(&b)?)?);
        prop_assert!(a.intersection(&a)?.equals(&a)?);
    }

    #[test]
    fn the_fan_has_the_basis_of_every_weight(generators in prop::array::uniform2(polynomial::<Lex, Gf<101>>(&XYZ, 3, 2)), weights in [1i64..30, 1..30, 1..30]) {
        let ideal = Ideal::new(generators).with_variables(XYZ)?;
        let sorted_leads = |basis: &GroebnerBasis<RuntimeOrder, Gf<101>>| basis.leading_monomials().iter().map(ToString::to_string).collect::<std::collections::BTreeSet<_>>();
        let (fan, basis) = (ideal.groebner_fan()?, ideal.to_order(&RuntimeOrder::weighted(XYZ.into_iter().zip(weights))?)?.groebner_basis()?);
        prop_assert_eq!(fan.cones().iter().filter(|cone| sorted_leads(&cone.basis) == sorted_leads(&basis)).count(), 1);
        for cone in fan.cones() {
            prop_assert_eq!(&ideal.to_order(cone.basis.order())?.groebner_basis()?, &cone.basis);
        }
    }
}
