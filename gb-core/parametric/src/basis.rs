//! Which method gives a reduced basis over rational functions, and the one by interpolation.

use std::sync::Arc;

use dashu_int::IBig;
use gb_base::coefficient::integer::{clear_denominators, gcd};
use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::Result;
use gb_base::lifting::lift;
use gb_base::linear::{Image, Word, WordPrime};
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, RawField, Shape, Terms};
use gb_base::tuning;
use gb_engine::{Route, plain_basis};
use gb_factor::Poly;
use gb_factor::univariate::Dense;

use crate::images::Reduced;
use crate::interpolation::{Group, Sampler, groups};
use crate::{Fractions, Ratio};

/// Below this, a prime field has too few points for thousands of them all to be lucky. Above the other, residues
/// do not fit the vector kernel.
const PRIMES_FOR_POINTS: std::ops::Range<u64> = 1 << 14..1 << 31;

/// How many times interpolation is tried over a prime field, where bad luck may be the rule.
const TRIES: usize = 4;

impl Fractions {
    /// The reduced basis. Elements with the first `dropped` variables may be left out.
    pub fn basis(
        &self,
        dropped: usize,
        ranking: &Ranking,
        generators: &Family<Ratio>,
        monitor: &Monitor,
    ) -> Result<(Family<Ratio>, Certainty)> {
        let budget = if generators.len() < 2 || ranking.variables() == 0 {
            u64::MAX
        } else {
            tuning::FIRST_TURN_WITH_PARAMETERS
        };
        if let Some(basis) = monitor.attempt(budget, |monitor| plain_basis(self, ranking, generators, monitor))? {
            return Ok(basis);
        }
        let has_points = self.ring.0.is_none_or(|modulus| PRIMES_FOR_POINTS.contains(&modulus.prime()));
        if has_points && !self.names.is_empty() && !monitor.certified() {
            monitor.choose(Method::Interpolation, "values at points do not grow as rational functions do");
            let rows = generators
                .coefficients
                .iter()
                .map(|row| Ok(self.cleared(row, monitor)?.0))
                .collect::<Result<Vec<_>>>()?;
            let mut random =
                Random::seeded_by(&rows.iter().flatten().map(|f| f.coefficients.clone()).collect::<Vec<_>>());
            let cleared = Family { shape: generators.shape.clone(), coefficients: rows };
            for _ in 0..if self.ring.0.is_some() { TRIES } else { usize::MAX } {
                if let Some(basis) = self.interpolated(dropped, ranking, &cleared, &mut random, monitor)? {
                    return Ok((basis, Certainty::Probable));
                }
            }
        }
        self.exact_basis(ranking, generators, monitor)
    }

    /// `None` if a random choice was unlucky.
    fn interpolated(
        &self,
        dropped: usize,
        ranking: &Ranking,
        generators: &Family<Poly>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Option<Family<Ratio>>> {
        let (word, parameters) = (Word::new(self.ring.0.unwrap_or_else(|| random.prime())), self.names.len());
        let mut draw = |modulus: Modulus| (0..parameters).map(|_| random.below(modulus.prime())).collect::<Vec<_>>();
        let coefficients = Reduced::new(word, generators, parameters).at(&draw(word.modulus()), monitor)?;
        if coefficients.iter().flatten().any(|&c| c == 0) {
            return Ok(None);
        }
        let input = Family { shape: generators.shape.clone(), coefficients };
        let (Family { shape, .. }, route) = Route::find(word.modulus(), ranking, input, true, random, monitor)?;
        let run = Run { generators, parameters, route, kept: shape.count_without(dropped), monitor };
        if !run.is_confirmed(self.ring.0, random)? {
            return Ok(None);
        }
        let rows: Vec<usize> = shape.supports[..run.kept].iter().map(|support| support.len() - 1).collect();
        let Some(groups) = run.sample(word, |sampler| groups(sampler, &rows, random))? else { return Ok(None) };
        let before = monitor.steps();
        let Some(first) = run.sample(word, |sampler| sampler.interpolate(&groups, random))? else { return Ok(None) };
        let functions = match self.ring.0 {
            Some(_) if run.sample(word, |sampler| sampler.agrees(&groups, &first, random))? => Some(residues(&first)),
            Some(_) => None,
            None => run.lift(&groups, (word, &first), (monitor.steps() - before) as usize, random)?,
        };
        Ok(functions.map(|functions| self.assembled(&shape, &rows, &groups, functions)))
    }

    fn assembled(&self, shape: &Shape, rows: &[usize], groups: &[Group], functions: Vec<Ratio>) -> Family<Ratio> {
        let mut tails = vec![self.zero(); rows.iter().sum()];
        groups
            .iter()
            .flat_map(|group| &group.members)
            .zip(functions)
            .for_each(|(&member, function)| tails[member] = function);
        let mut tails = tails.into_iter();
        let coefficients =
            rows.iter().map(|&length| [self.one()].into_iter().chain(tails.by_ref().take(length)).collect()).collect();
        let shape = Shape {
            variables: shape.variables,
            table: shape.table.clone(),
            supports: shape.supports[..rows.len()].to_vec(),
        };
        Family { shape: Arc::new(shape), coefficients }.without_zeros(self)
    }
}

/// The members of each group in turn, over a prime field.
fn residues(groups: &[Vec<Terms<u64>>]) -> Vec<Ratio> {
    let whole = |f: &Terms<u64>| f.map(|&c| IBig::from(c));
    groups
        .iter()
        .flat_map(|group| group[1..].iter().map(|f| Ratio { numerator: whole(f), denominator: whole(&group[0]) }))
        .collect()
}

/// A run of F4 at one point, to be repeated at others.
struct Run<'a> {
    generators: &'a Family<Poly>,
    parameters: usize,
    route: Route,
    /// How many elements of the basis are wanted.
    kept: usize,
    monitor: &'a Monitor<'a>,
}

