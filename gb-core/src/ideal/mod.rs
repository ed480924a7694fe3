//! Ideals, their bases, and what follows from those.

mod basis;
mod criterion;
mod elimination;
mod equations;
mod fan;

mod generators;
mod hilbert;
mod invariants;
mod known;
mod membership;
mod operand;
mod points;
mod quotient_ring;
mod system;
mod teaching;

use std::fmt;
use std::str::FromStr;

pub use basis::GroebnerBasis;
pub use criterion::FailingPair;
pub use equations::Equations;
pub use fan::{GroebnerCone, GroebnerFan};

pub(crate) use elimination::elimination_order;
pub use hilbert::{HilbertSeries, degree_and_series};
pub use operand::Operand;
pub use quotient_ring::QuotientRing;
pub use system::System;
pub(crate) use teaching::escape;
pub use teaching::{BuchbergerSteps, DivisionStep, DivisionSteps, PairOutcome, PairStep};

use self::generators::{Generators, Table};
use self::known::{Computed, Known, recall};
use crate::field::{Field, Q, StaticField};
use crate::polynomial::{Polynomial, Ring, read, show_in_notebook};
use gb_base::control::{Certainty, Method, Monitor, OneCall, Options};
use gb_base::error::{Error, Result, or_panic};
use gb_base::monomial::Basic;
use gb_text::names::Notation;
use gb_text::names::variable::distinct;
use gb_text::names::{GrevLex, Order, RuntimeOrder, StaticOrder, Variable};
use gb_text::{Reader, Text};

/// An ideal, given by generators, in the ring of its [`variables`](Ideal::variables).
///
/// ```
/// use gb_core::{Ideal, Lex};
///
/// let ideal: Ideal<Lex> = "x^2 + y, x^2*y + 1".parse()?;
/// assert_eq!(ideal.groebner_basis()?.to_string(), "[y^2 - 1, x^2 + y]");
/// assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 4));
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// There is no `==`, since comparing ideals is a computation: use [`equals`](Ideal::equals).
///
/// # Errors
/// Every method that computes can reach a limit in the ideal's [`Options`], or overflow an exponent.
/// Those that take a polynomial or another ideal return [`Mismatch`](crate::ErrorKind::Mismatch) if
/// run-time orders or fields differ.
///
/// # Certainty
/// Bases, ideals and solutions say whether they are proved. An answer that is a plain value, such
/// as a dimension or a yes or no, is [`Probable`](Certainty::Probable) unless the options are
/// [`certified`](Options::certified).
#[derive(Clone)]
pub struct Ideal<O: Order = GrevLex, F: Field = Q> {
    pub(crate) ring: Ring<O, F>,
    generators: Generators<O, F>,
    options: Options,
    certainty: Certainty,
    known: Known<F::Element>,
}

impl<O: StaticOrder, F: StaticField> Ideal<O, F> {
    /// The ideal with these generators. None at all give the zero ideal.
    pub fn new(generators: impl IntoIterator<Item = Polynomial<O, F>>) -> Self {
        // Values of a type that fixes its order and field cannot disagree.
        or_panic(Self::new_in(generators, &O::default(), &F::default()))
    }
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// [`new`](Self::new) for an order or a field chosen at run time.
    ///
    /// # Errors
    /// [`Mismatch`](crate::ErrorKind::Mismatch) if a generator has another order or field.
    pub fn new_in(generators: impl IntoIterator<Item = Polynomial<O, F>>, order: &O, field: &F) -> Result<Self> {
        let generators: Vec<_> = generators.into_iter().collect();
        Ok(Self::from_parts(Ring::ambient(order, field, Vec::new())?.including(&generators)?, generators))
    }

