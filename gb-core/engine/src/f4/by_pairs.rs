//! Steps that reduce critical pairs, by increasing sugar.

use super::coefficients::Reducing;
use super::divisors::Divisors;
use super::hilbert::Forecast;
use super::parts::Cutter;
use super::reduce::Rank;
use super::selection::{LastStep, Selection};
use super::store::{Harvest, Kept, Store};
use super::symbolic::Builder;
use super::{Element, Handover, Outcome};
use crate::packed::Layout;
use crate::pairs::Pairs;
use gb_base::control::{Certainty, Method, Monitor, Stage};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::sorting::{permute, sort_by, sort_by_key};
use gb_base::tuning;

pub struct ByPairs {
    layout: Layout,
    pairs: Pairs,
    cutter: Cutter,
    elements: Vec<Element>,
    /// Generators that have not entered a matrix, with their sugar.
    waiting: Vec<(u64, Element)>,
    forecast: Option<Forecast>,
    last: LastStep,
    pairs_done: usize,
}

impl ByPairs {
    pub fn new(store: &Store, generators: Vec<Element>) -> Self {
        let (layout, grading) = (store.layout, store.ranking.grading());
        let is_by_degree = grading.as_ref().is_some_and(|weights| weights.iter().all(|&weight| weight == 1));
        let pairs = Pairs::new(layout, grading.unwrap_or_else(|| vec![1; layout.variables]));
        let cutter = Cutter::new(layout, &generators);
        let with_sugar = |generator: Element| {
            let monomials = store.blocks[generator.place.block as usize]
                .monomials
                .chunks_exact(layout.words)
                .chain([&generator.lead[..]]);
            (monomials.map(|monomial| pairs.degree(layout.exponents(monomial))).max().unwrap_or(0), generator)
        };
        let waiting: Vec<_> = generators.into_iter().map(with_sugar).collect();
        let forecast =
            Forecast::new(layout, waiting.iter().map(|(sugar, _)| *sugar).collect()).filter(|_| is_by_degree);
        Self {
            layout,
            pairs,
            cutter,
            elements: Vec::new(),
            waiting,
            forecast,
            last: LastStep::default(),
            pairs_done: 0,
        }
    }

    /// Goes on from a minimal basis that is complete below some degree.
    pub fn taking_over(store: &Store, handover: &Handover, monitor: &Monitor) -> Result<Self> {
        let (mut run, layout) = (Self::new(store, handover.generators.clone()), store.layout);
        run.waiting.retain(|(sugar, _)| *sugar >= handover.degree);
        let degree = |element: &Element| layout.degree(&element.lead);
        let mut basis = handover.basis.clone();
        sort_by_key(&mut basis, degree);
        for elements in basis.chunk_by(|a, b| degree(a) == degree(b)) {
            for element in elements {
                run.pairs.insert(&element.lead, 0);
                monitor.poll()?;
            }
            let known = (0..run.pairs.len()).filter(|&index| run.pairs.get(index).0.sugar < handover.degree);
            run.retire(u64::MAX, &known.collect::<Vec<_>>());
            run.last.rank = elements.len();
        }
        run.last.width = store.blocks.iter().map(|block| 2 * block.pattern.positions).max().unwrap_or(0);
        Ok(Self { elements: basis, ..run })
    }

    fn active(&self) -> impl Iterator<Item = &Element> {
        self.pairs.active().iter().map(|&index| &self.elements[index as usize])
    }

