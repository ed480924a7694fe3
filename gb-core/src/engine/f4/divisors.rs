//! Finds a leading monomial that divides a given monomial.
//!
//! For each variable and exponent there is a bit set of the leading monomials that are no higher
//! in that variable. The divisors are the intersection of one set for each variable.

use super::block::ones;
use crate::engine::packed::{Layout, unrolled};
use crate::engine::pairs::Pairs;

/// Exponents from here up share a set, so a candidate is always confirmed.
const LEVELS: u32 = 64;

type Chunk = [u64; 4];
const CHUNK_BITS: usize = 256;

pub struct Divisors<'a> {
    layout: Layout,
    pairs: &'a Pairs,
    /// Most preferred first.
    elements: Vec<u32>,
    first_leads: Vec<u64>,
    /// For each variable, its first set and its highest level.
    levels: Vec<(usize, u32)>,
    /// Each holds one chunk of every set.
    shelves: Vec<Vec<Chunk>>,
    chosen: Vec<usize>,
}

impl<'a> Divisors<'a> {
    pub fn new(layout: Layout, pairs: &'a Pairs, elements: Vec<u32>) -> Self {
        let mut levels = vec![(0, 0); layout.variables];
        for &element in &elements {
            levels
                .iter_mut()
                .zip(layout.exponents(pairs.lead(element)))
                .for_each(|((_, top), e)| *top = e.min(LEVELS).max(*top));
        }
        let mut sets = 0;
        for (first, top) in &mut levels {
            *first = sets;
            sets += *top as usize + 1;
        }
        let shelf = |elements: &[u32]| {
            let mut shelf = vec![Chunk::default(); sets];
            for (bit, &element) in elements.iter().enumerate() {
                for (&(first, top), e) in levels.iter().zip(layout.exponents(pairs.lead(element))) {
                    shelf[first + e.min(top) as usize][bit / 64] |= 1 << (bit % 64);
                }
            }
            for set in levels.iter().flat_map(|&(first, top)| first..first + top as usize) {
                shelf[set + 1] = std::array::from_fn(|i| shelf[set][i] | shelf[set + 1][i]);
            }
            shelf
        };
        let shelves = elements.chunks(CHUNK_BITS).map(shelf).collect();
        let first_leads = elements.iter().take(32).flat_map(|&element| pairs.lead(element)).copied().collect();
        Self { layout, pairs, elements, first_leads, levels, shelves, chosen: vec![0; layout.variables] }
    }

    /// The most preferred element whose leading monomial divides.
    #[inline]
    pub fn find(&mut self, monomial: &[u64]) -> Option<u32> {
        unrolled!(self.find_among_first(self.layout, monomial)).or_else(|| self.search(monomial))
    }

    /// The oldest few divide most monomials that anything divides.
    #[inline(always)]
    fn find_among_first(&self, layout: Layout, monomial: &[u64]) -> Option<u32> {
        let monomial = &monomial[..layout.words];
        self.first_leads.chunks_exact(layout.words).position(|lead| layout.divides(lead, monomial)).map(|i| self.elements[i])
    }

    fn search(&mut self, monomial: &[u64]) -> Option<u32> {
        for ((set, &(first, top)), e) in self.chosen.iter_mut().zip(&self.levels).zip(self.layout.exponents(monomial)) {
            *set = first + e.min(top) as usize;
        }
        for (shelf, elements) in self.shelves.iter().zip(self.elements.chunks(CHUNK_BITS)) {
            let meet = |all: Chunk, &set: &usize| std::array::from_fn(|i| all[i] & shelf[set][i]);
            for (i, word) in self.chosen.iter().fold([u64::MAX; 4], meet).into_iter().enumerate() {
                let mut candidates = ones(word).map_while(|bit| elements.get(64 * i + bit));
                if let Some(&found) =
                    candidates.find(|&&element| self.layout.divides(self.pairs.lead(element), monomial))
                {
                    return Some(found);
                }
            }
        }
        None
    }
}
