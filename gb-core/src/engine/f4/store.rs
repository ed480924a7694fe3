//! The polynomials of a run: how they get there, and how they leave as a reduced basis.

use std::sync::Arc;

use super::block::{Block, Cluster, Pattern, Place, cluster, fill};
use super::divisors::Divisors;
use super::matrix::Matrix;
use super::reduce::{Rank, Reduced, Reduction};
use super::symbolic::Builder;
use super::trace::{Step, Trace};
use super::useful::useful_targets;
use super::{Element, NONE};
use crate::coefficient::Random;
use crate::control::{Certainty, Monitor};
use crate::engine::linear::Arithmetic;
use crate::engine::packed::{Interner, Layout};
use crate::error::Result;
use crate::monomial::Ranking;
use crate::polynomial::raw::{Family, Shape};

pub struct Store<A: Arithmetic> {
    pub arithmetic: A,
    pub ranking: Ranking,
    pub layout: Layout,
    /// The first are the generators, one in each.
    pub blocks: Vec<Block>,
    coefficients: Vec<Vec<A::Scalar>>,
    pub bytes: usize,
    pub random: Random,
    pub keeps_trace: bool,
    pub certainty: Certainty,
    pub trace: Trace,
}

impl<A: Arithmetic> Store<A> {
    /// The terms of `input` may be in any order. Its leading coefficients are not zero.
    pub fn new(
        arithmetic: A,
        ranking: Ranking,
        layout: Layout,
        input: &Family<A::Scalar>,
        keeps_trace: bool,
        random: Random,
    ) -> (Self, Vec<Element>) {
        let trace = Trace::new(input.shape.permutations(&ranking));
        let coefficients = trace.load(arithmetic, &input.coefficients).unwrap_or_default();
        let (mut blocks, mut generators) = (Vec::new(), Vec::new());
        for ((support, order), block) in input.shape.supports.iter().zip(&trace.orders).zip(0..) {
            let mut lead = Vec::new();
            order.iter().for_each(|&position| layout.pack(input.shape.monomial(support[position as usize]), &mut lead));
            blocks.push(Block {
                monomials: lead.split_off(layout.words),
                pattern: Arc::new(Pattern::full(support.len() - 1)),
            });
            generators.push(Element { lead, place: Place { block, slot: 0 } });
        }
        (
            Self {
                arithmetic,
                ranking,
                layout,
                blocks,
                coefficients,
                bytes: 0,
                random,
                keeps_trace,
                certainty: Certainty::Proved,
                trace,
            },
            generators,
        )
    }

