//! Monic polynomials that share a list of monomials for their tails.

use std::sync::Arc;

use super::{NONE, Row};
use gb_base::linear::Scalars;
use gb_base::sorting::sort_by_key;
use gb_base::tuning;

/// Which of a block's positions each of its polynomials uses.
#[derive(Debug)]
pub struct Pattern {
    pub height: usize,
    pub positions: usize,
    bits: Vec<u64>,
}

impl Pattern {
    /// One polynomial that uses every position.
    pub fn full(positions: usize) -> Self {
        let word = |i: usize| u64::MAX >> (64 * (i + 1)).saturating_sub(positions);
        Self { height: 1, positions, bits: (0..positions.div_ceil(64)).map(word).collect() }
    }

    pub fn bits(&self, slot: u32) -> &[u64] {
        let words = self.positions.div_ceil(64);
        &self.bits[slot as usize * words..][..words]
    }

    pub fn count(&self, slot: u32) -> usize {
        self.bits(slot).iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn used(&self, slot: u32) -> impl Iterator<Item = usize> {
        self.bits(slot).iter().enumerate().flat_map(|(i, &word)| ones(word).map(move |bit| 64 * i + bit))
    }
}

/// Where a polynomial's coefficients start in a block of this size, and how far apart they are.
#[inline]
pub fn start_and_stride<S: Scalars>(slot: usize, height: usize, positions: usize) -> (usize, usize) {
    if S::BY_ROWS { (slot * positions, 1) } else { (slot, height) }
}

#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// The monomial side of a block. Its coefficients are held apart.
pub struct Block {
    /// Packed, descending.
    pub monomials: Vec<u64>,
    pub pattern: Arc<Pattern>,
}

/// Where a polynomial is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub block: u32,
    pub slot: u32,
}

/// Which reduced rows of a matrix make up one block.
pub struct Cluster {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub pattern: Arc<Pattern>,
}

/// Groups rows, given by their columns, greedily, so that no block is less than about half full.
pub fn cluster(rows: &[&[u32]], columns: usize) -> Vec<Cluster> {
    struct Open {
        rows: Vec<u32>,
        columns: Vec<u32>,
        entries: usize,
    }
    let mut open: Vec<Open> = Vec::new();
    // The block that last took each column is the likeliest home for a row that has it too.
    let mut owners = vec![NONE; columns];
    let (mut last_rows, mut fresh) = (vec![NONE; columns], Vec::new());
    for (row, index) in rows.iter().zip(0..) {
        debug_assert!(row.is_sorted());
        let length = row.len();
        row.iter().for_each(|&column| last_rows[column as usize] = index);
        let samples = (0..tuning::BLOCK_CANDIDATES)
            .filter_map(|k| row.get((2 * k + 1) * length / (2 * tuning::BLOCK_CANDIDATES)));
        let mut candidates: Vec<u32> = samples.map(|&column| owners[column as usize]).filter(|&b| b != NONE).collect();
        sort_by_key(&mut candidates, |&block| block.into());
        candidates.dedup();
        let fits = |&candidate: &u32| {
            let block = &mut open[candidate as usize];
            let fits_in = |positions: usize| {
                let stays_half_full = 2 * (block.entries + length) >= positions * (block.rows.len() + 1);
                let is_mostly_known = 2 * (positions - block.columns.len()) <= length;
                let fills_a_quarter = 4 * length >= positions;
                stays_half_full && is_mostly_known && fills_a_quarter
            };
            if !fits_in(block.columns.len().max(length)) {
                return false;
            }
            let shared = block.columns.iter().filter(|&&column| last_rows[column as usize] == index).count();
            let fits = fits_in(block.columns.len() + length - shared);
            if fits && shared < length {
                // With the block's own columns marked as its, the others stand out.
                block.columns.iter().for_each(|&column| owners[column as usize] = candidate);
                fresh.clear();
                fresh.extend(row.iter().filter(|&&column| owners[column as usize] != candidate));
                merge(&mut block.columns, &fresh);
            }
            fits
        };
        let home = candidates.into_iter().find(fits).unwrap_or_else(|| {
            open.push(Open { rows: Vec::new(), columns: row.to_vec(), entries: 0 });
            open.len() as u32 - 1
        });
        open[home as usize].rows.push(index);
        open[home as usize].entries += length;
        row.iter().for_each(|&column| owners[column as usize] = home);
    }
    let mut positions = owners;
    let close = |Open { rows: members, columns, .. }| {
        columns.iter().zip(0..).for_each(|(&column, position)| positions[column as usize] = position);
        let words = columns.len().div_ceil(64);
        let mut bits = vec![0; words * members.len()];
        for (slot, &member) in members.iter().enumerate() {
            for position in rows[member as usize].iter().map(|&column| positions[column as usize] as usize) {
                bits[slot * words + position / 64] |= 1 << (position % 64);
            }
        }
        let pattern = Arc::new(Pattern { height: members.len(), positions: columns.len(), bits });
        Cluster { rows: members, columns, pattern }
    };
    open.into_iter().map(close).collect()
}

/// Both lists are increasing, and they share no column.
fn merge(columns: &mut Vec<u32>, fresh: &[u32]) {
    let mut unmoved = columns.len();
    columns.resize(unmoved + fresh.len(), 0);
    for (before, &column) in fresh.iter().enumerate().rev() {
        while unmoved > 0 && columns[unmoved - 1] > column {
            columns[unmoved + before] = columns[unmoved - 1];
            unmoved -= 1;
        }
        columns[unmoved + before] = column;
    }
}

/// The coefficients of each block. `None` if a row has an entry outside its pattern, which can
/// happen when the clusters come from another prime.
pub fn fill<S: Scalars>(clusters: &[Cluster], rows: &[Row<S::Scalar>], columns: usize) -> Option<Vec<Vec<S::Scalar>>> {
    let mut positions = vec![NONE; columns];
    let mut blocks = Vec::with_capacity(clusters.len());
    for Cluster { rows: members, columns, pattern } in clusters {
        columns.iter().zip(0..).for_each(|(&column, position)| positions[column as usize] = position);
        let mut coefficients = vec![S::Scalar::default(); columns.len() * members.len()];
        for (slot, &member) in members.iter().enumerate() {
            let (row, bits) = (&rows[member as usize], pattern.bits(slot as u32));
            let (start, stride) = start_and_stride::<S>(slot, pattern.height, pattern.positions);
            for (&column, &value) in row.columns.iter().zip(&row.values) {
                let position = positions[column as usize] as usize;
                if bits.get(position / 64)? >> (position % 64) & 1 == 0 {
                    return None;
                }
                coefficients[start + position * stride] = value;
            }
        }
        columns.iter().for_each(|&column| positions[column as usize] = NONE);
        blocks.push(coefficients);
    }
    Some(blocks)
}
