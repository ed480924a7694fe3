//! The types before a literal's semicolon.

use gb_text::Grammar;
use gb_text::names::Variable;
use proc_macro2::{Delimiter, Punct, Spacing, Span, TokenStream, TokenTree};

use super::{is_punct, ungrouped};
use crate::errors::Errors;

/// A literal's type arguments.
pub struct Types {
    /// `None` if it is to be inferred.
    pub order: Option<TokenStream>,
    /// `None` for the rationals.
    pub field: Option<TokenStream>,
    /// What an order that is spelled out needs before it can be named.
    pub declaration: TokenStream,
    /// Names that must be the field's own.
    pub parameters: Vec<(Variable, Span)>,
    /// The variables of an order that is spelled out.
    pub listed: Option<Vec<Variable>>,
}

impl Types {
    /// Whether the field may have names of its own, which a literal can divide by.
    pub fn may_have_parameters(&self) -> bool {
        self.field.as_ref().is_some_and(|field| {
            field.to_string() != "Q" && !is_prime_field(&field.clone().into_iter().collect::<Vec<_>>())
        })
    }

    pub fn grammar(&self) -> Grammar {
        Grammar {
            divides_by_names: self.may_have_parameters(),
            has_surds: self.may_have_parameters(),
            ..Grammar::LITERAL
        }
    }

    pub fn read(header: &[TokenTree]) -> Result<Self, Errors> {
        let message = "expected an order and perhaps a field before `;`, as in `Lex;` or `Lex, Gf<7>;`; polynomials are separated by `,`";
        let mut types = types(header).filter(|types| types.len() <= 2).ok_or_else(|| Errors::on(header, message))?;
        if types.len() == 1 && is_prime_field(types[0]) {
            types.insert(0, &[]);
        }
        let mut types = types.into_iter().map(stream_of);
        let order = types.next().filter(|order| !matches!(&order.to_string()[..], "" | "_"));
        Ok(Self { order, field: types.next(), declaration: TokenStream::new(), parameters: Vec::new(), listed: None })
    }
}

/// A `>` that touched the `;` would join the next `>` of the expansion, and errors would then span both.
fn stream_of(tokens: &[TokenTree]) -> TokenStream {
    let apart = |token: &TokenTree| {
        let mut bracket = Punct::new('>', Spacing::Alone);
        bracket.set_span(token.span());
        if is_punct(token, '>') { bracket.into() } else { token.clone() }
    };
    tokens.iter().map(apart).collect()
}

/// Whether the tokens are `Gf<…>`, which no order is, so that it can stand alone.
pub fn is_prime_field(tokens: &[TokenTree]) -> bool {
    let tokens = ungrouped(tokens.iter().cloned());
    let path = tokens.split(|token| is_punct(token, '<')).next().filter(|path| path.len() < tokens.len());
    path.and_then(<[_]>::last).is_some_and(|name| name.to_string() == "Gf")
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
