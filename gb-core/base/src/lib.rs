//! What every part of `gb-core` stands on. Use `gb-core`: this interface changes without notice.
//!
//! Each module uses only those listed before it: [`limits`], [`tuning`],  [`error`], [`sorting`], [`control`],
//! [`coefficient`], [`monomial`], [`raw`], [`linear`] and [`lifting`].
#![allow(missing_docs, reason = "only the other gb crates use this one")]

pub mod coefficient;
pub mod control;
pub mod error;
pub mod lifting;
pub mod limits;
pub mod linear;
pub mod monomial;
pub mod raw;
pub mod sorting;
pub mod tuning;
