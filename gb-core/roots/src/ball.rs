//! Complex numbers with an exact centre and a bound on their error.
//!
//! Sizes and errors are held as base-2 logarithms. Every bound is rounded up by far more than an
//! `f64` logarithm can be off.

use dashu_int::IBig;
use num_complex::Complex64;
use num_rational::BigRational;

use super::float::Float;
use super::horner;
use gb_base::coefficient::integer::{bits, product_steps, to_big_int, to_ibig};
use gb_base::control::Monitor;
use gb_base::error::Result;

const SLACK: f64 = 1e-4;

/// `n * 2^shift`, rounded down.
pub fn shifted(n: &IBig, shift: i64) -> IBig {
    if shift >= 0 { n << shift as usize } else { n >> shift.unsigned_abs() as usize }
}

/// An upper bound on `log2(2^a + 2^b)`.
pub fn log_sum(a: f64, b: f64) -> f64 {
    let high = a.max(b);
    if high.is_finite() { high + (1.0 + (a.min(b) - high).exp2()).log2() + SLACK } else { high }
}

/// Exactly `(re + im * i) * 2^exponent`.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub re: IBig,
    pub im: IBig,
    pub exponent: i64,
}

impl Dyadic {
    pub fn real(re: IBig, exponent: i64) -> Self {
        Self { re, im: IBig::ZERO, exponent }
    }

    /// `numerator / denominator`, rounded towards zero to a multiple of `2^exponent`.
    pub fn ratio(numerator: &IBig, denominator: &IBig, exponent: i64) -> Self {
        Self::real(shifted(numerator, (-exponent).max(0)) / shifted(denominator, exponent.max(0)), exponent)
    }

    pub fn from_float(z: Float) -> Self {
        let shift = if z.is_zero() { 0 } else { 58 - z.mantissa.l1_norm().log2() as i32 };
        let part = |x: f64| IBig::from((x * 2f64.powi(shift)) as i64);
        Self { re: part(z.mantissa.re), im: part(z.mantissa.im), exponent: z.exponent - i64::from(shift) }
    }

    pub fn to_float(&self) -> Float {
        let shift = self.bits().saturating_sub(62);
        let part = |n: &IBig| i64::try_from(n >> shift).unwrap_or(0) as f64;
        Float::new(Complex64::new(part(&self.re), part(&self.im)), self.exponent + shift as i64)
    }

    fn bits(&self) -> usize {
        bits(&self.re).max(bits(&self.im))
    }

    /// The logarithm of the absolute value, to within [`SLACK`].
    pub fn log2(&self) -> f64 {
        self.to_float().log2()
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Rounded down to a multiple of `2^exponent`.
    pub fn at(&self, exponent: i64) -> Self {
        Self {
            re: shifted(&self.re, self.exponent - exponent),
            im: shifted(&self.im, self.exponent - exponent),
            exponent,
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.at(exponent), other.at(exponent));
        Self { re: a.re + b.re, im: a.im + b.im, exponent }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { re: -&other.re, im: -&other.im, exponent: other.exponent })
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    /// The real and the imaginary part, each as a real number.
    pub fn parts(&self) -> [Self; 2] {
        [&self.re, &self.im].map(|part| Self::real(part.clone(), self.exponent))
    }

    /// The real part.
    pub fn to_rational(&self) -> BigRational {
        // Only twos can cancel, so no gcd is needed, and that takes seconds on a million digits.
        let Self { re, exponent, .. } = Self::real(self.re.clone(), self.exponent).without_trailing_zeros();
        let exponent = if re.is_zero() { 0 } else { exponent };
        let [numerator, denominator] = [shifted(&re, exponent.max(0)), shifted(&IBig::ONE, (-exponent).max(0))];
        BigRational::new_raw(to_big_int(&numerator), to_big_int(&denominator))
    }

    fn without_trailing_zeros(&self) -> Self {
        let zeros = [&self.re, &self.im].into_iter().filter_map(IBig::trailing_zeros).min().unwrap_or(0);
        self.at(self.exponent + zeros as i64)
    }
}

/// The numbers within `2^radius` of the centre.
#[derive(Clone, Debug)]
pub struct Ball {
    pub center: Dyadic,
    pub radius: f64,
}

impl Ball {
    pub fn exact(center: Dyadic) -> Self {
        Self { center, radius: f64::NEG_INFINITY }
    }

    /// A ball that holds the interval between two distinct points.
    pub fn holding(a: &Dyadic, b: &Dyadic) -> Self {
        Self { center: a.clone(), radius: b.minus(a).log2() + 10.0 * SLACK }
    }

