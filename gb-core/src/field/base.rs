//! The fields that others are built on.

use dashu_int::IBig;
use gb_base::coefficient::integer::clear_denominators;
use gb_factor::Whole;

use super::{Field, Gf, PrimeField, Q};

/// [`Q`], [`Gf`] or [`PrimeField`]: a field over which there can be parameters.
pub trait BaseField: Field + Sealed {}

impl<F: Field + Sealed> BaseField for F {}

pub trait Sealed: Field {
    /// The ring of which this is the field of fractions.
    fn whole(&self) -> Whole;

    /// The elements as whole numbers over one denominator.
    fn cleared(elements: &[Self::Element]) -> (Vec<IBig>, IBig);
}

impl Sealed for Q {
    fn whole(&self) -> Whole {
        Whole(None)
    }

    fn cleared(elements: &[Self::Element]) -> (Vec<IBig>, IBig) {
        clear_denominators(elements)
    }
}

impl<const P: u64> Sealed for Gf<P> {
    fn whole(&self) -> Whole {
        Whole(Some(Self::MODULUS))
    }

    fn cleared(elements: &[u64]) -> (Vec<IBig>, IBig) {
        PrimeField::cleared(elements)
    }
}

impl Sealed for PrimeField {
    fn whole(&self) -> Whole {
        Whole(Some(self.0))
    }

    fn cleared(elements: &[u64]) -> (Vec<IBig>, IBig) {
        (elements.iter().map(|&c| c.into()).collect(), IBig::ONE)
    }
}
