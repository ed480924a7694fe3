//! Variables, monomials and their orders.

pub(crate) mod exponents;
pub(crate) mod minimal;
mod order;
mod packing;
mod power_product;
mod ranking;
mod runtime_order;
pub(crate) mod staircase;
pub(crate) mod typeset;
pub(crate) mod variable;

pub use order::Rule;
pub use order::{GrLex, GrevLex, Lex, Order, StaticOrder};
pub(crate) use packing::Packing;
pub use power_product::Monomial;
pub(crate) use ranking::{Basic, Ranking};
pub use runtime_order::RuntimeOrder;
pub(crate) use runtime_order::too_many_variables;
pub use variable::Variable;