    pub fn step(&mut self, store: &mut Store, monitor: &Monitor) -> Result<Outcome> {
        let layout = self.layout;
        let is_unit = self.active().any(|element| layout.degree(&element.lead) == 0);
        let sugars = self.pairs.iter().map(|(pair, _)| pair.sugar).chain(self.waiting.iter().map(|(sugar, _)| *sugar));
        let Some(sugar) = sugars.min().filter(|_| !is_unit) else {
            return Ok(Outcome::Complete(self.active().cloned().collect()));
        };
        monitor.report(Stage::Pairs, self.pairs_done, Some(self.pairs.len()));
        let _held = monitor.reserve(store.bytes + self.pairs.bytes())?;

        // The oldest elements are the shortest, so they make the best reducers.
        let divisors = Divisors::new(layout, self.active().map(|element| &element.lead[..]));
        let deficit = self.forecast.as_mut().and_then(|forecast| {
            forecast.deficit(sugar, &divisors, tuning::FREE_FORECAST_MONOMIALS + 4 * self.last.width)
        });
        self.forecast.take_if(|_| deficit.is_none());
        if deficit == Some(0) {
            monitor.choose(Method::HilbertBound, "this degree can bring no more elements");
            let due = (0..self.pairs.len()).filter(|&index| self.pairs.get(index).0.sugar == sugar);
            self.retire(sugar, &due.collect::<Vec<_>>());
            return Ok(Outcome::Advanced);
        }
        let selection =
            Selection { layout, ranking: &store.ranking, pairs: &self.pairs, last: &self.last, sugar, deficit };
        let selected = selection.choose(self.waiting.is_empty(), monitor);
        let start = monitor.clock();
        let Harvest { rows: mut found, size } = self.reduce(store, (sugar, &selected), &divisors, deficit, monitor)?;
        // The queue takes no element that an earlier one divides.
        let leads: Vec<u32> = found.iter().flat_map(|row| layout.exponents(&row.element.lead)).collect();
        let descending = store.ranking.descending(&leads, found.len());
        permute(&mut found, descending);
        self.retire(sugar, &selected);
        monitor.tell_matrix(sugar, size, found.len(), start);
        let has_fallen = found.iter().any(|row| layout.degree(&row.element.lead) < sugar);
        self.last = LastStep { sugar, pairs: selected.len(), rank: found.len(), width: size.1, has_fallen };
        if has_fallen {
            self.forecast = None;
        } else if deficit == Some(found.len()) {
            // Meeting the bound proves that nothing was missed in any matrix so far.
            store.certainty = Certainty::Proved;
            store.trace.steps.iter_mut().for_each(|step| step.is_full = true);
        }
        // Under a graded order the degree itself is the better guide.
        let (sugar, mut steps) = (if store.ranking.grading().is_some() { 0 } else { sugar }, 0);
        for Kept { element, .. } in found {
            steps += self.pairs.insertion_steps();
            self.pairs.insert(&element.lead, sugar);
            self.elements.push(element);
            monitor.poll()?;
        }
        monitor.charge(steps).map(|()| Outcome::Advanced)
    }

    /// Reduces the selected pairs, and the generators of this sugar.
    fn reduce(
        &mut self,
        store: &mut Store,
        (sugar, selected): (u64, &[usize]),
        divisors: &Divisors,
        deficit: Option<usize>,
        monitor: &Monitor,
    ) -> Result<Harvest> {
        let Self { ref pairs, ref elements, .. } = *self;
        let selected = selected.iter().map(|&index| pairs.get(index));
        let mut halves: Vec<(&[u64], u32)> =
            selected.flat_map(|(pair, lcm)| pair.elements.map(|element| (lcm, element))).collect();
        sort_by(&mut halves, Ord::cmp);
        halves.dedup();
        // Each row's leading monomial, its element, and whether it may be a reducer.
        let mut rows: Vec<_> = halves.iter().map(|&(lcm, element)| (lcm, &elements[element as usize], true)).collect();
        let generators = self.waiting.iter().filter(|(own, _)| *own == sugar);
        rows.extend(generators.map(|(_, generator)| (&generator.lead[..], generator, false)));
        let parts = self.cutter.cut(rows.iter().map(|row| row.0), &store.blocks, monitor)?;
        let build = |part: usize, mut builder: Builder, ranking: &Ranking| {
            for &index in &parts[part] {
                let (lead, element, may_reduce) = rows[index];
                builder.add(element, lead, may_reduce, monitor)?;
            }
            let reducer = |monomial: &[u64]| Some((&elements[pairs.active()[divisors.find(monomial)?] as usize], 0));
            builder.close(&reducer, monitor)?;
            builder.finish(ranking, monitor)
        };
        let rank = match deficit {
            Some(deficit) if parts.len() == 1 => Rank::AtMost(deficit),
            _ => Rank::About(deficit.unwrap_or(self.last.rank) / parts.len()),
        };
        let harvest = store.reduce(parts.len(), &build, Reducing::Together(rank), monitor)?;
        Ok(harvest.expect("only targets in turn are given up"))
    }

    /// Drops the pairs at these increasing indices, and the generators of this sugar.
    fn retire(&mut self, sugar: u64, pairs: &[usize]) {
        pairs.iter().rev().for_each(|&index| _ = self.pairs.take(index));
        self.waiting.retain(|(own, _)| *own != sugar);
        self.pairs_done += pairs.len();
    }
}
