//! Numbers, and exponents in small digits.

use std::borrow::Cow;

use super::{Lexer, split_digits, split_while, starts_with_digit};
use crate::names::variable::continues_name;
use crate::{Fault, Kind, Span};
use gb_base::error::ErrorKind;

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

pub fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(c) || c == '⁻')
}

/// The plain digits that raised or lowered ones stand for.
pub fn small_digits(text: &str, alphabet: &str) -> String {
    let plain = |c: char| alphabet.chars().zip('0'..='9').find(|&(small, _)| small == c).map(|(_, digit)| digit);
    text.chars().filter_map(plain).collect()
}

/// A power of ten as written after its marker, as in `-3`.
struct Exponent<'a> {
    sign: &'a str,
    digits: &'a str,
}

impl<'a> Exponent<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        starts_with_digit(unsigned)
            .then(|| Self { sign: &text[..text.len() - unsigned.len()], digits: split_digits(unsigned).0 })
    }

    fn len(&self) -> usize {
        self.sign.len() + self.digits.len()
    }

    fn is_negative(&self) -> bool {
        !matches!(self.sign, "" | "+")
    }

    fn value(&self) -> i64 {
        let size = self.digits.parse().unwrap_or(i64::MAX);
        if self.is_negative() { -size } else { size }
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn superscript(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let negative = self.eat("⁻");
        let digits = small_digits(self.take_while(|c| SUPERSCRIPTS.contains(c)), SUPERSCRIPTS);
        self.push(Kind::Raised, start);
        if negative {
            self.push(Kind::Minus, start);
        }
        let kind = self.source.number(&digits, "", 0, self.since(start))?;
        self.push(kind, start);
        Ok(())
    }

    pub(super) fn number(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let whole = self.digits();
        self.refuse_subscript_on_exponent(start)?;
        let has_point = self.eat(".");
        let fraction = if has_point { self.digits() } else { Cow::Borrowed("") };
        let exponent = self.exponent_of_ten(start, has_point)?;
        let kind = match self.other_base(start)? {
            Some(element) => element,
            None => self.source.number(&whole, &fraction, exponent, self.since(start))?,
        };
        self.push(kind, start);
        Ok(())
    }

    /// Digits, which `_` may group and a backslash may carry over to the next line.
    fn digits(&mut self) -> Cow<'a, str> {
        let mut digits = Cow::Borrowed(self.take_while(|c| c.is_ascii_digit()));
        let is_gap = |rest: &str, gap: &str| rest.strip_prefix(gap).is_some_and(starts_with_digit);
        while self.at != self.subscript_taken.start
            && let Some(gap) = ["_", "\\\n", "\\\r\n"].into_iter().find(|gap| is_gap(self.rest(), gap))
        {
            self.at += gap.len();
            digits.to_mut().push_str(self.take_while(|c| c.is_ascii_digit()));
        }
        digits
    }

    /// In an exponent `_` groups digits only where it cannot be a subscript, as in `x^1_000`.
    fn refuse_subscript_on_exponent(&self, start: usize) -> Result<(), Fault> {
        let written = &self.text[start..self.at];
        let is_exponent = self.tokens.last().is_some_and(|last| last.kind == Kind::Raised);
        let groups = || written.split('_').skip(1);
        let is_grouped = groups().all(|group| group.len() == 3) && (groups().count() != 1 || written.contains("_0"));
        if is_exponent && !is_grouped {
            let message = format!(
                "`^{written}` could be one exponent or hold a subscript; put a subscript before `^`, and no `_` after it"
            );
            return Err(self.since(start).fault(ErrorKind::Ambiguous, message));
        }
        Ok(())
    }

    /// After a `0`: the element that the field reads in a word such as `0x1f`, or else a refusal.
    fn other_base(&mut self, start: usize) -> Result<Option<Kind>, Fault> {
        if &self.text[start..self.at] != "0" {
            return Ok(None);
        }
        let (word, rest) = split_while(self.rest(), continues_name);
        let has_digits = |prefix: char, radix: u32| {
            word.strip_prefix(prefix).is_some_and(|digits| digits.starts_with(|c: char| c.is_digit(radix)))
        };
        if !(has_digits('x', 16) || has_digits('b', 2) || has_digits('o', 8)) || self.declares(word) {
            return Ok(None);
        }
        self.resume_at(rest);
        let written = &self.text[start..self.at];
        if self.is_element(written) {
            return Ok(Some(self.source.element(written)));
        }
        let message = format!("`{written}` could be a number in another base or `0*{word}`; write numbers in decimal");
        Err(self.since(start).fault(ErrorKind::Ambiguous, message))
    }

    /// Reads `e-3`, or Mathematica's `*^3`.
    fn exponent_of_ten(&mut self, start: usize, has_point: bool) -> Result<i64, Fault> {
        let (mantissa, rest) = (&self.text[start..self.at], self.rest());
        if let Some(exponent) = rest.strip_prefix("*^").and_then(Exponent::read) {
            self.at += 2 + exponent.len();
            return Ok(exponent.value());
        }
        let Some(exponent) = rest.strip_prefix(['e', 'E', 'D']).and_then(Exponent::read) else { return Ok(0) };
        let (letter, suffix, name) = (&rest[..1], &rest[..1 + exponent.len()], split_while(rest, continues_name).0);
        let (span, is_signed) = (Span::new(start, self.at + suffix.len()), !exponent.sign.is_empty());
        let readings = || {
            let (operator, digits) = (if exponent.is_negative() { '/' } else { '*' }, exponent.digits);
            format!(
                "`{mantissa}{suffix}` could be `{mantissa}{operator}10^{digits}` or `{mantissa}*{suffix}`; write one of those"
            )
        };
        let is_fortran = has_point && is_signed && exponent.digits.len() > 1 && !self.declares(letter);
        if (letter == "D" && !is_fortran) || (!is_signed && (self.declares(suffix) || self.declares(name))) {
            return Ok(0);
        } else if is_signed {
            self.doubt(letter, span, readings)?;
        } else if self.declared.is_none() {
            // No program prints a float as `2e1`, and `e1` is a common name.
            if !has_point || name != suffix {
                return Err(span.fault(ErrorKind::Ambiguous, readings()));
            }
            for sibling in (0..10).map(|digit| format!("{letter}{digit}")).chain([suffix.to_owned()]) {
                self.doubt(&sibling, span, readings)?;
            }
        }
        self.at += suffix.len();
        Ok(exponent.value())
    }
}
