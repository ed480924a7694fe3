//! Seeded random input, and systems that several tests share.

use gb_dsl::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub const XYZ: [&str; 3] = ["x", "y", "z"];

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

pub fn rational(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// Up to `terms` terms, each exponent at most `exponent`. No denominator is 0 modulo a prime above 3.
pub fn polynomial<O: StaticOrder, F: StaticField>(
    names: &'static [&'static str],
    terms: usize,
    exponent: u32,
) -> impl Strategy<Value = Polynomial<O, F>> + Clone {
    let term =
        (prop::collection::vec(0..=exponent, names.len()), -9i64..=9, 1i64..=3).prop_map(move |(exponents, n, d)| {
            let coefficient = F::default().rational(&rational(n, d)).unwrap_or(F::default().one());
            (Monomial::new(names.iter().zip(exponents)).unwrap(), coefficient)
        });
    prop::collection::vec(term, 0..=terms).prop_map(|terms| Polynomial::from_terms(terms).unwrap())
}

pub fn small_ideal<O: StaticOrder, F: StaticField>() -> impl Strategy<Value = Ideal<O, F>> {
    prop::collection::vec(polynomial(&XYZ, 3, 2), 1..=3)
        .prop_map(|generators| Ideal::new(generators).with_variables(XYZ).unwrap())
}

pub fn cyclic<O: StaticOrder, F: StaticField>(n: usize) -> Ideal<O, F> {
    let x = |i: usize| Polynomial::<O, F>::variable(format!("x{}", i % n)).unwrap();
    let sum = |length: usize| (0..n).map(|start| (start..start + length).map(x).product::<Polynomial<O, F>>()).sum();
    (1..n).map(sum).chain([(0..n).map(x).product::<Polynomial<O, F>>() - Polynomial::one()]).collect()
}

/// In `n + 1` variables, with `2^n` solutions.
pub fn katsura<O: StaticOrder, F: StaticField>(n: i32) -> Ideal<O, F> {
    let x = |i: i32| {
        if i.abs() <= n { Polynomial::<O, F>::variable(format!("x{}", i.abs())).unwrap() } else { Polynomial::zero() }
    };
    let quadric = |m: i32| (-n..=n).map(|i| x(i) * x(m - i)).sum::<Polynomial<O, F>>() - x(m);
    (0..n).map(quadric).chain([(-n..=n).map(x).sum::<Polynomial<O, F>>() - Polynomial::one()]).collect()
}

#[track_caller]
pub fn kind<T>(result: Result<T, Error>) -> ErrorKind {
    result.map(drop).expect_err("this should be refused").kind()
}
