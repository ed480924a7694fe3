use gb_dsl::BigUint;
use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

order!(Backwards = Lex(y, x));

#[track_caller]
fn has_basis<O: StaticOrder, F: StaticField>(ideal: Ideal<O, F>, expected: &str) {
    assert_eq!(ideal.groebner_basis().unwrap().polynomials(), Polynomial::parse_list(expected).unwrap());
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn textbook_bases() {
    has_basis(ideal!(Lex; x^2 + y, x^2*y + 1), "y^2 - 1, x^2 + y");
    has_basis(ideal!(Backwards; x^2 + y, x^2*y + 1), "x^4 - 1, y + x^2");
    has_basis(ideal!(Lex; x^2 + y^2, x^3 + y^3), "y^4, x*y^2 - y^3, x^2 + y^2");
    has_basis(ideal!(GrLex; x^3 - 2*x*y, x^2*y - 2*y^2 + x), "y^2 - 1/2*x, x*y, x^2");
    has_basis(ideal!(Lex; x^2*y - 2, x*y^2 - y), "y - 1/2, x - 2");
    has_basis(ideal!(Lex; y^2 = x^3 - x, y^3 = x^2), "y^9 - 2*y^6 - y^4 + y^3, x - y^7 + y^4 + y^2");
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn degenerate_generators_are_ordinary_input() {
    has_basis(ideal!(Lex;), "");
    has_basis(ideal!(Lex; 0, 0*x), "");
    has_basis(ideal!(Lex; 3), "1");
    has_basis(ideal!(Lex; x, 0, 2*x, x), "x");
    has_basis(ideal!(Lex; x, x + 1), "1");
    has_basis(ideal!(Lex, Gf<2>; x^2 + 1, x*y, y*z + 1), "1");
    has_basis(ideal!(Lex, Gf<3>; 3*x, x^3 - y^3, y - 1), "y - 1, x^3 - 1");
    has_basis(ideal!(Lex; x^70000 - y, y^2 - 1), "y^2 - 1, x^70000 - y");
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn textbook_normal_forms() -> Result<(), Error> {
    assert!(ideal!(Lex; x^2 + y, x^2*y + 1).contains(&poly!(x^3*y + x^3 + x^2*y^3 - x^2*y + x*y + x))?);
    assert!(ideal!(y - x^3, x^2*y - z).groebner_basis()?.contains(&poly!(x*y^3 - z^2 + y^5 - z^3)));
    assert_eq!(ideal!(Lex; x*z + y^2, x + y).groebner_basis()?.normal_form(&poly!(x^2*z + y)), poly!(y*z^2 + y));
    let sums = ideal!(Lex; a + b + c = 3, a^2 + b^2 + c^2 = 5, a^3 + b^3 + c^3 = 7).groebner_basis()?;
    assert_eq!(
        [4, 5, 6].map(|k| sums.normal_form(&poly!(a^{k} + b^{k} + c^{k}))),
        [poly!(9), poly!(29/3), poly!(19/3)]
    );
    assert_eq!(sums.normal_form(&poly!(A*(a + b + c) + z)), poly!(3*A + z));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn minimal_and_reduced_bases_come_from_any_basis() -> Result<(), Error> {
    let basis = ideal!(GrLex; x^3 - 2*x*y, x^2*y - 2*y^2 + x, -x^2 + x*y, -2*x*y, -2*y^2 + x, 0);
    assert_eq!(basis.minimal_basis()?, [poly!(y^2 - x/2), poly!(x*y), poly!(x^2 - x*y)]);
    assert_eq!(basis.reduced_basis()?, basis.groebner_basis()?);
    let not_yet = ideal!(Lex; 0, x^2 + y, x^2*y + 1);
    assert_eq!(not_yet.failing_pair()?.map(|pair| (pair.indices, pair.remainder)), Some(((1, 2), poly!(y^2 - 1))));
    assert_eq!(kind(not_yet.reduced_basis()), ErrorKind::NotABasis);
    assert!(!ideal!(x + 1, x + 2).is_groebner_basis()?);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn large_bases_are_probable_until_certified() -> Result<(), Error> {
    assert_eq!(ideal!(x^2 - y, x*y - 1).groebner_basis()?.certainty(), Certainty::Proved);
    let ideal = katsura::<GrevLex, Q>(6);
    let (probable, proved) =
        (ideal.groebner_basis()?, ideal.clone().with_options(Options::new().certified(true)).groebner_basis()?);
    assert_eq!((probable.certainty(), proved.certainty()), (Certainty::Probable, Certainty::Proved));
    assert_eq!(probable, proved);
    assert_eq!(probable.ideal().sum(&poly!(x0))?.groebner_basis()?.certainty(), Certainty::Probable);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn a_tampered_basis_is_rejected() -> Result<(), Error> {
    let ideal = katsura::<Lex, Q>(3);
    let basis = ideal.groebner_basis()?.polynomials().to_vec();
    assert_eq!(ideal.certify(&basis)?.certainty(), Certainty::Proved);
    let refusal = |candidate: &[Polynomial<Lex>]| ideal.certify(candidate).unwrap_err().to_string();
    let mut nudged = basis.clone();
    nudged[1] += poly!(1/10^40);
    assert!(refusal(&nudged).contains("too small"));
    assert!(refusal(&basis[1..]).contains("too small"));
    assert!(refusal(ideal.generators()).contains("S-polynomial"));
    assert!(refusal(&[poly!(x3), poly!(x2), poly!(x1), poly!(x0 - 1)]).contains("not in the ideal"));
    assert!(refusal(&[poly!(1)]).contains("not in the ideal"));
    Ok(())
}

#[test]
fn the_answer_does_not_depend_on_threads() -> Result<(), Error> {
    fn on<F: StaticField>(ideal: &Ideal<GrevLex, F>, threads: usize) -> Result<String, Error> {
        Ok(ideal.clone().with_options(Options::new().threads(threads)).groebner_basis()?.to_string())
    }
    let (modular, rational) = (cyclic::<_, Gf<65521>>(7), katsura::<_, Q>(7));
    assert_eq!(modular.degree()?, 924);
    for threads in [0, 3] {
        assert!(on(&modular, threads)? == on(&modular, 1)? && on(&rational, threads)? == on(&rational, 1)?);
    }
    Ok(())
}

#[test]
fn a_rational_basis_reduces_to_the_modular_one() -> Result<(), Error> {
    let rational = cyclic::<Lex, Q>(6).groebner_basis()?.ideal().to_field(&Gf::<2_147_483_647>)?;
    assert_eq!(rational.generators(), cyclic(6).groebner_basis()?.polynomials());
    Ok(())
}

/// The integers modulo 7, as a user would bring them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Week;

impl Field for Week {
    type Element = i8;

    fn characteristic(&self) -> BigUint {
        7u8.into()
    }
    fn zero(&self) -> i8 {
        0
    }
    fn one(&self) -> i8 {
        1
    }
    fn integer(&self, n: &BigInt) -> i8 {
        Gf::<7>.integer(n) as i8
    }
    fn add(&self, a: &i8, b: &i8) -> i8 {
        (a + b) % 7
    }
    fn neg(&self, a: &i8) -> i8 {
        (7 - a) % 7
    }
    fn mul(&self, a: &i8, b: &i8) -> i8 {
        a * b % 7
    }
    fn inverse(&self, a: &i8) -> Option<i8> {
        (1..7).find(|b| a * b % 7 == 1)
    }
}

impl StaticField for Week {
    const CHARACTERISTIC: u64 = 7;
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn a_field_of_the_users_own_gives_the_same_answers() -> Result<(), Error> {
    assert_eq!(
        katsura::<Lex, Week>(3).groebner_basis()?.to_string(),
        katsura::<Lex, Gf<7>>(3).groebner_basis()?.to_string()
    );
    assert_eq!(poly!(_, Week; x + y + 1/2).pow(9).to_string(), poly!(_, Gf<7>; (x + y + 4)^9).to_string());
    assert_eq!(
        ideal!(Lex, Week; (x - 1)^2*x, y - x).radical()?.generators(),
        [poly!(_, Week; x - y), poly!(_, Week; y^2 - y)]
    );
    assert_eq!(kind(ideal!(Lex, Week; x^7 - 1).radical()), ErrorKind::UnsupportedField);
    assert_eq!(kind(poly!(_, Week; x^2 - 1).factor()), ErrorKind::UnsupportedField);
    assert_eq!(poly!(_, Week; x^2 - y^2).gcd(&poly!(_, Week; (x + y)^2))?, poly!(_, Week; x + y));
    assert_eq!(poly!(_, Week; x - y).resultant(&poly!(_, Week; x^3 - 2), "x")?, poly!(_, Week; y^3 - 2));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_engine_agrees_with_the_textbook_algorithm(rational in small_ideal::<GrLex, Q>(), modular in small_ideal::<GrevLex, Gf<3>>()) {
        prop_assert_eq!(rational.groebner_basis()?, rational.buchberger_steps()?.basis);
        prop_assert_eq!(modular.groebner_basis()?, modular.buchberger_steps()?.basis);
    }

    #[test]
    fn a_lex_basis_passes_the_criterion_and_generates_the_ideal(ideal in small_ideal::<Lex, Gf<32003>>()) {
        let basis = ideal.groebner_basis()?;
        prop_assert_eq!(ideal.certify(basis.polynomials())?, basis);
    }
}
