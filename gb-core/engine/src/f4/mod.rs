//! Faugère's F4 over a finite field ("A new efficient algorithm for computing Gröbner bases", 1999).
//!
//! Each step takes the pairs of least degree, builds one matrix of all the multiples needed to
//! reduce them, and reads the new elements off its echelon form.
//!
//! Elements from one matrix have nearly the same monomials, so they are stored together as a dense
//! [`block`]. A matrix row is a multiple of a row of a block, and is never written out: monomials
//! are multiplied and looked up once for each block and multiplier, not once for each term.

mod block;
mod by_pairs;
mod by_signatures;
mod coefficients;
mod columns;
mod crew;
mod derivation;
mod divisors;
mod hilbert;
mod interner;
mod ledger;
mod matrix;
mod multipliers;
mod parts;
mod reduce;
mod run;
mod schedule;
mod selection;
mod sparse;
mod store;
mod sweep;
mod symbolic;
mod tile;
mod trace;
mod useful;

pub use coefficients::{Blocks, Coefficients};
pub use derivation::{Derivation, Derive};
pub use run::{Run, Strategy};
pub use trace::Trace;

/// No row, or no column.
const NONE: u32 = u32::MAX;

/// A reduced row: a leading 1, and the entries after it by increasing column.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row<S> {
    /// The index of the target that it came from, if it came from one.
    target: u32,
    /// The leading column or, for a reduced tail, the index of its target.
    lead: u32,
    columns: Vec<u32>,
    values: Vec<S>,
}

/// A monic polynomial.
#[derive(Clone)]
pub(crate) struct Element {
    lead: Vec<u64>,
    place: block::Place,
}

/// How far signatures got, for pairs to go on from.
struct Handover {
    generators: Vec<Element>,
    /// Every generator and every pair of these reduces to zero by them, if its degree is below `degree`.
    basis: Vec<Element>,
    degree: u64,
}

/// What a step came to.
enum Outcome {
    Advanced,
    /// The method has stopped paying, for this reason.
    GaveUp(Handover, &'static str),
    /// These are a Gröbner basis.
    Complete(Vec<Element>),
}
