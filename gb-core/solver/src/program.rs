//! The coefficients of a system, as a straight-line program in its parameters. Expanded, those of
//! the five-point problem would have thousands of terms.

use gb_base::coefficient::{Modulus, Random, WordMap};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::{Rationals, RawField};
use num_rational::BigRational;
use num_traits::Signed;

/// A prime of 62 bits. It is no number that a user would write.
const FINGERPRINT: Modulus = Modulus::new(0x3fff_ffee_0000_0001);

/// The result of a step, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub step: u32,
    pub negative: bool,
}

impl Value {
    pub const ZERO: Self = Self { step: 0, negative: false };
    pub const ONE: Self = Self { step: 1, negative: false };

    pub fn is_zero(self) -> bool {
        self.step == 0
    }

    pub fn sign(self) -> &'static str {
        if self.negative { "-" } else { "" }
    }

    pub fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    Parameter(usize),
    /// Not negative.
    Constant(BigRational),
    /// One of `+ - * /`, on the results of earlier steps.
    Operation(u32, char, u32),
}

/// Each step has a fingerprint, its value at one random point. Steps with one fingerprint are taken to be
/// equal, so no value is computed twice and a coefficient that cancels is seen to be zero. Two different
/// values of degree `d` agree there with a chance of `d / 2^62`.
pub struct Program {
    pub steps: Vec<Step>,
    pub parameters: usize,
    fingerprints: Vec<u64>,
    known: WordMap<u64, Value>,
    random: Random,
}

impl Default for Program {
    fn default() -> Self {
        let (steps, fingerprints, known) = Default::default();
        let mut program = Self { steps, parameters: 0, fingerprints, known, random: Random::seeded_by("fingerprints") };
        program.push(Step::Constant(Rationals.zero()), 0);
        program.push(Step::Constant(Rationals.one()), 1);
        program
    }
}

impl Program {
    fn push(&mut self, step: Step, fingerprint: u64) -> Value {
        if let Some(&known) = self.known.get(&fingerprint) {
            return known;
        }
        let value = Value { step: self.steps.len() as u32, negative: false };
        self.known.insert(FINGERPRINT.neg(fingerprint), value.negated());
        self.known.insert(fingerprint, value);
        self.steps.push(step);
        self.fingerprints.push(fingerprint);
        value
    }

    /// The next parameter.
    pub fn parameter(&mut self) -> Value {
        let fingerprint = self.random.below(FINGERPRINT.prime());
        self.parameters += 1;
        self.push(Step::Parameter(self.parameters - 1), fingerprint)
    }

    pub fn constant(&mut self, value: &BigRational) -> Result<Value> {
        let size = self.push(Step::Constant(value.abs()), FINGERPRINT.rational(&value.abs())?);
        Ok(if value.is_negative() { size.negated() } else { size })
    }

    fn operation(&mut self, a: u32, operator: char, b: u32, negative: bool) -> Value {
        let fingerprint = apply(&FINGERPRINT, &self.fingerprints[a as usize], operator, &self.fingerprints[b as usize]);
        // Constants are folded exactly, so that the program rounds them once.
        let folded = match (&self.steps[a as usize], &self.steps[b as usize]) {
            (Step::Constant(a), Step::Constant(b)) => {
                apply(&Rationals, a, operator, b).filter(|c| Rationals.words(c) < 32)
            }
            _ => None,
        };
        let value = folded.and_then(|constant| self.constant(&constant).ok());
        let value = value.unwrap_or_else(|| {
            self.push(Step::Operation(a, operator, b), fingerprint.expect("the divisor is not zero"))
        });
        if negative { value.negated() } else { value }
    }

    pub fn add(&mut self, a: Value, b: Value) -> Value {
        self.operation(a.step, if a.negative == b.negative { '+' } else { '-' }, b.step, a.negative)
    }

    pub fn mul(&mut self, a: Value, b: Value) -> Value {
        self.operation(a.step, '*', b.step, a.negative != b.negative)
    }

    pub fn reciprocal(&mut self, a: Value) -> Result<Value> {
        if a.is_zero() {
            return Err(Error::new(
                ErrorKind::DivisionByZero,
                "division by zero: this is 0 whatever the parameters are",
            ));
        }
        Ok(self.operation(Value::ONE.step, '/', a.step, a.negative))
    }

    pub fn is_number(&self, value: Value) -> bool {
        matches!(self.steps[value.step as usize], Step::Constant(_))
    }

    /// Whether each step is needed for these values.
    pub fn needed_for(&self, values: &mut dyn Iterator<Item = Value>) -> Vec<bool> {
        let mut needed = vec![false; self.steps.len()];
        for value in values {
            needed[value.step as usize] = true;
        }
        for (index, step) in self.steps.iter().enumerate().rev() {
            if let (&Step::Operation(a, _, b), true) = (step, needed[index]) {
                (needed[a as usize], needed[b as usize]) = (true, true);
            }
        }
        needed
    }

    /// The result of each step at random parameters, or `None` if one divides by zero there.
    pub fn sample(&self, modulus: Modulus, random: &mut Random) -> Option<Vec<u64>> {
        let mut results = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            results.push(match step {
                Step::Parameter(_) => random.below(modulus.prime()),
                Step::Constant(value) => modulus.rational(value).ok()?,
                &Step::Operation(a, operator, b) => {
                    apply(&modulus, &results[a as usize], operator, &results[b as usize])?
                }
            });
        }
        Some(results)
    }
}

pub fn apply<F: RawField>(field: &F, a: &F::Element, operator: char, b: &F::Element) -> Option<F::Element> {
    Some(match operator {
        '+' => field.add(a, b),
        '-' => field.add(a, &field.neg(b)),
        '*' => field.mul(a, b),
        _ => field.mul(a, &field.inverse(b)?),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_values_share_a_step() {
        assert!(gb_base::coefficient::is_prime(FINGERPRINT.prime()));
        let (mut program, number) = (Program::default(), |text: &str| text.parse::<BigRational>().unwrap());
        let (a, b, third) = (program.parameter(), program.parameter(), program.constant(&number("-1/3")).unwrap());
        let (sum, difference) = (program.add(a, b), program.add(a.negated(), b));
        let (product, a2, b2) = (program.mul(sum, difference), program.mul(a, a), program.mul(b, b));
        assert_eq!(program.add(a2, b2.negated()), product.negated());
        assert!(program.add(sum, sum.negated()).is_zero() && program.reciprocal(Value::ZERO).is_err());
        assert_eq!(program.mul(third, third), program.constant(&number("1/9")).unwrap());
    }
}
