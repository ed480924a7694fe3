//! Runs of F4 that take turns on doubling budgets, until one finishes.

use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Family;

use crate::f4::Run;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entrant {
    /// The input under the wanted order.
    Direct,
    /// The input under grevlex.
    Grevlex,
    /// The grevlex basis under the wanted order.
    FromGrevlex,
    /// The same, homogenised.
    Homogenized,
}

pub struct Race {
    /// Each with its share of the budget.
    pub runners: Vec<(Entrant, Run, u64)>,
    pub budget: u64,
}

type Winner = (Entrant, Run, Family<u64>);

impl Race {
    /// The first to finish, or `None` once the budget for a turn reaches `last_budget`.
    pub fn run(&mut self, last_budget: u64, monitor: &Monitor) -> Result<Option<Winner>> {
        while self.budget < last_budget {
            for index in (0..self.runners.len()).rev() {
                let is_last = self.runners.len() == 1;
                let (_, run, share) = &mut self.runners[index];
                match monitor.attempt(self.budget.saturating_mul(*share), |monitor| run.finish(monitor)) {
                    Ok(None) => {}
                    Ok(Some(basis)) => {
                        let (entrant, run, _) = self.runners.remove(index);
                        return Ok(Some((entrant, run, basis)));
                    }
                    Err(error) if error.is_about_one_method() && (!is_last || last_budget < u64::MAX) => {
                        drop(self.runners.remove(index))
                    }
                    Err(error) => return Err(error),
                }
            }
            self.budget = self.budget.saturating_mul(2);
        }
        Ok(None)
    }
}
