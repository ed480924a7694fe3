use dashu_int::IBig;
use num_rational::BigRational;

use crate::coefficient::integer::{abs, bits, is_negative, to_ibig};

/// The value rounded to `digits` significant digits. If it `is_exact` and has fewer, no zeros are
/// added. Very large and very small values get an exponent, as in `1.5e-45`.
pub fn decimal(value: &BigRational, digits: usize, is_exact: bool) -> String {
    let (numerator, denominator) = (to_ibig(value.numer()), to_ibig(value.denom()));
    if numerator.is_zero() {
        return "0".to_owned();
    }
    let power = |exponent: i64| IBig::from(10).pow(exponent.max(0) as usize);
    // The place of the leading digit, approached from below.
    let mut place =
        ((bits(&numerator) as f64 - bits(&denominator) as f64 - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let text = loop {
        let shift = digits as i64 - 1 - place;
        let (scaled, divisor) = (abs(&numerator) * power(shift), &denominator * power(-shift));
        let rounded = ((&scaled << 1) + &divisor) / (&divisor << 1);
        if rounded < power(digits as i64) {
            let text = rounded.to_string();
            break if is_exact && rounded * divisor == scaled { text.trim_end_matches('0').to_owned() } else { text };
        }
        place += 1;
    };
    let with_point = |whole: usize| match text.split_at_checked(whole) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
        _ => format!("{text:0<whole$}"),
    };
    let sign = if is_negative(&numerator) { "-" } else { "" };
    match place {
        -5..0 => format!("{sign}0.{}{text}", "0".repeat((-1 - place) as usize)),
        0.. if place < digits as i64 && place < 1000 => format!("{sign}{}", with_point(place as usize + 1)),
        _ => format!("{sign}{}e{place}", with_point(1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_significant_digits() {
        let shown = |text: &str, digits, exact| decimal(&text.parse().unwrap(), digits, exact);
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
