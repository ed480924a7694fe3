//! Operators on rational functions, by value and by reference.

use std::borrow::Borrow;
use std::ops::{Add, Div, Mul, Neg, Sub};

use gb_base::error::or_panic;
use gb_base::raw::RawField;

use super::RationalFunction;
use crate::field::{BaseField, Field, Integer};

macro_rules! operator {
    ($trait:ident $method:ident, $checked:ident) => {
        operator!($trait $method, $checked, RationalFunction<F>);
        operator!($trait $method, $checked, &RationalFunction<F>);
    };
    ($trait:ident $method:ident, $checked:ident, $left:ty) => {
        operator!($trait $method, $checked, $left, RationalFunction<F>);
        operator!($trait $method, $checked, $left, &RationalFunction<F>);

        impl<F: BaseField, N: Integer> $trait<N> for $left {
            type Output = RationalFunction<F>;

            #[track_caller]
            fn $method(self, n: N) -> RationalFunction<F> {
                or_panic(self.$checked(&self.field.integer(&n.to_big_int())))
            }
        }
    };
    ($trait:ident $method:ident, $checked:ident, $left:ty, $right:ty) => {
        impl<F: BaseField> $trait<$right> for $left {
            type Output = RationalFunction<F>;

            #[track_caller]
            fn $method(self, other: $right) -> RationalFunction<F> {
                or_panic(self.$checked(other.borrow()))
            }
        }
    };
}

operator!(Add add, try_add);
operator!(Sub sub, try_sub);
operator!(Mul mul, try_mul);
operator!(Div div, try_div);

impl<F: BaseField> Neg for &RationalFunction<F> {
    type Output = RationalFunction<F>;

    fn neg(self) -> RationalFunction<F> {
        self.field.element(self.field.fractions.neg(&self.ratio))
    }
}

impl<F: BaseField> Neg for RationalFunction<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
