//! Reading a macro's tokens.

mod body;
mod call;
mod lexer;
mod order;

pub use body::{Body, Divisor, Evaluator};
pub use call::{Call, Types, is_punct, split, split_header, ungrouped};
pub use order::spelled_order;
