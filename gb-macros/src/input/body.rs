//! The polynomials of one call: parsed, expanded over the rationals, and traced back to tokens.

use gb_base::control::{Monitor, Options};
use gb_base::error::ErrorKind;
use gb_base::monomial::Ranking;
use gb_base::raw::Rationals;
use gb_base::sorting::sort_by;
use gb_text::names::Variable;
use gb_text::{Expander, Expr, Fault, Grammar, Node, Scope, Span, Vocabulary, lex, parse, positions, split_list};
use num_bigint::BigUint;
use proc_macro2::TokenTree;

use super::lexer::{Lexer, Splice};
use super::{Call, Evaluator, split, ungrouped};
use crate::errors::Errors;
use crate::polynomial::Polynomial;
use crate::tensor::{self, Tensor};

/// A number that was divided by, and where.
pub type Divisor = (BigUint, proc_macro2::Span);

/// A value for each item, and the numbers divided by; or else every mistake.
type Evaluated<T> = Result<(Vec<T>, Vec<Divisor>), Errors>;

#[derive(Default)]
pub struct Body {
    lexer: Lexer,
    /// The text and its token, if the body is a string. Spans then count its bytes.
    text: Option<(String, proc_macro2::Span)>,
    pub items: Vec<Expr>,
    /// Mistakes so far. The items that parsed are still expanded, to find theirs too.
    errors: Errors,
}

impl Body {
    /// Exactly one polynomial.
    pub fn single(tokens: &[TokenTree], grammar: Grammar) -> Result<Self, Errors> {
        let body = Self::list(tokens, grammar)?;
        match &body.items[..] {
            [] if body.errors.is_empty() => Err(Errors::on(tokens, "expected a polynomial, such as `x^2*y - 1`")),
            [_, second, ..] => {
                Err(body.error(second.span, "expected one polynomial, and this is a second; for several, use `ideal!`"))
            }
            _ => Ok(body),
        }
    }

    /// Polynomials between commas, or one string that holds them.
    pub fn list(tokens: &[TokenTree], grammar: Grammar) -> Result<Self, Errors> {
        let pieces = split(tokens, ',')?;
        if let [[token]] = pieces[..]
            && let [TokenTree::Literal(token)] = &ungrouped([token.clone()])[..]
            && let Some(string) = super::string::value_of(&token.to_string())
        {
            let mut body = Self { text: Some((string.clone(), token.span())), ..Self::default() };
            let options = Options::new();
            let monitor = Monitor::new(&options);
            let parsed = lex(&string, 0, Vocabulary::default(), &mut body.lexer.source, &monitor).and_then(|tokens| {
                Ok(split_list(&tokens)?
                    .into_iter()
                    .map(|item| parse(&tokens[item], Grammar { is_text: true, ..grammar }, Span::default(), &monitor))
                    .collect())
            });
            body.accept(parsed.unwrap_or_else(|fault| vec![Err(fault)]), grammar);
            return Ok(body);
        }
        Ok(Self::pieces(&pieces, grammar))
    }

    pub fn pieces(pieces: &[&[TokenTree]], grammar: Grammar) -> Self {
        let mut body = Self::default();
        body.lexer.has_surds = grammar.has_surds;
        let whole = body.lexer.place(proc_macro2::Span::call_site());
        let parsed = pieces.iter().map(|piece| {
            let mut tokens = Vec::new();
            body.lexer
                .lex(piece, 0, &mut tokens)
                .and_then(|()| parse(&tokens, grammar, whole, &Monitor::new(&Options::new())))
        });
        let parsed = parsed.collect();
        body.accept(parsed, grammar);
        body
    }

    /// The body if every piece has become an item, for a macro whose items depend on each other.
    pub fn parsed(mut self) -> Result<Self, Errors> {
        std::mem::take(&mut self.errors).or(self)
    }

    fn accept(&mut self, parsed: Vec<Result<Expr, Fault>>, grammar: Grammar) {
        let run_together = if grammar.declares_names { Vec::new() } else { self.lexer.source.run_together_names() };
        for item in parsed.into_iter().chain(run_together.into_iter().map(Err)) {
            let item = item.map_err(|fault| self.locate(fault));
            self.items.extend(self.errors.note(item));
        }
    }

    fn locate(&self, fault: Fault) -> Errors {
        self.error(fault.span, fault.error.message())
    }

    pub fn error(&self, span: Span, message: &str) -> Errors {
        match &self.text {
            Some((text, token)) => Errors::at(*token, span.fault(ErrorKind::Syntax, message).in_text(text)),
            None => Errors::between(self.span(span), self.lexer.spans[span.end as usize - 1], message),
        }
    }

