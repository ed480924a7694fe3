//! Wide primes, GF(p^k) and number fields.

use gb_dsl::__private::Method;
use gb_dsl::prelude::*;
use gb_dsl::{
    Ark, BabyBear, BigUint, Bls12_381, Bls12_381Base, Bn254, Bn254Base, Complex64, Element, Equations, Ff, FiniteField,
};
use gb_dsl::{GaloisField, Goldilocks, NumberField, System, WidePrimeField};
use proptest::prelude::*;

use crate::generators::{Log, cyclic, katsura, kind, polynomial, seeded};

field!(Mersenne127 = Gf<170141183460469231731687303715884105727>);
field!(Aes = Gf<2>[a]/(a^8 + a^4 + a^3 + a + 1));
field!(Nine = Gf<3^2>[a]);
field!(Quartic = Gf<2013265921>[a]/(a^4 - 11));
field!(Cube = Q[r] / (r ^ 3 - 2));
field!(Turned = Q[r] / (r ^ 3 - 2), near(-0.6, 1.1));
field!(Surds = Q[sqrt(2), sqrt(3), I]);

fn logged<F: Field>(ideal: Ideal<GrevLex, F>) -> (Ideal<GrevLex, F>, Log) {
    let log = Log::default();
    (ideal.with_options(log.attach(Options::new())), log)
}

fn agrees_with_the_rationals<F: Field>(field: F) {
    for ideal in [katsura::<GrevLex, Q>(5), cyclic(5)] {
        let (reduced, log) = logged(ideal.to_field(&field).unwrap());
        let expected = ideal.groebner_basis().unwrap().ideal().to_field(&field).unwrap();
        assert_eq!(reduced.groebner_basis().unwrap().polynomials(), expected.generators(), "{field:?}");
        assert!(log.take().iter().any(|event| matches!(event, gb_dsl::Event::Matrix { .. })), "F4 ran over {field:?}");
        let lex = ideal.to_order(&Lex).unwrap().groebner_basis().unwrap().ideal().to_field(&field).unwrap();
        assert_eq!(reduced.to_order(&Lex).unwrap().groebner_basis().unwrap().polynomials(), lex.generators());
    }
}

#[test]
fn bases_agree_with_the_rational_ones_reduced() {
    let power = |bits: u32| BigUint::from(1u8) << bits;
    let named = [
        BabyBear::default().characteristic(),
        Goldilocks.characteristic(),
        Mersenne127.characteristic(),
        Bn254.characteristic(),
        Bn254Base.characteristic(),
        Bls12_381.characteristic(),
        Bls12_381Base.characteristic(),
    ];
    for prime in named.into_iter().chain([power(62) - 57u8, power(64) - 59u8, power(768) - 825u32, power(1024) - 105u8])
    {
        agrees_with_the_rationals(WidePrimeField::new(prime).unwrap());
    }
    agrees_with_the_rationals(GaloisField::new(32003u32, 3, "a").unwrap());
    agrees_with_the_rationals(GaloisField::new(32003u32, 7, "a").unwrap());
}

/// Katsura's system with an element of the field in each equation.
fn twisted<F: Field>(field: &F, element: &str) -> Ideal<GrevLex, F> {
    let equations: Vec<_> =
        katsura::<GrevLex, Q>(4).generators().iter().zip(1..).map(|(f, i)| format!("{f} + ({element})^{i}")).collect();
    Ideal::parse_in(&equations.join(","), &GrevLex, field).unwrap()
}

#[test]
fn extensions_give_the_proved_basis() {
    fn check<F: Field>(field: F, element: &str, method: Option<Method>) {
        let (ideal, log) = logged(twisted(&field, element));
        let basis = ideal.groebner_basis().unwrap();
        assert!(method.is_none_or(|method| log.take_methods().contains(&method)), "{field:?}");
        assert!(ideal.generators().iter().all(|f| basis.contains(f)));
        assert_eq!(
            basis.polynomials(),
            ideal.with_options(Options::new().certified(true)).groebner_basis().unwrap().polynomials()
        );
    }
    check(Aes, "a + 1", None);
    check(Quartic, "a + 1", None);
    check(GaloisField::new(Goldilocks.characteristic(), 2, "a").unwrap(), "a", Some(Method::GeneratorsAsVariables));
    check(Cube, "r - 1", Some(Method::SplitPrimes));
    check(NumberField::with_square_roots([2, -1]).unwrap(), "sqrt(2) + I", Some(Method::SplitPrimes));
}

