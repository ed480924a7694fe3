//! Reading polynomials. One parser is fed by two lexers: the one here for text, and the one in
//! `gb-macros` for Rust's tokens.

mod decode;
mod expand;
mod lexer;
mod list;
mod order;
mod parser;
mod read;
mod token;

pub use decode::decode;
pub use expand::Expander;
pub use lexer::{Vocabulary, lex};
pub use list::split_list;
pub use parser::{Expr, Node, parse};
pub(crate) use read::Reader;
pub use read::read_names;
pub use token::{Fault, Kind, Source, Span, Token};
