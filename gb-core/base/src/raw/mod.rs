//! Polynomials on variable indices, with no names and no order in their type. The typed layer
//! and the engine both compute with these.

mod convolution;
mod domain;
pub mod encoding;
mod family;
mod field;
mod geobucket;
mod power;
mod printer;
mod product;
mod reduction;

mod substitution;
mod terms;
mod window;

pub use domain::{Domain, Integers, Over};
pub use family::{Family, Interning, Shape};
pub use field::{Rationals, RawField, afford_number, power, zero_denominator};
pub use power::raise;
pub use printer::Printer;
pub use product::{Product, multiply};
pub use reduction::{Reducers, s_polynomial};

pub use substitution::substitute;
pub use terms::Terms;
