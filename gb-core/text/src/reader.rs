//! Text to terms, within the fixed limits on expansion.

use std::ops::Range;
use std::str::FromStr;

use crate::names::variable::places;
use crate::names::{Monomial, Variable};
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::{MAX_EXPANSION_BYTES, MAX_EXPANSION_STEPS};
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, RawField, Terms};

use super::{
    Expander, Expr, Fault, Grammar, Kind, Node, Scope, Source, Span, Token, Vocabulary, lex, parse, split_list,
};

/// What is to be read.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// With any header, so that errors count their lines from the top.
    whole: &'a str,
    start: usize,
    is_list: bool,
}

impl<'a> Text<'a> {
    pub fn polynomial(whole: &'a str) -> Self {
        Self { whole, start: 0, is_list: false }
    }

    pub fn list(whole: &'a str, start: usize) -> Self {
        Self { whole, start, is_list: true }
    }
}

/// What a polynomial of a system with denominators is to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Zero,
    Nonzero,
}

/// A text that has been split into words and polynomials, which can now be expanded.
pub struct Reader<'a> {
    text: Text<'a>,
    source: Source,
    tokens: Vec<Token>,
    /// The tokens of each polynomial.
    items: Vec<Range<usize>>,
    options: &'a Options,
}

impl<'a> Reader<'a> {
    pub fn new(
        text: Text<'a>,
        variables: Option<&[Variable]>,
        is_element: &dyn Fn(&str) -> bool,
        options: &'a Options,
    ) -> Result<Self> {
        let read = || {
            let (vocabulary, mut source) =
                (Vocabulary { variables, is_element: Some(is_element), only_names: false }, Source::default());
            let tokens = lex(text.whole, text.start, vocabulary, &mut source, &Monitor::new(options))?;
            check_names(&source, variables)?;
            let ends_with_comma = tokens.last().is_some_and(|token| token.kind == Kind::Comma);
            let whole = 0..tokens.len() - usize::from(ends_with_comma);
            let items = if text.is_list { split_list(&tokens)? } else { vec![whole] };
            Ok(Self { text, source, tokens, items, options })
        };
        read().map_err(|fault: Fault| fault.in_text(text.whole))
    }

    /// Every name written.
    pub fn variables(&self) -> Vec<Variable> {
        self.source.variables()
    }

    /// The words that the field is to read.
    pub fn elements(&self) -> &[String] {
        &self.source.elements
    }

    /// The number of polynomials.
    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// Hands each polynomial to `keep`, which returns the bytes held so far. `variables` has every name written.
    pub fn expand<F: RawField + ?Sized>(
        &self,
        field: &F,
        variables: &[Variable],
        ranking: &Ranking,
        keep: &mut dyn FnMut(Terms<F::Element>) -> usize,
    ) -> Result<()> {
        self.each_item(field, (variables, ranking), Grammar::TEXT, &mut |expander, expr| {
            Ok(keep(expander.terms(expr)?))
        })
    }

    /// The same for equations that may divide by variables, and `!=` conditions.
    pub fn expand_fractions<F: RawField + ?Sized>(
        &self,
        field: &F,
        variables: &[Variable],
        ranking: &Ranking,
        keep: &mut dyn FnMut(Role, Terms<F::Element>) -> usize,
    ) -> Result<()> {
        self.each_item(
            field,
            (variables, ranking),
            Grammar { is_text: true, ..Grammar::EQUATIONS },
            &mut |expander, expr| {
                let (role, expr) =
                    if let Node::Nonzero(inner) = &expr.node { (Role::Nonzero, &**inner) } else { (Role::Zero, expr) };
                let mut divisors = Vec::new();
                let [numerator, _] = expander.fraction(expr, &mut divisors)?;
                divisors.into_iter().for_each(|divisor| _ = keep(Role::Nonzero, divisor));
                Ok(keep(role, numerator))
            },
        )
    }

    /// Whether a `!=` stands anywhere, or a `/` before something other than a number.
    pub fn may_have_fractions(&self) -> bool {
        let divides =
            |pair: &[Token]| pair[0].kind == Kind::Over && !matches!(pair[1].kind, Kind::Integer(_) | Kind::Number(_));
        self.tokens.iter().any(|token| token.kind == Kind::Differs) || self.tokens.windows(2).any(divides)
    }

    /// `work` returns the bytes held so far.
    fn each_item<F: RawField + ?Sized>(
        &self,
        field: &F,
        (variables, ranking): (&[Variable], &Ranking),
        grammar: Grammar,
        work: Work<F>,
    ) -> Result<()> {
        let (bounds, positions) =
            (Bounds::new(self.options, self.text.whole.len()), positions(&self.source, variables));
        let (monitor, start) = (&Monitor::new(&bounds.options), Span::new(self.text.start, self.text.start));
        let mut expander =
            Expander::new(field, Scope { source: &self.source, positions: &positions, ranking, monitor });
        let mut expand = || {
            if !self.source.moduli.is_empty() {
                self.source.check_field(&field.characteristic().to_string(), &field.name())?;
            }
            for item in &self.items {
                let expr = parse(&self.tokens[item.clone()], grammar, start, monitor)?;
                monitor.hold(work(&mut expander, &expr)?).map_err(|error| Fault { span: expr.span, error })?;
            }
            Ok(())
        };
        expand().map_err(|fault| bounds.explain(fault).in_text(self.text.whole))
    }
}

type Work<'a, F> = &'a mut dyn FnMut(&mut Expander<F>, &Expr) -> Result<usize, Fault>;

/// The place among `variables` of each of the source's names.
pub fn positions(source: &Source, variables: &[Variable]) -> Vec<usize> {
    places(&source.variables(), variables).into_iter().map(|place| place.expect("every name is listed")).collect()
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
        let (steps, memory) = options.budget();
        let steps_are_fixed = steps.is_none_or(|steps| steps > max_steps);
        let memory_is_fixed = memory.is_none_or(|bytes| bytes > max_memory);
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
        Some((name, span)) => Err(Fault { span: *span, error: crate::names::variable::unknown(name.name(), declared) }),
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

impl FromStr for Monomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let options = Options::new();
        let reader = Reader::new(Text::polynomial(text), None, &|_| false, &options)?;
        let (variables, mut monomial) = (reader.variables(), None);
        reader.expand(&Rationals, &variables, &Ranking::lex(variables.len()), &mut |f| {
            monomial = (f.coefficients == [Rationals.one()]).then(|| Self::from_exponents(&variables, f.lead()));
            0
        })?;
        monomial.ok_or_else(|| {
            Error::new(ErrorKind::InvalidArgument, format!("`{text}` is not a product of powers of variables"))
        })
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
