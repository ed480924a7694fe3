//! Finite groups and their invariants.

use std::collections::HashSet;

use gb_dsl::__private::Method;
use gb_dsl::Group;
use gb_dsl::prelude::*;
use insta::assert_snapshot;
use proptest::prelude::*;

use crate::generators::*;

fn group(text: &str) -> Group {
    text.parse().unwrap()
}

fn degrees<F: Field>(group: &Group<F>) -> Vec<u64> {
    group.invariant_ring().unwrap().generators().iter().filter_map(Polynomial::degree).collect()
}

/// The dimension of the span of the generators' products of this degree.
fn span_in_degree(generators: &[Polynomial<Lex>], degree: u64) -> usize {
    let (mut pending, mut span) = (vec![(poly!(Lex; 1), 0)], Vec::<Polynomial<Lex>>::new());
    while let Some((mut product, first)) = pending.pop() {
        if product.degree() < Some(degree) {
            pending.extend((first..generators.len()).map(|index| (&product * &generators[index], index)));
        } else if product.degree() == Some(degree) {
            while let Some(row) = span.iter().find(|row| row.leading_monomial() == product.leading_monomial()) {
                product = product.monic() - row;
            }
            span.extend((!product.is_zero()).then(|| product.monic()));
        }
    }
    span.len()
}

/// A permutation of five letters, with signs, in cycles.
fn signed_permutation() -> impl Strategy<Value = String> {
    (Just(vec![1, 2, 3, 4, 5]).prop_shuffle(), 1usize..5, 0u8..3).prop_map(|(letters, cut, signs)| {
        let list = |letters: &[i32], sign: i32| {
            letters.iter().map(|letter| (sign * letter).to_string()).collect::<Vec<_>>().join(",")
        };
        let (first, second) = letters.split_at(cut);
        let negated = if signs == 0 { format!(",{}", list(first, -1)) } else { String::new() };
        format!("({}{negated})({})", list(first, 1), list(second, 1))
    })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_generators_span_what_molien_counts(first in signed_permutation(), second in prop::sample::select(vec!["(1)", "(1,2)(3,4)", "(1,2)"])) {
        let group = group(&format!("{first}; {second}"));
        prop_assume!(group.order().unwrap() <= 48u8.into());
        let ring = group.invariant_ring().unwrap();
        prop_assert!(ring.generators().iter().all(|g| group.is_invariant(g).unwrap()));
        for (degree, count) in group.molien_series().unwrap().coefficients(6).into_iter().enumerate() {
            prop_assert_eq!(BigInt::from(span_in_degree(ring.generators(), degree as u64)), count.clone());
            // None is needless: those of this degree are as many as the lower ones leave out.
            let (lower, own): (Vec<_>, Vec<_>) =
                ring.generators().iter().filter(|g| g.degree() <= Some(degree as u64)).cloned().partition(|g| g.degree() < Some(degree as u64));
            prop_assert_eq!(BigInt::from(span_in_degree(&lower, degree as u64) + own.len()), count);
        }
    }
}

