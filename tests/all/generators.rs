//! Seeded random input, and the systems and probes that several tests share.

use std::sync::{Arc, Mutex};

use gb_dsl::__private::Method;
use gb_dsl::prelude::*;
use gb_dsl::{BigUint, Event};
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

/// `n` quadrics in `n` variables with every term, and coefficients from -5 to 5.
pub fn dense_quadrics<O: StaticOrder, F: StaticField>(n: usize) -> Ideal<O, F> {
    let mut state = 1u64;
    let mut term = |(i, j): (usize, usize)| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        format!("+ {}*x{i}*x{j}", (state >> 33) as i64 % 11 - 5).replace(&format!("*x{n}"), "")
    };
    let pairs = || (0..=n).flat_map(|i| (i..=n).map(move |j| (i, j)));
    (0..n).map(|_| pairs().map(&mut term).collect::<String>().parse().unwrap()).collect()
}

/// The events of the computations that it is attached to.
#[derive(Clone, Default)]
pub struct Log(Arc<Mutex<Vec<Event>>>);

impl Log {
    pub fn attach(&self, options: Options) -> Options {
        let log = self.clone();
        options.on_progress(move |progress| log.0.lock().unwrap().extend(progress.event))
    }

    pub fn take(&self) -> Vec<Event> {
        std::mem::take(&mut self.0.lock().unwrap())
    }

    pub fn take_methods(&self) -> Vec<Method> {
        let method = |event| if let Event::Method { method, .. } = event { Some(method) } else { None };
        self.take().into_iter().filter_map(method).collect()
    }
}

/// A built-in field as if it were a user's, so that it takes no fast path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Plain<F>(F);

impl<F> Plain<F> {
    pub fn new(field: F) -> Self {
        Self(field)
    }
}

thread_local! {
    /// Called for each product that a [`Plain`] field takes on this thread.
    pub static ON_PRODUCT: std::cell::RefCell<Option<Box<dyn FnMut()>>> = const { std::cell::RefCell::new(None) };
}

impl<F: Field> Field for Plain<F> {
    type Element = F::Element;
    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }
    fn zero(&self) -> F::Element {
        self.0.zero()
    }
    fn one(&self) -> F::Element {
        self.0.one()
    }
    fn integer(&self, n: &BigInt) -> F::Element {
        self.0.integer(n)
    }
    fn add(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.add(a, b)
    }
    fn neg(&self, a: &F::Element) -> F::Element {
        self.0.neg(a)
    }
    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        ON_PRODUCT.with_borrow_mut(|callback| callback.iter_mut().for_each(|callback| callback()));
        self.0.mul(a, b)
    }
    fn inverse(&self, a: &F::Element) -> Option<F::Element> {
        self.0.inverse(a)
    }
}
