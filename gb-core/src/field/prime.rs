//! Prime fields, with the prime in the type or in the value.

use std::fmt;

use num_bigint::{BigInt, BigUint};

use gb_base::coefficient::{Modulus, is_prime};
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Terms};
use gb_engine::{Exact, InField};

use super::{Engine, Field, StaticField};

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
        let () = Self::IS_FIELD;
        Modulus::new(P)
    };

    fn modulus(self) -> Modulus {
        Self::MODULUS
    }
}

impl<const P: u64> StaticField for Gf<P> {
    const CHARACTERISTIC: u64 = P;
    const GREATEST_CHARACTERISTIC: u64 = (1 << 63) - 1;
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
    /// [`InvalidCharacteristic`](crate::ErrorKind::InvalidCharacteristic) unless it is a prime below 2^63.
    pub fn new(prime: u64) -> Result<Self> {
        Modulus::checked(prime).map(Self)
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
    ([$($generics:tt)*] $field:ty $(, $is_field:expr)?) => {
        impl<$($generics)*> fmt::Debug for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "GF({})", self.modulus().prime())
            }
        }

        impl<$($generics)*> Field for $field {
            type Element = u64;
            $(const IS_FIELD: () = assert!($is_field, "`Gf<P>` needs a prime `P` below 2^63");)?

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
            fn engine(&self) -> Box<dyn Engine<Element = u64>> {
                engine(self.modulus())
            }
        }
    };
}

residue_field!([const P: u64] Gf<P>, P < 1 << 63 && is_prime(P));
residue_field!([] PrimeField);

// Inlined, it would compile the engine again in the caller's crate.
#[inline(never)]
fn engine(modulus: Modulus) -> Box<dyn Engine<Element = u64>> {
    Box::new(modulus)
}

impl Engine for Modulus {
    fn finite(&self) -> Option<&dyn super::Finite<u64>> {
        Some(self)
    }

    fn factoring(&self) -> Option<&dyn gb_factor::Factoring<u64>> {
        Some(self)
    }

    fn exact(&self, list: &mut dyn Iterator<Item = Terms<u64>>) -> Box<dyn Exact<u64>> {
        Box::new(InField(*self, list.collect()))
    }

    fn cofactors(
        &self,
        generators: &Family<u64>,
        members: &[Terms<u64>],
        monitor: &Monitor,
    ) -> Result<Option<Vec<Terms<u64>>>> {
        gb_engine::prime_cofactors(*self, generators, members, monitor)
    }

    fn general_basis(
        &self,
        _: usize,
        ranking: &Ranking,
        generators: &Family<u64>,
        monitor: &Monitor,
    ) -> Result<(Family<u64>, Certainty)> {
        gb_engine::prime_basis(*self, ranking, generators, monitor)
    }

    fn minimal_polynomial(
        &self,
        _: &Ranking,
        basis: &Family<u64>,
        f: &Terms<u64>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<u64>>> {
        gb_engine::Ground::from(*self).minimal_polynomial(basis, f, monitor).map(Some)
    }
}
