//! The labels that other systems put before a result, as in `Out[3]=`, `_[1]=` and `poly f =`.

use super::calls::role_of;
use super::{Lexer, after_spaces, is_whole_number, split_digits, split_while};
use crate::names::variable::continues_name;
use crate::{Fault, Kind, Span};
use gb_base::error::ErrorKind;

/// The types whose declarations in Singular give polynomials, and those that give other things.
const POLYNOMIAL_TYPES: [&str; 4] = ["poly", "ideal", "def", "list"];
const OTHER_TYPES: [&str; 9] = ["ring", "qring", "int", "number", "matrix", "module", "vector", "let", "var"];

/// What the labels so far say of the text.
pub struct Seen {
    /// Whether `o3 =` is Macaulay2's label, as it is if no such name stands inside a line.
    is_macaulay2: bool,
    /// The first `_[1]=`.
    singular: Option<Span>,
    /// The first `G[1]=` that starts a line, and the name `G`.
    entry: Option<(Span, String)>,
    pub follows_assignment: bool,
}

impl Seen {
    pub fn new(text: &str) -> Self {
        let is_inside_line = |(at, _): (usize, &str)| {
            let (word, rest) = split_while(&text[at..], continues_name);
            let is_word = !text[..at].ends_with(continues_name) && is_output_name(word);
            is_word && !(starts_line(text, at) && after_spaces(rest).starts_with(['=', ':']))
        };
        let is_macaulay2 = !text.match_indices('o').any(is_inside_line);
        Self { is_macaulay2, singular: None, entry: None, follows_assignment: false }
    }
}

fn starts_line(text: &str, at: usize) -> bool {
    text[..at].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| matches!(c, '\n' | '\r'))
}

fn is_output_name(word: &str) -> bool {
    word.strip_prefix('o').is_some_and(is_whole_number)
}

/// The digits of a `[3]` at the start of the text, and what follows.
fn numbered(text: &str) -> Option<(&str, &str)> {
    let (digits, rest) = split_digits(text.strip_prefix('[')?);
    Some((digits, rest.strip_prefix(']')?)).filter(|_| !digits.is_empty())
}

/// What follows a `=` that is not half of `==`.
fn after_equals(text: &str) -> Option<&str> {
    after_spaces(text).strip_prefix('=').filter(|rest| !rest.starts_with('='))
}

/// What follows the `[3]=` of Mathematica's `Out[3]=`, `Out[3]//InputForm=` and `In[3]:=`, or IPython's `[3]:`.
fn after_notebook_number(text: &str) -> Option<(&str, &str)> {
    let (number, rest) = numbered(after_spaces(text))?;
    let rest = rest.strip_prefix("//").map_or(rest, |form| split_while(form, char::is_alphabetic).1);
    Some((number, rest.strip_prefix(":=").or(rest.strip_prefix(':')).or(after_equals(rest))?))
}

impl<'a> Lexer<'a> {
    /// Drops the label at this place, if a statement starts here with one.
    pub(super) fn label(&mut self) -> Result<bool, Fault> {
        let follows_separator = self.tokens.last().is_none_or(|last| last.kind == Kind::Comma);
        let starts_statement = self.brackets.is_empty() && (follows_separator || self.starts_line);
        if !starts_statement || self.vocabulary.only_names {
            return Ok(false);
        }
        let start = self.at;
        let Some(rest) = self.after_label()? else { return Ok(false) };
        self.resume_at(rest);
        if !follows_separator {
            self.push(Kind::Comma, start);
        }
        Ok(true)
    }

