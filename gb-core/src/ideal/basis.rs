use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Ideal;
use super::generators::{Generators, Table};
use super::known::Computed;
use crate::field::{Field, Q};
use crate::polynomial::{Polynomial, Ring, show_in_notebook};
use gb_base::control::{Certainty, Monitor, Options};
use gb_base::error::{Result, or_panic};
use gb_base::raw::Family;
use gb_text::names::Notation;
use gb_text::names::{GrevLex, Monomial, Order, Variable};

/// A reduced Gröbner basis: monic, and sorted by increasing leading monomial. One can only come
/// from a computation or a check.
///
/// ```
/// use gb_core::{Ideal, Lex};
///
/// let basis = "y^2 = x^3 - x, y^3 = x^2".parse::<Ideal<Lex>>()?.groebner_basis()?;
/// assert!(basis.contains(&"x^2 - y^3".parse()?));
/// assert_eq!(basis.normal_form(&"x^2".parse()?).to_string(), "y^3");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone)]
pub struct GroebnerBasis<O: Order = GrevLex, F: Field = Q> {
    pub(crate) ring: Ring<O, F>,
    elements: Arc<Table<O, F>>,
    computed: Arc<Computed<F::Element>>,
    options: Options,
    certainty: Certainty,
}

impl<O: Order, F: Field> GroebnerBasis<O, F> {
    /// `family` is the reduced basis of `ideal`.
    pub(crate) fn new(ideal: &Ideal<O, F>, family: Family<F::Element>, certainty: Certainty) -> Self {
        Self::of(ideal, Computed::new(family, certainty))
    }

    pub(super) fn of(ideal: &Ideal<O, F>, computed: Arc<Computed<F::Element>>) -> Self {
        Self {
            ring: ideal.ring.clone(),
            elements: Table::new(computed.family.clone(), Vec::new()),
            options: ideal.options.clone(),
            certainty: computed.certainty.and(ideal.certainty),
            computed,
        }
    }

    pub(crate) fn family(&self) -> &Family<F::Element> {
        &self.computed.family
    }

