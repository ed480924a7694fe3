use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use super::call::Call;
use super::{Event, Method, Options, Progress, Stage};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_BYTES;
use crate::tuning;

/// The clock and the cancel flag are read once in `2^POLL_BITS` steps.
const POLL_BITS: u32 = 14;

/// Below this many bytes an allocation is taken to succeed.
const WORTH_ASKING: f64 = (1 << 28) as f64;

/// Holds a computation to its [`Options`]. Every long loop reports its work here.
pub struct Monitor<'a> {
    options: &'a Options,
    call: Arc<Call>,
    /// The count of an attempt, which has a budget of its own.
    own_steps: Option<AtomicU64>,
    max_steps: u64,
    max_memory: usize,
    reserved: AtomicUsize,
}

pub struct Reservation<'a>(&'a AtomicUsize, usize);

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(self.1, Relaxed);
    }
}

impl<'a> Monitor<'a> {
    /// Starts to watch a computation, as a part of the call that the options are in, if they are in one.
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            call: options.call.upgrade().unwrap_or_default(),
            own_steps: None,
            max_steps: options.max_steps.unwrap_or(u64::MAX),
            max_memory: options.max_memory.unwrap_or(usize::MAX),
            reserved: AtomicUsize::new(0),
        }
    }

    /// Runs `work` on a budget of its own. `None` means that this ran out.
    pub fn attempt<T>(&self, max_steps: u64, work: impl FnOnce(&Monitor<'_>) -> Result<T>) -> Result<Option<T>> {
        let steps_left = self.max_steps.saturating_sub(self.steps());
        let child = Monitor {
            call: self.call.clone(),
            own_steps: Some(AtomicU64::new(0)),
            max_steps: max_steps.min(steps_left),
            reserved: self.reserved.load(Relaxed).into(),
            ..*self
        };
        let outcome = work(&child);
        self.charge_steps(child.steps())?;
        match outcome {
            Err(error) if error.kind() == ErrorKind::StepLimit && max_steps < steps_left => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    pub fn certified(&self) -> bool {
        self.options.certified
    }

    #[inline]
    pub fn steps(&self) -> u64 {
        self.counter().load(Relaxed)
    }

    #[inline]
    fn counter(&self) -> &AtomicU64 {
        self.own_steps.as_ref().unwrap_or(&self.call.steps)
    }

    /// Counts work done, and stops the computation if a limit is reached.
    #[inline]
    pub fn charge(&self, steps: usize) -> Result<()> {
        self.charge_steps(steps as u64)
    }

    #[inline]
    fn charge_steps(&self, steps: u64) -> Result<()> {
        let before = self.counter().fetch_add(steps, Relaxed);
        let after = before.saturating_add(steps);
        if after > self.max_steps {
            Err(self.out_of_steps())
        } else if before == 0 || before >> POLL_BITS != after >> POLL_BITS {
            self.poll()
        } else {
            Ok(())
        }
    }

    /// Refuses at once a job whose estimated size is past a limit.
    pub fn afford(&self, steps: f64, bytes: f64) -> Result<()> {
        if self.max_steps < u64::MAX && steps > self.max_steps.saturating_sub(self.steps()) as f64 {
            return Err(self.out_of_steps());
        }
        self.hold(bytes as usize)?;
        // A failed allocation would abort the process. Asking first costs nothing, as no page is touched.
        if bytes > WORTH_ASKING && !can_allocate(bytes as usize) {
            let message =
                format!("this needs {:.1} GiB of memory, and the system refuses that", bytes / 1024f64.powi(3));
            return Err(Error::new(ErrorKind::MemoryLimit, message));
        }
        Ok(())
    }

    fn out_of_steps(&self) -> Error {
        let budget = self.options.max_steps.unwrap_or(self.max_steps);
        Error::new(ErrorKind::StepLimit, format!("this takes more than the budget of {budget} steps"))
    }

    /// Stops the computation if it is cancelled or out of time.
    pub fn poll(&self) -> Result<()> {
        if let Some(callback) = &self.options.on_poll {
            callback(self.steps());
        }
        if self.options.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"))
        } else if self.options.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::new(ErrorKind::Timeout, "the time limit was reached before an answer"))
        } else {
            Ok(())
        }
    }

    /// Counts `bytes` as held, under everything that the caller goes on to do, until the guard drops.
    pub fn reserve(&self, bytes: usize) -> Result<Reservation<'_>> {
        self.hold(bytes)?;
        self.reserved.fetch_add(bytes, Relaxed);
        Ok(Reservation(&self.reserved, bytes))
    }

    /// States how many bytes the caller's tables hold, or are about to.
    #[inline]
    pub fn hold(&self, bytes: usize) -> Result<()> {
        let bytes = bytes.saturating_add(self.reserved.load(Relaxed));
        if bytes > self.max_memory {
            let message = format!("this needs more than the memory cap of {} bytes", self.max_memory);
            Err(Error::new(ErrorKind::MemoryLimit, message))
        } else if bytes as u64 > MAX_BYTES || bytes > isize::MAX as usize {
            let message = format!("this would need more than {} GiB of memory", MAX_BYTES >> 30);
            Err(Error::new(ErrorKind::TooLarge, message))
        } else {
            Ok(())
        }
    }

    #[inline]
    pub fn caps_degree(&self) -> bool {
        self.options.max_degree.is_some()
    }

    /// States the total degree that the caller is about to work in.
    pub fn reach_degree(&self, degree: u64) -> Result<()> {
        match self.options.max_degree {
            Some(cap) if degree > cap => Err(Error::new(
                ErrorKind::DegreeLimit,
                format!("the computation reached degree {degree}, past the cap of {cap}"),
            )),
            _ => Ok(()),
        }
    }

    /// Tells the progress callback, if there is one.
    pub fn report(&self, stage: Stage, done: usize, remaining: Option<usize>) {
        if let Some(callback) = &self.options.progress {
            let progress = Progress { stage, done, remaining, event: None };
            *self.call.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
            callback(progress);
        }
    }

    /// Tells the progress callback of an event.
    fn tell(&self, event: Event) {
        if let Some(callback) = &self.options.progress {
            let last = *self.call.progress.lock().unwrap_or_else(PoisonError::into_inner);
            let last = last.unwrap_or(Progress { stage: Stage::Pairs, done: 0, remaining: None, event: None });
            callback(Progress { event: Some(event), ..last });
        }
    }

    /// Tells which method is about to run, and why.
    pub fn choose(&self, method: Method, reason: &'static str) {
        self.tell(Event::Method { method, name: method.name(), reason });
    }

    /// Tells of a matrix that was begun when the [`clock`](Self::clock) gave `start`.
    pub fn tell_matrix(&self, degree: u64, (rows, columns): (usize, usize), rank: usize, start: Option<Instant>) {
        if let Some(start) = start {
            self.tell(Event::Matrix { degree, rows, columns, rank, time: start.elapsed() });
        }
    }

    /// The time, if anyone listens. Some targets have no clock, so it is not read otherwise.
    pub fn clock(&self) -> Option<Instant> {
        self.options.progress.as_ref().map(|_| Instant::now())
    }

    /// How many jobs of about `steps_each` steps are worth running side by side.
    pub fn parallelism(&self, steps_each: usize) -> usize {
        if steps_each < tuning::STEPS_WORTH_A_THREAD { 1 } else { self.call.pool.size(self.options.threads) }
    }

    /// The results of `job(0)`, …, `job(count - 1)`, on threads if the jobs are large enough.
    pub fn map<T: Send>(
        &self,
        count: usize,
        steps_each: usize,
        job: &(dyn Fn(usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let mut results = Vec::with_capacity(count);
        if count < 2 || self.parallelism(steps_each.saturating_mul(count / 2)) == 1 {
            for index in 0..count {
                results.push(job(index)?);
            }
            return Ok(results);
        }
        let mut slots = Vec::new();
        slots.resize_with(count, Mutex::default);
        let fill =
            |index: usize| slots[index].lock().is_ok_and(|mut slot| Option::insert(&mut slot, job(index)).is_ok());
        self.call.pool.run(self.options.threads, count, &fill, &mut || ());
        // Jobs start in order, so an error comes before any that never ran.
        for slot in slots {
            if let Ok(Some(result)) = slot.into_inner() {
                results.push(result?);
            }
        }
        Ok(results)
    }

    /// Runs jobs on other threads, while this one does an `errand` that cannot leave it.
    pub fn beside(&self, count: usize, job: &(dyn Fn(usize) + Sync), errand: &mut dyn FnMut()) {
        let goes_on = |index| {
            job(index);
            true
        };
        self.call.pool.run(self.options.threads, count, &goes_on, errand);
    }

    /// [`map`](Self::map) with an item for each job to change.
    pub fn map_mut<I: Send, T: Send>(
        &self,
        items: impl Iterator<Item = I>,
        steps_each: usize,
        job: &(dyn Fn(&mut I) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let items: Vec<Mutex<I>> = items.map(Mutex::new).collect();
        self.map(items.len(), steps_each, &|i| job(&mut items[i].lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    // The optimiser may otherwise drop the allocation, and assume that it succeeded.
    std::hint::black_box(probe);
    is_granted
}
