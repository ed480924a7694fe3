//! Gathers images until every rational number is recovered and agrees with a fresh prime.
//!
//! Neighbouring coefficients have nearly the same denominator. Multiplied by the last one found,
//! most residues are small integers at once, which takes half the primes that a fraction would.

use std::collections::HashSet;

use dashu_int::IBig;
use num_rational::BigRational;

use super::crt::{Crt, Scale};
use super::lowest_terms::push_in_lowest_terms;
use super::residues::Residues;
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
            (0..batches_at_once::<N>(primes, steps_each, monitor)).map(|_| std::array::from_fn(&mut fresh)).collect();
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

/// How many batches of `N` primes to run side by side. Primes past the last that is needed are wasted. A long batch can
/// keep the threads busy on its own, so few of those run together. The work at a single prime mostly cannot.
fn batches_at_once<const N: usize>(primes: usize, steps_each: usize, monitor: &Monitor) -> usize {
    let is_long = N > 1 && steps_each >= tuning::STEPS_OF_A_LONG_BATCH;
    let most = if is_long { 1 + primes / N / tuning::BATCHES_DONE_PER_SPARE_BATCH } else { usize::MAX };
    monitor.parallelism(steps_each).min(most)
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

/// Jobs past a change of denominator work in vain, so they are short.
const NUMBERS_IN_A_JOB: usize = 128;

/// What a residue is taken to cost in deciding on threads. It is on the high side, since they are awake between jobs.
const STEPS_PER_RESIDUE: usize = 16;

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

    /// Recovers what it can of a row. Returns whether that is all of it.
    fn advance_row(&mut self, row: usize, crt: &Crt, scaling: &mut Vec<Scale>, monitor: &Monitor) -> Result<bool> {
        let Some(residues) = Residues::new(&self.images, row, crt) else { return Ok(false) };
        let (length, steps_each) = (residues.len(), NUMBERS_IN_A_JOB * STEPS_PER_RESIDUE * self.images.len());
        let mut next: usize = self.partial.iter().map(|(numerators, _)| numerators.len()).sum();
        while next < length {
            let jobs = (length - next).div_ceil(NUMBERS_IN_A_JOB).min(monitor.parallelism(steps_each));
            let end = length.min(next + jobs * NUMBERS_IN_A_JOB);
            let found = monitor.map(jobs, steps_each, &|job| {
                let indices = next + job * NUMBERS_IN_A_JOB..end.min(next + (job + 1) * NUMBERS_IN_A_JOB);
                residues.numerators(indices, (&self.denominator, scaling), monitor)
            })?;
            for numerators in found {
                let is_cut_short = numerators.len() < NUMBERS_IN_A_JOB;
                next += numerators.len();
                append(&mut self.partial, numerators, &self.denominator);
                if is_cut_short {
                    break;
                }
            }
            if next < end {
                let Some((numerator, denominator)) = residues.fraction(next, (&self.denominator, scaling), monitor)?
                else {
                    return Ok(false);
                };
                append(&mut self.partial, vec![numerator], &denominator);
                (*scaling, self.denominator, next) = (crt.scaling(&denominator), denominator, next + 1);
            }
        }
        Ok(true)
    }
}

fn append(stretches: &mut Vec<Stretch>, mut numerators: Vec<IBig>, denominator: &IBig) {
    match stretches.last_mut() {
        Some((known, last)) if last == denominator => known.append(&mut numerators),
        _ if numerators.is_empty() => {}
        _ => stretches.push((numerators, denominator.clone())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::integer::fraction;
    use crate::control::Options;
    use crate::raw::RawField;

    #[test]
    fn long_batches_run_side_by_side_only_once_many_are_done() {
        let options = Options::new().threads(8);
        let (monitor, long) = (Monitor::new(&options), tuning::STEPS_OF_A_LONG_BATCH);
        let counts = [(0, long - 1), (0, long), (64, long), (800, long)];
        let expected = if cfg!(feature = "parallel") { [8, 1, 3, 8] } else { [1; 4] };
        assert_eq!(counts.map(|(primes, steps)| batches_at_once::<8>(primes, steps, &monitor)), expected);
        assert_eq!(batches_at_once::<1>(0, long, &monitor), expected[0]);
    }

    #[test]
    fn denominators_may_change_anywhere_in_a_job_on_any_number_of_threads() {
        let mut random = Random::seeded_by("lifting");
        let (mut denominator, mut row) = (IBig::ONE, Vec::new());
        for length in [1, 127, 128, 129, 256, 300, 1, 1, 500] {
            denominator *= random.word() >> 24;
            row.extend((0..length).map(|_| fraction(&IBig::from(random.word() as i64).pow(7), &denominator)));
        }
        let image = |word: Word| {
            let residue = |q: &BigRational| word.modulus().rational(q).map(|residue| word.scalar(residue));
            Ok(Some(vec![row.iter().map(residue).collect::<Result<_>>()?]))
        };
        for threads in [1, 2, 5] {
            let options = Options::new().threads(threads);
            let Lifted { rows, primes } = lift_from_any(&mut random, &Monitor::new(&options), &image).unwrap();
            assert!(rows == [row.clone()], "{threads} threads");
            assert!(
                primes * STEPS_PER_RESIDUE * NUMBERS_IN_A_JOB > tuning::STEPS_WORTH_A_THREAD,
                "the jobs should be shared out"
            );
        }
    }
}
