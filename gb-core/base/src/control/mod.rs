//! Limits, threads and progress: what a caller sets, and what watches a running computation.

mod call;
mod event;
mod monitor;
mod options;
mod threads;

pub use call::OneCall;
pub use event::{Event, Method};
pub use monitor::Monitor;
pub use options::{Certainty, Options, Progress, Stage};
