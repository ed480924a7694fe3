//! Equations with unknowns in denominators, and `!=` conditions.

use std::fmt;
use std::str::FromStr;

use gb_base::control::Options;
use gb_base::error::{Error, Result};
use gb_text::names::{GrevLex, Order};
use gb_text::{Reader, Role, Text};

use super::Ideal;
use crate::field::{Field, Q};
use crate::polynomial::{Polynomial, Ring, read};

/// Polynomials that are to be zero, and others that are not. Each denominator as written is one of the others.
///
/// ```
/// use gb_core::Equations;
///
/// let equations: Equations = "3/u + 4/v = 2, 6/u - 4/v = 1".parse()?;
/// assert_eq!(equations.solve()?.to_string(), "u = 3, v = 4");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equations<O: Order = GrevLex, F: Field = Q> {
    zero: Ideal<O, F>,
    nonzero: Vec<Polynomial<O, F>>,
}

impl<O: Order, F: Field> Equations<O, F> {
    /// The generators of an ideal as equations, with these conditions.
    ///
    /// # Errors
    /// [`Mismatch`](crate::ErrorKind::Mismatch) if run-time orders or fields differ.
    pub fn new(zero: Ideal<O, F>, nonzero: impl IntoIterator<Item = Polynomial<O, F>>) -> Result<Self> {
        let mut distinct = Vec::new();
        for f in nonzero.into_iter().map(|f| f.primitive_part()).filter(|f| f.is_zero() || !f.is_constant()) {
            if !distinct.contains(&f) {
                distinct.push(f);
            }
        }
        let ring = zero.ring.including(&distinct)?;
        Ok(Self { zero: if ring.len() > zero.ring.len() { zero.moved(ring) } else { zero }, nonzero: distinct })
    }

    /// Reads a list as `parse` does, under an order or a field chosen at run time.
    ///
    /// # Errors
    /// Those of [`Ideal::parse_in`], but that variables may be in denominators, and `!=` may stand for `=`.
    pub fn parse_in(text: &str, order: &O, field: &F) -> Result<Self> {
        let options = Options::new();
        let (reader, _) = read(Text::list(text, 0), None, (order, field), &options)?;
        Self::read(&reader, Ring::ambient(order, field, reader.variables())?)
    }

    pub(super) fn read(reader: &Reader, ring: Ring<O, F>) -> Result<Self> {
        if !reader.may_have_fractions() {
            return Self::new(Ideal::read(reader, ring)?, []);
        }
        let (engine, mut zero, mut nonzero, mut bytes) = (ring.engine(), Vec::new(), Vec::new(), 0);
        engine.expand_fractions(reader, &ring.variables, &ring.ranking, &mut |role, f| {
            bytes += f.bytes(f.words(&*engine));
            if role == Role::Zero { &mut zero } else { &mut nonzero }.push(ring.wrap(f));
            bytes
        })?;
        Self::new(Ideal::from_parts(ring, zero), nonzero)
    }

    /// The same equations within limits.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { zero: self.zero.with_options(options), ..self }
    }

    /// The variables of the ring, greatest first.
    pub fn variables(&self) -> &[gb_text::names::Variable] {
        self.zero.variables()
    }

    /// The polynomials that are to be zero: the equations with their denominators cleared.
    pub fn zero(&self) -> &[Polynomial<O, F>] {
        self.zero.generators()
    }

    /// Those that are not to be zero.
    pub fn nonzero(&self) -> &[Polynomial<O, F>] {
        &self.nonzero
    }

    /// The ideal of the solutions: that of the equations, saturated by each condition. If they are finitely many, it has
    /// exactly those. Otherwise it has their limit points too, as the origin is one of `y/x = 1`.
    pub fn ideal(&self) -> Result<Ideal<O, F>> {
        self.in_one_call(|ideal| Ok(ideal.under(self.zero.options())))
    }

    /// Runs `work` on that ideal, in the call that finds it.
    pub(crate) fn in_one_call<T>(&self, work: impl FnOnce(Ideal<O, F>) -> Result<T>) -> Result<T> {
        self.zero.in_one_call(|zero| work(self.nonzero.iter().try_fold(zero.clone(), |ideal, f| ideal.saturation(f))?))
    }
}

impl<O: Order + Default, F: Field + Default> FromStr for Equations<O, F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::parse_in(text, &O::default(), &F::default())
    }
}

/// As `[f = 0, g != 0]`, which parses back.
impl<O: Order, F: Field> fmt::Display for Equations<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = gb_text::names::Notation::text_under(self.zero.order());
        let (ring, mut out) = (&self.zero.ring, String::new());
        for (g, relation) in self.zero().iter().map(|g| (g, " = 0")).chain(self.nonzero.iter().map(|g| (g, " != 0"))) {
            out.push_str(if out.is_empty() { "" } else { ", " });
            ring.engine().print(&mut notation.printer(&ring.variables), &mut out, &ring.embed(g));
            out.push_str(relation);
        }
        write!(f, "[{out}]")
    }
}
