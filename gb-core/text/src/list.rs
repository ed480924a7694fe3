//! Where one polynomial of a list ends and the next begins.

use std::ops::Range;

use super::{Fault, Kind, Token};
use gb_base::error::ErrorKind;

/// Splits at commas or, in a list with none, at the line breaks that cannot be inside a polynomial.
pub fn split_list(tokens: &[Token]) -> Result<Vec<Range<usize>>, Fault> {
    let mut tokens = tokens;
    while let [rest @ .., Token { kind: Kind::Comma, .. }] = tokens
        && is_bracketed(rest)
    {
        tokens = rest;
    }
    let bracketed = is_bracketed(tokens);
    if bracketed {
        tokens = &tokens[1..tokens.len() - 1];
    }
    let commas: Vec<usize> = outermost(tokens).filter(|&i| tokens[i].kind == Kind::Comma).collect();
    let mut cuts = Vec::new();
    if commas.is_empty() && !bracketed {
        for i in outermost(tokens).filter(|&i| i > 0 && tokens[i].starts_line && tokens[i - 1].kind.ends_operand()) {
            match tokens[i].kind {
                Kind::Integer(_) | Kind::Number(_) | Kind::Name(_) | Kind::Element(_) | Kind::Open(_) => {
                    cuts.push((i, i))
                }
                Kind::Plus if tokens[0].kind != Kind::Plus => {}
                Kind::Plus | Kind::Minus => {
                    let message =
                        "this line could start a new polynomial or go on with the last; end each polynomial with `,`";
                    return Err(tokens[i].span.fault(ErrorKind::Ambiguous, message));
                }
                _ => {}
            }
        }
    } else {
        refuse_decimal_commas(tokens, &commas)?;
        cuts.extend(commas.iter().map(|&i| (i, i + 1)));
    }
    let (mut items, mut start) = (Vec::new(), 0);
    for (end, next) in cuts.into_iter().chain([(tokens.len(), 0)]) {
        items.push(usize::from(bracketed) + start..usize::from(bracketed) + end);
        start = next;
    }
    while items.last().is_some_and(Range::is_empty) {
        items.pop();
    }
    match items.iter().position(Range::is_empty) {
        Some(i) => Err(tokens[commas[i]].span.fault(ErrorKind::Syntax, "expected a polynomial before this")),
        None => Ok(items),
    }
}

/// In a list laid out by lines, `0,5*x` is likelier one half than two polynomials.
fn refuse_decimal_commas(tokens: &[Token], commas: &[usize]) -> Result<(), Fault> {
    let is_number =
        |i: usize| tokens.get(i).is_some_and(|token| matches!(token.kind, Kind::Integer(_) | Kind::Number(_)));
    let touches = |i: usize| tokens[i].span.end == tokens[i + 1].span.start;
    let is_exponent = |i: usize| i > 0 && tokens[i - 1].kind == Kind::Raised;
    let is_decimal = |&&i: &&usize| {
        i > 0 && is_number(i - 1) && is_number(i + 1) && touches(i - 1) && touches(i) && !is_exponent(i - 1)
    };
    let by_lines = commas.iter().any(|&i| tokens.get(i + 1).is_some_and(|next| next.starts_line));
    match commas.iter().find(is_decimal).filter(|_| by_lines) {
        Some(&i) => {
            let message = "this comma could be a decimal point or end a polynomial; write `.`, or put a space after it";
            Err(tokens[i].span.fault(ErrorKind::Ambiguous, message))
        }
        None => Ok(()),
    }
}

/// The indices of the tokens outside all brackets, with the opening brackets at that level.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    (0..tokens.len()).filter(move |&i| {
        let outside = depth == 0;
        match tokens[i].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        outside
    })
}

fn is_bracketed(tokens: &[Token]) -> bool {
    let [Token { kind: Kind::Open(closer), .. }, .., last] = tokens else { return false };
    last.kind == Kind::Close(*closer) && outermost(tokens).nth(1).is_none()
}
