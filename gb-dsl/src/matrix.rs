//! Determinants of matrices of polynomials.

use gb_core::{Field, Options, Order, Polynomial, Result};

/// By Bareiss's elimination, in which every division is exact. `one` is the empty determinant.
pub fn determinant<O: Order, F: Field>(
    mut rows: Vec<Vec<Polynomial<O, F>>>,
    one: Polynomial<O, F>,
    options: &Options,
) -> Result<Polynomial<O, F>> {
    let (mut previous, mut negative) = (one, false);
    while !rows.is_empty() {
        let Some(index) = rows.iter().position(|row| !row[0].is_zero()) else { return Ok(rows[0][0].clone()) };
        let mut pivot = rows.remove(index);
        negative ^= index % 2 == 1;
        for row in &mut rows {
            let entry = |j: usize| {
                let cross = row[j].mul_with(&pivot[0], options)? - row[0].mul_with(&pivot[j], options)?;
                Ok(cross.divide_with(std::slice::from_ref(&previous), options)?.quotients.swap_remove(0))
            };
            *row = (1..row.len()).map(entry).collect::<Result<_>>()?;
        }
        previous = pivot.swap_remove(0);
    }
    Ok(if negative { -previous } else { previous })
}

/// Steps to the next increasing list of indices below `n`, if there is one.
pub fn next_subset(subset: &mut [usize], n: usize) -> bool {
    let size = subset.len();
    let Some(i) = (0..size).rfind(|&i| subset[i] + size - i < n) else { return false };
    let first = subset[i] + 1;
    subset[i..].iter_mut().zip(first..).for_each(|(index, value)| *index = value);
    true
}
