//! Expressions that divide by variables.

use gb_base::error::ErrorKind;
use gb_base::raw::{RawField, Terms, multiply, raise};

use super::{Expander, Expr, Fault, Node};

impl<F: RawField + ?Sized> Expander<'_, F> {
    /// A numerator and a denominator, not in lowest terms. The expression is defined, and equals their quotient, wherever
    /// none of the polynomials that are added to `divisors` vanishes.
    pub fn fraction(
        &mut self,
        expr: &Expr,
        divisors: &mut Vec<Terms<F::Element>>,
    ) -> Result<[Terms<F::Element>; 2], Fault> {
        let (field, ranking, monitor) = (self.field, self.scope.ranking, self.scope.monitor);
        let (one, blame) =
            (Terms::constant(field, ranking.variables(), field.one()), |error| Fault { span: expr.span, error });
        let times =
            |a: &Terms<F::Element>, b: &Terms<F::Element>| multiply(field, ranking, a, b, monitor).map_err(blame);
        let [numerator, denominator] = match &expr.node {
            _ if !expr.has_fraction() => return Ok([self.terms(expr)?, one]),
            Node::Reciprocal(divisor) => {
                let [numerator, denominator] = self.fraction(divisor, divisors)?;
                if numerator.is_empty() {
                    return Err(divisor.span.fault(
                        ErrorKind::DivisionByZero,
                        format!("division by zero: this is 0 over {}", field.name()),
                    ));
                }
                divisors.push(numerator.clone());
                [denominator, numerator]
            }
            Node::Power(parts) => {
                let (base, exponent) = (self.fraction(&parts[0], divisors)?, self.exponent(&parts[1])?);
                let [numerator, denominator] =
                    base.map(|part| raise(field, ranking, &part, exponent, monitor).map_err(blame));
                [numerator?, denominator?]
            }
            Node::Product(factors) => factors.iter().try_fold([one.clone(), one], |[a, b], factor| {
                let [c, d] = self.fraction(factor, divisors)?;
                Ok([times(&a, &c)?, times(&b, &d)?])
            })?,
            _ => expr.parts().iter().try_fold([Terms::zero(one.variables), one], |[a, b], term| {
                let [c, d] = self.fraction(term, divisors)?;
                Ok(if b == d {
                    [a.plus(c, field, ranking), b]
                } else {
                    [times(&a, &d)?.plus(times(&c, &b)?, field, ranking), times(&b, &d)?]
                })
            })?,
        };
        Ok([if expr.negative { numerator.negated(field) } else { numerator }, denominator])
    }
}
