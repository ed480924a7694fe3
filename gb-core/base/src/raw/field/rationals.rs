use dashu_int::IBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::RawField;
use crate::coefficient::integer::{abs, bits, clear_denominators, fraction, to_ibig};
use crate::error::{Error, ErrorKind, Result};
use crate::raw::{Printer, Product, Terms};

#[derive(Clone, Copy, Debug)]
pub struct Rationals;

// `BigRational`'s own operators run a slow gcd even on integers, so these go round them.
impl RawField for Rationals {
    type Element = BigRational;

    fn name(&self) -> String {
        "Q".to_owned()
    }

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
        if q.denom().is_one() {
            Ok(q.clone())
        } else if q.denom().is_zero() {
            Err(Error::new(ErrorKind::DivisionByZero, "division by zero: a denominator is 0"))
        } else {
            Ok(fraction(&to_ibig(q.numer()), &to_ibig(q.denom())))
        }
    }

    fn write(&self, a: &BigRational, printer: &mut Printer, out: &mut String) {
        printer.rational(out, a);
    }

    fn words(&self, a: &BigRational) -> usize {
        (a.numer().bits() + a.denom().bits()) as usize / 64 + 1
    }

    fn height(&self, coefficients: &[BigRational]) -> f64 {
        let (numerators, denominator) = clear_denominators(coefficients);
        let norm: IBig = numerators.iter().map(abs).sum();
        let log2 = |n: &IBig| u64::try_from(n).map_or(bits(n) as f64, |small| (small.max(1) as f64).log2());
        log2(&norm) + log2(&denominator)
    }

    fn convolve(
        &self,
        product: &Product,
        a: &Terms<BigRational>,
        b: &Terms<BigRational>,
    ) -> Result<Terms<BigRational>> {
        product.rational(a, b)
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
