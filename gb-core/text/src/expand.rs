//! From an expression to its terms.

use dashu_int::IBig;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::{Expr, Fault, Node, Source, Span};
use gb_base::coefficient::integer::{fraction, product_steps};
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_EXPONENT;
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, RawField, Terms, multiply, raise};

/// What the expressions of one source are expanded in.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub source: &'a Source,
    /// The index of each of the source's names.
    pub positions: &'a [usize],
    pub ranking: &'a Ranking,
    pub monitor: &'a Monitor<'a>,
}

/// Expands expressions that have no splices and no matrices.
pub struct Expander<'a, F: RawField + ?Sized> {
    pub(super) field: &'a F,
    pub(super) scope: Scope<'a>,
    /// Every number that was divided by. A literal is expanded over the rationals, and these must
    /// not be zero in its own field.
    pub divisors: Vec<(F::Element, Span)>,
}

fn blame(expr: &Expr) -> impl Fn(Error) -> Fault + '_ {
    |error| Fault { span: expr.span, error }
}

impl<'a, F: RawField + ?Sized> Expander<'a, F> {
    pub fn new(field: &'a F, scope: Scope<'a>) -> Self {
        Self { field, scope, divisors: Vec::new() }
    }

    pub fn terms(&mut self, expr: &Expr) -> Result<Terms<F::Element>, Fault> {
        let mut sum = Terms::zero(self.scope.ranking.variables());
        self.add(expr, false, &mut sum)?;
        Ok(sum.normalized(self.field, self.scope.ranking))
    }

    /// Appends the terms of `expr`, so that a long sum is sorted once.
    fn add(&mut self, expr: &Expr, negated: bool, sum: &mut Terms<F::Element>) -> Result<(), Fault> {
        let factors = match &expr.node {
            Node::Sum(terms) => {
                let mut words = 0;
                for term in terms {
                    let before = sum.len();
                    self.add(term, negated ^ expr.negative, sum)?;
                    words += sum.coefficients[before..].iter().map(|c| self.field.words(c)).sum::<usize>();
                    self.scope.monitor.hold(sum.bytes(words)).map_err(blame(term))?;
                }
                return Ok(());
            }
            Node::Product(factors) => return self.add_product(expr, factors, negated ^ expr.negative, sum),
            _ => std::slice::from_ref(expr),
        };
        self.add_product(expr, factors, negated, sum)
    }

    fn add_product(
        &mut self,
        whole: &Expr,
        factors: &[Expr],
        mut negative: bool,
        sum: &mut Terms<F::Element>,
    ) -> Result<(), Fault> {
        let (field, ranking, monitor) = (self.field, self.scope.ranking, self.scope.monitor);
        let mut monomial = vec![0; ranking.variables()];
        let (mut scalar, mut product) = (None, None);
        for factor in factors {
            let value = match &factor.node {
                &Node::Variable(name, exponent) => {
                    negative ^= factor.negative;
                    let total = &mut monomial[self.scope.positions[name as usize]];
                    *total += exponent;
                    if *total > MAX_EXPONENT {
                        return Err(blame(factor)(Error::exponent_overflow()));
                    }
                    continue;
                }
                &Node::Integer(value) => self.field.read(&value).unwrap_or_else(|| field.integer(&value.into())),
                &Node::Element(index) => self.element(index, factor)?,
                &Node::Number(index) => self.number(index, factor)?,
                Node::Reciprocal(divisor) => self.reciprocal(divisor)?,
                _ => {
                    let next = self.compound(factor)?;
                    product = Some(match product {
                        Some(product) => multiply(field, ranking, &product, &next, monitor).map_err(blame(whole))?,
                        None => next,
                    });
                    continue;
                }
            };
            negative ^= factor.negative;
            scalar = Some(match scalar {
                Some(scalar) => {
                    monitor.charge(product_steps(field.words(&scalar), field.words(&value))).map_err(blame(whole))?;
                    field.mul(&scalar, &value)
                }
                None => value,
            });
        }
        monitor.charge(1).map_err(blame(whole))?;
        let scalar = scalar.unwrap_or_else(|| field.one());
        let scalar = if negative { field.neg(&scalar) } else { scalar };
        match product {
            _ if field.is_zero(&scalar) => {}
            None => sum.push(&monomial, scalar),
            Some(product) => {
                sum.append(
                    multiply(field, ranking, &Terms::single(monomial, scalar), &product, monitor)
                        .map_err(blame(whole))?,
                );
            }
        }
        Ok(())
    }

