//! Claims about complex numbers. One follows if the hypotheses and its negation have no solution.

mod counterexample;
mod cramer;
mod region;

use gb_base::coefficient::integer::{clear_denominators, fraction};
use gb_base::control::Monitor;
use gb_base::error::{Error, Result};

use gb_base::raw::{Family, Terms};
use gb_engine::{Exact, Primitive, rational_basis};
use gb_factor::Poly;
use gb_parametric::has_solution;
use gb_text::names::variable::joined;
use gb_text::{Grammar, Span};
use proc_macro2::{TokenStream, TokenTree};

use self::region::{INTEGERS, Region, Search};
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
    let mut body = Body::pieces(&pieces.iter().map(Vec::as_slice).collect::<Vec<_>>(), Grammar::LITERAL);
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
    // A construction names its points in turn, and the later ones depend on the earlier.
    let written = body.names();
    let ranks =
        claims[0].value.variables.iter().map(|name| written.iter().position(|(own, _)| own == name).unwrap_or(0));
    let prover = Prover { call, hypotheses, ranks: ranks.collect() };
    if !prover.is_consistent().map_err(undecided)? {
        return Err(Errors::on(assumed, "these hypotheses contradict each other, so they would prove anything"));
    }
    let mut errors = Errors::default();
    for claim in claims {
        if let Some(objection) = prover.objection(claim).map_err(undecided)? {
            errors.note::<()>(Err(body.error(claim.span, &objection)));
        }
    }
    errors.or(TokenStream::new())
}

/// The points that meet the statements.
fn region(statements: &[Statement], monitor: &Monitor) -> Result<Region> {
    let mut region = Region::default();
    for statement in statements {
        match whole(&statement.value) {
            f if statement.is_equation => region.zero.push(f),
            f if f.is_empty() => region.nonzero.push(f),
            f => region.nonzero.extend(INTEGERS.factors(&f, monitor)?),
        }
    }
    Ok(region)
}

fn whole(f: &Polynomial) -> Poly {
    INTEGERS.in_lex(f.terms.with_coefficients(clear_denominators(&f.terms.coefficients).0))
}

/// A polynomial as text, cut short if it would fill the screen.
fn shown(f: &Polynomial) -> String {
    const LONGEST: usize = 400;
    let text = f.to_text();
    text.char_indices().nth(LONGEST).map_or(text.clone(), |(end, _)| format!("{} …", &text[..end]))
}

/// Each question goes to the case splits, and to a Gröbner basis if they spend their budget.
struct Prover<'a> {
    call: &'a Call,
    hypotheses: &'a [Statement],
    /// For each variable, its place among the names as they are first written.
    ranks: Vec<usize>,
}

impl Prover<'_> {
    fn with_budget<T>(&self, work: impl FnOnce(&Monitor) -> Result<T>) -> Result<T> {
        work(&Monitor::new(&self.call.options()))
    }

    fn is_consistent(&self) -> Result<bool> {
        let by_cases = |monitor: &Monitor| {
            Search { preferences: &self.ranks, monitor }.inhabited_case(region(self.hypotheses, monitor)?)
        };
        self.with_budget(by_cases).map(|case| case.is_some()).or_else(|_| self.has_solution(self.hypotheses))
    }

    fn has_solution(&self, statements: &[Statement]) -> Result<bool> {
        let [zero, nonzero] = [true, false].map(|wanted| {
            statements.iter().filter(|s| s.is_equation == wanted).map(|s| whole(&s.value)).collect::<Vec<_>>()
        });
        Ok(self.with_budget(|monitor| has_solution(INTEGERS, &zero, &nonzero, monitor))?.0)
    }

    /// Why the claim does not follow, if it does not.
    fn objection(&self, claim: &Statement) -> Result<Option<String>> {
        if self.hypotheses.is_empty() && claim.is_equation {
            let message =
                || format!("this is not an identity: the left side minus the right is `{}`", shown(&claim.value));
            return Ok((!claim.value.terms.is_empty()).then(message));
        }
        self.with_budget(|monitor| self.by_cases(claim, monitor)).or_else(|_| self.by_basis(claim))
    }

    fn by_cases(&self, claim: &Statement, monitor: &Monitor) -> Result<Option<String>> {
        let (value, assumed) = (whole(&claim.value), region(self.hypotheses, monitor)?);
        // What the claim is about is likelier to have been constructed than to be free.
        let is_claimed = value.bounds().into_iter().map(|degree| degree > 0);
        let preferences: Vec<usize> = self
            .ranks
            .iter()
            .zip(is_claimed)
            .map(|(rank, is_claimed)| rank + usize::from(is_claimed) * self.ranks.len())
            .collect();
        let (search, mut negated, mut sides) =
            (Search { preferences: &preferences, monitor }, assumed.clone(), Vec::new());
        if claim.is_equation {
            negated.doubted = Some(value)
        } else {
            negated.zero.push(value)
        }
        if let Some(case) = search.general_case(negated.clone(), &mut sides)? {
            return Ok(Some(format!("this is false{}", self.witness(&negated, &case, claim))));
        }
        // The later cases go first, since excluding one often mends the earlier ones too.
        let (mut missing, mut failing) = (Vec::new(), None);
        for (vanishing, mut side) in sides.into_iter().rev() {
            side.nonzero.extend(missing.iter().cloned());
            if let Some(case) = search.inhabited_case(side)? {
                missing.insert(0, vanishing);
                failing = Some(case);
            }
        }
        let Some(failing) = failing else { return Ok(None) };
        if search.general_case(assumed, &mut Vec::new())?.is_none() {
            return Ok(Some(format!("this is false{}", self.witness(&negated, &failing, claim))));
        }
        let condition = |f: &Poly| {
            format!(
                "{} != 0",
                claim.value.with(f.map(|c| fraction(c, &1.into())).sorted(&claim.value.ranking())).to_text()
            )
        };
        Ok(Some(format!(
            "this fails only in degenerate cases; add `{}` to the hypotheses",
            joined(missing.iter().map(condition), ", ")
        )))
    }

    /// The end of a sentence that says where the claim is false.
    fn witness(&self, negated: &Region, case: &Region, claim: &Statement) -> String {
        match self.with_budget(|monitor| counterexample::find(negated, &case.chain, self.ranks.len(), monitor)) {
            Ok(Some(point)) if !point.is_empty() => {
                let values = claim.value.variables.iter().zip(point).map(|(name, value)| format!("{name} = {value}"));
                format!(": the hypotheses hold, and it does not, at `{}`", joined(values, ", "))
            }
            _ => " over the complex numbers".to_owned(),
        }
    }

    fn by_basis(&self, claim: &Statement) -> Result<Option<String>> {
        let ranking = claim.value.ranking();
        let equations: Vec<Terms<_>> =
            self.hypotheses.iter().filter(|s| s.is_equation).map(|s| s.value.terms.clone()).collect();
        let (basis, _) = self
            .with_budget(|monitor| rational_basis(&ranking, &Family::new(ranking.variables(), equations), monitor))?;
        let terms = self.with_budget(|monitor| {
            Primitive::new(&mut basis.polynomials()).remainder(&ranking, claim.value.terms.clone(), monitor)
        })?;
        let negation = Statement { value: claim.value.with(terms), is_equation: !claim.is_equation, span: claim.span };
        let (text, relation) = (shown(&negation.value), if claim.is_equation { "!=" } else { "=" });
        let fails = self.has_solution(&[self.hypotheses, &[negation]].concat())?;
        Ok(fails.then(|| format!("this does not follow: `{text} {relation} 0` is possible over the complex numbers")))
    }
}
