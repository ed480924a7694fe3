//! Units in which the unknowns and the coefficients are near 1, so that metres and nanometres give one answer.
//!
//! The logarithms of the coefficients are made as even as can be, in the sense of least squares (Morgan,
//! "Solving polynomial systems using continuation", 1987). All factors are powers of two, so nothing is rounded.

use super::Coefficients;
use super::newton::{Monomials, solve_linear};
use super::number::{exponent, greater, power_of_two};

/// Coefficients that span fewer binary orders than this on average are left in their units.
const EVEN_ENOUGH: f64 = 3.5;

/// Each unknown is `2^units[j]` times the one that is solved for.
pub fn units<const N: usize, const E: usize, const M: usize>(
    monomials: &Monomials<N, M>,
    c: &Coefficients<E, M>,
) -> [i32; N] {
    let (mut terms, mut sums, mut squares) = ([0.0; E], [0.0; E], [0.0; E]);
    for row in c {
        for e in 0..E {
            let (is_term, log) = (f64::from(u8::from(row[e] != 0.0)), f64::from(exponent(row[e])));
            (terms[e], sums[e], squares[e]) =
                (terms[e] + is_term, sums[e] + is_term * log, squares[e] + is_term * log * log);
        }
    }
    let is_even =
        |e: usize| squares[e] * terms[e] - sums[e] * sums[e] <= EVEN_ENOUGH * EVEN_ENOUGH * terms[e] * terms[e];
    if (0..E).all(is_even) {
        return [0; N];
    }

    // The normal equations, once each equation's own factor has been taken out as a mean.
    let (mut normal, mut right) = ([[0.0; N]; N], [0.0; N]);
    for e in (0..E).filter(|&e| terms[e] > 0.0) {
        let mut mean = [0.0; N];
        for m in (0..M).filter(|&m| c[m][e] != 0.0) {
            (0..N).for_each(|j| mean[j] += f64::from(monomials.exponents[m][j]) / terms[e]);
        }
        for m in (0..M).filter(|&m| c[m][e] != 0.0) {
            let offsets: [f64; N] = core::array::from_fn(|j| f64::from(monomials.exponents[m][j]) - mean[j]);
            for i in 0..N {
                right[i] -= offsets[i] * (f64::from(exponent(c[m][e])) - sums[e] / terms[e]);
                (0..N).for_each(|j| normal[i][j] += offsets[i] * offsets[j]);
            }
        }
    }
    // Where the coefficients leave a unit open, this chooses 1.
    (0..N).for_each(|j| normal[j][j] += 1e-6);
    solve_linear(&mut normal, &mut right).0.map(|unit| (unit + 0.5f64.copysign(unit)) as i32)
}

/// Rewrites the equations in these units, each with its greatest coefficient near 1.
pub fn rescale<const N: usize, const E: usize, const M: usize>(
    monomials: &Monomials<N, M>,
    units: &[i32; N],
    c: &mut Coefficients<E, M>,
) {
    if *units != [0; N] {
        for (row, exponents) in c.iter_mut().zip(&monomials.exponents) {
            let factor = power_of_two((0..N).map(|j| units[j].clamp(-1100, 1100) * i32::from(exponents[j])).sum());
            row.iter_mut().for_each(|coefficient| *coefficient *= factor);
        }
    }
    let mut greatest = [0.0; E];
    for row in c.iter() {
        (0..E).for_each(|e| greatest[e] = greater(greatest[e], row[e].abs()));
    }
    let factors = greatest.map(|size| power_of_two(-exponent(size)));
    for row in c {
        (0..E).for_each(|e| row[e] *= factors[e]);
    }
}

/// Whether these units keep every monomial within the range of floats, so that `rescale` is exact.
pub fn are_in_range<const N: usize, const M: usize>(monomials: &Monomials<N, M>, units: &[i32; N]) -> bool {
    let is_in_range =
        |exponents: &[u8; N]| (0..N).map(|j| i64::from(units[j]).abs() * i64::from(exponents[j])).sum::<i64>() < 1000;
    *units == [0; N] || monomials.exponents.iter().all(is_in_range)
}
