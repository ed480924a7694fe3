//! The structure of one F4 matrix. It holds no coefficients, so it serves every prime.

use std::sync::OnceLock;

use super::NONE;
use crate::engine::linear::Scalars;

/// The rows that are one monomial times polynomials of one block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Group {
    pub block: u32,
    pub height: u32,
    pub first_row: u32,
    pub rows: u32,
    /// Where this group's stretch of [`Matrix::columns`] starts.
    pub first_column: usize,
}

/// A row to be reduced.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub row: u32,
    /// Its leading column, or `NONE` if only its tail is to be reduced.
    pub lead: u32,
}

/// Columns run from the greatest monomial down.
pub struct Matrix {
    pub groups: Vec<Group>,
    /// For each row, its group and its slot in that group's block.
    pub row_groups: Vec<u32>,
    pub slots: Vec<u32>,
    /// For each group and position in its block, the column, or `NONE` if no row here uses it.
    pub columns: Vec<u32>,
    /// For each column, the row that reduces it, or `NONE`.
    pub pivots: Vec<u32>,
    /// By increasing leading column.
    pub targets: Vec<Target>,
    /// Whether each target's tail is reduced on its own, with no echelon form.
    pub tails_only: bool,
    /// The entries of all the groups, zeros included.
    pub area: usize,
    pub transpose: OnceLock<Transpose>,
}

/// For each column, the groups that reach it.
pub struct Transpose {
    starts: Vec<usize>,
    /// A group, and the position in its block.
    incidences: Vec<[u32; 2]>,
}

impl Transpose {
    #[inline]
    pub fn column(&self, column: usize) -> &[[u32; 2]] {
        &self.incidences[self.starts[column]..self.starts[column + 1]]
    }
}

impl Matrix {
    pub fn width(&self) -> usize {
        self.pivots.len()
    }

    pub fn bytes(&self) -> usize {
        12 * (self.columns.len() + self.slots.len() + self.width()) + size_of_val(&self.groups[..])
    }

    /// The columns that no row reduces.
    pub fn free_columns(&self) -> Vec<u32> {
        (0..self.width() as u32).filter(|&column| self.pivots[column as usize] == NONE).collect()
    }

    pub fn columns_of(&self, group: usize) -> &[u32] {
        let end = self.groups.get(group + 1).map_or(self.columns.len(), |next| next.first_column);
        &self.columns[self.groups[group].first_column..end]
    }

    /// A row's columns, its coefficients, and how far apart those are.
    #[inline]
    pub fn row<'a, S: Scalars>(
        &'a self,
        row: u32,
        blocks: &'a [Vec<S::Scalar>],
    ) -> (&'a [u32], &'a [S::Scalar], usize) {
        let (index, slot) = (self.row_groups[row as usize] as usize, self.slots[row as usize] as usize);
        let (group, columns) = (self.groups[index], self.columns_of(index));
        let (start, stride) = if S::BY_ROWS { (slot * columns.len(), 1) } else { (slot, group.height as usize) };
        (columns, blocks[group.block as usize].get(start..).unwrap_or_default(), stride)
    }

    pub fn transpose(&self) -> &Transpose {
        self.transpose.get_or_init(|| {
            // Counts sit two places on, so that filling leaves each start in its own place.
            let mut starts = vec![0; self.width() + 2];
            self.columns.iter().filter(|&&column| column != NONE).for_each(|&column| starts[column as usize + 2] += 1);
            (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
            let mut incidences = vec![[0; 2]; starts[self.width() + 1]];
            // Groups of one size come together, so that loops over their rows are predicted.
            let mut by_size: Vec<usize> = (0..self.groups.len()).collect();
            by_size.sort_by_key(|&group| self.groups[group].rows);
            for group in by_size {
                for (&column, position) in self.columns_of(group).iter().zip(0..).filter(|&(&column, _)| column != NONE)
                {
                    let next = &mut starts[column as usize + 1];
                    incidences[*next] = [group as u32, position];
                    *next += 1;
                }
            }
            Transpose { starts, incidences }
        })
    }
}
