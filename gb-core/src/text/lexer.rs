//! The lexer for text as people paste it. Where text could mean two things it is refused.

use std::borrow::Cow;
use std::collections::HashSet;

use super::{Fault, Kind, Source, Span, Token};
use crate::control::Monitor;
use crate::error::ErrorKind;
use crate::monomial::Variable;
use crate::monomial::variable::{continues_name, plain_letter, starts_name};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const FUNCTIONS: [&str; 15] = [
    "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "sinh", "cosh", "tanh", "abs", "rational", "power", "rootof",
    "ideal",
];

/// The tokens of `text[start..]`. A list of `declared` variables settles some ambiguities.
pub fn lex(
    text: &str,
    start: usize,
    declared: Option<&[Variable]>,
    source: &mut Source,
    monitor: &Monitor,
) -> Result<Vec<Token>, Fault> {
    if u32::try_from(text.len()).is_err() {
        return Err(Span::default().fault(ErrorKind::TooLarge, "the text is longer than the limit of 4 GiB"));
    }
    let declared = declared.map(|list| list.iter().map(Variable::name).collect());
    let mut lexer =
        Lexer { text, at: start, declared, source, tokens: Vec::new(), starts_line: false, doubts: Vec::new() };
    while let Some(c) = lexer.peek() {
        lexer.token(c)?;
        Span::new(lexer.at, lexer.at).poll(lexer.tokens.len(), monitor)?;
    }
    match lexer.doubts.into_iter().find(|(name, _)| lexer.source.mentions(name)) {
        Some((_, fault)) => Err(fault),
        None => Ok(lexer.tokens),
    }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    declared: Option<HashSet<&'a str>>,
    source: &'a mut Source,
    tokens: Vec<Token>,
    starts_line: bool,
    /// Readings that are ambiguous only if this name turns out to be a variable.
    doubts: Vec<(String, Fault)>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, span: self.since(start), starts_line: std::mem::take(&mut self.starts_line) });
    }

    fn declares(&self, name: &str) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.contains(name))
    }

    /// Refuses a reading if `name` is a variable, now or once the whole text is read.
    fn doubt(&mut self, name: &str, span: Span, message: impl FnOnce() -> String) -> Result<(), Fault> {
        if self.declares(name) {
            return Err(span.fault(ErrorKind::Ambiguous, message()));
        } else if !self.doubts.iter().any(|(known, _)| known == name) {
            self.doubts.push((name.to_owned(), span.fault(ErrorKind::Ambiguous, message())));
        }
        Ok(())
    }

    fn token(&mut self, c: char) -> Result<(), Fault> {
        let start = self.at;
        if c.is_ascii_digit() || (c == '.' && starts_with_digit(&self.rest()[1..])) {
            return self.number();
        } else if starts_name(plain_letter(c)) {
            return self.name();
        } else if !c.is_ascii() && (SUPERSCRIPTS.contains(c) || c == '⁻') {
            return self.superscript();
        }
        self.at += c.len_utf8();
        let kind = match c {
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                self.starts_line = true;
                return Ok(());
            }
            '#' => {
                self.take_while(|c| c != '\n' && c != '\r');
                return Ok(());
            }
            '\\' if self.eat("\n") || self.eat("\r\n") => return Ok(()),
            '\u{feff}' | '\u{200b}' | '\u{1a}' => return Ok(()),
            _ if c.is_whitespace() => return Ok(()),
            '*' if self.eat("*") => Kind::Raised,
            '^' | 'ˆ' => Kind::Raised,
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' | '×' | '·' | '⋅' | '∗' | '∙' | '\u{2062}' => Kind::Times,
            '/' | '÷' | '∕' | '⁄' => Kind::Over,
            '=' => {
                self.eat("=");
                Kind::Equals
            }
            ',' | ';' => Kind::Comma,
            // msolve and Maple end a list this way.
            ':' if self.rest().trim().is_empty() => return Ok(()),
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(c),
            '\u{fffd}' => {
                return Err(self
                    .since(start)
                    .fault(ErrorKind::Syntax, "this is not valid UTF-8; save the text as UTF-8"));
            }
            _ => {
                let message = format!("`{}` has no meaning in a polynomial", c.escape_debug());
                return Err(self.since(start).fault(ErrorKind::Syntax, message));
            }
        };
        self.push(kind, start);
        Ok(())
    }

    fn superscript(&mut self) -> Result<(), Fault> {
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

    /// Digits, which `_` may group and a backslash may carry over to the next line.
    fn digits(&mut self) -> Cow<'a, str> {
        let mut digits = Cow::Borrowed(self.take_while(|c| c.is_ascii_digit()));
        while let Some(gap) =
            ["_", "\\\n", "\\\r\n"].into_iter().find(|gap| self.rest().strip_prefix(gap).is_some_and(starts_with_digit))
        {
            self.at += gap.len();
            digits.to_mut().push_str(self.take_while(|c| c.is_ascii_digit()));
        }
        digits
    }

    fn number(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let whole = self.digits();
        let fraction = if self.eat(".") { self.digits() } else { Cow::Borrowed("") };
        let exponent = self.exponent_of_ten(start)?;
        let word = self.rest().split(|c| !continues_name(c)).next().unwrap_or("");
        let digits_in = |prefix: char, radix: u32| {
            word.strip_prefix(prefix).is_some_and(|w| w.starts_with(|c: char| c.is_digit(radix)))
        };
        if &self.text[start..self.at] == "0" && (digits_in('x', 16) || digits_in('b', 2)) && !self.declares(word) {
            let message =
                format!("`0{word}` could be a number in another base or `0*{word}`; write numbers in decimal");
            return Err(Span::new(start, self.at + word.len()).fault(ErrorKind::Ambiguous, message));
        }
        let kind = self.source.number(&whole, &fraction, exponent, self.since(start))?;
        self.push(kind, start);
        Ok(())
    }

    fn exponent_of_ten(&mut self, start: usize) -> Result<i64, Fault> {
        let (mantissa, rest) = (&self.text[start..self.at], self.rest());
        let Some(after) = rest.strip_prefix(['e', 'E']) else { return Ok(0) };
        let unsigned = after.strip_prefix(['+', '-', '−']).unwrap_or(after);
        let digits = &unsigned[..unsigned.bytes().take_while(u8::is_ascii_digit).count()];
        let (letter, sign) = (&rest[..1], &after[..after.len() - unsigned.len()]);
        let suffix = &rest[..1 + sign.len() + digits.len()];
        let name = rest.split(|c| !continues_name(c)).next().unwrap_or("");
        if digits.is_empty() || (sign.is_empty() && (self.declares(suffix) || self.declares(name))) {
            return Ok(0);
        }
        let span = Span::new(start, self.at + suffix.len());
        let (operator, value) = (if matches!(sign, "" | "+") { '*' } else { '/' }, digits.parse().unwrap_or(i64::MAX));
        let readings = || {
            format!(
                "`{mantissa}{suffix}` could be `{mantissa}{operator}10^{digits}` or `{mantissa}*{suffix}`; write one of those"
            )
        };
        if !sign.is_empty() {
            self.doubt(letter, span, readings)?;
        } else if self.declared.is_none() {
            return Err(span.fault(ErrorKind::Ambiguous, readings()));
        }
        self.at += suffix.len();
        Ok(if operator == '*' { value } else { -value })
    }

    fn name(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let raw = self.rest().strip_prefix("r#").is_some_and(|name| name.starts_with(starts_name)) && self.eat("r#");
        let mut name = Cow::Borrowed(self.take_while(|c| continues_name(plain_letter(c))));
        if !name.is_ascii() {
            name = name.chars().map(plain_letter).collect();
        }
        let next = self.rest().trim_start_matches(' ');
        let is_applied = next.starts_with(|c: char| matches!(c, '(' | '[' | '{') || starts_name(c));
        let is_function = FUNCTIONS.iter().any(|function| name.eq_ignore_ascii_case(function));
        let looks_called = self.peek() == Some('(')
            && self.index("(", ')').is_none()
            && name.chars().filter(|c| c.is_alphabetic()).count() > 2;
        if is_applied && (is_function || looks_called) && !self.declares(&name) {
            let message =
                format!("`{name}` reads as a function, and a polynomial has none; for a product, write `*` after it");
            return Err(self.since(start).fault(ErrorKind::NotPolynomial, message));
        }
        self.indices(&mut name, start)?;
        let kind = self.source.name(&name, raw, self.since(start))?;
        self.push(kind, start);
        Ok(())
    }

    /// Turns `x[1]`, `x_{1}`, `x(1)` and `x₁` into `x_1`.
    fn indices(&mut self, name: &mut Cow<'a, str>, start: usize) -> Result<(), Fault> {
        loop {
            let (index, length) = match self.peek() {
                Some('[') => self.index("[", ']'),
                Some('{') if name.ends_with('_') => self.index("{", '}').inspect(|_| _ = name.to_mut().pop()),
                Some('(') => self.index("(", ')'),
                Some(c) if !c.is_ascii() && SUBSCRIPTS.contains(c) => {
                    let written = self.rest().split(|c| !SUBSCRIPTS.contains(c)).next().unwrap_or("");
                    Some((small_digits(written, SUBSCRIPTS), written.len()))
                }
                _ => None,
            }
            .unwrap_or_default();
            if length == 0 {
                return Ok(());
            } else if self.peek() == Some('(') && !self.declares(&format!("{name}_{index}")) {
                let span = Span::new(start, self.at + length);
                self.doubt(name, span, || {
                    format!("`{name}({index})` could be `{name}_{index}` or `{name}*{index}`; write one of those")
                })?;
            }
            self.at += length;
            name.to_mut().extend(["_", &index]);
        }
    }

    /// A bracketed list of whole numbers at this place, joined by `_`, and its length in bytes.
    fn index(&self, open: &str, close: char) -> Option<(String, usize)> {
        let inside = self.rest().strip_prefix(open)?;
        let length = inside.find(|c: char| !c.is_ascii_digit() && c != ',' && c != ' ')?;
        let parts: Vec<&str> = inside[..length].split(',').map(str::trim).collect();
        let is_index =
            inside[length..].starts_with(close) && parts.iter().all(|part| !part.is_empty() && !part.contains(' '));
        is_index.then(|| (parts.join("_"), length + 2))
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn small_digits(text: &str, alphabet: &str) -> String {
    text.chars()
        .filter_map(|c| alphabet.chars().zip('0'..='9').find(|&(small, _)| small == c))
        .map(|(_, digit)| digit)
        .collect()
}
