//! Brackets, and the calls that other systems print round polynomials. A call that means a number,
//! an equation or a list becomes plain tokens, and any other is refused as a function.

use std::borrow::Cow;

use super::names::{after_exponent, bracketed_index, parts_until};
use super::{Lexer, after_spaces, is_whole_number, split_digits, split_while};
use crate::names::typeset::greek;
use crate::names::variable::{continues_name, starts_name};
use crate::{Fault, Kind, Span};
use gb_base::error::ErrorKind;

const OPEN: Kind = Kind::Open(')');
const CLOSE: Kind = Kind::Close(')');

/// Functions that people write with no brackets too, as in `sin x`. Case is ignored.
const ELEMENTARY: &str = "sqrt exp log ln sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan abs \
    rational power rootof ideal mod";

/// Functions whose names are as short as variables', or are Greek letters.
const SHORT: &str =
    "O Re Im re im erf max min gcd lcm det sgn pow var gen par sum Sum Mod GF RR CC gamma Gamma zeta Zeta";

/// A bracket that is open.
pub struct Bracket {
    closer: char,
    role: Role,
    /// The commas so far.
    commas: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It groups, or holds a list.
    Plain,
    /// `Rational(a, b)` is `((a)/(b))`, and `Integer(a)` is `((a))`.
    Number,
    /// `Eq(a, b)` is `((a) - (b))`.
    Equation,
    /// `Poly(f, x, y, domain=…)` is `(f)`.
    Polynomial,
    /// `GroebnerBasis([f, g], x, y, …)` is `[f, g]`.
    Basis,
    /// The halves of `\frac{a}{b}`, which is `((a)/(b))`.
    Numerator,
    Denominator,
}

/// What a call with this name means, if it is not a function.
pub fn role_of(name: &str) -> Option<Role> {
    Some(match name {
        "Rational" | "Integer" | "QQ" | "ZZ" | "MPQ" | "mpq" | "mpz" | "Fraction" | "BigInt" => Role::Number,
        "Eq" | "Equal" => Role::Equation,
        "Poly" | "PurePoly" => Role::Polynomial,
        "GroebnerBasis" => Role::Basis,
        "ideal" | "Ideal" | "And" | "List" => Role::Plain,
        _ => return None,
    })
}

