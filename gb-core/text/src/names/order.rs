//! Monomial orders as types.

use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::Hash;

use super::{Monomial, RuntimeOrder, Variable};
use gb_base::error::Result;
use gb_base::monomial::{Basic, Ranking};
use gb_base::sorting::{sort_by, sort_by_key};

/// A monomial order, which also ranks the variables.
///
/// [`Lex`], [`GrLex`] and [`GrevLex`] take any names, alphabetically. The macro `order!` declares
/// a type with a closed list of names, and [`RuntimeOrder`] is the same chosen at run time. There
/// is no other way to implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a monomial order",
    note = "use `Lex`, `GrLex`, `GrevLex` or a type from `order!`; the order comes first, as in `Polynomial<Lex, Rationals>`"
)]
pub trait Order: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    #[doc(hidden)]
    fn rule(&self) -> Rule<'_>;

    /// The closed list of variables, greatest first, if the order has one.
    fn variables(&self) -> Option<&[Variable]> {
        match self.rule() {
            Rule::Open(_) => None,
            Rule::Closed(order) => Some(order.list()),
        }
    }

    /// Compares two monomials.
    ///
    /// ```
    /// use gb_core::{GrLex, Lex, Order};
    ///
    /// let (a, b) = ("x^3".parse()?, "x^2*y^2".parse()?);
    /// assert!(Lex.compare(&a, &b)?.is_gt());
    /// assert!(GrLex.compare(&a, &b)?.is_lt());
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVariable`](gb_base::error::ErrorKind::UnknownVariable) for a name outside a closed list.
    fn compare(&self, a: &Monomial, b: &Monomial) -> Result<Ordering> {
        let names = a.powers().chain(b.powers()).map(|(variable, _)| variable.clone());
        let variables = self.rule().arrange(names.collect())?;
        let vector = |m: &Monomial| variables.iter().map(|v| m.exponent(v)).collect::<Vec<_>>();
        Ok(self.rule().ranking(&variables).compare(&vector(a), &vector(b)))
    }
}

/// An order that its type determines, as literals need.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a monomial order that is known at compile time",
    note = "a literal takes `Lex`, `GrLex`, `GrevLex` or a type from `order!`, before the field: `poly!(Lex, Gf<7>; …)`",
    note = "in a generic function the bound is `StaticOrder`; for a `RuntimeOrder`, use `Polynomial::parse_in`"
)]
pub trait StaticOrder: Order + Copy + Default {
    /// The closed list of names.
    #[doc(hidden)]
    const NAMES: Option<&'static [&'static str]>;

    /// The order as `order!` spells it. A basis computed while compiling is checked against this.
    #[doc(hidden)]
    const SPELLING: &'static str;
}

/// What an order is, whatever its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule<'a> {
    /// Any names, alphabetically.
    Open(Basic),
    /// The listed names alone.
    Closed(&'a RuntimeOrder),
}

impl Rule<'_> {
    /// Sorts variables from the greatest down, and drops repeats.
    pub fn arrange(self, mut variables: Vec<Variable>) -> Result<Vec<Variable>> {
        match self {
            Self::Open(_) => sort_by(&mut variables, Ord::cmp),
            Self::Closed(order) => {
                variables.iter().try_for_each(|variable| order.position(variable).map(drop))?;
                sort_by_key(&mut variables, |variable| order.position(variable).unwrap_or(0) as u64);
            }
        }
        variables.dedup();
        Ok(variables)
    }

    /// The order on variables that [`Rule::arrange`] returned.
    pub fn ranking(self, variables: &[Variable]) -> Ranking {
        match self {
            Self::Open(kind) => Ranking::basic(kind, variables.len()),
            Self::Closed(order) if order.list().len() == variables.len() => order.ranking().clone(),
            Self::Closed(order) => {
                let kept: Vec<usize> = variables.iter().filter_map(|v| order.position(v).ok()).collect();
                order.ranking().restricted(&kept)
            }
        }
    }
}

impl fmt::Display for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Open(kind) => write!(f, "{kind:?}"),
            Self::Closed(order) => write!(f, "{order}"),
        }
    }
}

macro_rules! open_order {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        impl Order for $name {
            fn rule(&self) -> Rule<'_> {
                Rule::Open(Basic::$name)
            }
        }

        #[diagnostic::do_not_recommend]
        impl StaticOrder for $name {
            const NAMES: Option<&'static [&'static str]> = None;
            const SPELLING: &'static str = stringify!($name);
        }
    };
}

open_order! {
    /// Lexicographic order: the first variable whose exponents differ decides. It eliminates.
    Lex
}
open_order! {
    /// Graded lexicographic order: total degree, then lex.
    GrLex
}
open_order! {
    /// Graded reverse lexicographic order: total degree, then the smaller exponent of the last
    /// variable that differs. It is the default, and usually gives the quickest basis.
    GrevLex
}
