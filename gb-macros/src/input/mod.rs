//! Reading a macro's tokens.

mod body;
mod call;
mod lexer;
mod order;
mod string;
mod types;

pub use body::{Body, Divisor, Evaluator};
pub use call::{Call, is_punct, split, split_header, split_preamble, ungrouped};
pub use order::spelled_order;
pub use types::Types;
