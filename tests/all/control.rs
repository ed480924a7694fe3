use std::sync::atomic::{AtomicBool, Ordering};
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
