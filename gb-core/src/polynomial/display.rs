//! Printing, as text that parses back or as LaTeX.

use std::collections::HashSet;
use std::fmt::{self, Write};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Polynomial;
use super::raw::Family;
use crate::coefficient::decimal::push_decimal;
use crate::coefficient::{Builtin, Field, cast_ref};
use crate::control::Monitor;
use crate::monomial::typeset::latex_name;
use crate::monomial::variable::as_product;
use crate::monomial::{Order, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// Text that is read with no list of variables, so `xy` beside `x` and `y` is spelled `r#xy`.
    Text,
    /// Text that is read with its list of variables.
    Declared,
    Latex,
}

impl Notation {
    pub fn text_under(order: &impl Order) -> Self {
        if order.variables().is_some() { Self::Declared } else { Self::Text }
    }
}

pub struct Printer {
    notation: Notation,
    names: Vec<String>,
    /// Neighbouring coefficients often share a long denominator.
    denominator: (BigInt, String),
}

impl Printer {
    pub fn new(variables: &[Variable], notation: Notation) -> Self {
        let known: HashSet<&str> = variables.iter().map(Variable::name).collect();
        let spell = |variable: &Variable| match notation {
            Notation::Latex => latex_name(variable.name()),
            Notation::Text if as_product(variable.name(), |part| known.contains(part)).is_some() => {
                format!("r#{variable}")
            }
            _ => variable.name().to_owned(),
        };
        Self { notation, names: variables.iter().map(spell).collect(), denominator: (BigInt::ZERO, String::new()) }
    }

    fn times(&self) -> char {
        if self.notation == Notation::Latex { ' ' } else { '*' }
    }

    /// Writes nothing for 1.
    pub fn monomial(&self, out: &mut String, exponents: &[u32]) {
        let start = out.len();
        for (name, &exponent) in self.names.iter().zip(exponents).filter(|&(_, &e)| e > 0) {
            if out.len() > start {
                out.push(self.times());
            }
            out.push_str(name);
            if exponent > 1 {
                out.push_str(if self.notation == Notation::Latex { "^{" } else { "^" });
                push_word(out, exponent.into());
                out.push_str(if self.notation == Notation::Latex { "}" } else { "" });
            }
        }
    }

    pub fn polynomial<'a, F: Field>(
        &mut self,
        out: &mut String,
        field: &F,
        terms: impl Iterator<Item = (&'a [u32], &'a F::Element)>,
    ) {
        let (start, mut monomial) = (out.len(), String::new());
        for (exponents, coefficient) in terms {
            monomial.clear();
            self.monomial(&mut monomial, exponents);
            self.term(out, field, coefficient, &monomial, out.len() == start);
        }
        if out.len() == start {
            out.push('0');
        }
    }

    /// Writes a family, spelling each shared monomial once.
    pub fn family<F: Field>(
        &self,
        sink: &mut dyn Write,
        field: &F,
        family: &Family<F::Element>,
        separator: &str,
        monitor: &Monitor,
    ) -> fmt::Result {
        const AT_ONCE: usize = 16;
        let (mut spellings, mut ends) = (String::new(), vec![0]);
        for index in 0..family.shape.table_len() {
            self.monomial(&mut spellings, family.shape.monomial(index as u32));
            ends.push(spellings.len());
        }
        let spell = |i: usize| {
            let (support, mut printer) = (&family.shape.supports[i], Self::new(&[], self.notation));
            let mut out = String::with_capacity(support.len() * (16 + spellings.len() / ends.len()));
            out.push_str(if i == 0 { "" } else { separator });
            for (position, (&index, coefficient)) in support.iter().zip(&family.coefficients[i]).enumerate() {
                printer.term(
                    &mut out,
                    field,
                    coefficient,
                    &spellings[ends[index as usize]..ends[index as usize + 1]],
                    position == 0,
                );
            }
            out
        };
        for first in (0..family.len()).step_by(AT_ONCE) {
            let row = &family.coefficients[first];
            let steps_each = 8 * row.len() * field.words(&row[row.len() - 1]);
            let lines = monitor.map(AT_ONCE.min(family.len() - first), steps_each, &|i| Ok(spell(first + i)));
            lines.map_err(|_| fmt::Error)?.iter().try_for_each(|line| sink.write_str(line))?;
        }
        Ok(())
    }

    #[inline]
    fn term<F: Field>(&mut self, out: &mut String, field: &F, coefficient: &F::Element, monomial: &str, first: bool) {
        let sign = |out: &mut String, negative: bool| match (first, negative) {
            (true, false) => {}
            (true, true) => out.push('-'),
            (false, false) => out.push_str(" + "),
            (false, true) => out.push_str(" - "),
        };
        let start;
        match field.builtin() {
            Builtin::Prime(_) => {
                sign(out, false);
                start = out.len();
                push_word(out, *cast_ref(coefficient));
            }
            Builtin::Rationals => {
                let value: &BigRational = cast_ref(coefficient);
                sign(out, value.numer().is_negative());
                start = out.len();
                self.magnitude(out, value);
            }
            Builtin::No => {
                let text = if *coefficient == field.one() { "1".to_owned() } else { field.write_element(coefficient) };
                let is_sum = text.chars().skip(1).any(|c| matches!(c, '+' | '-' | ' '));
                let unsigned = text.strip_prefix('-').filter(|_| !is_sum);
                sign(out, unsigned.is_some());
                start = out.len();
                out.push_str(&if is_sum { format!("({text})") } else { unsigned.unwrap_or(&text).to_owned() });
            }
        }
        if !monomial.is_empty() {
            if out.as_bytes()[start..] == *b"1" {
                out.pop();
            } else {
                out.push(self.times());
            }
            out.push_str(monomial);
        }
    }

    fn magnitude(&mut self, out: &mut String, value: &BigRational) {
        if value.denom().is_one() {
            return push_decimal(out, value.numer());
        }
        if self.denominator.0 != *value.denom() {
            self.denominator.0.clone_from(value.denom());
            self.denominator.1.clear();
            push_decimal(&mut self.denominator.1, value.denom());
        }
        let [open, bar, close] = if self.notation == Notation::Latex { ["\\frac{", "}{", "}"] } else { ["", "/", ""] };
        out.push_str(open);
        push_decimal(out, value.numer());
        out.extend([bar, &self.denominator.1, close]);
    }
}

