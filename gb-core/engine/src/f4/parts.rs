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

/// The columns, groups and targets of each part, and the index of each column and row in its part.
pub struct Partition {
    members: Vec<Members>,
    column_indices: Vec<u32>,
    row_indices: Vec<u32>,
}

#[derive(Clone, Default)]
struct Members {
    columns: Vec<u32>,
    groups: Vec<u32>,
    rows: u32,
    targets: Vec<Target>,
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
        let (mut members, mut column_indices, mut row_indices) =
            (vec![Members::default(); count], Vec::new(), Vec::new());
        for column in 0..matrix.width() {
            homes[column] = homes[root(&mut parents, column as u32) as usize];
            let columns = &mut members[homes[column] as usize].columns;
            column_indices.push(columns.len() as u32);
            columns.push(column as u32);
        }
        for ((group, &anchor), number) in matrix.groups.iter().zip(&anchors).zip(0..) {
            let Members { groups, rows, .. } = &mut members[homes[anchor as usize] as usize];
            groups.push(number);
            row_indices.extend(*rows..*rows + group.rows);
            *rows += group.rows;
        }
        matrix.targets.iter().for_each(|&target| members[homes[target.lead as usize] as usize].targets.push(target));
        Ok(Some(Self { members, column_indices, row_indices }))
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// A part, and each of its columns' index in the whole.
    pub fn part(&self, whole: &Matrix, part: usize) -> (Matrix, &[u32]) {
        let Members { columns, groups, targets, .. } = &self.members[part];
        let new_column = |column: u32| self.column_indices.get(column as usize).copied().unwrap_or(NONE);
        let new_row = |row: u32| self.row_indices.get(row as usize).copied().unwrap_or(NONE);
        let mut matrix = Matrix::default();
        for &number in groups {
            let (group, columns) = (whole.groups[number as usize], whole.columns_of(number as usize));
            matrix.row_groups.extend((0..group.rows).map(|_| matrix.groups.len() as u32));
            matrix.groups.push(Group {
                first_row: matrix.slots.len() as u32,
                first_column: matrix.columns.len(),
                ..group
            });
            matrix.slots.extend(&whole.slots[group.first_row as usize..][..group.rows as usize]);
            matrix.columns.extend(columns.iter().map(|&column| new_column(column)));
            matrix.area += group.rows as usize * (columns.len() + 1);
        }
        matrix.pivots = columns.iter().map(|&column| new_row(whole.pivots[column as usize])).collect();
        matrix.targets =
            targets.iter().map(|target| Target { row: new_row(target.row), lead: new_column(target.lead) }).collect();
        (matrix, columns)
    }
}
