use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::locus::Locus;
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_DIGITS;
use gb_roots::{Ball, Dyadic, decimal};

/// One coordinate of a solution: an algebraic number that can be had to any accuracy.
///
/// ```
/// let solutions = "x^2 = 2, 2*y = 1".parse::<gb_core::Ideal>()?.solve()?;
/// let point = &solutions.points()?[1];
/// assert_eq!(point["x"].to_decimal(30)?.0, "1.41421356237309504880168872421");
/// assert_eq!(point["y"].as_rational().map(ToString::to_string), Some("1/2".into()));
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Coordinate {
    pub(super) locus: Arc<Locus>,
    pub(super) index: usize,
    pub(super) ball: Ball,
    pub(super) exact: Option<BigRational>,
}

/// A box in the complex plane that holds a number. Each side is `(least, greatest)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosure {
    /// Bounds on the real part.
    pub re: (BigRational, BigRational),
    /// Bounds on the imaginary part. Both are zero if the number is known to be real.
    pub im: (BigRational, BigRational),
}

impl Coordinate {
    /// The exact value, if it is rational.
    pub fn as_rational(&self) -> Option<&BigRational> {
        self.exact.as_ref()
    }

    /// Whether it is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.exact.as_ref().is_some_and(Zero::is_zero)
    }

    /// The value, if it is rational or belongs to a real solution.
    pub fn to_f64(&self) -> Option<f64> {
        self.is_known_real().then(|| self.to_complex64().re)
    }

    /// The value, in error by no more than rounding relative to its absolute value.
    pub fn to_complex64(&self) -> Complex64 {
        let [re, im] = self.parts(&self.ball).map(|part| part.to_f64().unwrap_or(f64::NAN));
        Complex64::new(re, im)
    }

    /// A box that holds the value, with sides below `10^-digits` of its absolute value.
    ///
    /// # Errors
    /// If `digits` is 0 or past [`MAX_DIGITS`], or a limit of the ideal's options is reached.
    pub fn enclosure(&self, digits: usize) -> Result<Enclosure> {
        let ball = self.refined(bits_for(digits)?)?;
        let zero = || (BigRational::zero(), BigRational::zero());
        if let Some(exact) = &self.exact {
            return Ok(Enclosure { re: (exact.clone(), exact.clone()), im: zero() });
        }
        let radius =
            if ball.radius.is_finite() { Dyadic::real(1.into(), ball.radius.ceil() as i64) } else { Dyadic::default() };
        let [re, im] =
            ball.center.parts().map(|part| (part.minus(&radius).to_rational(), part.plus(&radius).to_rational()));
        Ok(Enclosure { re, im: if self.is_known_real() { zero() } else { im } })
    }

    /// The real and the imaginary part, each to `digits` significant digits and within one unit of
    /// the last. In a coordinate that is not real, a part below `10^-(2 * digits + 30)` of the other
    /// may be given as 0.
    ///
    /// # Errors
    /// As for [`enclosure`](Self::enclosure).
    pub fn to_decimal(&self, digits: usize) -> Result<(String, String)> {
        let wanted = bits_for(digits)?;
        let mut ball = self.refined(wanted)?;
        if !self.is_known_real()
            && ball.center.parts().iter().any(|part| part.log2() < ball.radius + (wanted - 4) as f64)
        {
            ball = self.refined(3 * wanted + 100)?;
        }
        let noise = ball.radius + (wanted - 4) as f64;
        self.decimal_parts(&Ball { radius: noise, ..ball }, digits, &Monitor::new(&self.locus.options))
    }

    fn decimal_parts(&self, ball: &Ball, digits: usize, monitor: &Monitor) -> Result<(String, String)> {
        let [re, im] = self.parts(ball).map(|part| decimal(&part, digits, self.exact.is_some(), monitor));
        Ok((re?, im?))
    }

    /// What `Display` writes, or the error that stopped the refinement.
    pub(super) fn to_text(&self, digits: usize) -> Result<String> {
        self.exact.as_ref().map_or_else(|| self.to_decimal(digits).map(complex_text), |exact| Ok(exact.to_string()))
    }

    fn is_known_real(&self) -> bool {
        self.locus.is_real || self.exact.is_some()
    }

    fn refined(&self, accuracy: usize) -> Result<Ball> {
        if self.exact.is_some() || self.ball.accuracy() >= accuracy as f64 {
            return Ok(self.ball.clone());
        }
        self.locus.coordinate(self.index, accuracy, &Monitor::new(&self.locus.options))
    }

    /// The parts of the centre, with zero for one that is lost in the radius.
    fn parts(&self, ball: &Ball) -> [BigRational; 2] {
        match &self.exact {
            Some(exact) => [exact.clone(), BigRational::zero()],
            None => ball
                .center
                .parts()
                .map(|part| if part.log2() < ball.radius { BigRational::zero() } else { part.to_rational() }),
        }
    }

    /// Both parts rounded to about 15 digits of the absolute value, to sort by.
    pub(super) fn rounded(&self) -> [BigRational; 2] {
        let unit = if self.is_zero() { 0 } else { (self.ball.center.log2() + 0.37).floor() as i64 - 50 };
        self.ball.center.parts().map(|part| part.plus(&Dyadic::real(1.into(), unit - 1)).at(unit).to_rational())
    }
}

fn bits_for(digits: usize) -> Result<usize> {
    if !(1..=MAX_DIGITS).contains(&digits) {
        return Err(Error::new(
            ErrorKind::InvalidArgument,
            format!("the number of digits must be from 1 to {MAX_DIGITS}"),
        ));
    }
    Ok(digits * 10 / 3 + 12)
}

/// A rational exactly, and anything else to 15 significant digits or to the precision given, as in
/// `{:.30}`. If a limit stops the refinement, only the digits already known are shown.
/// Width, alignment and sign are honoured, as for floats.
impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(15).max(1);
        let text = self.to_text(digits).or_else(|_| {
            let known = Ball { radius: self.ball.center.log2() - 24.0, ..self.ball.clone() };
            self.decimal_parts(&known, digits.min(15), &Monitor::new(&Options::new())).map(complex_text)
        });
        let text = text.map_err(|_| fmt::Error)?;
        // Unlike `pad`, this does not cut the text at the precision.
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

fn complex_text((re, im): (String, String)) -> String {
    match (&re[..], im.strip_prefix('-')) {
        _ if im == "0" => re,
        ("0", _) => format!("{im}i"),
        (_, Some(size)) => format!("{re} - {size}i"),
        (_, None) => format!("{re} + {im}i"),
    }
}

impl fmt::Debug for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