#[test]
#[rustfmt::skip::macros(poly)]
fn literals_print_parse_and_store() {
    macro_rules! round_trip {
        ($field:ty, $f:expr, $text:literal) => {
            let f: Polynomial<Lex, $field> = $f;
            assert_eq!(f.to_string(), $text);
            assert_eq!($text.parse::<Polynomial<Lex, $field>>().unwrap(), f);
            assert_eq!(
                serde_json::from_str::<Polynomial<Lex, $field>>(&serde_json::to_string(&f).unwrap()).unwrap(),
                f
            );
        };
    }
    round_trip!(Goldilocks, poly!(Lex, Goldilocks; 2^64*x - 1), "4294967295*x + 18446744069414584320");
    round_trip!(Aes, poly!(Lex, Aes; a^8*x + 1/a), "(a^4 + a^3 + a + 1)*x + (a^7 + a^3 + a^2 + 1)");
    round_trip!(Nine, poly!(Lex, Nine; a^2*x - a), "2*x + 2*a");
    round_trip!(Cube, poly!(Lex, Cube; x/r - r^4), "1/2*r^2*x - 2*r");
    round_trip!(Turned, poly!(Lex, Turned; r*x), "r*x");
    round_trip!(
        Surds,
        poly!(Lex, Surds; (sqrt(2)*sqrt(3) - sqrt(6))*y + x/sqrt(8) + sqrt(-3)*I),
        "1/4*sqrt(2)*x - sqrt(3)"
    );
    let stored = serde_json::to_string(&poly!(Lex, Turned; r*x)).unwrap();
    assert!(serde_json::from_str::<Polynomial<Lex, Cube>>(&stored).is_err());
    assert_eq!(serde_json::from_str::<Polynomial<Lex, NumberField>>(&stored).unwrap().field().name(), Turned.name());
}

