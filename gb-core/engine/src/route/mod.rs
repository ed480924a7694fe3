//! The way to a reduced basis modulo a prime, under any order.
//!
//! Grevlex is computed directly. For another order no one method is always best: a direct run may
//! finish at once or never. So the candidates take turns on growing budgets, and the first to
//! finish is kept. With the grevlex basis in hand they are FGLM, if the solutions are finitely
//! many, and a run on the homogenised basis.

mod race;
mod replay;

use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Method, Monitor};
use gb_base::error::{Error, Result};
use gb_base::linear::{Arithmetic, with_arithmetic};
use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::Family;
use gb_base::tuning;
pub use replay::Route;

use self::race::{Entrant, Race};
use crate::f4::{Run, Strategy};
use crate::finite::{Border, fglm};
use crate::homogeneous::{dehomogenize, homogenize};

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
        let mut route = Self::new();
        let mut direct = run(ranking.clone(), input.clone(), Strategy::Best);
        if ranking.as_basic() == Some(Basic::GrevLex) {
            return Ok((direct.finish(monitor)?, route.through(direct)));
        }

        monitor.choose(Method::Race, "no rule tells whether it is quicker to go through grevlex");
        let share = if ranking.grading().is_some() { tuning::FAVOURITE_SHARE } else { 1 };
        let grevlex = run(Ranking::grevlex(ranking.variables()), input, Strategy::Best);
        let mut race = Race {
            runners: vec![(Entrant::Direct, direct, share), (Entrant::Grevlex, grevlex, tuning::FAVOURITE_SHARE)],
            budget: tuning::FIRST_RACE_BUDGET,
        };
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
        let mut fglm_steps = u64::MAX;
        if staircase.unbounded_variable().is_none() {
            let points = staircase.dimension_and_degree(monitor)?.map_or(0.0, |(_, degree)| degree.to_f64().value());
            fglm_steps = (points.powi(3) / tuning::FGLM_PRODUCTS_PER_STEP) as u64;
        }
        if race.budget < fglm_steps {
            race.runners.push((Entrant::FromGrevlex, run(ranking.clone(), grevlex.clone(), Strategy::Best), 1));
            if let Some(homogeneous) = homogenize(&grevlex) {
                race.runners.push((
                    Entrant::Homogenized,
                    run(ranking.homogenized(), homogeneous, Strategy::Best),
                    tuning::FAVOURITE_SHARE,
                ));
            }
        }
        match race.run(fglm_steps, monitor)? {
            Some((Entrant::Direct, winner, basis)) => Ok((basis, Self::new().through(winner))),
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
                let route = route.through_fglm(border, ranking.clone(), basis.shape.clone());
                Ok((basis, route))
            }
        }
    }
}
