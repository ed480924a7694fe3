//! Primary decomposition, from minimal primes.
//!
//! For an associated prime `P` of `I`, the `P`-primary part of `I + P^m` is a component once `m` is large enough. So guess
//! the primes and exponents, and intersect. If the intersection has some `g` outside `I`, then each minimal prime of `I : g`
//! is associated, and is either missing or has too low an exponent.

use gb_base::error::Result;

use super::fibre::Fibre;
use super::finite_parts::Part;
use super::primes::minimal_primes;
use super::{Working, intersection};
use crate::field::Field;

pub fn decompose<F: Field>(ideal: &Working<F>) -> Result<Vec<Part<F>>> {
    let mut parts = if ideal.dimension()? == Some(0) { ideal.finite_parts()? } else { by_witnesses(ideal)? };
    super::sort(&mut parts, |(_, prime)| prime)?;
    Ok(parts)
}

fn by_witnesses<F: Field>(ideal: &Working<F>) -> Result<Vec<Part<F>>> {
    let mut parts: Vec<Part<F>> = minimal_primes(ideal)?.into_iter().map(|prime| (prime.clone(), prime)).collect();
    let mut exponents = vec![1u32; parts.len()];
    let mut meet = intersection(ideal, &parts.iter().map(|(primary, _)| primary.clone()).collect::<Vec<_>>())?;
    let basis = ideal.grevlex_basis()?;
    loop {
        let mut remainders = meet.generators().iter().map(|g| basis.try_normal_form(g));
        let Some(witness) = remainders.find(|g| !g.as_ref().is_ok_and(|g| g.is_zero())) else { return Ok(parts) };
        for prime in minimal_primes(&basis.ideal().quotient(witness?)?)? {
            let prime = prime.simplified()?;
            let mut index = 0;
            while index < parts.len() && !parts[index].1.equals(&prime)? {
                index += 1;
            }
            if index == parts.len() {
                parts.push((prime.clone(), prime.clone()));
                exponents.push(1);
            }
            exponents[index] = exponents[index].saturating_mul(2);
            let quotient = basis.quotient_ring();
            let powers = prime.generators().iter().map(|f| quotient.pow(f, exponents[index].into()));
            let thickened = basis.ideal().sum(ideal.derived(ideal.ring.clone(), powers.collect::<Result<_>>()?))?;
            parts[index].0 = hull(&thickened, &prime)?;
            meet = meet.intersection(&parts[index].0)?;
        }
    }
}

/// The primary component of an ideal at its only minimal prime.
pub fn hull<F: Field>(ideal: &Working<F>, prime: &Working<F>) -> Result<Working<F>> {
    match &prime.free_variables()?[..] {
        [] => ideal.simplified(),
        free => Fibre::over(ideal, free)?.ideal.simplified(),
    }
}
