//! Standard bases. Lazard's method homogenises, takes a Gröbner basis, and sets the new variable to 1. That has the speed
//! of F4, but computes what lies far from the origin too, so it takes turns with Mora's algorithm.

use std::fmt;

use gb_base::control::{Certainty, Method, Monitor, OneCall, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_EXPONENT;
use gb_base::monomial::exponents::{degree, divides};
use gb_base::raw::{Family, Terms};
use gb_base::sorting::sort_by;
use gb_text::names::{GrevLex, Monomial, Notation, Order, RuntimeOrder};

use super::LocalOrder;
use super::mora::mora;
use crate::decomposition::Working;
use crate::field::{Field, Q};
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;

/// Generators of an ideal in the ring where every polynomial with leading monomial 1, under a [`LocalOrder`], has an
/// inverse. Their leading monomials divide those of all its elements.
///
/// The basis is monic, and none can be left out. It is not unique, since tails cannot be reduced in finitely many steps.
///
/// ```
/// use gb_core::{Ideal, LocalOrder};
///
/// let basis = "x^2 - x^3, y - x^2".parse::<Ideal>()?.standard_basis(&LocalOrder::negative_grevlex(["x", "y"])?)?;
/// assert_eq!(format!("{:?}", basis.leading_monomials()), "[y, x^2]");
/// assert!(basis.contains(&"y".parse()?)?);
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone)]
pub struct StandardBasis<O: Order = GrevLex, F: Field = Q> {
    order: LocalOrder,
    /// The ideal, in the order's variables.
    ideal: Working<F>,
    /// The elements, with their terms in the local order.
    pub(super) terms: Vec<Terms<F::Element>>,
    polynomials: Vec<Polynomial<O, F>>,
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// A standard basis under a local or mixed order.
    ///
    /// # Errors
    /// [`UnknownVariable`](ErrorKind::UnknownVariable) if the order lacks a variable of the ideal.
    pub fn standard_basis(&self, order: &LocalOrder) -> Result<StandardBasis<O, F>> {
        let ideal = self.to_order(&RuntimeOrder::grevlex(order.variables())?)?.with_variables(order.variables())?;
        let from_generators = |options: &Options| lazard(&ideal.under(options), order).map(Some);
        // Homogenised generators may have a large part at infinity. A homogenised grevlex basis has none.
        let from_basis = |options: &Options| lazard(&ideal.under(options).grevlex_basis()?.ideal(), order).map(Some);
        let by_mora = |options: &Options| Ok(Some((mora(&ideal.under(options), &order.ranking)?, Certainty::Proved)));
        let (terms, certainty) = OneCall::new(self.options()).first_to_finish(&[
            (FIRST_TURN, &from_generators),
            (FIRST_TURN, &by_mora),
            (FIRST_TURN, &from_basis),
        ])?;
        let terms = minimal(terms, order, &self.monitor())?;
        let named = |f: &Terms<F::Element>| ideal.ring.collect(f.clone()).to_order(self.order());
        let polynomials = terms.iter().map(named).collect::<Result<_>>()?;
        Ok(StandardBasis { order: order.clone(), ideal: ideal.resting_on(certainty), terms, polynomials })
    }
}

/// Some milliseconds.
const FIRST_TURN: u64 = 1_000_000;

type Found<F> = (Vec<Terms<<F as Field>::Element>>, Certainty);

fn lazard<F: Field>(ideal: &Working<F>, order: &LocalOrder) -> Result<Found<F>> {
    let (n, engine, ranking, monitor) =
        (ideal.ring.len(), ideal.ring.engine(), order.ranking.homogenized(), ideal.monitor());
    monitor.choose(Method::Homogenizing, "the order is no well-ordering");
    let homogenized = |f: &Polynomial<RuntimeOrder, F>| {
        let (top, mut terms) = (f.raw().degree(), Terms::zero(n + 1));
        if top > MAX_EXPONENT.into() {
            return Err(Error::new(ErrorKind::ExponentOverflow, "the degree is too high to homogenise"));
        }
        for (monomial, c) in ideal.ring.embed(f).iter() {
            terms.push(&[monomial, &[(top - degree(monomial)) as u32]].concat(), c.clone());
        }
        Ok(engine.sort(terms, &ranking))
    };
    let generators = ideal.generators().iter().filter(|f| !f.is_zero()).map(homogenized).collect::<Result<Vec<_>>>()?;
    let (basis, certainty) = engine.basis(&ranking, &Family::new(n + 1, generators), &monitor)?;
    let sources: Vec<_> = (0..n).map(Some).collect();
    Ok((basis.polynomials().map(|f| f.gathered(&sources)).collect(), certainty.and(ideal.certainty())))
}

