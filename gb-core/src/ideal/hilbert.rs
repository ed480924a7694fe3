//! Hilbert series.

use std::fmt;

use dashu_int::IBig;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Ideal;
use crate::field::Field;
use gb_base::coefficient::integer::to_big_int;
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_SERIES_DEGREE;
use gb_base::monomial::staircase::Series;
use gb_text::names::Order;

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
        f.write_str(&spelled((0..).zip(&self.numerator), self.dimension))
    }
}

/// The sum of these terms, the first of which is a positive constant, over `(1 - t)^poles`.
fn spelled<'a>(terms: impl Iterator<Item = (u64, &'a BigInt)>, poles: usize) -> String {
    let mut text = String::new();
    for (exponent, c) in terms.filter(|(_, c)| !c.is_zero()) {
        let sign = if c.is_negative() { " - " } else { " + " };
        let power = if exponent == 1 { "t".to_owned() } else { format!("t^{exponent}") };
        text += &match c.magnitude() {
            size if exponent == 0 => size.to_string(),
            size if size.is_one() => format!("{sign}{power}"),
            size => format!("{sign}{size}*{power}"),
        };
    }
    let bracketed = || if text.contains('t') { format!("({text})") } else { text.clone() };
    match poles {
        _ if text.is_empty() => "0".to_owned(),
        0 => text,
        1 => format!("{}/(1 - t)", bracketed()),
        _ => format!("{}/(1 - t)^{poles}", bracketed()),
    }
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// The Hilbert series of the quotient ring, graded by total degree. For an ideal that is not
    /// homogeneous it is that of its top-degree forms.
    ///
    /// # Errors
    /// [`TooLarge`](ErrorKind::TooLarge) if its numerator is past [`MAX_SERIES_DEGREE`].
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.in_one_call(|this| {
            let monitor = this.monitor();
            let sparse = this.staircase()?.hilbert_numerator(&monitor)?;
            in_lowest_terms(sparse, this.ring.len(), &monitor)
        })
    }
}

/// The degree of any size, and the Hilbert series as text. A series that would fill many screens
/// in lowest terms is left over `(1 - t)^variables`, where it has few terms.
pub fn degree_and_series<O: Order, F: Field>(ideal: &Ideal<O, F>) -> Result<(BigInt, String)> {
    const LONGEST_IN_LOWEST_TERMS: u64 = 100_000;
    let (staircase, monitor) = (ideal.staircase()?, ideal.monitor());
    let sparse = staircase.hilbert_numerator(&monitor)?;
    if sparse.keys().all(|&exponent| exponent <= LONGEST_IN_LOWEST_TERMS) {
        return in_lowest_terms(sparse, ideal.ring.len(), &monitor).map(|series| (series.degree(), series.to_string()));
    }
    let degree = staircase.dimension_and_degree(&monitor)?.map_or(BigInt::ZERO, |(_, degree)| to_big_int(&degree));
    let coefficients: Vec<BigInt> = sparse.values().map(to_big_int).collect();
    Ok((degree, spelled(sparse.keys().copied().zip(&coefficients), ideal.ring.len())))
}

/// `sparse / (1 - t)^variables`.
fn in_lowest_terms(sparse: Series, variables: usize, monitor: &Monitor) -> Result<HilbertSeries> {
    if sparse.keys().any(|&exponent| exponent > MAX_SERIES_DEGREE) {
        let message = format!(
            "this Hilbert series is past the limit of {MAX_SERIES_DEGREE} terms; `dimension` and `degree` are not"
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    let length = sparse.keys().next_back().map_or(0.0, |&top| top as f64 + 1.0);
    monitor.afford(length, 64.0 * length)?;
    let mut numerator = vec![IBig::ZERO; length as usize];
    sparse.into_iter().for_each(|(exponent, c)| numerator[exponent as usize] = c);
    let mut dimension = variables;
    while dimension > 0 && numerator.iter().sum::<IBig>().is_zero() {
        monitor.charge(numerator.len())?;
        // Partial sums divide by `1 - t`.
        (1..numerator.len()).for_each(|i| numerator[i] = &numerator[i] + &numerator[i - 1]);
        numerator.pop();
        dimension -= 1;
    }
    Ok(HilbertSeries { numerator: numerator.iter().map(to_big_int).collect(), dimension })
}
