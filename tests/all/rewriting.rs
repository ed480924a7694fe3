use gb_dsl::prelude::*;
use insta::assert_snapshot;
use proptest::prelude::*;

use crate::generators::*;

const BASES: [SymmetricBasis; 3] = [SymmetricBasis::Elementary, SymmetricBasis::PowerSum, SymmetricBasis::Complete];

fn names(n: usize) -> Vec<String> {
    (1..=n).map(|i| format!("x{i}")).collect()
}

fn squared_differences(n: usize) -> Polynomial<Lex> {
    let x = |i: usize| Polynomial::<Lex>::variable(format!("x{i}")).unwrap();
    (1..=n).flat_map(|j| (1..j).map(move |i| (x(i) - x(j)).pow(2))).product()
}

#[test]
#[rustfmt::skip::macros(poly, rewrite)]
fn textbook_rewritings() -> Result<(), Error> {
    assert_eq!(Subalgebra::elementary(["x", "y"], &Q)?.slack_basis().to_string(), "[y^2 - y*e1 + e2, x + y - e1]");
    assert_eq!(symmetrize(&poly!(x^2 + y^2))?, poly!(e1^2 - 2*e2));
    assert_eq!(symmetrize(&poly!(x^3 + y^3))?, poly!(e1^3 - 3*e1*e2));
    assert_eq!(symmetrize(&poly!(x^4 + y^4))?, poly!(e1^4 - 4*e1^2*e2 + 2*e2^2));
    assert_eq!(symmetrize(&poly!(x^4 + y^4 + z^4))?, poly!(e1^4 - 4*e1^2*e2 + 4*e1*e3 + 2*e2^2));
    assert_eq!(
        symmetrize(&poly!(((x - y)*(x - z)*(y - z))^2))?,
        poly!(-4*e1^3*e3 + e1^2*e2^2 + 18*e1*e2*e3 - 4*e2^3 - 27*e3^2)
    );
    assert_eq!(symmetrize_in(&poly!(a*(x^2 + y^2) + b*x*y), ["x", "y"])?, poly!(a*e1^2 - 2*a*e2 + b*e2));
    let cyclic = symmetrize(&poly!(x^2*y + y^2*z + z^2*x)).unwrap_err();
    assert_eq!(cyclic.message(), "the polynomial is not symmetric: swapping `x` and `y` changes it");
    let power_sums = Symmetrizer::new([Alphabet::new(XYZ).basis(SymmetricBasis::PowerSum)])?;
    assert_eq!(power_sums.rewrite(&poly!(x*y*z))?, poly!(1/6*p1^3 - 1/2*p1*p2 + 1/3*p3));
    assert_eq!(rewrite!(x^4 + 2*x^3*y; s = x^2, t = x*y)?, poly!(s^2 + 2*s*t));
    assert!(rewrite!(Lex, Gf<5>; y^2; s = x^2, t = x*y).unwrap_err().message().contains("remainder `y^2`"));
    Ok(())
}

