//! Expands the parts of a body that have no Rust values.

use std::rc::Rc;

use gb_base::control::Monitor;
use gb_base::error::ErrorKind;
use gb_base::raw::{Rationals, RawField, Terms, multiply};
use gb_factor::Factoring;
use gb_text::names::Variable;
use gb_text::{Expander, Expr, Fault, Span};

use super::{Body, Call};
use crate::errors::Errors;
use crate::polynomial::Polynomial;
use crate::tensor::{Scalars, Tensor, has_tensor};

pub struct Evaluator<'a> {
    pub body: &'a Body,
    pub call: &'a Call,
    pub monitor: &'a Monitor<'a>,
    pub(super) expander: Expander<'a, Rationals>,
    /// Every name written, alphabetically.
    pub(super) variables: Rc<[Variable]>,
    /// Once the budget is spent, every further item would only say so again.
    pub(super) is_spent: bool,
}

impl Evaluator<'_> {
    /// The expression has no matrices.
    pub fn polynomial(&mut self, expr: &Expr) -> Result<Polynomial, Errors> {
        let terms = self.expander.terms(expr).map_err(|fault| self.explain(&fault))?;
        Ok(Polynomial { variables: self.variables.clone(), terms })
    }

    /// Notes that a polynomial is divided by, so that the literal's field is checked not to make it zero.
    pub fn note_divisor(&mut self, f: &Polynomial, at: Span) -> Result<(), Errors> {
        if f.terms.is_empty() {
            return Err(self.body.error(at, "division by zero"));
        }
        self.expander.divisors.push((Rationals.content(&f.terms.coefficients), at));
        Ok(())
    }

    pub fn exponent(&mut self, expr: &Expr) -> Result<u32, Errors> {
        self.expander.exponent(expr).map_err(|fault| self.explain(&fault))
    }

    pub fn require_scalar<V>(&self, value: &Tensor<V>, expr: &Expr) -> Result<(), Errors> {
        let message = format!(
            "expected one polynomial, and this is {}; use `( )` to group, or see `ideal!` and `poly_matrix!`",
            value.described()
        );
        if value.shape.is_empty() { Ok(()) } else { Err(self.body.error(expr.span, &message)) }
    }

    pub fn explain(&mut self, fault: &Fault) -> Errors {
        self.is_spent |= fault.error.kind() == ErrorKind::StepLimit;
        self.body.error(fault.span, &self.call.explain(&fault.error, "`pow` or `parse`"))
    }
}

impl Scalars for Evaluator<'_> {
    type Value = Polynomial;

    fn leaf(&mut self, expr: &Expr) -> Result<Option<Tensor<Polynomial>>, Errors> {
        (!has_tensor(expr)).then(|| self.polynomial(expr).map(Tensor::scalar)).transpose()
    }

    fn integer(&mut self, value: u32) -> Polynomial {
        let terms = Terms::constant(&Rationals, self.variables.len(), Rationals.integer(&value.into()));
        Polynomial { variables: self.variables.clone(), terms }
    }

    fn add(&mut self, a: &Polynomial, b: &Polynomial, span: Span) -> Result<Polynomial, Errors> {
        self.monitor.charge(1 + a.terms.len() + b.terms.len()).map_err(|error| self.explain(&Fault { span, error }))?;
        Ok(a.with(a.terms.clone().plus(b.terms.clone(), &Rationals, &a.ranking())))
    }

    fn mul(&mut self, a: &Polynomial, b: &Polynomial, span: Span) -> Result<Polynomial, Errors> {
        let product = multiply(&Rationals, &a.ranking(), &a.terms, &b.terms, self.monitor);
        Ok(a.with(product.map_err(|error| self.explain(&Fault { span, error }))?))
    }

    fn neg(&mut self, a: &Polynomial) -> Polynomial {
        a.with(a.terms.clone().negated(&Rationals))
    }

    /// The divisor has no variable.
    fn reciprocal(&mut self, a: &Polynomial, at: Span) -> Result<Polynomial, Errors> {
        let value = a.terms.coefficients.first().ok_or_else(|| self.body.error(at, "division by zero"))?;
        self.expander.divisors.push((value.clone(), at));
        Ok(a.with(a.terms.with_coefficients(vec![value.recip()])))
    }

    fn whole_number(&mut self, expr: &Expr) -> Result<u32, Errors> {
        self.exponent(expr)
    }

    fn error(&self, at: Span, message: &str) -> Errors {
        self.body.error(at, message)
    }
}
