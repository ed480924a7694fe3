//! Buchberger's algorithm with its two criteria, as in Cox, Little and O'Shea's "Ideals, Varieties,
//! and Algorithms". Pairs are taken by least common multiple, and remainders are not rescaled.

use std::collections::BTreeSet;
use std::fmt;

use super::aligned;
use crate::field::{Field, Q};
use crate::ideal::{GroebnerBasis, Ideal};
use crate::polynomial::{Polynomial, show_in_notebook};
use gb_base::control::{Certainty, Stage};
use gb_base::error::Result;
use gb_base::monomial::exponents::{are_coprime, divides, lcm};
use gb_base::raw::Family;
use gb_text::names::{GrevLex, Order};

/// What became of a pair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairOutcome<O: Order = GrevLex, F: Field = Q> {
    /// Skipped: the leading monomials are coprime.
    Coprime,
    /// Skipped: the leading monomial of the element at this index divides the pair's least common
    /// multiple, and its pairs with both are done.
    Chain(usize),
    /// Divided by the elements so far. A remainder that is not zero becomes the next element.
    #[non_exhaustive]
    Reduced {
        /// The S-polynomial.
        s_polynomial: Polynomial<O, F>,
        /// Its remainder.
        remainder: Polynomial<O, F>,
    },
}

/// One pair of Buchberger's algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairStep<O: Order = GrevLex, F: Field = Q> {
    /// Two indices into [`BuchbergerSteps::elements`].
    pub indices: (usize, usize),
    /// What became of it.
    pub outcome: PairOutcome<O, F>,
}

/// A run of Buchberger's algorithm. It prints as readable text, counting elements from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuchbergerSteps<O: Order = GrevLex, F: Field = Q> {
    /// The non-zero generators, then each new remainder: a Gröbner basis.
    pub elements: Vec<Polynomial<O, F>>,
    /// How many of the elements are generators.
    pub generator_count: usize,
    /// The pairs, in turn.
    pub steps: Vec<PairStep<O, F>>,
    /// The reduced basis.
    pub basis: GroebnerBasis<O, F>,
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// Buchberger's algorithm step by step. This is for reading, not for speed.
    ///
    /// ```
    /// let steps = "x^2 + y, x^2*y + 1".parse::<gb_core::Ideal>()?.buchberger_steps()?;
    /// assert!(steps.to_string().contains("S(f1, f2) = y^2 - 1"));
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn buchberger_steps(&self) -> Result<BuchbergerSteps<O, F>> {
        let (ring, monitor) = (&self.ring, self.monitor());
        let mut elements: Vec<_> = self.generators().iter().filter(|f| !f.is_zero()).cloned().collect();
        let (generator_count, mut steps, mut bytes) = (elements.len(), Vec::new(), 0);
        let (mut leads, mut pending) = (Vec::<Vec<u32>>::new(), BTreeSet::new());
        loop {
            for (new, f) in elements.iter().enumerate().skip(leads.len()) {
                pending.extend((0..new).map(|old| (old, new)));
                leads.push(ring.embed(f).lead().to_vec());
            }
            monitor.charge(4 * pending.len() + leads.len())?;
            monitor.hold(bytes + 32 * pending.len() + size_of_val(&steps[..]))?;
            monitor.report(Stage::Pairs, steps.len(), Some(pending.len()));
            let with_lcm = pending.iter().map(|&(i, j)| (i, j, lcm(&leads[i], &leads[j])));
            let Some((i, j, multiple)) = with_lcm.min_by(|a, b| ring.ranking.compare(&a.2, &b.2)) else { break };
            pending.remove(&(i, j));
            let is_done = |a: usize, b: usize| a != b && !pending.contains(&(a.min(b), a.max(b)));
            let outcome = if are_coprime(&leads[i], &leads[j]) {
                PairOutcome::Coprime
            } else if let Some(k) =
                (0..leads.len()).find(|&k| is_done(i, k) && is_done(j, k) && divides(&leads[k], &multiple))
            {
                PairOutcome::Chain(k)
            } else {
                let s_polynomial = elements[i].s_polynomial(&elements[j])?;
                monitor.reach_degree(s_polynomial.raw().degree())?;
                let divisors = ring.exact(&elements);
                let remainder =
                    ring.wrap(divisors.remainder(&ring.ranking, ring.embed(&s_polynomial).into_owned(), &monitor)?);
                bytes += [&s_polynomial, &remainder, &remainder]
                    .map(|f| f.raw().bytes(f.raw().words(&*ring.engine())))
                    .iter()
                    .sum::<usize>();
                elements.extend((!remainder.is_zero()).then(|| remainder.clone()));
                PairOutcome::Reduced { s_polynomial, remainder }
            };
            steps.push(PairStep { indices: (i, j), outcome });
        }
        let reduced = ring.exact(&elements).interreduce(&ring.ranking, &monitor)?;
        let basis = GroebnerBasis::new(self, Family::new(ring.len(), reduced), Certainty::Proved);
        Ok(BuchbergerSteps { elements, generator_count, steps, basis })
    }
}

