//! The one error type.

use std::fmt;

/// The result of a fallible call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow the grammar.
    Syntax,
    /// The text could mean two things.
    Ambiguous,
    /// A name is not among the declared variables.
    UnknownVariable,
    /// A string cannot name a variable.
    InvalidName,
    /// A divisor is zero, perhaps only modulo the characteristic.
    DivisionByZero,
    /// A variable in a denominator, or a negative or fractional exponent.
    NotPolynomial,
    /// An exponent would pass [`MAX_EXPONENT`](crate::limits::MAX_EXPONENT).
    ExponentOverflow,
    /// A characteristic is not a prime, or is too large for its type.
    InvalidCharacteristic,
    /// The description is not that of a monomial order.
    InvalidOrder,
    /// Two values have different run-time orders or fields.
    Mismatch,
    /// An argument is outside what the call takes.
    InvalidArgument,
    /// The polynomials are not a Gröbner basis of the ideal.
    NotABasis,
    /// A swap of two variables changes the polynomial.
    NotSymmetric,
    /// The polynomial cannot be written in the given generators.
    NotInSubalgebra,
    /// A new name is already in use.
    NameClash,
    /// The question needs finitely many solutions, and there are infinitely many.
    NotZeroDimensional,
    /// The element has no inverse.
    NotInvertible,
    /// The operation is not defined, or not available, over this field.
    UnsupportedField,
    /// The input or the result is past one of the fixed [`limits`](crate::limits).
    TooLarge,
    /// The deadline passed.
    Timeout,
    /// The cancel flag was raised.
    Cancelled,
    /// The memory cap was reached.
    MemoryLimit,
    /// The degree cap was reached.
    DegreeLimit,
    /// The step budget was spent.
    StepLimit,
    /// An exact division leaves a remainder.
    NotDivisible,
    /// A polynomial that is to define a field has factors.
    Reducible,
}

/// A place in a text. Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// An error: its [`kind`](Error::kind), a message and, for text, the place.
///
/// ```
/// use gb_core::{ErrorKind, Polynomial};
///
/// let error = "x + 1/y".parse::<Polynomial>().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotPolynomial);
/// assert_eq!(error.location().map(|at| at.column), Some(7));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<(Location, String)>,
}

impl Error {
    /// An error of your own, for a `Field` or a closure to return.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), place: None }))
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The message, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where in the text the fault is, if it came from text.
    pub fn location(&self) -> Option<Location> {
        self.0.place.as_ref().map(|(location, _)| *location)
    }

    /// Points the error at the bytes `start..end` of `text`.
    #[doc(hidden)]
    pub fn at(mut self, text: &str, start: usize, end: usize) -> Self {
        const CONTEXT: usize = 40;
        let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
        let line_end = text[start..].find(['\n', '\r']).map_or(text.len(), |i| start + i);
        let line = text[..line_start].matches('\n').count() + 1;
        let before = text[line_start..start].chars().count();
        let shown: String = (text[line_start..line_end].chars())
            .skip(before.saturating_sub(CONTEXT))
            .take(2 * CONTEXT)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        let width = text[start..end.clamp(start, line_end)].chars().count().clamp(1, CONTEXT);
        let indent = " ".repeat(before.min(CONTEXT));
        let excerpt = format!("  {shown}\n  {indent}{}", "^".repeat(width));
        self.0.place = Some((Location { line, column: before + 1 }, excerpt));
        self
    }

    /// Whether another method might still succeed.
    #[doc(hidden)]
    pub fn is_about_one_method(&self) -> bool {
        use ErrorKind::{DegreeLimit, ExponentOverflow, MemoryLimit, TooLarge};
        matches!(self.kind(), DegreeLimit | ExponentOverflow | MemoryLimit | TooLarge)
    }

    #[doc(hidden)]
    pub fn exponent_overflow() -> Self {
        let most = crate::limits::MAX_EXPONENT;
        Self::new(ErrorKind::ExponentOverflow, format!("an exponent would pass the limit of {most}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.place {
            Some((Location { line, column }, excerpt)) => {
                write!(f, "line {line}, column {column}: {}\n{excerpt}", self.0.message)
            }
            None => f.write_str(&self.0.message),
        }
    }
}

// `main` and `unwrap` show `Debug`, so it reads as a message too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.0.kind)
    }
}

impl std::error::Error for Error {}

/// The value of an operator or another call with no error to return, which panics instead.
#[track_caller]
pub fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
