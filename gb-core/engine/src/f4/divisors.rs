//! Finds a leading monomial that divides a given monomial.
//!
//! For each variable and exponent there is a bit set of the leading monomials that are no higher
//! in that variable. The divisors are the intersection of one set for each variable.

use gb_base::linear::Kernel;

use super::block::ones;
use crate::packed::Layout;

/// Exponents from here up share a set, so a candidate is always confirmed.
const LEVELS: u32 = 64;

/// A search intersects at most this many sets. They rule out nearly all that more would.
const MOST_SETS: usize = 64;

/// A few sets mostly leave nothing of a shelf, but a test after each would be mispredicted too often.
const SETS_AT_ONCE: usize = 8;

const CHUNK_BITS: usize = 512;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Chunk([u64; CHUNK_BITS / 64]);

pub struct Divisors {
    layout: Layout,
    /// Packed, most preferred first.
    leads: Vec<u64>,
    /// For each variable, its first set and its highest level.
    levels: Vec<(u32, u32)>,
    /// A shelf holds one chunk of every set, so a search among the first leading monomials stays in one.
    shelves: Vec<Vec<Chunk>>,
    kernel: Kernel,
}

impl Divisors {
    pub fn new<'a>(layout: Layout, leads: impl Iterator<Item = &'a [u64]>) -> Self {
        let leads: Vec<u64> = leads.flatten().copied().collect();
        let mut levels = vec![(0, 0); layout.variables];
        for lead in leads.chunks_exact(layout.words) {
            levels.iter_mut().zip(layout.exponents(lead)).for_each(|((_, top), e)| *top = e.min(LEVELS).max(*top));
        }
        // Set 0 holds everything, and pads the chosen sets to a multiple of `SETS_AT_ONCE`.
        let mut sets = 1;
        for (first, top) in &mut levels {
            *first = sets;
            sets += *top + 1;
        }
        let shelf = |leads: &[u64]| {
            let mut shelf = vec![Chunk::default(); sets as usize];
            shelf[0] = Chunk([u64::MAX; CHUNK_BITS / 64]);
            for (bit, lead) in leads.chunks_exact(layout.words).enumerate() {
                for (&(first, top), e) in levels.iter().zip(layout.exponents(lead)) {
                    shelf[(first + e.min(top)) as usize].0[bit / 64] |= 1 << (bit % 64);
                }
            }
            for set in levels.iter().flat_map(|&(first, top)| first as usize..(first + top) as usize) {
                shelf[set + 1] = Chunk(std::array::from_fn(|i| shelf[set].0[i] | shelf[set + 1].0[i]));
            }
            shelf
        };
        let shelves = leads.chunks(CHUNK_BITS * layout.words).map(shelf).collect();
        Self { layout, leads, levels, shelves, kernel: Kernel::best() }
    }

    #[inline]
    pub fn lead(&self, index: usize) -> &[u64] {
        self.layout.at(&self.leads, index as u32)
    }

    /// The index of the first leading monomial that divides.
    pub fn find(&self, monomial: &[u64]) -> Option<usize> {
        self.kernel.enable(
            #[inline(always)]
            || self.search(monomial, usize::MAX, |_| true),
        )
    }

    /// The indices of all that divide, among the first so many.
    pub fn find_all(&self, monomial: &[u64], among: usize) -> Vec<u32> {
        let mut found = Vec::new();
        self.kernel.enable(
            #[inline(always)]
            || {
                self.search(monomial, among, |index| {
                    found.push(index as u32);
                    false
                })
            },
        );
        found
    }

    /// Shows each divisor to `is_wanted`, until it takes one.
    #[inline(always)]
    fn search(&self, monomial: &[u64], among: usize, mut is_wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        // A set at the highest level holds everything, so it is left out. Past `MOST_SETS`, later sets replace earlier ones.
        let (mut chosen, mut count) = ([0; MOST_SETS], 0);
        self.layout.for_each_exponent(monomial, &self.levels, |&(first, top), e| {
            chosen[count % MOST_SETS] = first + e.min(top);
            count += usize::from(e < top);
        });
        let count = count.clamp(1, MOST_SETS);
        let (leads, batches) = (
            among.min(self.leads.len() / self.layout.words),
            &chosen.as_chunks::<SETS_AT_ONCE>().0[..count.div_ceil(SETS_AT_ONCE)],
        );
        'shelves: for (shelf, first) in self.shelves.iter().zip((0..leads).step_by(CHUNK_BITS)) {
            let mut common = [u64::MAX; CHUNK_BITS / 64];
            for batch in batches.iter().rev() {
                let sets: [&Chunk; SETS_AT_ONCE] = std::array::from_fn(|i| &shelf[batch[i] as usize]);
                let mut any = 0;
                for (i, common) in common.iter_mut().enumerate() {
                    *common = sets.iter().fold(*common, |common, set| common & set.0[i]);
                    any |= *common;
                }
                if any == 0 {
                    continue 'shelves;
                }
            }
            let occupied = common.iter().rev().fold(0, |bits, &word| bits << 1 | u64::from(word != 0));
            for i in ones(occupied) {
                for index in ones(common[i]).map(|bit| first + 64 * i + bit) {
                    if index < leads && self.layout.divides(self.lead(index), monomial) && is_wanted(index) {
                        return Some(index);
                    }
                }
            }
        }
        None
    }
}