impl<O: Order, F: Field> BuchbergerSteps<O, F> {
    /// Each step with its elements' numbers, and the number that a new element would get.
    fn numbered(&self) -> impl Iterator<Item = (usize, usize, &PairOutcome<O, F>, usize)> {
        self.steps.iter().scan(self.generator_count, |count, PairStep { indices: (i, j), outcome }| {
            *count += usize::from(matches!(outcome, PairOutcome::Reduced { remainder, .. } if !remainder.is_zero()));
            Some((i + 1, j + 1, outcome, *count))
        })
    }

    /// The run as a LaTeX `aligned` display.
    pub fn to_latex(&self) -> String {
        let generators = self.elements.iter().take(self.generator_count).zip(1..);
        let mut rows: Vec<String> = generators.map(|(g, i)| format!("f_{{{i}}} &= {}", g.to_latex())).collect();
        for (i, j, outcome, new) in self.numbered() {
            let result = match outcome {
                PairOutcome::Coprime => "\\quad \\text{skipped: coprime leading monomials}".to_owned(),
                PairOutcome::Chain(k) => format!("\\quad \\text{{skipped: chain through }} f_{{{}}}", k + 1),
                PairOutcome::Reduced { s_polynomial, remainder } => {
                    let name = if remainder.is_zero() { String::new() } else { format!(" = f_{{{new}}}") };
                    format!("= {} \\longrightarrow {}{name}", s_polynomial.to_latex(), remainder.to_latex())
                }
            };
            rows.push(format!("S(f_{{{i}}}, f_{{{j}}}) &{result}"));
        }
        rows.push(format!("G &= {}", self.basis.to_latex()));
        aligned(&rows)
    }

    /// See [`Polynomial::evcxr_display`].
    pub fn evcxr_display(&self) {
        show_in_notebook(&self.to_string(), &self.to_latex());
    }
}

impl<O: Order, F: Field> fmt::Display for BuchbergerSteps<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.elements.iter().take(self.generator_count).zip(1..).try_for_each(|(g, i)| writeln!(f, "f{i} = {g}"))?;
        for (i, j, outcome, new) in self.numbered() {
            write!(f, "S(f{i}, f{j})")?;
            match outcome {
                PairOutcome::Coprime => writeln!(f, " is skipped: the leading monomials are coprime")?,
                PairOutcome::Chain(k) => writeln!(f, " is skipped: chain criterion, through f{}", k + 1)?,
                PairOutcome::Reduced { s_polynomial, remainder } if remainder.is_zero() => {
                    writeln!(f, " = {s_polynomial}, remainder 0")?
                }
                PairOutcome::Reduced { s_polynomial, remainder } => {
                    writeln!(f, " = {s_polynomial}, remainder f{new} = {remainder}")?
                }
            }
        }
        write!(f, "reduced basis: {}", self.basis)
    }
}
