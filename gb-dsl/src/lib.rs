//! Polynomial algebra in Rust: exact literals, Gröbner bases, solving, and the rewriting of
//! symmetric polynomials. This crate is the front door, and re-exports all of `gb-core`.
//!
//! ```
//! use gb_dsl::prelude::*;
//!
//! let curves = ideal!(Lex; y^2 = x^3 - x, y^3 = x^2);
//! assert_eq!(curves.groebner_basis()?.polynomials()[1], poly!(x - y^7 + y^4 + y^2));
//! assert_eq!(curves.solve_real()?.points()?.len(), 3);
//! assert_eq!(symmetrize(&poly!(x^2 + y^2))?, poly!(e1^2 - 2*e2));
//! prove!(x + y = 3, x*y = 2 => x^2 + y^2 = 5);
//! # Ok::<(), Error>(())
//! ```
//!
//! | to | see |
//! |---|---|
//! | write polynomials, ideals and orders | [`poly!`], [`ideal!`], [`order!`] |
//! | have parameters, or denominators | [`field!`], [`Ideal::cases`], [`equations!`] |
//! | solve in microseconds, with measured data | [`solver!`] |
//! | compute while compiling | [`groebner!`], [`prove!`], [`symmetric!`], [`poly_fn!`] |
//! | do arithmetic | [`Polynomial`], [`PolynomialMatrix`], [`float`] |
//! | find a basis, test membership, eliminate, intersect | [`Ideal`], [`GroebnerBasis`] |
//! | find components, or study one point | [`Ideal::minimal_primes`], [`Ideal::at`] |
//! | solve or optimise | [`Ideal::solve`], [`critical_points`] |
//! | rewrite a symmetric polynomial | [`symmetrize`], [`Symmetrizer`], [`at_roots`] |
//! | rewrite under any finite group | [`Group`], [`InvariantRing`] |
//! | rewrite in any generators | [`Subalgebra`], [`rewrite!`] |
//! | set a deadline, or ask for a proof | [`Options`] |
//!
//! Features: `parallel` (threads, on by default), `serde` (storage), `ark-ff` and `ff` (those crates' fields),
//! `precompiled` (the engine for wide primes, built once) and `cli` (the `gb` program).

mod invariants;
mod lagrange;
mod macros;

mod names;
mod subalgebra;
mod symmetric;
mod vieta;

pub use gb_core::*;
pub use invariants::{Group, Invariant, InvariantRing, MolienSeries, Orbit};
pub use lagrange::{CriticalPoint, critical_points};
pub use subalgebra::Subalgebra;
pub use symmetric::{
    Alphabet, Split, SymmetricBasis, SymmetricRing, Symmetrizer, ToElementary, is_symmetric, symmetrize, symmetrize_in,
};
pub use vieta::{Fraction, at_roots, at_roots_with, discriminant, discriminant_with};

/// The macros, and the types and functions that most programs name.
pub mod prelude {
    pub use crate::{
        Alphabet, BigInt, BigRational, Certainty, Error, ErrorKind, Field, Gf, GrLex, GrevLex, GroebnerBasis, Ideal,
        Lex, Monomial, Options, Order, Polynomial, PolynomialMatrix, PrimeField, Q, RuntimeOrder, StaticField,
        StaticOrder, Subalgebra, Symmetric, SymmetricBasis, SymmetricRing, Symmetrizer, ToElementary, Variable,
        at_roots, critical_points, discriminant, equations, field, groebner, ideal, is_symmetric, order, poly, poly_fn,
        poly_matrix, prove, rewrite, solver, symmetric, symmetrize, symmetrize_in,
    };
}

/// For the macros' expansions. Nothing here is part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use gb_core::__private::*;
    pub use gb_macros as macros;

    pub use crate::invariants::invariant;
    pub use crate::subalgebra::rewrite;
}
