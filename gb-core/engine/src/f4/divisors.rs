//! Finds a leading monomial that divides a given monomial.
//!
//! For each variable and exponent there is a bit set of the leading monomials that are no higher
//! in that variable. The divisors are the intersection of one set for each variable.

use gb_base::tuning;

use super::block::ones;
use crate::packed::{Layout, unrolled};

/// Exponents from here up share a set, so a candidate is always confirmed.
const LEVELS: u32 = 64;

/// With more variables than this, the first ones rule out nearly all that can be.
const MOST_SETS: usize = 63;

/// A few sets mostly leave nothing of a shelf, but a test after each would be mispredicted too often.
const SETS_BETWEEN_CHECKS: usize = 10;

const CHUNK_BITS: usize = 512;
type Chunk = [u64; CHUNK_BITS / 64];

pub struct Divisors {
    layout: Layout,
    /// Packed, most preferred first.
    leads: Vec<u64>,
    /// For each variable, its first set and its highest level.
    levels: Vec<(usize, u32)>,
    /// A shelf holds one chunk of every set, so a search among the first leading monomials stays in one.
    shelves: Vec<Vec<Chunk>>,
}

impl Divisors {
    pub fn new<'a>(layout: Layout, leads: impl Iterator<Item = &'a [u64]>) -> Self {
        let leads: Vec<u64> = leads.flatten().copied().collect();
        let mut levels = vec![(0, 0); layout.variables];
        for lead in leads.chunks_exact(layout.words) {
            levels.iter_mut().zip(layout.exponents(lead)).for_each(|((_, top), e)| *top = e.min(LEVELS).max(*top));
        }
        let mut sets = 0;
        for (first, top) in &mut levels {
            *first = sets;
            sets += *top as usize + 1;
        }
        let shelf = |leads: &[u64]| {
            let mut shelf = vec![Chunk::default(); sets];
            for (bit, lead) in leads.chunks_exact(layout.words).enumerate() {
                for (&(first, top), e) in levels.iter().zip(layout.exponents(lead)) {
                    shelf[first + e.min(top) as usize][bit / 64] |= 1 << (bit % 64);
                }
            }
            for set in levels.iter().flat_map(|&(first, top)| first..first + top as usize) {
                shelf[set + 1] = std::array::from_fn(|i| shelf[set][i] | shelf[set + 1][i]);
            }
            shelf
        };
        let shelves = leads.chunks(CHUNK_BITS * layout.words).map(shelf).collect();
        Self { layout, leads, levels, shelves }
    }

    /// The index of the first leading monomial that divides.
    #[inline]
    pub fn find(&self, monomial: &[u64]) -> Option<usize> {
        unrolled!(self.find_among_first(self.layout, monomial)).or_else(|| self.search(monomial))
    }

    /// The first few often divide most of the monomials that anything divides.
    #[inline(always)]
    fn find_among_first(&self, layout: Layout, monomial: &[u64]) -> Option<usize> {
        let monomial = &monomial[..layout.words];
        self.leads
            .chunks_exact(layout.words)
            .take(tuning::DIVISORS_TRIED_FIRST / layout.words.pow(2))
            .position(|lead| layout.divides(lead, monomial))
    }

    fn search(&self, monomial: &[u64]) -> Option<usize> {
        // A set at the highest level holds everything, so it is left out. So are those past the most that are kept.
        let (mut chosen, mut count) = ([0; MOST_SETS + 1], 0);
        for (&(first, top), e) in self.levels.iter().zip(self.layout.exponents(monomial)) {
            chosen[count] = first as u32 + e.min(top);
            count = MOST_SETS.min(count + usize::from(e < top));
        }
        let leads = self.leads.len() / self.layout.words;
        'shelves: for (shelf, first) in self.shelves.iter().zip((0..).step_by(CHUNK_BITS)) {
            let mut common = [u64::MAX; CHUNK_BITS / 64];
            for sets in chosen[..count].rchunks(SETS_BETWEEN_CHECKS) {
                for &set in sets {
                    common.iter_mut().zip(&shelf[set as usize]).for_each(|(common, set)| *common &= set);
                }
                if common.iter().fold(0, |any, word| any | word) == 0 {
                    continue 'shelves;
                }
            }
            for (i, &word) in common.iter().enumerate() {
                for index in ones(word).map(|bit| first + 64 * i + bit) {
                    if index < leads && self.layout.divides(self.layout.at(&self.leads, index as u32), monomial) {
                        return Some(index);
                    }
                }
            }
        }
        None
    }
}
