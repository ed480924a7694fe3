//! Which pairs go into the next matrix.
//!
//! The pairs of least sugar come first. A sweep costs the size of its matrix for each new row, and the smallest pairs
//! make a far smaller matrix than all would. So a degree that gives many rows is taken in *stages*. Those often give
//! most of the rows, or a fall in degree that makes the other pairs needless.

use crate::packed::Layout;
use crate::pairs::Pairs;
use gb_base::control::{Method, Monitor};
use gb_base::monomial::Ranking;
use gb_base::sorting::sort_by_key;
use gb_base::tuning;

/// What the last matrix came to.
#[derive(Default)]
pub struct LastStep {
    pub sugar: u64,
    pub pairs: usize,
    pub rank: usize,
    pub width: usize,
    /// Whether a new row had a degree below the sugar.
    pub has_fallen: bool,
}

pub struct Selection<'a> {
    pub layout: Layout,
    pub ranking: &'a Ranking,
    pub pairs: &'a Pairs,
    pub last: &'a LastStep,
    /// The least that is left.
    pub sugar: u64,
    /// The most rows that this degree can still give, if that is known.
    pub deficit: Option<usize>,
}

impl Selection<'_> {
    /// The indices of the pairs, increasing.
    pub fn choose(&self, has_all_generators: bool, monitor: &Monitor) -> Vec<usize> {
        // Under a cap on the degree, no pair is reached sooner than it has to be.
        if has_all_generators && !monitor.caps_degree() && self.is_ending() {
            monitor.choose(Method::LastPairsTogether, "they are few, and likely to give nothing");
            return (0..self.pairs.len()).collect();
        }
        let due = self.pairs.iter().enumerate().filter(|(_, (pair, _))| pair.sugar == self.sugar);
        let (indices, lcms): (Vec<usize>, Vec<&[u64]>) = due.map(|(index, (_, lcm))| (index, lcm)).unzip();
        let Some(stage) = self.stage(indices.len()).filter(|stage| (1..=indices.len() / 2).contains(stage)) else {
            return indices;
        };
        monitor.choose(Method::SmallestPairsFirst, "they make a far smaller matrix");
        let ascending = self.ranking.descending(&self.layout.unpack(&lcms.concat()), lcms.len()).into_iter().rev();
        let mut smallest: Vec<usize> = ascending.take(stage).map(|i| indices[i as usize]).collect();
        sort_by_key(&mut smallest, |&index| index as u64);
        smallest
    }

    /// How many of the pairs that are due should go first, if not all.
    fn stage(&self, due: usize) -> Option<usize> {
        if self.last.sugar == self.sugar {
            let expected = self.last.rank.min(self.deficit.unwrap_or(usize::MAX));
            return (expected >= tuning::ROWS_WORTH_A_STAGE).then_some(due / tuning::PAIRS_PER_STAGED_PAIR);
        }
        match self.deficit {
            // With a third more pairs than rows wanted, the stage gives many of the rows, and another will follow.
            Some(deficit) if deficit >= tuning::ROWS_WORTH_A_STAGE => Some((deficit * 4 / 3).min(due / 2)),
            Some(deficit) => Some(tuning::PAIRS_PER_WANTED_ROW * deficit),
            None => (due >= tuning::FEWEST_PAIRS_TO_SAMPLE).then_some(due / tuning::PAIRS_PER_SAMPLED_PAIR),
        }
    }

    /// Whether the pairs beyond this sugar are few, and likely to reduce to zero. The matrix of one degree has most of the
    /// reducers of the degree before, so one matrix for all costs little more than the last would.
    fn is_ending(&self) -> bool {
        let Self { pairs, last, sugar, .. } = *self;
        let is_fading =
            last.sugar < sugar && !last.has_fallen && tuning::PAIRS_PER_ROW_WHEN_FADING * last.rank < last.pairs;
        let beyond = || pairs.iter().map(|(pair, _)| pair.sugar - sugar).filter(|&excess| excess > 0);
        is_fading
            && self.deficit.is_none()
            && self.ranking.grading().is_some()
            && pairs.len() < tuning::FEWEST_PAIRS_TO_SAMPLE
            && beyond().max().is_some_and(|excess| excess < tuning::MOST_DEGREES_TOGETHER)
            && 2 * beyond().count() < pairs.len()
    }
}
