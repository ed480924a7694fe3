//! The one place where algorithms depend on the field.
//!
//! The typed layer reaches every computation on coefficients through `Field::engine`. So a built-in
//! field's algorithms are compiled here, once, and not again in each crate that uses them.

use gb_base::control::{Certainty, Monitor, Options};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{self, Family, Over, Printer, Product, RawField, Reducers, Terms};
use gb_engine::{Exact, InField};
use gb_factor::Factoring;
use gb_text::names::Variable;
use gb_text::{Reader, Role};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{Field, Finite, shortcuts};

pub type Raw<E> = Terms<<E as RawField>::Element>;
pub type Basis<E> = (Family<<E as RawField>::Element>, Certainty);

/// Each method has a plain form that works over any field. A field overrides those that it can do better.
pub trait Engine: RawField {
    /// The polynomial that any list of terms adds up to.
    fn normalize(&self, terms: Raw<Self>, ranking: &Ranking) -> Raw<Self> {
        terms.normalized(self, ranking)
    }

    /// The terms of a polynomial under another order.
    fn sort(&self, terms: Raw<Self>, ranking: &Ranking) -> Raw<Self> {
        terms.sorted(ranking)
    }

    fn sum(&self, a: Raw<Self>, b: Raw<Self>, ranking: &Ranking) -> Raw<Self> {
        a.plus(b, self, ranking)
    }

    fn scale(&self, f: &Raw<Self>, factor: &Self::Element) -> Raw<Self> {
        f.scaled(self, factor)
    }

    fn multiply(&self, ranking: &Ranking, a: &Raw<Self>, b: &Raw<Self>, monitor: &Monitor) -> Result<Raw<Self>> {
        raw::multiply(self, ranking, a, b, monitor)
    }

    fn raise(&self, ranking: &Ranking, base: &Raw<Self>, exponent: u32, monitor: &Monitor) -> Result<Raw<Self>> {
        raw::raise(self, ranking, base, exponent, monitor)
    }

    /// Replaces the variables at these indices, all at once.
    fn substitute(
        &self,
        ranking: &Ranking,
        f: &Raw<Self>,
        images: Vec<(usize, Raw<Self>)>,
        monitor: &Monitor,
    ) -> Result<Raw<Self>> {
        raw::substitute(self, ranking, f, images, monitor)
    }

    /// The quotients and the remainder of the textbook's division.
    fn divide(
        &self,
        ranking: &Ranking,
        f: Raw<Self>,
        divisors: &[Raw<Self>],
        monitor: &Monitor,
    ) -> Result<(Vec<Raw<Self>>, Raw<Self>)> {
        let (mut quotients, mut bytes) = (vec![Terms::zero(f.variables); divisors.len()], 0);
        let remainder = Reducers::new(&Over(self), ranking, divisors).divide(f, monitor, &mut |step| {
            let coefficient = self.neg(step.factor);
            bytes += size_of_val(step.shift) + size_of::<Self::Element>() + 8 * self.words(&coefficient);
            quotients[step.divisor].push(step.shift, coefficient);
            monitor.hold(bytes)
        })?;
        Ok((quotients, remainder))
    }

    /// See [`Reader::expand`].
    fn expand(
        &self,
        reader: &Reader,
        variables: &[Variable],
        ranking: &Ranking,
        keep: &mut dyn FnMut(Raw<Self>) -> usize,
    ) -> Result<()> {
        reader.expand(self, variables, ranking, keep)
    }

    /// See [`Reader::expand_fractions`].
    fn expand_fractions(
        &self,
        reader: &Reader,
        variables: &[Variable],
        ranking: &Ranking,
        keep: &mut dyn FnMut(Role, Raw<Self>) -> usize,
    ) -> Result<()> {
        reader.expand_fractions(self, variables, ranking, keep)
    }

    /// The polynomial of a literal's bytes.
    fn decode(&self, variables: usize, data: &[u8]) -> Result<Raw<Self>> {
        let Terms { exponents, coefficients, .. } = raw::encoding::decode(variables, data);
        let mut images = Vec::with_capacity(coefficients.len());
        for coefficient in &coefficients {
            images.push(self.rational(coefficient)?);
        }
        Ok(Terms { variables, exponents, coefficients: images })
    }

    fn print(&self, printer: &mut Printer, out: &mut String, f: &Raw<Self>) {
        printer.polynomial(out, self, f);
    }

