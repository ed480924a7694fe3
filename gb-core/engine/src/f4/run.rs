//! The F4 loop.

use super::by_pairs::ByPairs;
use super::by_signatures::BySignatures;
use super::store::Store;
use super::{Element, Handover, Outcome, Trace};
use crate::Ground;
use crate::packed::Layout;
use gb_base::coefficient::Random;
use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::{ErrorKind, Result};
use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::Family;
use gb_base::sorting::ascending;
use gb_base::tuning;

/// How a run finds the rows of its matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// By signatures while that pays, and else by pairs.
    Best,
    /// The same, but signatures give up at this step at the latest.
    #[cfg(test)]
    PairsFrom(usize),
    /// The input is a Gröbner basis already, and needs only reducing.
    Interreduction,
}

enum State {
    Signatures(Box<BySignatures>),
    Between(Handover),
    Pairs(Box<ByPairs>),
    Complete(Vec<Element>),
}

/// A computation that can be stopped by a limit and taken up again: a step changes nothing until
/// its matrix is reduced.
pub struct Run {
    input: Family<u64>,
    strategy: Strategy,
    store: Store,
    state: State,
    /// The method in use and the reason, until they have been told.
    untold: Option<(Method, &'static str)>,
}

impl Run {
    /// The terms of `input` may be in any order. Its leading coefficients are not zero.
    pub fn new(
        ground: impl Into<Ground>,
        ranking: Ranking,
        input: Family<u64>,
        strategy: Strategy,
        keeps_trace: bool,
        random: Random,
    ) -> Self {
        let layout = Layout::holding(ranking.variables(), input.shape.table.iter().copied().max().unwrap_or(0));
        let (store, generators) = Store::new(ground.into(), ranking, layout, &input, keeps_trace, random);
        let state = Self::start(&store, generators, strategy);
        let untold = match state {
            State::Signatures(_) => {
                Some((Method::F4BySignatures, "the order is grevlex, with no more generators than variables"))
            }
            State::Pairs(_) => Some((
                Method::F4ByPairs,
                "signatures do not suit this order, or these numbers of generators and variables",
            )),
            _ => None,
        };
        Self { state, input, strategy, store, untold }
    }

    fn start(store: &Store, generators: Vec<Element>, strategy: Strategy) -> State {
        // With more generators than variables there are syzygies that signatures cannot foresee,
        // and with very many of either the pairing costs more than it saves.
        let suits_signatures = store.ranking.as_basic() == Some(Basic::GrevLex)
            && (generators.len()..=tuning::MOST_SIGNATURE_VARIABLES).contains(&store.layout.variables);
        match strategy {
            Strategy::Interreduction => State::Complete(generators),
            Strategy::Best if suits_signatures => State::Signatures(Box::new(BySignatures::new(store, generators))),
            #[cfg(test)]
            Strategy::PairsFrom(1..) if suits_signatures => {
                State::Signatures(Box::new(BySignatures::new(store, generators)))
            }
            _ => State::Pairs(Box::new(ByPairs::new(store, generators))),
        }
    }

    fn restart(&mut self, layout: Layout) {
        let Store { ground, ranking, keeps_trace, random, .. } = &mut self.store;
        let (store, generators) =
            Store::new(ground.clone(), ranking.clone(), layout, &self.input, *keeps_trace, random.fork());
        (self.state, self.store) = (Self::start(&store, generators, self.strategy), store);
    }

    /// Goes on to the reduced basis, by increasing leading monomial.
    pub fn finish(&mut self, monitor: &Monitor) -> Result<Family<u64>> {
        loop {
            match (self.run(monitor), self.store.layout.wider()) {
                (Err(error), Some(wider)) if error.kind() == ErrorKind::ExponentOverflow => self.restart(wider),
                (outcome, _) => return outcome,
            }
        }
    }

    fn run(&mut self, monitor: &Monitor) -> Result<Family<u64>> {
        loop {
            if let Some((method, reason)) = self.untold.take() {
                monitor.choose(method, reason);
            }
            #[cfg(test)]
            if let Strategy::PairsFrom(steps) = &mut self.strategy {
                *steps = steps.saturating_sub(1);
            }
            let outcome = match &mut self.state {
                #[cfg(test)]
                State::Signatures(signatures) if self.strategy == Strategy::PairsFrom(0) => {
                    signatures.give_up(&mut self.store, "a test asks for it")
                }
                State::Signatures(signatures) => signatures.step(&mut self.store, monitor)?,
                State::Between(handover) => {
                    self.store.interreduce(&mut handover.basis, monitor)?;
                    self.state = State::Pairs(Box::new(ByPairs::taking_over(&self.store, handover, monitor)?));
                    continue;
                }
                State::Pairs(pairs) => pairs.step(&mut self.store, monitor)?,
                State::Complete(basis) => return self.store.reduced_basis(minimal(self.store.layout, basis), monitor),
            };
            match outcome {
                Outcome::Advanced => {}
                Outcome::GaveUp(handover, reason) => {
                    self.untold = Some((Method::F4ByPairs, reason));
                    let basis = minimal(self.store.layout, &handover.basis);
                    self.state = State::Between(Handover { basis, ..handover });
                }
                Outcome::Complete(basis) => self.state = State::Complete(basis),
            }
        }
    }

    pub fn into_trace(self) -> (Trace, Certainty) {
        (self.store.trace, self.store.certainty)
    }
}

/// The elements whose leading monomials no other divides, in the order given.
fn minimal(layout: Layout, basis: &[Element]) -> Vec<Element> {
    // As words, a divisor comes before its multiples.
    let ascending = ascending(basis.len(), &|a, b| basis[a].lead.cmp(&basis[b].lead));
    let divisors =
        super::divisors::Divisors::new(layout, ascending.iter().map(|&index| &basis[index as usize].lead[..]));
    let is_minimal = |(index, element): &(usize, &Element)| {
        divisors.find(&element.lead).is_some_and(|first| ascending[first] as usize == *index)
    };
    basis.iter().enumerate().filter(is_minimal).map(|(_, element)| element.clone()).collect()
}
