//! Polynomials in one variable. Use `gb-core`: this interface changes without notice.
#![allow(missing_docs, reason = "only the other gb crates use this one")]

pub mod univariate;
