//! The body of a solver: `let`s, equations and `!=` conditions, worked out as coefficients.

use gb_base::error::Result as Outcome;
use gb_solver::{Equations, Expression};
use gb_text::{Expr, Grammar, Node, Span};
use proc_macro2::{Ident, TokenTree};

use crate::errors::Errors;
use crate::input::{Body, Call, Evaluator, Signature, is_punct, split, without_negation};
use crate::tensor::{self, Scalars, Tensor, has_tensor};

enum Statement {
    Let(Ident),
    Zero,
    NotZero,
}

/// Each name with its value. Later ones hide earlier ones. A `let` with a mistake has no value.
type Bindings = Vec<(String, Option<Tensor<Expression>>)>;

/// A name without `r#`.
pub fn plain(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

pub fn read(call: &Call, signature: &Signature) -> Result<Equations, Errors> {
    let (mut statements, mut pieces) = (Vec::new(), Vec::new());
    for line in split(&signature.body, ';')? {
        for tokens in split(line, ',')? {
            let (statement, piece) = statement(tokens)?;
            statements.push(statement);
            pieces.push(piece);
        }
    }
    let mut body = Body::pieces(&pieces.iter().map(Vec::as_slice).collect::<Vec<_>>(), Grammar::SOLVER).parsed()?;
    let (names, mut statements) = (body.names(), statements.into_iter());
    let mut equations = Equations::new(signature.unknowns.iter().map(plain).collect());
    let mut bindings = declare(signature, &mut equations)?;
    body.evaluate(call, &mut |evaluator, item| {
        let names = &names.iter().map(|(name, _)| name.name()).collect::<Vec<_>>();
        let value =
            tensor::evaluate(&mut Scope { evaluator, equations: &mut equations, bindings: &bindings, names }, item);
        match statements.next().expect("each item is a statement") {
            Statement::Let(name) => {
                bindings.push((plain(&name), value.as_ref().ok().cloned()));
                value?;
            }
            Statement::Zero => value?.entries.into_iter().for_each(|entry| equations.require_zero(entry)),
            Statement::NotZero => match <[_; 1]>::try_from(value?.entries) {
                Ok([entry]) => equations.require_nonzero(entry),
                Err(_) => {
                    return Err(evaluator
                        .body
                        .error(item.span, "`!=` takes polynomials; name the entry that is not zero"));
                }
            },
        }
        Ok(())
    })?;
    Ok(equations)
}

/// What a statement is, and the tokens of its expression.
fn statement(tokens: &[TokenTree]) -> Result<(Statement, Vec<TokenTree>), Errors> {
    match tokens {
        [keyword, rest @ ..] if keyword.to_string() == "let" => match rest {
            [TokenTree::Ident(name), equals, value @ ..]
                if is_punct(equals, '=') && !value.iter().any(|token| is_punct(token, '=')) =>
            {
                Ok((Statement::Let(name.clone()), value.to_vec()))
            }
            _ => Err(Errors::on(tokens, "expected `let name = value;`")),
        },
        _ => Ok(without_negation(tokens)
            .map_or_else(|| (Statement::Zero, tokens.to_vec()), |tokens| (Statement::NotZero, tokens))),
    }
}

fn declare(signature: &Signature, equations: &mut Equations) -> Result<Bindings, Errors> {
    let mut bindings = Bindings::new();
    let mut bind = |name: &Ident, value| {
        if bindings.iter().any(|(known, _)| *known == plain(name)) {
            return Err(Errors::at(name.span(), format!("`{name}` is declared twice")));
        }
        bindings.push((plain(name), Some(value)));
        Ok(())
    };
    for (name, parameter) in &signature.parameters {
        let entries = (0..parameter.shape.iter().product()).map(|_| equations.parameter()).collect();
        bind(name, Tensor { shape: parameter.shape.clone(), entries })?;
    }
    for (index, name) in signature.unknowns.iter().enumerate() {
        bind(name, Tensor::scalar(equations.unknown(index)))?;
    }
    Ok(bindings)
}

struct Scope<'a, 'b> {
    evaluator: &'a mut Evaluator<'b>,
    equations: &'a mut Equations,
    bindings: &'a Bindings,
    /// The names that the parser has numbered.
    names: &'a [&'a str],
}

impl Scope<'_, '_> {
    fn blame<T>(&mut self, outcome: Outcome<T>, span: Span) -> Result<T, Errors> {
        outcome.map_err(|error| self.evaluator.explain(&gb_text::Fault { span, error }))
    }

    fn value_of(&self, name: &str, at: Span) -> Result<Tensor<Expression>, Errors> {
        match self.bindings.iter().rfind(|(known, _)| known == name) {
            // The mistake in a `let` has been reported there.
            Some((_, value)) => value.clone().ok_or_else(Errors::default),
            None => {
                Err(self.error(at, &format!("`{name}` is not declared; add it to the parameters or to the unknowns")))
            }
        }
    }
}

impl Scalars for Scope<'_, '_> {
    type Value = Expression;

    fn leaf(&mut self, expr: &Expr) -> Result<Option<Tensor<Expression>>, Errors> {
        if let Node::Variable(name, exponent) = expr.node {
            let value = self.value_of(self.names[name as usize], expr.span)?;
            let mut value = if exponent == 1 { value } else { tensor::power(self, value, exponent, expr.span)? };
            if expr.negative {
                value.entries.iter_mut().for_each(|entry| *entry = entry.negated());
            }
            return Ok(Some(value));
        } else if let Node::Splice(_) = expr.node {
            return Err(self.error(
                expr.span,
                "a solver is made while compiling, so it cannot use a Rust value; make it a parameter",
            ));
        } else if has_tensor(expr) || expr.find(|node| matches!(node, Node::Variable(..) | Node::Splice(_))).is_some() {
            return Ok(None);
        }
        let number = self.evaluator.polynomial(expr)?.terms.coefficients.pop().unwrap_or_default();
        let constant = self.equations.number(&number);
        self.blame(constant, expr.span).map(|constant| Some(Tensor::scalar(constant)))
    }

    fn integer(&mut self, value: u32) -> Expression {
        self.equations.number(&num_bigint::BigInt::from(value).into()).expect("an integer has no denominator")
    }

    fn add(&mut self, a: &Expression, b: &Expression, at: Span) -> Result<Expression, Errors> {
        let sum = self.equations.add(a.clone(), b, self.evaluator.monitor);
        self.blame(sum, at)
    }

    fn mul(&mut self, a: &Expression, b: &Expression, at: Span) -> Result<Expression, Errors> {
        let product = self.equations.mul(a, b, self.evaluator.monitor);
        self.blame(product, at)
    }

    fn neg(&mut self, a: &Expression) -> Expression {
        a.negated()
    }

    fn reciprocal(&mut self, a: &Expression, at: Span) -> Result<Expression, Errors> {
        let reciprocal = self.equations.reciprocal(a);
        self.blame(reciprocal, at)
    }

    fn whole_number(&mut self, expr: &Expr) -> Result<u32, Errors> {
        match expr.find(|node| matches!(node, Node::Variable(..))) {
            Some(name) => Err(self.error(name.span, "an index must be a whole number, not a name")),
            None => self.evaluator.exponent(expr),
        }
    }

    fn error(&self, at: Span, message: &str) -> Errors {
        self.evaluator.body.error(at, message)
    }
}
