//! Clearing denominators in a macro's expressions.

use gb_text::{Expr, Node, Span};

use crate::errors::Errors;
use crate::tensor::{self, Scalars, Tensor};

type List<S> = Vec<<S as Scalars>::Value>;

/// The numerator of each entry of an expression, and what must not be zero for it to be defined.
pub fn cleared<S: Scalars>(scalars: &mut S, expr: &Expr) -> Result<(List<S>, List<S>), Errors> {
    let mut fractions = Fractions { scalars, divisors: Vec::new() };
    let entries = tensor::evaluate(&mut fractions, expr)?.entries;
    Ok((entries.into_iter().map(|[numerator, _]| numerator).collect(), fractions.divisors))
}

/// Arithmetic on numerators and denominators, which are not brought to lowest terms.
struct Fractions<'a, S: Scalars> {
    scalars: &'a mut S,
    divisors: List<S>,
}

fn divides_by_unknown(node: &Node) -> bool {
    matches!(node, Node::Reciprocal(divisor) if divisor.find(|node| matches!(node, Node::Variable(..) | Node::Splice(_))).is_some())
}

impl<S: Scalars> Scalars for Fractions<'_, S> {
    type Value = [S::Value; 2];

    fn leaf(&mut self, expr: &Expr) -> Result<Option<Tensor<Self::Value>>, Errors> {
        if expr.find(divides_by_unknown).is_some() {
            return Ok(None);
        }
        let (Tensor { shape, entries }, one) = (tensor::evaluate(self.scalars, expr)?, self.scalars.integer(1));
        Ok(Some(Tensor { shape, entries: entries.into_iter().map(|entry| [entry, one.clone()]).collect() }))
    }

    fn integer(&mut self, value: u32) -> Self::Value {
        [value, 1].map(|value| self.scalars.integer(value))
    }

    fn add(&mut self, [a, b]: &Self::Value, [c, d]: &Self::Value, at: Span) -> Result<Self::Value, Errors> {
        let (left, right) = (self.scalars.mul(a, d, at)?, self.scalars.mul(c, b, at)?);
        Ok([self.scalars.add(&left, &right, at)?, self.scalars.mul(b, d, at)?])
    }

    fn mul(&mut self, [a, b]: &Self::Value, [c, d]: &Self::Value, at: Span) -> Result<Self::Value, Errors> {
        Ok([self.scalars.mul(a, c, at)?, self.scalars.mul(b, d, at)?])
    }

    fn neg(&mut self, [a, b]: &Self::Value) -> Self::Value {
        [self.scalars.neg(a), b.clone()]
    }

    fn reciprocal(&mut self, [a, b]: &Self::Value, _: Span) -> Result<Self::Value, Errors> {
        self.divisors.push(a.clone());
        Ok([b.clone(), a.clone()])
    }

    fn whole_number(&mut self, expr: &Expr) -> Result<u32, Errors> {
        self.scalars.whole_number(expr)
    }

    fn error(&self, at: Span, message: &str) -> Errors {
        self.scalars.error(at, message)
    }
}