    /// The first token of a span.
    pub fn span(&self, span: Span) -> proc_macro2::Span {
        self.text.as_ref().map_or_else(|| self.lexer.spans[span.start as usize], |(_, token)| *token)
    }

    /// Every name written, with its first token.
    pub fn names(&self) -> Vec<(Variable, proc_macro2::Span)> {
        self.lexer.source.names.iter().map(|(name, span)| (name.clone(), self.span(*span))).collect()
    }

    /// Each use of a name in a divisor, with its token.
    pub fn names_in_divisors(&self) -> Vec<(Variable, proc_macro2::Span)> {
        let (mut pending, mut found): (Vec<_>, _) =
            (self.items.iter().rev().map(|item| (item, false)).collect(), Vec::new());
        while let Some((expr, is_below)) = pending.pop() {
            if let (Node::Variable(name, _), true) = (&expr.node, is_below) {
                found.push((self.lexer.source.names[*name as usize].0.clone(), self.span(expr.span)));
            }
            pending.extend(
                expr.parts().iter().rev().map(|part| (part, is_below || matches!(expr.node, Node::Reciprocal(_)))),
            );
        }
        found
    }

    pub fn splice(&self, index: u32) -> &Splice {
        &self.lexer.splices[index as usize]
    }

    /// The result of `work` on each item.
    pub fn evaluate<T>(
        &mut self,
        call: &Call,
        work: &mut dyn FnMut(&mut Evaluator, &Expr) -> Result<T, Errors>,
    ) -> Evaluated<T> {
        let (options, mut errors) = (call.options(), std::mem::take(&mut self.errors));
        let monitor = Monitor::new(&options);
        let (source, mut variables) = (&self.lexer.source, self.lexer.source.variables());
        source.check_field("0", "Q, as a literal is at first").map_err(|fault| self.locate(fault))?;
        sort_by(&mut variables, Ord::cmp);
        let (positions, ranking) = (&positions(source, &variables), &Ranking::grevlex(variables.len()));
        let expander = Expander::new(&Rationals, Scope { source, positions, ranking, monitor: &monitor });
        let mut evaluator =
            Evaluator { body: self, call, monitor: &monitor, expander, variables: variables.into(), is_spent: false };
        let mut values = Vec::new();
        for item in &self.items {
            if !evaluator.is_spent {
                values.extend(errors.note(work(&mut evaluator, item)));
            }
        }
        let divisors = evaluator
            .expander
            .divisors
            .iter()
            .map(|(value, span)| (value.numer().magnitude().clone(), self.span(*span)));
        errors.or((values, divisors.collect()))
    }

    /// The entries of each item, for a macro that computes with them.
    pub fn constants(&mut self, call: &Call) -> Evaluated<(Vec<Polynomial>, Span)> {
        self.evaluate(call, &mut |evaluator, item| Ok((constant(evaluator, item)?.entries, item.span)))
    }

    /// The same with the denominators cleared, where they may have names.
    pub fn numerators(&mut self, call: &Call) -> Evaluated<Vec<Polynomial>> {
        self.evaluate(call, &mut |evaluator, item| {
            refuse_splices(evaluator, item)?;
            let (numerators, divisors) = crate::fractions::cleared(evaluator, item)?;
            divisors.iter().try_for_each(|divisor| evaluator.note_divisor(divisor, item.span)).map(|()| numerators)
        })
    }

    /// The value of a body of one item.
    pub fn constant(&mut self, call: &Call) -> Result<(Polynomial, Vec<Divisor>), Errors> {
        let (mut values, divisors) = self.evaluate(call, &mut |evaluator, item| {
            let mut value = constant(evaluator, item)?;
            evaluator.require_scalar(&value, item).map(|()| value.entries.swap_remove(0))
        })?;
        Ok((values.swap_remove(0), divisors))
    }
}

fn constant(evaluator: &mut Evaluator, item: &Expr) -> Result<Tensor<Polynomial>, Errors> {
    refuse_splices(evaluator, item).and_then(|()| tensor::evaluate(evaluator, item))
}

fn refuse_splices(evaluator: &Evaluator, item: &Expr) -> Result<(), Errors> {
    item.find(|node| matches!(node, Node::Splice(_))).map_or(Ok(()), |splice| {
        Err(evaluator.body.error(splice.span, "this macro computes while compiling, so it cannot use a Rust value"))
    })
}
