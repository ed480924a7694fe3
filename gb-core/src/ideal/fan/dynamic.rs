//! A basis under an order that is chosen on the way (Gritzmann and Sturmfels, "Minkowski addition of polytopes", 1993; Caboara
//! and Perry, "Reducing the size and number of linear programs in a dynamic Gröbner basis algorithm", 2014).
//!
//! Buchberger's algorithm runs with a cone of weights in place of one order. Each new polynomial takes, of the leading
//! monomials that the cone allows, the one that leaves the fewest standard monomials. The cone then shrinks to keep it.

use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{are_coprime, degree, divides, lcm};
use gb_base::monomial::staircase::Staircase;
use gb_base::raw::{Over, Terms, s_polynomial};
use gb_text::names::Order;

use super::GroebnerCone;
use super::cone::Cone;
use crate::field::Field;
use crate::ideal::Ideal;
use crate::polynomial::Ring;

type List<F> = Vec<Terms<<F as Field>::Element>>;

impl<O: Order, F: Field> Ideal<O, F> {
    /// A reduced basis under weights that are chosen to make it small, with those weights. The choice is greedy, so the
    /// basis need not be the smallest of the [fan](Self::groebner_fan). Finding it is slower than finding a grevlex basis.
    ///
    /// ```
    /// let chosen = "y - x^2, z - x^3".parse::<gb_core::Ideal>()?.dynamic_basis()?;
    /// assert_eq!(chosen.basis.to_string(), "[y - x^2, z - x^3]");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn dynamic_basis(&self) -> Result<GroebnerCone<F>> {
        self.in_one_call(|this| {
            let (weights, basis) = this.choose_weights(&this.monitor())?;
            let ring = Ring::ambient(&this.weighted_order(&weights)?, this.field(), Vec::new())?;
            let generators = basis.into_iter().map(|f| ring.wrap(f)).collect();
            Ok(GroebnerCone { weights, basis: this.derived(ring, generators).groebner_basis()? })
        })
    }

    fn choose_weights(&self, monitor: &Monitor) -> Result<(Vec<i64>, List<F>)> {
        let (n, engine) = (self.ring.len(), self.ring.engine());
        let (mut cone, mut weights) = (Cone::orthant(n), vec![1; n]);
        let (mut waiting, mut basis, mut pairs) =
            (self.ring.embed_all(self.generators()), List::<F>::new(), Vec::<[usize; 2]>::new());
        gb_base::sorting::sort_by(&mut waiting, |f, g| g.degree().cmp(&f.degree()));
        loop {
            let ranking = Ranking::matrix(vec![weights.clone()], n);
            let common = |[i, j]: [usize; 2]| lcm(basis[i].lead(), basis[j].lead());
            monitor.charge(16 * (pairs.len() + basis.len()))?;
            let f = if let Some(f) = waiting.pop() {
                engine.sort(f, &ranking)
            } else if let Some(next) =
                (0..pairs.len()).min_by(|&a, &b| ranking.compare(&common(pairs[a]), &common(pairs[b])))
            {
                let [i, j] = pairs.swap_remove(next);
                let is_done = |a: usize, b: usize| a != b && !pairs.contains(&[a.min(b), a.max(b)]);
                if (0..basis.len()).any(|k| divides(basis[k].lead(), &common([i, j])) && is_done(i, k) && is_done(j, k))
                {
                    continue;
                }
                s_polynomial(&Over(&*engine), &ranking, &basis[i], &basis[j])?
            } else {
                return Ok((weights, basis));
            };
            monitor.reach_degree(f.degree())?;
            let remainder = engine.exact(&mut basis.iter().cloned()).remainder(&ranking, f, monitor)?;
            if remainder.is_empty() {
                continue;
            }
            cone = narrowed(&cone, &remainder, &basis, monitor)?;
            weights = cone.interior_point()?;
            let ranking = Ranking::matrix(vec![weights.clone()], n);
            basis = basis.into_iter().chain([remainder]).map(|f| engine.sort(f, &ranking)).collect();
            monitor.hold(basis.iter().map(|f| f.bytes(f.words(&*engine))).sum())?;
            let new = basis.len() - 1;
            basis[new] = engine.scale(
                &basis[new],
                &engine.inverse(&basis[new].coefficients[0]).expect("a leading coefficient is not zero"),
            );
            pairs.extend(
                (0..new).filter(|&old| !are_coprime(basis[old].lead(), basis[new].lead())).map(|old| [old, new]),
            );
        }
    }
}

/// The part of the cone in which the best monomial of `f` leads.
fn narrowed<C>(cone: &Cone, f: &Terms<C>, basis: &[Terms<C>], monitor: &Monitor) -> Result<Cone> {
    let mut best = None;
    for lead in f.monomials() {
        let mut part = cone.clone();
        if !f.monomials().try_fold(true, |is_open, other| Result::Ok(is_open && part.prefer(lead, other, monitor)?))? {
            continue;
        }
        let leads: Vec<&[u32]> = basis.iter().map(Terms::lead).chain([lead]).collect();
        let corners = leads.iter().filter(|m| !leads.iter().any(|other| other != *m && divides(other, m)));
        let size = Staircase::of_minimal(f.variables, corners.copied()).dimension_and_degree(monitor)?;
        let score = (size, degree(lead));
        if best.as_ref().is_none_or(|(least, _)| score < *least) {
            best = Some((score, part));
        }
    }
    Ok(best.expect("some monomial leads in part of the cone").1)
}