    /// Reads generators, as `parse` does, under an order or a field chosen at run time. Every name
    /// written is a variable of the ring, even in `0*z`.
    ///
    /// # Errors
    /// Those of [`Polynomial::parse_in`].
    pub fn parse_in(text: &str, order: &O, field: &F) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::parse_with(text, order, field, &Options::new())
    }

    /// [`parse_in`](Self::parse_in) within limits, which the ideal keeps.
    pub fn parse_with(text: &str, order: &O, field: &F, options: &Options) -> Result<Self> {
        let (reader, _) = read(Text::list(text, 0), None, (order, field), options)?;
        Ok(Self::read(&reader, Ring::ambient(order, field, reader.variables())?)?.with_options(options.clone()))
    }

    fn read(reader: &Reader, ring: Ring<O, F>) -> Result<Self> {
        Ok(Self { generators: Generators::read(reader, &ring)?, ..Self::from_parts(ring, Vec::new()) })
    }

    pub(crate) fn from_parts(ring: Ring<O, F>, generators: Vec<Polynomial<O, F>>) -> Self {
        let generators = Generators::Listed(generators.into());
        Self {
            known: Known::nothing(&ring.ranking),
            ring,
            generators,
            options: Options::new(),
            certainty: Certainty::Proved,
        }
    }

    /// An ideal computed from this one, with its options and no more certainty.
    pub(crate) fn derived<P: Order, G: Field>(
        &self,
        ring: Ring<P, G>,
        generators: Vec<Polynomial<P, G>>,
    ) -> Ideal<P, G> {
        Ideal { options: self.options.clone(), certainty: self.certainty, ..Ideal::from_parts(ring, generators) }
    }

    pub(crate) fn resting_on(self, certainty: Certainty) -> Self {
        Self { certainty: self.certainty.and(certainty), ..self }
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Polynomial<O, F>] {
        self.generators.polynomials(&self.ring)
    }

    /// The variables of the ring, greatest first: the order's list if it has one, or else every
    /// name written. [`eliminate`](Self::eliminate) drops some, and [`to_order`](Self::to_order)
    /// adds none. Dimension and solving depend on them.
    pub fn variables(&self) -> &[Variable] {
        &self.ring.variables
    }

    /// The monomial order.
    pub fn order(&self) -> &O {
        &self.ring.order
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.ring.field
    }

    /// The limits on everything computed from this ideal.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Whether the generators are proved to be right. Only a computed ideal can be in doubt.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The same ideal with these options. It forgets its bases, which were computed under others.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, known: Known::nothing(&self.ring.ranking), ..self }
    }

    /// The same ideal with other options, and with the bases that it remembers.
    pub(crate) fn under(&self, options: &Options) -> Self {
        Self { options: options.clone(), ..self.clone() }
    }

    /// The ideal, less its zero generators, over the same field in another type.
    pub(crate) fn over_same<G: Field<Element = F::Element>>(&self, field: G) -> Result<Ideal<O, G>> {
        let family = self.generators.family(&self.ring).into_owned();
        let generators = Generators::Tabled(Table::new(family.into(), Vec::new()));
        let ring = Ring::new(self.order(), &field, self.variables().to_vec())?;
        Ok(Ideal { generators, known: self.known.clone(), ..self.derived(ring, Vec::new()) })
    }

    /// Runs `work` on this ideal so that all its parts share the limits.
    pub(crate) fn in_one_call<T>(&self, work: impl FnOnce(&Self) -> T) -> T {
        let call = OneCall::new(&self.options);
        work(&self.under(&call.options))
    }

    /// The ideal with the same generators in a ring that has these variables too.
    ///
    /// # Errors
    /// If a name is invalid, comes twice, or is outside the order's list.
    pub fn with_variables(self, variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Ok(self.moved(self.ring.widened(distinct(variables)?)?))
    }

    /// The same ideal, in the same variables, under another order.
    ///
    /// # Errors
    /// [`UnknownVariable`](crate::ErrorKind::UnknownVariable) if a variable is outside that order's list.
    pub fn to_order<P: Order>(&self, order: &P) -> Result<Ideal<P, F>> {
        Ok(self.moved(Ring::new(order, self.field(), self.variables().to_vec())?))
    }

    /// The ideal with the same generators in a ring with another order, or more variables.
    fn moved<P: Order>(&self, ring: Ring<P, F>) -> Ideal<P, F> {
        let is_same_list = ring.variables == self.ring.variables;
        let known = match is_same_list {
            true if ring.ranking == self.ring.ranking => self.known.clone(),
            true => Known::with_grevlex(self.known.grevlex.clone(), &ring.ranking),
            false => Known::nothing(&ring.ranking),
        };
        Ideal { generators: self.generators.moved(&self.ring, &ring), known, ..self.derived(ring, Vec::new()) }
    }

    /// The reduced Gröbner basis: monic, and sorted by increasing leading monomial. The method is
    /// chosen for you, and the ideal and its clones remember the answer.
    ///
    /// ```
    /// use gb_core::{ErrorKind, Ideal, Lex, Options};
    ///
    /// let ideal: Ideal<Lex> = "x^2 + y^2 = 25, x - y = 1".parse()?;
    /// assert_eq!(ideal.groebner_basis()?.to_string(), "[y^2 + y - 12, x - y - 1]");
    /// let capped = ideal.with_options(Options::new().max_degree(1));
    /// assert_eq!(capped.groebner_basis().unwrap_err().kind(), ErrorKind::DegreeLimit);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit of the [`Options`] is reached, or an exponent overflows.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<O, F>> {
        let monitor = self.monitor();
        if let Some(computed) = recall(&self.known.own, &self.options) {
            monitor.poll()?;
            monitor.choose(Method::Reuse, "this basis is known");
            return Ok(GroebnerBasis::of(self, computed.clone()));
        }
        let (family, certainty) =
            self.ring.engine().basis(&self.ring.ranking, &self.generators.family(&self.ring), &monitor)?;
        // Under an order that is not graded, reducing a tail can raise its degree.
        if monitor.caps_degree() {
            monitor.reach_degree(family.shape.degree())?;
        }
        let computed = Computed::new(family, certainty);
        self.known.own.get_or_init(|| computed.clone());
        Ok(GroebnerBasis::of(self, computed))
    }

    /// The basis for questions that do not depend on the order.
    pub(crate) fn grevlex_basis(&self) -> Result<GroebnerBasis<RuntimeOrder, F>> {
        let ring = self.grevlex_ring()?;
        // With the basis known, the generators need not be sorted.
        match recall(&self.known.grevlex, &self.options) {
            Some(computed) => Ok(GroebnerBasis::of(&self.derived(ring, Vec::new()), computed.clone())),
            None => self.moved(ring).groebner_basis(),
        }
    }

    /// The ideal under grevlex, in the one type for which solving is compiled.
    pub(crate) fn in_grevlex(&self) -> Result<Ideal<RuntimeOrder, F>> {
        Ok(self.moved(self.grevlex_ring()?))
    }

    fn grevlex_ring(&self) -> Result<Ring<RuntimeOrder, F>> {
        Ring::ambient(&RuntimeOrder::basic(Basic::GrevLex, self.variables().to_vec())?, self.field(), Vec::new())
    }

    pub(crate) fn monitor(&self) -> Monitor<'_> {
        Monitor::new(&self.options)
    }

    /// The generators as `[f, g]`, with no name marked by `r#`; see [`Polynomial::to_plain_text`].
    pub fn to_plain_text(&self) -> String {
        format!("[{}]", self.spelled(Notation::Declared, ", "))
    }

    /// The generators in LaTeX, between angle brackets.
    pub fn to_latex(&self) -> String {
        format!("\\left\\langle {} \\right\\rangle", self.spelled(Notation::Latex, ",\\; "))
    }

    /// See [`Polynomial::evcxr_display`].
    pub fn evcxr_display(&self) {
        show_in_notebook(&self.to_string(), &self.to_latex());
    }

    pub(crate) fn spelled(&self, notation: Notation, separator: &str) -> String {
        let (engine, mut printer, mut out) = (self.ring.engine(), notation.printer(self.variables()), String::new());
        for (i, f) in self.generators().iter().enumerate() {
            out.push_str(if i == 0 { "" } else { separator });
            engine.print(&mut printer, &mut out, &self.ring.embed(f));
        }
        out
    }
}

