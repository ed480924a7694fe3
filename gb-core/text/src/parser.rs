//! The precedence parser.
//!
//! ```text
//! equation = sum [ ("=" | "!=") sum ]
//! sum      = product { ("+" | "-") product }
//! product  = factor { ("*" | "/") factor }
//! factor   = { "+" | "-" } atom [ "^" { "+" | "-" } atom ]
//! atom     = primary { list }
//! primary  = number | name | splice | "(" sum ")" | list | function "(" sum { "," sum } ")"
//! list     = "[" sum { "," sum } "]"
//! ```

use super::{Fault, Function, Kind, Span, Token};
use gb_base::control::Monitor;
use gb_base::error::ErrorKind;
use gb_base::limits::{MAX_EXPONENT, MAX_NESTING};

/// An expression and its place. Sums and products are flat, so only brackets make the tree deep.
#[derive(Debug)]
pub struct Expr {
    /// The expression.
    pub node: Node,
    /// Whether it is negated.
    pub negative: bool,
    /// Its place.
    pub span: Span,
}

/// The forms of an expression.
#[derive(Debug)]
pub enum Node {
    /// A small whole number.
    Integer(u32),
    /// An index into the source's numbers.
    Number(u32),
    /// An index into the source's names, and an exponent.
    Variable(u32, u32),
    /// An index into the source's elements.
    Element(u32),
    /// A Rust value.
    Splice(u32),
    /// A sum.
    Sum(Box<[Expr]>),
    /// A product.
    Product(Box<[Expr]>),
    /// One over a divisor.
    Reciprocal(Box<Expr>),
    /// The difference of the sides of `!=`. It is only ever a whole item.
    Nonzero(Box<Expr>),
    /// A base and its exponent.
    Power(Box<[Expr; 2]>),
    /// The entries of a vector, or the rows of a matrix.
    List(Box<[Expr]>),
    /// A vector or a matrix, and an index into it.
    Index(Box<[Expr; 2]>),
    /// A function and its arguments.
    Call(Function, Box<[Expr]>),
}

impl Expr {
    fn new(node: Node, span: Span) -> Self {
        Self { node, negative: false, span }
    }

    /// Whether it divides by a name anywhere.
    pub fn has_fraction(&self) -> bool {
        self.find(|node| matches!(node, Node::Reciprocal(divisor) if divisor.find(|node| matches!(node, Node::Variable(..))).is_some())).is_some()
    }

    /// The first subexpression, this one included, that is `wanted`.
    pub fn find(&self, wanted: fn(&Node) -> bool) -> Option<&Self> {
        if wanted(&self.node) { Some(self) } else { self.parts().iter().find_map(|part| part.find(wanted)) }
    }

    /// The subexpressions one level down.
    pub fn parts(&self) -> &[Self] {
        match &self.node {
            Node::Sum(parts) | Node::Product(parts) | Node::List(parts) | Node::Call(_, parts) => parts,
            Node::Power(parts) | Node::Index(parts) => &parts[..],
            Node::Reciprocal(part) | Node::Nonzero(part) => std::slice::from_ref(part),
            _ => &[],
        }
    }
}

/// What the parser lets through.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Grammar {
    /// Text may have `2x`. In a literal a product needs `*`.
    pub is_text: bool,
    pub divides_by_names: bool,
    pub has_inequations: bool,
    /// In a literal, `sqrt(2)` is a name.
    pub has_surds: bool,
    /// Where the names are declared, `ab` is no slip for `a*b`.
    pub declares_names: bool,
}

impl Grammar {
    pub const LITERAL: Self = Self {
        is_text: false,
        divides_by_names: false,
        has_inequations: false,
        has_surds: false,
        declares_names: false,
    };
    pub const TEXT: Self = Self { is_text: true, ..Self::LITERAL };
    pub const SOLVER: Self = Self { divides_by_names: true, declares_names: true, ..Self::LITERAL };
    /// With any denominators, and `!=`.
    pub const EQUATIONS: Self = Self { divides_by_names: true, has_inequations: true, ..Self::LITERAL };
}

