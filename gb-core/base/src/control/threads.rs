//! The only place that knows rayon. No thread starts until a large job asks for one.

pub(super) use implementation::Pool;

#[cfg(feature = "parallel")]
mod implementation {
    use std::cell::Cell;
    use std::error::Error;
    use std::sync::OnceLock;
    use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
    use std::time::{Duration, Instant};

    const MOST_THREADS: usize = 256;

    /// How long a thread stays awake with nothing to do. Jobs come in bursts, and in a virtual machine a woken thread is
    /// often queued behind its waker for milliseconds, while the other core sleeps.
    const PATIENCE: Duration = Duration::from_millis(3);

    thread_local! {
        /// Until when this thread stays awake, if it is doing so.
        static AWAKE_UNTIL: Cell<Option<Instant>> = const { Cell::new(None) };
    }

    /// Keeps a thread of the pool looking for work once its job has ended.
    fn linger() {
        let deadline = || Some(Instant::now() + PATIENCE);
        if AWAKE_UNTIL.get().is_some() {
            return AWAKE_UNTIL.set(deadline());
        }
        rayon_core::spawn(move || {
            if AWAKE_UNTIL.replace(deadline()).is_none() {
                while Some(Instant::now()) < AWAKE_UNTIL.get() {
                    rayon_core::yield_now();
                    std::thread::yield_now();
                }
                AWAKE_UNTIL.set(None);
            }
        });
    }

    /// Whether rayon has a pool for this thread. Left to start its global one, it panics if a thread cannot start.
    fn has_shared_pool() -> bool {
        static STARTED: OnceLock<bool> = OnceLock::new();
        // An error with no cause says that the pool is there already.
        let start =
            || !rayon_core::ThreadPoolBuilder::new().build_global().is_err_and(|error| error.source().is_some());
        rayon_core::current_thread_index().is_some() || *STARTED.get_or_init(start)
    }

    #[derive(Default)]
    pub struct Pool {
        own: OnceLock<Option<rayon_core::ThreadPool>>,
        /// How many threads are at work beyond the first. Jobs nest, and must not exceed the limit.
        helpers: AtomicIsize,
    }

    impl Pool {
        pub fn size(&self, threads: usize) -> usize {
            match threads {
                0 if has_shared_pool() => rayon_core::current_num_threads(),
                _ => threads.clamp(1, MOST_THREADS),
            }
        }

        /// Starts `job(0)`, …, `job(count - 1)` in that order, until one returns false. The calling
        /// thread does its `errand` and then takes its share, so the work begins before any other has woken.
        pub fn run(
            &self,
            threads: usize,
            count: usize,
            job: &(dyn Fn(usize) -> bool + Sync),
            errand: &mut dyn FnMut(),
        ) {
            let (next, busy, size) = (AtomicUsize::new(0), AtomicUsize::new(0), self.size(threads));
            let work = || {
                while let index = next.fetch_add(1, Relaxed)
                    && index < count
                {
                    if !job(index) {
                        next.store(count, Relaxed);
                    }
                }
                self.helpers.fetch_sub(1, Relaxed);
            };
            // The caller is one of the threads. With one more, two would take turns on a core.
            let build = || rayon_core::ThreadPoolBuilder::new().num_threads(size.max(2) - 1).build().ok();
            if threads == 0 {
                rayon_core::in_place_scope(|scope| self.share(scope, size, count, (&work, &busy), errand));
            } else if let Some(pool) = self.own.get_or_init(build) {
                pool.in_place_scope(|scope| self.share(scope, size, count, (&work, &busy), errand));
            } else {
                errand();
                work();
            }
            // While it waited, this thread's place was free.
            self.helpers.fetch_add(1, Relaxed);
        }

        fn share<'a>(
            &self,
            scope: &rayon_core::Scope<'a>,
            size: usize,
            count: usize,
            (work, busy): (&'a (dyn Fn() + Sync), &'a AtomicUsize),
            errand: &mut dyn FnMut(),
        ) {
            let one_more = |helpers: isize| (helpers + 1 < size as isize).then_some(helpers + 1);
            for _ in 1..count {
                if self.helpers.fetch_update(Relaxed, Relaxed, one_more).is_err() {
                    break;
                }
                busy.fetch_add(1, Relaxed);
                scope.spawn(|_| {
                    work();
                    linger();
                    busy.fetch_sub(1, Relaxed);
                });
            }
            errand();
            work();
            // The scope would wait asleep, unless this is a thread of a pool.
            let deadline = Instant::now() + PATIENCE;
            while busy.load(Relaxed) > 0 && rayon_core::current_thread_index().is_none() && Instant::now() < deadline {
                std::thread::yield_now();
            }
        }
    }
}

#[cfg(not(feature = "parallel"))]
mod implementation {
    #[derive(Default)]
    pub struct Pool(());

    impl Pool {
        pub fn size(&self, _threads: usize) -> usize {
            1
        }

        pub fn run(
            &self,
            _threads: usize,
            count: usize,
            job: &(dyn Fn(usize) -> bool + Sync),
            errand: &mut dyn FnMut(),
        ) {
            errand();
            (0..count).all(job);
        }
    }
}
