//! The prime fields of `ark-ff` and `ff`, on this crate's engine.

use std::any::TypeId;
use std::marker::PhantomData;
use std::sync::{Mutex, PoisonError};

use gb_base::error::or_panic;
use num_bigint::BigUint;

use super::WidePrimeField;
use crate::field::Declared;

/// A static cannot be generic, so each type's field is kept in one list.
fn field_of(key: TypeId, prime: fn() -> BigUint) -> &'static WidePrimeField {
    static FIELDS: Mutex<Vec<(TypeId, &WidePrimeField)>> = Mutex::new(Vec::new());
    let mut fields = FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, field)) = fields.iter().find(|(known, _)| *known == key) {
        return field;
    }
    let field = Box::leak(Box::new(or_panic(WidePrimeField::new(prime()))));
    fields.push((key, field));
    field
}

macro_rules! foreign_field {
    ($(#[$documentation:meta])* $name:ident, $bound:path, $bits:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name<F>(PhantomData<F>);

        impl<F> std::hash::Hash for $name<F> {
            fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
        }

        impl<F: $bound> Declared for $name<F> {
            type Runtime = WidePrimeField;
            const PRIME: u64 = 0;
            const GENERATORS: &'static [&'static str] = &[];
            const SPELLING: &'static str = stringify!($name);

            fn runtime() -> &'static WidePrimeField {
                const { assert!(F::$bits as u64 <= crate::limits::MAX_PRIME_BITS, "this prime is past `MAX_PRIME_BITS`") };
                field_of(TypeId::of::<Self>(), || Self::residue(-F::ONE) + 1u8)
            }
        }
    };
}

#[cfg(feature = "ark-ff")]
foreign_field! {
    /// The field of an `ark_ff::PrimeField`, as in `poly!(Lex, Ark<Fr>; …)`. Its elements are residues, as over a
    /// [`WidePrimeField`]. It needs the feature `ark-ff`.
    Ark, ark_ff::PrimeField, MODULUS_BIT_SIZE
}

#[cfg(feature = "ark-ff")]
impl<F: ark_ff::PrimeField> Ark<F> {
    /// The element as a coefficient.
    pub fn residue(a: F) -> BigUint {
        a.into()
    }

    /// A coefficient or a coordinate as an element.
    pub fn element(residue: &BigUint) -> F {
        residue.clone().into()
    }
}

#[cfg(feature = "ff")]
foreign_field! {
    /// The field of an `ff::PrimeField`, as in `poly!(Lex, Ff<Scalar>; …)`. Its elements are residues, as over a
    /// [`WidePrimeField`]. It needs the feature `ff`.
    Ff, ff::PrimeField, NUM_BITS
}

#[cfg(feature = "ff")]
impl<F: ff::PrimeField> Ff<F> {
    /// The element as a coefficient. This does not take constant time.
    pub fn residue(mut a: F) -> BigUint {
        // `ff` leaves the order of an element's bytes open, so the bits are taken off one by one.
        let mut residue = BigUint::ZERO;
        for bit in 0..F::NUM_BITS {
            let is_odd = bool::from(a.is_odd());
            residue.set_bit(bit.into(), is_odd);
            a = (a - F::from(is_odd.into())) * F::TWO_INV;
        }
        residue
    }

    /// A coefficient or a coordinate as an element.
    pub fn element(residue: &BigUint) -> F {
        residue.iter_u32_digits().rev().fold(F::ZERO, |high, digit| high * F::from(1 << 32) + F::from(digit.into()))
    }
}
