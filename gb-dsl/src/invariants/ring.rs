//! The invariants of a group, as polynomials in named generators.

use std::sync::{Arc, OnceLock};

use gb_core::__private::{Monitor, OneCall, distinct};
use gb_core::{Certainty, Error, ErrorKind, Field, Ideal, Lex, Options, Order, Polynomial, Q, Result, Variable};

use super::Group;
use crate::Subalgebra;
use crate::names::refuse_clash;

/// All the polynomials that a group fixes, with as few generators as will do. They are named `g1`, `g2`, … by
/// increasing degree.
///
/// ```
/// use gb_dsl::{Group, poly};
///
/// let ring = "(x, -x)(y, -y)".parse::<Group>()?.invariant_ring()?;
/// assert_eq!(ring.generators(), [poly!(x^2), poly!(x*y), poly!(y^2)]);
/// assert_eq!(ring.rewrite(&poly!((x + y)^2))?, poly!(g1 + 2*g2 + g3));
/// assert_eq!(ring.relations()?.generators(), [poly!(g2^2 - g1*g3)]);
/// # Ok::<(), gb_dsl::Error>(())
/// ```
///
/// # Errors
/// Every method that computes can reach a limit of the group's options.
#[derive(Clone, Debug)]
pub struct InvariantRing<F: Field = Q> {
    pub(super) group: Group<F>,
    pub(super) names: Vec<Variable>,
    pub(super) generators: Vec<Polynomial<Lex, F>>,
    certainty: Certainty,
    /// The slack basis, if it came within its turn.
    quick_slack: Arc<OnceLock<Option<Subalgebra<F>>>>,
}

impl<F: Field> Group<F> {
    /// The invariants, with a minimal set of generators.
    ///
    /// # Errors
    /// [`UnsupportedField`](ErrorKind::UnsupportedField) if the characteristic divides the group's order.
    pub fn invariant_ring(&self) -> Result<InvariantRing<F>> {
        let call = OneCall::new(&self.options);
        let (generators, certainty) =
            self.clone().with_options(call.options.clone()).generating_invariants(&Monitor::new(&call.options))?;
        let names = distinct((1..=generators.len()).map(|k| format!("g{k}")))?;
        Ok(InvariantRing { group: self.clone(), names, generators, certainty, quick_slack: Arc::default() })
    }
}

impl<F: Field> InvariantRing<F> {
    /// The generators, which are homogeneous and monic.
    pub fn generators(&self) -> &[Polynomial<Lex, F>] {
        &self.generators
    }

    /// Their names.
    pub fn names(&self) -> &[Variable] {
        &self.names
    }

    /// The same ring with other names for its generators.
    ///
    /// # Errors
    /// Unless there is one valid name for each, and all are different.
    pub fn with_names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names = distinct(names)?;
        if names.len() != self.names.len() {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("there are {} generators, and {} names", self.names.len(), names.len()),
            ));
        }
        Ok(Self { names, quick_slack: Arc::default(), ..self })
    }

    /// Whether it is proved that no generator can be left out. That they generate always is.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// `f` in the generators' names. If those have relations, it is the form with the highest powers of the first names.
    ///
    /// # Errors
    /// [`NotSymmetric`](ErrorKind::NotSymmetric), naming a generator of the group that changes `f`, or
    /// [`NameClash`](ErrorKind::NameClash) if `f` or the group uses one of the names.
    pub fn rewrite<O: Order>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        /// Some milliseconds. A slack basis that takes longer mostly takes far longer than one degree's linear algebra.
        const SLACK_TURN: u64 = 500_000;
        let call = OneCall::new(&self.group.options);
        let this = self.under(&call.options);
        refuse_clash(&self.names, &[f.variables(), &self.group.variables].concat())?;
        this.group.check_invariant(f)?;
        if self.quick_slack.get().is_none() {
            let slack = call.attempt(SLACK_TURN, |options| self.under(&options.certified(true)).subalgebra())?;
            self.quick_slack.get_or_init(|| slack);
        }
        match self.quick_slack.get() {
            Some(Some(slack)) => slack.clone().with_options(call.options.clone()).remainder(f),
            _ => this.rewrite_by_degrees(&f.to_order(&Lex)?, &Monitor::new(&call.options)),
        }
    }

    /// Puts the generators back in place of their names.
    pub fn expand<O: Order>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        let used = self.names.iter().zip(&self.generators).filter(|(name, _)| f.variables().contains(name));
        f.to_order(&Lex)?
            .substitute_with(&used.map(|(name, g)| (name, g.clone())).collect::<Vec<_>>(), &self.group.options)
    }

    /// The ideal of the relations among the generators, in their names. It needs the slack basis.
    pub fn relations(&self) -> Result<Ideal<Lex, F>> {
        self.subalgebra()?.relations()
    }

    /// The same ring with its slack basis, which is out of reach for most groups on more than five letters.
    pub fn subalgebra(&self) -> Result<Subalgebra<F>> {
        Subalgebra::graded(&self.names, &self.generators, &self.group.options)
    }

    pub(super) fn under(&self, options: &Options) -> Self {
        Self { group: self.group.clone().with_options(options.clone()), ..self.clone() }
    }
}
