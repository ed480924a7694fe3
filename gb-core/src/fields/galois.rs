//! Finite fields of prime-power size.

use std::str::FromStr;

use gb_base::error::{Error, ErrorKind, Result};
use gb_factor::General;
use gb_fields::{Algebraic, LargePrime, Tower};
use gb_text::names::{Order, Variable};
use num_bigint::BigUint;

use crate::polynomial::Polynomial;

/// The field GF(p^k), chosen at run time. Its elements are polynomials in a named generator.
/// `field!(Mine = Gf<2^8>[a])` declares one as a type.
///
/// ```
/// use gb_core::{Field, GaloisField};
///
/// let aes = GaloisField::new(2u8, 8, "a")?;
/// assert_eq!(aes.to_string(), "GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)");
/// assert_eq!(aes.inverse(&aes.element(0x53u8)), Some(aes.element(0xcau8)));
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct GaloisField(Tower);

impl GaloisField {
    /// The field of `prime^degree` elements. Its modulus is the first irreducible one, counting through those with
    /// coefficients below 2 as binary numbers, then those with coefficients below 3, and so on.
    ///
    /// # Errors
    /// If `prime` is not one, the name is invalid, or the degree is 0 or past
    /// [`MAX_EXTENSION_DEGREE`](crate::limits::MAX_EXTENSION_DEGREE).
    pub fn new(prime: impl Into<BigUint>, degree: usize, generator: impl AsRef<str>) -> Result<Self> {
        Tower::by_degree(LargePrime::new(prime.into())?, degree, Variable::new(generator.as_ref())?).map(Self)
    }

    /// The field with a root of `modulus`, whose one variable names the generator.
    ///
    /// # Errors
    /// [`Reducible`](ErrorKind::Reducible) if it factors modulo the prime, and those of [`new`](Self::new).
    pub fn with_modulus<O: Order>(prime: impl Into<BigUint>, modulus: &Polynomial<O>) -> Result<Self> {
        Tower::by_modulus(Some(LargePrime::new(prime.into())?), modulus.variables(), modulus.raw()).map(Self)
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Algebraic {
        self.0.generator(0)
    }

    /// The element whose coordinates are the digits of `index` in base `p`, as a byte is an element of GF(2^8).
    /// Digits past the degree are dropped.
    pub fn element(&self, index: impl Into<BigUint>) -> Algebraic {
        self.0.element(&(index.into() % self.0.size().expect("it is finite")))
    }
}

super::engine::field_over_tower!(GaloisField);

/// Reads the field as it prints, or as `GF(2^8)[a]`.
impl FromStr for GaloisField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let tower = Some(Tower::parse(text)?).filter(|tower| tower.prime().is_some());
        tower.map(Self).ok_or_else(|| Error::new(ErrorKind::Mismatch, format!("{text} is not a finite field")))
    }
}