impl<O: Order> Ideal<O, Q> {
    /// The ideal of the generators' images over another field.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if a denominator is zero there.
    pub fn to_field<G: Field>(&self, field: &G) -> Result<Ideal<O, G>> {
        let () = G::IS_FIELD;
        let generators = self.generators().iter().map(|f| f.to_field(field)).collect::<Result<_>>()?;
        Ok(self.derived(Ring::new(self.order(), field, self.variables().to_vec())?, generators))
    }
}

/// The ideal, with no more than this certainty.
pub fn resting_on<O: Order, F: Field>(ideal: Ideal<O, F>, certainty: Certainty) -> Ideal<O, F> {
    ideal.resting_on(certainty)
}

/// Reads generators as [`Polynomial::parse_list`] does.
impl<O: Order + Default, F: Field + Default> FromStr for Ideal<O, F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::parse_in(text, &O::default(), &F::default())
    }
}

impl<O: StaticOrder, F: StaticField> FromIterator<Polynomial<O, F>> for Ideal<O, F> {
    fn from_iter<I: IntoIterator<Item = Polynomial<O, F>>>(generators: I) -> Self {
        Self::new(generators)
    }
}

/// The principal ideal.
impl<O: Order, F: Field> From<&Polynomial<O, F>> for Ideal<O, F> {
    fn from(f: &Polynomial<O, F>) -> Self {
        // A polynomial's variables are always in its order's list.
        or_panic(Self::new_in([f.clone()], f.order(), f.field()))
    }
}

/// The generators as `[f, g]`, or with `{:#}` on a line each.
impl<O: Order, F: Field> fmt::Display for Ideal<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [open, separator, close] = if f.alternate() { ["", ",\n", ""] } else { ["[", ", ", "]"] };
        write!(f, "{open}{}{close}", self.spelled(Notation::text_under(self.order()), separator))
    }
}

impl<O: Order, F: Field> fmt::Debug for Ideal<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ideal")
            .field("generators", &self.generators())
            .field("variables", &self.variables())
            .finish_non_exhaustive()
    }
}
