//! A record of a run, to repeat at other primes with no monomials at all (Traverso, "Gröbner trace
//! algorithms", 1988).

use std::sync::Arc;

use super::Row;
use super::block::{Cluster, Pattern, Place, fill, start_and_stride};
use super::crew::Spare;
use super::matrix::Matrix;
use super::reduce::{Rank, Reduction};
use super::sparse::{self, Allowance};
use crate::packed::Layout;
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Batch, Scalars, WordPrime};

pub(super) type Values<S> = Vec<Vec<<S as Scalars>::Scalar>>;

pub struct Step {
    pub matrix: Matrix,
    /// Targets that were enough to give all the new rows.
    pub useful: Vec<u32>,
    /// Whether sweeps were the quicker method.
    pub was_swept: bool,
    /// Whether no prime can give more rows.
    pub is_full: bool,
    pub leads: Vec<u32>,
    pub clusters: Vec<Cluster>,
}

impl Step {
    /// The new rows, from only the targets that were useful.
    pub fn reduce_useful<S: Scalars>(
        &self,
        scalars: S,
        blocks: &[Vec<S::Scalar>],
        monitor: &Monitor,
    ) -> Result<Option<Vec<Row<S::Scalar>>>> {
        if self.useful.is_empty() {
            return Ok(Some(Vec::new()));
        }
        Ok(sparse::reduce(scalars, (&self.matrix, blocks), &self.useful, Allowance::UNLIMITED, monitor)?
            .map(|(rows, _)| rows))
    }
}

pub struct Trace {
    pub(super) layout: Layout,
    /// For each generator, the positions of its terms from the leading one down.
    pub(super) orders: Vec<Vec<u32>>,
    pub(super) steps: Vec<Step>,
    pub(super) output: Vec<(Place, Arc<Pattern>)>,
}

impl Trace {
    pub(super) fn new(layout: Layout, orders: Vec<Vec<u32>>) -> Self {
        Self { layout, orders, steps: Vec::new(), output: Vec::new() }
    }

    /// A block for each generator, made monic. `None` if a leading coefficient is zero.
    pub(super) fn load<S: Scalars>(&self, scalars: S, input: &[Vec<S::Scalar>]) -> Option<Values<S>> {
        let block = |(values, order): (&Vec<S::Scalar>, &Vec<u32>)| {
            let inverse = scalars.try_inverse(values[order[0] as usize])?;
            Some(order[1..].iter().map(|&position| scalars.mul(values[position as usize], inverse)).collect())
        };
        input.iter().zip(&self.orders).map(block).collect()
    }

    pub(super) fn read_out<S: Scalars>(&self, scalars: S, blocks: &[Vec<S::Scalar>]) -> Values<S> {
        let polynomial = |(Place { block, slot }, pattern): &(Place, Arc<Pattern>)| {
            let (block, (start, stride)) =
                (&blocks[*block as usize], start_and_stride::<S>(*slot as usize, pattern.height, pattern.positions));
            let mut values = Vec::with_capacity(1 + pattern.count(*slot));
            values.push(scalars.one());
            pattern.used(*slot).for_each(|position| values.push(block[start + position * stride]));
            values
        };
        self.output.iter().map(polynomial).collect()
    }

    #[cfg(test)]
    pub fn swept_steps(&self) -> usize {
        self.steps.iter().filter(|step| step.was_swept && !step.useful.is_empty()).count()
    }

    /// Whether a row that was zero might not be so at another prime.
    pub fn needs_confirming(&self) -> bool {
        self.steps.iter().any(|step| !step.is_full)
    }

    /// The basis's coefficients at another prime, or `None` if a matrix comes out differently.
    /// All the targets take part, alone or in random combinations, so a row that was zero by chance
    /// at the first prime shows up here.
    pub fn confirm<A: WordPrime>(
        &self,
        arithmetic: A,
        input: &[Vec<A::Scalar>],
        monitor: &Monitor,
    ) -> Result<Option<Values<A>>> {
        let (mut random, spare) = (Random::seeded_by(&arithmetic.modulus()), Spare::default());
        self.repeat(arithmetic, input, |Step { matrix, is_full, leads, .. }, blocks| {
            let rank = if *is_full { Rank::AtMost(leads.len()) } else { Rank::About(leads.len()) };
            let reduction = Reduction { arithmetic, matrix, blocks, spare: &spare, monitor };
            let reduced = match matrix.earliest {
                Some(_) => reduction.in_turn_within(Allowance::UNLIMITED)?,
                None => Some(reduction.run(rank, false, &mut random)?),
            };
            Ok(reduced.map(|reduced| reduced.rows))
        })
    }

    /// The same at several primes, reducing only the rows that were not zero. With `confirming` it also tests that the
    /// others still are, which costs less than a call of `confirm`.
    pub fn replay(
        &self,
        batch: Batch,
        input: &Values<Batch>,
        mut confirming: Option<&mut Random>,
        monitor: &Monitor,
    ) -> Result<Option<Values<Batch>>> {
        let spare = Spare::default();
        self.repeat(batch, input, |step @ Step { matrix, useful, .. }, blocks| {
            let reduction = Reduction { arithmetic: batch, matrix, blocks, spare: &spare, monitor };
            let confirming = confirming.as_deref_mut().filter(|_| !step.is_full);
            if confirming.is_some() && matrix.earliest.is_some() {
                return Ok(reduction.in_turn_within(Allowance::UNLIMITED)?.map(|reduced| reduced.rows));
            }
            let rows = match step.was_swept && !useful.is_empty() {
                true => Some(reduction.sweep_targets(useful, Rank::About(useful.len()), None)?.rows),
                false => step.reduce_useful(batch, blocks, monitor)?,
            };
            match (rows, confirming) {
                (Some(rows), Some(random)) => Ok(reduction.is_spanned_by(&rows, random)?.then_some(rows)),
                (rows, _) => Ok(rows),
            }
        })
    }

    pub(super) fn repeat<S: Scalars>(
        &self,
        scalars: S,
        input: &[Vec<S::Scalar>],
        mut reduce: impl FnMut(&Step, &[Vec<S::Scalar>]) -> Result<Option<Vec<Row<S::Scalar>>>>,
    ) -> Result<Option<Values<S>>> {
        let Some(mut blocks) = self.load(scalars, input) else { return Ok(None) };
        for step in &self.steps {
            let rows = reduce(step, &blocks)?.filter(|rows| rows.iter().map(|row| &row.lead).eq(&step.leads));
            let Some(new) = rows.and_then(|rows| fill::<S>(&step.clusters, &rows, step.matrix.width())) else {
                return Ok(None);
            };
            blocks.extend(new);
        }
        Ok(Some(self.read_out(scalars, &blocks)))
    }
}
