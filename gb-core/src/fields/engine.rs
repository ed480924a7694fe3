//! The algorithms over wide primes and extensions. All is `#[inline]`, so that only programs that use them compile them.

use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::Family;
use gb_engine::{Exact, InField};
use gb_factor::{Factoring, General};
use gb_fields::{LargePrime, Spelled, Tower};

use crate::field::{Basis, Engine, Finite, Raw};

macro_rules! common_methods {
    () => {
        #[inline]
        fn exact(&self, list: &mut dyn Iterator<Item = Raw<Self>>) -> Box<dyn Exact<Self::Element>> {
            Box::new(InField(self.clone(), list.collect()))
        }

        #[inline]
        fn general_basis(
            &self,
            _: usize,
            ranking: &Ranking,
            generators: &Family<Self::Element>,
            monitor: &Monitor,
        ) -> Result<Basis<Self>> {
            Self::basis(self, ranking, generators, monitor)
        }

        #[inline]
        fn minimal_polynomial(
            &self,
            _: &Ranking,
            basis: &Family<Self::Element>,
            f: &Raw<Self>,
            monitor: &Monitor,
        ) -> Result<Option<Vec<Self::Element>>> {
            self.quick_minimal_polynomial(basis, f, monitor)
        }

        #[inline]
        fn factoring(&self) -> Option<&dyn Factoring<Self::Element>> {
            Some(self)
        }

        #[inline]
        fn finite(&self) -> Option<&dyn Finite<Self::Element>> {
            General::size(self).map(|_| self as _)
        }
    };
}

impl Engine for LargePrime {
    common_methods!();
}

impl Engine for Tower {
    common_methods!();

    fn is_multi_modular(&self) -> bool {
        self.prime().is_none()
    }

    fn tower(&self) -> Option<&Tower> {
        Some(self)
    }
}

/// Implements `Field`, `Debug` and `Display` for a struct round one of these, with further methods of `Field`.
macro_rules! field_over_engine {
    ($field:ty, $element:ty, $($methods:tt)*) => {
        const _: () = {
            use gb_base::raw::RawField;
            use num_bigint::{BigInt, BigUint};

            impl crate::field::Field for $field {
                type Element = $element;

                crate::field::delegate! { |this| this.0;
                    characteristic() -> BigUint;
                    zero() -> $element;
                    one() -> $element;
                    integer(n: &BigInt) -> $element;
                    add(a: &$element, b: &$element) -> $element;
                    neg(a: &$element) -> $element;
                    mul(a: &$element, b: &$element) -> $element;
                    inverse(a: &$element) -> Option<$element>;
                    is_zero(a: &$element) -> bool;
                    name() -> String;
                }

                fn read_element(&self, word: &str) -> Option<$element> {
                    self.0.read(&word)
                }

                #[inline]
                fn engine(&self) -> Box<dyn crate::field::Engine<Element = $element>> {
                    Box::new(self.0.clone())
                }

                $($methods)*
            }

            impl std::fmt::Debug for $field {
                fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    f.write_str(&self.0.name())
                }
            }

            impl std::fmt::Display for $field {
                fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    f.write_str(&self.0.name())
                }
            }
        };
    };
}

/// The same for an extension.
macro_rules! field_over_tower {
    ($field:ty) => {
        super::engine::field_over_engine! { $field, gb_fields::Algebraic,
            fn canonical(&self, a: Self::Element) -> crate::Result<Self::Element> {
                self.0.admit(a)
            }

            fn reserved_names(&self) -> &[crate::Variable] {
                self.0.reserved()
            }
        }
    };
}

pub(super) use {field_over_engine, field_over_tower};
