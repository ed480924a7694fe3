//! How many sweeps a matrix gets, and how wide they are.

use gb_base::tuning;

use super::matrix::Matrix;
use super::reduce::Rank;

/// Random combinations miss a new element with a chance below `3.5 * 2^-SECURITY_BITS`, in each part of a matrix.
const SECURITY_BITS: u32 = 66 + super::parts::MOST_PARTS.ilog2();

pub struct Schedule {
    /// Whether each target has a lane of its own. Otherwise the lanes hold random combinations.
    pub is_exhaustive: bool,
    /// A rank past which nothing can be found.
    pub full_rank: usize,
    targets: usize,
    /// The lanes that are likely to be enough.
    planned: usize,
    /// How many random combinations must come to nothing before the rank is believed.
    surplus: usize,
    lanes_at_once: usize,
    most_lanes: usize,
}

/// Sweeps that run side by side.
pub struct Round {
    pub sweeps: usize,
    pub lanes: usize,
}

impl Schedule {
    pub fn new(
        (matrix, targets): (&Matrix, usize),
        rank: Rank,
        must_prove: bool,
        field_bits: u32,
        lanes_at_once: usize,
        free_columns: usize,
    ) -> Self {
        let (Rank::About(expected_rank) | Rank::AtMost(expected_rank)) = rank;
        let surplus = SECURITY_BITS.div_ceil(field_bits) as usize;
        // A bound that is reached needs no surplus. With these few more, random lanes miss it once in hundreds of times.
        let to_reach_bound = (u8::BITS / field_bits) as usize;
        let is_bounded = matches!(rank, Rank::AtMost(_));
        let planned = expected_rank + if is_bounded { to_reach_bound } else { surplus };
        let combinations_save_nothing = targets <= planned.max(2 * surplus).next_multiple_of(lanes_at_once);
        let is_exhaustive = must_prove || matrix.tails_only || combinations_save_nothing;
        let is_count_known = is_exhaustive || is_bounded;
        let vectors = if is_count_known { tuning::MOST_SWEEP_VECTORS } else { tuning::GUESSING_SWEEP_VECTORS };
        Self {
            is_exhaustive,
            full_rank: if matrix.tails_only { usize::MAX } else { targets.min(free_columns).min(rank.bound()) },
            targets,
            planned,
            surplus,
            lanes_at_once,
            most_lanes: (vectors * lanes_at_once).max(surplus.next_multiple_of(lanes_at_once)),
        }
    }

    /// The next round, after `done` lanes have given this `rank`. `None` if those are enough.
    pub fn next(&self, done: usize, rank: usize, threads: usize) -> Option<Round> {
        let enough = if self.is_exhaustive { self.targets } else { rank + self.surplus };
        if rank >= self.full_rank || done >= enough {
            return None;
        }
        let wanted = self.lanes_wanted(done, rank);
        let threads = threads.min(wanted.div_ceil(self.lanes_at_once));
        let rounds = wanted.div_ceil(threads * self.most_lanes);
        let lanes = wanted.div_ceil(rounds * threads).next_multiple_of(self.lanes_at_once).min(wanted);
        Some(Round { sweeps: threads.min(wanted.div_ceil(lanes)), lanes })
    }

    /// How many more lanes are likely to be needed.
    fn lanes_wanted(&self, done: usize, rank: usize) -> usize {
        if self.is_exhaustive {
            return self.targets - done;
        }
        // Once a lane has come to nothing the rank is all but known. Past the plan, ask for half as many again,
        // up to two full sweeps.
        let planned = if done > rank { rank + self.surplus } else { self.planned };
        let wanted = if planned > done {
            planned - done
        } else {
            (done / 2).max(tuning::LEAST_EXTRA_LANES).min(self.most_lanes * 2)
        };
        wanted.min(self.full_rank - rank + self.surplus).next_multiple_of(self.lanes_at_once)
    }
}

/// How many threads share one sweep. The others have sweeps of their own.
///
/// Each member's sums are collected by one thread, so the best crew grows as the square root of the work in a column.
pub fn crew_size(matrix: &Matrix, threads: usize) -> usize {
    if matrix.area < tuning::FEWEST_ENTRIES_TO_SHARE {
        return 1;
    }
    let most = (matrix.area / matrix.width() / tuning::ENTRIES_PER_COLLECTED_SUM).isqrt().max(1);
    threads / threads.div_ceil(most)
}
