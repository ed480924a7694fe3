//! A polynomial over a finite field, seen from a base point.

use gb_base::error::Result;
use gb_base::raw::Terms;

use super::check_cells;
use crate::modular::{Poly, Ring, trimmed};

/// A dense polynomial in `t` and `y`: for each power of `t`, its coefficients in `y`. The rows have one length.
pub type Plane = Vec<Vec<u64>>;

/// The value of each term's monomial, without `t`, where the next variables are these and any others are 1.
pub fn monomial_values(ring: Ring, f: &Terms<u64>, point: &[u64]) -> Result<Vec<u64>> {
    ring.charge(4 * f.len() * point.len())?;
    let powers: Vec<Vec<u64>> =
        point.iter().zip(&f.bounds()[1..]).map(|(&x, &bound)| ring.field.powers(x, bound as usize + 1)).collect();
    let times = |value, (&exponent, powers): (&u32, &Vec<u64>)| {
        if exponent == 0 { value } else { ring.field.mul(value, powers[exponent as usize]) }
    };
    Ok(f.monomials().map(|monomial| monomial[1..].iter().zip(&powers).fold(1, times)).collect())
}

/// The polynomial with each variable but `t` multiplied by its coordinate. That moves the point to all ones, where
/// evaluating is adding.
pub fn rescaled(ring: Ring, f: &Terms<u64>, point: &[u64]) -> Result<Terms<u64>> {
    let values = monomial_values(ring, f, point)?;
    Ok(f.with_coefficients(f.coefficients.iter().zip(values).map(|(&c, value)| ring.field.mul(c, value)).collect()))
}

/// The polynomial in `t` where the other variables are 1, with these values in place of its coefficients.
pub fn on_line(ring: Ring, f: &Terms<u64>, values: &[u64]) -> Poly {
    let mut line = vec![0; f.monomials().next().map_or(0, |lead| lead[0] as usize + 1)];
    for (monomial, &value) in f.monomials().zip(values) {
        line[monomial[0] as usize] = ring.field.add(line[monomial[0] as usize], value);
    }
    trimmed(line)
}

/// The same in `t` and the variable `y`, in which the degree is below `width`.
pub fn on_plane(ring: Ring, f: &Terms<u64>, values: &[u64], (y, width): (usize, usize)) -> Result<Plane> {
    let height = f.monomials().next().map_or(0, |lead| lead[0] as usize + 1);
    check_cells(height, width, ring.monitor)?;
    ring.charge(4 * f.len() + height * width)?;
    let mut plane = vec![vec![0; width]; height];
    for (monomial, &value) in f.exponents.chunks_exact(f.variables).zip(values) {
        let cell = &mut plane[monomial[0] as usize][monomial[y] as usize];
        *cell = ring.field.add(*cell, value);
    }
    Ok(plane)
}

/// The polynomial without its last variable, which is set to 1.
pub fn without_last(ring: Ring, f: &Terms<u64>) -> Result<Terms<u64>> {
    ring.charge(2 * f.exponents.len())?;
    let (kept, mut sums) = (f.variables - 1, Terms::with_capacity(f.variables - 1, f.len()));
    for (monomial, &c) in f.iter() {
        match sums.len().checked_sub(1).filter(|&last| sums.monomial(last) == &monomial[..kept]) {
            Some(last) => sums.coefficients[last] = ring.field.add(sums.coefficients[last], c),
            None => sums.push(&monomial[..kept], c),
        }
    }
    Ok(sums)
}
