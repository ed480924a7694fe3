use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use gb_dsl::Stage;
use gb_dsl::prelude::*;

use crate::generators::*;

/// How each long operation ends under these options.
#[rustfmt::skip::macros(poly)]
fn outcomes(options: &Options) -> Vec<(&'static str, ErrorKind)> {
    let ideal = katsura::<Lex, Q>(5).with_options(options.clone());
    let (f, symmetric) = (poly!(Lex; (x0 + x1 + x2 + 1)^12), poly!(Lex; x^30 + y^30 + z^30));
    let symmetrizer = Symmetrizer::new([Alphabet::new(XYZ)]).unwrap().with_options(options.clone());
    vec![
        ("basis", kind(ideal.groebner_basis())),
        ("modular basis", kind(katsura::<GrevLex, Gf<101>>(7).with_options(options.clone()).groebner_basis())),
        (
            "normal form",
            kind(katsura::<Lex, Q>(3).groebner_basis().unwrap().with_options(options.clone()).try_normal_form(&f)),
        ),
        ("dimension", kind(ideal.dimension())),
        ("elimination", kind(ideal.eliminate(["x1"]))),
        ("saturation", kind(ideal.saturation(&poly!(x1)))),
        ("radical", kind(ideal.radical())),
        ("minimal primes", kind(ideal.minimal_primes())),
        ("primary decomposition", kind(ideal.primary_decomposition())),
        (
            "local ring",
            kind(
                ideal
                    .at(&[("x0", 1), ("x1", 0), ("x2", 0), ("x3", 0), ("x4", 0), ("x5", 0)]
                        .map(|(name, value)| (name, rational(value, 1))))
                    .and_then(|local| local.contains(&(&f - poly!(4096)))),
            ),
        ),
        ("inverse series", kind(f.within(options).inverse_series(12))),
        ("syzygies", kind(ideal.syzygies())),
        ("cofactors", kind(ideal.cofactors(&f))),
        ("fan", kind(ideal.groebner_fan())),
        ("steps", kind(ideal.buchberger_steps())),
        ("solve", kind(ideal.solve())),
        ("critical points", kind(critical_points(&poly!(x0), &ideal))),
        ("product", kind(f.mul_with(&f, options))),
        ("power", kind(f.pow_with(3, options))),
        ("substitution", kind(f.substitute_with(&[("x0", poly!(y^2 + z + 1))], options))),
        ("gcd", kind(f.gcd_with(&(&f + poly!(x0)), options))),
        ("factor", kind(f.within(options).factor())),
        ("resultant", kind(f.within(options).resultant(&(&f + poly!(x0)), "x1"))),
        ("symmetrize", kind(symmetrizer.rewrite(&symmetric))),
        ("subalgebra", kind(Subalgebra::new_with(&[("s", f.clone()), ("t", f.derivative("x0"))], options))),
        ("implicitization", kind(Ideal::implicitize_with(&[("s", f.clone()), ("t", f.derivative("x0"))], options))),
        ("parse", kind(Polynomial::parse_with("(x + y + z)^40", &Lex, &Q, options))),
        ("parse an ideal", kind(Ideal::parse_with("x, (x + y + z)^40", &Lex, &Q, options))),
    ]
}

#[test]
fn every_long_operation_honours_every_limit() {
    for (options, expected) in [
        (Options::new().timeout(Duration::ZERO), ErrorKind::Timeout),
        (Options::new().cancel_flag(Arc::new(AtomicBool::new(true))), ErrorKind::Cancelled),
        (Options::new().max_steps(500), ErrorKind::StepLimit),
        (Options::new().max_memory(5000), ErrorKind::MemoryLimit),
        (Options::new().max_degree(2), ErrorKind::DegreeLimit),
    ] {
        for (operation, kind) in outcomes(&options) {
            assert_eq!(kind, expected, "{operation}");
        }
    }
}

