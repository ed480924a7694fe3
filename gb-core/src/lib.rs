//! Exact multivariate polynomials, Gröbner bases, ideals, and the solutions of polynomial systems.
//!
//! Most users depend on `gb-dsl`, which re-exports all of this and adds the literals `poly!` and
//! `ideal!`. Here everything is read from text.
//!
//! ```
//! use gb_core::{Ideal, Lex, Polynomial};
//!
//! let f: Polynomial<Lex> = "(x + y)^2".parse()?;
//! assert_eq!(f.to_string(), "x^2 + 2*x*y + y^2");
//!
//! let ideal: Ideal<Lex> = "x^2 + y^2 = 25, x - y = 1".parse()?;
//! assert_eq!(ideal.groebner_basis()?.to_string(), "[y^2 + y - 12, x - y - 1]");
//! assert_eq!(ideal.solve()?.points()?[1]["x"].to_f64(), Some(4.0));
//! # Ok::<(), gb_core::Error>(())
//! ```
//!
//! | to | see |
//! |---|---|
//! | add, multiply, divide, differentiate, substitute | [`Polynomial`] |
//! | factor, or take a gcd or a resultant | [`Polynomial::factor`], [`Polynomial::gcd`], [`Polynomial::resultant`] |
//! | work with matrices, or with floats | [`PolynomialMatrix`], [`float`] |
//! | choose an order | [`Lex`], [`GrLex`], [`GrevLex`], [`RuntimeOrder`] |
//! | choose a field | [`Q`], [`Gf`], [`PrimeField`], [`WidePrimeField`], [`GaloisField`], [`NumberField`], [`Field`] |
//! | have parameters, or denominators | [`FunctionField`], [`RationalFunction`], [`Ideal::cases`], [`Equations`] |
//! | find a basis, test membership, eliminate, intersect | [`Ideal`], [`GroebnerBasis`] |
//! | find components, or the radical | [`Ideal::minimal_primes`], [`Ideal::primary_decomposition`], [`Ideal::radical`] |
//! | study one point | [`Ideal::at`], [`Ideal::standard_basis`] |
//! | solve | [`Ideal::solve`], [`Solutions`] |
//! | write a solver in floats as source | [`solvers`] |
//! | set a deadline, or ask for a proof | [`Options`] |
//! | read a file | [`System`] |
//!
//! The feature `parallel`, on by default, uses threads through rayon. The feature `serde` stores
//! polynomials and ideals. The features `ark-ff` and `ff` take those crates' prime fields.

mod decomposition;
mod factor;
mod field;
mod fields;
pub mod float;
mod ideal;
mod literal;
mod local;
mod matrix;
mod parameters;
mod polynomial;
mod solve;
pub mod solvers;
#[cfg(feature = "serde")]
mod storage;

pub use decomposition::PrimaryComponent;
pub use factor::{Bezout, Factorization};
pub use field::{BaseField, Element, Field, Gf, PrimeField, Q, StaticField};
#[cfg(feature = "ark-ff")]
pub use fields::Ark;
#[cfg(feature = "ff")]
pub use fields::Ff;
pub use fields::{
    BabyBear, Bls12_381, Bls12_381Base, Bn254, Bn254Base, GaloisField, Goldilocks, NumberField, WidePrimeField,
};
#[doc(inline)]
pub use gb_base::control::{Certainty, Event, Options, Progress, Stage};
#[doc(inline)]
pub use gb_base::error::{Error, ErrorKind, Location, Result};
#[doc(inline)]
pub use gb_base::limits;
#[doc(inline)]
pub use gb_fields::Algebraic;
#[doc(inline)]
pub use gb_text::names::{GrLex, GrevLex, Lex, Monomial, Order, RuntimeOrder, StaticOrder, Variable};
pub use ideal::{
    BuchbergerSteps, DivisionStep, DivisionSteps, Equations, FailingPair, GroebnerBasis, GroebnerCone, GroebnerFan,
    HilbertSeries, Ideal, Operand, PairOutcome, PairStep, QuotientRing, System,
};
pub use local::{LocalIdeal, LocalOrder, StandardBasis};
pub use matrix::PolynomialMatrix;
pub use num_bigint::{BigInt, BigUint};
pub use num_complex::Complex64;
pub use num_rational::BigRational;
pub use parameters::{Case, FunctionField, ParametricField, RationalFunction};
pub use polynomial::{Division, Polynomial, Symmetric, Within};
pub use solve::{
    Branch, Component, Coordinate, Enclosure, FieldPoint, FiniteField, Solution, SolutionPoint, Solutions, Solvable,
    UnivariateRepresentation,
};

/// For the macros' expansions and `gb-dsl`. Nothing here is part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use gb_base::coefficient::integer::to_big_int;
    pub use gb_base::coefficient::{Random, WordMap};
    pub use gb_base::control::{Method, Monitor, OneCall};
    pub use gb_base::sorting::sort_by;
    pub use gb_solver::runtime as solver;
    pub use gb_text::names::variable::{distinct, fresh, joined};
    pub use gb_text::names::{Rule, SignedPermutations, not_invariant};
    pub use gb_text::{decode, read_names};

    pub use crate::field::Declared;
    pub use crate::ideal::{degree_and_series, resting_on};
    pub use crate::literal::*;
    pub use crate::polynomial::changing_swap;
    pub use crate::solve::fibres;
}
