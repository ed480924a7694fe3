//! A change of order by linear algebra.

use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::linear::Arithmetic;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::unit;
use gb_base::raw::Family;
use gb_base::tuning;

use crate::Ground;
use crate::finite::{Border, fglm, in_shape_position};

#[derive(Clone, Copy)]
pub enum Kind {
    /// It may fail.
    Sparse,
    Dense,
}

impl Kind {
    /// The kinds that are worth trying on a grevlex basis with this many points, in turn, each with its cost in steps.
    pub fn candidates(ranking: &Ranking, elements: usize, points: f64) -> Vec<(Self, u64)> {
        let (n, steps) = (ranking.variables(), |products: f64| (products / tuning::FGLM_PRODUCTS_PER_STEP) as u64);
        let top: Vec<u32> = unit(n, n - 1).iter().map(|e| e * points.min(1e9) as u32).collect();
        let suits_sparse = points >= tuning::FEWEST_POINTS_BY_RECURRENCE as f64
            && (0..n - 1).all(|variable| ranking.compare(&top, &unit(n, variable)).is_lt());
        // Multiplication by the last variable has about one dense row for each element.
        let sparse = suits_sparse.then(|| (Self::Sparse, steps(points.powi(2) * points.min(32.0 + elements as f64))));
        sparse.into_iter().chain([(Self::Dense, steps(points.powi(3)))]).collect()
    }
}

pub struct Conversion {
    pub kind: Kind,
    pub border: Border,
    pub ranking: Ranking,
}

impl Conversion {
    pub fn run<A: Arithmetic>(
        &self,
        arithmetic: A,
        tail: &dyn Fn(usize) -> Vec<A::Scalar>,
        monitor: &Monitor,
    ) -> Result<Option<Family<A::Scalar>>> {
        match self.kind {
            Kind::Sparse => in_shape_position(arithmetic, &self.border, tail, &self.ranking, monitor),
            Kind::Dense => fglm(arithmetic, &self.border, tail, &self.ranking, monitor).map(Some),
        }
    }

    /// The run that is not a replay.
    pub fn first_run(&self, ground: &Ground, grevlex: &Family<u64>, monitor: &Monitor) -> Result<Option<Family<u64>>> {
        let method = match self.kind {
            Kind::Sparse => Method::ShapePosition,
            Kind::Dense => Method::Fglm,
        };
        monitor.choose(method, "the solutions are finitely many, and F4 did not finish within the cost of converting");
        ground.0.convert(self, grevlex, monitor)
    }
}
