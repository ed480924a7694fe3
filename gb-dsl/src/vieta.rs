//! Values at the roots of a polynomial, from its coefficients.

use gb_core::__private::OneCall;
use std::fmt;

use gb_core::__private::{distinct, fresh};
use gb_core::{
    BaseField, Error, ErrorKind, Field, GrevLex, Lex, Options, Order, Polynomial, Q, RationalFunction, Result,
};

use crate::names::refuse_clash;
use crate::{Alphabet, Symmetrizer};

/// A quotient of polynomials in lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fraction<O: Order = GrevLex, F: Field = Q> {
    /// The numerator.
    pub numerator: Polynomial<O, F>,
    /// The denominator.
    pub denominator: Polynomial<O, F>,
}

impl<O: Order, F: Field> Fraction<O, F> {
    /// The numerator, if the denominator is 1.
    pub fn as_polynomial(&self) -> Option<&Polynomial<O, F>> {
        self.denominator.is_constant().then_some(&self.numerator)
    }
}

impl<O: Order, F: BaseField> From<Fraction<O, F>> for RationalFunction<F> {
    /// # Panics
    /// If the denominator has been set to zero.
    fn from(fraction: Fraction<O, F>) -> Self {
        Self::from(fraction.numerator) / Self::from(fraction.denominator)
    }
}

impl<O: Order, F: Field> fmt::Display for Fraction<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_polynomial() {
            Some(polynomial) => polynomial.fmt(f),
            None => write!(f, "({})/({})", self.numerator, self.denominator),
        }
    }
}

/// The value of a symmetric `expression` when the variables named in `roots` are the roots of `f`,
/// as a polynomial in `variable`. Coefficients may be symbols; if the leading one is, the value can
/// have a denominator.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let fifth_powers = at_roots(&poly!(a^5 + b^5 + c^5), ["a", "b", "c"], &poly!(t^3 + p*t + q), "t")?;
/// assert_eq!(fifth_powers.as_polynomial(), Some(&poly!(5*p*q)));
/// let gap = at_roots(&poly!((r - s)^2), ["r", "s"], &poly!(a*t^2 + b*t + c), "t")?;
/// assert_eq!(gap.to_string(), "(b^2 - 4*a*c)/(a^2)");
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`InvalidArgument`](ErrorKind::InvalidArgument) unless there are as many roots as the degree;
/// [`NotSymmetric`](ErrorKind::NotSymmetric); [`NameClash`](ErrorKind::NameClash) if a root's name
/// is in a coefficient of `f`.
pub fn at_roots<O: Order, F: Field>(
    expression: &Polynomial<O, F>,
    roots: impl IntoIterator<Item = impl AsRef<str>>,
    f: &Polynomial<O, F>,
    variable: impl AsRef<str>,
) -> Result<Fraction<O, F>> {
    at_roots_with(expression, roots, f, variable, &Options::new())
}

/// [`at_roots`] within limits.
pub fn at_roots_with<O: Order, F: Field>(
    expression: &Polynomial<O, F>,
    roots: impl IntoIterator<Item = impl AsRef<str>>,
    f: &Polynomial<O, F>,
    variable: impl AsRef<str>,
    options: &Options,
) -> Result<Fraction<O, F>> {
    let call = OneCall::new(options);
    let options = &call.options;
    let (roots, variable) = (distinct(roots)?, variable.as_ref());
    if f.degree_in(variable) != Some(roots.len() as u32) {
        let message = format!("{} roots are named, so `{f}` must have that degree in `{variable}`", roots.len());
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    }
    let coefficients = coefficients(&f.to_order(&Lex)?, variable, roots.len());
    coefficients.iter().try_for_each(|coefficient| refuse_clash(&roots, coefficient.variables()))?;
    let taken = expression.variables().iter().chain(f.variables()).chain(&roots);
    let names: Vec<_> = (1..=roots.len()).map(fresh(taken)).collect();
    let rewritten =
        Symmetrizer::new([Alphabet::new(&roots).names(&names)])?.with_options(options.clone()).rewrite(expression)?;

    // Vieta: e_k is (-1)^k times the k-th coefficient, over the leading one.
    let images: Vec<_> = names
        .iter()
        .zip(coefficients[1..].iter().zip(1..).map(|(c, k)| if k % 2 == 1 { -c } else { c.clone() }))
        .collect();
    let mut by_degree = std::collections::BTreeMap::<u32, Vec<_>>::new();
    for (monomial, coefficient) in rewritten.terms() {
        by_degree
            .entry(names.iter().map(|name| monomial.exponent(name)).sum())
            .or_default()
            .push((monomial, coefficient.clone()));
    }
    let (top, mut numerator) =
        (by_degree.keys().next_back().copied().unwrap_or(0), Polynomial::zero_in(&Lex, f.field()));
    for (degree, terms) in by_degree {
        let part = Polynomial::from_terms_in(terms, &Lex, expression.field())?.substitute_with(&images, options)?;
        numerator = numerator.try_add(&part.mul_with(&coefficients[0].pow_with(top - degree, options)?, options)?)?;
    }
    in_lowest_terms(numerator.to_order(f.order())?, &coefficients[0].to_order(f.order())?, top, options)
}

