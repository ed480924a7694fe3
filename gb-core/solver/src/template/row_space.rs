//! Which rows of a sparse matrix a vector is a combination of.

use gb_base::coefficient::Modulus;
use gb_base::control::Monitor;
use gb_base::error::Result;

/// Indices with their residues.
pub type Sparse = Vec<(usize, u64)>;

/// So many products of residues make a step.
const PRODUCTS_PER_STEP: usize = 16;

/// An LU factorisation of the rows that are independent of those before them.
pub struct RowSpace {
    modulus: Modulus,
    echelon: Vec<Reduced>,
    /// For each column, the row of the echelon form that leads there.
    pivots: Vec<Option<usize>>,
}

/// A row plus multiples of earlier ones of the echelon form.
struct Reduced {
    row: usize,
    added: Sparse,
    /// By increasing column, so that the last one leads.
    entries: Sparse,
    inverse_of_lead: u64,
}

impl RowSpace {
    /// Takes the rows in the order of `preference`.
    pub fn new(
        modulus: Modulus,
        columns: usize,
        rows: &[Sparse],
        preference: &[u32],
        monitor: &Monitor,
    ) -> Result<Self> {
        let (mut space, mut held) = (Self { modulus, echelon: Vec::new(), pivots: vec![None; columns] }, 0);
        for &row in preference {
            let (entries, added) = space.reduce(&rows[row as usize], monitor)?;
            if let Some(&(column, lead)) = entries.last() {
                held += size_of_val(&entries[..]) + size_of_val(&added[..]);
                monitor.hold(held)?;
                space.pivots[column] = Some(space.echelon.len());
                space.echelon.push(Reduced {
                    row: row as usize,
                    added,
                    entries,
                    inverse_of_lead: modulus.inverse(lead),
                });
            }
        }
        Ok(space)
    }

    /// Cancels the leading entry for as long as that is possible. Gives what remains, and the multiples added.
    fn reduce(&self, vector: &Sparse, monitor: &Monitor) -> Result<(Sparse, Sparse)> {
        let Some(mut lead) = vector.iter().map(|&(column, _)| column).max() else { return Ok(Default::default()) };
        let (mut dense, mut added) = (vec![0; lead + 1], Sparse::new());
        monitor.charge(1 + lead / (2 * PRODUCTS_PER_STEP))?;
        vector.iter().for_each(|&(column, entry)| dense[column] = entry);
        loop {
            if dense[lead] != 0 {
                let Some(pivot) = self.pivots[lead] else { break };
                let factor = self.modulus.neg(self.modulus.mul(dense[lead], self.echelon[pivot].inverse_of_lead));
                self.add_multiple(&mut dense, factor, &self.echelon[pivot].entries, monitor)?;
                added.push((pivot, factor));
            } else if lead == 0 {
                break;
            } else {
                lead -= 1;
            }
        }
        Ok(((0..=lead).filter(|&column| dense[column] != 0).map(|column| (column, dense[column])).collect(), added))
    }

    fn add_multiple(&self, sum: &mut [u64], factor: u64, vector: &Sparse, monitor: &Monitor) -> Result<()> {
        let prime = self.modulus.prime();
        for &(index, entry) in vector {
            // The prime has 30 bits.
            sum[index] = (sum[index] + factor * entry) % prime;
        }
        monitor.charge(1 + vector.len() / PRODUCTS_PER_STEP)
    }

    /// The rows that this vector is a combination of, or `None` if it is not in their span.
    pub fn rows_for(&self, vector: &Sparse, monitor: &Monitor) -> Result<Option<Vec<usize>>> {
        let (remainder, added) = self.reduce(vector, monitor)?;
        if !remainder.is_empty() {
            return Ok(None);
        }
        let (mut weights, mut rows) = (vec![0; self.echelon.len()], Vec::new());
        self.add_multiple(&mut weights, 1, &added, monitor)?;
        for (index, reduced) in self.echelon.iter().enumerate().rev() {
            let weight = weights[index];
            if weight != 0 {
                self.add_multiple(&mut weights, weight, &reduced.added, monitor)?;
                rows.push(reduced.row);
            }
        }
        Ok(Some(rows))
    }
}
