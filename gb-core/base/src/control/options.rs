use std::fmt;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use super::Event;
use super::call::Call;

type Callback = Arc<dyn Fn(Progress) + Send + Sync>;

/// Limits and choices for long computations. The default has no limits and uses every core.
///
/// An `Ideal` carries its options and hands them to everything computed from it.
/// A single polynomial takes them for one operation, through `Polynomial::within`.
///
/// ```
/// use gb_core::{ErrorKind, Ideal, Options};
/// use std::time::Duration;
///
/// let ideal: Ideal = "x^3 - y^2, x^2*y - 1".parse()?;
/// let options = Options::new().timeout(Duration::from_secs(60)).max_degree(2);
/// let refusal = ideal.with_options(options).groebner_basis().unwrap_err();
/// assert_eq!(refusal.kind(), ErrorKind::DegreeLimit);
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) deadline: Option<Instant>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) max_memory: Option<usize>,
    pub(crate) max_degree: Option<u64>,
    pub(crate) max_steps: Option<u64>,
    pub(crate) threads: usize,
    pub(crate) certified: bool,
    pub(crate) progress: Option<Callback>,
    pub(super) call: Weak<Call>,
    pub(crate) on_poll: Option<Arc<dyn Fn(u64) + Send + Sync>>,
}

impl Options {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops with [`Timeout`](crate::error::ErrorKind::Timeout) at this instant.
    pub fn deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Sets the deadline to this long from now.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Stops with [`Cancelled`](crate::error::ErrorKind::Cancelled) once the flag is true.
    pub fn cancel_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Stops with [`MemoryLimit`](crate::error::ErrorKind::MemoryLimit) when the computation's own count
    /// of its tables passes this many bytes. The allocator's overhead is not counted.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Stops with [`DegreeLimit`](crate::error::ErrorKind::DegreeLimit) before working on a polynomial
    /// of greater total degree. A basis is never silently truncated.
    pub fn max_degree(self, degree: u64) -> Self {
        Self { max_degree: Some(degree), ..self }
    }

    /// Stops with [`StepLimit`](crate::error::ErrorKind::StepLimit) when one call
    /// takes more steps, each about one operation on a term. On one thread the count is the same
    /// on every machine, though it may change between versions.
    pub fn max_steps(self, steps: u64) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Uses this many threads; 0 means rayon's current pool. Small problems start none, and
    /// without the feature `parallel` this has no effect.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Proves every result, at a cost, so that each is [`Certainty::Proved`].
    pub fn certified(self, certified: bool) -> Self {
        Self { certified, ..self }
    }

    /// Calls `callback` as the work advances, perhaps from several threads.
    pub fn on_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    #[doc(hidden)]
    pub fn is_certified(&self) -> bool {
        self.certified
    }

    /// The limits on steps and on memory.
    #[doc(hidden)]
    pub fn budget(&self) -> (Option<u64>, Option<usize>) {
        (self.max_steps, self.max_memory)
    }

    /// For tests: calls `callback` with the steps so far each time the limits are read.
    #[doc(hidden)]
    pub fn on_poll(self, callback: impl Fn(u64) + Send + Sync + 'static) -> Self {
        Self { on_poll: Some(Arc::new(callback)), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("deadline", &self.deadline)
            .field("max_memory", &self.max_memory)
            .field("max_degree", &self.max_degree)
            .field("max_steps", &self.max_steps)
            .field("threads", &self.threads)
            .field("certified", &self.certified)
            .finish_non_exhaustive()
    }
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// How many of the stage's units are done.
    pub done: usize,
    /// How many are known to remain. More may turn up.
    pub remaining: Option<usize>,
    /// What has just happened, if this report is about more than the counts.
    pub event: Option<Event>,
}

/// A part of a computation, and the unit in which its [`Progress`] is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reducing S-polynomials; counts pairs.
    Pairs,
    /// Converting a basis to another order; counts standard monomials.
    ChangeOfOrder,
    /// Computing modulo primes; counts primes.
    Primes,
    /// Proving a basis; counts pairs.
    Certificate,
    /// Walking the Gröbner fan; counts bases.
    Fan,
    /// Finding solutions; counts roots.
    Roots,
    /// Rewriting a symmetric polynomial; counts terms of the answer.
    Rewriting,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pairs => "pairs reduced",
            Self::ChangeOfOrder => "monomials converted",
            Self::Primes => "primes used",
            Self::Certificate => "pairs proved",
            Self::Fan => "bases found",
            Self::Roots => "roots found",
            Self::Rewriting => "terms rewritten",
        })
    }
}

/// Whether a result is proved, or rests on random choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// Every step was exact.
    Proved,
    /// Random primes or random combinations of rows were used, and checked by more of them.
    ///
    /// Over a prime field the chance of error is below 2^-64 for each matrix. Over the rationals
    /// an error needs two random 30-bit primes that are both unlucky in the same way, or a false
    /// coefficient that passes a 20-bit margin and then a fresh prime.
    /// [`Options::certified`] removes the doubt.
    Probable,
}

impl Certainty {
    /// The certainty of a result that rests on both.
    #[doc(hidden)]
    pub fn and(self, other: Self) -> Self {
        if self == Self::Proved { other } else { self }
    }
}

impl fmt::Display for Certainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Proved { "proved" } else { "probable" })
    }
}
