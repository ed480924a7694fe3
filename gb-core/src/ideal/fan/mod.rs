//! The Gröbner fan (Mora and Robbiano, 1988), traversed as in Fukuda, Jensen and Thomas, "Computing
//! Gröbner fans" (2007).
//!
//! The weights that give one reduced basis form a cone. To cross a facet, take the basis of the
//! initial forms on that facet under the order beyond it, and lift it back to the ideal.

mod cone;
mod dynamic;

use std::collections::BTreeMap;

use self::cone::{Cone, Facet};
use super::{GroebnerBasis, Ideal};
use crate::field::{Field, Q};
use gb_base::control::{Certainty, Monitor, OneCall, Stage};

use crate::polynomial::{Polynomial, Ring};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Terms};
use gb_base::sorting::sort_by;
use gb_text::names::{GrevLex, Order, RuntimeOrder};

/// All the reduced Gröbner bases of an ideal, over all monomial orders.
#[derive(Clone, Debug)]
pub struct GroebnerFan<O: Order = GrevLex, F: Field = Q> {
    ring: Ring<O, F>,
    cones: Vec<GroebnerCone<F>>,
}

/// One reduced basis, and weights that give it. Bases with the same polynomials count apart if
/// their leading terms differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GroebnerCone<F: Field = Q> {
    /// A positive weight for each of the ideal's variables, under which no leading term ties.
    pub weights: Vec<i64>,
    /// The basis, under those weights.
    pub basis: GroebnerBasis<RuntimeOrder, F>,
}

impl<O: Order, F: Field> GroebnerFan<O, F> {
    /// The bases, sorted by their weights.
    pub fn cones(&self) -> &[GroebnerCone<F>] {
        &self.cones
    }

