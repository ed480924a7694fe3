use std::f64::consts::LOG10_2;

use dashu_int::IBig;
use dashu_int::ops::DivRem;
use num_rational::BigRational;

use super::Dyadic;
use gb_base::coefficient::integer::{abs, bits, is_negative, to_ibig};
use gb_base::control::Monitor;
use gb_base::error::Result;

/// The value rounded to `digits` significant digits. If it `is_exact` and has fewer, no zeros are
/// added. Very large and very small values get an exponent, as in `1.5e-45`.
pub fn decimal(value: &BigRational, digits: usize, is_exact: bool, monitor: &Monitor) -> Result<String> {
    let (numerator, denominator) = (to_ibig(value.numer()), to_ibig(value.denom()));
    if numerator.is_zero() {
        return Ok("0".to_owned());
    }
    let power = |exponent: i64| monitor.poll().map(|()| IBig::from(10).pow(exponent.max(0) as usize));
    // The place of the leading digit, or one less.
    let log10 = (Dyadic::real(numerator.clone(), 0).log2() - Dyadic::real(denominator.clone(), 0).log2()) * LOG10_2;
    let mut place = (log10 - 1e-6).floor() as i64;
    let text = loop {
        let shift = digits as i64 - 1 - place;
        let (scaled, divisor) = (abs(&numerator) * power(shift)?, &denominator * power(-shift)?);
        let twice = (&scaled << 1) + &divisor;
        let rounded = match divisor.trailing_zeros().filter(|&twos| twos + 1 == bits(&divisor)) {
            Some(twos) => twice >> (twos + 1),
            None => twice / (&divisor << 1),
        };
        let text = whole_digits(&rounded, monitor)?;
        if text.len() <= digits {
            break if is_exact && rounded * divisor == scaled { text.trim_end_matches('0').to_owned() } else { text };
        }
        place += 1;
    };
    let with_point = |whole: usize| match text.split_at_checked(whole) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
        _ => format!("{text:0<whole$}"),
    };
    let sign = if is_negative(&numerator) { "-" } else { "" };
    Ok(match place {
        -5..0 => format!("{sign}0.{}{text}", "0".repeat((-1 - place) as usize)),
        0.. if place < digits as i64 && place < 1000 => format!("{sign}{}", with_point(place as usize + 1)),
        _ => format!("{sign}{}e{place}", with_point(1)),
    })
}

/// The digits of a positive number. A long one is halved, with a look at the limits in between.
fn whole_digits(n: &IBig, monitor: &Monitor) -> Result<String> {
    /// So many bits are converted in a few milliseconds.
    const AT_ONCE: usize = 1 << 17;
    monitor.poll()?;
    if bits(n) <= AT_ONCE {
        return Ok(n.to_string());
    }
    let low_digits = (bits(n) as f64 * LOG10_2 / 2.0) as usize;
    let (high, low) = n.div_rem(IBig::from(10).pow(low_digits));
    let (high, low) = (whole_digits(&high, monitor)?, whole_digits(&low, monitor)?);
    Ok([high, "0".repeat(low_digits - low.len()), low].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_significant_digits() {
        let options = gb_base::control::Options::new();
        let shown = |text: &str, digits, exact| {
            decimal(&text.parse().unwrap(), digits, exact, &Monitor::new(&options)).unwrap()
        };
        assert_eq!(shown("1001/1000", 100_000, false), format!("1.001{}", "0".repeat(99_996)));
        assert_eq!(shown("2/3", 4, true), "0.6667");
        assert_eq!(shown("-1/2", 4, true), "-0.5");
        assert_eq!(shown("-1/2", 4, false), "-0.5000");
        assert_eq!(shown("1200", 5, true), "1200");
        assert_eq!(shown("99999", 3, true), "1.00e5");
        assert_eq!(shown("1/800", 2, true), "0.0013");
        assert_eq!(shown("1/30000000", 3, true), "3.33e-8");
        assert_eq!(shown("19/2", 1, true), "1e1");
    }
}
