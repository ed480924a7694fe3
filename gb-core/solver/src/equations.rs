//! Polynomials in the unknowns, whose coefficients are values of a program.

use std::collections::BTreeMap;

use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::exponents::{divides, is_one, unit};
use gb_base::raw::Terms;
use num_rational::BigRational;

use crate::program::{Program, Value};

/// Templates grow far too quickly for a higher power to be of use, and the runtime holds exponents in bytes.
const MOST_EXPONENT: u32 = 127;

/// Each monomial with its coefficient, which is not zero.
#[derive(Clone, Default)]
pub struct Expression(pub(crate) BTreeMap<Vec<u32>, Value>);

impl Expression {
    /// Its value, if it has no unknown.
    fn as_constant(&self) -> Option<Value> {
        self.0.keys().all(|monomial| is_one(monomial)).then(|| self.0.values().next().copied().unwrap_or(Value::ZERO))
    }

    pub fn negated(&self) -> Self {
        let mut negative = self.clone();
        negative.0.values_mut().for_each(|value| *value = value.negated());
        negative
    }
}

/// An equation, as its terms.
pub type Polynomial = Vec<(Vec<u32>, Value)>;

/// A system under construction.
pub struct Equations {
    pub(crate) program: Program,
    pub(crate) names: Vec<String>,
    pub(crate) zero: Vec<Expression>,
    pub(crate) nonzero: Vec<Expression>,
}

impl Equations {
    pub fn new(unknowns: Vec<String>) -> Self {
        Self { program: Program::default(), names: unknowns, zero: Vec::new(), nonzero: Vec::new() }
    }

    /// The system `f = 0` for each of these polynomials, whose variables are the parameters and then the unknowns.
    pub fn expanded(
        unknowns: Vec<String>,
        parameters: usize,
        polynomials: &[Terms<BigRational>],
        monitor: &Monitor,
    ) -> Result<Self> {
        let mut system = Self::new(unknowns);
        let values: Vec<Value> = (0..parameters).map(|_| system.program.parameter()).collect();
        for f in polynomials {
            let mut sum = Expression::default();
            for (monomial, number) in f.iter() {
                let (monomial, mut product) = (checked(monomial.to_vec())?, Value::ONE);
                for (&value, &exponent) in values.iter().zip(&monomial) {
                    monitor.charge(1 + exponent as usize)?;
                    (0..exponent).for_each(|_| product = system.program.mul(product, value));
                }
                let number = system.program.constant(number)?;
                let coefficient = system.program.mul(product, number);
                system.add_term(&mut sum, monomial[parameters..].to_vec(), coefficient);
            }
            system.require_zero(sum);
        }
        Ok(system)
    }

    /// The next parameter.
    pub fn parameter(&mut self) -> Expression {
        let value = self.program.parameter();
        self.constant(value)
    }

    pub fn number(&mut self, number: &BigRational) -> Result<Expression> {
        self.program.constant(number).map(|value| self.constant(value))
    }

    pub fn reciprocal(&mut self, divisor: &Expression) -> Result<Expression> {
        let message = "a solver cannot divide by an unknown; multiply through by it, and say that it is `!= 0`";
        let divisor = divisor.as_constant().ok_or_else(|| Error::new(ErrorKind::NotPolynomial, message))?;
        self.program.reciprocal(divisor).map(|value| self.constant(value))
    }

    fn constant(&mut self, value: Value) -> Expression {
        let mut constant = Expression::default();
        self.add_term(&mut constant, vec![0; self.names.len()], value);
        constant
    }

    pub fn unknown(&self, index: usize) -> Expression {
        Expression(BTreeMap::from([(unit(self.names.len(), index), Value::ONE)]))
    }

    fn add_term(&mut self, sum: &mut Expression, monomial: Vec<u32>, coefficient: Value) {
        let total = sum.0.remove(&monomial).map_or(coefficient, |known| self.program.add(known, coefficient));
        if !total.is_zero() {
            sum.0.insert(monomial, total);
        }
    }

    pub fn add(&mut self, mut sum: Expression, other: &Expression, monitor: &Monitor) -> Result<Expression> {
        monitor.charge(STEPS_PER_TERM * other.0.len())?;
        for (monomial, &coefficient) in &other.0 {
            self.add_term(&mut sum, monomial.clone(), coefficient);
        }
        Ok(sum)
    }