#[test]
fn every_spelling_of_a_root() {
    for text in ["sqrt(8)*x", "2Sqrt[2] x", "2\\sqrt{2}x", "2√2x", "√(8) x", "4*sqrt(1/2)*x", "4x/sqrt(2)"] {
        assert_eq!(
            Polynomial::parse_in(text, &Lex, &NumberField::for_text(text, &Lex).unwrap()).unwrap().to_string(),
            "2*sqrt(2)*x",
            "{text}"
        );
        assert_eq!(kind(text.parse::<Polynomial>()), ErrorKind::NotPolynomial);
    }
    for text in ["\\sqrt[3]{2}", "sqrt(x)", "sqrt(1/0)", "sqrt(2 3)", "√2.5", "sqrt(sqrt(2))", "x^sqrt(2)"] {
        assert!(
            NumberField::for_text(text, &Lex).and_then(|field| Polynomial::parse_in(text, &Lex, &field)).is_err(),
            "{text}"
        );
    }
    let degree = |file: &str| file.parse::<System>().unwrap().number_field().unwrap().map(|field| field.degree());
    assert_eq!(
        [degree("x\n0\nx - I"), degree("x,I\n0\nx - I"), degree("x\n0\nsqrt(2)*sqrt(3) - sqrt(6)*x")],
        [Some(2), None, Some(4)]
    );
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn solutions_are_those_of_the_chosen_root() {
    assert_eq!(
        format!("{:.4}", ideal!(x = sqrt(2), y^2 = x).solve().unwrap()),
        "x = 1.414, y = -1.189\nx = 1.414, y = 1.189"
    );
    let mixed = ideal!(Lex(x); (x - I)^2*(x^2 - 2)).solve().unwrap();
    assert_eq!(format!("{mixed:.3}"), "x = -1.41\nx = 1.41\nx = 1.00i (multiplicity 2)");
    assert_eq!(mixed.into_real().points().unwrap().len(), 2);
    assert_eq!(format!("{:.3}", ideal!(Lex, Cube; x - r).solve().unwrap()), "x = 1.26");
    assert_eq!(format!("{:.3}", ideal!(Lex, Turned; x - r).solve().unwrap()), "x = -0.630 + 1.09i");
    assert_eq!(ideal!(x*(sqrt(2)*sqrt(3) - sqrt(6))).solve().unwrap().dimension(), Some(1));
    let field: NumberField = Surds.name().parse().unwrap();
    let value = field.to_complex64(&field.read_element("sqrt(-6)").unwrap()).unwrap();
    assert!((value - Complex64::new(0.0, 6f64.sqrt())).norm() < 1e-14);
}

#[test]
#[rustfmt::skip::macros(poly)]
fn worked_factors() {
    assert_eq!(poly!(Lex, Cube; x^3 - 2*y^3).factor().unwrap().to_string(), "(x - r*y)*(x^2 + r*x*y + r^2*y^2)");
    assert_eq!(poly!(Lex, Surds; x^8 - 1).roots().unwrap().len(), 8);
    assert_eq!(poly!(Lex, Aes; x^16 - x).roots().unwrap().len(), 16);
    assert_eq!(poly!(Lex, Nine; x^3 + a*y^3).factor().unwrap().to_string(), "(x + 2*a*y)^3");
    assert_eq!(poly!(Lex, Goldilocks; x^2 - 7).roots().unwrap(), []);
}

fn factors_multiply_back<F: StaticField>(f: Polynomial<Lex, F>, g: Polynomial<Lex, F>, element: F::Element) {
    let f = f + Polynomial::<Lex, F>::variable("x").unwrap().scale(&element).unwrap();
    let product = &f * &g;
    if !product.is_zero() {
        let count = |f: &Polynomial<Lex, F>| f.factor().unwrap().factors().iter().map(|(_, count)| count).sum::<u32>();
        assert_eq!(product.factor().unwrap().expand().unwrap(), product);
        assert_eq!(count(&product), count(&f) + count(&g));
        assert_eq!(product.gcd(&f).unwrap(), f.monic());
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn products_factor(f in polynomial::<Lex, Q>(&["x", "y", "z"], 2, 3), g in polynomial::<Lex, Q>(&["x", "y", "z"], 2, 3)) {
        fn over<F: StaticField>(pair: [&Polynomial<Lex>; 2], element: &str) {
            let [f, g] = pair.map(|f| f.primitive_part().to_field(&F::default()).unwrap());
            factors_multiply_back(f, g, F::default().read_element(element).unwrap_or_else(|| F::default().one()));
        }
        over::<Bn254>([&f, &g], "");
        over::<Nine>([&f, &g], "a");
        over::<Aes>([&f, &g], "a");
        over::<Cube>([&f, &g], "r");
    }
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn points_over_a_small_extension_are_those_of_a_search() {
    let (curve, field) = (ideal!(Lex, Nine; y^2 = x^3 + a*x + 1), GaloisField::new(3u8, 2, "a").unwrap());
    let all = (0..81u8).map(|i| vec![field.element(i / 9), field.element(i % 9)]);
    let on_curve = |p: &Vec<gb_dsl::Algebraic>| {
        Nine.is_zero(&curve.generators()[0].evaluate(&[("x", p[0].clone()), ("y", p[1].clone())]).unwrap())
    };
    let found: Vec<_> = curve.solve().unwrap().iter().map(|point| point.coordinates().to_vec()).collect();
    assert_eq!(found, all.filter(on_curve).collect::<Vec<_>>());
    assert_eq!(ideal!(Lex, Nine; x^3 - a, y).radical().unwrap().degree().unwrap(), 1);
}

#[test]
fn substitution_agrees_with_a_basis() {
    fn check<F: FiniteField + Default>() {
        let text = "s = (k + 1)^3, t = (s + k + 2)^3, u = (t + k + 3)^3, (u + k)^3 = (((1 + 2)^3 + 3)^3)^3";
        let (ideal, log) = logged(text.parse::<Ideal<GrevLex, F>>().unwrap());
        let quick = ideal.solve().unwrap();
        assert!(log.take_methods().contains(&Method::Substitution));
        // With a product in place of a variable, no equation gives `s`.
        let disguised = text
            .replacen("s = (k + 1)^3", "(s - (k + 1)^3)*(k + 1), (s - (k + 1)^3)*k", 1)
            .replace("t = (s + k + 2)^3", "(t - (s + k + 2)^3)*(k + 1), (t - (s + k + 2)^3)*k");
        let (ideal, log) = logged(disguised.parse::<Ideal<GrevLex, F>>().unwrap());
        let plain = ideal.solve().unwrap();
        assert!(!log.take_methods().contains(&Method::Substitution));
        assert_eq!((quick.degree(), quick.points().unwrap()), (81, plain.points().unwrap()));
        assert!(quick.iter().any(|point| F::default().is_zero(&point["k"])));
    }
    check::<Goldilocks>();
    check::<Gf<32003>>();
}

#[test]
fn a_point_on_a_surface() {
    let equations: Equations<GrevLex, Bn254> = "y^2 = x^3 + 3*z, x*z != 0".parse().unwrap();
    let point = equations.find_point().unwrap().unwrap();
    let values: Vec<_> = point.variables().iter().zip(point.coordinates().to_vec()).collect();
    assert_eq!(equations.zero()[0].evaluate(&values).unwrap(), BigUint::ZERO);
    assert_ne!(equations.nonzero()[0].evaluate(&values).unwrap(), BigUint::ZERO);
    // 7 is no square, so the only point is the excluded one.
    assert_eq!("x^2 = 7*y^2, y != 0".parse::<Equations<GrevLex, Goldilocks>>().unwrap().find_point().unwrap(), None);
}

#[test]
fn what_is_no_field_and_what_does_not_mix() {
    assert_eq!(
        kind(WidePrimeField::new(Bn254.characteristic() * Goldilocks.characteristic())),
        ErrorKind::InvalidCharacteristic
    );
    assert_eq!(kind(GaloisField::with_modulus(5u8, &"a^2 + 1".parse::<Polynomial>().unwrap())), ErrorKind::Reducible);
    assert_eq!(kind(NumberField::new(&"r^4 + 4".parse::<Polynomial>().unwrap())), ErrorKind::Reducible);
    assert_eq!(kind("Q[r]/(r^2 + 1)".parse::<NumberField>().unwrap().near(1.0)), ErrorKind::Ambiguous);
    assert_eq!(kind("Q[r]/(r^2 + 1), root 2".parse::<NumberField>()), ErrorKind::InvalidArgument);
    assert_eq!(kind(GaloisField::new(2u8, 0, "a")), ErrorKind::InvalidArgument);
    let [small, large] = [2, 3].map(|degree| GaloisField::new(2u8, degree, "a").unwrap());
    let [f, g] = [&small, &large].map(|field| Polynomial::parse_in("a*x", &Lex, field).unwrap());
    assert_eq!([kind(f.try_add(&g)), kind(f.scale(&large.generator()))], [ErrorKind::Mismatch; 2]);
}

#[derive(ark_ff::MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct ArkConfig;

#[derive(ff::PrimeField)]
#[PrimeFieldModulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[PrimeFieldGenerator = "7"]
#[PrimeFieldReprEndianness = "little"]
struct Scalar([u64; 4]);

#[test]
#[rustfmt::skip::macros(ideal)]
fn elements_of_other_crates() {
    type Fr = ark_ff::Fp64<ark_ff::MontBackend<ArkConfig, 1>>;
    let secret = -Fr::from(12345u64);
    let point = ideal!(Lex, Ark<Fr>; x^7 = {Element(Ark::residue(ark_ff::Field::pow(&secret, [7])))})
        .find_point()
        .unwrap()
        .unwrap();
    assert_eq!(Ark::<Fr>::element(&point["x"]), secret);

    let secret = -Scalar::from(12345);
    let point =
        ideal!(Lex, Ff<Scalar>; x^5 = {Ff::residue(ff::Field::pow(&secret, [5]))}).find_point().unwrap().unwrap();
    assert_eq!(
        (Ff::<Scalar>::element(&point["x"]), Ff::<Scalar>::default().characteristic()),
        (secret, Bls12_381.characteristic())
    );
}
