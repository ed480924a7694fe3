//! The types before a literal's semicolon.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::is_punct;
use crate::errors::Errors;

/// A literal's type arguments.
pub struct Types {
    /// `None` if it is to be inferred.
    pub order: Option<TokenStream>,
    /// `None` for the rationals.
    pub field: Option<TokenStream>,
}

impl Types {
    pub fn read(header: &[TokenTree]) -> Result<Self, Errors> {
        let message = "expected an order and perhaps a field before `;`, as in `Lex;` or `Lex, Gf<7>;`; polynomials are separated by `,`";
        let types = types(header).filter(|types| types.len() <= 2).ok_or_else(|| Errors::on(header, message))?;
        let mut types = types.into_iter().map(|tokens| tokens.iter().cloned().collect::<TokenStream>());
        Ok(Self { order: types.next().filter(|order| order.to_string() != "_"), field: types.next() })
    }
}

/// The pieces between the commas outside angle brackets, if each looks like a type. The compiler checks the rest.
fn types(header: &[TokenTree]) -> Option<Vec<&[TokenTree]>> {
    let (mut types, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (i, token) in header.iter().enumerate() {
        match token {
            _ if is_punct(token, '<') => depth += 1,
            _ if is_punct(token, '>') => depth = depth.checked_sub(1)?,
            _ if depth > 0 || is_punct(token, ':') || is_punct(token, '!') => {}
            _ if is_punct(token, ',') && i > start => {
                types.push(&header[start..i]);
                start = i + 1;
            }
            TokenTree::Ident(_) => {}
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {}
            TokenTree::Group(_) if i > 0 && is_punct(&header[i - 1], '!') => {}
            _ => return None,
        }
    }
    types.extend(Some(&header[start..]).filter(|last| !last.is_empty()));
    (depth == 0).then_some(types)
}
