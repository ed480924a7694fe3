//! What a lexer hands the parser.

use std::collections::{HashMap, HashSet};

use dashu_int::IBig;

use crate::names::variable::as_product;
use crate::names::{Variable, too_many_variables};
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind};
use gb_base::limits::{MAX_DIGITS, MAX_VARIABLES};

/// A range of the input, in the lexer's own units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first unit.
    pub start: u32,
    /// One past the last.
    pub end: u32,
}

impl Span {
    /// The range `start..end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of this to the end of `last`.
    #[must_use]
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// Looks at the clock now and then, as the `count` of tokens read goes up.
    #[inline]
    pub(super) fn poll(self, count: usize, monitor: &Monitor) -> Result<(), Fault> {
        if count % 1024 == 1023 { monitor.poll().map_err(|error| Fault { span: self, error }) } else { Ok(()) }
    }

    /// An error at this place.
    pub fn fault(self, kind: ErrorKind, message: impl Into<String>) -> Fault {
        Fault { span: self, error: Error::new(kind, message) }
    }
}

/// An error and its place.
#[derive(Debug)]
pub struct Fault {
    /// Where.
    pub span: Span,
    /// What.
    pub error: Error,
}

impl Fault {
    /// The error with its line and column in `text`, whose bytes the span counts.
    pub fn in_text(self, text: &str) -> Error {
        self.error.at(text, self.span.start as usize, self.span.end as usize)
    }
}

/// A word of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A small whole number.
    Integer(u32),
    /// An index into [`Source::numbers`].
    Number(u32),
    /// An index into [`Source::names`].
    Name(u32),
    /// An index into [`Source::elements`].
    Element(u32),
    /// A Rust value in braces, numbered by the lexer.
    Splice(u32),
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Times,
    /// `/`
    Over,
    /// Julia's `//`, which divides and binds more tightly than `/`.
    Ratio,
    /// `^` or `**`
    Raised,
    /// `=`
    Equals,
    /// `!=`
    Differs,
    /// `,`
    Comma,
    /// An opening bracket, by the one that closes it.
    Open(char),
    /// In a literal, the `[` of a vector or a matrix, or of an index.
    OpenList,
    /// In a literal, a function of vectors or matrices, with its opening bracket.
    Call(Function),
    /// A closing bracket.
    Close(char),
}

/// The functions that a literal has. Their names are variables unless a bracket follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Det,
    Trace,
    Transpose,
    Dot,
    Cross,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "det" => Self::Det,
            "trace" => Self::Trace,
            "transpose" => Self::Transpose,
            "dot" => Self::Dot,
            "cross" => Self::Cross,
            _ => return None,
        })
    }
}

impl Kind {
    pub(super) fn ends_operand(self) -> bool {
        matches!(self, Self::Integer(_) | Self::Number(_) | Self::Name(_) | Self::Element(_) | Self::Close(_))
    }
}

/// A word and its place.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// The word.
    pub kind: Kind,
    /// Its place.
    pub span: Span,
    /// Whether a line ends just before it.
    pub starts_line: bool,
}

/// The names and numbers that tokens refer to.
#[derive(Default)]
pub struct Source {
    /// Each name, with the place where it first appears.
    pub names: Vec<(Variable, Span)>,
    /// Each as digits and a power of ten.
    pub numbers: Vec<(IBig, i64)>,
    /// Words that the field reads as its elements.
    pub elements: Vec<String>,
    /// Characteristics that the text claims for itself, in digits, as SymPy's `modulus=7` does.
    pub moduli: Vec<(String, Span)>,
    indices: HashMap<String, u32>,
    /// Names that appear at least once without `r#`, with the place.
    unescaped: Vec<Option<Span>>,
}

impl Source {
    /// The token for a name. `raw` says that it was written with `r#`.
    pub fn name(&mut self, name: &str, raw: bool, span: Span) -> Result<Kind, Fault> {
        let index = match self.indices.get(name) {
            Some(&index) => index,
            None if self.names.len() == MAX_VARIABLES => return Err(Fault { span, error: too_many_variables() }),
            None => {
                // A literal expands a square root as a name, since only its type knows the field.
                let variable =
                    if name.starts_with("sqrt(") { Ok(Variable::trusted(name)) } else { Variable::new(name) };
                self.names.push((variable.map_err(|error| Fault { span, error })?, span));
                self.unescaped.push(None);
                *self.indices.entry(name.to_owned()).or_insert(self.names.len() as u32 - 1)
            }
        };
        if !raw {
            self.unescaped[index as usize].get_or_insert(span);
        }
        Ok(Kind::Name(index))
    }

    /// The token for the decimal `whole.fraction`, times `10^exponent`.
    pub fn number(&mut self, whole: &str, fraction: &str, exponent: i64, span: Span) -> Result<Kind, Fault> {
        if let (Ok(small), "", 0) = (whole.parse(), fraction, exponent) {
            return Ok(Kind::Integer(small));
        } else if exponent.unsigned_abs().saturating_add((whole.len() + fraction.len()) as u64) > MAX_DIGITS as u64 {
            return Err(
                span.fault(ErrorKind::TooLarge, format!("this number has more than the limit of {MAX_DIGITS} digits"))
            );
        }
        let digits =
            format!("{whole}{fraction}").parse().map_err(|_| span.fault(ErrorKind::Syntax, "this is not a number"))?;
        self.numbers.push((digits, exponent - fraction.len() as i64));
        Ok(Kind::Number(self.numbers.len() as u32 - 1))
    }

    /// The token for a word that the field reads.
    pub fn element(&mut self, word: &str) -> Kind {
        self.elements.push(word.to_owned());
        Kind::Element(self.elements.len() as u32 - 1)
    }

    /// Whether the name has appeared.
    pub fn mentions(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// Refuses a text that claims to be over another field than this one.
    pub fn check_field(&self, characteristic: &str, name: &str) -> Result<(), Fault> {
        self.moduli.iter().find(|(digits, _)| digits != characteristic).map_or(Ok(()), |(digits, span)| {
            Err(span.fault(ErrorKind::Mismatch, format!("this is over GF({digits}), and it is being read over {name}")))
        })
    }

    /// The variables, in order of appearance.
    pub fn variables(&self) -> Vec<Variable> {
        self.names.iter().map(|(variable, _)| variable.clone()).collect()
    }

    /// A fault for each name that reads as a product of others, as `xy` beside `x` and `y`.
    pub fn run_together_names(&self) -> Vec<Fault> {
        let known: HashSet<&str> = self.names.iter().map(|(variable, _)| variable.name()).collect();
        let fault = |((name, _), span): (&(Variable, Span), &Option<Span>)| {
            let product = as_product(name.name(), |part| known.contains(part))?.join("*");
            let message = format!("`{name}` could be a product: write `{product}`, or `r#{name}` to mean one variable");
            Some((*span)?.fault(ErrorKind::Ambiguous, message))
        };
        self.names.iter().zip(&self.unescaped).filter_map(fault).collect()
    }
}