    pub fn of_rational(value: &BigRational, accuracy: usize) -> Self {
        let (numerator, denominator) = (to_ibig(value.numer()), to_ibig(value.denom()));
        if numerator.is_zero() {
            return Self::exact(Dyadic::default());
        }
        let exponent = bits(&numerator) as i64 - bits(&denominator) as i64 - accuracy as i64 - 3;
        Self { center: Dyadic::ratio(&numerator, &denominator, exponent), radius: exponent as f64 }
    }

    /// How many leading bits are right. If it is positive the ball does not hold zero.
    pub fn accuracy(&self) -> f64 {
        if self.radius == f64::NEG_INFINITY { f64::INFINITY } else { self.center.log2() - self.radius - SLACK }
    }

    /// A bound on the logarithm of every absolute value in the ball.
    pub fn upper(&self) -> f64 {
        log_sum(self.center.log2() + SLACK, self.radius)
    }

    /// Whether `value` is not plainly outside.
    pub fn may_hold(&self, value: &BigRational) -> bool {
        let near = Self::of_rational(value, self.center.bits() + 8);
        self.center.minus(&near.center).log2() <= log_sum(self.radius, near.radius) + SLACK
    }

    /// The quotient, unless the divisor is too rough.
    pub fn over(&self, divisor: &Self, accuracy: usize) -> Option<Self> {
        if divisor.accuracy() < 2.0 || divisor.center.is_zero() {
            return None;
        }
        let (a, b) = (&self.center, &divisor.center);

        let scale = a.bits() as i64 - b.bits() as i64 - accuracy as i64 - 4;
        let (numerators, denominator) = match b.im.is_zero() {
            true => ([a.re.clone(), a.im.clone()], b.re.clone()),
            false => ([&a.re * &b.re + &a.im * &b.im, &a.im * &b.re - &a.re * &b.im], &b.re * &b.re + &b.im * &b.im),
        };
        let [re, im] = numerators.map(|n| Dyadic::ratio(&n, &denominator, scale).re);
        let exponent = scale + a.exponent - b.exponent;
        // The divisor is at least three quarters of its centre.
        let inherited = log_sum(self.radius, a.log2() - b.log2() + divisor.radius) - b.log2() + 0.5;
        Some(Self { center: Dyadic { re, im, exponent }, radius: log_sum(inherited, exponent as f64 + 0.5) })
    }

