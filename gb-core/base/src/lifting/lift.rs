//! Gathers images until every rational number is recovered and agrees with a fresh prime.
//!
//! Neighbouring coefficients have nearly the same denominator. Multiplied by the last one found,
//! most residues are small integers at once, which takes half the primes that a fraction would.

use std::collections::HashSet;

use dashu_int::IBig;
use num_rational::BigRational;

use super::crt::{Crt, Scale};
use super::lowest_terms::push_in_lowest_terms;
use super::reconstruct::{is_convincing, reconstruct};
use crate::coefficient::{Modulus, Random};
use crate::control::{Monitor, Stage};
use crate::error::Result;
use crate::linear::{Image, Word, WordPrime};
use crate::tuning;

pub struct Lifted {
    pub rows: Vec<Vec<BigRational>>,
    pub primes: usize,
}

/// Images at some primes, or `None` if one of them is seen to be unlucky.
type Images<'a, const N: usize> = dyn Fn([Word; N]) -> Result<Option<Vec<Image>>> + Sync + 'a;

/// The rational numbers with the `known` images, of which there is at least one. The result is
/// `None` if other primes disagree with those in shape: the caller starts again from another.
pub fn lift<const N: usize>(
    known: Vec<(Word, Image)>,
    steps_each: usize,
    random: &mut Random,
    monitor: &Monitor,
    images: &Images<N>,
) -> Result<Option<Lifted>> {
    lift_at_chosen_primes(known, steps_each, &mut || random.prime(), monitor, images)
}

/// The same where not every prime will do.
pub fn lift_at_chosen_primes<const N: usize>(
    known: Vec<(Word, Image)>,
    steps_each: usize,
    draw: &mut dyn FnMut() -> Modulus,
    monitor: &Monitor,
    images: &Images<N>,
) -> Result<Option<Lifted>> {
    let lengths: Vec<usize> = known[0].1.iter().map(Vec::len).collect();
    let mut used: HashSet<Modulus> = known.iter().map(|(word, _)| word.modulus()).collect();
    if used.len() < known.len() {
        return Ok(None);
    }
    let mut lifter = Lifter::default();
    known.into_iter().for_each(|(word, image)| lifter.push(word, image));
    let (mut failures, mut next_try) = (0, 2);
    loop {
        let primes = lifter.images.len();
        monitor.report(Stage::Primes, primes, None);
        if primes >= next_try {
            if lifter.advance(monitor)? {
                return Ok(Some(Lifted { rows: lifter.done, primes }));
            }
            // A failed try costs about `primes^2` steps, so tries thin out as that overtakes a prime.
            next_try = primes + (primes / 8).min(4 * N * primes * primes / steps_each.max(1));
        }
        let mut fresh = |_| loop {
            let prime = draw();
            if used.insert(prime) {
                break Word::new(prime);
            }
        };
        let batches: Vec<[Word; N]> =
            (0..monitor.parallelism(steps_each)).map(|_| std::array::from_fn(&mut fresh)).collect();
        let held = monitor.reserve(lifter.bytes() + 8 * N * batches.len() * lengths.iter().sum::<usize>())?;
        let outcomes = monitor.map(batches.len(), steps_each, &|i| images(batches[i]))?;
        drop(held);
        for (words, outcome) in batches.into_iter().zip(outcomes) {
            match outcome
                .filter(|images| images.iter().all(|image| image.iter().map(Vec::len).eq(lengths.iter().copied())))
            {
                Some(images) => {
                    words.into_iter().zip(images).for_each(|(word, image)| lifter.push(word, image));
                    failures = 0;
                }
                None if lifter.images.len() == 1 || failures + 1 == tuning::MOST_UNLUCKY_BATCHES => return Ok(None),
                None => failures += 1,
            }
        }
    }
}

/// [`lift`] for images that are each computed in full.
pub fn lift_from_any(
    random: &mut Random,
    monitor: &Monitor,
    image: &(dyn Fn(Word) -> Result<Option<Image>> + Sync),
) -> Result<Lifted> {
    let images = |[word]: [Word; 1]| Ok(image(word)?.map(|image| vec![image]));
    loop {
        monitor.charge(1)?;
        let (word, before) = (Word::new(random.prime()), monitor.steps());
        if let Some(first) = image(word)?
            && let Some(lifted) =
                lift(vec![(word, first)], (monitor.steps() - before) as usize, random, monitor, &images)?
        {
            return Ok(lifted);
        }
    }
}

/// Numerators over one denominator.
type Stretch = (Vec<IBig>, IBig);

struct Lifter {
    /// The last is the fresh prime, which takes no part in reconstruction.
    images: Vec<(Word, Image)>,
    /// For each prime but the last, the product of the others but the last, modulo it.
    cofactors: Vec<u64>,
    done: Vec<Vec<BigRational>>,
    done_bytes: usize,
    /// What is recovered of the first unfinished row.
    partial: Vec<Stretch>,
    denominator: IBig,
}

