//! Steps that build only rows which signatures cannot rule out, under grevlex (Gao, Volny and Wang,
//! "A new framework for computing Gröbner bases", 2016).
//!
//! An element's signature is the leading term of its expression in the generators, under Schreyer's
//! order. A row is reduced only by rows of smaller signature. Of each pair, the multiple with the
//! greater signature is a candidate, and needs no row if a syzygy has a signature that divides its
//! own, or another multiple has the same signature and a smaller leading monomial.
//!
//! Invariant: the elements are a Gröbner basis once no candidate is left. Almost no row reduces to
//! zero, but rows go one at a time, and some elements are needed only for their signatures. So the
//! method gives up when the matrices turn dense, or such elements or their pairs pile up. Until an
//! element falls in degree, each finished degree leaves a truncated basis, from which pairs go on.

use std::cmp::Ordering;

use super::coefficients::Reducing;
use super::divisors::Divisors;
use super::ledger::Ledger;
use super::matrix::Matrix;
use super::multipliers::Multipliers;
use super::parts::Cutter;
use super::store::{Harvest, Kept, Store};
use super::symbolic::Builder;
use super::{Element, Handover, Outcome};
use crate::packed::{Layout, unrolled};
use gb_base::control::{Monitor, Stage};
use gb_base::error::{Error, Result};
use gb_base::monomial::Ranking;
use gb_base::sorting::{sort_by, sort_by_key};
use gb_base::tuning;

/// Threads share out elements and candidates in stretches of this many.
const STRETCH: usize = 64;

/// A multiple of a generator, by the leading monomial that it has.
#[derive(Clone, PartialEq, Eq)]
struct Signature {
    monomial: Vec<u64>,
    generator: usize,
}

struct Signed {
    element: Element,
    signature: Signature,
    /// Those of its candidates so far.
    multipliers: Multipliers,
}

/// A candidate, by an element and the index of one of its multipliers.
struct Pending {
    degree: u64,
    element: u32,
    multiplier: u32,
}

/// What has its signature in one generator.
#[derive(Clone, Default)]
struct Lineage {
    members: Vec<usize>,
    signatures: Vec<u64>,
    syzygies: Vec<u64>,
}

struct Candidate {
    signature: Signature,
    element: usize,
    lead: Vec<u64>,
}

pub struct BySignatures {
    layout: Layout,
    elements: Vec<Signed>,
    /// Increasing in signature over leading monomial. The first that divides a monomial gives its
    /// reducer of least signature.
    by_ratio: Vec<usize>,
    lineages: Vec<Lineage>,
    candidates: Vec<Pending>,
    /// The pairs of the first so many elements have given their candidates.
    paired: usize,
    ledger: Ledger,
    cutter: Cutter,
}

impl BySignatures {
    pub fn new(store: &Store, mut generators: Vec<Element>) -> Self {
        let (layout, tail) =
            (store.layout, |generator: &Element| &store.blocks[generator.place.block as usize].monomials);
        let is_homogeneous = generators.iter().all(|generator| {
            tail(generator)
                .rchunks_exact(layout.words)
                .next()
                .is_none_or(|least| layout.degree(least) == layout.degree(&generator.lead))
        });
        // Later generators have smaller signatures, and so are the first choice as reducers.
        sort_by_key(&mut generators, |generator| {
            !(layout.degree(&generator.lead).min(1 << 31) << 32 | tail(generator).len() as u64)
        });
        let lineages = vec![Lineage::default(); generators.len()];
        let (elements, by_ratio, candidates, paired) = Default::default();
        let ledger = Ledger::new(store, generators.len(), is_homogeneous);
        let cutter = Cutter::new(layout, &generators);
        let mut run = Self { layout, elements, by_ratio, lineages, candidates, paired, ledger, cutter };
        for (generator, element) in generators.into_iter().enumerate() {
            run.insert(Signature { monomial: element.lead.clone(), generator }, element);
        }
        run
    }