    /// The values on this ball of a polynomial, constant term first, by Horner's rule. Rounding
    /// errs by about `2^-precision` of the largest term.
    pub fn apply(&self, polynomial: &[IBig], precision: usize, monitor: &Monitor) -> Result<Self> {
        let (z, size) = (&self.center, self.upper());
        if polynomial.len() < 2 || size == f64::NEG_INFINITY {
            return Ok(Self::exact(Dyadic::real(polynomial.first().cloned().unwrap_or_default(), 0)));
        }
        let terms = polynomial.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let largest = terms.map(|(i, c)| bits(c) as f64 + i as f64 * size).fold(f64::MIN, f64::max);
        let error = largest - precision as f64;
        // An error in step `i` is later multiplied by `z^i`, so each step has its own unit.
        let unit = |i: usize| (error - i as f64 * size).floor() as i64;
        let steps = 8 + product_steps(precision / 64 + 1, z.bits() / 64 + 1);
        let count = (polynomial.len() as f64).log2();
        let mut value = Dyadic::default();
        if z.im.is_zero() && z.re.as_sign_words().1.len() <= horner::MOST_WORDS {
            monitor.charge(polynomial.len() * (steps - 4))?;
            value = Dyadic::real(horner::real_value(polynomial, z, precision + count as usize + 8, unit), unit(0));
        } else {
            for (i, coefficient) in polynomial.iter().enumerate().rev() {
                monitor.charge(steps)?;
                let (re, im) = (&value.re * &z.re - &value.im * &z.im, &value.re * &z.im + &value.im * &z.re);
                value = Dyadic { re, im, exponent: value.exponent + z.exponent }.at(unit(i));
                value.re += shifted(coefficient, -unit(i));
            }
        }
        Ok(Self { center: value, radius: log_sum(error + count + 2.0, self.radius + largest - size + 2.0 * count) })
    }
}

/// A polynomial's value at a point to `accuracy` bits, or exactly zero. `loss` is the number of
/// bits that cancelled last time, and is updated.
pub fn value_at(
    polynomial: &[IBig],
    point: &Dyadic,
    accuracy: usize,
    loss: &mut usize,
    monitor: &Monitor,
) -> Result<Ball> {
    let point = Ball::exact(point.without_trailing_zeros());
    // A value that is not zero is a multiple of this power of two.
    let granule = (point.center.exponent.min(0) * polynomial.len() as i64) as f64;
    loop {
        let precision = *loss + accuracy + 16;
        let value = point.apply(polynomial, precision, monitor)?;
        if value.upper() < granule - 1.0 {
            return Ok(Ball::exact(Dyadic::default()));
        }
        *loss = if value.accuracy() > 2.0 { (precision as f64 - value.accuracy()) as usize } else { 2 * precision };
        if value.accuracy() >= accuracy as f64 {
            return Ok(value);
        }
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex;

    use super::*;
    use gb_base::coefficient::Random;
    use gb_base::control::Options;

    type Exact = Complex<BigRational>;

    fn exact(z: &Dyadic) -> Exact {
        let [re, im] = z.parts().map(|part| part.to_rational());
        Complex::new(re, im)
    }

    fn holds(ball: &Ball, z: &Exact) -> bool {
        // The radius is rounded up by less than a thousandth.
        let mantissa = ((ball.radius - ball.radius.floor()).exp2() * 1024.0).ceil() as i64;
        let radius = Dyadic::real(mantissa.into(), ball.radius.floor() as i64 - 10).to_rational();
        (exact(&ball.center) - z).norm_sqr() <= &radius * &radius
    }

    /// A ball, and a point on its rim.
    fn sample(random: &mut Random) -> (Ball, Exact) {
        let mut part = || IBig::from(random.word() as i32);
        let center = Dyadic { re: part(), im: part(), exponent: random.below(80) as i64 - 70 };
        let radius = center.exponent + random.below(60) as i64 - 34;
        let (re, im) = [(1, 0), (-1, 0), (0, 1), (0, -1)][random.below(4) as usize];
        let point = exact(&center.plus(&Dyadic { re: re.into(), im: im.into(), exponent: radius }));
        (Ball { center, radius: radius as f64 }, point)
    }

    #[test]
    fn quotients_and_values_hold_the_exact_result_at_the_rim() {
        let (mut random, options) = (Random::seeded_by("balls"), Options::new());
        for round in 0..200 {
            let ((a, x), (b, y), precision) = (sample(&mut random), sample(&mut random), 8 + round % 70);
            let quotient = a.over(&b, precision).unwrap();
            assert!(holds(&quotient, &(&x / &y)), "round {round}");
            assert!(quotient.accuracy() > a.accuracy().min(b.accuracy()).min(precision as f64) - 4.0);

            let f: Vec<IBig> = (0..2 + round % 5).map(|_| IBig::from(random.word() as i16 | 1)).collect();
            let constant = |c: &IBig| exact(&Dyadic::real(c.clone(), 0));
            let expected = f.iter().rev().fold(constant(&IBig::ZERO), |value, c| value * &x + constant(c));
            let value = a.apply(&f, precision, &Monitor::new(&options)).unwrap();
            assert!(holds(&value, &expected), "round {round}");
            assert!(!holds(&value, &(expected + exact(&Dyadic::real(1.into(), value.radius as i64 + 3)))));
        }
    }

    #[test]
    fn values_at_real_points_hold_the_exact_result() {
        let (mut random, options) = (Random::seeded_by("words"), Options::new());
        for round in 0..300 {
            let mut long =
                |words: usize| (0..words).fold(IBig::from(random.word() as i8), |high, _| (high << 64) + random.word());
            let f: Vec<IBig> = (0..2 + round % 9).map(|i| long((i + round) % 4)).collect();
            let point = Dyadic::real(long(round % 3), 70 - round as i64);
            let constant = |c: &IBig| exact(&Dyadic::real(c.clone(), 0));
            let expected = f.iter().rev().fold(constant(&IBig::ZERO), |value, c| value * exact(&point) + constant(c));
            let value = Ball::exact(point).apply(&f, 40 + round, &Monitor::new(&options)).unwrap();
            assert!(value.radius.is_infinite() || holds(&value, &expected) && value.accuracy() > 20.0, "round {round}");
        }
    }

    #[test]
    fn a_divisor_that_may_be_zero_is_refused_and_a_root_is_seen_exactly() {
        let half = Dyadic::real(1.into(), -1);
        assert!(Ball::exact(half.clone()).over(&Ball { center: half.clone(), radius: -1.0 }, 10).is_none());
        let at_half =
            |f: [i64; 2]| value_at(&f.map(IBig::from), &half, 20, &mut 0, &Monitor::new(&Options::new())).unwrap();
        assert!(at_half([-1 << 60, 1 << 61]).center.is_zero());
        assert!(holds(&at_half([-1 << 60, (1 << 61) + 1]), &exact(&half)));
        assert!(!at_half([-1 << 60, (1 << 61) + 1]).center.is_zero());
    }
}