    pub fn reduction<'a>(&'a self, matrix: &'a Matrix, monitor: &'a Monitor) -> Reduction<'a, A> {
        Reduction { arithmetic: self.arithmetic, matrix, blocks: &self.coefficients, monitor }
    }

    /// Reduces a matrix, and keeps its rows.
    pub fn reduce(
        &mut self,
        matrix: Matrix,
        monomials: &[u64],
        rank: Rank,
        monitor: &Monitor,
    ) -> Result<Vec<(u32, Place)>> {
        let mut random = self.random.fork();
        let reduced = self.reduction(&matrix, monitor).run(rank, monitor.certified(), &mut random)?;
        let is_full = reduced.rows.len() == rank.bound().min(matrix.targets.len());
        self.keep(matrix, monomials, reduced, is_full, monitor)
    }

    /// Stores reduced rows as blocks. Returns each row's `lead` and place.
    pub fn keep(
        &mut self,
        matrix: Matrix,
        monomials: &[u64],
        reduced: Reduced<A::Scalar>,
        is_full: bool,
        monitor: &Monitor,
    ) -> Result<Vec<(u32, Place)>> {
        let leads: Vec<u32> = reduced.rows.iter().map(|row| row.lead).collect();
        let useful = match reduced.useful {
            Some(useful) => useful,
            None if !self.keeps_trace || leads.is_empty() => Vec::new(),
            None if matrix.tails_only => leads.clone(),
            None => useful_targets(self.arithmetic, (&matrix, &self.coefficients), &leads, monitor)?,
        };
        let clusters = cluster(&reduced.rows, matrix.width());
        self.coefficients.extend(fill::<A>(&clusters, &reduced.rows, matrix.width()).unwrap_or_default());
        self.certainty = self.certainty.and(reduced.certainty);
        let mut found: Vec<_> = leads.iter().map(|&lead| (lead, Place { block: 0, slot: 0 })).collect();
        for Cluster { rows, columns, pattern } in &clusters {
            rows.iter()
                .zip(0..)
                .for_each(|(&row, slot)| found[row as usize].1 = Place { block: self.blocks.len() as u32, slot });
            let mut packed = Vec::with_capacity(columns.len() * self.layout.words);
            columns.iter().for_each(|&column| packed.extend(self.layout.at(monomials, column).iter().copied()));
            self.bytes += 8 * packed.len() + size_of::<A::Scalar>() * rows.len() * columns.len();
            self.blocks.push(Block { monomials: packed, pattern: pattern.clone() });
        }
        if self.keeps_trace {
            self.bytes += matrix.bytes();
            self.trace.steps.push(Step { matrix, useful, is_full, leads, clusters });
        }
        Ok(found)
    }

    /// The reduced basis from a minimal one, by increasing leading monomial.
    pub fn reduced_basis(&mut self, mut basis: Vec<Element>, monitor: &Monitor) -> Result<Family<A::Scalar>> {
        let _held = monitor.reserve(self.bytes)?;
        let mut divisors = Divisors::new(self.layout, basis.iter().map(|element| &element.lead[..]));
        let mut reducible: Vec<Option<Vec<u64>>> = vec![None; self.blocks.len()];
        let (mut seen, mut verdicts) = (Interner::new(), Vec::new());
        let (mut builder, mut unreduced) = (Builder::new(self.layout, &self.blocks, true), Vec::new());
        for (index, element) in basis.iter().enumerate() {
            let Block { monomials, pattern } = &self.blocks[element.place.block as usize];
            monitor.charge(pattern.positions / pattern.height)?;
            let reducible = reducible[element.place.block as usize].get_or_insert_with(|| {
                let mut bits = vec![0; pattern.positions.div_ceil(64)];
                for (position, monomial) in monomials.chunks_exact(self.layout.words).enumerate() {
                    let index = seen.index(self.layout.words, |i| monomial[i]) as usize;
                    if index == verdicts.len() {
                        verdicts.push(divisors.find(monomial).is_some());
                    }
                    bits[position / 64] |= u64::from(verdicts[index]) << (position % 64);
                }
                bits
            });
            if reducible.iter().zip(pattern.bits(element.place.slot)).any(|(a, b)| a & b != 0) {
                builder.add(element, &element.lead, false, monitor)?;
                unreduced.push(index);
            }
        }
        if !unreduced.is_empty() {
            builder.close(|monomial| divisors.find(monomial).map(|index| &basis[index]), monitor)?;
            let (matrix, monomials) = builder.finish(&self.ranking, monitor)?;
            for (target, place) in self.reduce(matrix, &monomials, Rank::About(unreduced.len()), monitor)? {
                basis[unreduced[target as usize]].place = place;
            }
        }
        Ok(self.read_out(&basis))
    }

    fn read_out(&mut self, basis: &[Element]) -> Family<A::Scalar> {
        let layout = self.layout;
        let leads: Vec<u32> = basis.iter().flat_map(|element| layout.exponents(&element.lead)).collect();
        let (mut table, mut supports) = (Interner::new(), Vec::new());
        let mut indices: Vec<Vec<u32>> = vec![Vec::new(); self.blocks.len()];
        for Element { lead, place } in
            self.ranking.descending(&leads, basis.len()).into_iter().rev().map(|i| &basis[i as usize])
        {
            let (Block { monomials, pattern }, indices) =
                (&self.blocks[place.block as usize], &mut indices[place.block as usize]);
            indices.resize(pattern.positions, NONE);
            let mut support = Vec::with_capacity(1 + pattern.count(place.slot));
            support.push(table.index(layout.words, |i| lead[i]));
            pattern.used(place.slot).for_each(|position| {
                if indices[position] == NONE {
                    indices[position] = table.index(layout.words, |i| monomials[position * layout.words + i]);
                }
                support.push(indices[position]);
            });
            supports.push(support);
            self.trace.output.push((*place, pattern.clone()));
        }
        self.blocks = Vec::new();
        let shape = Arc::new(Shape { variables: layout.variables, table: layout.unpack(&table.monomials), supports });
        Family { shape, coefficients: self.trace.read_out(self.arithmetic, &std::mem::take(&mut self.coefficients)) }
    }
}
