//! Text to polynomials, within the fixed limits on expansion.

use std::str::FromStr;

use super::{Expander, Fault, Kind, Source, Span, Token, Vocabulary, lex, parse, split_list};
use crate::coefficient::Field;
use crate::control::{Monitor, Options};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_EXPANSION_BYTES, MAX_EXPANSION_STEPS};
use crate::monomial::{Lex, Monomial, Order, Variable};
use crate::polynomial::Polynomial;

/// A text that has been split into words, and whose polynomials can now be expanded.
pub struct Reader<'a, O, F> {
    text: &'a str,
    start: usize,
    source: Source,
    tokens: Vec<Token>,
    order: &'a O,
    field: &'a F,
    options: &'a Options,
}

impl<'a, O: Order, F: Field> Reader<'a, O, F> {
    /// Reads `text[start..]`. `declared` closes the names of an order that has no list.
    pub fn new(
        (text, start): (&'a str, usize),
        declared: Option<&[Variable]>,
        (order, field): (&'a O, &'a F),
        options: &'a Options,
    ) -> Result<Self> {
        let (variables, mut source) = (declared.or(order.variables()), Source::default());
        let is_element = |word: &str| field.read_element(word).is_some();
        let vocabulary = Vocabulary { variables, is_element: Some(&is_element), only_names: false };
        let tokens = lex(text, start, vocabulary, &mut source, &Monitor::new(options))
            .and_then(|tokens| check_names(&source, variables).map(|()| tokens))
            .map_err(|fault| fault.in_text(text))?;
        Ok(Self { text, start, source, tokens, order, field, options })
    }

    /// Every name written.
    pub fn variables(&self) -> Vec<Variable> {
        self.source.variables()
    }

    /// The number of polynomials in the list.
    pub fn count(&self) -> Result<usize> {
        Ok(self.items()?.len())
    }

    /// Hands each polynomial of the list to `keep`, which returns the bytes held so far.
    pub fn each(&self, keep: &mut dyn FnMut(Polynomial<O, F>) -> usize) -> Result<()> {
        self.expand(&self.items()?, keep).map_err(|fault| fault.in_text(self.text))
    }

    pub fn list(&self) -> Result<Vec<Polynomial<O, F>>> {
        self.listed(&self.items()?)
    }

    /// The whole text as one polynomial.
    fn single(&self) -> Result<Polynomial<O, F>> {
        let ends_with_comma = self.tokens.last().is_some_and(|token| token.kind == Kind::Comma);
        Ok(self.listed(&[&self.tokens[..self.tokens.len() - usize::from(ends_with_comma)]])?.swap_remove(0))
    }

    fn items(&self) -> Result<Vec<&[Token]>> {
        split_list(&self.tokens).map_err(|fault| fault.in_text(self.text))
    }

    fn listed(&self, items: &[&[Token]]) -> Result<Vec<Polynomial<O, F>>> {
        let (mut polynomials, mut bytes) = (Vec::new(), 0);
        let mut keep = |f: Polynomial<O, F>| {
            bytes += f.raw().bytes(f.raw().words(self.field));
            polynomials.push(f);
            bytes
        };
        self.expand(items, &mut keep).map_err(|fault| fault.in_text(self.text))?;
        Ok(polynomials)
    }

    fn expand(&self, items: &[&[Token]], keep: &mut dyn FnMut(Polynomial<O, F>) -> usize) -> Result<(), Fault> {
        let bounds = Bounds::new(self.options, self.text.len());
        let monitor = Monitor::new(&bounds.options);
        let mut expander = Expander::new(&self.source, self.order, self.field, &monitor)?;
        for item in items {
            let expr = parse(item, true, Span::new(self.start, self.start), &monitor)?;
            let f = expander.polynomial(&expr).map_err(|fault| bounds.explain(fault))?;
            monitor.hold(keep(f)).map_err(|error| bounds.explain(Fault { span: expr.span, error }))?;
        }
        Ok(())
    }
}

/// The caller's limits, tightened to the fixed ones on text.
struct Bounds {
    options: Options,
    steps_are_fixed: bool,
    memory_is_fixed: bool,
}

impl Bounds {
    fn new(options: &Options, length: usize) -> Self {
        let max_steps = MAX_EXPANSION_STEPS + 1024 * length as u64;
        let max_memory = MAX_EXPANSION_BYTES.max(length.saturating_mul(64));
        let steps_are_fixed = options.max_steps.is_none_or(|steps| steps > max_steps);
        let memory_is_fixed = options.max_memory.is_none_or(|bytes| bytes > max_memory);
        let options = if steps_are_fixed { options.clone().max_steps(max_steps) } else { options.clone() };
        let options = if memory_is_fixed { options.max_memory(max_memory) } else { options };
        Self { options, steps_are_fixed, memory_is_fixed }
    }

    /// A limit that the caller did not set is not reported as theirs.
    fn explain(&self, fault: Fault) -> Fault {
        let is_fixed = match fault.error.kind() {
            ErrorKind::StepLimit => self.steps_are_fixed,
            ErrorKind::MemoryLimit => self.memory_is_fixed,
            _ => false,
        };
        let message = "this is too large to expand: it is past the limits on text";
        if is_fixed { fault.span.fault(ErrorKind::TooLarge, message) } else { fault }
    }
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
        Reader::new((text, 0), None, (order, field), options)?.single()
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
        Reader::new((text, 0), None, (order, field), &Options::new())?.list()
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