    pub(crate) fn monitor(&self) -> Monitor<'_> {
        Monitor::new(&self.options)
    }

    /// The elements. The zero ideal has none, and the unit ideal has just 1.
    pub fn polynomials(&self) -> &[Polynomial<O, F>] {
        self.elements.polynomials(&self.ring)
    }

    /// The elements in turn.
    pub fn iter(&self) -> std::slice::Iter<'_, Polynomial<O, F>> {
        self.polynomials().iter()
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.family().len()
    }

    /// Whether this is the basis of the zero ideal.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the ideal is the whole ring, so that the equations have no solution.
    pub fn is_unit(&self) -> bool {
        self.family().shape.leads().any(gb_base::monomial::exponents::is_one)
    }

    /// The leading monomials, increasing.
    pub fn leading_monomials(&self) -> Vec<Monomial> {
        self.family().shape.leads().map(|lead| self.ring.monomial(lead)).collect()
    }

    /// The variables of the ring, greatest first.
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

    /// Whether the basis is proved, or probable.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The limits on what is computed from this basis.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The same basis with other limits on what is computed from it.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The ideal, with this basis as its generators. It remembers that they are its basis.
    pub fn ideal(&self) -> Ideal<O, F> {
        let ideal = Ideal::from_parts(self.ring.clone(), Vec::new());
        ideal.known.own.get_or_init(|| self.computed.clone());
        let generators = Generators::Tabled(self.elements.clone());
        Ideal { generators, options: self.options.clone(), certainty: self.certainty, ..ideal }
    }

    /// The remainder of `f`, which is the same for all polynomials that are equal modulo the ideal.
    ///
    /// # Panics
    /// If run-time orders or fields differ, or an exponent overflows. This sets no limits;
    /// [`try_normal_form`](Self::try_normal_form) honours them and returns its errors.
    #[track_caller]
    pub fn normal_form(&self, f: &Polynomial<O, F>) -> Polynomial<O, F> {
        or_panic(self.reduce(f, &Monitor::new(&Options::new())))
    }

    /// The normal form, within the limits of the ideal that this came from.
    ///
    /// # Errors
    /// If a limit is reached, run-time orders or fields differ, or an exponent overflows.
    pub fn try_normal_form(&self, f: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.reduce(f, &self.monitor())
    }

    /// Whether `f` is in the ideal.
    ///
    /// # Panics
    /// As [`normal_form`](Self::normal_form) does.
    #[track_caller]
    pub fn contains(&self, f: &Polynomial<O, F>) -> bool {
        self.normal_form(f).is_zero()
    }

    /// Whether `f` is in the ideal, with the errors of [`try_normal_form`](Self::try_normal_form).
    pub fn try_contains(&self, f: &Polynomial<O, F>) -> Result<bool> {
        Ok(self.try_normal_form(f)?.is_zero())
    }

    pub(crate) fn reduce(&self, f: &Polynomial<O, F>, monitor: &Monitor) -> Result<Polynomial<O, F>> {
        let ring = self.ring.including([f])?;
        monitor.reach_degree(f.raw().degree())?;
        let widened;
        let divisors = if ring.len() == self.ring.len() {
            self.computed.divisors.get_or_init(|| ring.engine().exact(&mut self.family().polynomials()))
        } else {
            let sources = ring.sources(self.variables());
            widened = ring.engine().exact(&mut self.family().polynomials().map(|g| g.gathered(&sources)));
            &widened
        };
        Ok(ring.wrap(divisors.remainder(&ring.ranking, ring.embed(f).into_owned(), monitor)?))
    }

    /// The elements as `[f, g]`, with no name marked by `r#`; see [`Polynomial::to_plain_text`].
    pub fn to_plain_text(&self) -> String {
        format!("[{}]", self.spelled(Notation::Declared, ", "))
    }

    /// The elements in LaTeX, between braces.
    pub fn to_latex(&self) -> String {
        format!("\\left\\{{ {} \\right\\}}", self.spelled(Notation::Latex, ",\\; "))
    }

    fn spelled(&self, notation: Notation, separator: &str) -> String {
        let mut elements = String::new();
        // Writing to a string cannot fail.
        let _ = self.write(&mut elements, notation, separator);
        elements
    }

    /// See [`Polynomial::evcxr_display`].
    pub fn evcxr_display(&self) {
        show_in_notebook(&self.to_string(), &self.to_latex());
    }

    pub(crate) fn write(&self, sink: &mut dyn fmt::Write, notation: Notation, separator: &str) -> fmt::Result {
        self.ring.engine().print_family(
            &notation.printer(self.variables()),
            sink,
            self.family(),
            separator,
            &self.monitor(),
        )
    }
}

impl<'a, O: Order, F: Field> IntoIterator for &'a GroebnerBasis<O, F> {
    type Item = &'a Polynomial<O, F>;
    type IntoIter = std::slice::Iter<'a, Polynomial<O, F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// `basis[0]` is the element with the least leading monomial. Past the end it panics, as a slice does.
impl<O: Order, F: Field> std::ops::Index<usize> for GroebnerBasis<O, F> {
    type Output = Polynomial<O, F>;

    #[track_caller]
    fn index(&self, index: usize) -> &Polynomial<O, F> {
        &self.polynomials()[index]
    }
}

/// Bases are equal if their elements are.
impl<O: Order, F: Field> PartialEq for GroebnerBasis<O, F> {
    fn eq(&self, other: &Self) -> bool {
        self.polynomials() == other.polynomials()
    }
}

impl<O: Order, F: Field> Eq for GroebnerBasis<O, F> {}

impl<O: Order, F: Field> Hash for GroebnerBasis<O, F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.polynomials().hash(state);
    }
}

/// The elements as `[f, g]`, or with `{:#}` on a line each.
impl<O: Order, F: Field> fmt::Display for GroebnerBasis<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [open, separator, close] = if f.alternate() { ["", "\n", ""] } else { ["[", ", ", "]"] };
        f.write_str(open)?;
        self.write(f, Notation::text_under(self.order()), separator)?;
        f.write_str(close)
    }
}

impl<O: Order, F: Field> fmt::Debug for GroebnerBasis<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
