//! A quotient ring over a prime field.

use gb_base::coefficient::Modulus;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, with_arithmetic};
use gb_base::raw::{Family, Terms};

use super::{Algebra, Border, Operator, Parametrization};

/// The minimal polynomial of `f`, constant term first. The basis has finitely many solutions, and at least one.
pub fn minimal_polynomial(
    modulus: Modulus,
    basis: &Family<u64>,
    f: &Terms<u64>,
    monitor: &Monitor,
) -> Result<Vec<u64>> {
    let border = Border::new(&basis.shape, monitor)?;
    with_arithmetic!(modulus, |arithmetic| {
        let tail = |element: usize| basis.coefficients[element][1..].iter().map(|&c| arithmetic.scalar(c)).collect();
        let mut algebra = Algebra::new(arithmetic, &border, &tail, monitor);
        let operator = algebra.operator(&f.map(|&c| arithmetic.scalar(c)))?;
        Ok(algebra.minimal_polynomial(&operator)?.into_iter().map(|c| arithmetic.residue(c)).collect())
    })
}

/// Every variable as a polynomial in the last, if that is found to generate the ring. The basis is as above.
pub fn parametrize(modulus: Modulus, basis: &Family<u64>, monitor: &Monitor) -> Result<Option<Parametrization<u64>>> {
    let (border, n) = (Border::new(&basis.shape, monitor)?, basis.shape.variables);
    with_arithmetic!(modulus, |arithmetic| {
        let tail = |element: usize| basis.coefficients[element][1..].iter().map(|&c| arithmetic.scalar(c)).collect();
        let found =
            Algebra::new(arithmetic, &border, &tail, monitor).parametrize(&Operator::Variable(n - 1), n, usize::MAX)?;
        Ok(found.filter(|found| found.minimal.len() > border.dimension).map(|found| Parametrization {
            minimal: found.minimal.iter().map(|&c| arithmetic.residue(c)).collect(),
            coordinates: arithmetic.residues(found.coordinates),
        }))
    })
}
