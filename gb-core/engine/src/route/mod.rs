//! The way to a reduced basis over a finite field, under any order.
//!
//! Grevlex is computed directly. For another order no one method is always best: a direct run may
//! finish at once or never. So the candidates take turns on growing budgets, and the first to
//! finish is kept. With the grevlex basis in hand they are FGLM, if the solutions are finitely
//! many, and a run on the homogenised basis.

mod conversion;
mod race;
mod replay;

use gb_base::coefficient::Random;
use gb_base::control::{Method, Monitor};
use gb_base::error::{Error, Result};

use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::Family;
use gb_base::tuning;
pub use replay::Route;

pub(crate) use self::conversion::Conversion;
use self::conversion::Kind;
use self::race::{Entrant, Race};
use crate::Ground;
use crate::f4::{Run, Strategy};
use crate::finite::Border;
use crate::homogeneous::{dehomogenize, homogenize};

impl Route {
    /// The reduced basis. The route can be replayed only if it `keeps_trace`.
    pub fn find(
        ground: impl Into<Ground>,
        ranking: &Ranking,
        input: Family<u64>,
        keeps_trace: bool,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<(Family<u64>, Self)> {
        let ground = ground.into();
        let mut run = |ranking: Ranking, input, strategy| {
            Run::new(ground.clone(), ranking, input, strategy, keeps_trace, random.fork())
        };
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

        let (staircase, mut conversions) = (grevlex.shape.staircase(), Vec::new());
        if staircase.unbounded_variable().is_none() {
            let points = staircase.dimension_and_degree(monitor)?.map_or(0.0, |(_, degree)| degree.to_f64().value());
            conversions = Kind::candidates(ranking, grevlex.len(), points);
        }
        if conversions.last().is_none_or(|&(_, steps)| race.budget < steps) {
            race.runners.push((Entrant::FromGrevlex, run(ranking.clone(), grevlex.clone(), Strategy::Best), 1));
            if let Some(homogeneous) = homogenize(&grevlex) {
                let homogenized = run(ranking.homogenized(), homogeneous, Strategy::Best);
                race.runners.push((Entrant::Homogenized, homogenized, tuning::FAVOURITE_SHARE));
            }
        }
        let mut conversions = conversions.into_iter();
        let (entrant, winner, basis) = loop {
            let next = conversions.next();
            if let Some(finished) = race.run(next.map_or(u64::MAX, |(_, steps)| steps), monitor)? {
                break finished;
            }
            let (kind, _) = next.ok_or_else(Error::exponent_overflow)?;
            if conversions.len() == 0 {
                race.runners.clear();
            }
            let conversion =
                Conversion { kind, border: Border::new(&grevlex.shape, monitor)?, ranking: ranking.clone() };
            if let Some(basis) = conversion.first_run(&ground, &grevlex, monitor)? {
                let route = route.through_conversion(conversion, basis.shape.clone());
                return Ok((basis, route));
            }
        };
        drop(race);
        match entrant {
            Entrant::Direct => Ok((basis, Self::new().through(winner))),
            Entrant::Homogenized => {
                let mut affine = run(ranking.clone(), dehomogenize(basis), Strategy::Interreduction);
                Ok((affine.finish(monitor)?, route.through(winner).through(affine)))
            }
            _ => Ok((basis, route.through(winner))),
        }
    }
}