type Operation = (&'static str, Box<dyn Fn(Options) -> Result<(), Error>>);

/// Operations that each read the limits many times.
#[rustfmt::skip::macros(poly, ideal)]
fn long_operations() -> Vec<Operation> {
    fn on<O: Order, F: Field, T>(
        name: &'static str,
        ideal: Ideal<O, F>,
        work: impl Fn(Ideal<O, F>) -> Result<T, Error> + 'static,
    ) -> Operation {
        (name, Box::new(move |options| work(ideal.clone().with_options(options)).map(drop)))
    }
    let power = || poly!(Lex; (x + y + z + 1)^12);
    let path: Ideal = (0..120).map(|i| format!("x{i}*x{},", i + 1)).collect::<String>().parse().unwrap();
    let with_parameter = || {
        let text = katsura::<GrevLex, Q>(4).to_string().replacen("x0", "a*x0", 1);
        Ideal::parse_in(&text, &GrevLex, &gb_dsl::FunctionField::new(&Q, ["a"]).unwrap()).unwrap()
    };
    let chebyshev = (0..7).fold(poly!(x), |f, _| poly!(2*{f}^2 - 1));
    vec![
        on("signatures", katsura::<GrevLex, Gf<32003>>(7), |ideal| ideal.groebner_basis()),
        on("pairs", cyclic::<GrLex, Gf<32003>>(6), |ideal| ideal.groebner_basis()),
        on("lifting", katsura::<GrevLex, Q>(6), |ideal| ideal.groebner_basis()),
        on("change of order", katsura::<Lex, Gf<32003>>(7), |ideal| ideal.groebner_basis()),
        on("certificate", katsura::<GrevLex, Q>(5), |ideal| ideal.certify(ideal.groebner_basis()?.polynomials())),
        on("Hilbert series", path, |ideal| ideal.hilbert_series()),
        on("standard monomials", ideal!(x^40, y^40, z^40), |ideal| ideal.standard_monomials()),
        on("elimination", katsura::<GrevLex, Q>(4), |ideal| ideal.eliminate(["x0", "x1", "x2"])),
        on("syzygies", katsura::<GrevLex, Gf<101>>(5), |ideal| ideal.syzygies()),
        on("fan", ideal!(_, Gf<101>; x^3 + y^2 + z - 1, x^2 + y^2 + z^2 - 2, x*y*z - 1), |ideal| ideal.groebner_fan()),
        on("complex solutions", katsura::<GrevLex, Q>(5), |ideal| ideal.solve()),
        on("real roots", Ideal::from(&chebyshev), |ideal| ideal.solve_real()),
        on("points modulo a prime", katsura::<GrevLex, Gf<32003>>(7), |ideal| ideal.solve()),
        on("interpolation", with_parameter(), |ideal| ideal.groebner_basis()),
        on("digits", ideal!(x^2 = 2), |ideal| ideal.solve()?.points()?[0]["x"].to_decimal(300_000)),
        ("product", Box::new(move |options| power().mul_with(&power(), &options).map(drop))),
        ("division", Box::new(move |options| power().pow(2).divide_with(&[power()], &options).map(drop))),
        ("factor", Box::new(move |options| (power().pow(2) - 1).within(&options).factor().map(drop))),
        ("factor in one variable", Box::new(|options| poly!(x^400 + x + 1).within(&options).factor().map(drop))),
        (
            "gcd",
            Box::new(move |options| {
                (power().pow(2) - 1).gcd_with(&((power() + 1) * (power() + 2)), &options).map(drop)
            }),
        ),
        (
            "resultant",
            Box::new(|options| {
                poly!((x + y + 2)^20 + y).within(&options).resultant(&poly!((x - y)^20 + x), "x").map(drop)
            }),
        ),
        ("parse", Box::new(|options| Polynomial::parse_with("(x + y + z + 1)^30", &Lex, &Q, &options).map(drop))),
        (
            "symmetrize",
            Box::new(|options| {
                Symmetrizer::new([Alphabet::new(XYZ)])?
                    .with_options(options)
                    .rewrite(&poly!(Lex; x^60 + y^60 + z^60))
                    .map(drop)
            }),
        ),
    ]
}

/// How an operation ends, and how often it read the limits, if it is cancelled at that reading.
fn cancelled_at(reading: usize, operation: &Operation) -> (Result<(), Error>, usize) {
    let (flag, readings) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
    let (raise, count) = (flag.clone(), readings.clone());
    let on_poll = move |_| _ = raise.fetch_or(count.fetch_add(1, Ordering::Relaxed) + 1 == reading, Ordering::Relaxed);
    (operation.1(Options::new().threads(1).cancel_flag(flag).on_poll(on_poll)), readings.load(Ordering::Relaxed))
}

#[test]
fn every_long_operation_stops_part_way() {
    for operation in long_operations() {
        let (name, (outcome, readings)) = (operation.0, cancelled_at(0, &operation));
        assert!(outcome.is_ok() && readings >= 8, "{name} read the limits {readings} times");
        for reading in [readings / 3, 2 * readings / 3, readings] {
            let (outcome, readings) = cancelled_at(reading, &operation);
            assert_eq!(kind(outcome), ErrorKind::Cancelled, "{name}");
            assert!(readings <= reading + 1, "{name} went on for {} readings", readings - reading);
        }
    }
}

/// Here the field counts the work, so a loop that reports no steps is caught too.
#[test]
fn few_products_follow_a_cancellation() -> Result<(), Error> {
    const BEFORE: usize = 30_000;
    const MOST_AFTER: usize = 40_000;
    let field = Plain::new(Gf::<32003>);
    let ideal = katsura::<GrevLex, Q>(7).to_field(&field)?;
    let f = Polynomial::parse_in("(x0 + x1 + x2 + x3 + 1)^9", &GrevLex, &field)?;
    let (square, images) = (&f * &f, [("x0", ideal.generators()[0].clone())]);
    let points: Vec<[u64; 2]> = (0..300).map(|i| [i, i * i * i % 1009]).collect();
    let within = |options: &Options| ideal.clone().with_options(options.clone());
    type Work<'a> = &'a dyn Fn(&Options) -> Result<(), Error>;
    let operations: [(&str, Work); 8] = [
        ("basis", &|options| within(options).groebner_basis().map(drop)),
        ("cofactors", &|options| within(options).cofactors(&f).map(drop)),
        ("steps", &|options| within(options).buchberger_steps().map(drop)),
        ("product", &|options| f.mul_with(&f, options).map(drop)),
        ("power", &|options| f.pow_with(3, options).map(drop)),
        ("division", &|options| square.divide_with(std::slice::from_ref(&f), options).map(drop)),
        ("substitution", &|options| f.substitute_with(&images, options).map(drop)),
        ("points", &|options| Ideal::of_points_with(["x", "y"], &points, &GrevLex, &field, options).map(drop)),
    ];
    for (name, operation) in operations {
        let (flag, products) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
        let (raise, count) = (flag.clone(), products.clone());
        ON_PRODUCT.set(Some(Box::new(move || {
            raise.store(count.fetch_add(1, Ordering::Relaxed) >= BEFORE, Ordering::Relaxed)
        })));
        assert_eq!(kind(operation(&Options::new().threads(1).cancel_flag(flag))), ErrorKind::Cancelled, "{name}");
        let after = products.load(Ordering::Relaxed) - BEFORE;
        assert!(after < MOST_AFTER, "{name} took {after} more products");
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn no_result_is_past_the_degree_cap() -> Result<(), Error> {
    let capped = Options::new().max_degree(12);
    assert_eq!(kind(katsura::<Lex, Q>(5).with_options(capped.clone()).groebner_basis()), ErrorKind::DegreeLimit);
    assert_eq!(kind(katsura::<Lex, Gf<101>>(5).with_options(capped.clone()).groebner_basis()), ErrorKind::DegreeLimit);
    assert_eq!(
        kind(ideal!(Lex; x - y^4, y - z^4).with_options(capped.clone()).groebner_basis()),
        ErrorKind::DegreeLimit
    );
    let basis = ideal!(Lex; x - y^4).with_options(capped).groebner_basis()?;
    assert_eq!(
        (basis.try_normal_form(&poly!(x^3))?, kind(basis.try_normal_form(&poly!(x^4)))),
        (poly!(y^12), ErrorKind::DegreeLimit)
    );
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn what_is_too_large_to_hold_is_refused_before_it_is_computed() -> Result<(), Error> {
    let (f, large) = (poly!(x^2000000000), rational(1 << 61, 1));
    assert_eq!(kind(f.evaluate(&[("x", large.clone())])), ErrorKind::TooLarge);
    assert_eq!(kind(f.evaluate(&[("x", large.recip())])), ErrorKind::TooLarge);
    assert_eq!(kind(f.substitute(&[("x", poly!({large}))])), ErrorKind::TooLarge);
    assert_eq!(f.evaluate(&[("x", rational(-1, 1))])?, rational(1, 1));

    let ideal = ideal!(x^500000000);
    assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 500_000_000));
    assert_eq!(kind(ideal.hilbert_series()), ErrorKind::TooLarge);
    Ok(())
}

#[test]
fn a_dense_linear_system_is_read_in_little_memory() -> Result<(), Error> {
    let row = |i: usize| (0..200).map(|j| format!("+{}*x{j}", 1 + (i * j + i / (j + 1)) % 97)).collect::<String>();
    let text = (0..200).map(|i| if i == 7 { "0".to_owned() } else { row(i) }).collect::<Vec<_>>().join(",");
    // With every exponent spelled out, it takes 32 MB.
    let ideal = Ideal::parse_with(&text, &Lex, &Gf::<101>, &Options::new().max_memory(2 << 20))?;
    assert_eq!(ideal.generators(), Polynomial::parse_list(&text)?);
    let backwards = RuntimeOrder::lex(ideal.variables().iter().rev())?;
    assert_eq!(ideal.to_order(&backwards)?.generators(), Polynomial::parse_list_in(&text, &backwards, &Gf::<101>)?);
    Ok(())
}

#[test]
fn limits_that_are_not_reached_change_nothing() -> Result<(), Error> {
    let generous = Options::new().timeout(Duration::MAX).max_degree(100).max_memory(1 << 30).max_steps(1 << 40);
    let ideal = katsura::<Lex, Q>(4);
    assert_eq!(ideal.clone().with_options(generous).groebner_basis()?, ideal.groebner_basis()?);
    Ok(())
}

#[test]
fn progress_is_reported_and_can_cancel() {
    let (flag, stages) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let (raise, record) = (flag.clone(), stages.clone());
    let options = Options::new().cancel_flag(flag).on_progress(move |progress| {
        record.lock().unwrap().push(progress.stage);
        raise.store(progress.stage == Stage::Primes, Ordering::Relaxed);
    });
    assert_eq!(kind(katsura::<GrevLex, Q>(8).with_options(options).groebner_basis()), ErrorKind::Cancelled);
    let mut stages = stages.lock().unwrap();
    stages.dedup();
    assert_eq!(*stages, [Stage::Pairs, Stage::Primes]);
}

#[test]
fn a_hundred_bases_on_a_hundred_threads() {
    let systems = [cyclic::<GrevLex, Q>(6), katsura(6), katsura(4), cyclic(5)];
    let expected = systems.each_ref().map(|ideal| ideal.groebner_basis().unwrap());
    let start = std::sync::Barrier::new(100);
    std::thread::scope(|scope| {
        for i in 0..100 {
            let (ideal, expected, start) =
                (systems[i % 4].clone().with_options(Options::new().threads(i % 3)), &expected[i % 4], &start);
            scope.spawn(move || {
                start.wait();
                assert_eq!(&ideal.groebner_basis().unwrap(), expected);
            });
        }
    });
}

#[test]
fn the_bases_of_one_call_share_its_budget() -> Result<(), Error> {
    let steps = Arc::new(AtomicUsize::new(0));
    let record = steps.clone();
    let counting =
        Options::new().threads(1).on_poll(move |so_far| _ = record.fetch_max(so_far as usize, Ordering::Relaxed));
    let ideal = katsura::<GrevLex, Gf<32003>>(5);
    let by = |count: usize| {
        Ideal::new((0..count).map(|i| Polynomial::variable(format!("x{i}")).unwrap() - Polynomial::one()))
    };
    ideal.clone().with_options(counting).saturation(by(1))?;
    let limited = ideal.with_options(Options::new().threads(1).max_steps(2 * steps.load(Ordering::Relaxed) as u64));
    assert_eq!(kind(limited.saturation(by(6))), ErrorKind::StepLimit);
    // Each call starts afresh, and so does one on a result.
    for _ in 0..3 {
        limited.saturation(by(1))?.saturation(by(0))?;
    }
    Ok(())
}

/// Each step multiplies the term `x`, which takes no part in it, by a long number.
#[test]
fn coefficients_that_grow_on_the_side_are_counted() -> Result<(), Error> {
    let ideal: Ideal<Lex> = "10^700*y - 1, x + y^1000".parse()?;
    assert_eq!(kind(ideal.with_options(Options::new().max_steps(100_000)).groebner_basis()), ErrorKind::StepLimit);
    Ok(())
}