#[inline]
fn push_word(out: &mut String, n: u64) {
    out.push_str(itoa::Buffer::new().format(n));
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// The polynomial as text for other programs. `Display` writes `r#ab` where `ab` could be read as
    /// a product, and SymPy takes that for `r` and a comment. This never marks a name.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "a*b + r#ab".parse()?;
    /// assert_eq!(f.to_plain_text(), "a*b + ab");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn to_plain_text(&self) -> String {
        self.spelled(Notation::Declared)
    }

    /// The polynomial in LaTeX's mathematics mode, without the `$` signs.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "lambda*x1^2 - 1/2".parse()?;
    /// assert_eq!(f.to_latex(), r"\lambda x_{1}^{2} - \frac{1}{2}");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn to_latex(&self) -> String {
        self.spelled(Notation::Latex)
    }

    /// Shows the polynomial as mathematics in an evcxr notebook, which calls this by name and
    /// reads standard output. No other kind of method in this crate prints.
    pub fn evcxr_display(&self) {
        show_in_notebook(&self.to_string(), &self.to_latex());
    }

    pub(crate) fn spelled(&self, notation: Notation) -> String {
        let mut out = String::new();
        Printer::new(&self.variables, notation).polynomial(&mut out, &self.field, self.terms.iter());
        out
    }
}

pub fn show_in_notebook(plain: &str, latex: &str) {
    use std::io::Write;
    // A closed output is no reason to panic.
    drop(writeln!(std::io::stdout(), "{}", notebook_output(plain, latex)));
}

/// A front end that cannot typeset, such as evcxr's terminal, falls back on the plain form.
fn notebook_output(plain: &str, latex: &str) -> String {
    let block = |kind: &str, content: &str| format!("EVCXR_BEGIN_CONTENT {kind}\n{content}\nEVCXR_END_CONTENT");
    format!("{}\n{}", block("text/plain", plain), block("text/latex", &format!("$${latex}$$")))
}

/// Terms from the leading one down, as `parse` and `poly!` read them.
impl<O: Order, F: Field> fmt::Display for Polynomial<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.spelled(Notation::text_under(&self.order));
        // `pad` would cut the text at a precision.
        if f.precision().is_some() { f.write_str(&text) } else { f.pad(&text) }
    }
}

impl<O: Order, F: Field> fmt::Debug for Polynomial<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_notebook_gets_plain_text_too() {
        let expected = "EVCXR_BEGIN_CONTENT text/plain\nx^2\nEVCXR_END_CONTENT\nEVCXR_BEGIN_CONTENT text/latex\n$$x^{2}$$\nEVCXR_END_CONTENT";
        assert_eq!(super::notebook_output("x^2", "x^{2}"), expected);
    }
}
