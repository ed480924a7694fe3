//! Square roots of numbers, which become words such as `sqrt(3/2)` for the field to read.

use super::{Lexer, is_whole_number, split_digits};
use crate::Fault;
use gb_base::error::ErrorKind;

/// The number in the brackets that start the text, and the rest.
fn bracketed(text: &str) -> Option<(String, &str)> {
    let closer = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|(opener, _)| text.starts_with(*opener))?.1;
    let (inside, rest) = text[1..].split_at(text[1..].find(|c| !matches!(c, '0'..='9' | ' ' | '-' | '/'))?);
    let size = inside.trim().strip_prefix('-').unwrap_or(inside);
    let (numerator, denominator) = size.split_once('/').unwrap_or((size, "1"));
    let is_number = is_whole_number(numerator.trim()) && is_whole_number(denominator.trim().trim_start_matches('0'));
    Some((inside.replace(' ', ""), rest.strip_prefix(closer).filter(|_| is_number)?))
}

impl Lexer<'_> {
    /// Reads the number under a root sign that began at `start`. Returns false if no plain number follows.
    pub(super) fn square_root(&mut self, start: usize) -> Result<bool, Fault> {
        let (sign, rest) = (&self.text[start..self.at], self.rest());
        let bare = Some(split_digits(rest))
            .filter(|(digits, after)| sign == "√" && !digits.is_empty() && !after.starts_with('.'));
        // In LaTeX, square brackets hold the degree of a root.
        let enclosed = bracketed(rest).filter(|_| sign != "\\sqrt" || rest.starts_with('{'));
        let Some((number, rest)) = enclosed.or(bare.map(|(digits, after)| (digits.to_owned(), after))) else {
            return Ok(false);
        };
        self.resume_at(rest);
        let word = format!("sqrt({number})");
        if !self.is_element(&word) {
            let message =
                format!("`{word}` needs a field that has it; see `NumberField::for_text`, or `field!(K = Q[{word}])`");
            return Err(self.since(start).fault(ErrorKind::NotPolynomial, message));
        }
        let kind = self.source.element(&word);
        self.push(kind, start);
        Ok(true)
    }
}
