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
    expected_rank: usize,
    /// How many random combinations must come to nothing before the rank is believed.
    surplus: usize,
    most_lanes: usize,
}

/// Sweeps that run side by side.
pub struct Round {
    pub sweeps: usize,
    pub lanes: usize,
}

impl Schedule {
    pub fn new(
        matrix: &Matrix,
        rank: Rank,
        must_prove: bool,
        field_bits: u32,
        scalar_bytes: usize,
        free_columns: usize,
    ) -> Self {
        let (Rank::About(expected_rank) | Rank::AtMost(expected_rank)) = rank;
        let targets = matrix.targets.len();
        let surplus = SECURITY_BITS.div_ceil(field_bits) as usize;
        let combinations_save_nothing =
            targets <= (expected_rank.max(surplus) + surplus).next_multiple_of(tuning::LANES_AT_ONCE);
        Self {
            is_exhaustive: must_prove || matrix.tails_only || combinations_save_nothing,
            full_rank: if matrix.tails_only { usize::MAX } else { targets.min(free_columns).min(rank.bound()) },
            targets,
            expected_rank,
            surplus,
            most_lanes: (tuning::SWEEP_BYTES / scalar_bytes).max(2 * tuning::LEAST_EXTRA_LANES),
        }
    }

    /// The next round, after `done` lanes have given this `rank`. `None` if those are enough.
    pub fn next(&self, done: usize, rank: usize, threads: usize) -> Option<Round> {
        let enough = if self.is_exhaustive { self.targets } else { rank + self.surplus };
        if rank >= self.full_rank || done >= enough {
            return None;
        }
        let wanted = self.lanes_wanted(done, rank);
        let threads = threads.min(wanted.div_ceil(tuning::LANES_AT_ONCE));
        let rounds = wanted.div_ceil(threads * self.most_lanes);
        let lanes = wanted.div_ceil(rounds * threads).next_multiple_of(tuning::LANES_AT_ONCE).min(wanted);
        Some(Round { sweeps: threads.min(wanted.div_ceil(lanes)), lanes })
    }

    /// How many more lanes are likely to be needed.
    fn lanes_wanted(&self, done: usize, rank: usize) -> usize {
        if self.is_exhaustive {
            return self.targets - done;
        }
        // Once a lane has come to nothing the rank is all but known. Past the plan, ask for half as many again,
        // up to two full sweeps.
        let planned = if done > rank { rank } else { self.expected_rank } + self.surplus;
        let wanted = if planned > done {
            planned - done
        } else {
            (done / 2).clamp(tuning::LEAST_EXTRA_LANES, self.most_lanes * 2)
        };
        wanted.min(self.full_rank - rank + self.surplus).next_multiple_of(tuning::LANES_AT_ONCE)
    }
}
