//! Prime fields, with the prime in the type or in the value.

use std::fmt;

use num_bigint::{BigInt, BigUint};

use super::{Builtin, Field, Modulus, StaticField, is_prime};
use crate::error::{Error, ErrorKind, Result};

/// The field of integers modulo the prime `P`, below 2^63. Elements are `u64`s in `0..P`.
///
/// ```
/// use gb_core::{Gf, Lex, Polynomial};
///
/// let f: Polynomial<Lex, Gf<7>> = "8*x + 1/2".parse()?;
/// assert_eq!(f.to_string(), "x + 4");
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// A composite `P` does not compile:
///
/// ```compile_fail,E0080
/// let f = "x".parse::<gb_core::Polynomial<gb_core::Lex, gb_core::Gf<6>>>();
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Gf<const P: u64>;

impl<const P: u64> Gf<P> {
    pub(crate) const MODULUS: Modulus = {
        assert!(P < 1 << 63 && is_prime(P), "`Gf<P>` needs a prime `P` below 2^63");
        Modulus::new(P)
    };

    fn modulus(self) -> Modulus {
        Self::MODULUS
    }
}

impl<const P: u64> StaticField for Gf<P> {
    const CHARACTERISTIC: u64 = P;
}

/// The field of integers modulo a prime chosen at run time. Elements are `u64`s below it.
///
/// ```
/// use gb_core::{ErrorKind, Lex, Polynomial, PrimeField};
///
/// let f = Polynomial::parse_in("x - 1", &Lex, &PrimeField::new(101)?)?;
/// assert_eq!(f.to_string(), "x + 100");
/// assert_eq!(PrimeField::new(91).unwrap_err().kind(), ErrorKind::InvalidCharacteristic);
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField(pub(crate) Modulus);

impl PrimeField {
    /// The field with `prime` elements.
    ///
    /// # Errors
    /// [`InvalidCharacteristic`](ErrorKind::InvalidCharacteristic) unless it is a prime below 2^63.
    pub fn new(prime: u64) -> Result<Self> {
        let fault = if prime >= 1 << 63 {
            "is too large: it must be a prime below 2^63"
        } else if is_prime(prime) {
            return Ok(Self(Modulus::new(prime)));
        } else {
            "is not a prime, so the integers modulo it are not a finite field"
        };
        Err(Error::new(ErrorKind::InvalidCharacteristic, format!("the characteristic {prime} {fault}")))
    }

    /// The number of elements.
    pub fn prime(self) -> u64 {
        self.0.prime()
    }

    fn modulus(self) -> Modulus {
        self.0
    }
}

macro_rules! residue_field {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> fmt::Debug for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "GF({})", self.modulus().prime())
            }
        }

        impl<$($generics)*> Field for $field {
            type Element = u64;

            fn characteristic(&self) -> BigUint {
                self.modulus().prime().into()
            }
            fn zero(&self) -> u64 {
                0
            }
            fn one(&self) -> u64 {
                1
            }
            fn integer(&self, n: &BigInt) -> u64 {
                self.modulus().big_int(n)
            }
            #[inline]
            fn add(&self, a: &u64, b: &u64) -> u64 {
                let modulus = self.modulus();
                match a.checked_add(*b) {
                    Some(sum) => modulus.reduce(sum),
                    None => modulus.add(modulus.reduce(*a), modulus.reduce(*b)),
                }
            }
            #[inline]
            fn neg(&self, a: &u64) -> u64 {
                self.modulus().neg(self.modulus().reduce(*a))
            }
            #[inline]
            fn mul(&self, a: &u64, b: &u64) -> u64 {
                self.modulus().mul(*a, *b)
            }
            fn inverse(&self, a: &u64) -> Option<u64> {
                Some(self.modulus().inverse(self.modulus().reduce(*a))).filter(|&b| b != 0)
            }
            #[inline]
            fn is_zero(&self, a: &u64) -> bool {
                *a == 0 || (*a >= self.modulus().prime() && self.modulus().reduce(*a) == 0)
            }
            fn canonical(&self, a: u64) -> Result<u64> {
                Ok(self.modulus().reduce(a))
            }
            fn builtin(&self) -> Builtin {
                Builtin::Prime(self.modulus())
            }
        }
    };
}

residue_field!([const P: u64] Gf<P>);
residue_field!([] PrimeField);
