use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::Polynomial;
use super::raw::Terms;
use crate::coefficient::Field;
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::exponents::unit;
use crate::monomial::{Monomial, Order, Ranking, Variable};

/// An order and a field with a fixed list of variables: the bridge between named polynomials and
/// the indexed ones that algorithms take.
#[derive(Clone, Debug)]
pub struct Ring<O, F> {
    pub order: O,
    pub field: F,
    /// Greatest first.
    pub variables: Arc<[Variable]>,
    pub ranking: Ranking,
}

impl<O: Order, F: Field> Ring<O, F> {
    /// The ring on these variables, given in any order.
    pub fn new(order: &O, field: &F, variables: Vec<Variable>) -> Result<Self> {
        Ok(Self::arranged(order, field, order.rule().arrange(variables)?.into()))
    }

    /// The ring on the order's whole list, or on `written` if it has none.
    pub fn ambient(order: &O, field: &F, written: Vec<Variable>) -> Result<Self> {
        let ring = Self::new(order, field, written)?;
        Ok(order.variables().map_or(ring, |list| Self::arranged(order, field, list.into())))
    }

    fn arranged(order: &O, field: &F, variables: Arc<[Variable]>) -> Self {
        Self { order: order.clone(), field: field.clone(), ranking: order.rule().ranking(&variables), variables }
    }

    pub fn of(f: &Polynomial<O, F>) -> Self {
        Self::arranged(&f.order, &f.field, f.variables.clone())
    }

    /// The least ring that holds this one and the polynomials.
    pub fn including<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial<O, F>>) -> Result<Self> {
        let mut others = Vec::new();
        for f in polynomials {
            self.check(&f.order, &f.field)?;
            let mut known = self.variables.iter();
            if !f.variables.iter().all(|variable| known.any(|known| known == variable)) {
                others.extend_from_slice(&f.variables);
            }
        }
        if others.is_empty() { Ok(self.clone()) } else { self.widened(others) }
    }

    pub fn widened(&self, mut variables: Vec<Variable>) -> Result<Self> {
        variables.extend_from_slice(&self.variables);
        Self::new(&self.order, &self.field, variables)
    }

    pub fn check(&self, order: &O, field: &F) -> Result<()> {
        let (what, ours, theirs) = if self.order != *order {
            ("orders", self.order.rule().to_string(), order.rule().to_string())
        } else if self.field != *field {
            ("fields", self.field.name(), field.name())
        } else {
            return Ok(());
        };
        let message = format!("the {what} differ: {ours} and {theirs}; convert one side first");
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    pub fn len(&self) -> usize {
        self.variables.len()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable == name)
    }

    /// For each variable here, its place in `variables`.
    pub fn sources(&self, variables: &[Variable]) -> Vec<Option<usize>> {
        if variables.len() < 16 {
            return self.variables.iter().map(|v| variables.iter().position(|other| other == v)).collect();
        }
        let positions: HashMap<&Variable, usize> = variables.iter().zip(0..).collect();
        self.variables.iter().map(|variable| positions.get(variable).copied()).collect()
    }

    /// The terms of a polynomial of this ring.
    pub fn embed<'a>(&self, f: &'a Polynomial<O, F>) -> Cow<'a, Terms<F::Element>> {
        if f.variables.len() == self.len() {
            Cow::Borrowed(&f.terms)
        } else {
            Cow::Owned(f.terms.clone().gathered(&self.sources(&f.variables)))
        }
    }

    pub fn embed_all(&self, polynomials: &[Polynomial<O, F>]) -> Vec<Terms<F::Element>> {
        polynomials.iter().map(|f| self.embed(f).into_owned()).collect()
    }

    /// The terms of a polynomial under any order, whose variables are all here.
    pub fn import<P: Order>(&self, f: &Polynomial<P, F>) -> Terms<F::Element> {
        f.terms.clone().gathered(&self.sources(&f.variables)).sorted(&self.ranking)
    }

    pub fn wrap(&self, mut terms: Terms<F::Element>) -> Polynomial<O, F> {
        let mut unused: Vec<usize> = (0..self.len()).collect();
        for monomial in terms.monomials() {
            unused.retain(|&i| monomial[i] == 0);
            if unused.is_empty() {
                break;
            }
        }
        let mut variables = self.variables.clone();
        if !unused.is_empty() {
            let used: Vec<_> = (0..self.len()).filter(|i| unused.binary_search(i).is_err()).map(Some).collect();
            variables = used.iter().flatten().map(|&i| self.variables[i].clone()).collect();
            terms = terms.gathered(&used);
        }
        Polynomial { order: self.order.clone(), field: self.field.clone(), variables, terms }
    }

    /// The sum of any list of terms.
    pub fn collect(&self, terms: Terms<F::Element>) -> Polynomial<O, F> {
        self.wrap(terms.normalized(&self.field, &self.ranking))
    }

    pub fn one(&self) -> Polynomial<O, F> {
        self.power_product(vec![0; self.len()])
    }

    pub fn variable(&self, index: usize) -> Polynomial<O, F> {
        self.power_product(unit(self.len(), index))
    }

    pub fn power_product(&self, exponents: Vec<u32>) -> Polynomial<O, F> {
        self.wrap(Terms::single(exponents, self.field.one()))
    }

    pub fn monomial(&self, exponents: &[u32]) -> Monomial {
        Monomial::from_exponents(&self.variables, exponents)
    }
}