    /// Compares `a.0 * a.1` with `b.0 * b.1`.
    fn compare(&self, a: (&Signature, &[u64]), b: (&Signature, &[u64])) -> Ordering {
        unrolled!(self.compare_in(self.layout, a, b))
    }

    #[inline(always)]
    fn compare_in(&self, layout: Layout, a: (&Signature, &[u64]), b: (&Signature, &[u64])) -> Ordering {
        // The guard bits leave room for these products.
        let word =
            |(signature, factor): (&Signature, &[u64]), i: usize| signature.monomial[i] + factor.get(i).unwrap_or(&0);
        let (mut degrees, mut reversed) = ((0, 0), Ordering::Equal);
        for i in 0..layout.words {
            let (x, y) = (word(a, i), word(b, i));
            (degrees, reversed) =
                ((degrees.0 + layout.word_degree(x), degrees.1 + layout.word_degree(y)), y.cmp(&x).then(reversed));
        }
        degrees.0.cmp(&degrees.1).then(reversed).then(b.0.generator.cmp(&a.0.generator))
    }

    /// Compares the signature of a multiple of an element, given by its leading monomial, with another.
    fn compare_multiple(&self, element: usize, lead: &[u64], other: &Signature) -> Ordering {
        let Signed { element, signature, .. } = &self.elements[element];
        self.compare((signature, lead), (other, &element.lead))
    }

    fn insert(&mut self, signature: Signature, element: Element) {
        let is_before = |&other: &usize| self.compare_multiple(other, &element.lead, &signature).is_le();
        let new = self.elements.len();
        self.by_ratio.insert(self.by_ratio.partition_point(is_before), new);
        self.lineages[signature.generator].members.push(new);
        self.lineages[signature.generator].signatures.extend_from_slice(&signature.monomial);
        self.elements.push(Signed { element, signature, multipliers: Multipliers::default() });
    }

    /// The leading monomials of the elements from this one on, by increasing ratio.
    fn divisors_from(&self, first: usize) -> Divisors {
        let chosen = self.by_ratio.iter().filter(|&&index| index >= first);
        Divisors::new(self.layout, chosen.map(|&index| &self.elements[index].element.lead[..]))
    }

    /// For each element, how many of its partners have a smaller ratio. A new one's partners are all the elements, and an
    /// old one's are the new ones.
    fn count_partners(&self) -> Vec<usize> {
        let is_tie = |&a: &usize, &b: &usize| {
            self.compare_multiple(a, &self.elements[b].element.lead, &self.elements[b].signature).is_eq()
        };
        let (mut counts, mut all, mut new) = (vec![0; self.elements.len()], 0, 0);
        for tied in self.by_ratio.chunk_by(is_tie) {
            tied.iter().for_each(|&index| counts[index] = if index < self.paired { new } else { all });
            (all, new) = (all + tied.len(), new + tied.iter().filter(|&&index| index >= self.paired).count());
        }
        counts
    }

    /// Makes the candidates of the pairs with a new element. Each is a multiple of the one with the greater ratio.
    fn pair_up(&mut self, all: &Divisors, monitor: &Monitor) -> Result<()> {
        if self.paired == self.elements.len() {
            return Ok(());
        }
        let Self { layout, paired, .. } = *self;
        let (counts, new) = (self.count_partners(), self.divisors_from(paired));
        let steps = counts.iter().map(|count| 8 + count / tuning::PAIRINGS_PER_STEP).sum::<usize>();
        let stretches = self.elements.chunks_mut(STRETCH).zip((0..).step_by(STRETCH));
        let found = monitor.map_mut(stretches, STRETCH * steps / counts.len(), &|(stretch, first)| {
            let mut found = Vec::new();
            for (Signed { element, signature, multipliers }, index) in stretch.iter_mut().zip(*first..) {
                let (known, partners) =
                    (multipliers.list.len() / layout.words, if index < paired { &new } else { all });
                unrolled!(multipliers.extend(layout, &element.lead, partners, counts[index]));
                for (multiplier, number) in multipliers.list.chunks_exact(layout.words).zip(0..).skip(known) {
                    let degree = layout.degree(&signature.monomial) + layout.degree(multiplier);
                    found.push(Pending { degree, element: index as u32, multiplier: number });
                }
            }
            monitor.poll().map(|()| found)
        })?;
        found.into_iter().for_each(|mut found| self.candidates.append(&mut found));
        self.paired = self.elements.len();
        monitor.charge(steps)
    }