    fn compound(&mut self, expr: &Expr) -> Result<Terms<F::Element>, Fault> {
        match &expr.node {
            Node::Power(parts) => {
                let (base, exponent) = (self.terms(&parts[0])?, self.exponent(&parts[1])?);
                let power =
                    raise(self.field, self.scope.ranking, &base, exponent, self.scope.monitor).map_err(blame(expr))?;
                Ok(if expr.negative { power.negated(self.field) } else { power })
            }
            Node::Splice(_) => Err(expr.span.fault(ErrorKind::Syntax, "a Rust value cannot stand here")),
            Node::List(_) | Node::Index(_) | Node::Call(..) | Node::Nonzero(_) => {
                Err(expr.span.fault(ErrorKind::Syntax, "expected a plain number here"))
            }
            _ => self.terms(expr),
        }
    }

    fn element(&self, index: u32, expr: &Expr) -> Result<F::Element, Fault> {
        // Only an exponent is read over another field than the text.
        let message = "an exponent must be a whole number, not an element of the field";
        let element = self.field.read(&self.scope.source.elements[index as usize]);
        element.ok_or_else(|| expr.span.fault(ErrorKind::NotPolynomial, message))
    }

    fn number(&mut self, index: u32, expr: &Expr) -> Result<F::Element, Fault> {
        let (digits, exponent) = &self.scope.source.numbers[index as usize];
        if *exponent == 0
            && let Some(element) = self.field.read(digits)
        {
            return Ok(element);
        }
        let words = exponent.unsigned_abs() as usize / 19 + 1;
        self.scope.monitor.charge(product_steps(words, words)).map_err(blame(expr))?;
        let scale = IBig::from(10).pow(exponent.unsigned_abs() as usize);
        let value = if *exponent < 0 { fraction(digits, &scale) } else { fraction(&(digits * scale), &IBig::ONE) };
        if !value.is_integer() {
            self.divisors.push((self.field.integer(value.denom()), expr.span));
        }
        self.field.rational(&value).map_err(blame(expr))
    }

    fn reciprocal(&mut self, divisor: &Expr) -> Result<F::Element, Fault> {
        let value = self.terms(divisor)?.coefficients.pop();
        let Some((inverse, value)) = value.and_then(|value| Some((self.field.inverse(&value)?, value))) else {
            let message = format!("division by zero: this is 0 in {}", self.field.name());
            return Err(divisor.span.fault(ErrorKind::DivisionByZero, message));
        };
        self.divisors.push((value, divisor.span));
        Ok(inverse)
    }

    /// An exponent is a rational number whatever the field: `x^7` is not 1 modulo 7.
    pub fn exponent(&mut self, expr: &Expr) -> Result<u32, Fault> {
        let no_variables = Ranking::lex(0);
        let mut constants = Expander::new(&Rationals, Scope { ranking: &no_variables, ..self.scope });
        let value: BigRational = constants.terms(expr)?.coefficients.pop().unwrap_or_else(|| BigInt::ZERO.into());
        if value.is_negative() || !value.is_integer() {
            let fault = if value.is_negative() { "negative" } else { "fractional" };
            let message = format!("a {fault} exponent does not make a polynomial; it must be 0, 1, 2, …");
            return Err(expr.span.fault(ErrorKind::NotPolynomial, message));
        }
        value.numer().to_u32().filter(|&e| e <= MAX_EXPONENT).ok_or_else(|| blame(expr)(Error::exponent_overflow()))
    }
}
