//! Text to polynomials, within the fixed limits on expansion.

use std::str::FromStr;

use super::{Expander, Fault, Kind, Source, Span, Token, Vocabulary, lex, parse, split_list};
use crate::coefficient::Field;
use crate::control::{Monitor, Options};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_EXPANSION_BYTES, MAX_EXPANSION_STEPS};
use crate::monomial::{Lex, Monomial, Order, Variable};
use crate::polynomial::Polynomial;

/// The polynomials of a text, and every name written in it.
pub type Reading<O, F> = (Vec<Polynomial<O, F>>, Vec<Variable>);

type Splitter = fn(&[Token]) -> Result<Vec<&[Token]>, Fault>;

/// Reads the list in `text[start..]`. `declared` closes the names of an order that has no list.
pub fn read_list<O: Order, F: Field>(
    (text, start): (&str, usize),
    declared: Option<&[Variable]>,
    (order, field): (&O, &F),
    options: &Options,
) -> Result<Reading<O, F>> {
    read((text, start), declared, (order, field), options, split_list).map_err(|fault| fault.in_text(text))
}

fn read<O: Order, F: Field>(
    (text, start): (&str, usize),
    declared: Option<&[Variable]>,
    (order, field): (&O, &F),
    options: &Options,
    split: Splitter,
) -> Result<Reading<O, F>, Fault> {
    let declared = declared.or(order.variables());
    let mut source = Source::default();
    let is_element = |word: &str| field.read_element(word).is_some();
    let vocabulary = Vocabulary { variables: declared, is_element: Some(&is_element), only_names: false };
    let tokens = lex(text, start, vocabulary, &mut source, &Monitor::new(options))?;
    check_names(&source, declared)?;

    let max_steps = MAX_EXPANSION_STEPS + 1024 * text.len() as u64;
    let max_memory = MAX_EXPANSION_BYTES.max(text.len().saturating_mul(64));
    let own_steps = options.max_steps.is_none_or(|steps| steps > max_steps);
    let own_memory = options.max_memory.is_none_or(|bytes| bytes > max_memory);
    let mut bounded = options.clone();
    bounded.max_steps = if own_steps { Some(max_steps) } else { options.max_steps };
    bounded.max_memory = if own_memory { Some(max_memory) } else { options.max_memory };
    let monitor = Monitor::new(&bounded);
    let past_fixed_limit = |fault: Fault| match fault.error.kind() {
        ErrorKind::StepLimit if !own_steps => fault,
        ErrorKind::MemoryLimit if !own_memory => fault,
        ErrorKind::StepLimit | ErrorKind::MemoryLimit => {
            fault.span.fault(ErrorKind::TooLarge, "this is too large to expand: it is past the limits on text")
        }
        _ => fault,
    };

    let mut expander = Expander::new(&source, order, field, &monitor)?;
    let (mut polynomials, mut bytes) = (Vec::new(), 0);
    for item in split(&tokens)? {
        let expr = parse(item, true, Span::new(start, start), &monitor)?;
        let f = expander.polynomial(&expr).map_err(past_fixed_limit)?;
        bytes += f.raw().bytes(f.raw().words(field));
        monitor.hold(bytes).map_err(|error| past_fixed_limit(Fault { span: expr.span, error }))?;
        polynomials.push(f);
    }
    Ok((polynomials, source.variables()))
}

fn check_names(source: &Source, declared: Option<&[Variable]>) -> Result<(), Fault> {
    let Some(declared) = declared else { return source.run_together_names().into_iter().next().map_or(Ok(()), Err) };
    let known: std::collections::HashSet<&Variable> = declared.iter().collect();
    match source.names.iter().find(|(name, _)| !known.contains(name)) {
        Some((name, span)) => {
            Err(Fault { span: *span, error: crate::monomial::variable::unknown(name.name(), declared) })
        }
        None => Ok(()),
    }
}

/// Reads the distinct names in `text[start..]`, with commas or spaces between them.
pub fn read_names(text: &str, start: usize) -> Result<Vec<Variable>, Fault> {
    let mut source = Source::default();
    let mut count = 0;
    let vocabulary = Vocabulary { only_names: true, ..Vocabulary::default() };
    for token in lex(text, start, vocabulary, &mut source, &Monitor::new(&Options::new()))? {
        match token.kind {
            Kind::Name(index) if index == count => count += 1,
            Kind::Name(_) => return Err(token.span.fault(ErrorKind::NameClash, "this variable is listed twice")),
            Kind::Comma => {}
            _ => return Err(token.span.fault(ErrorKind::Syntax, "expected the names of the variables, as in `x,y,z`")),
        }
    }
    Ok(source.variables())
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// Reads a polynomial, as `parse` does, under an order or a field chosen at run time.
    ///
    /// # Errors
    /// With the line and column: text that is malformed, ambiguous, not a polynomial or too large,
    /// a division by zero, or a name outside the order's list.
    pub fn parse_in(text: &str, order: &O, field: &F) -> Result<Self> {
        Self::parse_with(text, order, field, &Options::new())
    }

    /// [`parse_in`](Self::parse_in) within limits tighter than the fixed ones.
    pub fn parse_with(text: &str, order: &O, field: &F, options: &Options) -> Result<Self> {
        fn whole(tokens: &[Token]) -> Result<Vec<&[Token]>, Fault> {
            let ends_with_comma = tokens.last().is_some_and(|token| token.kind == Kind::Comma);
            Ok(vec![&tokens[..tokens.len() - usize::from(ends_with_comma)]])
        }
        let (mut polynomials, _) =
            read((text, 0), None, (order, field), options, whole).map_err(|fault| fault.in_text(text))?;
        Ok(polynomials.swap_remove(0))
    }

    /// Reads polynomials separated by commas or on a line each, perhaps in brackets as msolve and
    /// others print them.
    ///
    /// ```
    /// use gb_core::{Lex, Polynomial};
    ///
    /// let list = Polynomial::<Lex>::parse_list("[x^2 - 1,\n 2x y]:")?;
    /// assert_eq!(list[1].to_string(), "2*x*y");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`parse_in`](Self::parse_in).
    pub fn parse_list(text: &str) -> Result<Vec<Self>>
    where
        O: Default,
        F: Default,
    {
        Self::parse_list_in(text, &O::default(), &F::default())
    }

    /// [`parse_list`](Self::parse_list) for an order or a field chosen at run time.
    pub fn parse_list_in(text: &str, order: &O, field: &F) -> Result<Vec<Self>> {
        Ok(read_list((text, 0), None, (order, field), &Options::new())?.0)
    }
}

/// Reads text as people paste it: `2x`, `x**2`, `x²`, `(x+1)(x-1)`, `lhs = rhs`, exact decimals.
impl<O: Order + Default, F: Field + Default> FromStr for Polynomial<O, F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_in(text, &O::default(), &F::default())
    }
}

impl FromStr for Monomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let f: Polynomial<Lex> = text.parse()?;
        let not_one =
            || Error::new(ErrorKind::InvalidArgument, format!("`{text}` is not a product of powers of variables"));
        f.leading_monomial().filter(|_| f.term_count() == 1 && f == f.monic()).ok_or_else(not_one)
    }
}

/// Reads one name as text spells it, so `x[1]` is `x_1`.
impl FromStr for Variable {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match read_names(text, 0).as_deref() {
            Ok([variable]) => Ok(variable.clone()),
            _ => Self::new(text),
        }
    }
}
