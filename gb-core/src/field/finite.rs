//! What solving needs of a finite field.

use gb_base::coefficient::{Modulus, Random};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Family;
use gb_engine::Ground;
use gb_engine::finite::Parametrization;
use gb_factor::{General, Line};
use gb_fields::{Algebraic, LargePrime, Spelled, Tower};
use num_bigint::BigUint;

pub trait Finite<E> {
    fn size(&self) -> BigUint;
    /// The elements increase with the index, which is below the size.
    fn element(&self, index: u64) -> E;
    fn random(&self, random: &mut Random) -> E;
    /// The roots, with multiplicities, of a polynomial that is not constant. The constant term comes first.
    fn roots(&self, f: &[E], monitor: &Monitor) -> Result<Vec<(E, u32)>>;
    /// As [`Ground::parametrize`].
    fn parametrize(&self, basis: &Family<E>, monitor: &Monitor) -> Result<Option<Parametrization<E>>>;
}

impl Finite<u64> for Modulus {
    fn size(&self) -> BigUint {
        self.prime().into()
    }

    fn element(&self, index: u64) -> u64 {
        index
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.prime())
    }

    fn roots(&self, f: &[u64], monitor: &Monitor) -> Result<Vec<(u64, u32)>> {
        gb_factor::univariate::roots(f, *self, monitor)
    }

    fn parametrize(&self, basis: &Family<u64>, monitor: &Monitor) -> Result<Option<Parametrization<u64>>> {
        Ground::from(*self).parametrize(basis, monitor)
    }
}

macro_rules! general {
    ($($field:ty => $element:ty),*) => {$(
        impl Finite<$element> for $field {
            fn size(&self) -> BigUint {
                General::size(self).expect("only a finite field hands this out")
            }

            fn element(&self, index: u64) -> $element {
                General::element(self, &index.into())
            }

            #[inline]
            fn random(&self, random: &mut Random) -> $element {
                General::random(self, 0, random)
            }

            #[inline]
            fn roots(&self, f: &[$element], monitor: &Monitor) -> Result<Vec<($element, u32)>> {
                Line { field: self, monitor }.roots(f)
            }

            #[inline]
            fn parametrize(&self, basis: &Family<$element>, monitor: &Monitor) -> Result<Option<Parametrization<$element>>> {
                self.quick_parametrization(basis, monitor)
            }
        }
    )*};
}

general!(LargePrime => BigUint, Tower => Algebraic);
