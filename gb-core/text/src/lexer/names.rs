//! Names, and the many ways to write an index on one.

use std::borrow::Cow;

use super::numbers::{SUBSCRIPTS, SUPERSCRIPTS, small_digits};
use super::{Lexer, is_whole_number, latex, split_digits, split_while};
use crate::names::variable::{continues_name, plain_letter, starts_name};
use crate::{Fault, Span};
use gb_base::error::ErrorKind;

/// An index as it goes into a name, as in `1_2`, and the text after it.
pub type Index<'a> = (String, &'a str);

impl<'a> Lexer<'a> {
    pub(super) fn name(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let raw = self.rest().strip_prefix("r#").is_some_and(|name| name.starts_with(starts_name)) && self.eat("r#");
        let mut name = Cow::Borrowed(self.take_while(|c| continues_name(plain_letter(c))));
        if !name.is_ascii() {
            name = name.chars().map(plain_letter).collect();
        }
        if !self.is_reserved(&name) && !self.declares_indexed(&name) {
            if name.starts_with('_') && self.touches_operand(start) {
                let message = "this subscript is on no name; for a product, write `*` before it";
                return Err(self.since(start).fault(ErrorKind::Ambiguous, message));
            } else if (matches!(&*name, "sqrt" | "Sqrt") && self.square_root(start)?) || self.call(&name, start)? {
                return Ok(());
            }
        }
        // The `_` of `x_{1}` belongs to the subscript.
        let opens_subscript =
            self.rest().starts_with(['{', '\\']) || (self.rest().starts_with(['(', '[']) && !self.declares(&name));
        if name.len() > 1 && name.ends_with('_') && opens_subscript {
            name.to_mut().pop();
            self.at -= 1;
        }
        self.finish_name(name, raw, start)
    }

    /// Reads the indices of a name, and pushes its token.
    pub(super) fn finish_name(&mut self, mut name: Cow<'a, str>, raw: bool, start: usize) -> Result<(), Fault> {
        while let Some((index, rest)) = self.index(&name, start)? {
            self.resume_at(rest);
            name.to_mut().extend(["_", &index]);
        }
        if let Some(subscript_on) = after_exponent(self.rest())
            && let Some((index, rest)) = subscript(subscript_on).filter(|_| !groups_digits(self.rest(), subscript_on))
        {
            self.subscript_taken = self.text.len() - subscript_on.len()..self.text.len() - rest.len();
            name.to_mut().extend(["_", &index]);
        }
        let is_typeset = self.subscript_taken.start > start || self.text[start..self.at].contains(['\\', '{']);
        if is_typeset && let Some(listed) = self.listed_with_same_latex(&name) {
            name = Cow::Borrowed(listed);
        }
        let kind = match self.is_element(&name) {
            true => self.source.element(&name),
            false => self.source.name(&name, raw, self.since(start))?,
        };
        self.push(kind, start);
        Ok(())
    }

    /// Whether the list of variables has this name with the index that follows it.
    fn declares_indexed(&self, name: &str) -> bool {
        let (mut name, mut rest) = (Cow::Borrowed(name), self.rest());
        while self.declared.is_some()
            && let Some((index, after)) = bracketed_index(rest)
        {
            name.to_mut().extend(["_", &index]);
            rest = after;
        }
        matches!(name, Cow::Owned(_)) && self.declares(&name)
    }

    /// The index at this place, if what follows the name is one.
    fn index(&mut self, name: &str, start: usize) -> Result<Option<Index<'a>>, Fault> {
        let rest = self.rest();
        if let Some(found) = subscript(rest) {
            return Ok(Some(found));
        } else if rest.starts_with('_') {
            let message = "an index is a whole number or a name, or several with commas between them";
            return Err(Span::new(start, self.at + 1).fault(ErrorKind::Syntax, message));
        }
        let Some((index, after)) = bracketed_index(rest) else { return Ok(None) };
        let (written, span) = (&rest[..rest.len() - after.len()], Span::new(start, self.text.len() - after.len()));
        let is_numeric = index.split('_').all(is_whole_number);
        if self.declares(&format!("{name}_{index}")) || (is_numeric && written.starts_with('[')) {
            Ok(Some((index, after)))
        } else if is_numeric {
            let readings =
                || format!("`{name}{written}` could be `{name}_{index}` or `{name}*{index}`; write one of those");
            self.doubt(name, span, readings).map(|()| Some((index, after)))
        } else if self.is_reserved(name) {
            Ok(None)
        } else {
            let message = format!(
                "`{name}{written}` could be a function, the variable `{name}_{index}` or a product; write the name so, or use `*`"
            );
            Err(span.fault(ErrorKind::Ambiguous, message))
        }
    }
}

/// `_1`, `_{i,j}`, `_(1,2)` or `₁`.
fn subscript(text: &str) -> Option<Index<'_>> {
    let Some(rest) = text.strip_prefix('_') else {
        let (digits, rest) = split_while(text, |c| !c.is_ascii() && SUBSCRIPTS.contains(c));
        return (!digits.is_empty()).then(|| (small_digits(digits, SUBSCRIPTS), rest));
    };
    match rest.strip_prefix('{') {
        Some(inside) => parts_until(inside, "}"),
        None => bracketed_index(rest).or_else(|| part(rest)),
    }
}

/// `[1]`, `[[1, 2]]` or `(i)`.
pub fn bracketed_index(text: &str) -> Option<Index<'_>> {
    let pairs = [("[[", "]]"), ("[", "]"), ("(", ")")];
    pairs.into_iter().find_map(|(open, close)| parts_until(text.strip_prefix(open)?, close))
}

/// Numbers and names between commas, up to a closing bracket.
pub fn parts_until<'a>(mut text: &'a str, close: &str) -> Option<Index<'a>> {
    let mut index = String::new();
    loop {
        let (next, rest) = part(text.trim_start_matches(' '))?;
        index.push_str(&next);
        let rest = rest.trim_start_matches(' ');
        if let Some(after) = rest.strip_prefix(close) {
            return Some((index, after));
        }
        text = rest.strip_prefix(',')?;
        index.push('_');
    }
}

/// One number or name.
fn part(text: &str) -> Option<Index<'_>> {
    let (digits, rest) = split_digits(text);
    if !digits.is_empty() {
        return Some((digits.to_owned(), rest));
    }
    let (word, rest) = split_while(text, continues_name);
    if word.is_empty() { latex::word(text) } else { Some((word.to_owned(), rest)) }
}

/// What follows the `^2`, `^{2}` or `²` that starts the text.
pub fn after_exponent(text: &str) -> Option<&str> {
    let (digits, rest) = match text.strip_prefix('^') {
        None => split_while(text, |c| !c.is_ascii() && SUPERSCRIPTS.contains(c)),
        Some(exponent) => match exponent.strip_prefix('{').map(split_digits) {
            Some((digits, rest)) => (digits, rest.strip_prefix('}')?),
            None => split_digits(exponent),
        },
    };
    (!digits.is_empty()).then_some(rest)
}

/// Whether a `_` after an exponent could part its thousands, as in `^1_000`.
fn groups_digits(exponent_on: &str, subscript_on: &str) -> bool {
    let follows_digit = exponent_on[..exponent_on.len() - subscript_on.len()].ends_with(|c: char| c.is_ascii_digit());
    follows_digit && subscript_on.strip_prefix('_').is_some_and(|digits| split_digits(digits).0.len() == 3)
}
