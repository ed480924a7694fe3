//! The rational numbers.

use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Rationals, RawField, Terms};
use gb_engine::finite::RationalQuotient;
use gb_engine::{Exact, Primitive};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{Engine, Field, StaticField};

/// The field of rational numbers. Elements are [`BigRational`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Q;

impl StaticField for Q {
    const CHARACTERISTIC: u64 = 0;
}

impl Field for Q {
    type Element = BigRational;

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }
    fn zero(&self) -> BigRational {
        Rationals.zero()
    }
    fn one(&self) -> BigRational {
        Rationals.one()
    }
    fn integer(&self, n: &BigInt) -> BigRational {
        Rationals.integer(n)
    }
    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        Rationals.add(a, b)
    }
    fn neg(&self, a: &BigRational) -> BigRational {
        Rationals.neg(a)
    }
    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        Rationals.mul(a, b)
    }
    fn inverse(&self, a: &BigRational) -> Option<BigRational> {
        Rationals.inverse(a)
    }
    fn is_zero(&self, a: &BigRational) -> bool {
        Rationals.is_zero(a)
    }
    fn rational(&self, q: &BigRational) -> Result<BigRational> {
        Rationals.rational(q)
    }
    fn canonical(&self, a: BigRational) -> Result<BigRational> {
        if a.is_integer() { Ok(a) } else { Rationals.rational(&a) }
    }

    // Inlined, it would compile the engine again in the caller's crate.
    #[inline(never)]
    fn engine(&self) -> Box<dyn Engine<Element = BigRational>> {
        Box::new(Rationals)
    }
}

impl Engine for Rationals {
    fn factoring(&self) -> Option<&dyn gb_factor::Factoring<BigRational>> {
        Some(self)
    }

    fn exact(&self, list: &mut dyn Iterator<Item = Terms<BigRational>>) -> Box<dyn Exact<BigRational>> {
        Box::new(Primitive::new(list))
    }

    fn cofactors(
        &self,
        generators: &Family<BigRational>,
        members: &[Terms<BigRational>],
        monitor: &Monitor,
    ) -> Result<Option<Vec<Terms<BigRational>>>> {
        gb_engine::rational_cofactors(generators, members, monitor)
    }

    fn general_basis(
        &self,
        dropped: usize,
        ranking: &Ranking,
        generators: &Family<BigRational>,
        monitor: &Monitor,
    ) -> Result<(Family<BigRational>, Certainty)> {
        gb_engine::rational_basis_without(dropped, ranking, generators, monitor)
    }

    fn minimal_polynomial(
        &self,
        ranking: &Ranking,
        basis: &Family<BigRational>,
        f: &Terms<BigRational>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<BigRational>>> {
        RationalQuotient::new(basis, monitor)?.minimal_polynomial(f, ranking, monitor.certified(), monitor).map(Some)
    }

    fn is_multi_modular(&self) -> bool {
        true
    }
}
