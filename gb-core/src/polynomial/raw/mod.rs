//! Polynomials on variable indices, with no names and no order in their type. The typed layer
//! and the engine both compute with these.

mod convolution;
mod domain;
mod family;
mod geobucket;
mod product;
mod reduction;
mod terms;

pub use domain::{Domain, Integers, Over};
pub use family::{Family, Interning, Shape};
pub use product::{multiply, raise};
pub use reduction::{Reducers, s_polynomial};
pub use terms::Terms;
