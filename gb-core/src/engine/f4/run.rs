//! The F4 loop.

use std::sync::{Arc, OnceLock};

use super::block::{Block, Cluster, Pattern, Place, cluster, fill};
use super::divisors::Divisors;
use super::hilbert::Forecast;
use super::matrix::Matrix;
use super::reduce::{Rank, Reduction};
use super::sweep::useful_targets;
use super::symbolic::Builder;
use super::trace::{Step, Trace};
use crate::coefficient::Random;
use crate::control::{Certainty, Monitor, Stage};
use crate::engine::linear::Arithmetic;
use crate::engine::packed::{Interner, Layout};
use crate::engine::pairs::Pairs;
use crate::error::{ErrorKind, Result};
use crate::monomial::Ranking;
use crate::monomial::exponents::degree;
use crate::polynomial::raw::{Family, Shape};

/// What is asked of a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The reduced basis of any generators.
    Basis,
    /// The reduced form of what is a Gröbner basis already.
    Interreduction,
}

/// A computation that can be stopped by a limit and taken up again: a step changes nothing until
/// its matrix is reduced.
pub struct Run<A: Arithmetic> {
    arithmetic: A,
    ranking: Ranking,
    input: Family<A::Scalar>,
    goal: Goal,
    layout: Layout,
    blocks: Vec<Block>,
    coefficients: Vec<Vec<A::Scalar>>,
    pairs: Pairs,
    /// Where each element of `pairs` is kept.
    places: Vec<Place>,
    /// Generators that have not entered a matrix: sugar, block and leading monomial.
    waiting: Vec<(u64, u32, Vec<u64>)>,
    forecast: Option<Forecast>,
    /// The sugar of the last step, and the rank and width of its matrix.
    last: (u64, usize, usize),
    pairs_done: usize,
    bytes: usize,
    random: Random,
    keeps_trace: bool,
    pub certainty: Certainty,
    pub trace: Trace,
}

impl<A: Arithmetic> Run<A> {
    /// The terms of `input` may be in any order. Its leading coefficients are not zero.
    pub fn new(
        arithmetic: A,
        ranking: Ranking,
        input: Family<A::Scalar>,
        goal: Goal,
        keeps_trace: bool,
        random: Random,
    ) -> Self {
        let layout = Layout::holding(ranking.variables(), input.shape.table.iter().copied().max().unwrap_or(0));
        let mut run = Self {
            arithmetic,
            pairs: Pairs::new(layout, Vec::new()),
            trace: Trace::new(input.shape.permutations(&ranking)),
            ranking,
            input,
            goal,
            layout,
            blocks: Vec::new(),
            coefficients: Vec::new(),
            places: Vec::new(),
            waiting: Vec::new(),
            forecast: None,
            last: (0, 0, 0),
            pairs_done: 0,
            bytes: 0,
            random,
            keeps_trace,
            certainty: Certainty::Proved,
        };
        run.start(layout);
        run
    }

    /// Starts, or starts again with wider exponents.
    fn start(&mut self, layout: Layout) {
        let shape = self.input.shape.clone();
        self.layout = layout;
        self.pairs = Pairs::new(layout, self.ranking.grading().unwrap_or_else(|| vec![1; layout.variables]));
        self.coefficients = self.trace.load(self.arithmetic, &self.input.coefficients).unwrap_or_default();
        (self.blocks, self.places, self.waiting, self.trace.steps) = Default::default();
        for ((support, order), block) in shape.supports.iter().zip(&self.trace.orders).zip(0..) {
            let monomials = order.iter().map(|&position| shape.monomial(support[position as usize]));
            let mut lead = Vec::new();
            monomials.clone().for_each(|m| layout.pack(m, &mut lead));
            let tail = lead.split_off(layout.words);
            self.blocks.push(Block { monomials: tail, pattern: Arc::new(Pattern::full(support.len() - 1)) });
            self.waiting.push((
                monomials.map(|m| self.pairs.degree(m.iter().copied())).max().unwrap_or(0),
                block,
                lead,
            ));
        }
        let is_by_degree = self.ranking.grading().is_some_and(|weights| weights.iter().all(|&weight| weight == 1));
        self.forecast =
            Forecast::new(layout, self.waiting.iter().map(|waiting| waiting.0).collect()).filter(|_| is_by_degree);
        if self.goal == Goal::Interreduction {
            // As words, a divisor comes before its multiples.
            self.waiting.sort_by(|a, b| a.2.cmp(&b.2));
            for (_, block, lead) in std::mem::take(&mut self.waiting) {
                if !self.pairs.active().iter().any(|&element| layout.divides(self.pairs.lead(element), &lead)) {
                    self.pairs.register(&lead, 0);
                    self.places.push(Place { block, slot: 0 });
                }
            }
        }
    }

