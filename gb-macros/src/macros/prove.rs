//! Claims about complex numbers, decided by the Nullstellensatz: `h != 0` says that `h` has an
//! inverse, and a claim follows if the hypotheses with its negation generate the unit ideal.

use gb_base::control::Monitor;
use gb_base::error::{Error, Result};
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::is_one;
use gb_base::raw::{Family, Rationals, RawField, Terms};
use gb_engine::{Exact, Primitive, rational_basis};
use gb_text::{Grammar, Span};
use proc_macro2::{TokenStream, TokenTree};

use crate::errors::Errors;
use crate::input::{Body, Call, find_pair, split, without_negation};
use crate::polynomial::Polynomial;

/// `value = 0`, or `value != 0`.
#[derive(Clone)]
struct Statement {
    value: Polynomial,
    is_equation: bool,
    span: Span,
}

pub fn prove(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (assumed, claimed) =
        find_pair(tokens, '=', '>').map_or((&[][..], tokens), |i| (&tokens[..i], &tokens[i + 2..]));
    let (hypotheses, claims) = (split(assumed, ',')?, split(claimed, ',')?);
    if claims.is_empty() {
        return Err(Errors::on(tokens, "expected a claim, as in `prove!(x + y = 1, x = y => 2*x = 1)`"));
    }

    let (pieces, is_equation): (Vec<Vec<TokenTree>>, Vec<bool>) = (hypotheses.iter().chain(&claims))
        .map(|piece| without_negation(piece).map_or((piece.to_vec(), true), |equation| (equation, false)))
        .unzip();
    let mut body = Body::pieces(&pieces.iter().map(Vec::as_slice).collect::<Vec<_>>(), Grammar::Literal);
    let (items, mut statements, mut assumptions) = (body.constants(call)?.0, Vec::new(), 0);
    for (index, ((entries, span), is_equation)) in items.into_iter().zip(is_equation).enumerate() {
        if !is_equation && entries.len() > 1 {
            return Err(body.error(span, "`!=` takes polynomials; name the entry that is not zero"));
        }
        assumptions += if index < hypotheses.len() { entries.len() } else { 0 };
        statements.extend(entries.into_iter().map(|value| Statement { value, is_equation, span }));
    }
    let (hypotheses, claims) = statements.split_at(assumptions);

    let undecided = |error: Error| Errors::on(tokens, call.explain(&error, "`Ideal::radical_contains`"));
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

fn is_contradictory(call: &Call, statements: &[Statement]) -> Result<bool> {
    let n = statements.first().map_or(0, |statement| statement.value.variables.len());
    // Each inequation has a new variable for its inverse, after the others.
    let all = n + statements.iter().filter(|statement| !statement.is_equation).count();
    let (sources, mut inverse): (Vec<_>, _) = ((0..all).map(|i| (i < n).then_some(i)).collect(), n);
    let mut generators = Vec::new();
    for statement in statements {
        let mut f: Terms<_> = statement.value.terms.clone().gathered(&sources);
        if !statement.is_equation {
            f.exponents.iter_mut().skip(inverse).step_by(all).for_each(|exponent| *exponent = 1);
            f.push(&vec![0; all], -Rationals.one());
            inverse += 1;
        }
        generators.push(f);
    }
    let (basis, _) =
        rational_basis(&Ranking::grevlex(all), &Family::new(all, generators), &Monitor::new(&call.options()))?;
    Ok(basis.shape.leads().any(is_one))
}

/// What remains of `f` modulo the equations among the statements.
fn remainder(call: &Call, statements: &[Statement], f: &Polynomial) -> Result<Polynomial> {
    let (options, ranking) = (call.options(), f.ranking());
    let equations: Vec<_> = statements.iter().filter(|s| s.is_equation).map(|s| s.value.terms.clone()).collect();
    let (basis, _) = rational_basis(&ranking, &Family::new(f.variables.len(), equations), &Monitor::new(&options))?;
    let terms =
        Primitive::new(&mut basis.polynomials()).remainder(&ranking, f.terms.clone(), &Monitor::new(&options))?;
    Ok(Polynomial { terms, variables: f.variables.clone() })
}

/// Why the claim does not follow, if it does not.
fn objection(call: &Call, hypotheses: &[Statement], claim: &Statement) -> Result<Option<String>> {
    const LONGEST: usize = 400;
    let remainder = remainder(call, hypotheses, &claim.value)?;
    let negation = Statement { value: remainder.clone(), is_equation: !claim.is_equation, span: claim.span };
    let is_identity = hypotheses.is_empty() && claim.is_equation;
    if if is_identity {
        remainder.terms.is_empty()
    } else {
        is_contradictory(call, &[hypotheses, &[negation]].concat())?
    } {
        return Ok(None);
    }
    let text = remainder.to_text();
    let shown = text.char_indices().nth(LONGEST).map_or(text.clone(), |(end, _)| format!("{} …", &text[..end]));
    Ok(Some(match claim.is_equation {
        _ if is_identity => format!("this is not an identity: the left side minus the right is `{shown}`"),
        true => format!(
            "this does not follow: `{shown} = 0` remains to be shown; if only a degenerate case fails, exclude it with `!=`"
        ),
        false => format!("this does not follow: `{shown} = 0` is possible over the complex numbers"),
    }))
}