    fn print_family(
        &self,
        printer: &Printer,
        sink: &mut dyn std::fmt::Write,
        family: &Family<Self::Element>,
        separator: &str,
        monitor: &Monitor,
    ) -> std::fmt::Result {
        printer.family(sink, self, family, separator, monitor)
    }

    /// The list, ready for exact reduction.
    fn exact(&self, list: &mut dyn Iterator<Item = Raw<Self>>) -> Box<dyn Exact<Self::Element>>;

    /// The reduced Gröbner basis.
    fn basis(&self, ranking: &Ranking, generators: &Family<Self::Element>, monitor: &Monitor) -> Result<Basis<Self>> {
        shortcuts::basis(self, 0, ranking, generators, monitor)
    }

    /// The same under an order that eliminates the first `dropped` variables. Elements with those may be left out.
    fn eliminate(
        &self,
        dropped: usize,
        ranking: &Ranking,
        generators: &Family<Self::Element>,
        options: &Options,
    ) -> Result<Basis<Self>> {
        shortcuts::eliminate(self, dropped, ranking, generators, options)
    }

    /// What those two come to when no shortcut applies.
    fn general_basis(
        &self,
        _dropped: usize,
        ranking: &Ranking,
        generators: &Family<Self::Element>,
        monitor: &Monitor,
    ) -> Result<Basis<Self>> {
        gb_engine::plain_basis(self, ranking, generators, monitor)
    }

    /// For each member in turn, a cofactor for each generator, under grevlex. `None` leaves it to Buchberger's algorithm.
    fn cofactors(
        &self,
        _generators: &Family<Self::Element>,
        _members: &[Raw<Self>],
        _monitor: &Monitor,
    ) -> Result<Option<Vec<Raw<Self>>>> {
        Ok(None)
    }

    /// The minimal polynomial of `f`, constant term first, modulo a basis with finitely many solutions
    /// and at least one. `None` leaves it to elimination.
    fn minimal_polynomial(
        &self,
        _ranking: &Ranking,
        _basis: &Family<Self::Element>,
        _f: &Raw<Self>,
        _monitor: &Monitor,
    ) -> Result<Option<Vec<Self::Element>>> {
        Ok(None)
    }

    /// The modular methods for factors, gcds and resultants, if the field has them.
    fn factoring(&self) -> Option<&dyn Factoring<Self::Element>> {
        None
    }

    fn finite(&self) -> Option<&dyn Finite<Self::Element>> {
        None
    }

    /// The field as an algebraic extension, if it is one.
    fn tower(&self) -> Option<&gb_fields::Tower> {
        None
    }

    /// Whether results are rebuilt from residues, so that they are only probable unless certified.
    fn is_multi_modular(&self) -> bool {
        false
    }
}

/// A user's field.
#[derive(Clone)]
pub struct Plain<F>(pub F);

impl<F: Field> Engine for Plain<F> {
    fn exact(&self, list: &mut dyn Iterator<Item = Raw<Self>>) -> Box<dyn Exact<F::Element>> {
        Box::new(InField(self.clone(), list.collect()))
    }
}

impl<F: Field> RawField for Plain<F> {
    type Element = F::Element;

    fn name(&self) -> String {
        self.0.name()
    }
    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }
    fn zero(&self) -> F::Element {
        self.0.zero()
    }
    fn one(&self) -> F::Element {
        self.0.one()
    }
    fn is_zero(&self, a: &F::Element) -> bool {
        self.0.is_zero(a)
    }
    fn integer(&self, n: &BigInt) -> F::Element {
        self.0.integer(n)
    }
    fn add(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.add(a, b)
    }
    fn neg(&self, a: &F::Element) -> F::Element {
        self.0.neg(a)
    }
    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }
    fn inverse(&self, a: &F::Element) -> Option<F::Element> {
        self.0.inverse(a)
    }
    fn rational(&self, q: &BigRational) -> Result<F::Element> {
        self.0.rational(q)
    }
    fn write(&self, a: &F::Element, printer: &mut Printer, out: &mut String) {
        printer.written(out, &if *a == self.one() { "1".to_owned() } else { self.0.write_element(a) });
    }
    fn read(&self, word: &dyn ToString) -> Option<F::Element> {
        self.0.read_element(&word.to_string())
    }
    fn convolve(&self, product: &Product, a: &Raw<Self>, b: &Raw<Self>) -> Result<Raw<Self>> {
        product.plain(self, a, b)
    }
}
