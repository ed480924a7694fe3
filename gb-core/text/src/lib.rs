//! Names, and the reading of polynomials. One parser is fed by two lexers: the one here for text, and the one in
//! `gb-macros` for Rust's tokens.
//!
//! Use `gb-core`: this interface changes without notice.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

mod decode;
mod expand;
mod fraction;
mod lexer;
mod list;
pub mod names;

mod parser;
mod reader;
mod token;

pub use decode::decode;
pub use expand::{Expander, Scope};
pub use lexer::{Vocabulary, is_function, lex, reads_as_function};
pub use list::split_list;
pub use parser::{Expr, Grammar, Node, parse};

pub use reader::{Reader, Role, Text, positions, read_names};
pub use token::{Fault, Function, Kind, Source, Span, Token};
