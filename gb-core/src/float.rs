//! Between floats and exact numbers.
//!
//! A float is a fraction whose denominator is a power of two, so `0.1` is not 1/10. Choose which
//! one you mean:
//!
//! ```
//! use gb_core::float;
//!
//! assert_eq!(float::exact(0.1)?.to_string(), "3602879701896397/36028797018963968");
//! assert_eq!(float::simplest(0.1)?.to_string(), "1/10");
//! assert_eq!(float::simplest_within(std::f64::consts::PI, 1e-6)?.to_string(), "355/113");
//! # Ok::<(), gb_core::Error>(())
//! ```

use dashu_int::IBig;
use gb_base::coefficient::integer::{fraction, to_ibig};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, RawField, Terms};
use gb_text::names::variable::{distinct, places};
use gb_text::names::{Order, Variable};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::field::Q;
use crate::polynomial::Polynomial;

/// The exact value of a float.
///
/// # Errors
/// [`InvalidArgument`](ErrorKind::InvalidArgument) for NaN or an infinity.
pub fn exact(x: f64) -> Result<BigRational> {
    BigRational::from_float(x)
        .ok_or_else(|| Error::new(ErrorKind::InvalidArgument, format!("{x} is not a finite number")))
}

/// The fraction with the least denominator that rounds to this float, so `1.0 / 3.0` gives 1/3.
///
/// # Errors
/// As for [`exact`].
pub fn simplest(x: f64) -> Result<BigRational> {
    let value = exact(x)?;
    if value.is_integer() {
        return Ok(value);
    }
    // The ends have longer denominators than the float itself, so neither is chosen.
    let half = Rationals.inverse(&Rationals.integer(&2.into())).expect("2 is not 0");
    let halfway = |neighbour: f64| Ok(Rationals.mul(&Rationals.add(&value, &exact(neighbour)?), &half));
    Ok(simplest_between(&halfway(x.next_down())?, &halfway(x.next_up())?))
}

/// The fraction with the least denominator that is within `tolerance` of `x`.
///
/// # Errors
/// As for [`exact`], for either argument.
pub fn simplest_within(x: f64, tolerance: f64) -> Result<BigRational> {
    let (value, tolerance) = (exact(x)?, exact(tolerance.abs())?);
    // Among whole numbers, the nearest is the natural one.
    if tolerance >= exact((x - x.round()).abs())? {
        return exact(x.round());
    }
    Ok(simplest_between(&Rationals.add(&value, &-&tolerance), &Rationals.add(&value, &tolerance)))
}

/// Follows the continued fractions of both ends until a whole number lies between them. They have one sign.
fn simplest_between(low: &BigRational, high: &BigRational) -> BigRational {
    if to_ibig(low.numer()) < IBig::ZERO {
        return -simplest_between(&-high, &-low);
    }
    let [(mut a, mut b), (mut c, mut d)] = [low, high].map(|end| (to_ibig(end.numer()), to_ibig(end.denom())));
    let (mut older, mut last) = ((IBig::ZERO, IBig::ONE), (IBig::ONE, IBig::ZERO));
    loop {
        let ceiling = (&a + &b - IBig::ONE) / &b;
        let is_between = &ceiling * &d <= c;
        let quotient = if is_between { ceiling } else { ceiling - IBig::ONE };
        let next = (older.0 + &quotient * &last.0, older.1 + &quotient * &last.1);
        if is_between {
            return fraction(&next.0, &next.1);
        }
        older = std::mem::replace(&mut last, next);
        (a, b, c, d) = (d.clone(), c - &quotient * d, b.clone(), a - quotient * b);
    }
}

