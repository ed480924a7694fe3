//! From an expression to its terms.

use dashu_int::IBig;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::{Expr, Fault, Node, Source};
use crate::coefficient::integer::{fraction, product_steps};
use crate::coefficient::{Builtin, Field, Q};
use crate::control::Monitor;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_EXPONENT;
use crate::monomial::{Order, Ranking};
use crate::polynomial::raw::{Terms, multiply, raise};
use crate::polynomial::{Polynomial, Ring};

/// Expands the expressions of one source.
pub struct Expander<'a, O: Order, F: Field> {
    ring: Ring<O, F>,
    /// The place in the ring of each of the source's names.
    positions: Vec<usize>,
    source: &'a Source,
    monitor: &'a Monitor<'a>,
    /// Every number that was divided by. A literal is expanded over the rationals, and these must
    /// not be zero in its own field.
    pub divisors: Vec<(F::Element, super::Span)>,
}

impl<'a, O: Order, F: Field> Expander<'a, O, F> {
    /// Fails for a name outside the order's list, or a text that names another field.
    pub fn new(source: &'a Source, order: &O, field: &F, monitor: &'a Monitor<'a>) -> Result<Self, Fault> {
        if let Some((digits, span)) = source.moduli.iter().find(|(p, _)| *p != field.characteristic().to_string()) {
            let message = format!("this is over GF({digits}), and it is being read over {}", field.name());
            return Err(span.fault(ErrorKind::Mismatch, message));
        }
        let variables = source.variables();
        let ring = Ring::new(order, field, variables.clone()).map_err(|error| {
            let is_declared = |name| order.variables().is_some_and(|list| list.contains(name));
            let unknown = source.names.iter().find(|(name, _)| !is_declared(name));
            Fault { span: unknown.map(|(_, span)| *span).unwrap_or_default(), error }
        })?;
        let mut positions = vec![0; ring.len()];
        ring.sources(&variables)
            .into_iter()
            .flatten()
            .enumerate()
            .for_each(|(position, name)| positions[name] = position);
        Ok(Self { ring, positions, source, monitor, divisors: Vec::new() })
    }

    /// The polynomial that an expression with no splices stands for.
    pub fn polynomial(&mut self, expr: &Expr) -> Result<Polynomial<O, F>, Fault> {
        let terms = self.walker().terms(expr)?;
        Ok(self.ring.wrap(terms))
    }

    /// The value of an exponent with no splices.
    pub fn exponent(&mut self, expr: &Expr) -> Result<u32, Fault> {
        self.walker().exponent(expr)
    }

    fn walker(&mut self) -> Walker<'_, F> {
        let Self { ring, positions, source, monitor, divisors } = self;
        Walker { field: &ring.field, ranking: &ring.ranking, positions, source, monitor, divisors }
    }
}

struct Walker<'a, F: Field> {
    field: &'a F,
    ranking: &'a Ranking,
    positions: &'a [usize],
    source: &'a Source,
    monitor: &'a Monitor<'a>,
    divisors: &'a mut Vec<(F::Element, super::Span)>,
}

fn blame(expr: &Expr) -> impl Fn(Error) -> Fault + '_ {
    |error| Fault { span: expr.span, error }
}

impl<F: Field> Walker<'_, F> {
    fn terms(&mut self, expr: &Expr) -> Result<Terms<F::Element>, Fault> {
        let mut sum = Terms::zero(self.ranking.variables());
        self.add(expr, false, &mut sum)?;
        Ok(sum.normalized(self.field, self.ranking))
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
                    self.monitor.hold(sum.bytes(words)).map_err(blame(term))?;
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
        let (field, ranking, monitor) = (self.field, self.ranking, self.monitor);
        let mut monomial = vec![0; ranking.variables()];
        let (mut scalar, mut product) = (None, None);
        for factor in factors {
            let value = match &factor.node {
                &Node::Variable(name, exponent) => {
                    negative ^= factor.negative;
                    let total = &mut monomial[self.positions[name as usize]];
                    *total += exponent;
                    if *total > MAX_EXPONENT {
                        return Err(blame(factor)(Error::exponent_overflow()));
                    }
                    continue;
                }
                &Node::Integer(value) => self.numeral(&value).unwrap_or_else(|| field.integer(&value.into())),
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
                let power = raise(self.field, self.ranking, &base, exponent, self.monitor).map_err(blame(expr))?;
                Ok(if expr.negative { power.negated(self.field) } else { power })
            }
            Node::Splice(_) => Err(expr.span.fault(ErrorKind::Syntax, "a Rust value cannot stand here")),
            _ => self.terms(expr),
        }
    }

    /// The element that a field of the user's own writes as this whole number.
    fn numeral(&self, digits: &dyn ToString) -> Option<F::Element> {
        matches!(self.field.builtin(), Builtin::No).then(|| self.field.read_element(&digits.to_string()))?
    }

    fn element(&self, index: u32, expr: &Expr) -> Result<F::Element, Fault> {
        // Only an exponent is read over another field than the text.
        let message = "an exponent must be a whole number, not an element of the field";
        let element = self.field.read_element(&self.source.elements[index as usize]);
        element.ok_or_else(|| expr.span.fault(ErrorKind::NotPolynomial, message))
    }

    fn number(&mut self, index: u32, expr: &Expr) -> Result<F::Element, Fault> {
        let (digits, exponent) = &self.source.numbers[index as usize];
        if *exponent == 0
            && let Some(element) = self.numeral(digits)
        {
            return Ok(element);
        }
        let words = exponent.unsigned_abs() as usize / 19 + 1;
        self.monitor.charge(product_steps(words, words)).map_err(blame(expr))?;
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
    fn exponent(&mut self, expr: &Expr) -> Result<u32, Fault> {
        let (source, monitor) = (self.source, self.monitor);
        let mut constants =
            Walker { field: &Q, ranking: &Ranking::lex(0), positions: &[], source, monitor, divisors: &mut Vec::new() };
        let value: BigRational = constants.terms(expr)?.coefficients.pop().unwrap_or_else(|| BigInt::ZERO.into());
        if value.is_negative() || !value.is_integer() {
            let fault = if value.is_negative() { "negative" } else { "fractional" };
            let message = format!("a {fault} exponent does not make a polynomial; it must be 0, 1, 2, …");
            return Err(expr.span.fault(ErrorKind::NotPolynomial, message));
        }
        value.numer().to_u32().filter(|&e| e <= MAX_EXPONENT).ok_or_else(|| blame(expr)(Error::exponent_overflow()))
    }
}
