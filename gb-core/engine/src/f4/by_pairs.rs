//! Steps that take every critical pair of least sugar.

use super::divisors::Divisors;
use super::hilbert::Forecast;
use super::reduce::Rank;
use super::store::{Kept, Store};
use super::symbolic::Builder;
use super::{Element, Handover, Outcome};
use crate::packed::Layout;
use crate::pairs::Pairs;
use gb_base::control::{Certainty, Method, Monitor, Stage};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::sorting::{sort_by, sort_by_key};
use gb_base::tuning;

pub struct ByPairs {
    layout: Layout,
    pairs: Pairs,
    elements: Vec<Element>,
    /// Generators that have not entered a matrix, with their sugar.
    waiting: Vec<(u64, Element)>,
    forecast: Option<Forecast>,
    last: LastStep,
    pairs_done: usize,
}

#[derive(Default)]
struct LastStep {
    sugar: u64,
    rank: usize,
    width: usize,
}

impl ByPairs {
    pub fn new(store: &Store, generators: Vec<Element>) -> Self {
        let (layout, grading) = (store.layout, store.ranking.grading());
        let is_by_degree = grading.as_ref().is_some_and(|weights| weights.iter().all(|&weight| weight == 1));
        let pairs = Pairs::new(layout, grading.unwrap_or_else(|| vec![1; layout.variables]));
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
        Self { layout, pairs, elements: Vec::new(), waiting, forecast, last: LastStep::default(), pairs_done: 0 }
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
        let selected = self.select(&store.ranking, sugar, deficit.filter(|&deficit| deficit > 0));
        if deficit == Some(0) {
            monitor.choose(Method::HilbertBound, "this degree can bring no more elements");
            self.retire(sugar, &selected);
            return Ok(Outcome::Advanced);
        }

        let start = monitor.clock();
        let pairs = selected.iter().map(|&index| self.pairs.get(index));
        let mut halves: Vec<(&[u64], u32)> =
            pairs.flat_map(|(pair, lcm)| pair.elements.map(|element| (lcm, element))).collect();
        sort_by(&mut halves, Ord::cmp);
        halves.dedup();
        let mut builder = Builder::new(layout, &store.blocks, false);
        for (lcm, element) in halves {
            builder.add(&self.elements[element as usize], lcm, true, monitor)?;
        }
        for (_, generator) in self.waiting.iter().filter(|(own, _)| *own == sugar) {
            builder.add(generator, &generator.lead, false, monitor)?;
        }
        builder.close(
            &|monomial| divisors.find(monomial).map(|i| (&self.elements[self.pairs.active()[i] as usize], 0)),
            monitor,
        )?;
        let (matrix, monomials) = builder.finish(&store.ranking, monitor)?;
        let size = matrix.size();
        let found =
            store.reduce(matrix, &monomials, deficit.map_or(Rank::About(self.last.rank), Rank::AtMost), monitor)?;

        self.retire(sugar, &selected);
        monitor.tell_matrix(sugar, size, found.len(), start);
        self.last = LastStep { sugar, rank: found.len(), width: size.1 };
        if found.iter().any(|row| layout.degree(layout.at(&monomials, row.lead)) < sugar) {
            self.forecast = None;
        } else if deficit == Some(found.len()) {
            // Meeting the bound proves that nothing was missed in any matrix so far.
            store.certainty = Certainty::Proved;
            store.trace.steps.iter_mut().for_each(|step| step.is_full = true);
        }
        // Under a graded order the degree itself is the better guide.
        let (sugar, mut steps) = (if store.ranking.grading().is_some() { 0 } else { sugar }, 0);
        for Kept { lead, place, .. } in found {
            steps += self.pairs.insertion_steps();
            self.pairs.insert(layout.at(&monomials, lead), sugar);
            self.elements.push(Element { lead: layout.at(&monomials, lead).to_vec(), place });
            monitor.poll()?;
        }
        monitor.charge(steps).map(|()| Outcome::Advanced)
    }

    /// The indices of the pairs for the next matrix. Of many pairs the smallest go first, since they make a far smaller
    /// matrix. They often give all the rows that are wanted, or a fall in degree that makes the others needless.
    fn select(&self, ranking: &Ranking, sugar: u64, deficit: Option<usize>) -> Vec<usize> {
        let selected = self.pairs.iter().enumerate().filter(|(_, (pair, _))| pair.sugar == sugar);
        let (indices, lcms): (Vec<usize>, Vec<&[u64]>) = selected.map(|(index, (_, lcm))| (index, lcm)).unzip();
        let wanted = match deficit {
            Some(deficit) => tuning::PAIRS_PER_WANTED_ROW * deficit,
            None if indices.len() >= tuning::FEWEST_PAIRS_TO_SAMPLE => indices.len() / tuning::PAIRS_PER_SAMPLED_PAIR,
            None => return indices,
        };
        if self.last.sugar == sugar || 2 * wanted >= indices.len() {
            return indices;
        }
        let ascending = ranking.descending(&self.layout.unpack(&lcms.concat()), lcms.len()).into_iter().rev();
        let mut smallest: Vec<usize> = ascending.take(wanted).map(|i| indices[i as usize]).collect();
        sort_by_key(&mut smallest, |&index| index as u64);
        smallest
    }

    /// Drops the pairs at these increasing indices, and the generators of this sugar.
    fn retire(&mut self, sugar: u64, pairs: &[usize]) {
        pairs.iter().rev().for_each(|&index| _ = self.pairs.take(index));
        self.waiting.retain(|(own, _)| *own != sugar);
        self.pairs_done += pairs.len();
    }
}
