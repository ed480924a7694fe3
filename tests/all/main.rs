//! The tests that cross crates, in one binary so that they link once.

mod algebra;
mod bases;
mod cliffs;
mod compile_time;
mod control;
#[rustfmt::skip::macros(poly, ideal)]
mod decomposition;
mod division;
mod everyday;
mod factoring;
mod fields;
mod generators;
mod ideals;
#[rustfmt::skip::macros(poly, ideal, symmetric)]
mod invariants;
mod literals;
mod local;
mod matrices;
mod methods;
#[rustfmt::skip::macros(poly, ideal, groebner)]
mod orders;
mod parameters;
mod pasted;
mod real_sets;
mod rewriting;
mod solvers;
mod solving;
mod storage;
mod teaching;
mod text;
