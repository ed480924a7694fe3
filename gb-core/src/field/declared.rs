//! The types that `field!` declares. Each stands for one field that could have been made at run time.

use std::fmt::Debug;
use std::hash::Hash;

use gb_base::error::Result;
use gb_text::names::Variable;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{Engine, Field, StaticField};

/// What the macro implements.
pub trait Declared: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {
    /// The type of the field that does the work.
    type Runtime: Field;
    /// As in [`StaticField`].
    const PRIME: u64;
    /// The names of its parameters or generators.
    const GENERATORS: &'static [&'static str];
    /// The declaration.
    const SPELLING: &'static str;

    /// That field.
    fn runtime() -> &'static Self::Runtime;
}

#[diagnostic::do_not_recommend]
impl<D: Declared> StaticField for D {
    const CHARACTERISTIC: u64 = D::PRIME;
    const NAMES: &'static [&'static str] = D::GENERATORS;
    const DECLARATION: &'static str = D::SPELLING;
}

/// Methods that hand their arguments to those of the same name on another value.
macro_rules! delegate {
    (|$this:pat_param| $target:expr; $($method:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $method(&self, $($argument: $type),*) -> $result {
            let $this = self;
            $target.$method($($argument),*)
        }
    )*};
}

pub(crate) use delegate;

#[diagnostic::do_not_recommend]
impl<D: Declared> Field for D {
    type Element = <D::Runtime as Field>::Element;

    delegate! { |_| D::runtime();
        characteristic() -> BigUint;
        zero() -> Self::Element;
        one() -> Self::Element;
        integer(n: &BigInt) -> Self::Element;
        add(a: &Self::Element, b: &Self::Element) -> Self::Element;
        neg(a: &Self::Element) -> Self::Element;
        mul(a: &Self::Element, b: &Self::Element) -> Self::Element;
        inverse(a: &Self::Element) -> Option<Self::Element>;
        is_zero(a: &Self::Element) -> bool;
        rational(q: &BigRational) -> Result<Self::Element>;
        canonical(a: Self::Element) -> Result<Self::Element>;
        write_element(a: &Self::Element) -> String;
        read_element(word: &str) -> Option<Self::Element>;
        name() -> String;
        reserved_names() -> &[Variable];
        engine() -> Box<dyn Engine<Element = Self::Element>>;
    }
}
