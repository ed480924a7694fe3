//! Integers in decimal. With the powers of `2^64` known in decimal, each group of digits is a sum
//! of products, and needs no long division.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::integer::{abs, to_ibig};

const GROUP: usize = 19;
const RADIX: u64 = 10u64.pow(GROUP as u32);

/// Each table serves numbers of up to so many words, and is built when first needed. The last takes
/// a megabyte, so longer numbers go by the recursive method.
static TABLES: [(usize, OnceLock<Vec<Column>>); 3] =
    [(32, OnceLock::new()), (128, OnceLock::new()), (512, OnceLock::new())];

/// What each power of `2^64`, from the `first` that is long enough, has in one group of digits.
struct Column {
    first: usize,
    groups: Vec<u64>,
}

fn table(words: usize) -> Vec<Column> {
    let (mut columns, mut power) = (Vec::new(), Vec::new());
    for exponent in 0..words {
        let mut carry = u64::from(exponent == 0);
        for group in &mut power {
            (carry, *group) = divide(*group, carry);
        }
        while carry > 0 {
            power.push(carry % RADIX);
            columns.push(Column { first: exponent, groups: Vec::new() });
            carry /= RADIX;
        }
        columns.iter_mut().zip(&power).for_each(|(column, &group)| column.groups.push(group));
    }
    columns
}

/// Appends the absolute value.
pub fn push_decimal(out: &mut String, n: &BigInt) {
    let mut digits = n.iter_u64_digits();
    let length = digits.len();
    if length <= 1 {
        return out.push_str(itoa::Buffer::new().format(digits.next().unwrap_or(0)));
    }
    let Some((most, columns)) = TABLES.iter().find(|(most, _)| length <= *most) else {
        return out.push_str(&abs(&to_ibig(n)).to_string());
    };
    let columns = columns.get_or_init(|| table(*most));
    // A word has 19.27 digits.
    let count = length + length / 64 + 1;
    let (mut on_stack, mut on_heap) = (([0; 16], [[0; GROUP]; 17]), (Vec::new(), Vec::new()));
    let (words, text) = if length <= on_stack.0.len() {
        (&mut on_stack.0[..length], &mut on_stack.1[..count])
    } else {
        on_heap.0.resize(length, 0);
        on_heap.1.resize(count, [0; GROUP]);
        (&mut on_heap.0[..], &mut on_heap.1[..])
    };
    words.iter_mut().zip(digits).for_each(|(word, digit)| *word = digit);
    let mut sum = Sum::default();
    for (index, group) in text.iter_mut().rev().enumerate() {
        if let Some(Column { first, groups }) = columns.get(index) {
            sum.add_products(words.get(*first..).unwrap_or_default(), groups);
        }
        spell(sum.take_group(), group);
    }
    out.push_str(str::from_utf8(text.as_flattened()).expect("these are digits").trim_start_matches('0'));
}

/// Three words.
#[derive(Default)]
struct Sum {
    low: u128,
    high: u64,
}

impl Sum {
    #[inline]
    fn add_products(&mut self, a: &[u64], b: &[u64]) {
        for (&a, &b) in a.iter().zip(b) {
            let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
            *self = Self { low, high: self.high + u64::from(carry) };
        }
    }

    /// Divides by the radix, and returns the remainder.
    #[inline]
    fn take_group(&mut self) -> u64 {
        let (upper, rest) = divide(self.high, (self.low >> 64) as u64);
        let (lower, group) = divide(rest, self.low as u64);
        *self = Self { low: u128::from(upper) << 64 | u128::from(lower), high: 0 };
        group
    }
}

/// The quotient and remainder of two words by the radix, which is greater than `high` (Möller and Granlund, "Improved
/// division by invariant integers", 2011).
#[inline]
fn divide(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u64 = (u128::MAX / RADIX as u128) as u64;
    let estimate = (u128::from(RECIPROCAL) * u128::from(high)).wrapping_add(u128::from(high) << 64 | u128::from(low));
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(RADIX));
    let is_over = u64::from(rest > estimate as u64);
    let (quotient, rest) = (quotient.wrapping_sub(is_over), rest.wrapping_add(is_over * RADIX));
    if rest >= RADIX { (quotient + 1, rest - RADIX) } else { (quotient, rest) }
}

#[inline]
fn spell(group: u64, text: &mut [u8; GROUP]) {
    const EIGHT: u64 = 100_000_000;
    text[..3].copy_from_slice(&eight_digits(group / EIGHT / EIGHT)[5..]);
    text[3..11].copy_from_slice(&eight_digits(group / EIGHT % EIGHT));
    text[11..].copy_from_slice(&eight_digits(group % EIGHT));
}

/// Halves the digits three times, with all the parts side by side in one word.
#[inline]
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_agree_with_num() {
        let table_ends = [1, 2, 16, 32, 63, 64, 128, 511, 512].map(|words| 64 * words);
        for exponent in (0..2200).step_by(7).chain([19, 38, 9000]).chain(table_ends) {
            for base in [2, 10, -3] {
                for n in [-1, 0, 1].map(|offset| BigInt::from(base).pow(exponent) + offset) {
                    let mut text = String::new();
                    push_decimal(&mut text, &n);
                    assert_eq!(text, n.magnitude().to_string());
                }
            }
        }
    }

    #[test]
    fn division_by_the_radix_is_exact() {
        let mut random = crate::coefficient::Random::seeded_by("radix");
        for _ in 0..20_000 {
            let (quotient, rest) = (random.word(), [0, RADIX - 1, random.below(RADIX)][random.below(3) as usize]);
            let n = u128::from(quotient) * u128::from(RADIX) + u128::from(rest);
            assert_eq!(divide((n >> 64) as u64, n as u64), (quotient, rest));
        }
        assert_eq!(divide(RADIX - 1, u64::MAX), (u64::MAX, RADIX - 1));
    }

    #[test]
    fn every_four_digits_are_spelled_in_both_halves() {
        for n in (0..10_000).map(|half| 10_000 * half + (9999 - half)) {
            assert_eq!(eight_digits(n), format!("{n:08}").as_bytes());
        }
    }
}
