//! Finite groups, and the polynomials that they fix.

mod chain;
mod coinvariants;
mod degree_by_degree;
mod generators;
mod group;
mod molien;
mod orbits;
mod ring;
mod solving;

use std::ops::Deref;

use gb_core::{Field, GrevLex, Lex, Order, Polynomial, Q, Result};
pub use group::Group;
pub use molien::MolienSeries;
pub use ring::InvariantRing;
pub use solving::Orbit;

/// A polynomial that a group is known to fix. `symmetric!` makes one while compiling.
#[derive(Clone, Debug)]
pub struct Invariant<O: Order = GrevLex, F: Field = Q> {
    polynomial: Polynomial<O, F>,
    group: Group<F>,
}

impl<O: Order, F: Field> Invariant<O, F> {
    /// The group.
    pub fn group(&self) -> &Group<F> {
        &self.group
    }

    /// The polynomial in the generators of the group's [`InvariantRing`], with the errors of finding those.
    pub fn rewrite(&self) -> Result<Polynomial<Lex, F>> {
        self.group.invariant_ring()?.rewrite(&self.polynomial)
    }

    /// The polynomial.
    pub fn into_polynomial(self) -> Polynomial<O, F> {
        self.polynomial
    }
}

impl<O: Order, F: Field> Deref for Invariant<O, F> {
    type Target = Polynomial<O, F>;

    fn deref(&self) -> &Polynomial<O, F> {
        &self.polynomial
    }
}

/// What `symmetric!` expands to with a group. It has checked both the spelling and the invariance.
pub fn invariant<O: Order, F: Field>(polynomial: Polynomial<O, F>, group: &str) -> Invariant<O, F> {
    let group = Group::parse_in(group, polynomial.field()).unwrap_or_else(|error| panic!("{error}"));
    Invariant { polynomial, group }
}
