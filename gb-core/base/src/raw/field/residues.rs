use num_bigint::{BigInt, BigUint};

use super::RawField;
use crate::coefficient::Modulus;
use crate::error::Result;
use crate::raw::{Printer, Product, Terms};

impl RawField for Modulus {
    type Element = u64;

    fn name(&self) -> String {
        format!("GF({})", self.prime())
    }

    fn characteristic(&self) -> BigUint {
        self.prime().into()
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn integer(&self, n: &BigInt) -> u64 {
        self.big_int(n)
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        Modulus::add(*self, *a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        Modulus::neg(*self, *a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Modulus::mul(*self, *a, *b)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        (*a != 0).then(|| Modulus::inverse(*self, *a))
    }

    #[inline]
    fn write(&self, a: &u64, printer: &mut Printer, out: &mut String) {
        printer.residue(out, *a);
    }

    fn word_prime(&self) -> Option<u64> {
        Some(self.prime())
    }

    fn convolve(&self, product: &Product, a: &Terms<u64>, b: &Terms<u64>) -> Result<Terms<u64>> {
        product.modular(*self, a, b)
    }
}
