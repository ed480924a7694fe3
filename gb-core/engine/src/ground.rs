//! A finite field as the engine sees it. Its elements are spelled in words, so only the linear algebra is compiled for each kind.

use std::sync::Arc;

use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, with_arithmetic};
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Terms};

use crate::f4::{Blocks, Coefficients, Trace};
use crate::finite::{Algebra, Border, Operator, Parametrization};
use crate::route::{Conversion, Route};

/// Each coefficient of a `Family` or of `Terms` here takes [`words`](Self::words) entries.
#[derive(Clone)]
pub struct Ground(pub(crate) Arc<dyn Linear>);

pub(crate) trait Linear: Send + Sync {
    fn words(&self) -> usize;
    /// A block for each generator. Their leading coefficients are not zero.
    fn load(&self, trace: &Trace, input: &[Vec<u64>]) -> Box<dyn Coefficients>;
    fn convert(&self, conversion: &Conversion, grevlex: &Family<u64>, monitor: &Monitor)
    -> Result<Option<Family<u64>>>;
    fn minimal_polynomial(&self, basis: &Family<u64>, f: &Terms<u64>, monitor: &Monitor) -> Result<Vec<u64>>;
    fn parametrize(&self, basis: &Family<u64>, monitor: &Monitor) -> Result<Option<Parametrization<u64>>>;
}

impl From<Modulus> for Ground {
    fn from(modulus: Modulus) -> Self {
        with_arithmetic!(modulus, |arithmetic| Self::new(arithmetic))
    }
}

impl Ground {
    pub fn new(arithmetic: impl Arithmetic) -> Self {
        Self(Arc::new(arithmetic))
    }

    pub fn words(&self) -> usize {
        self.0.words()
    }

    /// The reduced basis by F4. Some of its coefficients may be zero.
    pub fn basis(
        &self,
        ranking: &Ranking,
        generators: Family<u64>,
        monitor: &Monitor,
    ) -> Result<(Family<u64>, Certainty)> {
        let mut random = Random::seeded_by(&generators);
        Route::find(self.clone(), ranking, generators, false, &mut random, monitor)
            .map(|(basis, route)| (basis, route.certainty))
    }

    /// The minimal polynomial of `f`, constant term first. The basis has finitely many solutions, and at least one.
    pub fn minimal_polynomial(&self, basis: &Family<u64>, f: &Terms<u64>, monitor: &Monitor) -> Result<Vec<u64>> {
        self.0.minimal_polynomial(basis, f, monitor)
    }

    /// Every variable as a polynomial in the last, if that is found to generate the ring. The basis is as above.
    pub fn parametrize(&self, basis: &Family<u64>, monitor: &Monitor) -> Result<Option<Parametrization<u64>>> {
        self.0.parametrize(basis, monitor)
    }
}

fn tails<A: Arithmetic>(arithmetic: A, basis: &Family<u64>) -> impl Fn(usize) -> Vec<A::Scalar> {
    move |element| arithmetic.read_all(&basis.coefficients[element][A::WORDS..])
}

impl<A: Arithmetic> Linear for A {
    fn words(&self) -> usize {
        A::WORDS
    }

    fn load(&self, trace: &Trace, input: &[Vec<u64>]) -> Box<dyn Coefficients> {
        Box::new(Blocks::new(*self, trace, input))
    }

    fn convert(
        &self,
        conversion: &Conversion,
        grevlex: &Family<u64>,
        monitor: &Monitor,
    ) -> Result<Option<Family<u64>>> {
        let basis = conversion.run(*self, &tails(*self, grevlex), monitor)?;
        Ok(basis.map(|Family { shape, coefficients }| Family { shape, coefficients: self.write_rows(coefficients) }))
    }

    fn minimal_polynomial(&self, basis: &Family<u64>, f: &Terms<u64>, monitor: &Monitor) -> Result<Vec<u64>> {
        let (border, tails) = (Border::new(&basis.shape, monitor)?, tails(*self, basis));
        let mut algebra = Algebra::new(*self, &border, &tails, monitor);
        let operator = algebra.operator(&f.with_coefficients(self.read_all(&f.coefficients)))?;
        Ok(self.write_all(&algebra.minimal_polynomial(&operator)?))
    }

    fn parametrize(&self, basis: &Family<u64>, monitor: &Monitor) -> Result<Option<Parametrization<u64>>> {
        let (border, tails, n) = (Border::new(&basis.shape, monitor)?, tails(*self, basis), basis.shape.variables);
        let found =
            Algebra::new(*self, &border, &tails, monitor).parametrize(&Operator::Variable(n - 1), n, usize::MAX)?;
        Ok(found.filter(|found| found.minimal.len() > border.dimension).map(|found| Parametrization {
            minimal: self.write_all(&found.minimal),
            coordinates: self.write_rows(found.coordinates),
        }))
    }
}
