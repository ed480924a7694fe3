//! What stands round the mathematics: the crate's path and the budget.

use gb_base::control::Options;
use gb_base::error::{Error, ErrorKind};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use crate::errors::Errors;

/// Macros run unoptimised, where this many steps take a few seconds.
const DEFAULT_BUDGET: u64 = 4_000_000;

pub struct Call {
    /// The path of the crate that has the types.
    pub root: TokenStream,
    budget: u64,
}

impl Call {
    /// Takes `@[path]`, which `gb-dsl` puts first, and `#[budget = n]` off the front.
    pub fn read(mut tokens: &[TokenTree]) -> Result<(Self, &[TokenTree]), Errors> {
        let mut call = Self { root: quote!(::gb_core), budget: DEFAULT_BUDGET };
        if let [at, TokenTree::Group(path), rest @ ..] = tokens
            && is_punct(at, '@')
        {
            (call.root, tokens) = (path.stream(), rest);
        }
        let has_budget = call.read_budget(tokens)?;
        Ok((call, if has_budget { &tokens[2..] } else { tokens }))
    }

    /// Takes the budget from `#[budget = n]`, and tells whether the tokens start with that.
    pub fn read_budget(&mut self, tokens: &[TokenTree]) -> Result<bool, Errors> {
        if let [hash, TokenTree::Group(attribute), ..] = tokens
            && let inside = attribute.stream().into_iter().collect::<Vec<_>>()
            && is_punct(hash, '#')
            && inside.first().is_some_and(|name| name.to_string() == "budget")
        {
            let steps = match &inside[1..] {
                [equals, steps] if is_punct(equals, '=') => steps.to_string().replace('_', "").parse().ok(),
                _ => None,
            };
            self.budget = steps
                .ok_or_else(|| Errors::at(attribute.span(), "expected a number of steps: `#[budget = 50_000_000]`"))?;
            return Ok(true);
        }
        Ok(false)
    }

    /// This call with another budget, unless the user has set one.
    pub fn with_default_budget(&self, budget: u64) -> Self {
        Self { budget: if self.budget == DEFAULT_BUDGET { budget } else { self.budget }, root: self.root.clone() }
    }

    /// The path, placed at `span` so that errors in code that uses it point there.
    pub fn root_at(&self, span: Span) -> TokenStream {
        let placed = |mut token: TokenTree| {
            token.set_span(token.span().located_at(span));
            token
        };
        self.root.clone().into_iter().map(placed).collect()
    }

    /// Exact, on one thread and counted in steps, so that builds repeat.
    pub fn options(&self) -> Options {
        let bytes = usize::try_from(self.budget.max(DEFAULT_BUDGET).saturating_mul(64)).unwrap_or(usize::MAX);
        Options::new().certified(true).threads(1).max_steps(self.budget).max_memory(bytes)
    }

    /// The error's message or, for a spent budget, the ways out.
    pub fn explain(&self, error: &Error, at_run_time: &str) -> String {
        if !matches!(error.kind(), ErrorKind::StepLimit | ErrorKind::MemoryLimit) {
            return error.message().to_owned();
        }
        let (budget, more) = (self.budget, self.budget.saturating_mul(10));
        format!(
            "this is past the compile-time budget of {budget} steps; use {at_run_time} at run time, or start the call with `#[budget = {more}]`"
        )
    }
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Where two marks first stand side by side.
pub fn find_pair(tokens: &[TokenTree], first: char, second: char) -> Option<usize> {
    tokens.windows(2).position(|pair| is_punct(&pair[0], first) && is_punct(&pair[1], second))
}

/// The equation that is left when `!=` loses its `!`, if there is one.
pub fn without_negation(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    find_pair(tokens, '!', '=').map(|i| [&tokens[..i], &tokens[i + 1..]].concat())
}

/// The pieces between separators. One separator may come last.
pub fn split(tokens: &[TokenTree], separator: char) -> Result<Vec<&[TokenTree]>, Errors> {
    let pieces = tokens.split_inclusive(|token| is_punct(token, separator)).map(|piece| match piece {
        [only] if is_punct(only, separator) => {
            Err(Errors::on(piece, format!("expected something before this `{separator}`")))
        }
        [piece @ .., last] if is_punct(last, separator) => Ok(piece),
        piece => Ok(piece),
    });
    Errors::gather(pieces)
}

/// What stands before the first `;`, if there is one, and what follows.
pub fn split_header(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    tokens.iter().position(|token| is_punct(token, ';')).map_or((&[], tokens), |i| (&tokens[..i], &tokens[i + 1..]))
}

/// The tokens without the invisible groups that `macro_rules!` puts round its fragments.
pub fn ungrouped(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<TokenTree> {
    let open = |token: TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => ungrouped(group.stream()),
        token => vec![token],
    };
    tokens.into_iter().flat_map(open).collect()
}

/// The attributes and the visibility, if that is all these tokens are.
pub fn split_preamble(tokens: &[TokenTree]) -> Option<(&[TokenTree], &[TokenTree])> {
    let is_attribute = |pair: &&[TokenTree]| matches!(pair, [hash, TokenTree::Group(_)] if is_punct(hash, '#'));
    let (attributes, visibility) = tokens.split_at(2 * tokens.chunks(2).take_while(is_attribute).count());
    match visibility {
        [] => Some((attributes, visibility)),
        [TokenTree::Ident(word)] | [TokenTree::Ident(word), TokenTree::Group(_)] if word == "pub" => {
            Some((attributes, visibility))
        }
        _ => None,
    }
}
