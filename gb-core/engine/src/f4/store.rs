//! The polynomials of a run: how they get there, and how they leave as a reduced basis.

use std::sync::Arc;

use super::block::{Block, Cluster, Pattern, Place};
use super::coefficients::{Coefficients, Found, Parts, Reducing};
use super::divisors::Divisors;
use super::interner::Interner;
use super::matrix::Matrix;
use super::reduce::Rank;
use super::symbolic::Builder;
use super::trace::Trace;
use super::{Element, NONE};
use crate::Ground;
use crate::packed::Layout;
use gb_base::coefficient::Random;
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Shape};

pub struct Store {
    pub ground: Ground,
    pub ranking: Ranking,
    pub layout: Layout,
    /// The first are the generators, one in each.
    pub blocks: Vec<Block>,
    coefficients: Box<dyn Coefficients>,
    pub bytes: usize,
    pub random: Random,
    pub keeps_trace: bool,
    pub certainty: Certainty,
    pub trace: Trace,
}

/// A reduced row that has been stored.
pub struct Kept {
    /// A tail has no leading monomial.
    pub element: Element,
    pub part: usize,
    /// The target of that part that it came from, if they went in turn or are tails.
    pub source: usize,
}

/// The new rows of a step, by decreasing leading monomial within each part, and the size of all its matrices together.
pub struct Harvest {
    pub rows: Vec<Kept>,
    pub size: (usize, usize),
}

/// Gives the matrix of a part, and the monomial of each column.
type Build<'a> = dyn Fn(usize, Builder, &Ranking) -> Result<(Matrix, Vec<u64>)> + Sync + 'a;

/// How much a store held at some time.
#[derive(Clone, Copy)]
pub struct Mark {
    blocks: usize,
    steps: usize,
    bytes: usize,
}

impl Store {
    /// The terms of `input` may be in any order. Its leading coefficients are not zero.
    pub fn new(
        ground: Ground,
        ranking: Ranking,
        layout: Layout,
        input: &Family<u64>,
        keeps_trace: bool,
        random: Random,
    ) -> (Self, Vec<Element>) {
        let trace = Trace::new(layout, input.shape.permutations(&ranking));
        let coefficients = ground.0.load(&trace, &input.coefficients);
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
        let certainty = Certainty::Proved;
        (
            Self { ground, ranking, layout, blocks, coefficients, bytes: 0, random, keeps_trace, certainty, trace },
            generators,
        )
    }

    pub fn mark(&self) -> Mark {
        Mark { blocks: self.blocks.len(), steps: self.trace.steps.len(), bytes: self.bytes }
    }

    /// Forgets all that came after the mark, so that other primes do not repeat it.
    pub fn rewind(&mut self, mark: Mark) {
        debug_assert!(mark.blocks <= self.blocks.len());
        self.blocks.truncate(mark.blocks);
        self.coefficients.truncate(mark.blocks);
        self.trace.steps.truncate(mark.steps);
        self.bytes = mark.bytes;
    }

    /// Builds and reduces so many parts, and keeps their rows. `None` if they go in turn, and that does not pay.
    pub fn reduce(
        &mut self,
        parts: usize,
        build: &Build,
        method: Reducing,
        monitor: &Monitor,
    ) -> Result<Option<Harvest>> {
        let seeds: Vec<Random> = (0..parts).map(|_| self.random.fork()).collect();
        let build = &|part| build(part, Builder::new(self.layout, &self.blocks), &self.ranking);
        let parts = Parts { seeds: &seeds, build, method, keeps_trace: self.keeps_trace };
        let Some(found) = self.coefficients.reduce(&parts, monitor)? else { return Ok(None) };
        let mut harvest = Harvest { rows: Vec::new(), size: (0, 0) };
        for (part, found) in found.into_iter().enumerate() {
            harvest.size = (harvest.size.0 + found.size.0, harvest.size.1 + found.size.1);
            self.keep(part, found, &mut harvest.rows);
        }
        Ok(Some(harvest))
    }