/// The elements whose leading monomials no other divides, by falling leading monomial.
fn minimal<C>(mut basis: Vec<Terms<C>>, order: &LocalOrder, monitor: &Monitor) -> Result<Vec<Terms<C>>> {
    sort_by(&mut basis, |f, g| (degree(f.lead()), f.len()).cmp(&(degree(g.lead()), g.len())));
    let mut minimal = Vec::<Terms<C>>::new();
    for f in basis {
        monitor.charge(minimal.len())?;
        if !minimal.iter().any(|g| divides(g.lead(), f.lead())) {
            minimal.push(f);
        }
    }
    sort_by(&mut minimal, |f, g| order.ranking.compare(g.lead(), f.lead()));
    Ok(minimal)
}

impl<O: Order, F: Field> StandardBasis<O, F> {
    /// The elements, by falling leading monomial. As polynomials they have the ideal's own order.
    pub fn polynomials(&self) -> &[Polynomial<O, F>] {
        &self.polynomials
    }

    /// Their leading monomials under the local order.
    pub fn leading_monomials(&self) -> Vec<Monomial> {
        self.terms.iter().map(|f| self.ideal.ring.monomial(f.lead())).collect()
    }

    /// The order.
    pub fn order(&self) -> &LocalOrder {
        &self.order
    }

    /// Whether the basis is proved, or probable.
    pub fn certainty(&self) -> Certainty {
        self.ideal.certainty()
    }

    /// Whether `u*f` is in the ideal for some `u` whose leading monomial is 1.
    ///
    /// # Errors
    /// Those of [`Ideal::standard_basis`].
    pub fn contains(&self, f: &Polynomial<O, F>) -> Result<bool> {
        // Of two ideals, one inside the other, the leading ideals agree only if they do.
        let larger = self.ideal.sum(f.to_order(self.ideal.order())?)?.standard_basis(&self.order)?;
        Ok(larger.leading_monomials() == self.leading_monomials())
    }
}

/// The elements as `[f, g]`, each with its terms in the local order.
impl<O: Order, F: Field> fmt::Display for StandardBasis<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut printer, mut out) = (Notation::Declared.printer(self.order.variables()), String::new());
        for element in &self.terms {
            out.push_str(if out.is_empty() { "" } else { ", " });
            self.ideal.ring.engine().print(&mut printer, &mut out, element);
        }
        write!(f, "[{out}]")
    }
}

impl<O: Order, F: Field> fmt::Debug for StandardBasis<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mora_and_lazard_find_the_same_leading_monomials() {
        let (names, options) = (["x", "y", "z"], Options::new());
        let mixed = LocalOrder::weighted([("x", 2), ("y", -1), ("z", -3)]);
        for order in [LocalOrder::negative_grevlex(names), LocalOrder::negative_lex(names), mixed].map(Result::unwrap) {
            for text in
                ["x*y, x*z + z*(y^2 - z^2)", "x^2 - y^3 + z*x^2, x*y - z^3", "x - x^2*y, y*z + x*y^2 + z^3, y^3 - x*z"]
            {
                let ideal = Ideal::parse_in(text, &RuntimeOrder::grevlex(names).unwrap(), &Q).unwrap();
                let [by_mora, by_lazard] = [mora(&ideal, &order.ranking).unwrap(), lazard(&ideal, &order).unwrap().0]
                    .map(|basis| {
                        minimal(basis, &order, &Monitor::new(&options))
                            .unwrap()
                            .iter()
                            .map(|f| f.lead().to_vec())
                            .collect::<Vec<_>>()
                    });
                assert_eq!(by_mora, by_lazard, "{text} under {order}");
            }
        }
    }
}
