//! Whether signatures still pay, and the last point from which pairs could take over.

use super::store::{Mark, Store};

use gb_base::tuning;

/// What the rows so far came to.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub useful: usize,
    pub zero: usize,
    /// Rows that are needed only for their signatures.
    pub redundant: usize,
}

/// The start of a degree, before which no element had a smaller degree than its signature.
pub struct Checkpoint {
    pub degree: u64,
    pub mark: Mark,
    tally: Tally,
}

impl Checkpoint {
    pub fn elements(&self) -> usize {
        self.tally.useful + self.tally.redundant
    }
}

pub struct Ledger {
    pub tally: Tally,
    pub checkpoint: Checkpoint,
    /// Whether an element has a smaller degree than its signature.
    pub has_fallen: bool,
    /// The steps spent on matrices, against which the quadratic cost of pairing is weighed.
    pub matrix_steps: u64,
    is_homogeneous: bool,
}

impl Ledger {
    pub fn new(store: &Store, generators: usize, is_homogeneous: bool) -> Self {
        let tally = Tally { useful: generators, ..Tally::default() };
        let checkpoint = Checkpoint { degree: 0, mark: store.mark(), tally };
        Self { tally, checkpoint, has_fallen: false, matrix_steps: 0, is_homogeneous }
    }

    /// Notes that rows of this degree come next, and gives a reason if they are not worth building.
    pub fn objection(&mut self, degree: u64, store: &Store) -> Option<&'static str> {
        let Tally { useful, zero, redundant } = self.tally;
        if degree > self.checkpoint.degree && !self.has_fallen {
            let before = self.checkpoint.tally;
            self.checkpoint = Checkpoint { degree, mark: store.mark(), tally: self.tally };
            let (wasted, gained) = ((zero - before.zero) + (redundant - before.redundant), useful - before.useful);
            let is_slight = wasted <= (useful + redundant) / tuning::ELEMENTS_PER_FREE_WASTED_ROW;
            if wasted > tuning::FREE_WASTED_ROWS + tuning::MOST_WASTE_PER_USEFUL_ROW * gained && !is_slight {
                return Some("signatures wasted most rows of the last degree");
            }
        }
        let elements = useful + redundant;
        let most_zero = tuning::FREE_ZERO_ROWS + elements / 2;
        let most_redundant = match self.is_homogeneous {
            true => tuning::FREE_REDUNDANT_IF_HOMOGENEOUS + elements * 3 / 4,
            false => tuning::FREE_REDUNDANT + elements / 4,
        };
        let pairings = (elements as u64).pow(2) / 2 / tuning::PAIRINGS_PER_STEP as u64;
        if zero > most_zero {
            Some("too many rows reduced to zero in spite of their signatures")
        } else if redundant > most_redundant {
            Some("too many elements are needed only for their signatures")
        } else if pairings > tuning::FREE_PAIRINGS + self.matrix_steps {
            Some("pairing signatures costs more than their matrices do")
        } else {
            None
        }
    }
}
