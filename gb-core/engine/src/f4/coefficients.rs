//! The numbers of a run. They sit behind a trait object, so that only the linear algebra is
//! compiled for each kind of field.

use super::block::{Cluster, cluster, fill};
use super::crew::Spare;
use super::matrix::Matrix;
use super::reduce::{Rank, Reduction};
use super::trace::Trace;
use super::useful::useful_targets;
use gb_base::coefficient::Random;
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::linear::Arithmetic;

/// How the targets of a matrix are reduced.
pub enum Method {
    /// To echelon form, in whichever way is quickest.
    Together(Rank, Random),
    /// Each by those before it, in a run that has invested this many steps.
    InTurn(usize),
}

/// The new rows of a matrix, by increasing leading column.
pub struct Found {
    pub leads: Vec<u32>,
    /// The target that each came from, if they went in turn.
    pub sources: Vec<u32>,
    pub clusters: Vec<Cluster>,
    /// Targets that are enough to give them, if a trace is kept.
    pub useful: Vec<u32>,
    pub was_swept: bool,
    pub certainty: Certainty,
}

pub trait Coefficients {
    /// Reduces a matrix, and appends a block for each cluster. `None` if going in turn does not pay.
    fn reduce(
        &mut self,
        matrix: &Matrix,
        method: Method,
        keeps_trace: bool,
        monitor: &Monitor,
    ) -> Result<Option<Found>>;

    fn scalar_bytes(&self) -> usize;

    /// Keeps only the first so many blocks.
    fn truncate(&mut self, blocks: usize);

    /// The residues of the trace's output. It empties the blocks.
    fn read_out(&mut self, trace: &Trace) -> Vec<Vec<u64>>;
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
}

impl<A: Arithmetic> Coefficients for Blocks<A> {
    fn reduce(
        &mut self,
        matrix: &Matrix,
        method: Method,
        keeps_trace: bool,
        monitor: &Monitor,
    ) -> Result<Option<Found>> {
        let reduction =
            Reduction { arithmetic: self.arithmetic, matrix, blocks: &self.blocks, spare: &self.spare, monitor };
        let reduced = match method {
            Method::Together(rank, mut random) => Some(reduction.run(rank, monitor.certified(), &mut random)?),
            Method::InTurn(invested) => reduction.in_turn(invested)?,
        };
        let Some(reduced) = reduced else { return Ok(None) };
        let (mut leads, mut sources, mut supports) = (Vec::new(), Vec::new(), Vec::new());
        for row in &reduced.rows {
            leads.push(row.lead);
            sources.push(row.target);
            supports.push(&row.columns[..]);
        }
        let was_swept = reduced.useful.is_none();
        let useful = match reduced.useful {
            Some(useful) => useful,
            None if !keeps_trace || leads.is_empty() => Vec::new(),
            None if matrix.tails_only => leads.clone(),
            None => useful_targets(self.arithmetic, (matrix, &self.blocks), &leads, monitor)?,
        };
        debug_assert!(leads.is_sorted_by(|a, b| a < b), "new rows have distinct leading columns");
        let clusters = cluster(&supports, matrix.width());
        self.blocks.append(
            &mut fill::<A>(&clusters, &reduced.rows, matrix.width()).expect("the clusters were made from these rows"),
        );
        Ok(Some(Found { leads, sources, clusters, useful, was_swept, certainty: reduced.certainty }))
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
