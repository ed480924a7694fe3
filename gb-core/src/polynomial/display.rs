//! Printing, as text that parses back or as LaTeX.

use std::fmt;

use gb_text::names::{Notation, Order};

use super::Polynomial;
use crate::field::Field;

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
        self.field.engine().print(&mut notation.printer(&self.variables), &mut out, &self.terms);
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
