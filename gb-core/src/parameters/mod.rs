//! Rational functions, the fields of them, and what depends on the values of their parameters.

mod cases;
mod engine;
mod field;
mod function;
mod operators;

pub use cases::Case;
pub use field::{FunctionField, ParametricField};
pub use function::RationalFunction;
