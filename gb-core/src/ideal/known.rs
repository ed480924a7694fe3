//! The bases that an ideal remembers.

use std::sync::{Arc, OnceLock};

use gb_base::control::{Certainty, Options};
use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::Family;
use gb_engine::Exact;

/// A reduced basis on indices. It has no order in its type, so it can serve two that agree.
pub struct Computed<C> {
    pub family: Arc<Family<C>>,
    /// That of the computation, whatever doubt there is about the generators.
    pub certainty: Certainty,
    /// The elements in the form that reduces quickest.
    pub divisors: OnceLock<Box<dyn Exact<C>>>,
}

impl<C> Computed<C> {
    pub fn new(family: Family<C>, certainty: Certainty) -> Arc<Self> {
        Arc::new(Self { family: Arc::new(family), certainty, divisors: OnceLock::new() })
    }
}

/// Room for one basis. Clones share it.
pub type Slot<C> = Arc<OnceLock<Arc<Computed<C>>>>;

/// The basis in a slot, unless the options ask for a proof that it lacks.
pub fn recall<'a, C>(slot: &'a Slot<C>, options: &Options) -> Option<&'a Arc<Computed<C>>> {
    slot.get().filter(|known| known.certainty == Certainty::Proved || !options.is_certified())
}

#[derive(Clone)]
pub struct Known<C> {
    /// Under the ideal's order.
    pub own: Slot<C>,
    /// Under grevlex on the same list of variables, for questions that do not depend on the order.
    pub grevlex: Slot<C>,
}

impl<C> Known<C> {
    pub fn nothing(ranking: &Ranking) -> Self {
        Self::with_grevlex(Slot::default(), ranking)
    }

    pub fn with_grevlex(grevlex: Slot<C>, ranking: &Ranking) -> Self {
        let own = if ranking.as_basic() == Some(Basic::GrevLex) { grevlex.clone() } else { Slot::default() };
        Self { own, grevlex }
    }
}
