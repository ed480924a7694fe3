//! Factors, gcds and resultants.

use gb_dsl::Factorization;
use gb_dsl::prelude::*;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

fn over(prime: u64, text: &str) -> Polynomial<GrevLex, PrimeField> {
    Polynomial::parse_in(text, &GrevLex, &PrimeField::new(prime).unwrap()).unwrap()
}

fn rational(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// A polynomial with up to so many terms, in the first few names and with exponents below `bound`.
fn random<F: Field>(rng: &mut TestRng, field: &F, names: usize, terms: u32, bound: u32) -> Polynomial<GrevLex, F> {
    let mut text = String::from("0");
    for _ in 0..1 + rng.next_u32() % terms {
        text += &format!(" + {}", (rng.next_u32() % 19) as i32 - 9);
        NAMES[..names].iter().for_each(|name| text += &format!("*{name}^{}", rng.next_u32() % bound));
    }
    Polynomial::parse_in(&text, &GrevLex, field).unwrap()
}

macro_rules! over_each_field {
    ($check:ident) => {
        $check(&Q);
        for prime in [2, 3, 1009, 32003, (1 << 61) - 1] {
            $check(&PrimeField::new(prime).unwrap());
        }
    };
}

#[test]
fn worked_examples() {
    for (f, product) in [
        ("0", "0"),
        ("-3/4", "-3/4"),
        ("x + y", "x + y"),
        ("1 - x^2", "-(x - 1)*(x + 1)"),
        ("x^4/2 + 2*y^4", "1/2*(x^2 - 2*x*y + 2*y^2)*(x^2 + 2*x*y + 2*y^2)"),
        ("x^5*y^2*(2*x + 3)^3", "x^5*y^2*(2*x + 3)^3"),
        ("x^3 + y^3 + z^3 - 3*x*y*z", "(x + y + z)*(x^2 - x*y + y^2 - x*z - y*z + z^2)"),
        ("x^6 - 1", "(x - 1)*(x + 1)*(x^2 - x + 1)*(x^2 + x + 1)"),
        // These split modulo every prime.
        ("x^4 - 10*x^2 + 1", "x^4 - 10*x^2 + 1"),
        ("x^4 + y^4", "x^4 + y^4"),
        ("(a + 1)*(b + 1)*(r#ab + 1)", "(a + 1)*(r#ab + 1)*(b + 1)"),
        ("x^2000000000*y", "x^2000000000*y"),
    ] {
        assert_eq!(rational(f).factor().unwrap().to_string(), product);
        assert_eq!(rational(product), rational(f));
    }
    for (prime, f, product) in [
        (2, "x^2 + y^2", "(x + y)^2"),
        (2, "(x^2 + y)^4*(x^2 + x*y + y^2)", "(x^2 + y)^4*(x^2 + x*y + y^2)"),
        (3, "(x^3 + y)*(y^3 + x)^3", "(x^3 + y)*(y^3 + x)^3"),
        (5, "2*x^2 + 2*y^2", "2*(x + 2*y)*(x + 3*y)"),
        (7, "x^2 + y^2", "x^2 + y^2"),
    ] {
        assert_eq!(over(prime, f).factor().unwrap().to_string(), product);
    }
    assert_eq!(rational("-(x - 1)^2*y/2").factor().unwrap().to_latex(), r"-\frac{1}{2} y \left(x - 1\right)^{2}");
    assert_eq!(rational("x^2*y^2*(x + y)").squarefree_decomposition().unwrap().to_string(), "(x + y)*(x*y)^2");
}

#[test]
fn contents_and_roots() {
    let f = rational("-4/3*x*y^2 + 2*y");
    assert_eq!((f.content().to_string(), f.primitive_part()), ("-2/3".into(), rational("2*x*y^2 - 3*y")));
    assert_eq!((f.content_in("x").unwrap(), f.content_in("z").unwrap()), (rational("y"), f.monic()));
    let roots = rational("x*(2*x + 1)^2*(x - 3)*(x^2 - 2)").roots().unwrap();
    assert_eq!(
        roots.iter().map(|(root, count)| format!("{root}:{count}")).collect::<Vec<_>>(),
        ["-1/2:2", "0:1", "3:1"]
    );
    assert_eq!(over(7, "x^2 - 2").roots().unwrap(), [(3, 1), (4, 1)]);
    assert!(rational("0").roots().is_err() && f.roots().is_err() && rational("5").roots().unwrap().is_empty());
    assert_eq!(
        ["x^2 + 1", "x^2", "5", "0"].map(|f| rational(f).is_irreducible().unwrap()),
        [true, false, false, false]
    );
}

#[test]
fn a_product_of_many_modular_factors_is_recombined() {
    // Its roots are the sums of ±√2, ±√3, ±√5, ±√7 and ±√11, so modulo any prime it has 16 factors or more.
    let f = [2, 3, 5, 7, 11].iter().fold(rational("x"), |f, prime| {
        f.substitute(&[("x", rational("x + t"))]).unwrap().resultant(&rational(&format!("t^2 - {prime}")), "t").unwrap()
    });
    let g = f.substitute(&[("x", rational("2*x + 1"))]).unwrap().primitive_part();
    let found = (&f * &g).factor().unwrap();
    assert_eq!((f.degree(), found.factors()), (Some(32), &[(f, 1), (g, 1)][..]));
    // One factor for each divisor of 60.
    assert_eq!(rational("x^60 - (y + 1)^60").factor().unwrap().factors().len(), 12);
    // Every image in two variables splits, as one of y, z and y*z is a square.
    assert!(over(32003, "(x + w)^4 - 2*(y + z)*(x + w)^2 + (y - z)^2").is_irreducible().unwrap());
}

#[test]
fn exponents_on_a_line_cost_no_more_than_one_variable() {
    let (f, few_steps) = (rational("x^300*z^900 - y^600"), Options::new().max_steps(3_000_000));
    let product = f.within(&few_steps).factor().unwrap();
    assert_eq!((product.factors().len(), product.expand().unwrap()), (18, f));
    assert!(rational("x^2000000000 - y^1999999999").is_irreducible().unwrap());
}

#[test]
fn random_factors_come_back() {
    fn check<F: Field>(field: &F) {
        let rng = &mut TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        for trial in 0..60 {
            let (mut product, mut expected) =
                (Polynomial::parse_in("1", &GrevLex, field).unwrap(), Vec::<(_, u32)>::new());
            for _ in 0..3 {
                let (f, count) = (
                    random(rng, field, 1 + trial % 4, 4, if trial % 4 == 0 { 7 } else { 3 }),
                    [1, 1, 1, 2, 3][rng.next_u32() as usize % 5],
                );
                for (factor, own) in f.factor().unwrap().factors() {
                    product *= factor.pow(own * count);
                    match expected.iter_mut().find(|(known, _)| known == factor) {
                        Some((_, total)) => *total += own * count,
                        None => expected.push((factor.clone(), own * count)),
                    }
                }
            }
            let (found, parts): (Factorization<_, _>, _) =
                (product.factor().unwrap(), product.squarefree_decomposition().unwrap());
            assert!(
                found.factors().len() == expected.len() && expected.iter().all(|pair| found.factors().contains(pair)),
                "{found} for {expected:?}"
            );
            assert_eq!(Polynomial::parse_in(&found.to_string(), &GrevLex, field).unwrap(), product);
            assert_eq!(parts.expand().unwrap(), product);
            for (part, count) in parts.factors() {
                assert_eq!(
                    *part,
                    expected
                        .iter()
                        .filter(|(_, own)| own == count)
                        .map(|(f, _)| f.clone())
                        .reduce(|f, g| f * g)
                        .unwrap()
                );
            }
        }
    }
    over_each_field!(check);
}

#[test]
fn a_gcd_agrees_with_elimination() {
    fn check<F: Field>(field: &F) {
        let (rng, mut proper) = (&mut TestRng::deterministic_rng(RngAlgorithm::ChaCha), 0);
        for trial in 0..120 {
            let [common, f, g] = [(); 3].map(|()| random(rng, field, 1 + trial % 3, 4, 3));
            let (f, g) = (&f * &common, &g * &common);
            if f.is_zero() || g.is_zero() {
                assert_eq!(f.gcd(&g).unwrap(), (&f + &g).monic());
                continue;
            }
            let ([gcd, ours, theirs], ideal) = (f.gcd_and_cofactors(&g).unwrap(), |f: &Polynomial<_, _>| {
                Ideal::new_in([f.clone()], &GrevLex, field).unwrap()
            });
            assert_eq!((&gcd * &ours, &gcd * theirs), (f.clone(), g.clone()));
            assert_eq!(ideal(&f).quotient(ideal(&g)).unwrap().groebner_basis().unwrap().polynomials(), [ours.monic()]);
            proper += usize::from(gcd.term_count() > 1);
        }
        assert!(proper >= 5, "only {proper} had a gcd of several terms");
    }
    over_each_field!(check);
}

#[test]
fn a_resultant_is_the_determinant_of_sylvester() {
    fn check<F: Field>(field: &F) {
        let rng = &mut TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        for trial in 0..40 {
            let [f, g] = [(); 2].map(|()| random(rng, field, 2 + trial % 3, 6, 4));
            let (Some(m @ 1..), Some(n @ 1..)) = (f.degree_in("y"), g.degree_in("y")) else { continue };
            let row = |f: &Polynomial<_, _>, top: u32| {
                (0..m + n).map(|j| f.coefficient_in("y", top.wrapping_sub(j))).collect::<Vec<_>>()
            };
            let sylvester =
                PolynomialMatrix::new((0..n).map(|i| row(&f, m + i)).chain((0..m).map(|i| row(&g, n + i)))).unwrap();
            assert_eq!(f.resultant(&g, "y").unwrap(), sylvester.determinant().unwrap(), "{f}, {g}");
        }
    }
    over_each_field!(check);
    for (f, g, resultant) in
        [("x/2 - a", "3*x^2", "3*a^2"), ("0", "x", "0"), ("y", "x^3 + 1", "y^3"), ("y", "2", "1"), ("x*y", "x", "0")]
    {
        assert_eq!(rational(f).resultant(&rational(g), "x").unwrap(), rational(resultant));
    }
}

#[test]
fn huge_degrees_are_refused_and_limits_hold() {
    let (huge, kind) = (rational("x^2000000000 - 1"), |error: Error| error.kind());
    assert_eq!(huge.factor().map_err(kind), Err(ErrorKind::TooLarge));
    assert_eq!(huge.resultant(&rational("x - 2"), "x").map_err(kind), Err(ErrorKind::TooLarge));
    assert_eq!(huge.gcd(&rational("x^1000000000 - 1")).unwrap(), rational("x^1000000000 - 1"));

    let (sparse, few_steps) = (rational("x^9000*y^9000 + x + y"), Options::new().max_steps(1_000_000));
    assert_eq!((&sparse * rational("x + 2")).within(&few_steps).gcd(&(&sparse * rational("y - 3"))).unwrap(), sparse);

    let (f, g) = (rational("(x + y + z + 1)^12 + 1"), rational("(x - y + 2*z + 3)^12 + x"));
    let (product, other, line) = (&f * &g, &f * (&g + 1), rational("x^3000 + x + 1"));
    let steps = Options::new().max_steps(30_000);
    assert_eq!(product.within(&steps).factor().map_err(kind), Err(ErrorKind::StepLimit));
    assert_eq!(line.within(&steps).factor().map_err(kind), Err(ErrorKind::StepLimit));
    assert_eq!(product.within(&steps).gcd(&other).map_err(kind), Err(ErrorKind::StepLimit));
    assert_eq!(f.within(&steps).resultant(&g, "x").map_err(kind), Err(ErrorKind::StepLimit));
    assert_eq!(line.within(&Options::new().max_memory(100_000)).factor().map_err(kind), Err(ErrorKind::MemoryLimit));
}

#[test]
fn coordinates_have_exact_forms() {
    let forms = |text: &str| {
        let points = text.parse::<Ideal>().unwrap().solve().unwrap().into_points().unwrap();
        let form = |x: &gb_dsl::Coordinate| {
            x.closed_form().unwrap().unwrap_or_else(|| x.minimal_polynomial("t").unwrap().to_string())
        };
        points.iter().map(|point| form(&point["x"])).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(forms("x^2 = x + 1"), "(1 - sqrt(5))/2, (1 + sqrt(5))/2");
    assert_eq!(forms("x*(2*x^2 - 1)*(x^2 - 72)"), "-6*sqrt(2), -sqrt(2)/2, 0, sqrt(2)/2, 6*sqrt(2)");
    assert_eq!(forms("(x^3 - 1)*(x^2 + 4)"), "1, (-1 - sqrt(3)*i)/2, (-1 + sqrt(3)*i)/2, -2*i, 2*i");
    assert_eq!(forms("(x^3 - 2)^2*(x^2 - 2*x - 1)"), "1 - sqrt(2), t^3 - 2, 1 + sqrt(2), t^3 - 2, t^3 - 2");
    assert_eq!(forms("y^4 = 3, x = y^2"), "sqrt(3), sqrt(3), -sqrt(3), -sqrt(3)");
    assert_eq!(forms("x^2 = 3*100003^2"), "-100003*sqrt(3), 100003*sqrt(3)");
    assert_eq!(
        rational("3*x - 2").to_string(),
        ideal!(3 * x = 2).solve().unwrap().points().unwrap()[0]["x"].minimal_polynomial("x").unwrap().to_string()
    );
}