    /// The candidate in full, unless a later multiplier of its element divides its own.
    fn spell_out(&self, pending: &Pending) -> Option<Candidate> {
        let (layout, Signed { element, signature, multipliers }) =
            (self.layout, &self.elements[pending.element as usize]);
        let multiplier = layout.at(&multipliers.list, pending.multiplier);
        let mut later = multipliers.list.chunks_exact(layout.words).skip(pending.multiplier as usize + 1);
        let times = |monomial: &[u64]| monomial.iter().zip(multiplier).map(|(a, b)| a + b).collect();
        (!later.any(|known| layout.divides(known, multiplier))).then(|| Candidate {
            signature: Signature { monomial: times(&signature.monomial), generator: signature.generator },
            element: pending.element as usize,
            lead: times(&element.lead),
        })
    }

    #[inline(always)]
    fn is_needed(&self, layout: Layout, candidate: &Candidate, divisors: &Divisors) -> bool {
        let (monomial, lineage) =
            (&candidate.signature.monomial[..layout.words], &self.lineages[candidate.signature.generator]);
        if lineage.syzygies.chunks_exact(layout.words).any(|syzygy| layout.divides(syzygy, monomial)) {
            return false;
        }
        let mut rewriters = Vec::new();
        for (signature, &index) in lineage.signatures.chunks_exact(layout.words).zip(&lineage.members).rev() {
            if layout.divides(signature, monomial) {
                // A greater ratio means a smaller leading monomial at this signature.
                if self.compare_multiple(index, &candidate.lead, &candidate.signature).is_gt() {
                    return false;
                }
                rewriters.push(&self.elements[index]);
            }
        }
        // Two elements have a Koszul syzygy, whose signature is the one's times the other's lead.
        !rewriters.into_iter().any(|Signed { element, signature, .. }| {
            let multiplier: Vec<u64> = monomial.iter().zip(&signature.monomial).map(|(a, b)| a - b).collect();
            divisors
                .find(&multiplier)
                .is_some_and(|place| self.compare_multiple(self.by_ratio[place], &element.lead, signature).is_lt())
        })
    }

    /// The candidates of this degree that nothing rules out.
    fn needed(&self, degree: u64, divisors: &Divisors, monitor: &Monitor) -> Result<Vec<Candidate>> {
        let due: Vec<&Pending> = self.candidates.iter().filter(|pending| pending.degree == degree).collect();
        let (layout, steps_each) = (self.layout, 16 + self.elements.len() / 16);
        let stretches = monitor.map_mut(due.chunks(STRETCH), STRETCH * steps_each, &|stretch| {
            let mut needed = Vec::new();
            for candidate in stretch.iter().filter_map(|pending| self.spell_out(pending)) {
                monitor.charge(steps_each)?;
                if candidate.signature.monomial.iter().any(|&word| layout.overflows(word)) {
                    return Err(Error::exponent_overflow());
                }
                needed.extend(unrolled!(self.is_needed(layout, &candidate, divisors)).then_some(candidate));
            }
            Ok(needed)
        })?;
        Ok(stretches.into_iter().flatten().collect())
    }

    /// The matrix of these rows, which increase in signature.
    fn build(
        &self,
        mut builder: Builder,
        ranking: &Ranking,
        rows: &[&Candidate],
        divisors: &Divisors,
        monitor: &Monitor,
    ) -> Result<(Matrix, Vec<u64>)> {
        rows.iter().try_for_each(|row| builder.add(&self.elements[row.element].element, &row.lead, false, monitor))?;
        let reducer = |monomial: &[u64]| {
            let index = self.by_ratio[divisors.find(monomial)?];
            let is_too_great = |row: &&Candidate| self.compare_multiple(index, monomial, &row.signature).is_ge();
            let first = if is_too_great(&rows[0]) { rows.partition_point(is_too_great) } else { 0 };
            (first < rows.len()).then(|| (&self.elements[index].element, first as u32))
        };
        let earliest = builder.close(&reducer, monitor)?;
        builder.finish_in_turn(ranking, &earliest, monitor)
    }

