//! To and from homogeneous polynomials in one more variable.

use std::sync::Arc;

use gb_base::limits::MAX_EXPONENT;
use gb_base::monomial::exponents::degree;
use gb_base::raw::{Family, Shape};

/// Each polynomial made homogeneous by a new last variable; `None` if its exponent would overflow.
pub fn homogenize<C: Clone>(family: &Family<C>) -> Option<Family<C>> {
    let (shape, mut table, mut supports) = (&family.shape, Vec::new(), Vec::new());
    for support in &shape.supports {
        let (top, first) =
            (support.iter().map(|&m| degree(shape.monomial(m))).max()?, table.len() / (shape.variables + 1));
        for monomial in support.iter().map(|&m| shape.monomial(m)) {
            table.extend_from_slice(monomial);
            table.push(u32::try_from(top - degree(monomial)).ok().filter(|&e| e <= MAX_EXPONENT)?);
        }
        supports.push((first as u32..(first + support.len()) as u32).collect());
    }
    Some(Family {
        shape: Arc::new(Shape { variables: shape.variables + 1, table, supports }),
        coefficients: family.coefficients.clone(),
    })
}

/// Sets the last variable of homogeneous polynomials to 1.
pub fn dehomogenize<C>(family: Family<C>) -> Family<C> {
    let Shape { variables, table, supports } = Arc::unwrap_or_clone(family.shape);
    let table = table.chunks_exact(variables).flat_map(|monomial| &monomial[..variables - 1]).copied().collect();
    Family { shape: Arc::new(Shape { variables: variables - 1, table, supports }), coefficients: family.coefficients }
}
