//! Cutting a matrix into parts that share no column.
//!
//! If the input is homogeneous under several gradings, each matrix falls apart by degree. A sweep of the whole would carry
//! every lane through every part, and a sweep of one part needs only as many lanes as that part has new rows.

use gb_base::control::Monitor;
use gb_base::error::Result;

use super::NONE;
use super::matrix::{Group, Matrix, Target};

/// Small parts are put together to make at most this many, since each takes some spare lanes, and adds a chance of error.
pub const MOST_PARTS: usize = 64;

pub struct Part {
    pub matrix: Matrix,
    /// Each column's index in the whole.
    pub columns: Vec<u32>,
}

/// The part of each column and of each group, and each column's index in its part.
pub struct Partition {
    of_columns: Vec<u8>,
    of_groups: Vec<u8>,
    indices: Vec<u32>,
    pub count: usize,
}

fn root(parents: &mut [u32], mut column: u32) -> u32 {
    while parents[column as usize] != column {
        parents[column as usize] = parents[parents[column as usize] as usize];
        column = parents[column as usize];
    }
    column
}

impl Partition {
    /// `None` if one part would have most of the columns. Every row of the matrix has a leading column.
    pub fn new(matrix: &Matrix, monitor: &Monitor) -> Result<Option<Self>> {
        monitor.charge(matrix.columns.len() / 2 + matrix.width())?;
        let (mut parents, mut anchors): (Vec<u32>, _) =
            ((0..matrix.width() as u32).collect(), vec![NONE; matrix.groups.len()]);
        let mut join = |group: usize, column: u32| {
            let own = root(&mut parents, column);
            anchors[group] = if anchors[group] == NONE { own } else { root(&mut parents, anchors[group]) };
            parents[own as usize] = anchors[group];
        };
        let reducers =
            matrix.pivots.iter().zip(0..).filter(|&(&row, _)| row != NONE).map(|(&row, lead)| Target { row, lead });
        for Target { row, lead } in reducers.chain(matrix.targets.iter().copied()) {
            join(matrix.row_groups[row as usize] as usize, lead);
        }
        for group in 0..matrix.groups.len() {
            matrix.columns_of(group).iter().filter(|&&column| column != NONE).for_each(|&column| join(group, column));
        }
        let mut sizes = vec![0u32; matrix.width()];
        (0..matrix.width() as u32).for_each(|column| sizes[root(&mut parents, column) as usize] += 1);
        if sizes.iter().any(|&size| 2 * size as usize > matrix.width()) {
            return Ok(None);
        }
        // Each connected set of columns goes to the part that its predecessors have filled up to.
        let (mut homes, mut filled, mut count, mut last_share) = (vec![0u8; matrix.width()], 0, 0, usize::MAX);
        for (home, &size) in homes.iter_mut().zip(&sizes).filter(|&(_, &size)| size > 0) {
            let share = filled * MOST_PARTS / matrix.width();
            count += usize::from(std::mem::replace(&mut last_share, share) != share);
            (*home, filled) = (count as u8 - 1, filled + size as usize);
        }
        let of_columns: Vec<u8> =
            (0..matrix.width() as u32).map(|column| homes[root(&mut parents, column) as usize]).collect();
        let mut widths = [0; MOST_PARTS];
        let mut next_index = |&part: &u8| {
            widths[part as usize] += 1;
            widths[part as usize] - 1
        };
        let indices = of_columns.iter().map(&mut next_index).collect();
        let of_groups = anchors.iter().map(|&anchor| of_columns[anchor as usize]).collect();
        Ok(Some(Self { of_columns, of_groups, indices, count }))
    }

    pub fn part(&self, whole: &Matrix, part: usize) -> Part {
        let index = |column: u32| self.indices.get(column as usize).copied().unwrap_or(NONE);
        let (mut matrix, mut first_rows) = (Matrix::default(), Vec::new());
        for (number, group) in
            whole.groups.iter().enumerate().filter(|&(number, _)| self.of_groups[number] as usize == part)
        {
            let (first_row, columns) = (matrix.slots.len() as u32, whole.columns_of(number));
            first_rows.push(group.first_row);
            matrix.row_groups.extend((0..group.rows).map(|_| matrix.groups.len() as u32));
            matrix.groups.push(Group { first_row, first_column: matrix.columns.len(), ..*group });
            matrix.slots.extend(&whole.slots[group.first_row as usize..][..group.rows as usize]);
            matrix.columns.extend(columns.iter().map(|&column| index(column)));
            matrix.area += group.rows as usize * (columns.len() + 1);
        }
        let renumbered = |row: u32| {
            let group = first_rows.partition_point(|&first| first <= row) - 1;
            matrix.groups[group].first_row + row - first_rows[group]
        };
        let columns: Vec<u32> =
            (0..whole.width() as u32).filter(|&column| self.of_columns[column as usize] as usize == part).collect();
        let pivots = columns
            .iter()
            .map(|&column| whole.pivots[column as usize])
            .map(|row| if row == NONE { NONE } else { renumbered(row) })
            .collect();
        let own = whole.targets.iter().filter(|target| self.of_columns[target.lead as usize] as usize == part);
        let targets = own.map(|target| Target { row: renumbered(target.row), lead: index(target.lead) }).collect();
        Part { matrix: Matrix { pivots, targets, ..matrix }, columns }
    }
}
