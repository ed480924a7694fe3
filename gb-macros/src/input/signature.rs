//! The function that `solver!` declares, up to its equations.

use gb_solver::Parameter;
use proc_macro2::{Delimiter, Ident, TokenTree};

use super::lexer::trees_of;
use super::{is_punct, split, split_preamble, ungrouped};
use crate::errors::Errors;

const SHAPE: &str = "expected a function, as in `solver! { fn root(a: f64) -> [x] { x^2 = a } }`";

/// Each entry becomes a line of the generated code.
const MOST_ENTRIES: usize = 4096;

pub struct Signature {
    pub attributes: Vec<TokenTree>,
    pub visibility: Vec<TokenTree>,
    pub name: Ident,
    pub parameters: Vec<(Ident, Parameter)>,
    pub unknowns: Vec<Ident>,
    pub body: Vec<TokenTree>,
}

impl Signature {
    pub fn read(tokens: &[TokenTree]) -> Result<Self, Errors> {
        use TokenTree::{Group, Ident};
        let tokens = &ungrouped(tokens.iter().cloned())[..];
        let misshapen = || Errors::on(tokens, SHAPE);
        let [
            preamble @ ..,
            Ident(keyword),
            Ident(name),
            Group(parameters),
            minus,
            greater,
            Group(unknowns),
            Group(body),
        ] = tokens
        else {
            return Err(misshapen());
        };
        let delimiters = [parameters, unknowns, body].map(proc_macro2::Group::delimiter);
        let is_function = keyword == "fn" && is_punct(minus, '-') && is_punct(greater, '>');
        if !is_function || delimiters != [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace] {
            return Err(misshapen());
        }
        let (attributes, visibility) = split_preamble(preamble).ok_or_else(misshapen)?;
        let signature = Self {
            attributes: attributes.to_vec(),
            visibility: visibility.to_vec(),
            name: name.clone(),
            parameters: Errors::gather(split(&ungrouped(parameters.stream()), ',')?.into_iter().map(parameter))?,
            unknowns: Errors::gather(split(&ungrouped(unknowns.stream()), ',')?.into_iter().map(unknown))?,
            body: trees_of(body.stream()),
        };
        if signature.unknowns.is_empty() {
            return Err(Errors::at(unknowns.span(), "list the unknowns here, as in `[x, y]`"));
        }
        Ok(signature)
    }
}

fn unknown(tokens: &[TokenTree]) -> Result<Ident, Errors> {
    match tokens {
        [TokenTree::Ident(name)] => Ok(name.clone()),
        _ => Err(Errors::on(tokens, "expected the name of an unknown")),
    }
}

fn parameter(tokens: &[TokenTree]) -> Result<(Ident, Parameter), Errors> {
    match tokens {
        [TokenTree::Ident(name), colon, kind @ ..] if is_punct(colon, ':') && !kind.is_empty() => {
            let expected = "expected `f64`, or an array of it with its length in digits, as in `[[f64; 3]; 2]`";
            let shape = shape(kind).ok_or_else(|| Errors::on(kind, expected))?;
            if shape.iter().fold(1, |entries: usize, &length| entries.saturating_mul(length)) > MOST_ENTRIES {
                return Err(Errors::on(kind, format!("a parameter has at most {MOST_ENTRIES} entries")));
            }
            Ok((name.clone(), Parameter { name: name.to_string(), shape }))
        }
        _ => Err(Errors::on(tokens, "expected a parameter and its type, as in `a: f64`")),
    }
}

/// The lengths of the arrays round `f64`, outermost first.
fn shape(kind: &[TokenTree]) -> Option<Vec<usize>> {
    match kind {
        [TokenTree::Ident(name)] if name == "f64" => Some(Vec::new()),
        [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
            let inside = ungrouped(array.stream());
            let [element @ .., semicolon, length] = &inside[..] else { return None };
            let length = length.to_string().parse().ok().filter(|&length| length > 0 && is_punct(semicolon, ';'))?;
            Some([vec![length], shape(element)?].concat())
        }
        _ => None,
    }
}