    pub fn mul(&mut self, a: &Expression, b: &Expression, monitor: &Monitor) -> Result<Expression> {
        let mut product = Expression::default();
        for (m, &c) in &a.0 {
            monitor.charge(STEPS_PER_TERM * b.0.len())?;
            for (n, &d) in &b.0 {
                let coefficient = self.program.mul(c, d);
                self.add_term(&mut product, checked(m.iter().zip(n).map(|(i, j)| i + j).collect())?, coefficient);
            }
        }
        Ok(product)
    }

    /// Adds the equation `expression = 0`, unless it says nothing new.
    pub fn require_zero(&mut self, expression: Expression) {
        let negative = expression.negated();
        if !expression.0.is_empty() && !self.zero.iter().any(|known| known.0 == expression.0 || known.0 == negative.0) {
            self.zero.push(expression);
        }
    }

    pub fn require_nonzero(&mut self, expression: Expression) {
        self.nonzero.push(expression);
    }

    /// Divides each equation by the expressions that are not zero, as often as that is exact. This leaves the
    /// solutions alone, and the template smaller.
    pub fn cancel_nonzero_factors(&mut self, monitor: &Monitor) -> Result<()> {
        for divisor in self.nonzero.clone() {
            for mut equation in std::mem::take(&mut self.zero) {
                while let Some(quotient) = self.exact_quotient(&equation, &divisor, monitor)? {
                    equation = quotient;
                }
                self.require_zero(equation);
            }
        }
        Ok(())
    }

    /// `None` too unless the divisor starts with a number times unknowns, as a parameter there could be zero.
    fn exact_quotient(
        &mut self,
        dividend: &Expression,
        divisor: &Expression,
        monitor: &Monitor,
    ) -> Result<Option<Expression>> {
        let leading =
            divisor.0.last_key_value().filter(|&(lead, &value)| !is_one(lead) && self.program.is_number(value));
        let Some((lead, &value)) = leading else { return Ok(None) };
        let (inverse, mut rest, mut quotient) =
            (self.program.reciprocal(value)?, dividend.clone(), Expression::default());
        while let Some((monomial, &value)) = rest.0.last_key_value() {
            if !divides(lead, monomial) {
                return Ok(None);
            }
            let shift = monomial.iter().zip(lead).map(|(i, j)| i - j).collect();
            let term = Expression(BTreeMap::from([(shift, self.program.mul(value, inverse))]));
            let multiple = self.mul(&term, divisor, monitor)?;
            rest = self.add(rest, &multiple.negated(), monitor)?;
            quotient.0.extend(term.0);
        }
        Ok(Some(quotient))
    }

    /// The number of unknowns, with a hidden one for the inverse of each expression that is not zero.
    pub(crate) fn unknowns(&self) -> usize {
        self.names.len() + self.nonzero.len()
    }

    /// The equations in all the unknowns, as lists of terms. `g != 0` becomes `t*g - 1 = 0`.
    pub(crate) fn polynomials(&self) -> Vec<Polynomial> {
        let (hidden, mut polynomials) = (self.nonzero.len(), Vec::new());
        for (index, expression) in self.zero.iter().chain(&self.nonzero).enumerate() {
            let inverse = index.checked_sub(self.zero.len());
            let (factor, mut terms) = (unit(hidden, inverse.unwrap_or(hidden)), Vec::new());
            for (monomial, &value) in &expression.0 {
                terms.push(([&monomial[..], &factor].concat(), value));
            }
            terms.extend(inverse.map(|_| (vec![0; self.unknowns()], Value::ONE.negated())));
            polynomials.push(terms);
        }
        polynomials
    }
}

/// A term here costs two searches and a step of the program, which the compiler must then read.
const STEPS_PER_TERM: usize = 16;

fn checked(monomial: Vec<u32>) -> Result<Vec<u32>> {
    if monomial.iter().any(|&exponent| exponent > MOST_EXPONENT) {
        return Err(Error::new(ErrorKind::TooLarge, format!("a solver takes exponents up to {MOST_EXPONENT}")));
    }
    Ok(monomial)
}