    /// Their union, up to constant factors: a Gröbner basis under every order.
    pub fn universal_basis(&self) -> Vec<Polynomial<O, F>> {
        let mut seen = std::collections::HashSet::new();
        let all =
            self.cones.iter().flat_map(|cone| cone.basis.iter()).map(|g| self.ring.wrap(self.ring.import(g)).monic());
        let mut union: Vec<_> = all.filter(|g| seen.insert(g.clone())).collect();
        sort_by(&mut union, |f, g| self.ring.ranking.compare(self.ring.embed(f).lead(), self.ring.embed(g).lead()));
        union
    }
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// Every reduced Gröbner basis of the ideal.
    ///
    /// ```
    /// let fan = "x^2 + y, x^2*y + 1".parse::<gb_core::Ideal>()?.groebner_fan()?;
    /// assert_eq!(fan.cones().len(), 2);
    /// assert_eq!(fan.universal_basis().len(), 3);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn groebner_fan(&self) -> Result<GroebnerFan<O, F>> {
        let call = OneCall::new(&self.options);
        let (start, monitor) = (self.under(&call.options).grevlex_basis()?, Monitor::new(&call.options));
        let mut cones: Vec<GroebnerCone<F>> = Vec::new();
        // Facets with a known cone on one side only, by their centres.
        let mut frontier: BTreeMap<Vec<i64>, (usize, Facet)> = BTreeMap::new();
        let (mut basis, mut certainty, mut bytes) =
            (start.family().polynomials().collect::<Vec<_>>(), start.certainty(), 0);
        loop {
            let mut cone = Cone::orthant(self.ring.len());
            for g in &basis {
                g.monomials().skip(1).try_for_each(|monomial| cone.prefer(g.lead(), monomial, &monitor).map(drop))?;
                bytes += g.bytes(g.words(&*self.field().engine()));
            }
            monitor.hold(bytes)?;
            for facet in cone.facets()? {
                if frontier.remove(&facet.center).is_none() {
                    frontier.insert(facet.center.clone(), (cones.len(), facet));
                }
            }
            let weights = cone.interior_point()?;
            let ring = Ring::ambient(&self.weighted_order(&weights)?, self.field(), Vec::new())?;
            let mut sorted: Vec<_> = basis.into_iter().map(|g| g.sorted(&ring.ranking)).collect();
            sort_by(&mut sorted, |f, g| ring.ranking.compare(f.lead(), g.lead()));
            let family = Family::new(ring.len(), sorted);
            cones.push(GroebnerCone {
                weights,
                basis: GroebnerBasis::new(&self.derived(ring, Vec::new()), family, certainty),
            });
            monitor.report(Stage::Fan, cones.len(), None);

            let Some((from, facet)) = frontier.values().next() else { break };
            (basis, certainty) = flip(&cones[*from].basis, facet, &monitor)?;
        }
        sort_by(&mut cones, |a, b| a.weights.cmp(&b.weights));
        Ok(GroebnerFan { ring: self.ring.clone(), cones })
    }

    /// A weighted order under which the generators already are a Gröbner basis, if there is any
    /// order at all. It tries each consistent choice of leading terms, exactly.
    pub fn order_making_basis(&self) -> Result<Option<RuntimeOrder>> {
        let (n, monitor) = (self.ring.len(), self.monitor());
        let mut generators = self.ring.embed_all(self.generators());
        generators.retain(|f| !f.is_empty());
        let mut pending = vec![(0, Cone::orthant(n))];
        while let Some((chosen, cone)) = pending.pop() {
            let Some(f) = generators.get(chosen) else {
                let weights = cone.interior_point()?;
                let ranking = Ranking::matrix(vec![weights.clone()], n);
                let mut sorted = generators.iter().map(|f| f.clone().sorted(&ranking));
                if self.ring.engine().exact(&mut sorted).failing_pair(&ranking, &monitor)?.is_none() {
                    return self.weighted_order(&weights).map(Some);
                }
                continue;
            };
            for lead in f.monomials().rev() {
                let mut narrowed = cone.clone();
                if f.monomials().try_fold(true, |open, other| Ok(open && narrowed.prefer(lead, other, &monitor)?))? {
                    pending.push((chosen + 1, narrowed));
                }
            }
        }
        Ok(None)
    }

    fn weighted_order(&self, weights: &[i64]) -> Result<RuntimeOrder> {
        RuntimeOrder::weighted(self.variables().iter().zip(weights.iter().copied()))
    }
}

/// The reduced basis on the other side of a facet.
fn flip<F: Field>(
    basis: &GroebnerBasis<RuntimeOrder, F>,
    facet: &Facet,
    monitor: &Monitor,
) -> Result<(Vec<Terms<F::Element>>, Certainty)> {
    let (engine, ranking) = (basis.ring.engine(), &basis.ring.ranking);
    let outward = facet.inner_normal.iter().map(|entry| -entry).collect();
    let beyond = Ranking::matrix(vec![facet.center.clone(), outward], ranking.variables());
    let weight = |monomial: &[u32]| {
        monomial.iter().zip(&facet.center).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum::<i128>()
    };
    let initial_form =
        |g: Terms<F::Element>| g.filter_map(|m, c| (weight(m) == weight(g.lead())).then(|| c.clone())).sorted(&beyond);
    let initial_forms = Family::new(ranking.variables(), basis.family().polynomials().map(initial_form));
    let (initial, certainty) = engine.basis(&beyond, &initial_forms, monitor)?;
    let divisors = engine.exact(&mut basis.family().polynomials());
    let lift = |h: Terms<F::Element>| {
        let h = h.sorted(ranking);
        let remainder = divisors.remainder(ranking, h.clone(), monitor)?;
        Ok(engine.sum(h, remainder.negated(&*engine), ranking).sorted(&beyond))
    };
    let lifted = initial.polynomials().map(lift).collect::<Result<Vec<_>>>()?;
    Ok((engine.exact(&mut lifted.into_iter()).interreduce(&beyond, monitor)?, certainty.and(basis.certainty())))
}