/// Parses a polynomial, or an equation as its left side minus its right.
/// `whole` is the place to blame if there are no tokens.
pub fn parse(tokens: &[Token], grammar: Grammar, whole: Span, monitor: &Monitor) -> Result<Expr, Fault> {
    if tokens.is_empty() {
        return Err(whole.fault(ErrorKind::Syntax, "expected a polynomial, and found nothing; zero is written `0`"));
    }
    let mut parser = Parser { tokens, at: 0, depth: 0, atoms: 0, grammar, monitor };
    let mut expr = parser.sum()?;
    let is_inequation = grammar.has_inequations && parser.eat(Kind::Differs);
    if is_inequation || parser.eat(Kind::Equals) {
        let right = parser.sum()?;
        let span = expr.span.to(right.span);
        expr = Expr::new(Node::Sum(Box::new([expr, Expr { negative: !right.negative, ..right }])), span);
    }
    if is_inequation {
        let span = expr.span;
        expr = Expr::new(Node::Nonzero(Box::new(expr)), span);
    }
    let Some(extra) = parser.peek() else { return Ok(expr) };
    Err(extra.span.fault(
        ErrorKind::Syntax,
        match extra.kind {
            Kind::Close(bracket) => format!("this `{bracket}` closes nothing"),
            Kind::Differs if !grammar.has_inequations => {
                "`!=` does not make a polynomial; see `equations!` and `Equations`".into()
            }
            Kind::Equals | Kind::Differs => "an equation has one `=`; write `a = b, b = c` as two".into(),
            _ => "expected one polynomial, and found a list".into(),
        },
    ))
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    atoms: usize,
    grammar: Grammar,

    monitor: &'a Monitor<'a>,
}

