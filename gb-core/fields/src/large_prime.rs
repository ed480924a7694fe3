//! The integers modulo a prime of any width.

use std::sync::Arc;

use dashu_int::IBig;
use gb_base::coefficient::integer::{to_big_int, to_ibig};
use gb_base::coefficient::{Modulus, Random, is_prime};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_PRIME_BITS;
use gb_base::raw::{Printer, Product, RawField, Terms};
use gb_factor::General;
use num_bigint::{BigInt, BigUint, Sign};

/// Residues lie in `0..prime`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LargePrime(Arc<BigUint>);

impl LargePrime {
    pub fn new(prime: BigUint) -> Result<Self> {
        let message = match u64::try_from(&prime) {
            _ if prime.bits() > MAX_PRIME_BITS => {
                format!("the characteristic has more than the limit of {MAX_PRIME_BITS} bits")
            }
            word if word.map_or_else(|_| is_probable_prime(&prime), is_prime) => return Ok(Self(Arc::new(prime))),
            _ => format!("the characteristic {prime} is not a prime, so the integers modulo it are not a finite field"),
        };
        Err(Error::new(ErrorKind::InvalidCharacteristic, message))
    }

    pub fn prime(&self) -> &BigUint {
        &self.0
    }

    /// The prime, if it is below 2^63.
    pub fn modulus(&self) -> Option<Modulus> {
        i64::try_from(&*self.0).ok().map(|prime| Modulus::new(prime as u64))
    }
}

/// Miller and Rabin's test, for a number past 64 bits. A composite passes with a chance below 2^-64.
fn is_probable_prime(n: &BigUint) -> bool {
    const WITNESSES: usize = 32;
    let (last, mut random) = (n - 1u8, Random::seeded_by(&n.to_u64_digits()));
    let twos = last.trailing_zeros().unwrap_or(0);
    let mut passes = || {
        let witness =
            (0..n.bits() / 64 + 2).fold(BigUint::ZERO, |high, _| (high << 64u8) + random.word()) % &last + 1u8;
        let first = witness.modpow(&(&last >> twos), n);
        first == 1u8.into()
            || std::iter::successors(Some(first), |a| Some(a * a % n)).take(twos as usize).any(|a| a == last)
    };
    twos > 0 && (0..WITNESSES).all(|_| passes())
}

impl RawField for LargePrime {
    type Element = BigUint;

    fn name(&self) -> String {
        format!("GF({})", self.0)
    }
    fn characteristic(&self) -> BigUint {
        self.prime().clone()
    }
    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }
    fn one(&self) -> BigUint {
        1u8.into()
    }
    fn is_zero(&self, a: &BigUint) -> bool {
        a.bits() == 0
    }
    fn integer(&self, n: &BigInt) -> BigUint {
        let size = n.magnitude() % self.prime();
        if n.sign() == Sign::Minus { self.neg(&size) } else { size }
    }
    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum >= *self.0 { sum - self.prime() } else { sum }
    }
    fn neg(&self, a: &BigUint) -> BigUint {
        if self.is_zero(a) { BigUint::ZERO } else { self.prime() - a }
    }
    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % self.prime()
    }
    fn inverse(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(self.prime())
    }
    fn write(&self, a: &BigUint, printer: &mut Printer, out: &mut String) {
        printer.signed(out, false, &to_ibig(&a.clone().into()));
    }
    fn word_prime(&self) -> Option<u64> {
        self.modulus().map(Modulus::prime)
    }
    fn words(&self, _: &BigUint) -> usize {
        self.0.bits().div_ceil(64) as usize
    }
    #[inline]
    fn convolve(&self, product: &Product, a: &Terms<BigUint>, b: &Terms<BigUint>) -> Result<Terms<BigUint>> {
        let [a, b] = [a, b].map(|f| f.map(|c| to_ibig(&c.clone().into())));
        product.integral(&a, &b, &|sum| Some(self.integer(&to_big_int(&sum))).filter(|c| !self.is_zero(c)))
    }
}

impl General for LargePrime {
    fn size(&self) -> Option<BigUint> {
        Some(self.characteristic())
    }
    fn element(&self, index: &BigUint) -> BigUint {
        index.clone()
    }
    fn order(&self, a: &BigUint, b: &BigUint) -> std::cmp::Ordering {
        a.cmp(b)
    }
    fn as_integer(&self, a: &BigUint) -> Option<IBig> {
        Some(to_ibig(&a.clone().into()))
    }
}
