//! How each element of a run arose, and so how a combination of the basis is one of the generators.
//!
//! A new element is a sum of the rows of its matrix, which are monomials times older elements. So going back through
//! the matrices, each element hands its cofactor on to older ones, until only generators have any. Unlike carrying
//! cofactors forward, this spends nothing on the many elements that an answer does not use.

use gb_base::control::Monitor;
use gb_base::error::{Error, Result};
use gb_base::limits::MAX_EXPONENT;
use gb_base::linear::{Rows, Subspace, Term, WordPrime};
use gb_base::raw::Terms;

use super::interner::Interner;
use super::matrix::Matrix;
use super::trace::Step;
use super::{NONE, Row, Trace};
use crate::packed::Layout;

/// A derivation at any prime.
pub trait Derive {
    /// The coefficients of the basis.
    fn basis(&self) -> Vec<Vec<u64>>;

    /// The choices that depend on the prime. Cofactors at two primes are images of the same ones if these agree.
    fn choices(&self) -> &[u32];

    /// From a cofactor for each element of the basis, to one for each generator. Their terms are in no order.
    fn pull_back(&self, quotients: &[Terms<u64>], monitor: &Monitor) -> Result<Vec<Terms<u64>>>;
}

pub struct Derivation<'a, A: WordPrime> {
    arithmetic: A,
    trace: &'a Trace,
    /// What each generator was multiplied by to make it monic.
    scales: Vec<A::Scalar>,
    /// For each step and each of its new elements, minus the multiple of each row that it is the sum of.
    recipes: Vec<Rows<A::Scalar>>,
    basis: Vec<Vec<A::Scalar>>,
    choices: Vec<u32>,
    bytes: usize,
}

impl<'a, A: WordPrime> Derivation<'a, A> {
    /// `None` if the trace does not hold at this prime.
    pub fn new(arithmetic: A, trace: &'a Trace, input: &[Vec<u64>], monitor: &Monitor) -> Result<Option<Self>> {
        let input = arithmetic.read_rows(input);
        let scales =
            input.iter().zip(&trace.orders).map(|(row, order)| arithmetic.inverse(row[order[0] as usize])).collect();
        let (mut recipes, mut choices, mut bytes) = (Vec::new(), Vec::new(), 0);
        let basis = trace.repeat(arithmetic, &input, |step, blocks| {
            let Some(rows) = step.reduce_useful(arithmetic, blocks, monitor)? else { return Ok(None) };
            bytes += rows.len() * step.matrix.slots.len() * size_of::<A::Scalar>();
            monitor.hold(2 * bytes)?;
            let eliminator = Eliminator { arithmetic, matrix: &step.matrix, blocks, monitor };
            recipes.push(eliminator.recipe(&step.useful, &rows, &mut choices)?);
            Ok(Some(rows))
        })?;
        Ok(basis.map(|basis| Self { arithmetic, trace, scales, recipes, basis, choices, bytes }))
    }

    /// Hands the cofactors of a step's new elements, which are by the indices of their rows, on to older elements.
    fn undo(
        &self,
        (step, recipe): (&Step, &Rows<A::Scalar>),
        new: &[Vec<A::Scalar>],
        cofactors: &mut Cofactors<A>,
        monitor: &Monitor,
    ) -> Result<()> {
        let (arithmetic, matrix) = (self.arithmetic, &step.matrix);
        let is_used = |&monomial: &usize| new.iter().any(|c| c.get(monomial).is_some_and(|&value| !A::is_zero(value)));
        let support: Vec<usize> = (0..cofactors.monomials.len() as usize).filter(is_used).collect();
        let mut dense = Rows::zeros(new.len(), support.len())?;
        for (element, cofactor) in new.iter().enumerate() {
            monitor.charge(1 + support.len() / 4)?;
            let values = support.iter().map(|&monomial| cofactor.get(monomial).copied().unwrap_or_default());
            dense.row_mut(element).iter_mut().zip(values).for_each(|(entry, value)| *entry = value);
        }
        let mut share = vec![A::Scalar::default(); dense.width()];
        for (group, index) in matrix.groups.iter().zip(0..) {
            let mut shifted = None;
            for row in (group.first_row..group.first_row + group.rows).map(|row| row as usize) {
                let terms = (0..new.len()).filter(|&element| !new[element].is_empty());
                let terms = terms.map(|element| dense.term(element, recipe.row(element)[row]));
                let terms: Vec<Term<_>> = terms.filter(|term| !A::is_zero(term.coefficient)).collect();
                monitor.charge(1 + new.len() / 4)?;
                if terms.is_empty() {
                    continue;
                }
                monitor.charge((32 + terms.len()) * support.len() / 64)?;
                arithmetic.combine(&terms, dense.all(), &mut share);
                let multiplier = self.trace.layout.unpack(self.trace.layout.at(&matrix.multipliers, index));
                let products = shifted.take().map_or_else(|| cofactors.shift(&support, &multiplier, monitor), Ok)?;
                cofactors.add(arithmetic, (group.block, matrix.slots[row]), &products, &share);
                monitor.hold(self.bytes + cofactors.bytes)?;
                shifted = Some(products);
            }
        }
        Ok(())
    }
}

