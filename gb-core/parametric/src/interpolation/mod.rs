//! Many rational functions modulo a prime, in lowest terms, from their values at points of our choice.
//!
//! The parameters are set free one at a time, from a random anchor (Zippel, 1979). The monomials found so far are the only
//! ones that the next parameter's coefficients can have, so as many lines along its axis as there are monomials settle them.
//! A line gives a denominator only up to a constant, but its value at the anchor's coordinate is known from the stage before.

mod nodes;
mod plan;

use std::collections::hash_map::Entry;

use gb_base::coefficient::{Random, WordMap};
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Batch, Rows, Scalars, Word, WordPrime, padded};
use gb_base::raw::Terms;
use gb_factor::univariate::Dense;

use self::nodes::{Nodes, draw_points, value_at};
use self::plan::Line;
pub use self::plan::{Group, groups};
use crate::images::{monomial_value, powers, value};

/// For each point, the value of each function.
type Values = Vec<Vec<i32>>;

type BlackBox<'a> = &'a dyn Fn(&[Vec<u64>]) -> Result<Option<Values>>;

/// Throughout, `None` means that a point was unlucky.
pub struct Sampler<'a> {
    pub dense: Dense<'a, Word>,
    pub parameters: usize,
    pub values: BlackBox<'a>,
}

impl Sampler<'_> {
    pub fn random_point(&self, random: &mut Random) -> Vec<u64> {
        (0..self.parameters).map(|_| 1 + random.below(self.dense.arithmetic.modulus().prime() - 1)).collect()
    }

    /// The values at each base in turn, with its coordinate on this axis replaced by each of the others.
    fn on_lines(&self, bases: &[Vec<u64>], axis: usize, coordinates: &[u64]) -> Result<Option<Values>> {
        let moved = |base: &Vec<u64>, coordinate: u64| [&base[..axis], &[coordinate], &base[axis + 1..]].concat();
        (self.values)(
            &bases.iter().flat_map(|base| coordinates.iter().map(move |&t| moved(base, t))).collect::<Vec<_>>(),
        )
    }

    /// For each group, its monic denominator and then its members' numerators, under lex.
    pub fn interpolate(&self, groups: &[Group], random: &mut Random) -> Result<Option<Vec<Vec<Terms<u64>>>>> {
        let (anchor, word) = (self.random_point(random), self.dense.arithmetic);
        let Some(values) = (self.values)(std::slice::from_ref(&anchor))? else { return Ok(None) };
        let constant = |value: u64| Terms::constant(&word.modulus(), self.parameters, value);
        let at_anchor = |group: &Group| {
            [1].into_iter()
                .chain(group.members.iter().map(|&member| word.residue(values[0][member])))
                .map(constant)
                .collect()
        };
        let mut known: Vec<Vec<Terms<u64>>> = groups.iter().map(at_anchor).collect();
        for axis in 0..self.parameters {
            let Some(next) = Stage::new(self, groups, &known, (&anchor, axis), random)?.run()? else { return Ok(None) };
            known = next;
        }
        for polynomials in &mut known {
            let Some(&lead) = polynomials[0].coefficients.first() else { return Ok(None) };
            let inverse = word.modulus().inverse(lead);
            polynomials.iter_mut().for_each(|f| *f = f.scaled(&word.modulus(), &inverse));
        }
        Ok(Some(known))
    }

    /// Whether the polynomials that `interpolate` gave have the right values at a batch of new points.
    pub fn agrees(&self, groups: &[Group], found: &[Vec<Terms<u64>>], random: &mut Random) -> Result<bool> {
        let (word, modulus) = (self.dense.arithmetic, self.dense.arithmetic.modulus());
        let points: Vec<_> = (0..Batch::PRIMES).map(|_| self.random_point(random)).collect();
        let Some(values) = (self.values)(&points)? else { return Ok(false) };
        Ok(points.iter().zip(values).all(|(point, mut values)| {
            let powers = powers(modulus, point, &bounds(groups, self.parameters));
            let fits = groups.iter().zip(found).all(|(group, polynomials)| {
                let below = value(modulus, &polynomials[0], &powers);
                let mut members = group.members.iter().zip(&polynomials[1..]);
                members.all(|(&member, f)| {
                    modulus.mul(below, word.residue(std::mem::take(&mut values[member]))) == value(modulus, f, &powers)
                })
            });
            // What is left is in no group, and was taken for zero.
            fits && values.iter().all(|&value| value == 0)
        }))
    }
}

