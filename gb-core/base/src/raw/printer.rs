//! Printing terms, as text that parses back or as LaTeX.

use std::array::from_fn;
use std::fmt::{self, Write};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Family, RawField, Terms};
use crate::coefficient::decimal::push_decimal;
use crate::control::Monitor;
use crate::tuning;

pub struct Printer {
    is_latex: bool,
    names: Vec<String>,
    /// The long denominators met lately, in decimal. Neighbouring coefficients share a few.
    denominators: Vec<(BigInt, String)>,
    /// Whether the term being written opens its polynomial, and where its coefficient starts.
    is_first: bool,
    coefficient_start: usize,
}

impl Printer {
    pub fn new(names: Vec<String>, is_latex: bool) -> Self {
        Self { is_latex, names, denominators: Vec::new(), is_first: true, coefficient_start: 0 }
    }

    fn times(&self) -> char {
        if self.is_latex { ' ' } else { '*' }
    }

    /// Writes nothing for 1.
    pub fn monomial(&self, out: &mut String, exponents: &[u32]) {
        let start = out.len();
        for (name, &exponent) in self.names.iter().zip(exponents).filter(|&(_, &e)| e > 0) {
            if out.len() > start {
                out.push(self.times());
            }
            out.push_str(name);
            if exponent > 1 {
                out.push_str(if self.is_latex { "^{" } else { "^" });
                push_word(out, exponent.into());
                out.push_str(if self.is_latex { "}" } else { "" });
            }
        }
    }

    pub fn polynomial<F: RawField + ?Sized>(&mut self, out: &mut String, field: &F, terms: &Terms<F::Element>) {
        let (start, mut monomial) = (out.len(), String::new());
        for (exponents, coefficient) in terms.iter() {
            monomial.clear();
            self.monomial(&mut monomial, exponents);
            self.term(out, field, coefficient, &monomial, out.len() == start);
        }
        if out.len() == start {
            out.push('0');
        }
    }

    /// Writes a family, spelling each shared monomial once.
    pub fn family<F: RawField + ?Sized>(
        &self,
        sink: &mut dyn Write,
        field: &F,
        family: &Family<F::Element>,
        separator: &str,
        monitor: &Monitor,
    ) -> fmt::Result {
        let (mut spellings, mut ends) = (String::new(), vec![0]);
        for index in 0..family.shape.table_len() {
            self.monomial(&mut spellings, family.shape.monomial(index as u32));
            ends.push(spellings.len());
        }
        let spell = |i: usize, (printer, line): &mut (Self, String)| {
            line.clear();
            line.push_str(if i == 0 { "" } else { separator });
            let terms = family.shape.supports[i].iter().zip(&family.coefficients[i]);
            for (position, (&index, coefficient)) in terms.enumerate() {
                let monomial = &spellings[ends[index as usize]..ends[index as usize + 1]];
                printer.term(line, field, coefficient, monomial, position == 0);
            }
        };
        // The lines are used again and again, since fresh memory costs as much as the spelling does.
        let new_line = || (Self::new(Vec::new(), self.is_latex), String::new());
        let words = |row: &Vec<F::Element>| row.len() * field.words(&row[row.len() - 1]);
        if monitor.parallelism(family.coefficients.iter().map(words).sum()) == 1 {
            let mut line = new_line();
            return (0..family.len()).try_for_each(|i| {
                spell(i, &mut line);
                sink.write_str(&line.1)
            });
        }
        // This thread writes one page of lines while the others spell the next.
        const LINES: usize = tuning::LINES_IN_A_PAGE;
        let pages: [[_; LINES]; 2] = from_fn(|_| from_fn(|_| Mutex::new(new_line())));
        let line = |i: usize| pages[i / LINES % 2][i % LINES].lock().unwrap_or_else(PoisonError::into_inner);
        let (mut spelled, mut written) = (0..0, Ok(()));
        while spelled.start < family.len() && written.is_ok() {
            let next = spelled.end..family.len().min(spelled.end + LINES);
            monitor.beside(next.len(), &|job| spell(next.start + job, &mut line(next.start + job)), &mut || {
                written = spelled.try_for_each(|i| sink.write_str(&line(i).1));
            });
            spelled = next;
        }
        written
    }

    #[inline]
    fn term<F: RawField + ?Sized>(
        &mut self,
        out: &mut String,
        field: &F,
        coefficient: &F::Element,
        monomial: &str,
        first: bool,
    ) {
        self.is_first = first;
        field.write(coefficient, self, out);
        if !monomial.is_empty() {
            if out.as_bytes()[self.coefficient_start..] == *b"1" {
                out.pop();
            } else {
                out.push(self.times());
            }
            out.push_str(monomial);
        }
    }

