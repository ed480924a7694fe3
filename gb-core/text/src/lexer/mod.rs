//! The lexer for text as people paste it. Where text could mean two things it is refused.
//!
//! Every system's notation is turned into the tokens of one grammar here, so the parser knows none
//! of them. A name in the list of variables is always a variable, whatever else it could be.

mod calls;
mod labels;
mod latex;
mod names;
mod numbers;
mod surds;
mod two_dimensional;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use self::calls::Bracket;
pub use self::calls::{is_function, reads_as_function};
use super::{Fault, Kind, Source, Span, Token};
use crate::names::Variable;
use crate::names::variable::{plain_letter, starts_name};
use gb_base::control::Monitor;
use gb_base::error::ErrorKind;

/// What is known of a text's words before it is read.
#[derive(Clone, Copy, Default)]
pub struct Vocabulary<'a> {
    /// The variables, if they are listed. This settles some ambiguities.
    pub variables: Option<&'a [Variable]>,
    /// Whether the field reads a word as one of its elements.
    pub is_element: Option<&'a dyn Fn(&str) -> bool>,
    /// The text is a list of names, so none of them is a function or a label.
    pub only_names: bool,
}

/// The tokens of `text[start..]`.
pub fn lex(
    text: &str,
    start: usize,
    vocabulary: Vocabulary,
    source: &mut Source,
    monitor: &Monitor,
) -> Result<Vec<Token>, Fault> {
    if u32::try_from(text.len()).is_err() {
        return Err(Span::default().fault(ErrorKind::TooLarge, "the text is longer than the limit of 4 GiB"));
    }
    two_dimensional::refuse(text, start)?;
    let mut lexer = Lexer {
        text,
        at: start,
        vocabulary,
        declared: vocabulary.variables.map(|list| list.iter().map(Variable::name).collect()),
        source,
        tokens: Vec::new(),
        starts_line: false,
        brackets: Vec::new(),
        doubts: HashMap::new(),
        subscript_taken: 0..0,
        has_opened_dollars: false,
        labels: labels::Seen::new(&text[start..]),
    };
    for words in 0.. {
        if lexer.at == lexer.subscript_taken.start {
            lexer.at = lexer.subscript_taken.end;
        }
        let Some(c) = lexer.peek() else { break };
        lexer.token(c)?;
        Span::new(lexer.at, lexer.at).poll(words, monitor)?;
    }
    lexer.finish()
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    vocabulary: Vocabulary<'a>,
    declared: Option<HashSet<&'a str>>,
    source: &'a mut Source,
    tokens: Vec<Token>,
    starts_line: bool,
    has_opened_dollars: bool,
    /// The brackets that are open, outermost first.
    brackets: Vec<Bracket>,
    /// Readings that are ambiguous only if this name turns out to be a variable.
    doubts: HashMap<String, Fault>,
    /// A subscript ahead that its name has taken already, as in `x^2_1`.
    subscript_taken: Range<usize>,
    labels: labels::Seen,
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
        let (taken, rest) = split_while(self.rest(), wanted);
        self.resume_at(rest);
        taken
    }

    /// Goes on from `rest`, which is an end of the text.
    fn resume_at(&mut self, rest: &str) {
        self.at = self.text.len() - rest.len();
    }

    fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, span: self.since(start), starts_line: std::mem::take(&mut self.starts_line) });
    }

    fn push_all(&mut self, kinds: &[Kind], start: usize) {
        kinds.iter().for_each(|&kind| self.push(kind, start));
    }

    /// Whether an operand ends at `start`, with no space before what follows.
    fn touches_operand(&self, start: usize) -> bool {
        self.tokens.last().is_some_and(|last| last.kind.ends_operand() && last.span.end as usize == start)
    }

    fn declares(&self, name: &str) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.contains(name))
    }

    /// Whether a word is a variable or an element by declaration, and so is nothing else.
    fn is_reserved(&self, word: &str) -> bool {
        self.vocabulary.only_names || self.declares(word) || self.is_element(word)
    }

    fn is_element(&self, word: &str) -> bool {
        self.vocabulary.is_element.is_some_and(|is_element| !self.declares(word) && is_element(word))
    }

    /// Refuses a reading if `name` is a variable, now or once the whole text is read.
    fn doubt(&mut self, name: &str, span: Span, message: impl FnOnce() -> String) -> Result<(), Fault> {
        if self.declares(name) {
            return Err(span.fault(ErrorKind::Ambiguous, message()));
        } else if !self.doubts.contains_key(name) {
            self.doubts.insert(name.to_owned(), span.fault(ErrorKind::Ambiguous, message()));
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<Token>, Fault> {
        self.refuse_doubtful_labels()?;
        let confirmed = self.doubts.into_iter().filter(|(name, _)| self.source.mentions(name));
        match confirmed.min_by_key(|(_, fault)| fault.span.start) {
            Some((_, fault)) => Err(fault),
            None => Ok(self.tokens),
        }
    }

    fn token(&mut self, c: char) -> Result<(), Fault> {
        if !c.is_whitespace() && self.label()? {
            Ok(())
        } else if c.is_ascii_digit() || (c == '.' && starts_with_digit(&self.rest()[1..])) {
            self.number()
        } else if starts_name(plain_letter(c)) {
            self.name()
        } else if numbers::is_superscript(c) {
            self.superscript()
        } else if c == '\\' {
            self.backslash()
        } else {
            self.symbol(c)
        }
    }

    fn symbol(&mut self, c: char) -> Result<(), Fault> {
        let start = self.at;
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
            '\u{feff}' | '\u{200b}' | '\u{1a}' => return Ok(()),
            _ if c.is_whitespace() => return Ok(()),
            // LaTeX's signs round the whole.
            '$' if self.tokens.is_empty() => {
                self.has_opened_dollars = true;
                return Ok(());
            }
            '$' if self.has_opened_dollars && self.rest().trim_start_matches('$').trim_start().is_empty() => {
                return Ok(());
            }
            '*' if self.eat("*") => Kind::Raised,
            '^' | 'ˆ' => Kind::Raised,
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' | '×' | '·' | '⋅' | '∗' | '∙' | '\u{2062}' => Kind::Times,
            '/' if self.eat("/") => self.julia_ratio(start)?,
            '/' | '÷' | '∕' | '⁄' => Kind::Over,
            '=' => {
                self.eat("=");
                Kind::Equals
            }
            '!' if self.eat("=") => Kind::Differs,
            '≠' => Kind::Differs,
            '√' if self.square_root(start)? => return Ok(()),
            ',' => return self.comma(start),
            ';' | '∧' => Kind::Comma,
            '&' if self.eat("&") => Kind::Comma,
            // msolve and Maple end a statement this way.
            ':' if self.rest().trim_start().is_empty() => return Ok(()),
            ':' if self.labels.follows_assignment => Kind::Comma,
            '(' | '[' | '{' | '⟨' => {
                self.open(c, start);
                return Ok(());
            }
            ')' | ']' | '}' | '⟩' => return self.close(c, start),
            '\u{fffd}' => {
                let message = "this is not valid UTF-8; save the text as UTF-8";
                return Err(self.since(start).fault(ErrorKind::Syntax, message));
            }
            _ => {
                let message = format!("`{}` has no meaning in a polynomial", c.escape_debug());
                return Err(self.since(start).fault(ErrorKind::Syntax, message));
            }
        };
        self.push(kind, start);
        Ok(())
    }

    /// Julia writes `2//3` with no spaces. With them, `//` may start one of Singular's comments.
    fn julia_ratio(&self, start: usize) -> Result<Kind, Fault> {
        if self.touches_operand(start) && starts_with_digit(self.rest()) {
            return Ok(Kind::Ratio);
        }
        let message = "`//` could divide or start a comment; write `/`, or start a comment with `#`";
        Err(self.since(start).fault(ErrorKind::Ambiguous, message))
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn is_whole_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The longest start of `text` whose characters are all `wanted`, and the rest.
fn split_while(text: &str, wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()))
}

fn split_digits(text: &str) -> (&str, &str) {
    split_while(text, |c| c.is_ascii_digit())
}

/// The text after any spaces on the same line.
fn after_spaces(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}
