//! One call of the library, which may take many bases and products.
//!
//! Its parts are public functions that each start a [`Monitor`] from their [`Options`]. While a call
//! lasts, its options lead to what those monitors share. They hold it weakly, so that options which
//! outlive the call in a result start afresh.

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex};

use super::threads::Pool;
use super::{Monitor, Options, Progress};
use crate::error::{ErrorKind, Result};

#[derive(Default)]
pub(super) struct Call {
    pub steps: AtomicU64,
    pub pool: Pool,
    /// The last report, whose counts an event repeats.
    pub progress: Mutex<Option<Progress>>,
}

/// The steps of its first turn, and a method, which gives `None` if it does not apply.
pub type Way<'a, T> = (u64, &'a dyn Fn(&Options) -> Result<Option<T>>);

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

    /// Runs `work` certified if that takes at most `steps` steps, and else as the options say.
    pub fn proved_if_cheap<T>(&self, steps: u64, work: impl Fn(Options) -> Result<T>) -> Result<T> {
        if !self.options.is_certified()
            && let Some(proved) = self.attempt(steps, |options| work(options.certified(true)))?
        {
            return Ok(proved);
        }
        work(self.options.clone())
    }

    /// The answer of the first way to finish, as they take turns on growing budgets. At least one applies.
    pub fn first_to_finish<T>(&self, ways: &[Way<T>]) -> Result<T> {
        /// A way starts again at each turn. With this growth its earlier turns cost about as much as its last, at most.
        const GROWTH: u64 = 8;
        let (monitor, mut failure) = (Monitor::new(&self.options), None);
        let mut waiting: std::collections::VecDeque<_> = ways.iter().copied().collect();
        while let Some((budget, way)) = waiting.pop_front() {
            let left = self.options.max_steps.unwrap_or(u64::MAX).saturating_sub(monitor.steps());
            let outcome = if waiting.is_empty() || budget >= left {
                way(&self.options)
            } else {
                let trial = Self::of(self.options.clone().max_steps(budget), Arc::default());
                let outcome = way(&trial.options);
                monitor.charge(Monitor::new(&trial.options).steps().min(budget) as usize)?;
                if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::StepLimit) {
                    waiting.push_back((budget.saturating_mul(GROWTH), way));
                    continue;
                }
                outcome
            };
            match outcome {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) => {}
                Err(error) if error.is_about_one_method() => failure = failure.or(Some(error)),
                Err(error) => return Err(error),
            }
        }
        Err(failure.expect("a way that applies ends with an answer or an error"))
    }
}