    /// Goes back to the checkpoint.
    pub fn give_up(&mut self, store: &mut Store, reason: &'static str) -> Outcome {
        let (layout, checkpoint) = (self.layout, &self.ledger.checkpoint);
        store.rewind(checkpoint.mark);
        let mut basis: Vec<Element> = self.elements.drain(..).map(|signed| signed.element).collect();
        let mut generators = basis[..self.lineages.len()].to_vec();
        sort_by_key(&mut generators, |generator| generator.place.block.into());
        basis.truncate(checkpoint.elements());
        basis.retain(|element| layout.degree(&element.lead) < checkpoint.degree);
        Outcome::GaveUp(Handover { generators, basis, degree: checkpoint.degree }, reason)
    }

    pub fn step(&mut self, store: &mut Store, monitor: &Monitor) -> Result<Outcome> {
        let (layout, divisors) = (self.layout, self.divisors_from(0));
        self.pair_up(&divisors, monitor)?;
        let is_unit = self.elements.iter().any(|signed| layout.degree(&signed.element.lead) == 0);
        let Some(degree) = self.candidates.iter().map(|candidate| candidate.degree).min().filter(|_| !is_unit) else {
            return Ok(Outcome::Complete(self.elements.drain(..).map(|signed| signed.element).collect()));
        };
        if let Some(objection) = self.ledger.objection(degree, store) {
            return Ok(self.give_up(store, objection));
        }
        let start = monitor.clock();
        monitor.report(Stage::Pairs, self.elements.len(), Some(self.candidates.len()));
        let _held = monitor.reserve(store.bytes + 40 * self.candidates.len())?;

        let mut rows = self.needed(degree, &divisors, monitor)?;
        sort_by(&mut rows, |a, b| self.compare((&a.signature, &[]), (&b.signature, &[])));
        rows.dedup_by(|a, b| a.signature == b.signature);
        if rows.is_empty() {
            self.candidates.retain(|candidate| candidate.degree != degree);
            return Ok(Outcome::Advanced);
        }

        let before = monitor.steps();
        let parts = self.cutter.cut(rows.iter().map(|row| &row.lead[..]), &store.blocks, monitor)?;
        let build = |part: usize, builder: Builder, ranking: &Ranking| {
            let rows: Vec<&Candidate> = parts[part].iter().map(|&index| &rows[index]).collect();
            self.build(builder, ranking, &rows, &divisors, monitor)
        };
        let method = Reducing::InTurn(self.ledger.matrix_steps as usize / parts.len());
        let Some(Harvest { rows: found, size }) = store.reduce(parts.len(), &build, method, monitor)? else {
            return Ok(self.give_up(store, "the matrices of signatures have turned dense"));
        };
        monitor.tell_matrix(degree, size, found.len(), start);

        self.ledger.matrix_steps += monitor.steps() - before;
        let mut signatures: Vec<Option<Signature>> = rows.iter().map(|row| Some(row.signature.clone())).collect();
        self.candidates.retain(|candidate| candidate.degree != degree);
        for Kept { element: Element { lead, place }, part, source } in found {
            self.ledger.has_fallen |= layout.degree(&lead) < degree;
            if let Some(signature) = signatures[parts[part][source]].take() {
                let tally = &mut self.ledger.tally;
                *if divisors.find(&lead).is_some() { &mut tally.redundant } else { &mut tally.useful } += 1;
                self.insert(signature, Element { lead, place });
            }
            monitor.poll()?;
        }
        for Signature { monomial, generator } in signatures.iter().flatten() {
            self.ledger.tally.zero += 1;
            self.lineages[*generator].syzygies.extend(monomial);
        }
        Ok(Outcome::Advanced)
    }
}
