//! Complex floats that do not overflow. Each operation errs by a few units in the 53rd bit. They
//! steer searches, and also give the sizes in proved bounds, which are widened by more than that.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

/// Exponents move in steps of this, so most sums are of equal ones and need no shifting.
const STEP: i64 = 256;
const LARGE: f64 = f64::from_bits((1023 + STEP as u64) << 52);

/// `mantissa * 2^exponent`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Float {
    pub mantissa: Complex64,
    pub exponent: i64,
}

impl Float {
    pub const ONE: Self = Self { mantissa: Complex64::new(1.0, 0.0), exponent: 0 };

    pub fn new(mantissa: Complex64, exponent: i64) -> Self {
        let rest = (exponent + STEP / 2).rem_euclid(STEP) - STEP / 2;
        Self::normalized(mantissa * 2f64.powi(rest as i32), exponent - rest)
    }

    #[inline]
    fn normalized(mantissa: Complex64, exponent: i64) -> Self {
        let size = mantissa.l1_norm();
        if size > LARGE {
            Self { mantissa: mantissa / LARGE, exponent: exponent + STEP }
        } else if size < 1.0 / LARGE {
            Self { mantissa: mantissa * LARGE, exponent: exponent - STEP }
        } else {
            Self { mantissa, exponent }
        }
    }

    #[inline]
    pub fn recip(self) -> Self {
        Self { mantissa: self.mantissa.conj() * self.mantissa.norm_sqr().recip(), exponent: -self.exponent }
    }

    /// The absolute value, within a factor of √2.
    #[inline]
    pub fn size(self) -> Self {
        Self { mantissa: self.mantissa.l1_norm().into(), ..self }
    }

    pub fn log2(self) -> f64 {
        self.mantissa.norm().log2() + self.exponent as f64
    }

    pub fn is_zero(self) -> bool {
        self.mantissa.l1_norm() == 0.0
    }

    #[cold]
    fn add_unequal(self, other: Self) -> Self {
        let (high, low) = if self.exponent > other.exponent { (self, other) } else { (other, self) };
        if high.is_zero() {
            return low;
        }
        Self::normalized(
            high.mantissa + low.mantissa * 2f64.powi((low.exponent - high.exponent).max(-4 * STEP) as i32),
            high.exponent,
        )
    }
}

impl Add for Float {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.exponent == other.exponent {
            Self::normalized(self.mantissa + other.mantissa, self.exponent)
        } else {
            self.add_unequal(other)
        }
    }
}

impl Sub for Float {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { mantissa: -other.mantissa, ..other })
    }
}

impl Mul for Float {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::normalized(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