    fn keep(&mut self, part: usize, found: Found, kept: &mut Vec<Kept>) {
        let Found { step, leads, sources, blocks, certainty, .. } = found;
        let mut places = vec![Place { block: 0, slot: 0 }; leads.len()];
        for (Cluster { rows, columns, .. }, block) in step.clusters.iter().zip(blocks) {
            for (&row, slot) in rows.iter().zip(0..) {
                places[row as usize] = Place { block: self.blocks.len() as u32, slot };
            }
            self.bytes += 8 * block.monomials.len() + self.coefficients.scalar_bytes() * rows.len() * columns.len();
            self.blocks.push(block);
        }
        for (row, lead) in leads.into_iter().enumerate() {
            kept.push(Kept { element: Element { lead, place: places[row] }, part, source: sources[row] as usize });
        }
        self.certainty = self.certainty.and(certainty);
        if self.keeps_trace {
            self.bytes += step.matrix.bytes();
            self.trace.steps.push(step);
        }
    }

    /// The reduced basis from a minimal one, by increasing leading monomial.
    pub fn reduced_basis(&mut self, mut basis: Vec<Element>, monitor: &Monitor) -> Result<Family<u64>> {
        self.interreduce(&mut basis, monitor)?;
        Ok(self.read_out(&basis))
    }

    /// Reduces the tails of elements whose leading monomials do not divide one another.
    pub fn interreduce(&mut self, basis: &mut [Element], monitor: &Monitor) -> Result<()> {
        let _held = monitor.reserve(self.bytes)?;
        let divisors = Divisors::new(self.layout, basis.iter().map(|element| &element.lead[..]));
        let unreduced = self.unreduced(basis, &divisors, monitor)?;
        if unreduced.is_empty() {
            return Ok(());
        }
        let build = |_, builder: Builder, ranking: &Ranking| {
            let mut builder = builder.of_tails();
            unreduced.iter().try_for_each(|&index| builder.add(&basis[index], &basis[index].lead, false, monitor))?;
            builder.close(&|monomial| divisors.find(monomial).map(|index| (&basis[index], 0)), monitor)?;
            builder.finish(ranking, monitor)
        };
        let tails = self.reduce(1, &build, Reducing::Together(Rank::About(unreduced.len())), monitor)?;
        for Kept { element, source, .. } in tails.expect("only targets in turn are given up").rows {
            basis[unreduced[source]].place = element.place;
        }
        Ok(())
    }

    /// The indices of the elements that have a reducible monomial in their tails.
    fn unreduced(&self, basis: &[Element], divisors: &Divisors, monitor: &Monitor) -> Result<Vec<usize>> {
        /// Threads share out monomials in stretches of this many.
        const STRETCH: usize = 1024;
        // Blocks share most of their monomials, so each is judged once.
        let (words, mut distinct, mut indices) = (self.layout.words, Interner::new(), vec![None; self.blocks.len()]);
        for Element { place, .. } in basis {
            let Block { monomials, pattern } = &self.blocks[place.block as usize];
            monitor.charge(pattern.positions / pattern.height)?;
            indices[place.block as usize].get_or_insert_with(|| {
                Vec::from_iter(monomials.chunks_exact(words).map(|monomial| distinct.index(words, |i| monomial[i])))
            });
        }
        let verdicts = monitor.map_mut(distinct.monomials.chunks(STRETCH * words), 16 * STRETCH, &|stretch| {
            monitor.poll()?;
            Ok(Vec::from_iter(stretch.chunks_exact(words).map(|monomial| divisors.find(monomial).is_some())))
        })?;
        let is_reducible = verdicts.concat();
        let has_reducible = |Place { block, slot }: Place| {
            let indices = indices[block as usize].as_deref().unwrap_or_default();
            self.blocks[block as usize].pattern.used(slot).any(|position| is_reducible[indices[position] as usize])
        };
        Ok((0..basis.len()).filter(|&index| has_reducible(basis[index].place)).collect())
    }

    fn read_out(&mut self, basis: &[Element]) -> Family<u64> {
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
        Family { shape, coefficients: self.coefficients.read_out(&self.trace) }
    }
}
