//! The tests that cross crates, in one binary so that they link once.

mod algebra;
mod bases;
mod cliffs;
mod compile_time;
mod control;
mod division;
mod everyday;
mod factoring;
mod fields;
mod generators;
mod ideals;
mod literals;
mod matrices;
mod methods;
mod parameters;
mod pasted;
mod rewriting;
mod solvers;
mod solving;
mod storage;
mod teaching;
mod text;