impl<A: WordPrime> Derive for Derivation<'_, A> {
    fn basis(&self) -> Vec<Vec<u64>> {
        self.arithmetic.write_rows(self.basis.clone())
    }

    fn choices(&self) -> &[u32] {
        &self.choices
    }

    fn pull_back(&self, quotients: &[Terms<u64>], monitor: &Monitor) -> Result<Vec<Terms<u64>>> {
        let (arithmetic, trace) = (self.arithmetic, self.trace);
        let heights = trace.steps.iter().flat_map(|step| &step.clusters).map(|cluster| cluster.rows.len());
        let blocks = trace.orders.iter().map(|_| 1).chain(heights).map(|height| vec![Vec::new(); height]).collect();
        let layout = Layout::holding(trace.layout.variables, MAX_EXPONENT);
        let mut cofactors = Cofactors::<A> { layout, monomials: Interner::new(), blocks, bytes: 0 };
        for ((place, _), quotient) in trace.output.iter().zip(quotients) {
            let monomials: Vec<u32> = quotient.monomials().map(|monomial| cofactors.index(monomial)).collect();
            cofactors.add(
                arithmetic,
                (place.block, place.slot),
                &monomials,
                &quotient.map(|&c| arithmetic.scalar(c)).coefficients,
            );
        }
        for (step, recipe) in trace.steps.iter().zip(&self.recipes).rev() {
            let blocks = cofactors.blocks.split_off(cofactors.blocks.len() - step.clusters.len());
            let mut new = vec![Vec::new(); step.leads.len()];
            for (cluster, block) in step.clusters.iter().zip(blocks) {
                cluster.rows.iter().zip(block).for_each(|(&row, cofactor)| new[row as usize] = cofactor);
            }
            if new.iter().any(|cofactor| !cofactor.is_empty()) {
                self.undo((step, recipe), &new, &mut cofactors, monitor)?;
            }
        }
        let exponents = layout.unpack(&cofactors.monomials.monomials);
        let spelled = |(block, &scale): (&Vec<Vec<A::Scalar>>, &A::Scalar)| {
            let mut cofactor = Terms::zero(layout.variables);
            for (monomial, &c) in
                exponents.chunks_exact(layout.variables).zip(&block[0]).filter(|&(_, &c)| !A::is_zero(c))
            {
                cofactor.push(monomial, arithmetic.residue(arithmetic.mul(c, scale)));
            }
            cofactor
        };
        Ok(cofactors.blocks.iter().zip(&self.scales).map(spelled).collect())
    }
}

/// A cofactor for each slot of each block, as a vector on one growing list of monomials.
struct Cofactors<A: WordPrime> {
    layout: Layout,
    monomials: Interner,
    blocks: Vec<Vec<Vec<A::Scalar>>>,
    bytes: usize,
}

impl<A: WordPrime> Cofactors<A> {
    fn index(&mut self, monomial: &[u32]) -> u32 {
        let mut packed = Vec::new();
        self.layout.pack(monomial, &mut packed);
        self.monomials.index(self.layout.words, |i| packed[i])
    }

    /// The indices of these monomials times another.
    fn shift(&mut self, support: &[usize], multiplier: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
        monitor.charge(support.len() * self.layout.words)?;
        let (layout, mut packed, mut product) = (self.layout, Vec::new(), Vec::new());
        layout.pack(multiplier, &mut packed);
        let times = |&monomial: &usize| {
            product.clear();
            product
                .extend(layout.at(&self.monomials.monomials, monomial as u32).iter().zip(&packed).map(|(a, b)| a + b));
            match product.iter().any(|&word| layout.overflows(word)) {
                true => Err(Error::exponent_overflow()),
                false => Ok(self.monomials.index(layout.words, |i| product[i])),
            }
        };
        support.iter().map(times).collect()
    }

