//! Between `num`'s numbers, which users see, and `dashu`'s, which hot loops use: those keep two
//! words inline and have a much faster gcd.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

pub fn to_ibig(n: &BigInt) -> IBig {
    if let Some(small) = n.to_i64() {
        return small.into();
    }
    #[cfg(target_pointer_width = "64")]
    let magnitude = UBig::from_words(&n.magnitude().to_u64_digits());
    #[cfg(not(target_pointer_width = "64"))]
    let magnitude = UBig::from_le_bytes(&n.magnitude().to_bytes_le());
    let negative = n.sign() == num_bigint::Sign::Minus;
    IBig::from_parts(if negative { Sign::Negative } else { Sign::Positive }, magnitude)
}

/// The same number as users see it.
pub fn to_big_int(n: &IBig) -> BigInt {
    if let Ok(small) = i128::try_from(n) {
        return i64::try_from(small).map_or_else(|_| small.into(), BigInt::from);
    }
    let (sign, words) = n.as_sign_words();
    big_int_from_words(sign, words)
}

/// The same from its words, least first.
pub fn big_int_from_words(sign: Sign, words: &[Word]) -> BigInt {
    let sign = if sign == Sign::Negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
    let (mut buffer, mut spill) = ([0; 32], Vec::new());
    let length = size_of_val(words) / 4;
    let halves = buffer.get_mut(..length).unwrap_or_else(|| {
        spill.resize(length, 0);
        &mut spill
    });
    for (halves, word) in halves.chunks_exact_mut(size_of::<Word>() / 4).zip(words) {
        halves.iter_mut().enumerate().for_each(|(i, half)| *half = (word >> (32 * i)) as u32);
    }
    BigInt::from_slice(sign, halves)
}

/// The inverse of an odd number modulo `2^64`, and so modulo any lower power of 2.
pub fn inverse_modulo_word(odd: u64) -> u64 {
    // Each of Newton's steps doubles the bits that are right. An odd number is its own inverse in three.
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// The non-negative gcd, with `gcd(0, 0) = 0`.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() }
}

/// The bits in the absolute value.
pub fn bits(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() - 1) * Word::BITS as usize + top.bit_len())
}

/// The size in 64-bit words, at least 1.
pub fn words(n: &IBig) -> usize {
    bits(n) / 64 + 1
}

pub fn is_negative(n: &IBig) -> bool {
    n.sign() == Sign::Negative
}

pub fn abs(n: &IBig) -> IBig {
    n.unsigned_abs().into()
}

/// `numerator / denominator` in lowest terms. The denominator is not zero.
pub fn fraction(numerator: &IBig, denominator: &IBig) -> BigRational {
    if denominator.is_one() {
        return BigRational::from_integer(to_big_int(numerator));
    }
    let common = gcd(numerator, denominator) * denominator.sign();
    BigRational::new_raw(to_big_int(&(numerator / &common)), to_big_int(&(denominator / &common)))
}

/// The values times their least common denominator, and that denominator.
pub fn clear_denominators(values: &[BigRational]) -> (Vec<IBig>, IBig) {
    let mut common = IBig::ONE;
    for value in values.iter().filter(|value| !value.denom().is_one()) {
        let denominator = to_ibig(value.denom());
        let rest = &common % &denominator;
        if !rest.is_zero() {
            common *= &denominator / gcd(&denominator, &rest);
        }
    }
    let scaled = |value: &BigRational| {
        let numerator = to_ibig(value.numer());
        if common.is_one() { numerator } else { numerator * (&common / to_ibig(value.denom())) }
    };
    (values.iter().map(scaled).collect(), common)
}

/// Divides the values by their gcd, signed so that the first becomes positive, and returns it.
pub fn remove_content(values: &mut [IBig]) -> IBig {
    let mut content = IBig::ZERO;
    for value in values.iter() {
        content = gcd(&content, value);
        if content.is_one() {
            break;
        }
    }
    let Some(first) = values.first().filter(|_| !content.is_zero()) else { return IBig::ONE };
    let content = content * first.sign();
    if !content.is_one() {
        values.iter_mut().for_each(|value| *value /= &content);
    }
    content
}

/// The steps charged for a product of numbers with these sizes in words.
pub fn product_steps(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b), a.max(b));
    // Past some dozens of words, multiplication is no longer quadratic.
    1 + long.saturating_mul(short.min(8 * short.isqrt())) / 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conversions_go_there_and_back() {
        for exponent in (0..2200).step_by(7).chain([19, 38, 64, 128, 1536]) {
            for base in [2, 10, -3] {
                for n in [-1, 0, 1].map(|offset| BigInt::from(base).pow(exponent) + offset) {
                    assert_eq!(to_big_int(&to_ibig(&n)), n);
                }
            }
        }
    }
}
