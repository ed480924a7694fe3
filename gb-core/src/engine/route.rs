//! The way to a reduced basis modulo a prime, under any order.
//!
//! Grevlex is computed directly. For another order no one method is always best: a direct run may
//! finish at once or never. So the candidates take turns on growing budgets, and the first to
//! finish is kept. With the grevlex basis in hand they are FGLM, if the solutions are finitely
//! many, and a run on the homogenised basis.

use std::sync::Arc;

use super::f4::{Run, Strategy, Trace};
use super::finite::{Border, fglm};
use super::linear::{Arithmetic, Batch, Image, Word, with_arithmetic};
use crate::coefficient::{Modulus, Random};
use crate::control::{Certainty, Method, Monitor};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_EXPONENT;
use crate::monomial::exponents::degree;
use crate::monomial::{Basic, Ranking};
use crate::polynomial::raw::{Family, Shape};

enum Leg {
    F4(Trace),
    Fglm(Conversion),
}

/// The computations that led to a basis, to repeat at other primes.
pub struct Route {
    legs: Vec<Leg>,
    pub certainty: Certainty,
}

impl Route {
    /// The reduced basis. The route can be replayed only if it `keeps_trace`.
    pub fn find(
        modulus: Modulus,
        ranking: &Ranking,
        input: Family<u64>,
        keeps_trace: bool,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<(Family<u64>, Self)> {
        let mut run =
            |ranking: Ranking, input, strategy| Run::new(modulus, ranking, input, strategy, keeps_trace, random.fork());
        let mut route = Self { legs: Vec::new(), certainty: Certainty::Proved };
        let mut direct = run(ranking.clone(), input.clone(), Strategy::Best);
        if ranking.as_basic() == Some(Basic::GrevLex) {
            return Ok((direct.finish(monitor)?, route.through(direct)));
        }

        monitor.choose(Method::Race, "no rule tells whether it is quicker to go through grevlex");
        let share = if ranking.grading().is_some() { 4 } else { 1 };
        let grevlex = run(Ranking::grevlex(ranking.variables()), input, Strategy::Best);
        let mut race =
            Race { runners: vec![(Entrant::Direct, direct, share), (Entrant::Grevlex, grevlex, 4)], budget: 1 << 13 };
        let (entrant, winner, grevlex) = race.run(u64::MAX, monitor)?.ok_or_else(Error::exponent_overflow)?;
        route = route.through(winner);
        if entrant == Entrant::Direct {
            return Ok((grevlex, route));
        } else if grevlex.shape.permutations(ranking).iter().all(|order| order[0] == 0) {
            // The leading monomials are the same, so only the order of terms changes.
            let mut sorting = run(ranking.clone(), grevlex, Strategy::Interreduction);
            return Ok((sorting.finish(monitor)?, route.through(sorting)));
        }

        let staircase = grevlex.shape.staircase();
        let mut patience = u64::MAX;
        if staircase.unbounded_variable().is_none() {
            let points = staircase.dimension_and_degree(monitor)?.map_or(0.0, |(_, degree)| degree.to_f64().value());
            patience = (points.powi(3) / 256.0) as u64;
        }
        if race.budget < patience {
            race.runners.push((Entrant::FromGrevlex, run(ranking.clone(), grevlex.clone(), Strategy::Best), 1));
            if let Some(homogeneous) = homogenize(&grevlex) {
                race.runners.push((Entrant::Homogenized, run(ranking.homogenized(), homogeneous, Strategy::Best), 4));
            }
        }
        match race.run(patience, monitor)? {
            Some((Entrant::Direct, winner, basis)) => {
                Ok((basis, Self { legs: Vec::new(), certainty: Certainty::Proved }.through(winner)))
            }
            Some((Entrant::Homogenized, winner, basis)) => {
                drop(race);
                let mut affine = run(ranking.clone(), dehomogenize(basis), Strategy::Interreduction);
                Ok((affine.finish(monitor)?, route.through(winner).through(affine)))
            }
            Some((_, winner, basis)) => Ok((basis, route.through(winner))),
            None => {
                drop(race);
                monitor.choose(
                    Method::Fglm,
                    "the solutions are finitely many, and F4 did not finish within the cost of converting",
                );
                let border = Border::new(&grevlex.shape, monitor)?;
                let basis = with_arithmetic!(modulus, |arithmetic| {
                    let tail = |element: usize| {
                        grevlex.coefficients[element][1..].iter().map(|&c| arithmetic.scalar(c)).collect()
                    };
                    let Family { shape, coefficients } = fglm(arithmetic, &border, &tail, ranking, monitor)?;
                    Family { shape, coefficients: arithmetic.residues(coefficients) }
                });
                route.legs.push(Leg::Fglm(Conversion { border, ranking: ranking.clone(), shape: basis.shape.clone() }));
                Ok((basis, route))
            }
        }
    }

    fn through(mut self, run: Run) -> Self {
        let (trace, certainty) = run.into_trace();
        self.legs.push(Leg::F4(trace));
        Self { certainty: self.certainty.and(certainty), ..self }
    }

    pub fn needs_confirming(&self) -> bool {
        self.legs.iter().any(|leg| matches!(leg, Leg::F4(trace) if trace.needs_confirming()))
    }

    /// The coefficients at another prime, as in [`Trace::confirm`].
    pub fn confirm(&self, word: Word, input: Image, monitor: &Monitor) -> Result<Option<Image>> {
        self.legs.iter().try_fold(Some(input), |image, leg| match (image, leg) {
            (None, _) => Ok(None),
            (Some(image), Leg::F4(trace)) => trace.confirm(word, &image, monitor),
            (Some(image), Leg::Fglm(conversion)) => conversion.repeat(word, &image, monitor),
        })
    }

    /// The coefficients at several primes, as in [`Trace::replay`].
    pub fn replay(
        &self,
        words: [Word; Batch::PRIMES],
        input: Vec<Image>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Image>>> {
        let in_lanes = |images: &[Image], row: usize| {
            (0..images[0][row].len())
                .map(|i| std::array::from_fn(|lane| words[lane].residue(images[lane][row][i]) as u32))
                .collect()
        };
        self.legs.iter().try_fold(Some(input), |images, leg| match (images, leg) {
            (None, _) => Ok(None),
            (Some(images), Leg::Fglm(conversion)) => {
                words.iter().zip(&images).map(|(&word, image)| conversion.repeat(word, image, monitor)).collect()
            }
            (Some(images), Leg::F4(trace)) => {
                let lanes = (0..images[0].len()).map(|row| in_lanes(&images, row)).collect();
                let Some(rows) = trace.replay(Batch::new(words.map(Word::modulus)), &lanes, monitor)? else {
                    return Ok(None);
                };
                let mut images = vec![Image::new(); Batch::PRIMES];
                for row in rows {
                    for (lane, image) in images.iter_mut().enumerate() {
                        image.push(row.iter().map(|residues| words[lane].scalar(residues[lane].into())).collect());
                    }
                }
                Ok(Some(images))
            }
        })
    }
}

struct Conversion {
    border: Border,
    ranking: Ranking,
    shape: Arc<Shape>,
}

impl Conversion {
    fn repeat(&self, word: Word, image: &Image, monitor: &Monitor) -> Result<Option<Image>> {
        let basis = fglm(word, &self.border, &|element| image[element][1..].to_vec(), &self.ranking, monitor)?;
        Ok((basis.shape == self.shape).then_some(basis.coefficients))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entrant {
    Direct,
    Grevlex,
    FromGrevlex,
    Homogenized,
}

struct Race {
    /// Each with its share of the budget.
    runners: Vec<(Entrant, Run, u64)>,
    budget: u64,
}

type Winner = (Entrant, Run, Family<u64>);

impl Race {
    /// The first to finish, or `None` once the budget for a turn reaches `patience`.
    fn run(&mut self, patience: u64, monitor: &Monitor) -> Result<Option<Winner>> {
        while self.budget < patience {
            for index in (0..self.runners.len()).rev() {
                let is_last = self.runners.len() == 1;
                let (_, run, share) = &mut self.runners[index];
                match monitor.attempt(self.budget.saturating_mul(*share), |monitor| run.finish(monitor)) {
                    Ok(None) => {}
                    Ok(Some(basis)) => {
                        let (entrant, run, _) = self.runners.remove(index);
                        return Ok(Some((entrant, run, basis)));
                    }
                    Err(error) if is_about_one_method(&error) && (!is_last || patience < u64::MAX) => {
                        drop(self.runners.remove(index))
                    }
                    Err(error) => return Err(error),
                }
            }
            self.budget = self.budget.saturating_mul(2);
        }
        Ok(None)
    }
}

/// Whether another method might still succeed.
fn is_about_one_method(error: &Error) -> bool {
    use ErrorKind::{DegreeLimit, ExponentOverflow, MemoryLimit, TooLarge};
    matches!(error.kind(), DegreeLimit | ExponentOverflow | MemoryLimit | TooLarge)
}

/// Each polynomial made homogeneous by a new last variable; `None` if its exponent would overflow.
pub fn homogenize<C: Clone>(family: &Family<C>) -> Option<Family<C>> {
    let n = family.shape.variables;
    let sources: Vec<_> = (0..n).map(Some).chain([None]).collect();
    let homogeneous = family.polynomials().map(|f| {
        let top = f.degree();
        let mut f = f.gathered(&sources);
        for monomial in f.exponents.chunks_exact_mut(n + 1) {
            monomial[n] = u32::try_from(top - degree(monomial)).ok().filter(|&e| e <= MAX_EXPONENT)?;
        }
        Some(f)
    });
    Some(Family::new(n + 1, homogeneous.collect::<Option<Vec<_>>>()?))
}

/// Sets the last variable of homogeneous polynomials to 1.
pub fn dehomogenize<C>(family: Family<C>) -> Family<C> {
    let Shape { variables, table, supports } = Arc::unwrap_or_clone(family.shape);
    let table = table.chunks_exact(variables).flat_map(|monomial| &monomial[..variables - 1]).copied().collect();
    Family { shape: Arc::new(Shape { variables: variables - 1, table, supports }), coefficients: family.coefficients }
}
