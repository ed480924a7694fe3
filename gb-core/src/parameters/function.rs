use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use dashu_int::IBig;
use gb_base::coefficient::integer::to_big_int;
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::Ranking;
use gb_base::raw::{RawField, power};
use gb_factor::Poly;
use gb_parametric::{Fractions, Ratio};
use gb_text::names::variable::places;
use gb_text::names::{Lex, Notation, Order, Variable};
use gb_text::{Reader, Text};

use super::FunctionField;
use crate::field::{BaseField, Field, Q};
use crate::polynomial::{Polynomial, Ring};

/// A quotient of polynomials, in lowest terms. Values of one type always combine, whatever names they mention.
///
/// ```
/// use gb_core::RationalFunction;
///
/// let f: RationalFunction = "1/(x - 1) - 2/(x^2 - 1)".parse()?;
/// assert_eq!(f.to_string(), "1/(x + 1)");
/// assert_eq!((f.derivative("x")? / &f).to_string(), "-1/(x + 1)");
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// # Panics
/// The operators panic where [`try_add`](Self::try_add) and its kin return an error: on division by zero, if run-time
/// fields differ, or if a degree is past [`MAX_DENSE_DEGREE`](crate::limits::MAX_DENSE_DEGREE).
#[derive(Clone)]
pub struct RationalFunction<F: BaseField = Q> {
    /// A field that holds it. Not all of its parameters need occur.
    pub(super) field: FunctionField<F>,
    pub(super) ratio: Arc<Ratio>,
}

impl<F: BaseField> RationalFunction<F> {
    /// `numerator / denominator`.
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero), or those of [`try_div`](Self::try_div).
    pub fn new<O: Order>(numerator: &Polynomial<O, F>, denominator: &Polynomial<O, F>) -> Result<Self> {
        Self::from(numerator).try_div(&denominator.into())
    }

    /// Reads text as `parse` does, over a field chosen at run time.
    ///
    /// # Errors
    /// Those of [`Polynomial::parse_in`], but that names may be in denominators.
    pub fn parse_in(text: &str, base: &F) -> Result<Self> {
        let names = Reader::new(Text::polynomial(text), None, &|_| false, &Options::new())?.variables();
        let field = FunctionField::new(base, names)?;
        Ok(Polynomial::parse_in(text, &Lex, &field)?.leading_coefficient().cloned().unwrap_or_else(|| field.zero()))
    }

    /// The numerator. Over the rationals it and the denominator have whole coefficients with no common factor.
    pub fn numerator(&self) -> Polynomial<Lex, F> {
        self.field.polynomial(&self.ratio.numerator)
    }

    /// The denominator. Its leading coefficient is positive over the rationals, and 1 over a prime field.
    pub fn denominator(&self) -> Polynomial<Lex, F> {
        self.field.polynomial(&self.ratio.denominator)
    }

    /// The names that occur, alphabetically.
    pub fn variables(&self) -> Vec<Variable> {
        let bounds = self.ratio.numerator.bounds().into_iter().zip(self.ratio.denominator.bounds());
        self.field
            .parameters()
            .iter()
            .zip(bounds)
            .filter(|(_, bounds)| *bounds != (0, 0))
            .map(|(name, _)| name.clone())
            .collect()
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.ratio.numerator.is_empty()
    }

    /// The sum, or the reason why there is none.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combined(other, Fractions::sum)
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.combined(other, Fractions::product)
    }

    /// The quotient.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.try_mul(&divisor.pow(-1)?)
    }

    /// A power, which may be negative.
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero), or [`TooLarge`](ErrorKind::TooLarge) past
    /// [`MAX_PARAMETER_DEGREE`](crate::limits::MAX_PARAMETER_DEGREE).
    pub fn pow(&self, exponent: i32) -> Result<Self> {
        let (fractions, size) = (&self.field.fractions, exponent.unsigned_abs());
        let base = if exponent < 0 { fractions.inverse(&self.ratio) } else { Some((*self.ratio).clone()) };
        let base = base.ok_or_else(|| Error::new(ErrorKind::DivisionByZero, "division by zero"))?;
        if size > 1 {
            fractions.afford_power(&base, size)?;
            gb_base::raw::afford_number(
                fractions.height(std::slice::from_ref(&base)) * f64::from(size),
                &Monitor::new(&Options::new()),
            )?;
        }
        Ok(self.field.element(power(fractions, &base, size)))
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: impl AsRef<str>) -> Result<Self> {
        let (above, below, variable) = (self.numerator(), self.denominator(), variable.as_ref());
        let slope =
            above.derivative(variable).try_mul(&below)?.try_sub(&above.try_mul(&below.derivative(variable))?)?;
        Self::new(&slope, &below.try_mul(&below)?)
    }

    /// The value at a point.
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero) at a zero of the denominator, and those of [`Polynomial::evaluate`].
    pub fn evaluate(&self, point: &[(impl AsRef<str>, F::Element)]) -> Result<F::Element> {
        let (base, below) = (self.field.base(), self.denominator());
        let pole = || Error::new(ErrorKind::DivisionByZero, format!("division by zero: `{below}` is 0 at this point"));
        Ok(base.mul(&self.numerator().evaluate(point)?, &base.inverse(&below.evaluate(point)?).ok_or_else(pole)?))
    }

    /// The function in LaTeX's mathematics mode, without the `$` signs.
    pub fn to_latex(&self) -> String {
        self.spelled(Notation::Latex)
    }

    fn spelled(&self, notation: Notation) -> String {
        let (is_minus, text) = self.field.fractions.spelled(&self.ratio, notation, false);
        if is_minus { format!("-{text}") } else { text }
    }

    /// The same value in a field that has all the names that occur.
    pub(super) fn in_field(&self, field: &FunctionField<F>) -> Self {
        if self.field.parameters() == field.parameters() {
            return self.clone();
        }
        // Both lists are alphabetical, so the terms stay in order.
        let sources = places(field.parameters(), self.field.parameters());
        let moved = |f: &Poly| f.clone().gathered(&sources);
        field.element(Ratio { numerator: moved(&self.ratio.numerator), denominator: moved(&self.ratio.denominator) })
    }

    fn combined(
        &self,
        other: &Self,
        operation: fn(&Fractions, &Ratio, &Ratio, &Monitor) -> Result<Ratio>,
    ) -> Result<Self> {
        let field = self.field.joined_with(&other.field)?;
        let [ours, theirs] = [self, other].map(|f| f.in_field(&field).ratio);
        Ok(field.element(operation(&field.fractions, &ours, &theirs, &Monitor::new(&Options::new()))?))
    }
}