    fn after_label(&mut self) -> Result<Option<&'a str>, Fault> {
        // Maxima's is `(%o3)`.
        if let Some(number) = self.rest().strip_prefix("(%o") {
            return Ok(split_digits(number).1.strip_prefix(')'));
        }
        let (word, rest) = split_while(self.rest(), continues_name);
        let span = Span::new(self.at, self.at + word.len());
        if word.is_empty() || word.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(None);
        } else if let Some(value) = after_spaces(numbered(rest).map_or(rest, |(_, rest)| rest)).strip_prefix(":=")
            && word != "In"
        {
            self.labels.follows_assignment = true;
            let name = numbered(rest).map_or(word.to_owned(), |(number, _)| format!("{word}_{number}"));
            return self.assigned(&name, span).map(|()| Some(value));
        } else if self.is_reserved(word) {
            return Ok(None);
        }

        let is_unlisted = |(number, _): &(&str, &str)| !self.declares(&format!("{word}_{number}"));
        if matches!(word, "Out" | "In") {
            return Ok(after_notebook_number(rest).filter(is_unlisted).map(|(_, value)| value));
        } else if let Some((number, rest)) = numbered(rest).filter(is_unlisted) {
            return Ok(self.singular_entry(word, number, rest, span));
        } else if is_output_name(word) && self.labels.is_macaulay2 {
            // A line such as `o3 : Ideal of R` gives the type.
            let after_type = after_spaces(rest).strip_prefix(':').map(|line| split_while(line, |c| c != '\n').1);
            return Ok(after_type.or(after_equals(rest)));
        }
        self.after_declaration(word, rest, span)
    }

    /// After `poly f =`, or the `f =` of `f = Poly(…)`.
    fn after_declaration(&mut self, word: &str, rest: &'a str, span: Span) -> Result<Option<&'a str>, Fault> {
        let (name, after_name) = split_while(after_spaces(rest), continues_name);
        let Some(value) = after_equals(after_name) else { return Ok(None) };
        let (callee, arguments) = split_while(after_spaces(value), continues_name);
        let gives_object = role_of(callee).is_some_and(|role| role != super::calls::Role::Number)
            && after_spaces(arguments).starts_with('(')
            && !self.declares(callee);
        if name.is_empty() && gives_object {
            self.assigned(word, span)?;
        } else if !name.is_empty() && POLYNOMIAL_TYPES.contains(&word) {
            self.assigned(name, span)?;
        } else if !name.is_empty() && OTHER_TYPES.contains(&word) {
            let message = format!("`{word} {name} =` declares something that is not a polynomial; leave it out");
            return Err(span.fault(ErrorKind::Syntax, message));
        } else {
            return Ok(None);
        }
        Ok(Some(value))
    }

    /// Nothing is substituted, so a later use of the name would read as a variable.
    fn assigned(&mut self, name: &str, span: Span) -> Result<(), Fault> {
        self.doubt(name, span, || {
            format!("`{name}` is given a value here and is a variable too; write its value out where it is used")
        })
    }

    /// Singular prints an ideal as `_[1]=…` or, if it has a name, as `G[1]=…`. That is also how an
    /// equation for `G_1` looks, which only a list of variables tells apart.
    fn singular_entry(&mut self, word: &str, number: &str, rest: &'a str, span: Span) -> Option<&'a str> {
        let value = after_equals(rest)?;
        if word == "_" {
            self.labels.singular.get_or_insert(span);
            return Some(value);
        }
        let is_as_printed = rest.starts_with('=') && !value.starts_with(' ');
        if is_as_printed && number == "1" && self.tokens.is_empty() {
            self.labels.entry = Some((span, word.to_owned()));
        }
        let is_entry = self.labels.entry.as_ref().is_some_and(|(_, name)| name == word);
        (is_entry && self.declared.is_some()).then_some(value)
    }

    /// The refusals that need the whole text.
    pub(super) fn refuse_doubtful_labels(&self) -> Result<(), Fault> {
        let has = |kinds: &[Kind]| self.tokens.iter().any(|token| kinds.contains(&token.kind));
        let names = || self.source.names.iter().map(|(name, span)| (name.name(), *span));
        if self.declared.is_some() {
            return Ok(());
        }
        if let Some((span, word)) = &self.labels.entry {
            let count = |wanted: &dyn Fn(Kind) -> bool| self.tokens.iter().filter(|token| wanted(token.kind)).count();
            let is_entry = |name: &str| name.strip_prefix(word.as_str()).is_some_and(|index| index.starts_with('_'));
            let uses = count(&|kind| matches!(kind, Kind::Name(i) if is_entry(self.source.names[i as usize].0.name())));
            let stand_only_on_the_left = uses == count(&|kind| kind == Kind::Equals);
            if stand_only_on_the_left && !has(&[Kind::Comma]) && names().any(|(name, _)| !is_entry(name)) {
                let message = format!(
                    "`{word}[1]=` could be Singular's label or an equation for `{word}_1`; leave it out, or put spaces round `=`"
                );
                return Err(span.fault(ErrorKind::Ambiguous, message));
            }
        }
        // In Singular's short form `x2y` is `x^2*y`, and no exponent is 0 or 1.
        let could_be_short = |name: &str| {
            let mut exponents = name.split(|c: char| c.is_ascii_alphabetic());
            !name.contains('_') && exponents.all(|digits| digits != "1" && !digits.starts_with('0'))
        };
        if self.labels.singular.is_some()
            && !has(&[Kind::Times, Kind::Raised])
            && names().all(|(name, _)| could_be_short(name))
            && let Some((name, span)) = names().find(|(name, _)| name.len() > 1)
        {
            let message = format!("`{name}` could be one name or Singular's short form; print it after `short = 0;`");
            return Err(span.fault(ErrorKind::Ambiguous, message));
        }
        Ok(())
    }
}
