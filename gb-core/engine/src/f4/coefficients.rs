//! The numbers of a run. They sit behind a trait object, so that only the linear algebra is
//! compiled for each kind of field.

use super::Row;
use super::block::{Block, cluster, fill};
use super::crew::Spare;
use super::matrix::Matrix;
use super::reduce::{Rank, Reduction};
use super::trace::{Step, Trace, Values};
use super::useful::useful_targets;
use gb_base::coefficient::Random;
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::linear::Arithmetic;

/// How the targets of a matrix are reduced.
#[derive(Clone, Copy)]
pub enum Reducing {
    /// To echelon form, in whichever way is quickest.
    Together(Rank),
    /// Each by those before it, in a run that has invested this many steps.
    InTurn(usize),
}

/// Matrices that share no column.
pub struct Parts<'a> {
    /// One for each.
    pub seeds: &'a [Random],
    /// Gives a part's matrix, and the monomial of each column.
    pub build: &'a (dyn Fn(usize) -> Result<(Matrix, Vec<u64>)> + Sync),
    pub method: Reducing,
    pub keeps_trace: bool,
}

/// The new rows of a matrix, by increasing leading column.
pub struct Found {
    /// It has the matrix only if a trace is kept.
    pub step: Step,
    pub size: (usize, usize),
    /// The leading monomial of each, unless they are tails.
    pub leads: Vec<Vec<u64>>,
    /// The target that each came from, if they went in turn or are tails.
    pub sources: Vec<u32>,
    /// One for each cluster.
    pub blocks: Vec<Block>,
    pub certainty: Certainty,
}

pub trait Coefficients {
    /// Builds and reduces each part, and appends a block for each cluster. `None` if going in turn does not pay.
    fn reduce(&mut self, parts: &Parts, monitor: &Monitor) -> Result<Option<Vec<Found>>>;
    fn scalar_bytes(&self) -> usize;
    /// Keeps only the first so many blocks.
    fn truncate(&mut self, blocks: usize);
    /// The residues of the trace's output. It empties the blocks.
    fn read_out(&mut self, trace: &Trace) -> Vec<Vec<u64>>;
}

impl Found {
    /// Everything that does not depend on the field.
    fn new(step: Step, monomials: &[u64], sources: Vec<u32>, certainty: Certainty, keeps_trace: bool) -> Self {
        let words = monomials.len() / step.matrix.width().max(1);
        let monomial = |column: u32| &monomials[column as usize * words..][..words];
        let mut blocks = Vec::with_capacity(step.clusters.len());
        for cluster in &step.clusters {
            let mut monomials = Vec::with_capacity(cluster.columns.len() * words);
            cluster.columns.iter().for_each(|&column| monomials.extend(monomial(column).iter().copied()));
            blocks.push(Block { monomials, pattern: cluster.pattern.clone() });
        }
        let (leads, sources) = match step.matrix.tails_only {
            true => (vec![Vec::new(); sources.len()], step.leads.clone()),
            false => (step.leads.iter().map(|&lead| monomial(lead).to_vec()).collect(), sources),
        };
        let size = step.matrix.size();
        let step = if keeps_trace { step } else { Step { matrix: Matrix::default(), ..step } };
        Self { step, size, leads, sources, blocks, certainty }
    }
}

pub struct Blocks<A: Arithmetic> {
    arithmetic: A,
    blocks: Vec<Vec<A::Scalar>>,
    spare: Spare<A::Scalar>,
}

impl<A: Arithmetic> Blocks<A> {
    pub fn new(arithmetic: A, trace: &Trace, input: &[Vec<u64>]) -> Self {
        Self {
            arithmetic,
            blocks: trace.load(arithmetic, &arithmetic.read_rows(input)).expect("no leading coefficient is zero"),
            spare: Spare::default(),
        }
    }

    /// What one part gives, with the coefficients of its blocks.
    fn reduce_part(&self, parts: &Parts, index: usize, monitor: &Monitor) -> Result<Option<(Found, Values<A>)>> {
        let Self { arithmetic, ref blocks, ref spare } = *self;
        let (matrix, monomials) = (parts.build)(index)?;
        let reduction = Reduction { arithmetic, matrix: &matrix, blocks, spare, monitor };
        let (reduced, most_rows) = match parts.method {
            Reducing::Together(rank) => {
                (Some(reduction.run(rank, monitor.certified(), &mut parts.seeds[index].clone())?), rank.bound())
            }
            Reducing::InTurn(invested) => (reduction.in_turn(invested)?, usize::MAX),
        };
        let Some(reduced) = reduced else { return Ok(None) };
        let (mut leads, mut sources, mut supports) = (Vec::new(), Vec::new(), Vec::new());
        for Row { lead, target, columns, .. } in &reduced.rows {
            leads.push(*lead);
            sources.push(*target);
            supports.push(&columns[..]);
        }
        debug_assert!(leads.is_sorted_by(|a, b| a < b), "new rows have distinct leading columns");
        debug_assert!(leads.len() <= most_rows, "the Hilbert bound is proved");
        let (was_swept, is_full) = (reduced.useful.is_none(), leads.len() == most_rows.min(matrix.targets.len()));
        let useful = match reduced.useful {
            Some(useful) => useful,
            None if !parts.keeps_trace || leads.is_empty() => Vec::new(),
            None if matrix.tails_only => leads.clone(),
            None => useful_targets(arithmetic, (&matrix, blocks), &leads, monitor)?,
        };
        let clusters = cluster(&supports, matrix.width());
        let values =
            fill::<A>(&clusters, &reduced.rows, matrix.width()).expect("the clusters were made from these rows");
        let step = Step { matrix, useful, was_swept, is_full, leads, clusters };
        Ok(Some((Found::new(step, &monomials, sources, reduced.certainty, parts.keeps_trace), values)))
    }
}

impl<A: Arithmetic> Coefficients for Blocks<A> {
    fn reduce(&mut self, parts: &Parts, monitor: &Monitor) -> Result<Option<Vec<Found>>> {
        let outcomes = monitor.map(parts.seeds.len(), usize::MAX, &|index| self.reduce_part(parts, index, monitor))?;
        let (mut all, mut new) = (Vec::new(), Vec::new());
        for outcome in outcomes {
            let Some((found, mut values)) = outcome else { return Ok(None) };
            new.append(&mut values);
            all.push(found);
        }
        self.blocks.append(&mut new);
        Ok(Some(all))
    }

    fn scalar_bytes(&self) -> usize {
        size_of::<A::Scalar>()
    }

    fn truncate(&mut self, blocks: usize) {
        self.blocks.truncate(blocks);
    }

    fn read_out(&mut self, trace: &Trace) -> Vec<Vec<u64>> {
        self.spare = Spare::default();
        let rows = trace.read_out(self.arithmetic, &std::mem::take(&mut self.blocks));
        self.arithmetic.write_rows(rows)
    }
}
