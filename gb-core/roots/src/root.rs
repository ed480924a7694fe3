//! One isolated root, and its refinement.

use dashu_int::IBig;
use num_rational::BigRational;

use super::ball::{Ball, Dyadic, log_sum, value_at};
use gb_base::coefficient::integer::{abs, is_negative};
use gb_base::control::Monitor;
use gb_base::error::Result;

/// A simple root of a polynomial that the caller keeps.
#[derive(Clone, Debug)]
pub enum Root {
    Rational(BigRational),
    Real(Bracket),
    NonReal(Disc),
}

impl Root {
    /// Minus a real root of `f(-x)`, as a root of `f`, or of `-f` if the values are `negated`.
    pub(crate) fn mirrored(&self, negated: bool) -> Self {
        let minus = |x: &Dyadic| Dyadic::default().at(x.exponent).minus(x);
        match self {
            Self::Rational(value) => Self::Rational(-value),
            Self::Real(bracket) => {
                let values = if negated { bracket.values.each_ref().map(minus) } else { bracket.values.clone() };
                Self::Real(Bracket { ends: bracket.ends.each_ref().map(minus), values, ..*bracket })
            }
            Self::NonReal(_) => unreachable!("only real roots are found by sides"),
        }
    }

    /// A ball that holds the root to `accuracy` bits.
    pub fn ball(&mut self, f: &[IBig], derivative: &[IBig], accuracy: usize, monitor: &Monitor) -> Result<Ball> {
        loop {
            let ball = match self {
                Self::Rational(value) => return Ok(Ball::of_rational(value, accuracy)),
                Self::Real(bracket) => bracket.ball(),
                Self::NonReal(disc) => disc.enclosure.clone(),
            };
            if ball.accuracy() >= accuracy as f64 {
                // Digits beyond those asked for would only slow the caller down.
                let exponent = ball.center.log2() as i64 - accuracy as i64 - 8;
                return Ok(Ball {
                    center: ball.center.at(exponent),
                    radius: log_sum(ball.radius, exponent as f64 + 1.0),
                });
            }
            let missing = (accuracy as f64 - ball.accuracy()) as usize + 2;
            match self {
                Self::Real(bracket) => {
                    if let Some(exact) = bracket.narrow(f, missing, monitor)? {
                        *self = Self::Rational(exact.to_rational());
                    }
                }
                Self::NonReal(disc) => disc.narrow(f, derivative, missing, monitor)?,
                Self::Rational(_) => {}
            }
        }
    }
}

/// An interval with one root, and values of opposite signs at its ends.
#[derive(Clone, Debug)]
pub struct Bracket {
    ends: [Dyadic; 2],
    values: [Dyadic; 2],
    /// How many bits the next step tries to gain.
    gain: usize,
    loss: usize,
}

impl Bracket {
    /// The root between two points, if the polynomial changes sign there.
    pub fn between(f: &[IBig], ends: [Dyadic; 2], loss: &mut usize, monitor: &Monitor) -> Result<Option<Root>> {
        let values =
            [value_at(f, &ends[0], 12, loss, monitor)?.center, value_at(f, &ends[1], 12, loss, monitor)?.center];
        Ok(match values.iter().position(Dyadic::is_zero) {
            Some(end) => Some(Root::Rational(ends[end].to_rational())),
            None if is_negative(&values[0].re) == is_negative(&values[1].re) => None,
            None => Some(Root::Real(Self { ends, values, gain: 2, loss: *loss })),
        })
    }

