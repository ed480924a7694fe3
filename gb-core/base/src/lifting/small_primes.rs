//! Cancels the small primes of a denominator by counting them, which is several times quicker than a gcd.
//!
//! The counting needs no division. A multiple of an odd `d` times the inverse of `d` modulo the word size is the quotient, and any other
//! word gives a product too large to be one (Granlund and Montgomery, "Division by invariant integers using
//! multiplication", 1994).

use dashu_int::{IBig, Word};

use crate::coefficient::integer::inverse_modulo_word;

/// Larger primes seldom cancel, unless they do so in many fractions together.
const ODD_PRIMES: [Word; 17] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// Counting takes a pass over the number for each factor, so the rest of a higher power is left to a gcd.
const MOST_EXPONENT: u32 = 200;

/// An odd word, with its inverse modulo the word size.
#[derive(Clone, Copy)]
struct Divisor {
    value: Word,
    inverse: Word,
}

impl Divisor {
    const ONE: Self = Self { value: 1, inverse: 1 };

    #[allow(clippy::useless_conversion, reason = "a word has 32 bits on some targets")]
    fn new(value: Word) -> Self {
        Self { value, inverse: inverse_modulo_word(value.into()) as Word }
    }

    #[inline]
    fn times(self, other: Self) -> Option<Self> {
        Some(Self { value: self.value.checked_mul(other.value)?, inverse: self.inverse.wrapping_mul(other.inverse) })
    }

    /// One word of a quotient, from the least up, and what is owed to the next.
    #[inline]
    fn step(self, word: Word, owed: Word) -> (Word, Word) {
        let (difference, has_borrowed) = word.overflowing_sub(owed);
        let quotient = difference.wrapping_mul(self.inverse);
        (quotient, quotient.carrying_mul(self.value, 0).1 + Word::from(has_borrowed))
    }

    /// The number times a unit, modulo this.
    #[inline]
    fn remainder(self, words: &[Word]) -> Word {
        words.iter().fold(0, |owed, &word| self.step(word, owed).1)
    }

    /// The number is a multiple.
    #[inline]
    fn divide(self, words: &mut Vec<Word>) {
        let mut owed = 0;
        words.iter_mut().for_each(|word| (*word, owed) = self.step(*word, owed));
        words.pop_if(|top| *top == 0);
    }
}

/// The power of an odd prime in a denominator.
struct Power {
    prime: Divisor,
    exponent: u32,
    /// The greatest quotient of a word by the prime.
    most_quotient: Word,
    /// The greatest power that fits in a word, and its exponent.
    in_word: (Divisor, u32),
}

/// The part of a denominator that is made of small primes.
pub struct SmallPrimes {
    twos: usize,
    powers: Vec<Power>,
}

impl SmallPrimes {
    /// That part of a positive number, and the rest. The two need not be coprime.
    pub fn split(number: &IBig) -> (Self, IBig) {
        let twos = number.trailing_zeros().unwrap_or(0);
        let (mut rest, mut powers) = ((number >> twos).as_sign_words().1.to_vec(), Vec::new());
        for prime in ODD_PRIMES.map(Divisor::new) {
            let mut exponent = 0;
            while exponent < MOST_EXPONENT && prime.remainder(&rest) == 0 {
                prime.divide(&mut rest);
                exponent += 1;
            }
            if exponent > 0 {
                let fitting = Word::MAX.ilog(prime.value);
                let in_word = (Divisor::new(prime.value.pow(fitting)), fitting);
                powers.push(Power { prime, exponent, most_quotient: Word::MAX / prime.value, in_word });
            }
        }
        (Self { twos, powers }, IBig::from_sign_words(dashu_int::Sign::Positive, &rest))
    }

    /// Divides both by the gcd of this part and the numerator, which is not zero.
    pub fn cancel(&self, numerator: &mut Vec<Word>, denominator: &mut Vec<Word>) {
        let empty_words = numerator.iter().take_while(|&&word| word == 0).count();
        let twos = self.twos.min(empty_words * Word::BITS as usize + numerator[empty_words].trailing_zeros() as usize);
        halve(numerator, twos);
        halve(denominator, twos);
        // Divisors wait until they fill a word.
        let mut waiting = Divisor::ONE;
        let mut divide = |divisor: Divisor, numerator: &mut Vec<Word>| {
            divisor.divide(numerator);
            divisor.divide(denominator);
        };
        for &Power { prime, exponent: mut left, most_quotient, in_word: (power, fitting) } in &self.powers {
            loop {
                let (mut remainder, mut common, mut count) = (power.remainder(numerator), Divisor::ONE, 0);
                while count < left.min(fitting) && remainder.wrapping_mul(prime.inverse) <= most_quotient {
                    remainder = remainder.wrapping_mul(prime.inverse);
                    common = Divisor {
                        value: common.value * prime.value,
                        inverse: common.inverse.wrapping_mul(prime.inverse),
                    };
                    count += 1;
                }
                left -= count;
                if count == fitting {
                    divide(common, numerator);
                    continue;
                }
                waiting = waiting.times(common).unwrap_or_else(|| {
                    divide(waiting, numerator);
                    common
                });
                break;
            }
        }
        if waiting.value > 1 {
            divide(waiting, numerator);
        }
    }
}

/// Divides by `2^times`.
fn halve(words: &mut Vec<Word>, times: usize) {
    let (whole, bits) = (times / Word::BITS as usize, times as u32 % Word::BITS);
    for index in whole..words.len() {
        let next = words.get(index + 1).copied().unwrap_or(0);
        words[index - whole] = words[index] >> bits | next.unbounded_shl(Word::BITS - bits);
    }
    words.truncate(words.len() - whole);
    words.pop_if(|top| *top == 0);
}
