use std::fmt;
use std::ops::Index;
use std::sync::Arc;

use gb_text::names::Variable;

use super::{debug_point, position_or_panic, write_point};

/// A solution with its coordinates in a finite field. `point["x"]` is one of them, and panics for an
/// unknown name; [`get`](Self::get) does not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FieldPoint<E = u64> {
    pub(super) variables: Arc<[Variable]>,
    pub(super) coordinates: Vec<E>,
    pub(super) multiplicity: Option<u64>,
}

impl<E: Clone> FieldPoint<E> {
    /// The coordinate of a variable, if the ring has it.
    pub fn get(&self, variable: impl AsRef<str>) -> Option<E> {
        self.variables.iter().position(|known| known == variable.as_ref()).map(|index| self.coordinates[index].clone())
    }

    /// The ideal's variables, greatest first.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The coordinates, in the order of the variables.
    pub fn coordinates(&self) -> &[E] {
        &self.coordinates
    }

    /// The multiplicity, if this comes from `solve` and the ideal has dimension 0.
    pub fn multiplicity(&self) -> Option<u64> {
        self.multiplicity
    }
}

impl<E> Index<&str> for FieldPoint<E> {
    type Output = E;

    #[track_caller]
    fn index(&self, variable: &str) -> &E {
        &self.coordinates[position_or_panic(&self.variables, variable)]
    }
}

impl<E: fmt::Display> fmt::Display for FieldPoint<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<&dyn fmt::Display> = self.coordinates.iter().map(|coordinate| coordinate as _).collect();
        write_point(f, &self.variables, &values, self.multiplicity.unwrap_or(1))
    }
}

impl<E: fmt::Debug> fmt::Debug for FieldPoint<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_point(f, &self.variables, &self.coordinates, self.multiplicity.unwrap_or(1))
    }
}
