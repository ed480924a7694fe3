//! Real and complex floats under one trait, so that each algorithm is written once.

use core::ops::{Add, Mul, Sub};

/// The product of two numbers above this does not underflow.
pub const TINY: f64 = 1e-140;

/// A complex float.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Complex {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

pub trait Number: Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn real(x: f64) -> Self;
    fn scaled(self, factor: f64) -> Self;
    fn inverse(self) -> Self;
    /// The absolute value, within a factor of √2.
    fn size(self) -> f64;
}

impl Number for f64 {
    #[inline]
    fn real(x: f64) -> Self {
        x
    }

    #[inline]
    fn scaled(self, factor: f64) -> Self {
        self * factor
    }

    #[inline]
    fn inverse(self) -> Self {
        1.0 / self
    }

    #[inline]
    fn size(self) -> f64 {
        self.abs()
    }
}

impl Number for Complex {
    #[inline]
    fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    #[inline]
    fn scaled(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline]
    fn inverse(self) -> Self {
        self.conjugate().scaled(1.0 / self.norm())
    }

    #[inline]
    fn size(self) -> f64 {
        self.re.abs() + self.im.abs()
    }
}

impl Complex {
    #[inline]
    pub(super) fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    /// The square of the absolute value.
    #[inline]
    pub(super) fn norm(self) -> f64 {
        self.re * self.re + self.im * self.im
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

/// The greater of two numbers. Unlike `f64::max` it is one instruction, and a NaN in `b` is kept.
#[inline]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The greatest size in a list.
#[inline]
pub fn greatest<T: Number>(list: &[T]) -> f64 {
    let mut most = 0.0;
    for x in list {
        most = greater(most, x.size());
    }
    most
}

/// The base-2 logarithm of the absolute value, rounded down.
#[inline]
pub fn exponent(x: f64) -> i32 {
    (x.to_bits() >> 52 & 0x7ff) as i32 - 1023
}

/// `2^exponent`, or the nearest power of two that is a normal float. A product with it is exact.
#[inline]
pub fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52)
}

/// The square root, to the last bit or so. `core` has none.
#[inline]
pub fn square_root(x: f64) -> f64 {
    if !(f64::MIN_POSITIVE..f64::INFINITY).contains(&x) {
        return if x < f64::MIN_POSITIVE { 0.0 } else { x };
    }
    // Halving the exponent is right within 6%, and each of Newton's steps doubles the digits.
    let guess = f64::from_bits((x.to_bits() + 1.0_f64.to_bits()) / 2);
    (0..4).fold(guess, |root, _| (root + x / root) / 2.0)
}
