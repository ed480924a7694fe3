//! LaTeX's commands, and the other uses of a backslash.

use std::borrow::Cow;

use super::calls::Role;
use super::{Lexer, is_whole_number, split_while};
use crate::names::typeset::greek;
use crate::names::variable::continues_name;
use crate::{Fault, Kind};
use gb_base::error::ErrorKind;

/// Commands that only set sizes and spaces.
const LAYOUT: &str = "left right big Big bigl bigr Bigl Bigr biggl biggr quad qquad displaystyle textstyle";

/// Commands whose argument is a name.
const FONTS: [&str; 4] = ["mathit", "mathrm", "text", "textit"];

/// The name that starts the text, if it is `\alpha`, `\mathit{ab}` or Mathematica's `\[Alpha]`, and the rest.
pub fn word(text: &str) -> Option<(String, &str)> {
    let text = text.strip_prefix('\\')?;
    if let Some((name, rest)) = text.strip_prefix('[').map(|name| split_while(name, |c| c.is_ascii_alphabetic())) {
        let name = name.strip_prefix("Capital").map_or(name.to_ascii_lowercase(), str::to_owned);
        return Some((greek(&name)?.0.to_owned(), rest.strip_prefix(']')?));
    }
    let (command, rest) = split_while(text, |c| c.is_ascii_alphabetic());
    if FONTS.contains(&command) {
        let (name, rest) = split_while(rest.strip_prefix('{')?, |c| continues_name(c) || c == '\\');
        return Some((name.replace("\\_", "_"), rest.strip_prefix('}')?)).filter(|(name, _)| !name.is_empty());
    }
    greek(command.strip_prefix("var").unwrap_or(command)).map(|_| (command.to_owned(), rest))
}

impl<'a> Lexer<'a> {
    pub(super) fn backslash(&mut self) -> Result<(), Fault> {
        let start = self.at;
        if let Some((name, rest)) = word(self.rest()) {
            self.resume_at(rest);
            // A font makes one name of its letters, as `r#` does.
            return self.finish_name(Cow::Owned(name), true, start);
        }
        self.at += 1;
        let command = self.take_while(|c| c.is_ascii_alphabetic());
        match command {
            "" => return self.escaped_symbol(start),
            "cdot" | "times" | "ast" => self.push(Kind::Times, start),
            "div" => self.push(Kind::Over, start),
            "langle" => self.open('⟨', start),
            "rangle" => return self.close('⟩', start),
            "frac" | "dfrac" | "tfrac" => return self.fraction(start),
            "sqrt" if self.square_root(start)? => {}
            _ if LAYOUT.split(' ').any(|known| known == command) => {}
            _ => {
                let message = format!("`\\{command}` has no meaning in a polynomial");
                return Err(self.since(start).fault(ErrorKind::Syntax, message));
            }
        }
        Ok(())
    }

    fn escaped_symbol(&mut self, start: usize) -> Result<(), Fault> {
        let is_first = self.tokens.is_empty();
        let is_last = self.rest().get(1..).is_some_and(|rest| rest.trim_start().is_empty());
        match self.peek() {
            // The brace is read next, as a bracket.
            Some('{' | '}') => {}
            Some('\r') if self.eat("\r\n") => {}
            Some('\n' | ',' | ';' | ':' | '!' | ' ') => self.at += 1,
            Some('(' | '[') if is_first && !self.rest()[1..].starts_with(char::is_uppercase) => self.at += 1,
            Some(')' | ']') if is_last => self.at += 1,
            _ => return Err(self.since(start).fault(ErrorKind::Syntax, "`\\` has no meaning in a polynomial")),
        }
        Ok(())
    }

    fn fraction(&mut self, start: usize) -> Result<(), Fault> {
        let mut before = self.tokens.iter().rev().map(|token| token.kind);
        let follows_number = matches!(before.next(), Some(Kind::Integer(_) | Kind::Number(_)));
        if follows_number && before.next() != Some(Kind::Raised) {
            let message = "a number before `\\frac` could be a factor or a whole part; write `\\cdot` or `+`";
            return Err(self.since(start).fault(ErrorKind::Ambiguous, message));
        }
        self.fraction_half(Role::Numerator, start)
    }

    /// Opens an argument of `\frac`: braces, or one digit as in `\frac12`.
    pub(super) fn fraction_half(&mut self, half: Role, start: usize) -> Result<(), Fault> {
        self.take_while(char::is_whitespace);
        let (is_braced, digit) = (self.eat("{"), self.peek().and_then(|c| c.to_digit(10)));
        self.open_as(half, '}', start);
        match digit {
            _ if is_braced => Ok(()),
            Some(digit) => {
                self.at += 1;
                self.push(Kind::Integer(digit), start);
                self.close('}', start)
            }
            None => Err(self.since(start).fault(ErrorKind::Syntax, "expected `\\frac{…}{…}`")),
        }
    }

    /// LaTeX shows `x1` as it does `x_1`, and `λ` as it does `lambda`. The list tells which is meant.
    pub(super) fn listed_with_same_latex(&self, name: &str) -> Option<&'a str> {
        let declared = self.declared.as_ref().filter(|declared| !declared.contains(name))?;
        let in_letters = name.split('_').map(|part| greek(part).map_or(part, |(letter, _)| letter));
        let spellings = [name.to_owned(), in_letters.collect::<Vec<_>>().join("_")];
        let run_together = |name: &String| {
            name.split_once('_')
                .filter(|(_, index)| is_whole_number(index))
                .map(|(stem, index)| format!("{stem}{index}"))
        };
        let mut candidates = spellings.iter().flat_map(|name| [Some(name.clone()), run_together(name)]).flatten();
        candidates.find_map(|candidate| declared.get(candidate.as_str()).copied())
    }
}