#[test]
fn rewritings_under_the_usual_groups() {
    let mut lines = Vec::new();
    for (text, seed) in [
        ("Cyclic(x, y, z)", poly!(Lex; x^3*y)),
        ("Cyclic(x, y, z, w)", poly!(x ^ 3 * y)),
        ("Dihedral(x, y, z, w)", poly!(x ^ 3 * y + a * x ^ 2)),
        ("Alternating(x, y, z, w)", poly!(x ^ 4 * y ^ 2 * z)),
    ] {
        let (ring, f) = (group(text).invariant_ring().unwrap(), group(text).orbit_sum(&seed).unwrap());
        let rewritten = ring.rewrite(&f).unwrap();
        assert_eq!(ring.expand(&rewritten).unwrap(), f);
        lines.push(format!("{text}: the orbit sum of {seed} is {rewritten}"));
        lines.extend(ring.names().iter().zip(ring.generators()).map(|(name, g)| format!("  {name} = {g}")));
    }
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn large_groups_are_not_listed() {
    let alternating = group("Alternating(1,2,3,4,5,6,7,8)");
    assert_eq!(degrees(&alternating), [1, 2, 3, 4, 5, 6, 7, 8, 28]);
    assert_eq!(alternating.molien_series().unwrap().numerator().len(), 29);
    let letters: Vec<_> = (1..=20).map(|k| k.to_string()).collect();
    assert_eq!(group(&format!("(1,2); ({})", letters.join(","))).order().unwrap(), 2_432_902_008_176_640_000u64.into());
}

#[test]
fn linear_algebra_takes_over_from_a_hard_slack_basis() {
    let log = Log::default();
    let group = group("Cyclic(1,2,3,4,5,6,7)").with_options(log.attach(Options::new()));
    let (ring, f) = (group.invariant_ring().unwrap(), group.orbit_sum(&poly!(Lex; x1^3*x2^2 + 5*x1)).unwrap());
    assert_eq!((ring.generators().len(), ring.certainty()), (48, Certainty::Probable));
    assert_eq!(ring.expand(&ring.rewrite(&f).unwrap()).unwrap(), f);
    assert!(log.take_methods().contains(&Method::DegreeByDegree));
}

#[test]
fn matrices_over_several_fields() {
    field!(Roots = Q[sqrt(3)]);
    let turn = poly_matrix!(Lex, Roots; [[1/2, -sqrt(3)/2], [sqrt(3)/2, 1/2]]);
    let hexagon = Group::from_matrices(["x", "y"], &[turn, poly_matrix!(Lex, Roots; [[1, 0], [0, -1]])]).unwrap();
    assert_eq!((hexagon.order().unwrap(), degrees(&hexagon)), (12u8.into(), vec![2, 6]));
    assert_eq!(hexagon.molien_series().unwrap().to_string(), "1/((1 - t^2)*(1 - t^6))");
    assert_eq!(hexagon.reynolds(&poly!(Lex, Roots; x^2)).unwrap(), poly!(Lex, Roots; (x^2 + y^2)/2));

    let cube_roots = Group::from_matrices(["x", "y"], &[poly_matrix!(Lex, Gf<7>; [[2, 0], [0, 4]])]).unwrap();
    assert_eq!(degrees(&cube_roots), [2, 3, 3]);
    assert_eq!(cube_roots.molien_series().unwrap().coefficients(7), [1, 0, 1, 2, 1, 2, 3].map(BigInt::from));
    assert_eq!(degrees(&group("(x, -x)").product(&group("Symmetric(u, v)")).unwrap()), [1, 2, 2]);
}

#[test]
fn refusals_say_why() {
    let from = |matrix: PolynomialMatrix| kind(Group::from_matrices(["x", "y"], &[matrix]));
    assert_eq!(from(poly_matrix!([[3 / 5, -4 / 5], [4 / 5, 3 / 5]])), ErrorKind::TooLarge);
    assert_eq!(from(poly_matrix!([[1, 0], [0, 0]])), ErrorKind::NotInvertible);
    assert_eq!(from(poly_matrix!([[t, 0], [0, 1]])), ErrorKind::InvalidArgument);
    assert_eq!(kind("Cyclic(x, y, z)".parse::<Group<Gf<3>>>().unwrap().invariant_ring()), ErrorKind::UnsupportedField);
    for text in [
        "",
        "(1,2",
        "(0,1)",
        "(1,x)",
        "(1,2)(2,3)",
        "(1,2,-1)",
        "Cyclic(x, x)",
        "Klein(x)",
        "(1,2)*(3,4)",
        "(1,,2)",
        "(1,999)",
    ] {
        assert!(text.parse::<Group>().is_err(), "{text}");
    }
    let ring = group("Cyclic(x, y, z)").invariant_ring().unwrap();
    assert_eq!(
        ring.rewrite(&poly!(x)).unwrap_err().message(),
        "the polynomial is not invariant: `x -> y, y -> z, z -> x` changes it"
    );
    assert_eq!(kind(ring.rewrite(&poly!(g1))), ErrorKind::NameClash);
    assert_eq!(
        kind(group("Cyclic(1,2,3,4,5,6,7)").with_options(Options::new().max_steps(5000)).invariant_ring()),
        ErrorKind::StepLimit
    );
}

#[test]
fn one_solution_for_each_orbit() {
    let system = ideal!(x + y + z = 6, x ^ 2 + y ^ 2 + z ^ 2 = 14, (x * y * z - 6) * (x * y * z - 4));
    let orbits = group("Cyclic(x, y, z)").invariant_ring().unwrap().solve(&system).unwrap();
    assert_eq!(orbits.iter().map(|orbit| orbit.size).collect::<Vec<_>>(), [3; 4]);
    let found: HashSet<_> = orbits.iter().map(|orbit| orbit.solution.to_string()).collect();
    assert!(found.contains("x = 1, y = 2, z = 3") && found.contains("x = 1, y = 3, z = 2"));
    let with_a_parameter = group("(x, -x)").invariant_ring().unwrap().solve(&ideal!(x ^ 2 = a, a ^ 2 = a)).unwrap();
    assert_eq!(with_a_parameter.iter().map(|orbit| orbit.size).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn the_macro_takes_a_group() {
    let f = symmetric!(Lex; x^2*y + y^2*z + z^2*x + a, group = Cyclic(x, y, z));
    assert_eq!(f.group().invariant_ring().unwrap().expand(&f.rewrite().unwrap()).unwrap(), *f);
}
