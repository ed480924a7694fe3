//! Compile errors, gathered so that all are shown at once.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

#[derive(Default)]
pub struct Errors(Vec<(Span, Span, String)>);

impl Errors {
    pub fn between(first: Span, last: Span, message: impl Display) -> Self {
        Self(vec![(first, last, message.to_string())])
    }

    pub fn at(span: Span, message: impl Display) -> Self {
        Self::between(span, span, message)
    }

    /// An error on these tokens, or on the whole call if there are none.
    pub fn on(tokens: &[TokenTree], message: impl Display) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self::between(span(tokens.first()), span(tokens.last()), message)
    }

    /// Keeps the errors of a result, and hands on its value.
    pub fn note<T>(&mut self, result: Result<T, Self>) -> Option<T> {
        result.map_err(|errors| self.0.extend(errors.0)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn or<T>(self, value: T) -> Result<T, Self> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }

    /// All the values, or all the errors.
    pub fn gather<T>(results: impl IntoIterator<Item = Result<T, Self>>) -> Result<Vec<T>, Self> {
        let mut errors = Self::default();
        let values = results.into_iter().filter_map(|result| errors.note(result)).collect();
        errors.or(values)
    }

    pub fn into_items(self) -> TokenStream {
        let error = |(first, last, message): (Span, Span, String)| {
            // The compiler underlines from the first token of the call to its last.
            let (call, argument) =
                (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
            quote!(#call #argument)
        };
        self.0.into_iter().map(error).collect()
    }

    /// Without a block, every error after the first would be lost.
    pub fn into_expression(self) -> TokenStream {
        let items = self.into_items();
        quote!({ #items })
    }
}
