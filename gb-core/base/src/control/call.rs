//! One call of the library, which may take many bases and products.
//!
//! Its parts are public functions that each start a [`Monitor`] from their [`Options`]. While a call
//! lasts, its options lead to what those monitors share. They hold it weakly, so that options which
//! outlive the call in a result start afresh.

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex};

use super::threads::Pool;
use super::{Monitor, Options, Progress};
use crate::error::Result;

#[derive(Default)]
pub(super) struct Call {
    pub steps: AtomicU64,
    pub pool: Pool,
    /// The last report, whose counts an event repeats.
    pub progress: Mutex<Option<Progress>>,
}

/// A call in progress. All that runs under its options has one count of steps and one pool of threads.
pub struct OneCall {
    pub options: Options,
    _alive: Arc<Call>,
}

impl OneCall {
    /// Starts a call, or joins the one that the options are in.
    pub fn new(options: &Options) -> Self {
        Self::of(options.clone(), options.call.upgrade().unwrap_or_default())
    }

    fn of(options: Options, call: Arc<Call>) -> Self {
        Self { options: Options { call: Arc::downgrade(&call), ..options }, _alive: call }
    }

    /// Runs `work` with at most `steps` steps, which count towards this call. `None` if it fails in any way.
    pub fn attempt<T>(&self, steps: u64, work: impl FnOnce(Options) -> Result<T>) -> Result<Option<T>> {
        let monitor = Monitor::new(&self.options);
        let left = self.options.max_steps.unwrap_or(u64::MAX).saturating_sub(monitor.steps());
        // Half is kept back, so that a failed attempt does not spend what the plain way needs.
        let trial = Self::of(self.options.clone().max_steps(steps.min(left / 2)), Arc::default());
        let outcome = work(trial.options.clone());
        monitor.charge(Monitor::new(&trial.options).steps().min(left / 2) as usize)?;
        Ok(outcome.ok())
    }
}
