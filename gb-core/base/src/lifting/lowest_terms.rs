//! Many fractions over one denominator, in lowest terms with few large gcds.

use dashu_int::IBig;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::coefficient::integer::{gcd, to_big_int, words};
use crate::control::Monitor;
use crate::error::Result;
use crate::tuning;

/// Up to this many words, a gcd takes no allocation and little time.
const SHORT: usize = 2;

/// Appends each `numerator / denominator`. The denominator is positive.
pub fn push_in_lowest_terms(
    numerators: &[IBig],
    denominator: &IBig,
    out: &mut Vec<BigRational>,
    monitor: &Monitor,
) -> Result<()> {
    for batch in numerators.chunks(tuning::FRACTIONS_PER_GCD) {
        let shared = shared_part(batch, denominator, monitor)?;
        let content = long_content(batch, &shared, monitor)?;
        let (shared, rest) = (shared / &content, denominator / &content);
        // The same few common divisors keep coming up. Each is kept with what it leaves of the denominator.
        let mut reduced: Vec<(IBig, BigInt)> = Vec::new();
        let steps_each = 16 + words(denominator) * (1 + (words(&shared) + words(&content)) / 16);
        for numerator in batch {
            monitor.charge(steps_each)?;
            if numerator.is_zero() || numerator == denominator {
                out.push(if numerator.is_zero() { BigRational::zero() } else { BigRational::one() });
                continue;
            }
            let divided = (!content.is_one()).then(|| numerator / &content);
            let numerator = divided.as_ref().unwrap_or(numerator);
            let common = gcd(numerator, &shared);
            let known = reduced.iter().position(|(divisor, _)| *divisor == common).unwrap_or_else(|| {
                reduced.truncate(tuning::REMEMBERED_DIVISORS);
                reduced.push((common.clone(), to_big_int(&(&rest / &common))));
                reduced.len() - 1
            });
            let numerator = if common.is_one() { to_big_int(numerator) } else { to_big_int(&(numerator / common)) };
            out.push(BigRational::new_raw(numerator, reduced[known].1.clone()));
        }
    }
    Ok(())
}

/// The gcd of `shared` and all the numerators if it is long, as when the denominator came from other
/// fractions, and else 1.
fn long_content(numerators: &[IBig], shared: &IBig, monitor: &Monitor) -> Result<IBig> {
    let mut content = shared.clone();
    for numerator in numerators {
        if words(&content) <= 2 * SHORT {
            return Ok(IBig::ONE);
        }
        monitor.charge(8 + words(numerator) * words(&content) / 16)?;
        content = gcd(&content, &(numerator % &content));
    }
    Ok(content)
}

/// A divisor of the denominator, as a rule short, that holds all that can cancel, except in 0 and 1.
/// Whatever a numerator shares with the denominator, their product shares too.
fn shared_part(numerators: &[IBig], denominator: &IBig, monitor: &Monitor) -> Result<IBig> {
    let length = words(denominator);
    if length <= SHORT {
        return Ok(denominator.clone());
    }
    let mut product = IBig::ONE;
    for numerator in numerators.iter().filter(|&numerator| !numerator.is_zero() && numerator != denominator) {
        monitor.charge(8 + length * length / 16)?;
        product = product * numerator % denominator;
    }
    Ok(gcd(&product, denominator))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;
    use crate::coefficient::integer::fraction;
    use crate::control::Options;

    #[test]
    fn batches_agree_with_one_gcd_each() {
        let (options, mut random) = (Options::new(), Random::seeded_by("lowest terms"));
        for (length, count) in [(0, 200), (1, 200), (3, 300), (12, 5), (12, 140), (100, 10)] {
            let mut long = || (0..length).fold(IBig::from(3), |high, _| (high << 64) + random.word());
            let factors = [IBig::from(2), IBig::from(15), IBig::ONE << 70, long(), long(), long()];
            let denominator: IBig = factors.iter().product();
            for content in [IBig::ONE, factors[3].clone()] {
                let mut numerators = vec![denominator.clone(), IBig::ZERO, -&denominator, &denominator * 7];
                numerators.extend((0..count).map(|_| {
                    let some: IBig = factors.iter().filter(|_| random.below(3) == 0).product();
                    some * &content * random.word() as i64
                }));
                for numerators in [&numerators[..], &numerators[4..]] {
                    let mut fast = Vec::new();
                    push_in_lowest_terms(numerators, &denominator, &mut fast, &Monitor::new(&options)).unwrap();
                    let plain = numerators.iter().map(|numerator| fraction(numerator, &denominator).into_raw());
                    assert!(fast.into_iter().map(BigRational::into_raw).eq(plain), "{length} words");
                }
            }
        }
    }
}
