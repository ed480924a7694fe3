//! Each of the engine's methods, reached through the public interface, against Buchberger's algorithm.

use gb_dsl::__private::Method;
use gb_dsl::Event;
use gb_dsl::prelude::*;

use crate::generators::*;

/// Asserts that the basis took these methods, and that Buchberger's algorithm alone confirms it.
#[track_caller]
fn assert_agrees<O: Order, F: Field>(ideal: Ideal<O, F>, options: Options, expected: &[Method]) {
    let log = Log::default();
    let fast = ideal.clone().with_options(log.attach(options)).groebner_basis().unwrap();
    let methods = log.take_methods();
    assert!(expected.iter().all(|method| methods.contains(method)), "it took {methods:?}");

    let field = Plain::new(ideal.field().clone());
    let over_plain = |list: &[Polynomial<O, F>]| -> Vec<_> {
        list.iter().map(|f| f.map_coefficients(&field, |c| Ok(c.clone())).unwrap()).collect()
    };
    let plain = Ideal::new_in(over_plain(ideal.generators()), ideal.order(), &field).unwrap();
    let plain = plain.with_options(log.attach(Options::new())).certify(&over_plain(fast.polynomials())).unwrap();
    assert!(log.take_methods().iter().all(|method| matches!(method, Method::Buchberger | Method::Reuse)));
    assert!(fast.iter().map(|f| f.terms().collect::<Vec<_>>()).eq(plain.iter().map(|f| f.terms().collect::<Vec<_>>())));
}

#[test]
fn signatures_agree() {
    assert_agrees(katsura::<GrevLex, Gf<32003>>(5), Options::new(), &[Method::F4BySignatures]);
}

#[test]
fn the_handover_and_the_hilbert_bound_agree() {
    let expected = [Method::F4BySignatures, Method::F4ByPairs, Method::HilbertBound];
    assert_agrees(dense_quadrics::<GrevLex, Gf<2147483647>>(7), Options::new(), &expected);
}

#[test]
fn the_race_and_fglm_agree() {
    assert_agrees(katsura::<Lex, Gf<32003>>(4), Options::new(), &[Method::Race, Method::Fglm]);
}

#[test]
fn lifting_and_its_certificate_agree() {
    assert_agrees(katsura::<GrevLex, Q>(5), Options::new(), &[Method::MultiModular]);
    assert_agrees(
        dense_quadrics::<GrevLex, Q>(5),
        Options::new().certified(true),
        &[Method::MultiModular, Method::Certificate],
    );
}

#[test]
fn each_matrix_is_told_with_its_degree_size_and_rank() {
    let log = Log::default();
    let basis =
        dense_quadrics::<GrevLex, Gf<32003>>(6).with_options(log.attach(Options::new())).groebner_basis().unwrap();
    let mut found = 0;
    for event in log.take() {
        if let Event::Matrix { degree, rows, columns, rank, .. } = event {
            assert!((2..=8).contains(&degree) && rank <= rows.min(columns), "{event}");
            found += rank;
        }
    }
    assert!(found + 6 >= basis.len() && basis.len() > 20, "every element but the generators comes from a matrix");
}

/// This has a root modulo every prime, so no prime can show that its roots are irrational.
#[test]
#[rustfmt::skip::macros(ideal)]
fn that_a_coordinate_is_irrational_is_proved_too() {
    let log = Log::default();
    let ideal = ideal!((x^2 - 2)*(x^2 - 3)*(x^2 - 6), y = x + 1).with_options(log.attach(Options::new()));
    let solutions = ideal.solve().unwrap();
    assert_eq!(solutions.certainty(), Certainty::Proved);
    assert!(solutions.points().unwrap().iter().all(|point| point["x"].as_rational().is_none()));
    assert!(log.take_methods().contains(&Method::Certificate));
}

#[test]
fn a_basis_is_computed_once() -> Result<(), Error> {
    let log = Log::default();
    let is_computed = |log: &Log| log.take_methods().iter().any(|&method| method != Method::Reuse);
    let ideal = katsura::<GrevLex, Gf<101>>(4).with_options(log.attach(Options::new()));
    assert!(ideal.degree()? == 16 && is_computed(&log));
    let basis = ideal.clone().groebner_basis()?;
    assert!(basis.ideal().dimension()? == Some(0) && ideal.to_order(&Lex)?.degree()? == 16 && !is_computed(&log));

    let lex = ideal.to_order(&Lex)?;
    assert!(lex.groebner_basis()?.len() == 5 && is_computed(&log));
    assert!(lex.groebner_basis()?.ideal().standard_monomials()?.len() == 16 && !is_computed(&log));
    let eliminated = ideal.eliminate(["x0", "x1"])?;
    assert!(is_computed(&log) && eliminated.degree()? == 16 && !is_computed(&log));
    Ok(())
}
