//! Operators on values and references.

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Polynomial;
use crate::field::{Field, Integer, Q};
use gb_base::error::or_panic;
use gb_text::names::Order;
use num_rational::BigRational;

/// On the left there is one type of integer, so that the type of `2 * &f` is known at once.
macro_rules! with_numbers {
    ($trait:ident $method:ident, $polynomial:ty, $rational:ty) => {
        impl<O: Order, F: Field, N: Integer> $trait<N> for $polynomial {
            type Output = Polynomial<O, F>;

            #[track_caller]
            fn $method(self, n: N) -> Polynomial<O, F> {
                let n = self.constant_like(self.field.integer(&n.to_big_int()));
                self.$method(n)
            }
        }

        impl<O: Order, F: Field> $trait<$polynomial> for i64 {
            type Output = Polynomial<O, F>;

            #[track_caller]
            fn $method(self, f: $polynomial) -> Polynomial<O, F> {
                f.constant_like(f.field.integer(&self.into())).$method(f)
            }
        }

        impl<O: Order> $trait<BigRational> for $rational {
            type Output = Polynomial<O, Q>;

            #[track_caller]
            fn $method(self, q: BigRational) -> Polynomial<O, Q> {
                let q = self.constant_like(or_panic(Q.canonical(q)));
                self.$method(q)
            }
        }
    };
}

macro_rules! operator {
    ($trait:ident $method:ident, $assign:ident $assign_method:ident, $checked:ident) => {
        operator!($trait $method, $assign $assign_method, $checked, Polynomial<O, F>);
        operator!($trait $method, $assign $assign_method, $checked, &Polynomial<O, F>);
        with_numbers!($trait $method, Polynomial<O, F>, Polynomial<O, Q>);
        with_numbers!($trait $method, &Polynomial<O, F>, &Polynomial<O, Q>);

        impl<O: Order, F: Field, N: Integer> $assign<N> for Polynomial<O, F> {
            #[track_caller]
            fn $assign_method(&mut self, n: N) {
                *self = (&*self).$method(n);
            }
        }
    };
    ($trait:ident $method:ident, $assign:ident $assign_method:ident, $checked:ident, $right:ty) => {
        operator!($trait $method, $checked, Polynomial<O, F>, $right);
        operator!($trait $method, $checked, &Polynomial<O, F>, $right);

        impl<O: Order, F: Field> $assign<$right> for Polynomial<O, F> {
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = or_panic(self.$checked(other.borrow()));
            }
        }
    };
    ($trait:ident $method:ident, $checked:ident, $left:ty, $right:ty) => {
        impl<O: Order, F: Field> $trait<$right> for $left {
            type Output = Polynomial<O, F>;

            #[track_caller]
            fn $method(self, other: $right) -> Polynomial<O, F> {
                or_panic(self.$checked(other.borrow()))
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, try_add);
operator!(Sub sub, SubAssign sub_assign, try_sub);
operator!(Mul mul, MulAssign mul_assign, try_mul);
operator!(Div div, DivAssign div_assign, try_div);

impl<O: Order + Default, F: Field + Default, N: Integer> From<N> for Polynomial<O, F> {
    fn from(n: N) -> Self {
        Self::zero() + n
    }
}

impl<O: Order, F: Field> Neg for Polynomial<O, F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { terms: self.terms.negated(&*self.field.engine()), ..self }
    }
}

impl<O: Order, F: Field> Neg for &Polynomial<O, F> {
    type Output = Polynomial<O, F>;

    fn neg(self) -> Polynomial<O, F> {
        -self.clone()
    }
}

/// An empty sum must know its order and field, so for run-time ones use `fold` from
/// [`Polynomial::zero_in`].
impl<O: Order + Default, F: Field + Default> Sum for Polynomial<O, F> {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        let mut summands: Vec<Self> = summands.collect();
        or_panic(summands.pop().unwrap_or_default().plus_all(&summands))
    }
}

impl<'a, O: Order + Default, F: Field + Default> Sum<&'a Self> for Polynomial<O, F> {
    fn sum<I: Iterator<Item = &'a Self>>(summands: I) -> Self {
        summands.cloned().sum()
    }
}

impl<O: Order + Default, F: Field + Default> Product for Polynomial<O, F> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(Mul::mul).unwrap_or_else(Self::one)
    }
}

impl<'a, O: Order + Default, F: Field + Default> Product<&'a Self> for Polynomial<O, F> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}
