//! Small inputs that a general method would take far too long on. Each is held to a number of steps, and to its method.

use gb_dsl::__private::Method;
use gb_dsl::prelude::*;
use gb_dsl::{FieldPoint, Solution, Solutions};
use proptest::prelude::*;

use crate::generators::*;

/// What `work` gives within this many steps, by this method among others.
#[track_caller]
fn within<T>(steps: u64, method: Option<Method>, work: impl FnOnce(Options) -> Result<T, Error>) -> T {
    let log = Log::default();
    let value = work(log.attach(Options::new().threads(1).max_steps(steps))).unwrap();
    let methods = log.take_methods();
    assert!(method.is_none_or(|method| methods.contains(&method)), "it took {methods:?}");
    value
}

fn parsed<O: StaticOrder, F: StaticField>(generators: impl IntoIterator<Item = String>) -> Ideal<O, F> {
    generators.into_iter().collect::<Vec<_>>().join(",").parse().unwrap()
}

fn multiplicities(solutions: &Solutions) -> Vec<u64> {
    solutions.iter().map(Solution::multiplicity).collect()
}

#[test]
fn a_squared_factor_doubles_the_multiplicities() {
    let simple = dense_quadrics::<GrevLex, Q>(5);
    let mut generators = simple.generators().to_vec();
    generators[0] = generators[0].pow(2);
    let doubled = within(30_000_000, None, |options| Ideal::new(generators).with_options(options).solve());
    assert_eq!(multiplicities(&doubled), [2; 32]);
    assert_eq!(doubled.to_string().replace(" (multiplicity 2)", ""), simple.solve().unwrap().to_string());
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn fat_points_agree_with_the_proved_answer() {
    let ideal = ideal!(x^5 + y^4 + z^3, x^3 + y^3 + z^5, x^4 + y^5 - z^4 + x*y*z);
    let probable = ideal.solve().unwrap();
    let proved = ideal.with_options(Options::new().certified(true)).solve().unwrap();
    assert_eq!((probable.certainty(), probable.to_string()), (Certainty::Probable, proved.to_string()));
    assert_eq!(multiplicities(&probable).iter().sum::<u64>(), probable.degree());
}

#[test]
fn a_grid_is_split() {
    let side = |x: &str| (1..=8).map(|i| format!("({x} - {i})^{}", 1 + i / 8)).collect::<Vec<_>>().join("*");
    let grid = parsed::<GrevLex, Q>(XYZ.map(side));
    let solutions = within(12_000_000, Some(Method::Splitting), |options| grid.with_options(options).solve());
    for (index, point) in solutions.iter().enumerate() {
        let expected = [index / 64, index / 8 % 8, index % 8].map(|i| i as f64 + 1.0);
        assert_eq!(point.to_f64().unwrap(), expected);
        assert_eq!(point.multiplicity(), 1 << expected.iter().filter(|&&value| value == 8.0).count());
    }
    assert_eq!(solutions.iter().len(), 512);
}

#[test]
fn there_are_288_sudokus_of_side_four() {
    let values = (0..16).map(|i| format!("(x{i} - 1)*(x{i} - 2)*(x{i} - 3)*(x{i} - 4)"));
    let see = |&(i, j): &(usize, usize)| i / 4 == j / 4 || i % 4 == j % 4 || (i / 8, i % 4 / 2) == (j / 8, j % 4 / 2);
    let differ = |(i, j)| format!("(x{i} + x{j} - 5)*(x{i}^2 + x{j}^2 - 5*x{i} - 5*x{j} + 10)");
    let pairs = (0..16).flat_map(|j| (0..j).map(move |i| (i, j))).filter(see);
    let sudokus = parsed::<GrevLex, Q>(values.chain(pairs.map(differ)));
    let solutions = within(60_000_000, Some(Method::Splitting), |options| sudokus.with_options(options).solve());
    assert_eq!(multiplicities(&solutions), [1; 288]);
}

#[test]
fn points_over_a_small_field_agree_with_trying_all() {
    let ideal = Ideal::new(dense_quadrics::<GrevLex, Gf<3>>(9).generators()[..7].to_vec());
    let points = within(60_000_000, Some(Method::FieldEquations), |options| {
        ideal.clone().with_options(options).points_in_field()
    });
    let is_solution = |point: &Vec<u64>| {
        let value = |(m, c): (Monomial, u64)| {
            m.powers().fold(c, |c, (x, e)| c * point[x.name()[1..].parse::<usize>().unwrap()].pow(e))
        };
        ideal.generators().iter().all(|f| f.terms().map(|(m, c)| value((m, *c))).sum::<u64>() % 3 == 0)
    };
    let all = (0..3u64.pow(9)).map(|index| (0..9).rev().map(|place| index / 3u64.pow(place) % 3).collect());
    let expected: Vec<Vec<u64>> = all.filter(is_solution).collect();
    assert!(!expected.is_empty() && points.iter().map(FieldPoint::coordinates).eq(&expected));
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn many_points_modulo_a_prime_come_from_recurrences() {
    let ideal = ideal!(_, Gf<32003>; (x + 2*y + 3)^30 + (x - y)^29 = 1, (3*x - y + 1)^30 + x*y = 0)
        .with_variables(["x"])
        .unwrap();
    let points = within(6_000_000, Some(Method::ShapePosition), |options| ideal.clone().with_options(options).solve());
    let lex = within(6_000_000, Some(Method::ShapePosition), |options| {
        ideal.to_order(&Lex)?.with_options(options).groebner_basis()
    });
    let roots = lex[0].roots().unwrap();
    assert_eq!((points.degree(), points.iter().len()), (900, roots.len()));
    for point in &points {
        let at = [("x", point["x"]), ("y", point["y"])];
        assert!(ideal.generators().iter().all(|f| f.evaluate(&at) == Ok(0)));
    }
    assert!(lex.iter().all(|g| ideal.contains(&g.to_order(&GrevLex).unwrap()).unwrap()));
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn an_eliminant_is_lifted_alone() {
    let ideal = dense_quadrics::<GrevLex, Q>(6);
    let eliminated = within(20_000_000, None, |options| {
        ideal.clone().with_options(options).eliminate((0..5).map(|i| format!("x{i}")))
    });
    let minimal = ideal.quotient_ring().unwrap().minimal_polynomial(&poly!(x5), "x5").unwrap();
    assert_eq!(eliminated.generators(), [minimal.to_order(&GrevLex).unwrap()]);
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_curve_is_made_implicit_by_its_resultant() {
    let (x, y) = (poly!(t^41 + t^6 + t), poly!(t^20));
    let curve = within(10_000_000, Some(Method::Resultant), |options| {
        Ideal::implicitize_with(&[("x", x.clone()), ("y", y.clone())], &options)
    });
    let [f] = curve.generators() else { panic!("{curve}") };
    assert!(f.is_irreducible().unwrap() && f.substitute(&[("x", x), ("y", y)]).unwrap().is_zero());
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_resultant_that_does_not_generate_is_not_used() {
    // The curve is traced twice, so the resultant is a square.
    let once = Ideal::implicitize(&[("x", poly!(t^41 + t^6 + t)), ("y", poly!(t^20))]).unwrap();
    let twice = within(u64::MAX, Some(Method::Resultant), |options| {
        Ideal::implicitize_with(&[("x", poly!(t^82 + t^12 + t^2)), ("y", poly!(t^40))], &options)
    });
    assert_eq!(once.generators(), twice.generators());
    // The leading coefficients share a factor, which the resultant has too.
    let ideal = ideal!(_, Gf<101>; x*t^7 + (x + y + t + 1)^6, x*t^6 + (x - y + 2*t)^5 + 1);
    let resultant = ideal.generators()[0].resultant(&ideal.generators()[1], "t").unwrap();
    assert_eq!(ideal.eliminate(["t"]).unwrap().generators(), [resultant.try_div(&poly!(_, _; x)).unwrap().monic()]);
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_triangular_system_is_only_reduced() {
    let ideal = ideal!(Lex; x - y^5000, y^2 - z - 1, z^3 - z - 1);
    let basis = within(200_000, Some(Method::BackSubstitution), |options| ideal.with_options(options).groebner_basis());
    let power = ideal!(Lex; z^3 - z - 1).quotient_ring().unwrap().pow(&poly!(z + 1), 2500).unwrap();
    assert_eq!(basis.polynomials(), [poly!(z^3 - z - 1), poly!(y^2 - z - 1), poly!(x) - power]);

    let chain = parsed::<Lex, Gf<32003>>((1..12).map(|i| format!("x{i} - x{}^2 - 1", i + 1)));
    let basis =
        within(2_000_000, Some(Method::BackSubstitution), |options| chain.with_options(options).groebner_basis());
    assert_eq!(basis[10], poly!(_, _; x1) - (1..12).fold(poly!(_, _; x12), |f, _| f.pow(2) + 1));
}

fn combination<F: Field>(cofactors: &[Polynomial<GrevLex, F>], ideal: &Ideal<GrevLex, F>) -> Polynomial<GrevLex, F> {
    cofactors.iter().zip(ideal.generators()).map(|(c, g)| c * g).reduce(|a, b| a + b).unwrap()
}

fn overdetermined<F: StaticField>(n: usize) -> Ideal<GrevLex, F> {
    let last = format!("x{n}");
    dense_quadrics::<GrevLex, F>(n + 1)
        .generators()
        .iter()
        .map(|f| f.substitute(&[(&last, Polynomial::zero())]).unwrap())
        .collect()
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn cofactors_come_from_f4() {
    fn of_one<F: StaticField>(n: usize, steps: u64) {
        let ideal = overdetermined::<F>(n).sum(Polynomial::zero()).unwrap();
        let cofactors = within(steps, Some(Method::Derivation), |options| {
            ideal.clone().with_options(options).cofactors(&Polynomial::one())
        });
        assert_eq!(combination(&cofactors.unwrap(), &ideal), Polynomial::one());
    }
    of_one::<Gf<2147483647>>(6, 5_000_000);
    of_one::<Gf<101>>(6, 5_000_000);
    of_one::<Gf<4611686018427387847>>(5, 5_000_000);
    of_one::<Q>(4, 10_000_000);

    let ideal = katsura::<GrevLex, Q>(5);
    let member = ideal.groebner_basis().unwrap().iter().map(|g| g * poly!(x1 - u)).sum();
    let cofactors =
        |f| within(u64::MAX, Some(Method::Derivation), |options| ideal.clone().with_options(options).cofactors(f));
    assert_eq!(combination(&cofactors(&member).unwrap(), &ideal), member);
    assert_eq!(cofactors(&poly!(x1)), None);
}

#[test]
fn syzygies_of_large_input_generate_the_known_one() {
    let regular = dense_quadrics::<GrevLex, Gf<32003>>(6);
    assert_eq!(within(2_000_000, None, |options| regular.with_options(options).syzygies()).len(), 15);

    let ideal = katsura::<GrevLex, Gf<32003>>(4);
    let ideal = ideal.sum(ideal.groebner_basis().unwrap().polynomials().last().unwrap()).unwrap();
    let syzygies =
        within(30_000_000, Some(Method::Derivation), |options| ideal.clone().with_options(options).syzygies());
    assert!(syzygies.iter().all(|syzygy| combination(syzygy, &ideal).is_zero()));
    // The last generator is a combination of the others, so some syzygy has 1 in its place.
    assert!(Ideal::new(syzygies.iter().map(|syzygy| syzygy[5].clone())).groebner_basis().unwrap().is_unit());
}

#[test]
fn few_orbits_are_quick_in_every_basis() {
    type Ring = SymmetricRing<Lex, Gf<1_000_003>>;
    for (n, partition) in [(3, &[120][..]), (30, &[24]), (4, &[40, 20, 20, 1]), (12, &[12, 7, 1])] {
        let names: Vec<String> = (1..=n).map(|i| format!("x{i}")).collect();
        let f = Ring::new(&names).unwrap().monomial(partition).unwrap();
        let point: Vec<(&String, u64)> = names.iter().zip((2..).map(|i| i * i * i)).collect();
        for basis in [SymmetricBasis::Elementary, SymmetricBasis::PowerSum, SymmetricBasis::Complete] {
            let symmetrizer = Symmetrizer::new([Alphabet::new(&names).basis(basis).prefix("g")]).unwrap();
            let answer =
                within(100_000_000, Some(Method::PowerSums), |options| symmetrizer.with_options(options).rewrite(&f));
            // The generators' values are the coefficients of a series that takes in one variable at a time.
            let mut series = [vec![1], vec![0; n]].concat();
            for (&(_, x), k) in point.iter().flat_map(|pair| (1..=n).map(move |k| (pair, k))) {
                let (k, term) = match basis {
                    SymmetricBasis::Elementary => (n + 1 - k, x * series[n - k]),
                    SymmetricBasis::Complete => (k, x * series[k - 1]),
                    _ => (k, (0..k).fold(1, |power, _| power * x % 1_000_003)),
                };
                series[k] = (series[k] + term) % 1_000_003;
            }
            let values: Vec<_> = (1..=n).map(|k| (format!("g{k}"), series[k])).collect();
            assert_eq!(answer.evaluate(&values), f.evaluate(&point), "{partition:?} in {basis:?}");
        }
    }
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_basis_in_one_variable_is_a_gcd() {
    let common = poly!(_, Gf<32003>; x^5 + 3*x + 1);
    let ideal = Ideal::new(
        ["(x + 2)^3000 + 1", "(x + 3)^2999 + x"]
            .map(|text| text.parse::<Polynomial<_, _>>().unwrap().try_mul(&common).unwrap()),
    );
    assert_eq!(
        within(3_000_000, Some(Method::Gcd), |options| ideal.with_options(options).groebner_basis()).polynomials(),
        [common]
    );
}

#[test]
fn the_series_of_a_chain_is_a_product_of_parts() {
    let path = parsed::<GrevLex, Q>((1..45).map(|i| format!("x{i}*x{}", i + 1)));
    let series = within(1_000_000, None, |options| path.with_options(options).hilbert_series());
    // The only largest independent set is the odd variables, and all but 44 quadratic monomials are standard.
    assert_eq!((series.dimension(), series.degree(), series.coefficient(2)), (23, 1.into(), (45 * 46 / 2 - 44).into()));
    // Taking the last variable first would leave too few.
    let stars = parsed::<GrevLex, Q>((0..40).map(|i| format!("a{i}*z{}", i / 2)));
    let free = within(5_000_000, None, |options| stars.with_options(options).free_variables());
    assert!(free.len() == 40 && free.iter().all(|x| x.name().starts_with('a')));
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn crowded_real_roots_are_isolated() {
    let chebyshev = (0..8).fold(poly!(x), |f, _| poly!(2 * { f }^2 - 1));
    let roots = within(20_000_000, None, |options| Ideal::from(&chebyshev).with_options(options).solve_real());
    assert_eq!(roots.iter().len(), 256);
    for (k, root) in roots.iter().enumerate() {
        assert!((root["x"].to_f64().unwrap() + (std::f64::consts::PI * (k as f64 + 0.5) / 256.0).cos()).abs() < 1e-14);
    }
    for (mignotte, count) in [
        (poly!(x^400 - 2 * (100 * x - 1)^2), 4),
        (poly!(x^400 + 2 * (100 * x - 1)^2), 0),
        (poly!(x^201 - 2 * (101 * x - 1)^3), 3),
    ] {
        let roots = within(20_000_000, None, |options| Ideal::from(&mignotte).with_options(options).solve_real());
        let mut digits: Vec<_> = roots.iter().map(|root| root["x"].to_decimal(500).unwrap()).collect();
        digits.dedup();
        assert_eq!(digits.len(), count, "{mignotte}");
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn shortcuts_agree_with_buchberger(core in polynomial::<Lex, Gf<101>>(&["y", "z"], 3, 3), tail in polynomial::<Lex, Gf<101>>(&["y", "z"], 3, 9)) {
        let ideal = Ideal::new([poly!(_, _; x^2) + tail, core, poly!(_, _; z^4 - z - 1)]).with_variables(["w"])?;
        let basis = ideal.groebner_basis()?;
        prop_assert_eq!(Ideal::new(ideal.buchberger_steps()?.elements).reduced_basis()?, basis);
    }
}
