//! The structure of one F4 matrix. It holds no coefficients, so it serves every prime.

use super::block::start_and_stride;
use super::{NONE, Row};
use gb_base::linear::Scalars;
use gb_base::tuning;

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
#[derive(Default)]
pub struct Matrix {
    pub groups: Vec<Group>,
    /// The monomial of each group, packed.
    pub multipliers: Vec<u64>,
    /// For each row, its group and its slot in that group's block.
    pub row_groups: Vec<u32>,
    pub slots: Vec<u32>,
    /// For each group and position in its block, the column, or `NONE` if no row here uses it.
    pub columns: Vec<u32>,
    /// For each column, the row that reduces it, or `NONE`.
    pub pivots: Vec<u32>,
    /// By increasing leading column, unless they go in turn.
    pub targets: Vec<Target>,
    /// Whether each target's tail is reduced on its own, with no echelon form.
    pub tails_only: bool,
    /// If the targets go in turn, by signature: for each column, the first that may use its reducer.
    /// No target is then reduced by a later one.
    pub earliest: Option<Vec<u32>>,
    /// The entries of all the groups, zeros included.
    pub area: usize,
}

impl Matrix {
    /// The numbers of rows and of columns.
    pub fn size(&self) -> (usize, usize) {
        (self.slots.len(), self.width())
    }

    pub fn width(&self) -> usize {
        self.pivots.len()
    }

    pub fn bytes(&self) -> usize {
        12 * (self.columns.len() + self.slots.len() + self.width())
            + size_of_val(&self.groups[..])
            + 8 * self.multipliers.len()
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
        debug_assert!(slot < group.height as usize);
        // A block of monomials alone has no coefficients, and then no start.
        let (start, stride) = start_and_stride::<S>(slot, group.height as usize, columns.len());
        (columns, blocks[group.block as usize].get(start..).unwrap_or_default(), stride)
    }

    /// A row's entries after the leading one.
    pub fn written_out<S: Scalars>(&self, row: u32, blocks: &[Vec<S::Scalar>]) -> Row<S::Scalar> {
        let ((columns, values, stride), mut written) = (self.row::<S>(row, blocks), Row::default());
        for (position, &column) in columns.iter().enumerate() {
            if !S::is_zero(values[position * stride]) {
                written.columns.push(column);
                written.values.push(values[position * stride]);
            }
        }
        written
    }

    /// Whether the column has a reducer that this target may use.
    #[inline]
    pub fn may_reduce(&self, column: usize, target: u32) -> bool {
        self.pivots[column] != NONE && self.earliest.as_ref().is_none_or(|earliest| earliest[column] <= target)
    }

    /// Whether the rows are long enough to fill the blocks that sweeps are quick on.
    pub fn is_dense(&self) -> bool {
        self.area > tuning::DENSE_ROW_LENGTH * self.slots.len().max(64)
    }
}
