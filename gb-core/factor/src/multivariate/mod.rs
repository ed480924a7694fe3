//! Polynomials in several variables, with their terms in lex order.
//!
//! The first variable is called `t`. A polynomial is *regular* if it has no monomial factor, and its leading coefficient
//! in `t` is a single term. Then so are its divisors, and each has positive degree in `t`. So there is no content to
//! remove, and a monic image of a divisor is right but for a monomial. A [`shear`] makes any polynomial regular
//! (Demin and van der Hoeven, "Factoring sparse polynomials fast", 2025).

mod bivariate;
mod collinear;
mod decomposition;
mod division;
mod gcd;
mod ground;
mod image;
mod irreducible;
mod remainders;
mod resultant;
mod shear;
mod subresultants;
#[cfg(test)]
mod tests;
mod zippel;

use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_DENSE_DEGREE;
use gb_base::raw::Terms;

pub use self::decomposition::{Depth, Modular, decompose, gcd, resultant};
pub use self::division::exact_quotient;
pub use self::gcd::Gcd;
pub use self::ground::{Ground, Integers, Over};
pub use self::resultant::Grid;
pub use self::subresultants::{by_subresultants, gcd_by_subresultants};
use crate::finite::{Field, Prime};
use crate::modular::field_with;

pub fn check_degree(degree: u64) -> Result<()> {
    if degree > MAX_DENSE_DEGREE {
        let message = format!("this needs a dense polynomial of degree {degree}, past the limit of {MAX_DENSE_DEGREE}");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(())
}

fn check_cells(height: usize, width: usize, monitor: &Monitor) -> Result<()> {
    /// A gigabyte.
    const MOST_CELLS: usize = 1 << 27;
    if height.saturating_mul(width) > MOST_CELLS {
        return Err(Error::new(
            ErrorKind::TooLarge,
            format!("this needs a dense polynomial of {height} by {width} terms, which is too many"),
        ));
    }
    monitor.hold(8 * height * width)
}

/// Each attempt draws from a larger set than the last, so these all but never run out.
fn attempts() -> std::ops::Range<u32> {
    0..40
}

fn unlucky() -> Error {
    Error::new(ErrorKind::TooLarge, "no field that fits in a word gave a good point to evaluate at")
}

/// A field in which this attempt is likely to draw only good points.
fn field_for(
    prime: Prime,
    inputs: &[&Terms<u64>],
    attempt: u32,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Field> {
    if inputs.iter().all(|f| f.support().iter().all(|&variable| variable == 0)) {
        return Ok(Field::prime(prime.modulus));
    }
    // An extension is slower than a prime field, so one of 14 bits gets the first try.
    let most_at_first = if prime.modulus.prime() < 1 << 10 { 16 } else { 14 };
    let for_terms = (inputs.iter().map(|f| f.len()).sum::<usize>().ilog2() + 4).clamp(7, most_at_first);
    let for_degree = inputs.iter().flat_map(|f| f.bounds()).max().map_or(0, |degree| (degree + 1).ilog2() + 3);
    field_with(for_terms.max(for_degree) + attempt.saturating_sub(1) * 2, prime.modulus, random, monitor)
}

fn embedded(field: &Field, f: &Terms<u64>) -> Terms<u64> {
    f.map(|&residue| field.embed(residue))
}

/// The polynomial over the prime field, if it is.
fn projected(field: &Field, f: &Terms<u64>) -> Option<Terms<u64>> {
    f.coefficients
        .iter()
        .map(|&c| field.residue(c))
        .collect::<Option<_>>()
        .map(|residues| f.with_coefficients(residues))
}

/// The terms of a dense polynomial in `t`.
pub fn sparse<C: Default + PartialEq>(line: Vec<C>, variables: usize) -> Terms<C> {
    let (mut f, mut monomial) = (Terms::zero(variables), vec![0; variables]);
    for (power, c) in line.into_iter().enumerate().rev().filter(|(_, c)| *c != C::default()) {
        monomial[0] = power as u32;
        f.push(&monomial, c);
    }
    f
}

/// A polynomial that is not zero, as a cofactor and the greatest monomial that divides it.
pub fn without_monomial<C>(mut f: Terms<C>) -> (Terms<C>, Vec<u32>) {
    let mut least = f.lead().to_vec();
    for monomial in f.monomials() {
        least.iter_mut().zip(monomial).for_each(|(least, &exponent)| *least = exponent.min(*least));
    }
    if least.iter().any(|&exponent| exponent > 0) {
        f.exponents.iter_mut().zip(least.iter().cycle()).for_each(|(exponent, least)| *exponent -= least);
    }
    (f, least)
}
