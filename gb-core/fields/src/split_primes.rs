//! A basis over a number field by the modular method.
//!
//! Modulo a prime at which every modulus has all its roots, the field has as many embeddings in the prime field as its degree.
//! One trace is replayed in each, and a linear map takes the values of a coefficient back to its coordinates.

use std::array::from_fn;

use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::lifting::lift_at_chosen_primes;
use gb_base::linear::{Batch, Image, Subspace, Word, WordPrime};
use gb_base::monomial::Ranking;
use gb_base::raw::Family;
use gb_engine::Route;
use gb_factor::univariate::roots;

use crate::{Algebraic, Tower};

/// One prime in the order of the Galois group splits. If so many do not, finding them would cost more than it saves.
const MOST_PRIMES_TRIED: usize = 400;

/// So many primes are lifted at once. With two embeddings each, they fill the lanes of a batch.
const PRIMES: usize = Batch::PRIMES / 2;

struct Embeddings {
    word: Word,
    /// For each embedding, the values of the basis.
    values: Vec<Vec<u64>>,
}

impl Embeddings {
    fn new(tower: &Tower, modulus: Modulus, monitor: &Monitor) -> Result<Option<Self>> {
        let mut values = vec![vec![1]];
        for generator in tower.generators() {
            let reduced: Vec<u64> = generator.modulus.iter().map(|c| modulus.integer(c)).collect();
            let roots = if reduced[generator.degree()] == 0 { Vec::new() } else { roots(&reduced, modulus, monitor)? };
            if roots.len() < generator.degree() {
                return Ok(None);
            }
            let extended = |lower: &Vec<u64>, root: u64| {
                let powers =
                    std::iter::successors(Some(1), |&power| Some(modulus.mul(power, root))).take(generator.degree());
                powers.flat_map(|power| lower.iter().map(move |&value| modulus.mul(value, power))).collect()
            };
            values =
                roots.iter().flat_map(|&(root, _)| values.iter().map(move |lower| extended(lower, root))).collect();
        }
        Ok(Some(Self { word: Word::new(modulus), values }))
    }

    /// A coefficient whose denominator the prime divides gives zero, which no trace accepts in the lead.
    fn image(&self, embedding: usize, generators: &Family<Algebraic>) -> Family<u64> {
        let modulus = self.word.modulus();
        generators.map(|a| {
            let products = a
                .numerators
                .iter()
                .zip(&self.values[embedding])
                .map(|(c, &value)| modulus.mul(modulus.integer(c), value));
            modulus.mul(
                products.fold(0, |sum, next| modulus.add(sum, next)),
                modulus.inverse(modulus.integer(&a.denominator)),
            )
        })
    }

    fn input(&self, embedding: usize, generators: &Family<Algebraic>) -> Image {
        gb_base::linear::Arithmetic::read_rows(self.word, &self.image(embedding, generators).coefficients)
    }

    /// From an image for each embedding, one in which each coefficient has become its coordinates.
    fn coordinates(&self, images: &[Image], monitor: &Monitor) -> Result<Image> {
        let (word, degree) = (self.word, self.values.len());
        let mut span = Subspace::new(word, degree)?;
        for index in 0..degree {
            span.insert(&self.values.iter().map(|values| word.scalar(values[index])).collect::<Vec<_>>(), monitor)?;
        }
        let mut rows = vec![Vec::new(); images[0].len()];
        for (index, row) in rows.iter_mut().enumerate() {
            for term in 0..images[0][index].len() {
                let negated: Vec<i32> = images.iter().map(|image| -image[index][term]).collect();
                row.extend(span.relation(&negated, monitor)?.expect("distinct roots span everything"));
            }
        }
        Ok(rows)
    }
}

/// The probable reduced basis, or `None` if split primes are too rare.
pub fn basis(
    tower: &Tower,
    ranking: &Ranking,
    generators: &Family<Algebraic>,
    monitor: &Monitor,
) -> Result<Option<Family<Algebraic>>> {
    let mut random = Random::seeded_by(&generators.map(|a| a.numerators.clone()));
    let mut draws = random.fork();
    let denominators = generators.coefficients.iter().flatten().map(|a| &a.denominator).filter(|d| !d.is_one());
    let mut draw = |tries: usize| -> Result<Option<Embeddings>> {
        for modulus in std::iter::repeat_with(|| draws.prime()).take(tries) {
            if let Some(found) = Embeddings::new(tower, modulus, monitor)?
                && denominators.clone().all(|d| modulus.integer(d) != 0)
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    };
    loop {
        let Some(first) = draw(MOST_PRIMES_TRIED)? else { return Ok(None) };
        monitor.choose(Method::SplitPrimes, "residues do not grow as algebraic numbers do");
        let (input, before) = (first.image(0, generators), monitor.steps());
        if input.coefficients.iter().flatten().any(|&residue| residue == 0) {
            continue;
        }
        let (Family { shape, .. }, route) =
            Route::find(first.word.modulus(), ranking, input, true, &mut random, monitor)?;
        let steps_each = (monitor.steps() - before) as usize / 2;
        let Some(second) = draw(usize::MAX)? else { continue };
        if route.needs_confirming() && route.confirm(second.word, second.input(0, generators), monitor)?.is_none() {
            continue;
        }
        let Some(known) = replay(&route, &[first, second], generators, monitor)? else { continue };
        let images = |words: [Word; PRIMES]| {
            let primes = words
                .iter()
                .map(|word| Embeddings::new(tower, word.modulus(), monitor))
                .collect::<Result<Option<Vec<_>>>>()?;
            let Some(primes) = primes else { return Ok(None) };
            Ok(replay(&route, &primes, generators, monitor)?
                .map(|found| found.into_iter().map(|(_, image)| image).collect()))
        };
        // If a limit stops the search, any prime will do, since the next step stops too.
        let mut next = || draw(usize::MAX).ok().flatten().map_or_else(|| random.prime(), |found| found.word.modulus());
        if let Some(lifted) = lift_at_chosen_primes(known, steps_each, &mut next, monitor, &images)? {
            let row = |row: &Vec<_>| {
                monitor.charge(16 * row.len())?;
                Ok(row.chunks(tower.degree()).map(|coordinates| tower.with_coordinates(coordinates)).collect())
            };
            return Ok(Some(
                Family { shape, coefficients: lifted.rows.iter().map(row).collect::<Result<_>>()? }
                    .without_zeros(tower),
            ));
        }
    }
}

/// The coordinates of the basis at each of these primes, or `None` if one is unlucky.
fn replay(
    route: &Route,
    primes: &[Embeddings],
    generators: &Family<Algebraic>,
    monitor: &Monitor,
) -> Result<Option<Vec<(Word, Image)>>> {
    let degree = primes[0].values.len();
    let (lanes, mut images): (Vec<_>, _) =
        (primes.iter().flat_map(|prime| (0..degree).map(move |i| (prime, i))).collect(), Vec::new());
    for chunk in lanes.chunks(Batch::PRIMES) {
        let full: [_; Batch::PRIMES] = from_fn(|lane| chunk[lane % chunk.len()]);
        let input = full.iter().map(|(prime, embedding)| prime.input(*embedding, generators)).collect();
        let Some(found) = route.replay(full.map(|(prime, _)| prime.word), input, None, monitor)? else {
            return Ok(None);
        };
        images.extend(found.into_iter().take(chunk.len()));
    }
    primes
        .iter()
        .zip(images.chunks(degree))
        .map(|(prime, images)| Ok(Some((prime.word, prime.coordinates(images, monitor)?))))
        .collect()
}
