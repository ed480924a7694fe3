//! Integers in decimal. A number is cut into *pieces* of 28 bits. With the powers of `2^28` known in decimal, each group of
//! eight digits is a sum of products, which vectors add up, and needs no long division.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::integer::{abs, to_ibig};
use crate::linear::{Kernel, STRIP};

const PIECE_BITS: u64 = 28;
const RADIX: u64 = 100_000_000;

/// Each table serves numbers of up to so many pieces, and is built when first needed. More products than the last has
/// would overflow a word, so longer numbers go by the recursive method.
static TABLES: [(usize, OnceLock<Table>); 3] =
    [(SHORT, OnceLock::new()), (160, OnceLock::new()), (680, OnceLock::new())];

/// So many pieces make one strip of groups, and are spelled on the stack.
const SHORT: usize = 28;

struct Table {
    kernel: Kernel,
    strips: Vec<Strip>,
}

/// What each power of `2^28`, from the `first` that is long enough, has in some groups of digits.
struct Strip {
    first: usize,
    powers: Vec<[u32; STRIP]>,
}

impl Table {
    fn new(pieces: usize) -> Self {
        let (mut strips, mut power) = (Vec::new(), Vec::<[u32; STRIP]>::new());
        for exponent in 0..pieces {
            let mut carry = u64::from(exponent == 0);
            for group in power.as_flattened_mut() {
                carry += u64::from(*group) << PIECE_BITS;
                (carry, *group) = (carry / RADIX, (carry % RADIX) as u32);
            }
            if carry > 0 {
                power.push(std::array::from_fn(|i| [carry % RADIX, carry / RADIX, 0][i.min(2)] as u32));
                strips.push(Strip { first: exponent, powers: Vec::new() });
            }
            strips.iter_mut().zip(&power).for_each(|(strip, &groups)| strip.powers.push(groups));
        }
        Self { kernel: Kernel::best(), strips }
    }
}

/// Appends the absolute value.
pub fn push_decimal(out: &mut String, n: &BigInt) {
    let (bits, mut words) = (n.bits(), n.iter_u64_digits());
    if bits <= 64 {
        return out.push_str(itoa::Buffer::new().format(words.next().unwrap_or(0)));
    }
    let length = bits.div_ceil(PIECE_BITS) as usize;
    let Some((most, table)) = TABLES.iter().find(|(most, _)| length <= *most) else {
        return out.push_str(&abs(&to_ibig(n)).to_string());
    };
    let Table { kernel, strips } = table.get_or_init(|| Table::new(*most));
    // A group holds 26.575 bits.
    let count = (bits * 100 / 2657) as usize + 1;
    let (mut on_stack, mut on_heap) = (([0; SHORT], [[0; 8]; STRIP]), (Vec::new(), Vec::new()));
    let (pieces, text) = if length <= SHORT {
        (&mut on_stack.0[..length], &mut on_stack.1[..count])
    } else {
        on_heap.0.resize(length, 0);
        on_heap.1.resize(count, [0; 8]);
        (&mut on_heap.0[..], &mut on_heap.1[..])
    };
    let (mut unread, mut held) = (0u128, 0);
    for piece in &mut *pieces {
        if held < PIECE_BITS {
            (unread, held) = (unread | u128::from(words.next().unwrap_or(0)) << held, held + 64);
        }
        (*piece, unread, held) = (unread as u32 % (1 << PIECE_BITS), unread >> PIECE_BITS, held - PIECE_BITS);
    }
    let mut carry = 0;
    for (index, text) in text.rchunks_mut(STRIP).enumerate() {
        let sum =
            |Strip { first, powers }: &Strip| kernel.weighted_sum(pieces.get(*first..).unwrap_or_default(), powers);
        for (group, sum) in text.iter_mut().rev().zip(strips.get(index).map_or([0; STRIP], sum)) {
            (*group, carry) = (eight_digits((sum + carry) % RADIX), (sum + carry) / RADIX);
        }
    }
    let text = text.as_flattened();
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    out.push_str(&str::from_utf8(text).expect("these are digits")[zeros..]);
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
        let table_ends = [3, 28, 29, 31, 32, 160, 161, 679, 680, 681].map(|pieces| 28 * pieces);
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
    fn every_four_digits_are_spelled_in_both_halves() {
        for n in (0..10_000).map(|half| 10_000 * half + (9999 - half)) {
            assert_eq!(eight_digits(n), format!("{n:08}").as_bytes());
        }
    }
}
