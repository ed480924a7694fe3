//! The coefficients of a basis at values of the parameters modulo a prime, by repeating one run.

use gb_base::coefficient::Modulus;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Batch, Image, Word, WordPrime};
use gb_base::raw::{Family, Terms};
use gb_engine::Route;
use gb_factor::Poly;

/// The generators' coefficients modulo a prime.
pub struct Reduced {
    word: Word,
    rows: Vec<Vec<Terms<u64>>>,
    /// The greatest exponent of each parameter.
    bounds: Vec<u32>,
}

impl Reduced {
    pub fn new(word: Word, generators: &Family<Poly>, parameters: usize) -> Self {
        let mut bounds = vec![0; parameters];
        for c in generators.coefficients.iter().flatten() {
            bounds.iter_mut().zip(c.bounds()).for_each(|(bound, own)| *bound = own.max(*bound));
        }
        Self { word, rows: generators.map(|f| f.map(|c| word.modulus().integer(c))).coefficients, bounds }
    }

    pub fn at(&self, point: &[u64], monitor: &Monitor) -> Result<Vec<Vec<u64>>> {
        let modulus = self.word.modulus();
        monitor.charge(self.rows.iter().flatten().map(Terms::len).sum())?;
        let powers = powers(modulus, point, &self.bounds);
        Ok(self.rows.iter().map(|row| row.iter().map(|f| value(modulus, f, &powers)).collect()).collect())
    }

    fn image(&self, point: &[u64], monitor: &Monitor) -> Result<Image> {
        Ok(self.word.read_rows(&self.at(point, monitor)?))
    }

    /// The same as `values`, at one point, but with every row of every matrix. So it shows if the first run was unlucky.
    pub fn confirm(&self, route: &Route, kept: usize, point: &[u64], monitor: &Monitor) -> Result<Option<Vec<i32>>> {
        Ok(route.confirm(self.word, self.image(point, monitor)?, monitor)?.map(|image| tails(&image[..kept])))
    }

    /// At each point, the coefficients after the leading ones of the first `kept` elements. `None` if a point is unlucky.
    pub fn values(
        &self,
        route: &Route,
        kept: usize,
        points: &[Vec<u64>],
        monitor: &Monitor,
    ) -> Result<Option<Vec<Vec<i32>>>> {
        /// The lanes of a batch hold primes below this.
        const BATCH_LIMIT: u64 = 1 << 30;
        if self.word.modulus().prime() >= BATCH_LIMIT {
            return points.iter().map(|point| self.confirm(route, kept, point, monitor)).collect();
        }
        let mut values = Vec::with_capacity(points.len());
        for batch in points.chunks(Batch::PRIMES) {
            let input = batch
                .iter()
                .cycle()
                .take(Batch::PRIMES)
                .map(|point| self.image(point, monitor))
                .collect::<Result<_>>()?;
            let Some(images) = route.replay([self.word; Batch::PRIMES], input, None, monitor)? else { return Ok(None) };
            values.extend(images[..batch.len()].iter().map(|image| tails(&image[..kept])));
            monitor.hold(4 * values.len() * values[0].len())?;
        }
        Ok(Some(values))
    }
}

fn tails(rows: &[Vec<i32>]) -> Vec<i32> {
    rows.iter().map(|row| &row[1..]).collect::<Vec<_>>().concat()
}

/// For each coordinate, its powers up to the bound.
pub fn powers(modulus: Modulus, point: &[u64], bounds: &[u32]) -> Vec<Vec<u64>> {
    let of = |(&x, &bound): (&u64, &u32)| {
        std::iter::successors(Some(1), |&power| Some(modulus.mul(power, x))).take(bound as usize + 1).collect()
    };
    point.iter().zip(bounds).map(of).collect()
}

pub fn monomial_value(modulus: Modulus, coefficient: u64, monomial: &[u32], powers: &[Vec<u64>]) -> u64 {
    let factors = monomial.iter().zip(powers).filter(|&(&e, _)| e > 0);
    factors.fold(coefficient, |value, (&e, powers)| modulus.mul(value, powers[e as usize]))
}

pub fn value(modulus: Modulus, f: &Terms<u64>, powers: &[Vec<u64>]) -> u64 {
    f.iter().fold(0, |sum, (monomial, &c)| modulus.add(sum, monomial_value(modulus, c, monomial, powers)))
}
