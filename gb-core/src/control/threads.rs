//! The only place that knows rayon. No thread starts until a large job asks for one.

pub(super) use implementation::Pool;

#[cfg(feature = "parallel")]
mod implementation {
    use std::sync::{Mutex, OnceLock, PoisonError};

    use rayon::prelude::*;

    use crate::error::Result;

    const MOST_THREADS: usize = 256;

    #[derive(Default)]
    pub struct Pool(OnceLock<Option<rayon::ThreadPool>>);

    impl Pool {
        pub fn size(&self, threads: usize) -> usize {
            if threads == 0 { rayon::current_num_threads() } else { threads.min(MOST_THREADS) }
        }

        pub fn map<T: Send>(
            &self,
            threads: usize,
            count: usize,
            job: impl Fn(usize) -> Result<T> + Sync,
        ) -> Result<Vec<T>> {
            let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
            self.run(threads, count, &|i| {
                *slots[i].lock().unwrap_or_else(PoisonError::into_inner) = Some(job(i)?);
                Ok(())
            })?;
            Ok(slots.into_iter().filter_map(|slot| slot.into_inner().ok().flatten()).collect())
        }

        // Not generic, so that rayon's machinery is compiled once.
        fn run(&self, threads: usize, count: usize, job: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
            let spread = || (0..count).into_par_iter().with_max_len(1).try_for_each(job);
            if threads == 0 {
                return spread();
            }
            let build = || rayon::ThreadPoolBuilder::new().num_threads(self.size(threads)).build().ok();
            match self.0.get_or_init(build) {
                Some(pool) => pool.install(spread),
                None => (0..count).try_for_each(job),
            }
        }
    }
}

#[cfg(not(feature = "parallel"))]
mod implementation {
    use crate::error::Result;

    #[derive(Default)]
    pub struct Pool(());

    impl Pool {
        pub fn size(&self, _threads: usize) -> usize {
            1
        }

        pub fn map<T>(&self, _threads: usize, count: usize, job: impl Fn(usize) -> Result<T>) -> Result<Vec<T>> {
            (0..count).map(job).collect()
        }
    }
}
