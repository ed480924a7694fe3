//! Output that a terminal lays out in two dimensions, with exponents on the line above, indices on
//! the line below, and fractions over a bar. Read line by line it is another list, so it is refused.

use crate::{Fault, Span};
use gb_base::error::ErrorKind;

/// No terminal is wider. The bound keeps the search quick on files with long lines.
const WIDEST: usize = 1000;

struct Line<'a> {
    start: usize,
    text: &'a str,
}

impl Line<'_> {
    fn at(&self, column: usize) -> char {
        self.text.chars().nth(column).unwrap_or(' ')
    }

    /// The characters other than spaces, with their columns.
    fn marks(&self) -> impl Iterator<Item = (usize, char)> + Clone {
        self.text.chars().enumerate().filter(|(_, c)| !c.is_whitespace())
    }

    /// Whether this line has nothing but exponents or indices for `base`.
    fn is_script_of(&self, base: &Self) -> bool {
        let ends_operand = |c: char| c.is_alphanumeric() || matches!(c, ')' | '⎠');
        let Some((first, _)) = self.marks().next().filter(|_| self.marks().all(|(_, c)| c.is_ascii_digit())) else {
            return false;
        };
        let is_aligned = first > 0
            && ends_operand(base.at(first - 1))
            && self.marks().all(|(column, _)| base.at(column).is_whitespace());
        // A paste often loses the indent of its first line, and then only the gap is left.
        let has_gap =
            base.text.trim().match_indices("  ").any(|(at, _)| base.text.trim()[..at].ends_with(ends_operand));
        is_aligned || (first == 0 && has_gap)
    }

    /// Whether this line has a bar between a numerator and a denominator.
    fn has_bar(&self, above: &Self, below: &Self) -> bool {
        let is_bar = |c: char| matches!(c, '-' | '─');
        let stands_on_bars = |line: &Self| {
            line.marks().next().is_some_and(|(_, c)| c.is_alphanumeric() || c == '(')
                && line.marks().all(|(column, _)| is_bar(self.at(column)) || self.at(column).is_whitespace())
                && line.marks().any(|(column, _)| is_bar(self.at(column)))
        };
        self.text.contains(is_bar)
            && !self.text.trim_end().ends_with(',')
            && stands_on_bars(above)
            && stands_on_bars(below)
    }
}

pub fn refuse(text: &str, mut start: usize) -> Result<(), Fault> {
    let blank = || Line { start: 0, text: "" };
    let (mut above, mut middle) = (blank(), blank());
    for whole in text[start..].split('\n') {
        let code = whole.split('#').next().filter(|code| code.len() <= WIDEST).unwrap_or("");
        let below = Line { start, text: code };
        start += whole.len() + 1;
        let culprit = if middle.is_script_of(&below) || middle.has_bar(&above, &below) {
            Some(&middle)
        } else {
            Some(&below).filter(|below| below.is_script_of(&middle))
        };
        if let Some(line) = culprit {
            let message = "this is laid out in two dimensions, with exponents, indices or fractions on lines of their own; \
                print it on one line, as with `str`, `lprint`, `InputForm` or `toString`";
            let indent = line.text.len() - line.text.trim_start().len();
            return Err(
                Span::new(line.start + indent, line.start + line.text.len()).fault(ErrorKind::Ambiguous, message)
            );
        }
        (above, middle) = (middle, below);
    }
    Ok(())
}
