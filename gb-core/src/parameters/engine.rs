//! The algorithms over a field of rational functions. Each hands the work to the untyped layer.

use std::cmp::Ordering;

use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Printer, Product, RawField, Terms, power};
use gb_engine::{Exact, InField};
use gb_factor::{Depth, Factoring, Poly};
use gb_parametric::Ratio;
use num_bigint::{BigInt, BigUint};

use super::{FunctionField, RationalFunction};
use crate::field::{BaseField, Basis, Engine, Field, Raw};

/// Every element that it meets is in this field, and not in one with other names.
#[derive(Clone)]
pub struct Functions<F: BaseField>(pub FunctionField<F>);

pub fn untyped<F: BaseField>(a: &RationalFunction<F>) -> Ratio {
    (*a.ratio).clone()
}

impl<F: BaseField> RawField for Functions<F> {
    type Element = RationalFunction<F>;

    fn name(&self) -> String {
        self.0.name()
    }

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn zero(&self) -> Self::Element {
        self.0.zero()
    }

    fn one(&self) -> Self::Element {
        self.0.one()
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.0.integer(n)
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a + b
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        -a
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a * b
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.0.inverse(a)
    }

    fn write(&self, a: &Self::Element, printer: &mut Printer, out: &mut String) {
        self.0.fractions.write(&a.ratio, printer, out);
    }

    fn read(&self, word: &dyn ToString) -> Option<Self::Element> {
        self.0.read_element(&word.to_string())
    }

    fn words(&self, a: &Self::Element) -> usize {
        self.0.fractions.words(&a.ratio)
    }

    fn height(&self, coefficients: &[Self::Element]) -> f64 {
        coefficients.iter().map(|a| self.0.fractions.height(std::slice::from_ref(&a.ratio))).fold(0.0, f64::max)
    }

    fn afford_power(&self, a: &Self::Element, exponent: u32) -> Result<()> {
        self.0.fractions.afford_power(&a.ratio, exponent)
    }

    fn convolve(&self, product: &Product, a: &Raw<Self>, b: &Raw<Self>) -> Result<Raw<Self>> {
        product.plain(self, a, b)
    }
}

impl<F: BaseField> Engine for Functions<F> {
    fn exact(&self, list: &mut dyn Iterator<Item = Raw<Self>>) -> Box<dyn Exact<Self::Element>> {
        Box::new(InField(self.clone(), list.collect()))
    }

    fn general_basis(
        &self,
        dropped: usize,
        ranking: &Ranking,
        generators: &Family<Self::Element>,
        monitor: &Monitor,
    ) -> Result<Basis<Self>> {
        let (Family { shape, coefficients }, certainty) =
            self.0.fractions.basis(dropped, ranking, &generators.map(untyped), monitor)?;
        let typed = |row: Vec<Ratio>| row.into_iter().map(|ratio| self.0.element(ratio)).collect();
        Ok((Family { shape, coefficients: coefficients.into_iter().map(typed).collect() }, certainty))
    }

    fn factoring(&self) -> Option<&dyn Factoring<Self::Element>> {
        Some(self)
    }

    fn is_multi_modular(&self) -> bool {
        true
    }
}

impl<F: BaseField> Functions<F> {
    /// The flat multiple, and what it was multiplied by.
    fn flatten(&self, f: &Raw<Self>, monitor: &Monitor) -> Result<(Poly, RationalFunction<F>)> {
        let (flat, factor) = self.0.fractions.flatten(&f.map(untyped), monitor)?;
        Ok((flat, self.0.element(self.0.fractions.polynomial(factor))))
    }

    fn unflatten(&self, flat: &Poly) -> Raw<Self> {
        let lex = Ranking::lex(flat.variables - self.0.parameters().len());
        self.0.fractions.unflatten(flat, &lex).map(|ratio| self.0.element(ratio.clone()))
    }
}

/// By Gauss's lemma, the factors over the field are those of the flat polynomial that have a variable.
impl<F: BaseField> Factoring<RationalFunction<F>> for Functions<F> {
    fn exact_quotient(&self, f: &Raw<Self>, g: &Raw<Self>, monitor: &Monitor) -> Result<Option<Raw<Self>>> {
        let lex = Ranking::lex(f.variables);
        let (mut quotients, remainder) =
            self.divide(&lex, f.clone().sorted(&lex), &[g.clone().sorted(&lex)], monitor)?;
        Ok(quotients.pop().filter(|_| remainder.is_empty()))
    }

    fn gcd(&self, f: &Raw<Self>, g: &Raw<Self>, monitor: &Monitor) -> Result<Raw<Self>> {
        Ok(self.unflatten(&self.0.fractions.ring.gcd(
            &self.flatten(f, monitor)?.0,
            &self.flatten(g, monitor)?.0,
            monitor,
        )?))
    }

    fn decompose(&self, f: &Raw<Self>, depth: Depth, monitor: &Monitor) -> Result<Vec<(Raw<Self>, u32)>> {
        let parts = self.0.fractions.ring.decompose(&self.flatten(f, monitor)?.0, depth, monitor)?;
        Ok(parts
            .iter()
            .map(|(part, count)| (self.unflatten(part), *count))
            .filter(|(part, _)| part.degree() > 0)
            .collect())
    }

    fn resultant(&self, f: &Raw<Self>, g: &Raw<Self>, monitor: &Monitor) -> Result<Raw<Self>> {
        let ((first, ours), (second, theirs)) = (self.flatten(f, monitor)?, self.flatten(g, monitor)?);
        let resultant = self.unflatten(&self.0.fractions.ring.resultant(&first, &second, monitor)?);
        let excess = power(self, &ours, g.bounds()[0]).try_mul(&power(self, &theirs, f.bounds()[0]))?;
        Ok(resultant.scaled(self, &excess.pow(-1)?))
    }

    fn content(&self, coefficients: &[RationalFunction<F>]) -> RationalFunction<F> {
        coefficients[0].clone()
    }

    fn compare(&self, a: &RationalFunction<F>, b: &RationalFunction<F>) -> Ordering {
        let order = |f: &Terms<_>, g: &Terms<_>| (&f.exponents, &f.coefficients).cmp(&(&g.exponents, &g.coefficients));
        order(&a.ratio.denominator, &b.ratio.denominator).then_with(|| order(&a.ratio.numerator, &b.ratio.numerator))
    }
}
