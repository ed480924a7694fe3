//! Whether residues are those of small fractions, without keeping the fractions.

use dashu_int::IBig;

use super::crt::Crt;
use super::reconstruct::reconstruct;
use crate::coefficient::integer::bits;
use crate::control::Monitor;
use crate::error::Result;
use crate::linear::{Word, WordPrime};

/// A bound on the bits of `denominator`, and of integers that are that times each value modulo all the distinct primes.
///
/// The denominator grows as far as is needed to make them short. The search ends once the bound is past `most`.
pub fn height(images: &[(Word, Vec<i32>)], denominator: &mut IBig, most: usize, monitor: &Monitor) -> Result<usize> {
    /// The values of one job, whose residues are gathered together.
    const STRETCH: usize = 256;
    let primes: Vec<_> = images.iter().map(|(word, _)| word.modulus()).collect();
    let others = |own: &crate::coefficient::Modulus| {
        primes.iter().filter(|other| *other != own).fold(1, |all, other| own.mul(all, other.prime() % own.prime()))
    };
    let crt = Crt::new(&primes, &primes.iter().map(others).collect::<Vec<_>>());
    // How many bits longer than the denominator a numerator has been. Later factors lengthen both alike.
    let (mut excess, mut end) = (1, images[0].1.len());
    while end > 0 && bits(denominator) + excess <= most {
        let (scaling, steps_each) = (crt.scaling(denominator), STRETCH * primes.len() * (1 + primes.len() / 16));
        let jobs = end.div_ceil(STRETCH).min(4 * monitor.parallelism(steps_each));
        let longest = monitor.map(jobs, steps_each, &|job| {
            monitor.charge(steps_each)?;
            let mut weights = Vec::new();
            let numerator = |index: usize| {
                crt.combine(images.iter().map(|(word, image)| word.residue(image[index])), &scaling, &mut weights)
            };
            Ok((0..end - job * STRETCH).rev().take(STRETCH).map(numerator).max_by_key(bits).unwrap_or_default())
        })?;
        let longest = longest.into_iter().max_by_key(bits).unwrap_or_default();
        if bits(&longest) <= most {
            excess = excess.max((bits(&longest) + 1).saturating_sub(bits(denominator)));
            end = end.saturating_sub(jobs * STRETCH);
            continue;
        }
        match reconstruct(&longest, crt.product(), monitor)? {
            Some((_, factor)) if !factor.is_one() => *denominator *= factor,
            _ => return Ok(most + 1),
        }
    }
    Ok(bits(denominator) + excess)
}