impl Parser<'_> {
    fn peek(&self) -> Option<Token> {
        self.tokens.get(self.at).copied()
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek().is_some_and(|token| token.kind == kind);
        self.at += usize::from(found);
        found
    }

    fn gather(mut parts: Vec<Expr>, node: fn(Box<[Expr]>) -> Node) -> Expr {
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        if parts.len() == 1 { parts.swap_remove(0) } else { Expr::new(node(parts.into()), span) }
    }

    fn sum(&mut self) -> Result<Expr, Fault> {
        let mut terms = vec![self.product()?];
        // The sign is left for `factor` to take.
        while self.peek().is_some_and(|token| matches!(token.kind, Kind::Plus | Kind::Minus)) {
            terms.push(self.product()?);
        }
        Ok(Self::gather(terms, Node::Sum))
    }

    fn product(&mut self) -> Result<Expr, Fault> {
        let mut factors = vec![self.factor()?];
        while let Some(next) = self.peek() {
            if next.kind == Kind::Ratio && matches!(factors[factors.len() - 1].node, Node::Reciprocal(_)) {
                let message = "`a/b//c` could be `(a/b)/c` or `a/(b/c)`; write one of those";
                return Err(next.span.fault(ErrorKind::Ambiguous, message));
            } else if self.eat(Kind::Over) || self.eat(Kind::Ratio) {
                let divisor = self.factor()?;
                if !self.grammar.divides_by_names
                    && let Some(variable) = divisor.find(|node| matches!(node, Node::Variable(..)))
                {
                    let message = "a variable in a denominator does not make a polynomial; see `equations!` and `Equations`, or make it a parameter";
                    return Err(variable.span.fault(ErrorKind::NotPolynomial, message));
                }
                let span = divisor.span;
                factors.push(Expr::new(Node::Reciprocal(Box::new(divisor)), span));
            } else if self.eat(Kind::Times) || self.is_juxtaposed(next, &factors[factors.len() - 1])? {
                factors.push(self.factor()?);
            } else {
                break;
            }
        }
        Ok(Self::gather(factors, Node::Product))
    }

    fn is_juxtaposed(&self, next: Token, previous: &Expr) -> Result<bool, Fault> {
        let is_number = matches!(next.kind, Kind::Integer(_) | Kind::Number(_));
        if !is_number
            && !matches!(next.kind, Kind::Name(_) | Kind::Element(_) | Kind::Splice(_) | Kind::Open(_) | Kind::Call(_))
        {
            Ok(false)
        } else if !self.grammar.is_text {
            Err(next.span.fault(ErrorKind::Syntax, "an operator is missing before this; a product needs `*`"))
        } else if next.starts_line {
            let message = "this line could start a new polynomial or go on with a product; put `,` or `*` before it";
            Err(next.span.fault(ErrorKind::Ambiguous, message))
        } else if is_number {
            Err(next.span.fault(ErrorKind::Syntax, "an operator is missing before this number: `*`, `^` or `+`"))
        } else if matches!(previous.node, Node::Reciprocal(_)) {
            let message = "`a/b c` could be `(a/b)*c` or `a/(b*c)`; write one of those";
            Err(previous.span.to(next.span).fault(ErrorKind::Ambiguous, message))
        } else {
            Ok(true)
        }
    }

    fn signs(&mut self) -> bool {
        let mut negative = false;
        loop {
            if self.eat(Kind::Minus) {
                negative = !negative;
            } else if !self.eat(Kind::Plus) {
                return negative;
            }
        }
    }

    fn factor(&mut self) -> Result<Expr, Fault> {
        let negative = self.signs();
        let mut expr = self.atom()?;
        if self.eat(Kind::Raised) {
            expr = self.power(expr)?;
        }
        expr.negative ^= negative;
        Ok(expr)
    }

    fn power(&mut self, base: Expr) -> Result<Expr, Fault> {
        let (first, negative) = (self.at, self.signs());
        let mut exponent = self.atom()?;
        exponent.negative ^= negative;
        exponent.span = self.tokens[first].span.to(exponent.span);
        if let Some(second) = self.peek().filter(|token| token.kind == Kind::Raised) {
            return Err(second
                .span
                .fault(ErrorKind::Ambiguous, "`a^b^c` could be `(a^b)^c` or `a^(b^c)`; write one of those"));
        } else if let Some(variable) = exponent.find(|node| matches!(node, Node::Variable(..))) {
            let hint = if !self.grammar.is_text && !self.grammar.declares_names {
                "; for a Rust value, put it in braces: `x^{n}`"
            } else {
                ""
            };
            let message = format!("an exponent must be a whole number, not a variable{hint}");
            return Err(variable.span.fault(ErrorKind::NotPolynomial, message));
        }
        let span = base.span.to(exponent.span);
        let node = match (&base.node, &exponent.node) {
            (&Node::Variable(name, 1), &Node::Integer(e @ ..=MAX_EXPONENT)) if !base.negative && !exponent.negative => {
                Node::Variable(name, e)
            }
            _ => Node::Power(Box::new([base, exponent])),
        };
        Ok(Expr::new(node, span))
    }

    fn atom(&mut self) -> Result<Expr, Fault> {
        let (mut expr, depth) = (self.primary()?, self.depth);
        while let Some(open) = self.peek().filter(|token| token.kind == Kind::OpenList) {
            self.at += 1;
            let index = self.bracketed(open.span, ']')?;
            let span = expr.span.to(index.span);
            expr = Expr::new(Node::Index(Box::new([expr, index])), span);
            // Each index makes the tree deeper.
            self.depth += 1;
        }
        self.depth = depth;
        Ok(expr)
    }

    fn primary(&mut self) -> Result<Expr, Fault> {
        let Some(token) = self.peek() else {
            let last = self.tokens[self.at - 1].span;
            return Err(last.fault(ErrorKind::Syntax, "expected a number, a variable or `(` after this"));
        };
        (self.at, self.atoms) = (self.at + 1, self.atoms + 1);
        token.span.poll(self.atoms, self.monitor)?;
        let node = match token.kind {
            Kind::Integer(value) => Node::Integer(value),
            Kind::Number(index) => Node::Number(index),
            Kind::Name(index) => Node::Variable(index, 1),
            Kind::Element(index) => Node::Element(index),
            Kind::Splice(index) => Node::Splice(index),
            Kind::OpenList => return self.listed(token.span, ']', &Node::List),
            Kind::Call(function) => return self.listed(token.span, ')', &|arguments| Node::Call(function, arguments)),
            Kind::Open(closer) => return self.bracketed(token.span, closer),
            _ => return Err(token.span.fault(ErrorKind::Syntax, "expected a number, a variable or `(` here")),
        };
        Ok(Expr::new(node, token.span))
    }

    fn bracketed(&mut self, open: Span, closer: char) -> Result<Expr, Fault> {
        self.descend(open)?;
        let inner = self.sum()?;
        Ok(Expr { span: self.ascend(open, closer)?, ..inner })
    }

    /// Sums between commas. One comma may come last.
    fn listed(&mut self, open: Span, closer: char, node: &dyn Fn(Box<[Expr]>) -> Node) -> Result<Expr, Fault> {
        self.descend(open)?;
        let mut parts = vec![self.sum()?];
        while self.eat(Kind::Comma) && self.peek().is_some_and(|next| next.kind != Kind::Close(closer)) {
            parts.push(self.sum()?);
        }
        Ok(Expr::new(node(parts.into()), self.ascend(open, closer)?))
    }

    fn descend(&mut self, open: Span) -> Result<(), Fault> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(
                open.fault(ErrorKind::TooLarge, format!("brackets nest deeper than the limit of {MAX_NESTING}"))
            );
        }
        Ok(())
    }

    /// Takes the closing bracket, and gives the place of the whole.
    fn ascend(&mut self, open: Span, closer: char) -> Result<Span, Fault> {
        self.depth -= 1;
        match self.peek() {
            Some(close) if self.eat(Kind::Close(closer)) => Ok(open.to(close.span)),
            Some(other) => Err(other.span.fault(ErrorKind::Syntax, format!("expected `{closer}` here"))),
            None => Err(open.fault(ErrorKind::Syntax, format!("this bracket is never closed by `{closer}`"))),
        }
    }
}