    #[inline]
    fn sign(&mut self, out: &mut String, negative: bool) {
        out.push_str(match (self.is_first, negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        self.coefficient_start = out.len();
    }

    #[inline]
    pub fn residue(&mut self, out: &mut String, value: u64) {
        self.sign(out, false);
        push_word(out, value);
    }

    pub fn is_latex(&self) -> bool {
        self.is_latex
    }

    /// A coefficient whose text, without its sign, can stand before `*`.
    pub fn signed(&mut self, out: &mut String, is_negative: bool, text: &dyn fmt::Display) {
        self.sign(out, is_negative);
        // Writing to a string cannot fail.
        let _ = write!(out, "{text}");
    }

    /// A coefficient as a user's field writes it, in brackets if it holds a sum.
    pub fn written(&mut self, out: &mut String, text: &str) {
        let is_sum = text.chars().skip(1).any(|c| matches!(c, '+' | '-' | ' '));
        let unsigned = text.strip_prefix('-').filter(|_| !is_sum);
        self.sign(out, unsigned.is_some());
        if is_sum { out.extend(["(", text, ")"]) } else { out.push_str(unsigned.unwrap_or(text)) }
    }

    pub fn rational(&mut self, out: &mut String, value: &BigRational) {
        self.sign(out, value.numer().is_negative());
        if value.denom().is_one() {
            return push_decimal(out, value.numer());
        }
        let [open, bar, close] = if self.is_latex { ["\\frac{", "}{", "}"] } else { ["", "/", ""] };
        out.push_str(open);
        push_decimal(out, value.numer());
        out.push_str(bar);
        self.denominator(out, value.denom());
        out.push_str(close);
    }

    fn denominator(&mut self, out: &mut String, n: &BigInt) {
        /// A shorter one is spelled about as soon as it is copied.
        const FEWEST_BITS: u64 = 400;
        const MOST_REMEMBERED: usize = 64;
        if n.bits() < FEWEST_BITS {
            return push_decimal(out, n);
        }
        let is_same = |known: &BigInt| known.iter_u64_digits().next() == n.iter_u64_digits().next() && known == n;
        if let Some((_, text)) = self.denominators.iter().rfind(|(known, _)| is_same(known)) {
            return out.push_str(text);
        } else if self.denominators.len() == MOST_REMEMBERED {
            self.denominators.drain(..MOST_REMEMBERED / 2);
        }
        let start = out.len();
        push_decimal(out, n);
        self.denominators.push((n.clone(), out[start..].to_owned()));
    }
}

#[inline]
fn push_word(out: &mut String, n: u64) {
    out.push_str(itoa::Buffer::new().format(n));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Modulus;
    use crate::control::Options;

    /// Takes so many lines, and then fails.
    struct Lines(Vec<String>, usize);

    impl Write for Lines {
        fn write_str(&mut self, line: &str) -> fmt::Result {
            self.0.push(line.to_owned());
            if self.0.len() > self.1 { Err(fmt::Error) } else { Ok(()) }
        }
    }

    #[test]
    fn pages_agree_with_one_polynomial_at_a_time_and_stop_when_the_sink_fails() {
        let (field, mut printer) = (Modulus::new(32003), Printer::new(vec!["x".to_owned()], false));
        let polynomial = |i: u64| Terms {
            variables: 1,
            exponents: (0..2000).rev().collect(),
            coefficients: (i..i + 2000).collect(),
        };
        for (count, threads) in [(16, 1), (16, 2), (17, 3), (50, 2)] {
            let (family, options) = (Family::new(1, (1..=count).map(polynomial)), Options::new().threads(threads));
            let monitor = Monitor::new(&options);
            assert_eq!(monitor.parallelism(family.shape.terms()) > 1, threads > 1 && cfg!(feature = "parallel"));
            let mut expected = Vec::new();
            for f in family.polynomials() {
                let mut line = String::from(if expected.is_empty() { "" } else { ", " });
                printer.polynomial(&mut line, &field, &f);
                expected.push(line);
            }
            for most in [3, 100] {
                let mut lines = Lines(Vec::new(), most);
                assert_eq!(printer.family(&mut lines, &field, &family, ", ", &monitor).is_ok(), most == 100);
                assert!(lines.0 == expected[..expected.len().min(most + 1)], "{count} lines on {threads} threads");
            }
        }
    }
}
