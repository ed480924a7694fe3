use std::borrow::Cow;
use std::fmt::Display;
use std::sync::Arc;

use super::Polynomial;
use crate::field::{Engine, Field};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::unit;
use gb_base::raw::Terms;
use gb_engine::Exact;
use gb_text::names::variable::places;
use gb_text::names::{Monomial, Order, Variable};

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
        refuse_reserved(&variables, field.reserved_names(), &|| field.name())?;
        Ok(Self::arranged(order, field, order.rule().arrange(variables)?.into()))
    }

    /// The ring on the order's whole list, or on `written` if it has none.
    pub fn ambient(order: &O, field: &F, written: Vec<Variable>) -> Result<Self> {
        let ring = Self::new(order, field, written)?;
        refuse_reserved(order.variables().unwrap_or_default(), field.reserved_names(), &|| field.name())?;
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
            add_unless_among(&mut others, &f.variables, &self.variables);
        }
        if others.is_empty() { Ok(self.clone()) } else { self.widened(others) }
    }

    pub fn widened(&self, mut variables: Vec<Variable>) -> Result<Self> {
        variables.extend_from_slice(&self.variables);
        Self::new(&self.order, &self.field, variables)
    }

    pub fn check(&self, order: &O, field: &F) -> Result<()> {
        if self.order != *order {
            Err(mismatch("orders", &self.order.rule(), &order.rule()))
        } else if self.field != *field {
            Err(mismatch("fields", &self.field.name(), &field.name()))
        } else {
            Ok(())
        }
    }

    pub fn engine(&self) -> Box<dyn Engine<Element = F::Element>> {
        self.field.engine()
    }

    /// The polynomials, ready for exact reduction.
    pub fn exact(&self, polynomials: &[Polynomial<O, F>]) -> Box<dyn Exact<F::Element>> {
        self.engine().exact(&mut self.embed_all(polynomials).into_iter())
    }

    pub fn len(&self) -> usize {
        self.variables.len()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable == name)
    }

    /// For each variable here, its place in `variables`.
    pub fn sources(&self, variables: &[Variable]) -> Vec<Option<usize>> {
        places(&self.variables, variables)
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
        self.engine().sort(f.terms.clone().gathered(&self.sources(&f.variables)), &self.ranking)
    }

    pub fn wrap(&self, mut terms: Terms<F::Element>) -> Polynomial<O, F> {
        debug_assert!(terms.descends(&self.ranking) && !terms.coefficients.iter().any(|c| self.field.is_zero(c)));
        let (used, mut variables) = (terms.support(), self.variables.clone());
        if used.len() < self.len() {
            let sources;
            (variables, sources) = chosen(&variables, &used);
            terms = terms.gathered(&sources);
        }
        Polynomial { order: self.order.clone(), field: self.field.clone(), variables, terms }
    }

    /// The sum of any list of terms.
    pub fn collect(&self, terms: Terms<F::Element>) -> Polynomial<O, F> {
        self.wrap(self.engine().normalize(terms, &self.ranking))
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

// What follows needs no type, and so is not compiled again for each.

fn mismatch(what: &str, ours: &dyn Display, theirs: &dyn Display) -> Error {
    Error::new(ErrorKind::Mismatch, format!("the {what} differ: {ours} and {theirs}; convert one side first"))
}

fn refuse_reserved(variables: &[Variable], reserved: &[Variable], field: &dyn Fn() -> String) -> Result<()> {
    reserved.iter().find(|name| variables.contains(name)).map_or(Ok(()), |name| {
        Err(Error::new(
            ErrorKind::NameClash,
            format!("`{name}` is an element of {}, so it cannot be a variable too", field()),
        ))
    })
}

/// Appends `wanted`, unless all are among `known`. Both are in one order.
fn add_unless_among(list: &mut Vec<Variable>, wanted: &[Variable], known: &[Variable]) {
    let mut known = known.iter();
    if !wanted.iter().all(|variable| known.any(|known| known == variable)) {
        list.extend_from_slice(wanted);
    }
}

/// The variables at these indices, and the indices as `gathered` takes them.
fn chosen(variables: &[Variable], indices: &[usize]) -> (Arc<[Variable]>, Vec<Option<usize>>) {
    (indices.iter().map(|&i| variables[i].clone()).collect(), indices.iter().copied().map(Some).collect())
}