impl Default for Lifter {
    fn default() -> Self {
        let (images, cofactors, done, partial) = Default::default();
        Self { images, cofactors, done, done_bytes: 0, partial, denominator: IBig::ONE }
    }
}

impl Lifter {
    fn bytes(&self) -> usize {
        self.done_bytes + 4 * self.images.len() * self.images[0].1.iter().map(Vec::len).sum::<usize>()
    }

    fn push(&mut self, word: Word, mut image: Image) {
        if let Some(joining) = self.images.last().map(|(word, _)| word.modulus()) {
            let mut own = 1;
            for (cofactor, (earlier, _)) in self.cofactors.iter_mut().zip(&self.images) {
                *cofactor = earlier.modulus().mul(*cofactor, joining.prime());
                own = joining.mul(own, earlier.modulus().prime());
            }
            self.cofactors.push(own);
        }
        image[..self.done.len()].fill(Vec::new());
        self.images.push((word, image));
    }

    /// Recovers numbers in order until one fails. Returns whether all are done.
    fn advance(&mut self, monitor: &Monitor) -> Result<bool> {
        let primes: Vec<Modulus> = self.images[..self.cofactors.len()].iter().map(|(word, _)| word.modulus()).collect();
        let crt = Crt::new(&primes, &self.cofactors);
        let mut scaling = crt.scaling(&self.denominator);
        let rows = self.images[0].1.len();
        loop {
            let mut finished = Vec::new();
            let last = rows.min(self.done.len() + tuning::ROWS_LIFTED_AT_ONCE);
            for row in self.done.len()..last {
                if !self.advance_row(row, &crt, &mut scaling, monitor)? {
                    break;
                }
                self.images.iter_mut().for_each(|(_, image)| image[row] = Vec::new());
                finished.push(std::mem::take(&mut self.partial));
            }
            let length =
                |stretches: &Vec<Stretch>| stretches.iter().map(|(numerators, _)| numerators.len()).sum::<usize>();
            let count: usize = finished.iter().map(length).sum();
            self.done_bytes += count * (size_of::<BigRational>() + 8 * primes.len());
            monitor.hold(self.bytes())?;
            self.done.extend(monitor.map(finished.len(), 8 * primes.len() * count / finished.len().max(1), &|i| {
                let mut row = Vec::with_capacity(length(&finished[i]));
                for (numerators, denominator) in &finished[i] {
                    push_in_lowest_terms(numerators, denominator, &mut row, monitor)?;
                }
                Ok(row)
            })?);
            if self.done.len() < last || last == rows {
                return Ok(self.done.len() == rows);
            }
        }
    }

    fn advance_row(&mut self, row: usize, crt: &Crt, scaling: &mut Vec<Scale>, monitor: &Monitor) -> Result<bool> {
        let Some(((fresh, check), images)) = self.images.split_last() else { return Ok(false) };
        let (modulus, mut weights) = (fresh.modulus(), Vec::new());
        let mut denominator_there = modulus.integer(&self.denominator);
        let recovered = self.partial.iter().map(|(numerators, _)| numerators.len()).sum();
        let rows: Vec<(Word, &[i32])> = images.iter().map(|(word, image)| (*word, &image[row][..])).collect();
        for index in recovered..check[row].len() {
            if index % 8 == 0 {
                monitor.charge(64 + images.len() * images.len().min(256) / 2)?;
            }
            let residues = || rows.iter().map(|(word, row)| word.residue(row[index]));
            let agrees = |numerator: &IBig, denominator: u64| {
                denominator != 0
                    && modulus.integer(numerator) == modulus.mul(fresh.residue(check[row][index]), denominator)
            };
            let mut numerator = crt.combine(residues(), scaling, &mut weights);
            if !(is_convincing(&numerator, &IBig::ONE, crt.product()) && agrees(&numerator, denominator_there)) {
                let confirmed =
                    |(numerator, denominator): &(IBig, IBig)| agrees(numerator, modulus.integer(denominator));
                let extended =
                    reconstruct(&numerator, crt.product(), monitor)?.map(|(n, d)| (n, d * &self.denominator));
                let mut found = extended.filter(confirmed);
                if found.is_none() && !self.denominator.is_one() {
                    let unscaled = crt.combine(residues(), &crt.scaling(&IBig::ONE), &mut weights);
                    found = reconstruct(&unscaled, crt.product(), monitor)?.filter(confirmed);
                }
                let Some(found) = found else { return Ok(false) };
                (numerator, self.denominator) = found;
                (*scaling, denominator_there) = (crt.scaling(&self.denominator), modulus.integer(&self.denominator));
            }
            match self.partial.last_mut() {
                Some((numerators, denominator)) if *denominator == self.denominator => numerators.push(numerator),
                _ => self.partial.push((vec![numerator], self.denominator.clone())),
            }
        }
        Ok(true)
    }
}