impl Lexer<'_> {
    pub(super) fn open(&mut self, opener: char, start: usize) {
        let closer = match opener {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            _ => '⟩',
        };
        self.open_as(Role::Plain, closer, start);
    }

    pub(super) fn open_as(&mut self, role: Role, closer: char, start: usize) {
        self.brackets.push(Bracket { closer, role, commas: 0 });
        match role {
            Role::Plain | Role::Polynomial => self.push(Kind::Open(closer), start),
            Role::Number | Role::Equation | Role::Numerator => self.push_all(&[OPEN, OPEN], start),
            Role::Denominator => self.push_all(&[Kind::Over, OPEN], start),
            Role::Basis => {}
        }
    }

    pub(super) fn close(&mut self, closer: char, start: usize) -> Result<(), Fault> {
        let Bracket { closer: expected, role, commas } =
            self.brackets.pop().unwrap_or(Bracket { closer, role: Role::Plain, commas: 0 });
        let refuse = |message: String| Err(self.since(start).fault(ErrorKind::Syntax, message));
        match role {
            Role::Plain | Role::Polynomial => self.push(Kind::Close(closer), start),
            _ if closer != expected => return refuse(format!("expected `{expected}` here")),
            Role::Equation if commas == 0 => return refuse("expected `,` and the other side of the equation".into()),
            Role::Number | Role::Equation | Role::Denominator => self.push_all(&[CLOSE, CLOSE], start),
            Role::Numerator => {
                self.push(CLOSE, start);
                return self.fraction_half(Role::Denominator, start);
            }
            Role::Basis => {}
        }
        Ok(())
    }

    pub(super) fn comma(&mut self, start: usize) -> Result<(), Fault> {
        let place = self.brackets.last_mut().map(|bracket| {
            bracket.commas += 1;
            (bracket.role, bracket.commas)
        });
        match place {
            Some((Role::Number, 1)) => self.push_all(&[CLOSE, Kind::Over, OPEN], start),
            Some((Role::Equation, 1)) => self.push_all(&[CLOSE, Kind::Minus, OPEN], start),
            Some((Role::Polynomial | Role::Basis, _)) => return self.sympy_argument(),
            _ => self.push(Kind::Comma, start),
        }
        Ok(())
    }

    /// An argument after the first of `Poly` or `GroebnerBasis`: a variable, or `key=value`.
    fn sympy_argument(&mut self) -> Result<(), Fault> {
        self.take_while(char::is_whitespace);
        let (start, word) = (self.at, self.take_while(continues_name));
        if !self.eat("=") {
            self.source.name(word, true, self.since(start))?;
        } else {
            let value = match self.peek().filter(|quote| matches!(quote, '\'' | '"')) {
                Some(quote) => {
                    self.at += 1;
                    let value = self.take_while(|c| c != quote && c != '\n');
                    self.eat(if quote == '"' { "\"" } else { "'" });
                    value
                }
                None => self.take_while(continues_name),
            };
            let modulus = match word {
                "modulus" => Some(value),
                "domain" => value.strip_prefix("GF(").or(value.strip_prefix("FF(")).map(|rest| split_digits(rest).0),
                _ => None,
            };
            self.source.moduli.extend(modulus.map(|digits| (digits.to_owned(), Span::new(start, self.at))));
        }
        self.take_while(char::is_whitespace);
        if self.rest().starts_with([',', ')']) {
            return Ok(());
        }
        Err(self.since(start).fault(ErrorKind::Syntax, "expected a variable or an option such as `domain='QQ'`"))
    }

    /// Reads the call that `name` starts, or refuses it. Returns false if the name is a variable.
    pub(super) fn call(&mut self, name: &str, start: usize) -> Result<bool, Fault> {
        let rest = if matches!(name, "ideal" | "Ideal") { after_spaces(self.rest()) } else { self.rest() };
        // Of these names, only Mathematica's take square brackets.
        let takes_square = matches!(name, "Rational" | "Equal" | "And" | "List");
        let closer = match rest.chars().next() {
            Some('(') => Some(')'),
            Some('[') if takes_square => Some(']'),
            _ => None,
        };
        if let (Some(role), Some(closer)) = (role_of(name), closer) {
            self.resume_at(&rest[1..]);
            self.open_as(role, closer, start);
        } else if let ("Subscript", Some((name, after))) =
            (name, rest.strip_prefix('[').and_then(|inside| parts_until(inside, "]")))
        {
            self.resume_at(after);
            self.finish_name(Cow::Owned(name), false, start)?;
        } else if let ("S", Some((digits, after))) = (name, rest.strip_prefix('(').map(split_digits))
            && !digits.is_empty()
            && let Some(after) = after.strip_prefix(')')
        {
            self.resume_at(after);
            self.sympy_integer(digits, start)?;
        } else if matches!(name, "and" | "or") && self.stands_between_operands(start) {
            let message = format!("`{name}` could join equations or be a factor; write `,` between equations");
            return Err(self.since(start).fault(ErrorKind::Ambiguous, message));
        } else if is_function(name, rest) {
            return Err(self.function(name, start));
        } else if is_computed_index(rest) {
            let message = format!("this could be an index on `{name}` or a product; an index is a number or a name");
            return Err(self.since(start).fault(ErrorKind::Ambiguous, message));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    pub(super) fn function(&self, name: &str, start: usize) -> Fault {
        self.since(start).fault(ErrorKind::NotPolynomial, reads_as_function(name))
    }

    fn stands_between_operands(&self, start: usize) -> bool {
        let follows_one = self.tokens.last().is_some_and(|last| last.kind.ends_operand() && !self.starts_line);
        follows_one && !self.touches_operand(start) && starts_operand(after_spaces(self.rest()))
    }

    /// SymPy's users write `S(1)/2` to keep a fraction exact. Elsewhere `S(1)` may be Singular's `S_1`.
    fn sympy_integer(&mut self, digits: &str, start: usize) -> Result<(), Fault> {
        let (span, is_divisor) = (self.since(start), self.tokens.last().is_some_and(|last| last.kind == Kind::Over));
        let readings =
            || format!("`S({digits})` could be the number {digits} or the variable `S_{digits}`; write one of those");
        if !is_divisor && !after_spaces(self.rest()).starts_with('/') {
            return Err(span.fault(ErrorKind::Ambiguous, readings()));
        }
        self.doubt("S", span, readings)?;
        let kind = self.source.number(digits, "", 0, span)?;
        self.push(kind, start);
        Ok(())
    }
}

/// The refusal of a function, in text and in literals.
pub fn reads_as_function(name: &str) -> String {
    format!("`{name}` reads as a function, and a polynomial has none; for a product, write `*` after it")
}

fn starts_operand(text: &str) -> bool {
    text.starts_with(|c: char| matches!(c, '(' | '[' | '{' | '\\') || c.is_ascii_digit() || starts_name(c))
}

/// Whether `name` is applied to the text that follows it.
pub fn is_function(name: &str, rest: &str) -> bool {
    let argument = after_spaces(after_exponent(rest).unwrap_or(rest));
    if name.len() > 1 && starts_operand(argument) && ELEMENTARY.split(' ').any(|known| name.eq_ignore_ascii_case(known))
    {
        return true;
    } else if !rest.starts_with(['(', '[']) || name.ends_with('_') {
        return false;
    }
    let (letters, is_greek) = (name.chars().filter(|c| c.is_alphabetic()).count(), greek(name).is_some());
    let has_index = bracketed_index(rest).is_some_and(|(index, _)| index.split('_').all(is_whole_number));
    let is_short_function = SHORT.split(' ').any(|known| known == name);
    if rest.starts_with('(') {
        // Singular writes variables as `x(1)` and `lambda(1)`.
        is_short_function || if has_index { letters > 3 && !is_greek } else { letters > 2 }
    } else {
        // Mathematica's functions are words with a capital, and its lists take double brackets.
        let is_word = name.starts_with(char::is_uppercase) && name.chars().skip(1).any(char::is_lowercase);
        (is_word && (letters > 2 || is_short_function) && !rest.starts_with("[[")) || (name == "O" && !has_index)
    }
}

/// Whether the text starts with an index such as `[n + 1]` or `[[2*i]]`, and not with a factor.
fn is_computed_index(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('[').filter(|_| bracketed_index(text).is_none()) else { return false };
    let is_part = |c: char| matches!(c, 'i'..='n' | '0'..='9' | '+' | '-' | '*' | ',' | ' ');
    let (index, rest) = split_while(inside.strip_prefix('[').unwrap_or(inside), is_part);
    !index.is_empty() && rest.starts_with(']')
}