    /// A root for each change of sign from one point to the next. `None` if a point is a root.
    pub fn all_between(
        f: &[IBig],
        points: &[Dyadic],
        loss: &mut usize,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Root>>> {
        let values =
            points.iter().map(|point| Ok(value_at(f, point, 12, loss, monitor)?.center)).collect::<Result<Vec<_>>>()?;
        let changes = (1..points.len()).filter(|&i| is_negative(&values[i - 1].re) != is_negative(&values[i].re));
        let bracket = |i: usize| {
            let [ends, values] = [points, &values].map(|list| [list[i - 1].clone(), list[i].clone()]);
            Root::Real(Self { ends, values, gain: 2, loss: *loss })
        };
        Ok((!values.iter().any(Dyadic::is_zero)).then(|| changes.map(bracket).collect()))
    }

    fn ball(&self) -> Ball {
        Ball::holding(&self.ends[0], &self.ends[1])
    }

    /// One step of Abbott's quadratic interval refinement: of `2^gain` equal cells, test the one
    /// that the secant points to. Returns the root if it is hit exactly.
    fn narrow(&mut self, f: &[IBig], wanted: usize, monitor: &Monitor) -> Result<Option<Dyadic>> {
        let gain = self.gain.min(wanted);
        let exponent = self.values[0].exponent.min(self.values[1].exponent);
        let [low, high] = [0, 1].map(|end| abs(&self.values[end].at(exponent).re));
        let cells = IBig::ONE << gain;
        let nearest = ((((&low << (gain + 1)) / (low + high)) + IBig::ONE) >> 1).clamp(IBig::ONE, &cells - IBig::ONE);
        let (start, width) = (self.ends[0].clone(), self.ends[1].minus(&self.ends[0]));
        let accuracy = if gain == wanted { 12 } else { 2 * gain + 8 };
        self.loss += gain;
        let (mut index, mut moved) = (nearest, Vec::new());
        while moved.len() < 2 && index > IBig::ZERO && index < cells {
            let point = start.plus(&Dyadic::real(&width.re * &index, width.exponent - gain as i64));
            let value = value_at(f, &point, accuracy, &mut self.loss, monitor)?.center;
            if value.is_zero() {
                return Ok(Some(point));
            }
            let end = usize::from(is_negative(&value.re) != is_negative(&self.values[0].re));
            (self.ends[end], self.values[end]) = (point, value);
            index += if end == 0 { 1 } else { -1 };
            moved.push(end);
        }
        let missed = moved.len() == 2 && moved[0] == moved[1];
        self.gain = if missed { (gain / 2).max(1) } else { 2 * gain };
        Ok(None)
    }
}

/// A root in the complex plane, so far from the others that Newton's method converges to it.
#[derive(Clone, Debug)]
pub struct Disc {
    /// It holds this root and no other.
    region: Ball,
    enclosure: Ball,
    /// The latest iterate.
    point: Dyadic,
    losses: [usize; 2],
}

impl Disc {
    pub fn new(enclosure: Ball, isolation: f64, loss: usize) -> Self {
        let point = enclosure.center.clone();
        Self { region: Ball { center: point.clone(), radius: isolation }, enclosure, point, losses: [loss; 2] }
    }

    pub fn conjugate(&self) -> Self {
        let mirror = |ball: &Ball| Ball { center: ball.center.conjugate(), radius: ball.radius };
        Self {
            region: mirror(&self.region),
            enclosure: mirror(&self.enclosure),
            point: self.point.conjugate(),
            losses: self.losses,
        }
    }

    /// One step of Newton's method. A polynomial of degree `n` has a root within `n` such steps of
    /// any point, which gives the new enclosure.
    fn narrow(&mut self, f: &[IBig], derivative: &[IBig], wanted: usize, monitor: &Monitor) -> Result<()> {
        let accuracy = (2 * (self.region.radius - self.enclosure.radius) as usize).min(wanted) + 32;
        let value = value_at(f, &self.point, accuracy, &mut self.losses[0], monitor)?;
        let slope = value_at(derivative, &self.point, accuracy, &mut self.losses[1], monitor)?;
        let Some(step) = value.over(&slope, accuracy).filter(|_| !value.center.is_zero()) else {
            if value.center.is_zero() {
                self.enclosure = Ball::exact(self.point.clone());
            }
            return Ok(());
        };
        let enclosure =
            Ball { center: self.point.clone(), radius: step.upper() + (derivative.len() as f64).log2() + 0.001 };
        if log_sum(enclosure.center.minus(&self.region.center).log2(), enclosure.radius) < self.region.radius {
            self.enclosure = enclosure;
        }
        self.point = self.point.minus(&step.center);
        self.losses[0] += accuracy;
        Ok(())
    }
}