    /// Goes on to the reduced basis, by increasing leading monomial.
    pub fn finish(&mut self, monitor: &Monitor) -> Result<Family<A::Scalar>> {
        loop {
            match (self.run(monitor), self.layout.wider()) {
                (Err(error), Some(wider)) if error.kind() == ErrorKind::ExponentOverflow => self.start(wider),
                (outcome, _) => return outcome,
            }
        }
    }

    fn run(&mut self, monitor: &Monitor) -> Result<Family<A::Scalar>> {
        while let Some(sugar) = self.least_sugar() {
            monitor.report(Stage::Pairs, self.pairs_done, Some(self.pairs.len()));
            self.step(sugar, monitor)?;
        }
        self.reduce_tails(monitor)?;
        Ok(self.read_out())
    }

    fn least_sugar(&self) -> Option<u64> {
        let is_unit = matches!(self.pairs.active(), &[only] if self.pairs.lead(only).iter().all(|&word| word == 0));
        let sugars = self.pairs.iter().map(|(pair, _)| pair.sugar).chain(self.waiting.iter().map(|waiting| waiting.0));
        sugars.min().filter(|_| !is_unit)
    }

    fn divisors(&self) -> Divisors<'_> {
        Divisors::new(self.layout, &self.pairs, self.pairs.active().to_vec())
    }

    /// The bound on the rank in this degree, while the forecast holds.
    fn deficit(&mut self, degree: u64) -> Option<usize> {
        let mut forecast = self.forecast.take()?;
        let deficit = forecast.deficit(degree, &mut self.divisors(), 2000 + 4 * self.last.2)?;
        self.forecast = Some(forecast);
        Some(deficit)
    }

    /// The indices of the pairs for the next matrix. Where a few rows are wanted from many pairs,
    /// the smallest go first, since they make a far smaller matrix and are often enough.
    fn select(&self, sugar: u64, deficit: Option<usize>) -> Vec<usize> {
        const PAIRS_PER_ROW: usize = 5;
        let selected = self.pairs.iter().enumerate().filter(|(_, (pair, _))| pair.sugar == sugar);
        let (indices, lcms): (Vec<usize>, Vec<&[u64]>) = selected.map(|(index, (_, lcm))| (index, lcm)).unzip();
        let Some(deficit) =
            deficit.filter(|deficit| self.last.0 != sugar && 2 * PAIRS_PER_ROW * deficit < indices.len())
        else {
            return indices;
        };
        let ascending = self.ranking.descending(&self.layout.unpack(&lcms.concat()), lcms.len()).into_iter().rev();
        let mut smallest: Vec<usize> = ascending.take(PAIRS_PER_ROW * deficit).map(|i| indices[i as usize]).collect();
        smallest.sort_unstable();
        smallest
    }

    fn step(&mut self, sugar: u64, monitor: &Monitor) -> Result<()> {
        let _held = monitor.reserve(self.bytes + self.pairs.bytes())?;
        let deficit = self.deficit(sugar);
        if deficit == Some(0) {
            self.retire(sugar, &self.select(sugar, None));
            return Ok(());
        }
        let selected = self.select(sugar, deficit);
        let pairs = selected.iter().map(|&index| self.pairs.get(index));
        let mut halves: Vec<(&[u64], u32)> =
            pairs.flat_map(|(pair, lcm)| pair.elements.map(|element| (lcm, element))).collect();
        halves.sort_unstable();
        halves.dedup();
        let mut builder = Builder::new(self.layout, &self.blocks, false);

        for (lcm, element) in halves {
            monitor.reach_degree(self.layout.degree(lcm))?;
            builder.add(self.places[element as usize], self.pairs.lead(element), lcm, true, monitor)?;
        }
        for (_, block, lead) in self.waiting.iter().filter(|waiting| waiting.0 == sugar) {
            let monomials = self.input.shape.supports[*block as usize].iter().map(|&m| self.input.shape.monomial(m));
            monitor.reach_degree(monomials.map(degree).max().unwrap_or(0))?;
            builder.add(Place { block: *block, slot: 0 }, lead, lead, false, monitor)?;
        }
        builder.close(&self.pairs, &self.places, &mut self.divisors(), monitor)?;
        let (matrix, monomials) = builder.finish(&self.ranking, monitor)?;
        let width = matrix.width();
        let found = self.reduce(matrix, &monomials, deficit.map_or(Rank::About(self.last.1), Rank::AtMost), monitor)?;

        self.retire(sugar, &selected);
        self.last = (sugar, found.len(), width);
        if found.iter().any(|&(lead, _)| self.layout.degree(self.layout.at(&monomials, lead)) < sugar) {
            self.forecast = None;
        } else if deficit == Some(found.len()) {
            // Meeting the bound proves that nothing was missed in any matrix so far.
            self.certainty = Certainty::Proved;
            self.trace.steps.iter_mut().for_each(|step| step.is_full = true);
        }
        // Under a graded order the degree itself is the better guide.
        let sugar = if self.ranking.grading().is_some() { 0 } else { sugar };
        let mut steps = 0;
        for (lead, place) in found {
            steps += self.pairs.insertion_steps();
            self.pairs.insert(self.layout.at(&monomials, lead), sugar);
            self.places.push(place);
            monitor.poll()?;
        }
        monitor.charge(steps)
    }

    /// Drops the pairs at these increasing indices, and the generators of this sugar.
    fn retire(&mut self, sugar: u64, pairs: &[usize]) {
        pairs.iter().rev().for_each(|&index| _ = self.pairs.take(index));
        self.waiting.retain(|waiting| waiting.0 != sugar);
        self.pairs_done += pairs.len();
    }

    /// Reduces a matrix and stores its rows as blocks. Returns each row's `lead` and place.
    fn reduce(
        &mut self,
        matrix: Matrix,
        monomials: &[u64],
        rank: Rank,
        monitor: &Monitor,
    ) -> Result<Vec<(u32, Place)>> {
        let reduction = Reduction { arithmetic: self.arithmetic, matrix: &matrix, blocks: &self.coefficients, monitor };
        let reduced = reduction.run(rank, monitor.certified(), &mut self.random)?;
        let leads: Vec<u32> = reduced.rows.iter().map(|row| row.lead).collect();
        let useful = match reduced.useful.clone() {
            Some(useful) => useful,
            None if !self.keeps_trace || leads.is_empty() => Vec::new(),
            None if matrix.tails_only => leads.clone(),
            None => useful_targets(self.arithmetic, (&matrix, &self.coefficients), &leads, monitor)?,
        };
        let clusters = cluster(&reduced.rows, matrix.width());
        self.coefficients.extend(fill::<A>(&clusters, &reduced.rows, matrix.width()).unwrap_or_default());
        self.certainty = self.certainty.and(reduced.certainty);
        let mut found: Vec<_> = reduced.rows.iter().map(|row| (row.lead, Place { block: 0, slot: 0 })).collect();
        for Cluster { rows, columns, pattern } in &clusters {
            rows.iter()
                .zip(0..)
                .for_each(|(&row, slot)| found[row as usize].1 = Place { block: self.blocks.len() as u32, slot });
            let monomials: Vec<u64> =
                columns.iter().flat_map(|&column| self.layout.at(monomials, column)).copied().collect();
            self.bytes += 8 * monomials.len() + size_of::<A::Scalar>() * rows.len() * columns.len();
            self.blocks.push(Block { monomials, pattern: pattern.clone() });
        }
        if self.keeps_trace {
            self.bytes += matrix.bytes();
            let is_full = leads.len() == rank.bound().min(matrix.targets.len());
            // The transpose is the larger part of a matrix, and only one more prime can use it.
            let matrix = Matrix { transpose: OnceLock::new(), ..matrix };
            self.trace.steps.push(Step { matrix, useful, is_full, leads, clusters });
        }
        Ok(found)
    }

    fn reduce_tails(&mut self, monitor: &Monitor) -> Result<()> {
        let _held = monitor.reserve(self.bytes)?;
        let mut divisors = self.divisors();
        let mut reducible: Vec<Option<Vec<u64>>> = vec![None; self.blocks.len()];
        let mut builder = Builder::new(self.layout, &self.blocks, true);
        let mut unreduced = Vec::new();
        for &element in self.pairs.active() {
            let place = self.places[element as usize];
            let block = &self.blocks[place.block as usize];
            monitor.charge(block.pattern.positions / block.pattern.height)?;
            let reducible = reducible[place.block as usize].get_or_insert_with(|| {
                let mut bits = vec![0; block.pattern.positions.div_ceil(64)];
                for (position, monomial) in block.monomials.chunks_exact(self.layout.words).enumerate() {
                    bits[position / 64] |= u64::from(divisors.find(monomial).is_some()) << (position % 64);
                }
                bits
            });
            if reducible.iter().zip(block.pattern.bits(place.slot)).any(|(a, b)| a & b != 0) {
                builder.add(place, self.pairs.lead(element), self.pairs.lead(element), false, monitor)?;
                unreduced.push(element);
            }
        }
        if !unreduced.is_empty() {
            builder.close(&self.pairs, &self.places, &mut divisors, monitor)?;
            let (matrix, monomials) = builder.finish(&self.ranking, monitor)?;
            for (target, place) in self.reduce(matrix, &monomials, Rank::About(unreduced.len()), monitor)? {
                self.places[unreduced[target as usize] as usize] = place;
            }
        }
        Ok(())
    }

    fn read_out(&mut self) -> Family<A::Scalar> {
        let (layout, active) = (self.layout, self.pairs.active());
        let leads: Vec<u32> = active.iter().flat_map(|&element| layout.exponents(self.pairs.lead(element))).collect();
        let ascending = self.ranking.descending(&leads, active.len()).into_iter().rev().map(|i| active[i as usize]);
        let mut table = Interner::new();
        let mut indices: Vec<Vec<u32>> = vec![Vec::new(); self.blocks.len()];
        let mut supports = Vec::new();
        for element in ascending {
            let place = self.places[element as usize];
            let (Block { monomials, pattern }, indices) =
                (&self.blocks[place.block as usize], &mut indices[place.block as usize]);
            indices.resize(pattern.positions, super::NONE);
            let mut support = Vec::with_capacity(1 + pattern.count(place.slot));
            support.push(table.index(layout.words, |i| self.pairs.lead(element)[i]));
            pattern.used(place.slot).for_each(|position| {
                if indices[position] == super::NONE {
                    indices[position] = table.index(layout.words, |i| monomials[position * layout.words + i]);
                }
                support.push(indices[position]);
            });
            supports.push(support);
            self.trace.output.push((place, pattern.clone()));
        }
        let table = layout.unpack(&table.monomials);
        let shape = Arc::new(Shape { variables: layout.variables, table, supports });
        Family { shape, coefficients: self.trace.read_out(self.arithmetic, &self.coefficients) }
    }
}
