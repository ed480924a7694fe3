use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::integer::{fraction, to_ibig};
use super::{Builtin, Field, StaticField};
use crate::error::{Error, ErrorKind, Result};

/// The field of rational numbers. Elements are [`BigRational`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Q;

impl StaticField for Q {
    const CHARACTERISTIC: u64 = 0;
}

// `BigRational`'s own operators run a slow gcd even on integers, so these go round them.
impl Field for Q {
    type Element = BigRational;

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    fn zero(&self) -> BigRational {
        BigRational::zero()
    }

    fn one(&self) -> BigRational {
        BigRational::one()
    }

    fn integer(&self, n: &BigInt) -> BigRational {
        BigRational::from_integer(n.clone())
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            BigRational::from_integer(a.numer() + b.numer())
        } else if let (Some((p, q)), Some((r, s))) = (small(a), small(b)) {
            small_fraction(p * s + r * q, q * s)
        } else {
            let (q, s) = (to_ibig(a.denom()), to_ibig(b.denom()));
            if q == s {
                return fraction(&to_ibig(&(a.numer() + b.numer())), &q);
            }
            fraction(&(to_ibig(a.numer()) * &s + to_ibig(b.numer()) * &q), &(q * s))
        }
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if let (Some((p, q)), Some((r, s))) = (small(a), small(b)) {
            return small_fraction(p * r, q * s);
        }
        let numerator = to_ibig(a.numer()) * to_ibig(b.numer());
        fraction(&numerator, &(to_ibig(a.denom()) * to_ibig(b.denom())))
    }

    fn inverse(&self, a: &BigRational) -> Option<BigRational> {
        (!a.is_zero()).then(|| a.recip())
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn rational(&self, q: &BigRational) -> Result<BigRational> {
        self.canonical(q.clone())
    }

    fn canonical(&self, a: BigRational) -> Result<BigRational> {
        if a.denom().is_one() {
            Ok(a)
        } else if a.denom().is_zero() {
            Err(Error::new(ErrorKind::DivisionByZero, "division by zero: a denominator is 0"))
        } else {
            Ok(fraction(&to_ibig(a.numer()), &to_ibig(a.denom())))
        }
    }

    fn builtin(&self) -> Builtin {
        Builtin::Rationals
    }

    fn words(&self, a: &BigRational) -> usize {
        (a.numer().bits() + a.denom().bits()) as usize / 64 + 1
    }

    fn height(&self, a: &BigRational) -> f64 {
        let log2 = |n: &BigInt| n.to_i64().map_or(n.bits() as f64, |small| (small as f64).abs().max(1.0).log2());
        log2(a.numer()) + log2(a.denom())
    }
}

fn small(a: &BigRational) -> Option<(i128, i128)> {
    Some((a.numer().to_i64()?.into(), a.denom().to_i64()?.into()))
}

fn small_fraction(numerator: i128, denominator: i128) -> BigRational {
    if denominator == 1 {
        return BigRational::from_integer(numerator.into());
    }
    let common = numerator.unsigned_abs().gcd(denominator.unsigned_abs().max(1)) as i128;
    BigRational::new_raw((numerator / common).into(), (denominator / common).into())
}