impl<F: BaseField> FunctionField<F> {
    pub(super) fn polynomial(&self, f: &Poly) -> Polynomial<Lex, F> {
        let ring = Ring::new(&Lex, self.base(), self.parameters().to_vec()).expect("lex takes any names");
        ring.wrap(f.map(|c: &IBig| self.base().integer(&to_big_int(c))))
    }
}

impl<O: Order, F: BaseField> From<&Polynomial<O, F>> for RationalFunction<F> {
    fn from(f: &Polynomial<O, F>) -> Self {
        let field = FunctionField::new(f.field(), f.variables()).expect("a polynomial's names are distinct");
        let ((numerators, denominator), n) = (F::cleared(&f.raw().coefficients), f.variables().len());
        let numerator = f.raw().with_coefficients(numerators).gathered(&places(field.parameters(), f.variables()));
        field.element(Ratio {
            numerator: numerator.sorted(&Ranking::lex(n)),
            denominator: field.fractions.ring.constant(n, denominator),
        })
    }
}

impl<O: Order, F: BaseField> From<Polynomial<O, F>> for RationalFunction<F> {
    fn from(f: Polynomial<O, F>) -> Self {
        Self::from(&f)
    }
}

impl<F: BaseField + Default> FromStr for RationalFunction<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_in(text, &F::default())
    }
}

impl<F: BaseField> PartialEq for RationalFunction<F> {
    fn eq(&self, other: &Self) -> bool {
        self.field
            .joined_with(&other.field)
            .is_ok_and(|field| self.in_field(&field).ratio == other.in_field(&field).ratio)
    }
}

impl<F: BaseField> Eq for RationalFunction<F> {}

impl<F: BaseField> Hash for RationalFunction<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Names that do not occur must make no difference.
        for f in [&self.ratio.numerator, &self.ratio.denominator] {
            f.coefficients.hash(state);
            f.exponents.iter().filter(|&&e| e > 0).for_each(|e| e.hash(state));
        }
    }
}

/// Text that parses back.
impl<F: BaseField> fmt::Display for RationalFunction<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.spelled(Notation::Text);
        // `pad` would cut the text at a precision.
        if f.precision().is_some() { f.write_str(&text) } else { f.pad(&text) }
    }
}

impl<F: BaseField> fmt::Debug for RationalFunction<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
