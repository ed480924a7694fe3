//! Claims about complex numbers, decided by the Nullstellensatz: `h != 0` says that `h` has an
//! inverse, and a claim follows if the hypotheses with its negation generate the unit ideal.

use gb_core::__private::{Span, fresh};
use gb_core::{Ideal, Polynomial};
use proc_macro2::{TokenStream, TokenTree};

use crate::errors::Errors;
use crate::input::{Body, Call, is_punct, split};

/// `value = 0`, or `value != 0`.
#[derive(Clone)]
struct Statement {
    value: Polynomial,
    is_equation: bool,
    span: Span,
}

pub fn prove(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (assumed, claimed) = find(tokens, '=', '>').map_or((&[][..], tokens), |i| (&tokens[..i], &tokens[i + 2..]));
    let (hypotheses, claims) = (split(assumed, ',')?, split(claimed, ',')?);
    if claims.is_empty() {
        return Err(Errors::on(tokens, "expected a claim, as in `prove!(x + y = 1, x = y => 2*x = 1)`"));
    }
    // Dropping the `!` of `!=` leaves an equation to parse.
    let (pieces, is_equation): (Vec<Vec<TokenTree>>, Vec<bool>) = (hypotheses.iter().chain(&claims))
        .map(|piece| {
            find(piece, '!', '=').map_or((piece.to_vec(), true), |i| ([&piece[..i], &piece[i + 1..]].concat(), false))
        })
        .unzip();
    let mut body = Body::pieces(&pieces.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let values = body.constants(call)?.0.into_iter().zip(is_equation);
    let statements: Vec<_> =
        values.map(|((value, span), is_equation)| Statement { value, is_equation, span }).collect();
    let (hypotheses, claims) = statements.split_at(hypotheses.len());

    let undecided = |error: gb_core::Error| Errors::on(tokens, call.explain(&error, "`Ideal::radical_contains`"));
    if is_contradictory(call, hypotheses).map_err(undecided)? {
        return Err(Errors::on(assumed, "these hypotheses contradict each other, so they would prove anything"));
    }
    let mut errors = Errors::default();
    for claim in claims {
        if let Some(objection) = objection(call, hypotheses, claim).map_err(undecided)? {
            errors.note::<()>(Err(body.error(claim.span, &objection)));
        }
    }
    errors.or(TokenStream::new())
}

fn find(tokens: &[TokenTree], first: char, second: char) -> Option<usize> {
    tokens.windows(2).position(|pair| is_punct(&pair[0], first) && is_punct(&pair[1], second))
}

fn is_contradictory(call: &Call, statements: &[Statement]) -> gb_core::Result<bool> {
    let inverse = fresh(statements.iter().flat_map(|statement| statement.value.variables()));
    let generator = |(i, statement): (usize, &Statement)| match statement.is_equation {
        true => Ok(statement.value.clone()),
        false => Ok(Polynomial::variable(inverse(i))?.try_mul(&statement.value)? - Polynomial::one()),
    };
    let ideal: Ideal = statements.iter().enumerate().map(generator).collect::<gb_core::Result<_>>()?;
    Ok(ideal.with_options(call.options()).groebner_basis()?.is_unit())
}

/// Why the claim does not follow, if it does not.
fn objection(call: &Call, hypotheses: &[Statement], claim: &Statement) -> gb_core::Result<Option<String>> {
    const LONGEST: usize = 400;
    let equations: Ideal = hypotheses.iter().filter(|h| h.is_equation).map(|h| h.value.clone()).collect();
    let remainder = equations.with_options(call.options()).groebner_basis()?.try_normal_form(&claim.value)?;
    let negation = Statement { value: remainder.clone(), is_equation: !claim.is_equation, span: claim.span };
    let is_identity = hypotheses.is_empty() && claim.is_equation;
    if if is_identity { remainder.is_zero() } else { is_contradictory(call, &[hypotheses, &[negation]].concat())? } {
        return Ok(None);
    }
    let text = remainder.to_string();
    let shown = text.char_indices().nth(LONGEST).map_or(text.clone(), |(end, _)| format!("{} …", &text[..end]));
    Ok(Some(match claim.is_equation {
        _ if is_identity => format!("this is not an identity: the left side minus the right is `{shown}`"),
        true => format!(
            "this does not follow: `{shown} = 0` remains to be shown; if only a degenerate case fails, exclude it with `!=`"
        ),
        false => format!("this does not follow: `{shown} = 0` is possible over the complex numbers"),
    }))
}