#[test]
fn discriminants_shrink() -> Result<(), Error> {
    for (n, before, after) in [(4, 201, 16), (5, 2961, 59), (6, 56_183, 246)] {
        let f = squared_differences(n);
        assert_eq!((f.term_count(), symmetrize(&f)?.term_count()), (before, after));
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn rewritings() -> Result<(), Error> {
    let cases: [(Polynomial<Lex>, &[&[&str]]); 12] = [
        (poly!(0), &[&[]]),
        (poly!(5/2), &[&["x", "y"]]),
        (poly!(x^3 - x), &[&["x"]]),
        (poly!((x - y)^2), &[&["x", "y"]]),
        (poly!(x^5 + y^5), &[&["x", "y"]]),
        (poly!((x + y)*(y + z)*(z + x)), &[&XYZ]),
        (poly!(x^3 + y^3 + z^3 - 3*x*y*z), &[&XYZ]),
        (poly!((t - x)*(t - y)*(t - z)), &[&XYZ]),
        (poly!((a*b + c*d)*(a*c + b*d)*(a*d + b*c)), &[&["a", "b", "c", "d"]]),
        (poly!(a*(x^2 + y^2) + b*x*y + c), &[&["y", "x"]]),
        (poly!((x1 - y1)*(x1 - y2)*(x2 - y1)*(x2 - y2)), &[&["x1", "x2"], &["y1", "y2"]]),
        (poly!((x1^2 + x2^2 + x3^2)*y1*y2 + k), &[&["x1", "x2", "x3"], &["y1", "y2"]]),
    ];
    let mut report = String::new();
    for (f, sets) in cases {
        report += &format!("{f}, in {sets:?}\n");
        for basis in BASES {
            let symmetrizer = Symmetrizer::new(sets.iter().map(|set| Alphabet::new(*set).basis(basis)))?;
            let rewritten = symmetrizer.rewrite(&f)?;
            assert_eq!(symmetrizer.expand(&rewritten)?, f);
            report += &format!("  {rewritten}\n");
        }
    }
    assert_snapshot!(report);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn names_are_never_captured() -> Result<(), Error> {
    let f = poly!(e1*(x + y));
    assert_eq!(kind(symmetrize_in(&f, ["x", "y"])), ErrorKind::NameClash);
    assert_eq!(kind(symmetrize(&poly!(e1 + e2))), ErrorKind::NameClash);
    assert_eq!(Symmetrizer::new([Alphabet::new(["x", "y"]).prefix("s")])?.rewrite(&f)?, poly!(e1*s1));
    assert_eq!(kind(Symmetrizer::new([Alphabet::new(["x", "y"]), Alphabet::new(["y", "z"])])), ErrorKind::NameClash);
    assert_eq!(kind(Symmetrizer::new([Alphabet::new(["x", "y"]).names(["s"])])), ErrorKind::InvalidArgument);
    assert_eq!(kind(Subalgebra::new(&[("x", poly!(x^2))])), ErrorKind::NameClash);
    assert_eq!(kind(Subalgebra::new(&[("s", poly!(x^2))])?.rewrite(&poly!(s))), ErrorKind::NameClash);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn edge_cases_of_symmetry() -> Result<(), Error> {
    assert!(
        is_symmetric(&poly!(0))
            && is_symmetric(&poly!(x))
            && !is_symmetric(&poly!(x + 2*y))
            && !is_symmetric(&poly!(x*y + y))
    );
    assert_eq!(kind(symmetrize_in(&poly!(x + y), XYZ)), ErrorKind::NotSymmetric);
    assert_eq!(symmetrize(&poly!((x*y)^1000000000))?, poly!(e2^1000000000));
    let power_sums = Symmetrizer::new([Alphabet::new(XYZ).basis(SymmetricBasis::PowerSum)])?;
    assert_eq!(kind(power_sums.rewrite(&poly!(_, Gf<3>; x + y + z))), ErrorKind::UnsupportedField);
    assert_eq!(power_sums.rewrite(&poly!(_, Gf<5>; x^2 + y^2 + z^2))?, poly!(_, Gf<5>; p2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn a_subalgebra_knows_its_relations_and_what_is_outside() -> Result<(), Error> {
    let cusp = Subalgebra::new(&[("u", poly!(t^2)), ("v", poly!(t^3))])?;
    assert_eq!(cusp.relations()?.generators(), [poly!(u^3 - v^2)]);
    assert_eq!(cusp.expand(&cusp.rewrite(&poly!(t^11 - 4))?)?, poly!(t^11 - 4));
    assert_eq!(cusp.remainder(&poly!(w*t^2 + t))?, poly!(u*w + t));
    assert!(!cusp.contains(&poly!(t))? && !cusp.contains(&poly!(w))? && cusp.contains(&poly!(0))?);
    assert_eq!(Subalgebra::elementary(XYZ, &Q)?.relations()?.generators(), []);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn the_classical_families() -> Result<(), Error> {
    let ring: SymmetricRing = SymmetricRing::new(XYZ)?;
    let (e, h) = (|k| ring.elementary(k).unwrap(), |k| ring.complete(k).unwrap());
    assert_eq!(
        [e(0), e(3), e(4), e(u32::MAX), h(0), ring.power_sum(0)?],
        [poly!(1), poly!(x*y*z), poly!(0), poly!(0), poly!(1), poly!(3)]
    );
    assert_eq!(h(2), poly!(x^2 + y^2 + z^2 + x*y + x*z + y*z));
    assert_eq!(ring.monomial(&[1, 0, 2])?, poly!(x^2*(y + z) + y^2*(x + z) + z^2*(x + y)));
    assert_eq!(
        [ring.schur(&[])?, ring.schur(&[4])?, ring.schur(&[1, 1])?, ring.schur(&[1; 4])?],
        [poly!(1), h(4), e(2), poly!(0)]
    );
    // Jacobi and Trudi.
    assert_eq!(ring.schur(&[4, 2])?, h(4) * h(2) - h(5) * h(1));
    assert_eq!(kind(ring.schur(&[1, 2])), ErrorKind::InvalidArgument);
    assert_eq!(kind(ring.complete(2_000_000_000)), ErrorKind::TooLarge);
    let none: SymmetricRing = SymmetricRing::new(names(0))?;
    assert_eq!(
        [none.elementary(0)?, none.complete(0)?, none.complete(2)?, none.power_sum(0)?],
        [poly!(1), poly!(1), poly!(0), poly!(0)]
    );
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn values_at_roots() -> Result<(), Error> {
    let (quadratic, at) = (poly!(a*t^2 + b*t + c), |e: Polynomial, f: &Polynomial| {
        at_roots(&e, ["r", "s"], f, "t").map(|value| value.to_string())
    });
    assert_eq!(at(poly!(a^2*(r - s)^2), &quadratic)?, "b^2 - 4*a*c");
    assert_eq!(at(poly!(r + s + 1), &quadratic)?, "(a - b)/(a)");
    assert_eq!(at(poly!(r^3 + s^3), &poly!((2*t - 1)*(t - 3)))?, "217/8");
    assert_eq!(at(poly!(r*s), &poly!(2*a*b*t^2 + b))?, "(1/2)/(a)");
    assert_eq!(at(poly!(0), &quadratic)?, "0");
    assert_eq!(kind(at(poly!(r), &quadratic)), ErrorKind::NotSymmetric);
    assert_eq!(kind(at(poly!(r + s), &poly!(t^3))), ErrorKind::InvalidArgument);
    assert_eq!(kind(at(poly!(r + s), &poly!(t^2 + r))), ErrorKind::NameClash);
    assert_eq!(discriminant(&poly!(t^3 + p*t + q), "t")?, poly!(-4*p^3 - 27*q^2));
    assert_eq!(discriminant(&poly!(3*t + 1), "t")?, poly!(1));
    let quartic = poly!(Lex; t^4 + a*t^3 + b*t + c);
    assert_eq!(
        at_roots(&squared_differences(4), names(4), &quartic, "t")?.as_polynomial(),
        Some(&discriminant(&quartic, "t")?)
    );
    Ok(())
}

fn comes_back<F: StaticField>(g: Polynomial<Lex, F>) -> Result<(), TestCaseError> {
    let symmetrizer = Symmetrizer::new([Alphabet::new(names(4))])?;
    let f = symmetrizer.expand(&g)?;
    prop_assert_eq!(&symmetrizer.rewrite(&f)?, &g);
    prop_assert_eq!(Subalgebra::elementary(names(4), &F::default())?.rewrite(&f)?, g);
    Ok(())
}

const E: [&str; 4] = ["e1", "e2", "e3", "e4"];

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn orbits_and_division_both_undo_expansion(rational in polynomial::<Lex, Q>(&E, 4, 2), binary in polynomial::<Lex, Gf<2>>(&E, 4, 2), modular in polynomial::<Lex, Gf<101>>(&E, 4, 2)) {
        comes_back(rational)?;
        comes_back(binary)?;
        comes_back(modular)?;
    }

    #[test]
    fn a_split_adds_up(f in polynomial::<Lex, Q>(&["a", "x", "y", "z"], 8, 3), basis in prop::sample::select(&BASES[..])) {
        let symmetrizer = Symmetrizer::new([Alphabet::new(XYZ).basis(basis)])?;
        let split = symmetrizer.split(&f)?;
        prop_assert_eq!(split.remainder.is_zero(), symmetrizer.is_symmetric(&f));
        prop_assert_eq!(symmetrizer.expand(&split.symmetric)? + split.remainder, f);
    }
}