    fn add(&mut self, arithmetic: A, (block, slot): (u32, u32), monomials: &[u32], values: &[A::Scalar]) {
        let cofactor = &mut self.blocks[block as usize][slot as usize];
        let length = monomials.iter().max().map_or(0, |&last| last as usize + 1).max(cofactor.len());
        self.bytes += (length - cofactor.len()) * size_of::<A::Scalar>();
        cofactor.resize(length, A::Scalar::default());
        for (&monomial, &value) in monomials.iter().zip(values) {
            cofactor[monomial as usize] = arithmetic.add(cofactor[monomial as usize], value);
        }
    }
}

/// Reduces vectors by the reducers of a matrix, and notes the multiple of each.
struct Eliminator<'a, A: WordPrime> {
    arithmetic: A,
    matrix: &'a Matrix,
    blocks: &'a [Vec<A::Scalar>],
    monitor: &'a Monitor<'a>,
}

impl<A: WordPrime> Eliminator<'_, A> {
    /// For each new row, minus the multiples of the rows of the matrix that add up to it.
    fn recipe(&self, useful: &[u32], new: &[Row<A::Scalar>], choices: &mut Vec<u32>) -> Result<Rows<A::Scalar>> {
        let Self { arithmetic, matrix, monitor, .. } = *self;
        let (mut recipe, mut sources) = (Rows::new(matrix.slots.len()), Rows::new(matrix.slots.len()));
        if matrix.tails_only {
            for row in new {
                let [multiples, _] = self.reduce_target(row.lead)?;
                recipe.push(&multiples.into_iter().map(|c| arithmetic.neg(c)).collect::<Vec<_>>())?;
            }
            return Ok(recipe);
        }
        let mut span = Subspace::new(arithmetic, matrix.free_columns().len())?;
        for &target in useful {
            let [multiples, remainder] = self.reduce_target(target)?;
            if span.insert(&remainder, monitor)?.is_none() {
                sources.push(&multiples)?;
                choices.push(target);
            }
        }
        // A new row leaves a remainder that those of the targets cancel. Then it and its multiples add up to zero.
        let (own, mut sum) = (sources.len(), vec![A::Scalar::default(); sources.width()]);
        for row in new {
            let [multiples, remainder] = self.reduce(row, row.lead)?;
            let relation = span.relation(&remainder, monitor)?.expect("the useful targets gave this row");
            sources.resize(own)?;
            sources.push(&multiples)?;
            let weights = relation.into_iter().chain([arithmetic.one()]).enumerate();
            let terms: Vec<_> = weights.map(|(source, weight)| sources.term(source, arithmetic.neg(weight))).collect();
            monitor.charge(terms.len() * sum.len() / 64)?;
            arithmetic.combine(&terms, sources.all(), &mut sum);
            recipe.push(&sum)?;
        }
        Ok(recipe)
    }

    /// The same as `reduce`, with the target itself among the multiples.
    fn reduce_target(&self, index: u32) -> Result<[Vec<A::Scalar>; 2]> {
        let target = self.matrix.targets[index as usize];
        let [mut multiples, remainder] =
            self.reduce(&self.matrix.written_out::<A>(target.row, self.blocks), target.lead)?;
        multiples[target.row as usize] = self.arithmetic.one();
        Ok([multiples, remainder])
    }

    /// The multiples of reducers that are added to a row to clear their columns, and what is left in the free ones.
    fn reduce(&self, row: &Row<A::Scalar>, lead: u32) -> Result<[Vec<A::Scalar>; 2]> {
        let Self { arithmetic, matrix, blocks, monitor } = *self;
        let mut sums = vec![A::Sum::default(); matrix.width()];
        arithmetic.scatter(&mut sums, arithmetic.one(), &[lead], &[arithmetic.one()]);
        arithmetic.scatter(&mut sums, arithmetic.one(), &row.columns, &row.values);
        let (mut multiples, mut remainder) = (vec![A::Scalar::default(); matrix.slots.len()], Vec::new());
        monitor.charge(matrix.width())?;
        for (column, &pivot) in matrix.pivots.iter().enumerate() {
            let value = arithmetic.settle(sums[column]);
            if pivot == NONE {
                remainder.push(value);
            } else if !A::is_zero(value) {
                let ((columns, values, stride), factor) = (matrix.row::<A>(pivot, blocks), arithmetic.neg(value));
                monitor.charge(1 + columns.len() / 2)?;
                for (&column, &value) in
                    columns.iter().zip(values.iter().step_by(stride)).filter(|&(&column, _)| column != NONE)
                {
                    sums[column as usize] = arithmetic.add_product(sums[column as usize], factor, value);
                }
                multiples[pivot as usize] = factor;
            }
        }
        Ok([multiples, remainder])
    }
}
