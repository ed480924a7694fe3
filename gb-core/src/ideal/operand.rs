use super::Ideal;
use crate::field::Field;
use crate::polynomial::{Polynomial, Ring};
use gb_text::names::Order;

/// The other side of an operation on two ideals: an [`Ideal`], or a [`Polynomial`] for the ideal
/// that it generates, by value or by reference. Nothing else can implement this.
pub trait Operand<O: Order, F: Field>: Sealed<O, F> {}

impl<O: Order, F: Field, T: Sealed<O, F>> Operand<O, F> for T {}

pub trait Sealed<O: Order, F: Field> {
    fn into_ideal(self) -> Ideal<O, F>;
}

impl<O: Order, F: Field> Sealed<O, F> for Ideal<O, F> {
    fn into_ideal(self) -> Self {
        self
    }
}

/// It brings only its own variables, so that it does not undo an elimination.
impl<O: Order, F: Field> Sealed<O, F> for Polynomial<O, F> {
    fn into_ideal(self) -> Ideal<O, F> {
        Ideal::from_parts(Ring::of(&self), vec![self])
    }
}

impl<O: Order, F: Field, T: Sealed<O, F> + Clone> Sealed<O, F> for &T {
    fn into_ideal(self) -> Ideal<O, F> {
        T::into_ideal(self.clone())
    }
}
