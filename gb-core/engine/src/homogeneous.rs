//! To and from homogeneous polynomials in one more variable.

use std::sync::Arc;

use gb_base::limits::MAX_EXPONENT;
use gb_base::monomial::exponents::degree;
use gb_base::raw::{Family, Shape};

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
