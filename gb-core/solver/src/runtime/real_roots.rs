//! The real roots of a polynomial, or a refusal if rounding could change how many there are.
//!
//! With `x = t / (1 - t)`, the coefficients over their binomials are those in Bernstein's basis on `0 <= t <= 1`.
//! By Descartes' rule an interval has no root if these have one sign, and one root if the sign changes once.
//! Other intervals are halved (Lane and Riesenfeld, 1981).

use super::Roots;
use super::number::{greater, greatest};

/// The `x` at `t = 1/2`, where the first cut is made. It is a number that a root is unlikely to be.
const UNIT: f64 = 1.037;

/// A coefficient that should be zero is only rounding, so each counts as at least this fraction of the greatest.
const NOISE_FLOOR: f64 = 1e-2;

/// Roots that an interval this narrow does not separate are better left to another method.
const NARROWEST: f64 = 1e-6;

/// `D + 1` coefficients.
#[derive(Clone, Copy)]
pub struct Polynomial<T, const D: usize> {
    /// All but the last, constant term first.
    pub lower: [T; D],
    pub lead: T,
}

/// A coefficient, and a bound on its error.
type Inexact = [f64; 2];

impl<T: Copy, const D: usize> Polynomial<T, D> {
    #[inline]
    fn coefficient(&self, index: usize) -> T {
        if index < D { self.lower[index] } else { self.lead }
    }
}

impl<const D: usize> Polynomial<f64, D> {
    /// `None` if changing each coefficient by the fraction `margin` could make two roots appear or vanish.
    pub fn real_roots(&self, margin: f64) -> Option<Roots<f64, 1, D>> {
        let (floor, mut roots) = (NOISE_FLOOR * greater(greatest(&self.lower), self.lead.abs()), Roots::new());
        for unit in [UNIT, -UNIT] {
            let mut factor = 1.0;
            let mut bernstein = |i: usize| {
                let coefficient = self.coefficient(i);
                let scaled = [coefficient * factor, margin * (coefficient.abs() + floor) * factor.abs()];
                factor *= unit * ((i + 1) as f64 / (D - i).max(1) as f64);
                scaled
            };
            let mut upper = Polynomial { lower: core::array::from_fn(&mut bernstein), lead: bernstein(D) };
            let mut lower = upper.split();
            self.isolate(&mut lower, [0.0, 0.5], unit, &mut roots)?;
            self.isolate(&mut upper, [0.5, 1.0], unit, &mut roots)?;
        }
        Some(roots)
    }

    /// Adds the roots for `t` from `low` to `high`, where the polynomial has these coefficients in Bernstein's basis.
    fn isolate(
        &self,
        piece: &mut Polynomial<Inexact, D>,
        [low, high]: [f64; 2],
        unit: f64,
        roots: &mut Roots<f64, 1, D>,
    ) -> Option<()> {
        let is_clear = |[value, error]: Inexact| value.abs() > error;
        if !is_clear(piece.lower[0]) || !is_clear(piece.lead) || high - low < NARROWEST {
            return None;
        }
        let (mut changes, mut before_change, mut are_clear) = (0, 0, true);
        for i in 0..D {
            let is_change = (piece.lower[i][0] < 0.0) != (piece.coefficient(i + 1)[0] < 0.0);
            (changes, before_change) = (changes + usize::from(is_change), if is_change { i } else { before_change });
            are_clear &= is_clear(piece.lower[i]);
        }
        if changes > 1 || !are_clear {
            let middle = (low + high) / 2.0;
            self.isolate(&mut piece.split(), [low, middle], unit, roots)?;
            self.isolate(piece, [middle, high], unit, roots)?;
        } else if changes == 1 {
            // The root is near where the polygon of the coefficients crosses zero.
            let (before, after) = (piece.lower[before_change][0], piece.coefficient(before_change + 1)[0]);
            let guess = low + (high - low) * (before_change as f64 + before / (before - after)) / D as f64;
            roots.push([if high <= 0.5 {
                self.root_between([low, guess, high].map(|t| unit * t / (1.0 - t)), before < 0.0)
            } else {
                // A large root is a small one of the reversed polynomial, whose sign differs by that of `x^D`.
                let reversed = Self { lower: core::array::from_fn(|i| self.coefficient(D - i)), lead: self.lower[0] };
                let starts_negative = (before < 0.0) != (unit < 0.0 && D % 2 == 1);
                1.0 / reversed.root_between([low, guess, high].map(|t| (1.0 - t) / (unit * t)), starts_negative)
            }]);
        }
        Some(())
    }

    /// Halley's method from `x`, which bisection keeps between two points with values of opposite signs.
    #[inline]
    fn root_between(&self, [mut start, mut x, mut end]: [f64; 3], starts_negative: bool) -> f64 {
        const MOST_STEPS: usize = 64;
        // Each step triples the digits, so one that is this small has left no error.
        let tolerance = 1e-6 * (end - start).abs();
        for _ in 0..MOST_STEPS {
            let (mut value, mut slope, mut half_curvature) = (self.lead, 0.0, 0.0);
            for coefficient in self.lower.iter().rev() {
                (value, slope, half_curvature) =
                    (value * x + coefficient, slope * x + value, half_curvature * x + slope);
            }
            (start, end) = if (value < 0.0) == starts_negative { (x, end) } else { (start, x) };
            let step = value * slope / (slope * slope - value * half_curvature);
            let is_inside = (x - step - start) * (x - step - end) <= 0.0;
            x = if is_inside { x - step } else { (start + end) / 2.0 };
            if is_inside && step.abs() <= tolerance {
                break;
            }
        }
        x
    }
}

impl<const D: usize> Polynomial<Inexact, D> {
    /// De Casteljau's algorithm. It gives the lower half of the interval, and leaves the upper.
    #[inline]
    fn split(&mut self) -> Self {
        let mut lower = *self;
        for level in 0..D {
            lower.lower[level] = self.lower[0];
            for i in 0..D - level {
                let (a, b) = (self.lower[i], self.coefficient(i + 1));
                self.lower[i] = [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0];
            }
        }
        lower.lead = self.lower[0];
        lower
    }
}
