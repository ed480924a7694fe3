//! Many fractions over one denominator, in lowest terms with few large gcds.

use dashu_int::ops::DivRem;
use dashu_int::{IBig, Sign};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::small_primes::SmallPrimes;
use crate::coefficient::integer::{big_int_from_words, gcd, words};
use crate::control::Monitor;
use crate::error::Result;
use crate::linear::Kernel;
use crate::tuning;

/// Appends each `numerator / denominator`. The denominator is positive.
///
/// Its small primes cancel at random. Its other primes, the *rough* part, mostly cancel in runs of neighbours, since the
/// denominator came from other fractions.
pub fn push_in_lowest_terms(
    numerators: &[IBig],
    denominator: &IBig,
    out: &mut Vec<BigRational>,
    monitor: &Monitor,
) -> Result<()> {
    monitor.charge(32 * words(denominator))?;
    let (small_primes, rough) = SmallPrimes::split(denominator);
    let is_proper = |numerator: &IBig| !numerator.is_zero() && numerator != denominator;
    let proper: Vec<&IBig> = numerators.iter().filter(|numerator| is_proper(numerator)).collect();
    let (mut content, mut rest) = (rough.clone(), &proper[..]);
    let (mut top, mut bottom, mut reduced) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(&first) = rest.first() {
        monitor.charge(8 + words(first) * words(&content))?;
        content = gcd(&content, first);
        let quotients = quotients(rest, &content, monitor)?;
        let run: Vec<&IBig> = if content.is_one() {
            rest.iter().copied().take(tuning::FRACTIONS_PER_GCD).collect()
        } else {
            quotients.iter().collect()
        };
        rest = &rest[run.len()..];
        let (shared, denominator) = (shared_part(&run, &(&rough / &content), monitor)?, denominator / &content);
        for numerator in run {
            monitor.charge(16 + words(&denominator) * (1 + words(&shared) / 16))?;
            let common = if shared.is_one() { IBig::ONE } else { gcd(numerator, &shared) };
            for (words, number) in [(&mut top, numerator), (&mut bottom, &denominator)] {
                match common.is_one() {
                    true => number.as_sign_words().1.clone_into(words),
                    false => (number / &common).as_sign_words().1.clone_into(words),
                }
            }
            small_primes.cancel(&mut top, &mut bottom);
            reduced.push(BigRational::new_raw(
                big_int_from_words(numerator.sign(), &top),
                big_int_from_words(Sign::Positive, &bottom),
            ));
        }
    }
    let mut reduced = reduced.into_iter();
    out.extend(numerators.iter().filter_map(|numerator| match is_proper(numerator) {
        true => reduced.next(),
        false => Some(if numerator.is_zero() { BigRational::zero() } else { BigRational::one() }),
    }));
    Ok(())
}

/// The quotients of the first numerators by `content`, for as long as it divides them. There are none for 1.
fn quotients(numerators: &[&IBig], content: &IBig, monitor: &Monitor) -> Result<Vec<IBig>> {
    let mut quotients = Vec::new();
    for &numerator in numerators.iter().take(if content.is_one() { 0 } else { tuning::FRACTIONS_PER_GCD }) {
        monitor.charge(8 + words(numerator) * words(content) / 16)?;
        let (quotient, remainder) = numerator.div_rem(content);
        if !remainder.is_zero() {
            break;
        }
        quotients.push(quotient);
    }
    Ok(quotients)
}

/// A divisor of the odd number `rough`, as a rule 1, that holds all that can cancel. Whatever a numerator shares with it, their product
/// shares too.
fn shared_part(numerators: &[&IBig], rough: &IBig, monitor: &Monitor) -> Result<IBig> {
    if rough.is_one() {
        return Ok(IBig::ONE);
    }
    let steps = |numerator: &&IBig| 8 + words(numerator) * words(rough) / 16;
    if numerators.len() >= tuning::FEWEST_FACTORS_IN_LANES {
        let factors: Vec<_> = numerators.iter().map(|numerator| numerator.as_sign_words().1).collect();
        if let Some(product) = Kernel::best().long_product(&factors, rough.as_sign_words().1) {
            numerators.iter().try_for_each(|numerator| monitor.charge(steps(numerator)))?;
            return Ok(gcd(&IBig::from_sign_words(Sign::Positive, &product), rough));
        }
    }
    let mut product = IBig::ONE;
    for numerator in numerators {
        monitor.charge(steps(numerator))?;
        product = product * *numerator % rough;
    }
    Ok(gcd(&product, rough))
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
            let factors = [
                IBig::from(2),
                IBig::from(15),
                IBig::ONE << 70,
                IBig::from(3).pow(40),
                IBig::from(7).pow(150),
                IBig::from(7).pow(130),
                IBig::from(61 * 67).pow(23),
                long(),
                long(),
                long(),
            ];
            let denominator: IBig = factors.iter().product();
            for content in [IBig::ONE, factors[7].clone()] {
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
