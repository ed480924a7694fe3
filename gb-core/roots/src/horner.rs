//! Horner's rule at a real point, in words that stay in place. Big integers would spend most of its time on allocation.

use dashu_int::{DoubleWord, IBig, Sign, Word};

use super::ball::Dyadic;

const BITS: i64 = Word::BITS as i64;

/// With a longer point, quicker multiplication matters more.
pub const MOST_WORDS: usize = 24;

/// The value in multiples of `2^unit(0)`, where step `i` errs by less than two of `2^unit(i)`. No step's value has more
/// than `bits` bits in its own unit.
pub fn real_value(polynomial: &[IBig], point: &Dyadic, bits: usize, unit: impl Fn(usize) -> i64) -> IBig {
    // An even polynomial takes half the steps, in the square of the point.
    let stride = if polynomial.iter().skip(1).step_by(2).all(IBig::is_zero) { 2 } else { 1 };
    let point = &Dyadic::real(point.re.pow(stride), point.exponent * stride as i64);
    let (sign, factor) = point.re.as_sign_words();
    // The value is in two's complement, so it needs a bit for the sign.
    let width = bits / BITS as usize + 1;
    let (mut value, mut product) = (vec![0; width], vec![0; width + factor.len()]);
    let mut last_unit = unit(polynomial.len());
    for (i, coefficient) in polynomial.iter().enumerate().step_by(stride).rev() {
        let is_negative = value[width - 1] >> (BITS - 1) == 1;
        product.fill(0);
        for (start, &word) in factor.iter().enumerate() {
            let mut carry = 0;
            for (sum, &x) in product[start..].iter_mut().zip(&value) {
                let wide = DoubleWord::from(x) * DoubleWord::from(word) + DoubleWord::from(*sum) + carry;
                (*sum, carry) = (wide as Word, wide >> BITS);
            }
            product[start + width] = carry as Word;
        }
        if is_negative {
            add(&mut product[width..], factor.iter().copied(), true);
        }
        let own_unit = unit(i);
        let fill = if product[product.len() - 1] >> (BITS - 1) == 1 { Word::MAX } else { 0 };
        let shift = own_unit - last_unit - point.exponent;
        value.iter_mut().zip(shifted_down(&product, shift, fill)).for_each(|(word, shifted)| *word = shifted);
        // The factor is the point's absolute value, so at a negative point the odd powers change sign.
        let (own_sign, magnitude) = coefficient.as_sign_words();
        if !magnitude.is_empty() {
            let subtracts = (own_sign == Sign::Negative) != (sign == Sign::Negative && i % 2 == 1);
            add(&mut value, shifted_down(magnitude, own_unit, 0), subtracts);
        }
        last_unit = own_unit;
    }
    let wrapped = IBig::from_sign_words(Sign::Positive, &value);
    if value[width - 1] >> (BITS - 1) == 1 { wrapped - (IBig::ONE << (width * BITS as usize)) } else { wrapped }
}

/// The words of `number / 2^shift` without end, where the number goes on with `fill`.
#[inline]
fn shifted_down(number: &[Word], shift: i64, fill: Word) -> impl Iterator<Item = Word> {
    let word = move |index: i64| usize::try_from(index).map_or(0, |index| number.get(index).copied().unwrap_or(fill));
    let (first, bit) = (shift.div_euclid(BITS), shift.rem_euclid(BITS));
    (first + 1..).scan(word(first), move |low, index| {
        let high = word(index);
        Some(((DoubleWord::from(high) << BITS | DoubleWord::from(std::mem::replace(low, high))) >> bit) as Word)
    })
}

#[inline]
fn add(sum: &mut [Word], words: impl Iterator<Item = Word>, subtracts: bool) {
    let (flip, mut carry) = if subtracts { (Word::MAX, 1) } else { (0, 0) };
    for (sum, word) in sum.iter_mut().zip(words) {
        let wide = DoubleWord::from(*sum) + DoubleWord::from(word ^ flip) + carry;
        (*sum, carry) = (wide as Word, wide >> BITS);
    }
}
