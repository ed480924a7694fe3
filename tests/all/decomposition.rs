//! Radicals, minimal primes and primary decompositions.

use gb_dsl::__private::Method;
use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

fn texts<F: Field>(ideals: &[Ideal<GrevLex, F>]) -> Vec<String> {
    ideals.iter().map(ToString::to_string).collect()
}

fn meet<F: Field>(ideals: impl IntoIterator<Item = Ideal<GrevLex, F>>) -> Ideal<GrevLex, F> {
    ideals.into_iter().reduce(|all, next| all.intersection(next).unwrap()).unwrap()
}

/// Primes over the rationals and modulo 32003, some of which lie in others.
const PRIMES: [&str; 9] = [
    "x",
    "x*y - z^2",
    "x, y",
    "y - x^2, z - x^3",
    "x^2 + y^2 - 1, z - 1",
    "x^2 + 1, y - z",
    "x, y, z",
    "x - 1, y - 1, z - 1",
    "x, y^2 + 1, z - 2",
];

fn recovers<F: StaticField>(chosen: &[(usize, bool)], shear: i64) {
    let images = [("x", poly!(_, F; x + {shear}*y - 1)), ("z", poly!(_, F; z - {shear}*x))];
    let prime = |index: usize| {
        let ideal: Ideal<GrevLex, F> = PRIMES[index].parse().unwrap();
        Ideal::new(ideal.generators().iter().map(|f| f.substitute(&images).unwrap())).with_variables(XYZ).unwrap()
    };
    let power = |&(index, is_squared): &(usize, bool)| {
        if is_squared { prime(index).product(prime(index)).unwrap() } else { prime(index) }
    };
    let ideal = meet(chosen.iter().map(power));
    let is_minimal = |&i: &usize| chosen.iter().all(|&(j, _)| i == j || !prime(i).contains_ideal(&prime(j)).unwrap());
    let expected: Vec<_> =
        (0..PRIMES.len()).filter(|i| chosen.iter().any(|(j, _)| i == j)).filter(is_minimal).map(prime).collect();

    let found = ideal.minimal_primes().unwrap();
    assert_eq!(found.len(), expected.len());
    assert!(expected.iter().all(|prime| found.iter().any(|other| other.equals(prime).unwrap())));
    assert!(ideal.radical().unwrap().equals(&meet(expected)).unwrap());
    check_primary(&ideal);
    for associated in ideal.associated_primes().unwrap() {
        assert!(chosen.iter().any(|&(index, _)| prime(index).equals(&associated).unwrap()), "{associated}");
    }
}

fn check_primary<F: Field>(ideal: &Ideal<GrevLex, F>) {
    let parts = ideal.primary_decomposition().unwrap();
    if parts.is_empty() {
        return assert_eq!(ideal.dimension().unwrap(), None);
    }
    assert!(meet(parts.iter().map(|part| part.primary.clone())).equals(ideal).unwrap());
    assert!(meet(ideal.equidimensional_parts().unwrap()).equals(ideal).unwrap());
    for (index, part) in parts.iter().enumerate() {
        assert!(part.primary.is_primary().unwrap() && part.prime.is_prime().unwrap());
        assert!(part.primary.radical().unwrap().equals(&part.prime).unwrap());
        let others =
            parts.iter().enumerate().filter(|&(other, _)| other != index).map(|(_, part)| part.primary.clone());
        assert!(parts.len() == 1 || !meet(others).equals(ideal).unwrap(), "{} can be left out", part.primary);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn known_primes_and_their_powers_are_recovered(chosen in prop::collection::vec((0..PRIMES.len(), any::<bool>()), 1..4), shear in -2i64..3) {
        recovers::<Q>(&chosen, shear);
        recovers::<Gf<32003>>(&chosen, shear);
    }

    #[test]
    fn primary_components_intersect_to_the_ideal(
        rational in prop::collection::vec(polynomial::<GrevLex, Q>(&XYZ, 2, 2), 1..4),
        binary in prop::collection::vec(polynomial::<GrevLex, Gf<2>>(&XYZ, 3, 2), 1..4),
    ) {
        check_primary(&Ideal::new(rational));
        check_primary(&Ideal::new(binary));
    }
}

#[test]
fn an_embedded_point() {
    let ideal = ideal!(x ^ 2, x * y);
    assert_eq!(texts(&ideal.minimal_primes().unwrap()), ["[x]"]);
    assert_eq!(texts(&ideal.associated_primes().unwrap()), ["[x]", "[y, x]"]);
    assert_eq!(ideal.radical().unwrap().certainty(), Certainty::Proved);
    assert!(!ideal.is_primary().unwrap() && !ideal.is_radical().unwrap() && !ideal.is_prime().unwrap());
}

#[test]
fn the_square_of_a_prime_need_not_be_primary() {
    let curve = ideal!(y ^ 2 - x * z, x ^ 3 - y * z, z ^ 2 - x ^ 2 * y);
    assert!(curve.is_prime().unwrap() && !curve.is_maximal().unwrap());
    assert_eq!(curve.product(&curve).unwrap().associated_primes().unwrap()[1].to_string(), "[z, y, x]");
}

#[test]
fn components_that_no_factor_shows_are_split_in_the_fibre() {
    assert_eq!(ideal!(x ^ 2 - t, y ^ 2 - t * s ^ 2).minimal_primes().unwrap().len(), 2);
    let log = Log::default();
    assert!(ideal!(x ^ 2 - t ^ 3 - 1, y ^ 2 - t ^ 5 - 2).with_options(log.attach(Options::new())).is_prime().unwrap());
    assert!(log.take_methods().contains(&Method::SpecialFibre));
    // No special fibre of this is a field, since a finite field has one quadratic extension.
    assert!(ideal!(Gf<7>; x^2 - t^3 - 1, y^2 - t^5 - 2).is_prime().unwrap());
}

#[test]
fn the_field_decides_what_is_prime() {
    assert!(ideal!(x ^ 2 + 1, y).is_maximal().unwrap());
    assert!(!ideal!(Gf<5>; x^2 + 1, y).is_maximal().unwrap());
    assert_eq!(ideal!(Gf<2>; x^2 + t, y^2 + t).radical().unwrap().to_string(), "[x + y, y^2 + t]");
    assert_eq!(texts(&ideal!(0 * x).minimal_primes().unwrap()), ["[]"]);
    assert!(ideal!(x, x - 1).minimal_primes().unwrap().is_empty() && !ideal!(x, x - 1).is_prime().unwrap());
}

#[test]
fn solutions_name_their_components_and_isolated_points() {
    let solutions = ideal!(u * (u - 3), u * (v ^ 2 - 4) ^ 2, u * (w - v)).solve().unwrap();
    assert_eq!(kind(solutions.points()), ErrorKind::NotZeroDimensional);
    assert_eq!(solutions.components().unwrap().iter().map(|part| part.dimension()).collect::<Vec<_>>(), [2, 0, 0]);
    assert_eq!(solutions.isolated().unwrap()[0].to_string(), "u = 3, v = -2, w = -2 (multiplicity 2)");
    let described = |ideal: Ideal| ideal.solve().unwrap().components().unwrap()[0].to_string();
    assert_eq!(described(ideal!(x * y = 1, z = x ^ 2)), "x = 1/y, z = 1/y^2, with y free");
    assert_eq!(described(ideal!(x ^ 2 + y ^ 2 = 1)), "x^2 + y^2 - 1 = 0, with y free");
    assert_eq!(ideal!(Gf<32003>; x*(x - 1), x*y).solve().unwrap().isolated().unwrap()[0].to_string(), "x = 1, y = 0");
}
