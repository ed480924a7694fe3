//! Reading a macro's tokens.

mod body;
mod call;
mod evaluator;
mod lexer;
mod order;
mod signature;
mod string;
mod types;

pub use body::{Body, Divisor};
pub use call::{Call, find_pair, is_punct, split, split_header, split_preamble, ungrouped, without_negation};
pub use evaluator::Evaluator;
pub use lexer::Splice;
pub use lexer::radicands;
pub use order::spelled_order;
pub use signature::Signature;
pub use types::{Types, is_prime_field};
