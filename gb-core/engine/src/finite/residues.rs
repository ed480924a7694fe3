//! A quotient ring over a prime field.

use gb_base::coefficient::Modulus;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, with_arithmetic};
use gb_base::raw::{Family, Terms};

use super::{Algebra, Border};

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
        Ok(algebra.minimal_polynomial(&operator)?.0.into_iter().map(|c| arithmetic.residue(c)).collect())
    })
}
