//! A monomial order on variable indices. This is all that the engine knows of an order.

use std::cmp::Ordering;
use std::ops::Range;

use super::exponents::degree;
use super::surd::{self, Surd};

/// The three textbook orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Basic {
    Lex,
    GrLex,
    GrevLex,
}

/// One comparison, on a range of the variables. A tie goes to the next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Tier {
    Basic(Basic, Range<usize>),
    Weight(Vec<i64>, Range<usize>),
    Irrational(Vec<Surd>, Range<usize>),
}

/// A list of comparisons. Every variable is in exactly one `Basic` tier, so the order is total.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranking {
    variables: usize,
    tiers: Vec<Tier>,
}

impl Ranking {
    pub fn basic(kind: Basic, variables: usize) -> Self {
        Self { variables, tiers: vec![Tier::Basic(kind, 0..variables)] }
    }

    pub fn lex(variables: usize) -> Self {
        Self::basic(Basic::Lex, variables)
    }

    pub fn grevlex(variables: usize) -> Self {
        Self::basic(Basic::GrevLex, variables)
    }

    /// Compares by each row of weights in turn, then by lex.
    pub fn matrix(rows: Vec<Vec<i64>>, variables: usize) -> Self {
        let weights = rows.into_iter().map(|row| Tier::Weight(row, 0..variables));
        Self { variables, tiers: weights.chain([Tier::Basic(Basic::Lex, 0..variables)]).collect() }
    }

    /// Compares by weights that may be irrational, then by lex.
    pub fn by_surds(weights: Vec<Surd>) -> Self {
        let (variables, mut ranking) = (weights.len(), Self::lex(weights.len()));
        ranking.tiers.insert(0, Tier::Irrational(weights, 0..variables));
        ranking
    }

    /// Compares by these weights first. With a negative one the result is no well-ordering, until it is homogenised.
    pub fn after_weights(mut self, weights: Vec<i64>) -> Self {
        self.tiers.insert(0, Tier::Weight(weights, 0..self.variables));
        self
    }

    /// The block order that compares by `self`, then by `next` on further variables.
    pub fn then(mut self, next: &Self) -> Self {
        let shifted = |range: &Range<usize>| range.start + self.variables..range.end + self.variables;
        self.tiers.extend(next.tiers.iter().map(|tier| match tier {
            Tier::Basic(kind, range) => Tier::Basic(*kind, shifted(range)),
            Tier::Weight(weights, range) => Tier::Weight(weights.clone(), shifted(range)),
            Tier::Irrational(weights, range) => Tier::Irrational(weights.clone(), shifted(range)),
        }));
        Self { variables: self.variables + next.variables, ..self }
    }

    /// The order with one more variable, last, under which a homogeneous polynomial keeps its
    /// leading term when that variable is set to 1.
    pub fn homogenized(&self) -> Self {
        let variables = self.variables + 1;
        if self.as_basic() == Some(Basic::GrevLex) {
            return Self::grevlex(variables);
        }
        let mut extended = self.clone().then(&Self::lex(1));
        extended.tiers.insert(0, Tier::Weight(vec![1; variables], 0..variables));
        extended
    }

    /// The same order on the variables at these increasing indices.
    pub fn restricted(&self, kept: &[usize]) -> Self {
        let within =
            |range: &Range<usize>| kept.partition_point(|&i| i < range.start)..kept.partition_point(|&i| i < range.end);
        let tiers = self.tiers.iter().filter_map(|tier| match tier {
            Tier::Basic(_, range) | Tier::Weight(_, range) | Tier::Irrational(_, range) if within(range).is_empty() => {
                None
            }
            Tier::Basic(kind, range) => Some(Tier::Basic(*kind, within(range))),
            Tier::Weight(weights, range) => {
                let weights = kept[within(range)].iter().map(|i| weights[i - range.start]);
                Some(Tier::Weight(weights.collect(), within(range)))
            }
            Tier::Irrational(weights, range) => {
                let weights = kept[within(range)].iter().map(|i| weights[i - range.start]);
                Some(Tier::Irrational(weights.collect(), within(range)))
            }
        });
        Self { variables: kept.len(), tiers: tiers.collect() }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub(super) fn tiers(&self) -> &[Tier] {
        &self.tiers
    }

    pub fn as_basic(&self) -> Option<Basic> {
        match self.tiers[..] {
            [Tier::Basic(kind, _)] => Some(kind),
            _ => None,
        }
    }

    /// Positive weights whose weighted degree the order compares first, if it has such.
    pub fn grading(&self) -> Option<Vec<u64>> {
        match self.tiers.first()? {
            Tier::Basic(Basic::GrLex | Basic::GrevLex, range) if range.len() == self.variables => {
                Some(vec![1; self.variables])
            }
            Tier::Weight(weights, _) if weights.len() == self.variables => {
                weights.iter().map(|&w| (1..1 << 16).contains(&w).then_some(w as u64)).collect()
            }
            _ => None,
        }
    }

    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        for tier in &self.tiers {
            let ordering = match tier {
                Tier::Basic(kind, range) => {
                    let (a, b) = (&a[range.clone()], &b[range.clone()]);
                    match kind {
                        Basic::Lex => a.cmp(b),
                        Basic::GrLex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
                        Basic::GrevLex => degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())),
                    }
                }
                Tier::Weight(weights, range) => {
                    let difference = |(&w, i): (&i64, usize)| i128::from(w) * (i128::from(a[i]) - i128::from(b[i]));
                    weights.iter().zip(range.clone()).map(difference).sum::<i128>().cmp(&0)
                }
                Tier::Irrational(weights, range) => surd::compare(weights, &a[range.clone()], &b[range.clone()]),
            };
            if ordering.is_ne() {
                return ordering;
            }
        }
        Ordering::Equal
    }
}
