//! A search for a rational point, to show in an error.

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{clear_denominators, fraction};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, RawField, Terms, power};
use gb_factor::Poly;
use num_rational::BigRational;

use super::region::{INTEGERS, Pivot, Region};

/// A point of `region`, from small values of the variables that are free in the chain of one of its cases.
pub fn find(region: &Region, chain: &[Pivot], variables: usize, monitor: &Monitor) -> Result<Option<Vec<BigRational>>> {
    /// The values grow by one every so many tries.
    const TRIES_PER_SIZE: u64 = 12;
    const SIZES: u64 = 6;
    let mut random = Random::seeded_by("counterexample");
    for size in (TRIES_PER_SIZE..TRIES_PER_SIZE * (SIZES + 1)).map(|tries| tries / TRIES_PER_SIZE) {
        let mut draw = |_| Rationals.integer(&(random.below(2 * size + 1) as i64 - size as i64).into());
        let mut point: Vec<BigRational> = (0..variables).map(&mut draw).collect();
        for (x, f) in chain.iter().rev() {
            let line = along(f, &point, Some(*x), monitor)?;
            let factors = if line.is_empty() { Vec::new() } else { INTEGERS.factors(&line, monitor)? };
            let linear: Vec<&Poly> = factors.iter().filter(|factor| factor.degree() == 1).collect();
            if let Some(Terms { coefficients, .. }) = linear.get(random.below(linear.len() as u64) as usize) {
                point[*x] = fraction(&-coefficients.get(1).unwrap_or(&IBig::ZERO), &coefficients[0]);
            }
        }
        let mut conditions = region
            .zero
            .iter()
            .map(|f| (f, true))
            .chain(region.nonzero.iter().chain(&region.doubted).map(|f| (f, false)));
        let holds = |so_far: bool, (f, is_zero)| -> Result<bool> {
            Ok(so_far && along(f, &point, None, monitor)?.is_empty() == is_zero)
        };
        if conditions.try_fold(true, holds)? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// A whole multiple of `f` at the point, with this variable left free.
fn along(f: &Poly, point: &[BigRational], free: Option<usize>, monitor: &Monitor) -> Result<Poly> {
    monitor.charge(f.exponents.len())?;
    let mut line = Terms::zero(1);
    for (monomial, c) in f.iter() {
        let fixed = (0..point.len()).filter(|&x| Some(x) != free && monomial[x] > 0);
        let value = fixed.fold(fraction(c, &IBig::ONE), |value, x| {
            Rationals.mul(&value, &power(&Rationals, &point[x], monomial[x]))
        });
        line.push(&[free.map_or(0, |x| monomial[x])], value);
    }
    let line = line.normalized(&Rationals, &Ranking::lex(1));
    Ok(line.with_coefficients(clear_denominators(&line.coefficients).0))
}
