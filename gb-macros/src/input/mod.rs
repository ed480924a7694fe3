//! Reading a macro's tokens.

mod body;
mod call;
mod evaluator;
mod lexer;
mod order;
mod string;
mod types;

pub use body::{Body, Divisor};
pub use call::{Call, is_punct, split, split_header, split_preamble, ungrouped};
pub use evaluator::Evaluator;
pub use lexer::Splice;
pub use order::spelled_order;
pub use types::{Types, is_prime_field};