/// A bound on the exponents of each parameter.
fn bounds(groups: &[Group], parameters: usize) -> Vec<u32> {
    let longest = |axis: usize| {
        groups.iter().map(|group| group.lines[axis].denominator.max(group.lines[axis].longest_numerator)).max()
    };
    (0..parameters).map(|axis| longest(axis).unwrap_or(0) as u32).collect()
}

/// One more point than the numerators need, if there is one, checks them. Dense rows are padded anyway.
fn nodes_for(line: &Line, available: usize) -> usize {
    padded(line.longest_numerator + 1).min(available)
}

/// Sets one more parameter free. Line `i` has the earlier ones at the powers `i + 1` of some ratios.
struct Stage<'a> {
    sampler: &'a Sampler<'a>,
    groups: &'a [Group],
    known: &'a [Vec<Terms<u64>>],
    anchor: &'a [u64],
    axis: usize,
    nodes: Nodes<'a>,
    /// The first so many of those, for short numerators.
    first_nodes: WordMap<usize, Nodes<'a>>,
    ratios: Vec<u64>,
    /// The powers of each ratio.
    powers: Vec<Vec<u64>>,
}

impl<'a> Stage<'a> {
    fn new(
        sampler: &'a Sampler<'a>,
        groups: &'a [Group],
        known: &'a [Vec<Terms<u64>>],
        (anchor, axis): (&'a [u64], usize),
        random: &mut Random,
    ) -> Result<Self> {
        let (word, mut points) = (sampler.dense.arithmetic, Vec::new());
        let needed = groups.iter().map(|group| group.lines[axis].points).max().unwrap_or(1);
        draw_points(&mut points, needed, word, random);
        let mut first_nodes = WordMap::default();
        for count in groups.iter().map(|group| nodes_for(&group.lines[axis], needed)) {
            if let Entry::Vacant(entry) = first_nodes.entry(count) {
                entry.insert(Nodes::new(sampler.dense, points[..count].to_vec())?.expect("the points are distinct"));
            }
        }
        let (nodes, ratios) =
            (Nodes::new(sampler.dense, points)?.expect("the points are distinct"), sampler.random_point(random));
        let powers = powers(word.modulus(), &ratios, &bounds(groups, sampler.parameters));
        Ok(Self { sampler, groups, known, anchor, axis, nodes, first_nodes, ratios, powers })
    }

    /// The value of each monomial at the ratios.
    fn at_ratios(&self, f: &Terms<u64>) -> Vec<u64> {
        f.monomials()
            .map(|monomial| monomial_value(self.sampler.dense.arithmetic.modulus(), 1, monomial, &self.powers))
            .collect()
    }

    fn run(&self) -> Result<Option<Vec<Vec<Terms<u64>>>>> {
        let Some(restrictions) = self.restrictions()? else { return Ok(None) };
        // Many polynomials have the same monomials, and so the same linear system.
        let mut systems = WordMap::<&[u32], Option<Nodes>>::default();
        let (mut bytes, mut next) = (0, Vec::new());
        for (polynomials, restrictions) in self.known.iter().zip(restrictions) {
            let mut solved = Vec::new();
            for (f, on_lines) in polynomials.iter().zip(restrictions) {
                /// The inverse matrices that are kept take at most this many bytes.
                const MOST_KEPT: usize = 64 << 20;
                if !systems.contains_key(&f.exponents[..]) {
                    bytes += 4 * f.len() * f.len();
                    if bytes > MOST_KEPT {
                        (systems, bytes) = (WordMap::default(), 0);
                    }
                    systems.insert(&f.exponents, Nodes::new(self.sampler.dense, self.at_ratios(f))?);
                }
                let Some(system) = &systems[&f.exponents[..]] else { return Ok(None) };
                solved.push(self.solve(f, system, &on_lines)?);
            }
            next.push(solved);
        }
        Ok(Some(next))
    }

    /// Each polynomial on as many lines as it has terms so far.
    fn restrictions(&self) -> Result<Option<Vec<Vec<Rows<i32>>>>> {
        let Self { groups, known, axis, .. } = *self;
        let (monitor, word) = (self.sampler.dense.monitor, self.sampler.dense.arithmetic);
        let (modulus, lines) = (word.modulus(), known.iter().flatten().map(Terms::len).max().unwrap_or(0));
        let room = |(group, polynomials): (&Group, &Vec<Terms<u64>>)| {
            let line = &group.lines[axis];
            (0..polynomials.len())
                .map(|index| Rows::new(if index == 0 { line.denominator } else { line.longest_numerator }))
                .collect()
        };
        let mut restrictions: Vec<Vec<Rows<i32>>> = groups.iter().zip(known).map(room).collect();
        let entries = known.iter().flatten().zip(restrictions.iter().flatten()).map(|(f, rows)| f.len() * rows.width());
        let _held = monitor.reserve(8 * entries.sum::<usize>())?;
        // The terms of each denominator on the current line, with what the next line multiplies them by.
        let mut terms: Vec<_> = known
            .iter()
            .map(|polynomials| (polynomials[0].coefficients.clone(), self.at_ratios(&polynomials[0])))
            .collect();
        let mut base = [&vec![1; axis], &self.anchor[axis..]].concat();
        for first in (0..lines).step_by(Batch::PRIMES) {
            let mut advance = |_| {
                base[..axis].iter_mut().zip(&self.ratios).for_each(|(x, &ratio)| *x = modulus.mul(*x, ratio));
                base.clone()
            };
            let bases: Vec<_> = (first..lines.min(first + Batch::PRIMES)).map(&mut advance).collect();
            let Some(values) = self.sampler.on_lines(&bases, axis, &self.nodes.points)? else { return Ok(None) };
            for (line, values) in (first..).zip(values.chunks(self.nodes.points.len())) {
                for index in (0..groups.len()).filter(|&index| known[index].iter().any(|f| line < f.len())) {
                    let (current, steps) = &mut terms[index];
                    current.iter_mut().zip(steps).for_each(|(term, &mut step)| *term = modulus.mul(*term, step));
                    let at_anchor = word.scalar(current.iter().fold(0, |sum, &term| modulus.add(sum, term)));
                    if !self.restrict(index, (line, values), at_anchor, &mut restrictions[index])? {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(Some(restrictions))
    }

    /// Adds the polynomials of one group on one line, where the denominator is `at_anchor` at the anchor's coordinate.
    /// Returns whether they have the degrees that were planned.
    fn restrict(
        &self,
        index: usize,
        (line, values): (usize, &[Vec<i32>]),
        at_anchor: i32,
        restrictions: &mut [Rows<i32>],
    ) -> Result<bool> {
        let (group, known, word) = (&self.groups[index], &self.known[index], self.sampler.dense.arithmetic);
        let plan = &group.lines[self.axis];
        let (witness, length) = plan.witness;
        let denominator = match plan.denominator {
            1 => Some(vec![1]),
            below if self.nodes.points.len() < plan.points_for_witness() => {
                self.nodes.shared_denominator(values, &group.committee(), plan.longest_numerator, below)?
            }
            _ => self.nodes.denominator(values.iter().map(|at_point| at_point[witness]), |above, _| above <= length)?,
        };
        let Some(mut denominator) = denominator.filter(|found| found.len() == plan.denominator) else {
            return Ok(false);
        };
        let scale = word.mul(at_anchor, word.inverse(value_at(word, &denominator, self.anchor[self.axis])));
        word.scale(&mut denominator, scale);
        if line < known[0].len() {
            restrictions[0].push(&denominator)?;
        }
        let nodes = &self.first_nodes[&nodes_for(plan, self.nodes.points.len())];
        let scales = nodes.evaluate(&denominator);
        for ((&member, _), rows) in
            group.members.iter().zip(&known[1..]).zip(&mut restrictions[1..]).filter(|((_, f), _)| line < f.len())
        {
            let numerator = nodes
                .interpolate(values.iter().zip(&scales).map(|(at_point, &scale)| word.mul(at_point[member], scale)))?;
            if numerator.len() > plan.longest_numerator {
                return Ok(false);
            }
            rows.push(&numerator)?;
        }
        Ok(scale != 0)
    }

    /// The polynomial with the new parameter, from its restrictions. The rows of the inverse of a transposed Vandermonde
    /// matrix are Lagrange's polynomials.
    fn solve(&self, f: &Terms<u64>, system: &Nodes, on_lines: &Rows<i32>) -> Result<Terms<u64>> {
        let Dense { arithmetic: word, monitor } = self.sampler.dense;
        let (mut solved, mut coefficients) = (Terms::zero(f.variables), vec![0; on_lines.width()]);
        for (index, monomial) in f.monomials().enumerate() {
            monitor.charge(coefficients.len() + f.len() * (16 + coefficients.len()) / 64)?;
            let weights = system.lagrange.row(index)[..f.len()].iter().enumerate();
            let terms: Vec<_> = weights.map(|(line, &weight)| on_lines.term(line, weight)).collect();
            word.combine(&terms, on_lines.all(), &mut coefficients);
            // The lines start from the first power of the ratios.
            let (inverse, mut monomial) = (word.modulus().inverse(system.points[index]), monomial.to_vec());
            for (exponent, &c) in coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0) {
                monomial[self.axis] = exponent as u32;
                solved.push(&monomial, word.modulus().mul(word.residue(c), inverse));
            }
        }
        Ok(solved)
    }
}
