//! Variables, and the monomials and orders that name them.

mod group;
mod notation;
mod order;
mod power_product;
mod runtime_order;
mod spelling;
mod symmetry;
pub mod typeset;
pub mod variable;

pub use group::{SignedPermutations, not_invariant};
pub use notation::Notation;
pub use order::{GrLex, GrevLex, Lex, Order, Rule, StaticOrder};
pub use power_product::Monomial;
pub use runtime_order::{RuntimeOrder, too_many_variables};
pub use spelling::StoredOrder;
pub use symmetry::{changing_swap, check_symmetric};

pub use variable::Variable;
