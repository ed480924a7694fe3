//! Turns a system with parameters into a function that solves it in floats.
//!
//! The equations are kept as a straight-line program that gives their coefficients. At random parameters modulo
//! a prime, the generator finds a basis of the quotient ring and the multiples of the equations that
//! give multiplication by one unknown: the elimination template (Larsson, Åström and Oskarsson,
//! "Efficient solvers for minimal problems by syzygy-based reduction", 2017). The [`runtime`] fills
//! that in and solves an eigenproblem.
//!
//! Use `gb-core`: this interface changes without notice.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod coefficients;
mod equations;
mod program;
mod quotient;
pub mod runtime;
mod source;
mod standalone;
mod template;
mod words;

pub use equations::{Equations, Expression};

pub use source::{Generated, Parameter, generate};
pub use standalone::standalone;
pub use words::specialize;