/// `numerator / base^exponent`.
fn in_lowest_terms<O: Order, F: Field>(
    mut numerator: Polynomial<O, F>,
    base: &Polynomial<O, F>,
    exponent: u32,
    options: &Options,
) -> Result<Fraction<O, F>> {
    let over = |f: &Polynomial<O, F>, g: &Polynomial<O, F>| {
        Ok::<_, Error>(f.divide_with(std::slice::from_ref(g), options)?.quotients.swap_remove(0))
    };
    let (mut denominator, proving) = (base.pow_with(exponent, options)?, options.clone().certified(true));
    for _ in (0..exponent).take_while(|_| !base.is_constant()) {
        // The remainder has the same gcd, and is usually far shorter.
        let common = numerator.divide_with(std::slice::from_ref(base), options)?.remainder.gcd_with(base, &proving)?;
        if common.is_constant() {
            break;
        }
        (numerator, denominator) = (over(&numerator, &common)?, over(&denominator, &common)?);
    }
    let monic = denominator.monic();
    Ok(Fraction { numerator: over(&numerator, &over(&denominator, &monic)?)?, denominator: monic })
}

/// The discriminant of `f` in one variable, which vanishes where `f` has a repeated root.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// assert_eq!(discriminant(&poly!(a*t^2 + b*t + c), "t")?, poly!(b^2 - 4*a*c));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`InvalidArgument`](ErrorKind::InvalidArgument) if the variable does not occur.
pub fn discriminant<O: Order, F: Field>(f: &Polynomial<O, F>, variable: impl AsRef<str>) -> Result<Polynomial<O, F>> {
    discriminant_with(f, variable, &Options::new())
}

/// [`discriminant`] within limits.
pub fn discriminant_with<O: Order, F: Field>(
    f: &Polynomial<O, F>,
    variable: impl AsRef<str>,
    options: &Options,
) -> Result<Polynomial<O, F>> {
    let call = OneCall::new(options);
    let options = &call.options;
    let variable = variable.as_ref();
    let no_roots = || {
        Error::new(
            ErrorKind::InvalidArgument,
            format!("`{variable}` does not occur, so there is no discriminant in it"),
        )
    };
    let n = f.degree_in(variable).filter(|&n| n > 0).ok_or_else(no_roots)?;
    let (lead, slope) = (f.coefficient_in(variable, n), f.derivative(variable));
    // In positive characteristic the derivative may have a degree below `n - 1`, and each one lost costs a factor.
    let lost = n - 1 - slope.degree_in(variable).unwrap_or(n - 1);
    let resultant = f.within(options).resultant(&slope, variable)?.mul_with(&lead.pow_with(lost, options)?, options)?;
    let value = resultant.within(options).try_div(&lead)?;
    Ok(if n % 4 >= 2 { -value } else { value })
}

/// From that of `variable^degree` down.
fn coefficients<O: Order, F: Field>(f: &Polynomial<O, F>, variable: &str, degree: usize) -> Vec<Polynomial<O, F>> {
    (0..=degree as u32).rev().map(|exponent| f.coefficient_in(variable, exponent)).collect()
}