impl Run<'_> {
    fn sample<T>(&self, word: Word, work: impl FnOnce(&Sampler) -> T) -> T {
        let reduced = Reduced::new(word, self.generators, self.parameters);
        let values = |points: &[Vec<u64>]| reduced.values(&self.route, self.kept, points, self.monitor);
        work(&Sampler {
            dense: Dense { arithmetic: word, monitor: self.monitor },
            parameters: self.parameters,
            values: &values,
        })
    }

    /// Whether the run comes out the same at other points, and over the rationals at other primes.
    fn is_confirmed(&self, field: Option<Modulus>, random: &mut Random) -> Result<bool> {
        /// Together the points are drawn from about this many bits.
        const BITS: u32 = 58;
        for _ in 0..field.map_or(1, |modulus| BITS.div_ceil(modulus.prime().ilog2())) {
            let word = Word::new(field.unwrap_or_else(|| random.prime()));
            let point: Vec<u64> = (0..self.parameters).map(|_| random.below(word.modulus().prime())).collect();
            if Reduced::new(word, self.generators, self.parameters)
                .confirm(&self.route, self.kept, &point, self.monitor)?
                .is_none()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The members of each group in turn, over the rationals. Each prime has points of its own, so the last checks the rest.
    fn lift(
        &self,
        groups: &[Group],
        (word, first): (Word, &[Vec<Terms<u64>>]),
        steps_each: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<Ratio>>> {
        let laid_out = |word: Word, found: &[Vec<Terms<u64>>]| -> Option<Image> {
            let row = |(f, model): (&Terms<u64>, &Terms<u64>)| {
                (f.exponents == model.exponents).then(|| f.coefficients.iter().map(|&c| word.scalar(c)).collect())
            };
            found.iter().flatten().zip(first.iter().flatten()).map(row).collect()
        };
        let image = |[word]: [Word; 1]| {
            let found =
                self.sample(word, |sampler| sampler.interpolate(groups, &mut Random::seeded_by(&word.modulus())))?;
            Ok(found.and_then(|found| laid_out(word, &found)).map(|image| vec![image]))
        };
        let known = laid_out(word, first).map(|image| (word, image)).into_iter().collect();
        let Some(lifted) = lift(known, steps_each, random, self.monitor, &image)? else { return Ok(None) };
        let (mut rows, mut functions) = (lifted.rows.into_iter().map(|row| clear_denominators(&row)), Vec::new());
        for models in first {
            let (below, below_scale) = rows.next().expect("each group starts with its denominator");
            for (model, (above, above_scale)) in models[1..].iter().zip(&mut rows) {
                self.monitor.charge(above.len() + below.len())?;
                let common = gcd(&above_scale, &below_scale);
                let scaled = |values: &[IBig], factor: IBig| values.iter().map(|c| c * &factor).collect();
                functions.push(Ratio {
                    numerator: model.with_coefficients(scaled(&above, &below_scale / &common)),
                    denominator: models[0].with_coefficients(scaled(&below, above_scale / common)),
                });
            }
        }
        Ok(Some(functions))
    }
}
