//! A polynomial written as a product.

use std::fmt;

use gb_base::error::Result;
use gb_text::names::{GrevLex, Notation, Order};

use crate::field::{Field, Q};
use crate::polynomial::{Polynomial, Ring, show_in_notebook};

/// A constant times powers of polynomials, from [`Polynomial::factor`] or [`Polynomial::squarefree_decomposition`].
///
/// Over the rationals each factor has coprime whole coefficients, of which the leading one is positive. Over a prime
/// field it is monic. It prints as a product that parses back.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Factorization<O: Order = GrevLex, F: Field = Q> {
    /// The constant, as a polynomial so that the order and the field are known when there are no factors.
    pub(super) unit: Polynomial<O, F>,
    pub(super) factors: Vec<(Polynomial<O, F>, u32)>,
}

impl<O: Order, F: Field> Factorization<O, F> {
    /// The constant in front. It is zero only for the zero polynomial, which has no factors.
    pub fn unit(&self) -> F::Element {
        self.unit.leading_coefficient().cloned().unwrap_or_else(|| self.unit.field().zero())
    }

    /// The factors with their multiplicities: by increasing degree, then by number of terms, then term by term.
    pub fn factors(&self) -> &[(Polynomial<O, F>, u32)] {
        &self.factors
    }

    /// The polynomial that this is.
    pub fn expand(&self) -> Result<Polynomial<O, F>> {
        self.factors
            .iter()
            .try_fold(self.unit.clone(), |product, (factor, count)| product.try_mul(&factor.try_pow(*count)?))
    }

    /// The product as text for other programs, as [`Polynomial::to_plain_text`] writes it.
    pub fn to_plain_text(&self) -> String {
        self.spelled(Notation::Declared)
    }

    /// The product in LaTeX's mathematics mode, without the `$` signs.
    pub fn to_latex(&self) -> String {
        self.spelled(Notation::Latex)
    }

    /// Shows the product in a notebook, as [`Polynomial::evcxr_display`] does.
    pub fn evcxr_display(&self) {
        show_in_notebook(&self.to_string(), &self.to_latex());
    }

    fn spelled(&self, notation: Notation) -> String {
        // Whether a name needs `r#` depends on the names in every factor.
        let ring = Ring::of(&self.unit)
            .including(self.factors.iter().map(|(factor, _)| factor))
            .expect("they came from one ring");
        let text = |f: &Polynomial<O, F>| {
            let mut out = String::new();
            ring.engine().print(&mut notation.printer(&ring.variables), &mut out, &ring.embed(f));
            out
        };
        let factors: Vec<_> =
            self.factors.iter().map(|(factor, count)| (text(factor), factor.term_count() > 1, *count)).collect();
        product(text(&self.unit), &factors, notation == Notation::Latex)
    }
}

/// Each factor is its text, whether that is a sum, and its multiplicity.
fn product(unit: String, factors: &[(String, bool, u32)], is_latex: bool) -> String {
    let (open, close, times) = if is_latex { (r"\left(", r"\right)", " ") } else { ("(", ")", "*") };
    let mut text = match (&unit[..], factors) {
        (_, []) => return unit,
        ("1", [(only, _, 1)]) => return only.clone(),
        ("1" | "-1", _) => unit.replace('1', ""),
        _ => unit + times,
    };
    for (index, (factor, is_sum, count)) in factors.iter().enumerate() {
        // A squarefree part may be a product of variables, which needs brackets under a power.
        let has_brackets = *is_sum || (*count > 1 && factor.contains(['*', ' ']));
        text += if index > 0 { times } else { "" };
        text.extend(if has_brackets { [open, factor, close] } else { ["", factor, ""] });
        match count {
            1 => {}
            _ if is_latex => text += &format!("^{{{count}}}"),
            _ => text += &format!("^{count}"),
        }
    }
    text
}

impl<O: Order, F: Field> fmt::Display for Factorization<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(Notation::text_under(self.unit.order())))
    }
}

impl<O: Order, F: Field> fmt::Debug for Factorization<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