impl<O: Order> Polynomial<O, Q> {
    /// The value at a point of floats. It is computed exactly and rounded once, so cancellation loses
    /// nothing. For many points, [`evaluator`](Self::evaluator) is far quicker.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "x^2 - y/2".parse()?;
    /// assert_eq!(f.evaluate_f64(&[("x", 1.5), ("y", 0.5)])?, 2.0);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if a variable has no value, or one that is not
    /// finite; [`TooLarge`](ErrorKind::TooLarge) if the result is past the range of `f64`.
    pub fn evaluate_f64(&self, point: &[(impl AsRef<str>, f64)]) -> Result<f64> {
        let point = point.iter().map(|(name, x)| Ok((name, exact(*x)?))).collect::<Result<Vec<_>>>()?;
        rounded(&self.evaluate(&point)?)
    }

    /// Prepares to evaluate in floats, with the arguments in this order.
    ///
    /// ```
    /// let f = "x^2 - y/2".parse::<gb_core::Polynomial>()?.evaluator(["x", "y"])?;
    /// assert_eq!(f.evaluate(&[1.5, 0.5])?, 2.0);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if a variable is not among the arguments;
    /// [`TooLarge`](ErrorKind::TooLarge) if a coefficient is past the range of `f64`.
    pub fn evaluator(&self, arguments: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Evaluator> {
        Evaluator::new(self.raw(), self.variables(), &distinct(arguments)?)
    }
}

fn rounded(value: &BigRational) -> Result<f64> {
    value
        .to_f64()
        .filter(|x| x.is_finite())
        .ok_or_else(|| Error::new(ErrorKind::TooLarge, "a number is past the range of `f64`"))
}

/// A polynomial that is ready to be evaluated in floats, by Horner's rule and with no allocation.
/// It is what `poly_fn!` is, for a polynomial that was computed at run time.
#[derive(Clone, Debug)]
pub struct Evaluator {
    arguments: usize,
    rule: Horner,
}

#[derive(Clone, Debug)]
enum Horner {
    Constant(f64),
    /// An argument and, from its highest power down, each coefficient with the drop to the next power.
    Nested(usize, Vec<(Horner, i32)>),
}

impl Evaluator {
    fn new(f: &Terms<BigRational>, variables: &[Variable], arguments: &[Variable]) -> Result<Self> {
        if let Some(missing) = variables.iter().find(|variable| !arguments.contains(variable)) {
            return Err(Error::new(ErrorKind::InvalidArgument, format!("`{missing}` is not among the arguments")));
        }
        let f = f.clone().gathered(&places(arguments, variables)).sorted(&Ranking::lex(arguments.len()));
        let rule = if f.is_empty() { Horner::Constant(0.0) } else { Horner::new(&f, 0..f.len(), 0)? };
        Ok(Self { arguments: arguments.len(), rule })
    }

    /// The value, with the rounding errors of `f64`'s operators.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) unless there is one value for each argument.
    pub fn evaluate(&self, point: &[f64]) -> Result<f64> {
        if point.len() != self.arguments {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("expected {} values, and found {}", self.arguments, point.len()),
            ));
        }
        Ok(self.rule.at(point))
    }
}

impl Horner {
    /// These terms descend under lex, and agree in the variables before `from`.
    fn new(f: &Terms<BigRational>, mut terms: std::ops::Range<usize>, from: usize) -> Result<Self> {
        let Some(variable) = (from..f.variables).find(|&i| f.monomial(terms.start)[i] > 0) else {
            return rounded(&f.coefficients[terms.start]).map(Self::Constant);
        };
        let (mut steps, power) = (Vec::new(), |term: usize| f.monomial(term)[variable]);
        while !terms.is_empty() {
            let next = terms.clone().find(|&term| power(term) < power(terms.start));
            let (end, drop) = (next.unwrap_or(terms.end), power(terms.start) - next.map_or(0, power));
            steps.push((Self::new(f, terms.start..end, variable + 1)?, drop as i32));
            terms.start = end;
        }
        Ok(Self::Nested(variable, steps))
    }

    fn at(&self, point: &[f64]) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Nested(variable, steps) => steps.iter().fold(0.0, |value, (coefficient, drop)| {
                let x = point[*variable];
                (value + coefficient.at(point))
                    * match drop {
                        0 => 1.0,
                        1 => x,
                        _ => x.powi(*drop),
                    }
            }),
        }
    }
}
