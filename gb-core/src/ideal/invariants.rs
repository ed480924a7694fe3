//! What the leading monomials tell: dimension, degree, Hilbert series and standard monomials.

use std::fmt;

use dashu_int::IBig;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{GroebnerBasis, Ideal};
use crate::coefficient::Field;
use crate::coefficient::integer::to_big_int;
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::staircase::Staircase;
use crate::monomial::{Monomial, Order, Variable};

/// A Hilbert series `numerator(t) / (1 - t)^dimension`, in lowest terms.
///
/// ```
/// let conic = "x*z - y^2".parse::<gb_core::Ideal>()?.hilbert_series()?;
/// assert_eq!(conic.to_string(), "(1 + t)/(1 - t)^2");
/// assert_eq!((conic.degree(), conic.coefficient(3)), (2.into(), 7.into()));
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertSeries {
    numerator: Vec<BigInt>,
    dimension: usize,
}

impl HilbertSeries {
    /// The numerator's coefficients, constant term first. The unit ideal has none.
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// The exponent of `1 - t` in the denominator.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The ideal's degree, which is the numerator at `t = 1`.
    pub fn degree(&self) -> BigInt {
        self.numerator.iter().sum()
    }

    /// The coefficient of `t^degree`: the number of standard monomials of that degree.
    pub fn coefficient(&self, degree: u64) -> BigInt {
        let monomials_of_degree = |d: u64| match self.dimension {
            0 => BigInt::from(u8::from(d == 0)),
            n => (1..n).fold(BigInt::one(), |count, i| count * (BigInt::from(d) + i) / i),
        };
        self.numerator.iter().zip((0..=degree).rev()).map(|(c, rest)| c * monomials_of_degree(rest)).sum()
    }
}

/// As in `(1 + 2*t)/(1 - t)`.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (exponent, c) in self.numerator.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let sign = if exponent == 0 {
                ""
            } else if c.is_negative() {
                " - "
            } else {
                " + "
            };
            let power = if exponent == 1 { "t".to_owned() } else { format!("t^{exponent}") };
            text += &match c.magnitude() {
                size if exponent == 0 => size.to_string(),
                size if size.is_one() => format!("{sign}{power}"),
                size => format!("{sign}{size}*{power}"),
            };
        }
        let bracketed = if self.numerator.len() > 1 { format!("({text})") } else { text.clone() };
        match self.dimension {
            0 => f.write_str(if text.is_empty() { "0" } else { &text }),
            1 => write!(f, "{bracketed}/(1 - t)"),
            dimension => write!(f, "{bracketed}/(1 - t)^{dimension}"),
        }
    }
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// The dimension of the set of solutions over the algebraic closure: `Some(0)` for finitely
    /// many, and `None` for none.
    ///
    /// ```
    /// let axes: gb_core::Ideal = "x*y, x*z, y*z".parse()?;
    /// assert_eq!((axes.dimension()?, axes.degree()?), (Some(1), 3));
    /// assert_eq!(axes.hilbert_series()?.to_string(), "(1 + 2*t)/(1 - t)");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.staircase()?.dimension_and_degree(&self.monitor())?.map(|(dimension, _)| dimension))
    }

    /// The degree. For finitely many solutions it is their number, with multiplicity.
    ///
    /// # Errors
    /// [`TooLarge`](ErrorKind::TooLarge) if it does not fit; [`HilbertSeries::degree`] has no such limit.
    pub fn degree(&self) -> Result<u64> {
        let degree = self.staircase()?.dimension_and_degree(&self.monitor())?.unwrap_or_default().1;
        u64::try_from(&degree).map_err(|_| {
            Error::new(
                ErrorKind::TooLarge,
                format!("the degree, {degree}, does not fit in 64 bits; `hilbert_series` gives it"),
            )
        })
    }

    /// The Hilbert series of the quotient ring, graded by total degree. For an ideal that is not
    /// homogeneous it is that of its top-degree forms.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let monitor = self.monitor();
        let sparse = self.staircase()?.hilbert_numerator(&monitor)?;
        let length = sparse.keys().next_back().map_or(0.0, |&top| top as f64 + 1.0);
        monitor.afford(length, 64.0 * length)?;
        let mut numerator = vec![IBig::ZERO; length as usize];
        sparse.into_iter().for_each(|(exponent, c)| numerator[exponent as usize] = c);
        let mut dimension = self.ring.len();
        while dimension > 0 && numerator.iter().sum::<IBig>().is_zero() {
            monitor.charge(numerator.len())?;
            // Partial sums divide by `1 - t`.
            (1..numerator.len()).for_each(|i| numerator[i] = &numerator[i] + &numerator[i - 1]);
            numerator.pop();
            dimension -= 1;
        }
        Ok(HilbertSeries { numerator: numerator.iter().map(to_big_int).collect(), dimension })
    }

    /// As many variables as the dimension, on which the ideal puts no condition of their own.
    pub fn free_variables(&self) -> Result<Vec<Variable>> {
        let free = self.staircase()?.free_variables(self.dimension()?.unwrap_or(0), &self.monitor())?;
        Ok(free.into_iter().map(|index| self.variables()[index].clone()).collect())
    }

    /// The ideal of the leading monomials of all elements, by its minimal generators.
    pub fn leading_ideal(&self) -> Result<Self> {
        let basis = self.groebner_basis()?;
        let leads = basis.family().shape.leads().map(|lead| self.ring.power_product(lead.to_vec())).collect();
        Ok(self.derived(self.ring.clone(), leads).resting_on(basis.certainty()))
    }

    /// The minimal generators of a monomial ideal, increasing.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if monomials do not generate the ideal.
    pub fn minimal_monomial_generators(&self) -> Result<Vec<Monomial>> {
        let basis = self.groebner_basis()?;
        match basis.iter().find(|g| g.term_count() > 1) {
            None => Ok(basis.leading_monomials()),
            Some(g) => Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("this is not a monomial ideal: it holds `{g}` but not its terms; see `leading_ideal`"),
            )),
        }
    }

    /// The monomials outside the leading ideal, increasing: a basis of the quotient ring.
    ///
    /// # Errors
    /// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) if there are infinitely many.
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        self.groebner_basis()?.standard_monomials()
    }

    fn staircase(&self) -> Result<Staircase> {
        Ok(self.grevlex_basis()?.family().shape.staircase())
    }
}

impl<O: Order, F: Field> GroebnerBasis<O, F> {
    /// See [`Ideal::standard_monomials`].
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        let (n, monitor) = (self.ring.len(), self.monitor());
        let staircase = self.require_finite("there are infinitely many standard monomials")?;
        let expected = staircase.dimension_and_degree(&monitor)?.unwrap_or_default().1.to_f64().value();
        monitor.afford(expected, expected * (24 + 28 * n) as f64)?;
        let (table, count) = staircase.standard_monomials(&monitor)?;
        let ascending = self.ring.ranking.descending(&table, count).into_iter().rev();
        ascending.map(|i| monitor.charge(16).map(|()| self.ring.monomial(&table[i as usize * n..][..n]))).collect()
    }

    /// The staircase, if there are finitely many solutions, or else an error that opens with `what`.
    pub(crate) fn require_finite(&self, what: &str) -> Result<Staircase> {
        let staircase = self.family().shape.staircase();
        staircase.unbounded_variable().map_or(Ok(staircase), |index| {
            let message = format!(
                "{what}: no power of `{}` is a leading monomial, so the ideal has positive dimension",
                self.variables()[index]
            );
            Err(Error::new(ErrorKind::NotZeroDimensional, message))
        })
    }
}
