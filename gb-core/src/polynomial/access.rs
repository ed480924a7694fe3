//! Looking at a polynomial.

use super::{Polynomial, Ring};
use crate::field::Field;
use gb_text::names::{Monomial, Order, Variable};

impl<O: Order, F: Field> Polynomial<O, F> {
    /// The monomial order.
    pub fn order(&self) -> &O {
        &self.order
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The variables that occur, greatest first.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.variables.is_empty()
    }

    /// Whether all terms have one total degree.
    pub fn is_homogeneous(&self) -> bool {
        let degree = self.terms.degree();
        self.terms.monomials().all(|m| gb_base::monomial::exponents::degree(m) == degree)
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The terms, from the leading one down.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Monomial, &F::Element)> + ExactSizeIterator {
        self.terms.iter().map(|(exponents, c)| (Monomial::from_exponents(&self.variables, exponents), c))
    }

    /// The terms as in [`terms`](Self::terms), each monomial as the exponents of
    /// [`variables`](Self::variables). This allocates nothing.
    pub fn exponent_terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &F::Element)> + ExactSizeIterator {
        self.terms.iter()
    }

    /// The greatest term, as a polynomial; `None` for zero.
    pub fn leading_term(&self) -> Option<Self> {
        let (monomial, coefficient) = self.terms.iter().next()?;
        Some(Ring::of(self).wrap(super::Terms::single(monomial.to_vec(), coefficient.clone())))
    }

    /// The greatest monomial; `None` for zero.
    pub fn leading_monomial(&self) -> Option<Monomial> {
        self.terms().next().map(|(monomial, _)| monomial)
    }

    /// The coefficient of the greatest monomial; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&F::Element> {
        self.terms.coefficients.first()
    }

    /// The coefficient of a monomial, which is zero if it does not occur.
    pub fn coefficient(&self, monomial: &Monomial) -> F::Element {
        let wanted: Vec<u32> = self.variables.iter().map(|variable| monomial.exponent(variable)).collect();
        let in_ring = gb_base::monomial::exponents::degree(&wanted) == monomial.degree();
        let found = self.terms.iter().find(|(exponents, _)| in_ring && *exponents == wanted);
        found.map_or_else(|| self.field.zero(), |(_, coefficient)| coefficient.clone())
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        (!self.is_zero()).then(|| self.terms.degree())
    }

    /// The degree in one variable; `None` for zero.
    pub fn degree_in(&self, variable: impl AsRef<str>) -> Option<u32> {
        let index = self.position(variable.as_ref());
        self.terms.monomials().map(|monomial| index.map_or(0, |i| monomial[i])).max()
    }

    /// The coefficient of `variable^exponent`, as a polynomial in the other variables.
    #[must_use]
    pub fn coefficient_in(&self, variable: impl AsRef<str>, exponent: u32) -> Self {
        let index = self.position(variable.as_ref());
        let mut terms = self.terms.filter_map(|m, c| (index.map_or(0, |i| m[i]) == exponent).then(|| c.clone()));
        if let Some(index) = index {
            terms.exponents.iter_mut().skip(index).step_by(terms.variables).for_each(|e| *e = 0);
        }
        Ring::of(self).wrap(terms)
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable == name)
    }
}
