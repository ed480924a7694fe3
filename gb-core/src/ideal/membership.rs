//! Membership, with cofactors, and syzygies.
//!
//! To follow how each polynomial arises, generator `f_i` is tagged as `f_i * e + t_i`, and
//! Buchberger's algorithm runs with `e` greatest. Everything it forms is then `g * e + Σ c_i * t_i`
//! with `g = Σ c_i * f_i`. Those with `g = 0` are set aside, and generate the syzygies (Schreyer).

use super::Ideal;
use crate::field::Field;
use gb_base::control::Monitor;

use crate::polynomial::{Polynomial, Ring};
use gb_base::error::Result;
use gb_base::monomial::exponents::unit;
use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::Terms;
use gb_base::sorting::sort_by;
use gb_text::names::{Order, RuntimeOrder};

type List<F> = Vec<Terms<<F as Field>::Element>>;
type Vector<O, F> = Vec<Polynomial<O, F>>;

impl<O: Order, F: Field> Ideal<O, F> {
    /// Whether `f` is in the ideal. The basis behind the answer is computed once.
    ///
    /// ```
    /// let ideal: gb_core::Ideal = "x^2, y".parse()?;
    /// assert!(ideal.contains(&"x^3 + z*y".parse()?)?);
    /// assert!(!ideal.contains(&"x".parse()?)? && ideal.radical_contains(&"x".parse()?)?);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn contains(&self, f: &Polynomial<O, F>) -> Result<bool> {
        self.in_one_call(|this| {
            let ring = this.ring.including([f])?;
            if ring.len() > this.ring.len() {
                return this.derived(ring, this.generators().to_vec()).contains(f);
            }
            let basis = this.grevlex_basis()?;
            basis.try_contains(&f.to_order(basis.order())?)
        })
    }

    /// Whether `other` lies inside this ideal.
    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        self.in_one_call(|this| {
            this.ring.check(other.order(), other.field())?;
            let ring = this.ring.including(other.generators())?;
            if ring.len() > this.ring.len() {
                return this.derived(ring, this.generators().to_vec()).contains_ideal(other);
            }
            other.generators().iter().try_fold(true, |so_far, f| Ok(so_far && this.contains(f)?))
        })
    }

    /// Whether the two have the same elements, in a ring with the variables of both.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.contains_ideal(other)? && other.contains_ideal(self)?)
    }

    /// Polynomials `c` with `f = Σ c[i] * generators[i]`, or `None` if `f` is not in the ideal.
    /// This is always exact.
    ///
    /// ```
    /// use gb_core::{Ideal, Polynomial};
    ///
    /// let (ideal, f): (Ideal, Polynomial) = ("x^2 + y, x^2*y + 1".parse()?, "y^2 - 1".parse()?);
    /// let cofactors = ideal.cofactors(&f)?.unwrap();
    /// assert_eq!(cofactors.iter().zip(ideal.generators()).map(|(c, g)| c * g).sum::<Polynomial>(), f);
    /// assert_eq!(ideal.cofactors(&"y".parse()?)?, None);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn cofactors(&self, f: &Polynomial<O, F>) -> Result<Option<Vec<Polynomial<O, F>>>> {
        let (tagged, monitor) = (Tagged::new(self, self.ring.including([f])?)?, self.monitor());
        let (basis, _) = tagged.complete(&monitor)?;
        let remainder =
            self.ring.engine().exact(&mut basis.into_iter()).remainder(&tagged.ranking, tagged.lift(&-f), &monitor)?;
        Ok(remainder.monomials().all(|monomial| monomial[0] == 0).then(|| tagged.components(&remainder)))
    }

    /// Vectors `s` with `Σ s[i] * generators[i] = 0` that generate all such. They are exact, and
    /// need not be as few as possible.
    ///
    /// ```
    /// let syzygies = "x, y".parse::<gb_core::Ideal>()?.syzygies()?;
    /// assert_eq!(format!("{syzygies:?}"), "[[-y, x]]");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn syzygies(&self) -> Result<Vec<Vector<O, F>>> {
        let tagged = Tagged::new(self, self.ring.clone())?;
        let (_, mut syzygies) = tagged.complete(&self.monitor())?;
        sort_by(&mut syzygies, |a, b| tagged.ranking.compare(a.lead(), b.lead()));
        syzygies.dedup();
        Ok(syzygies.iter().map(|syzygy| tagged.components(syzygy)).collect())
    }
}

/// The variables are `e`, then the ring's, then the tags.
struct Tagged<'a, O: Order, F: Field> {
    generators: &'a [Polynomial<O, F>],
    ring: Ring<O, F>,
    grevlex: Ring<RuntimeOrder, F>,
    ranking: Ranking,
}

impl<'a, O: Order, F: Field> Tagged<'a, O, F> {
    fn new(ideal: &'a Ideal<O, F>, ring: Ring<O, F>) -> Result<Self> {
        let grevlex =
            Ring::ambient(&RuntimeOrder::basic(Basic::GrevLex, ring.variables.to_vec())?, &ring.field, Vec::new())?;
        let ranking = Ranking::lex(1).then(&grevlex.ranking).then(&Ranking::lex(ideal.generators().len()));
        Ok(Self { generators: ideal.generators(), ring, grevlex, ranking })
    }

    /// `f * e`.
    fn lift(&self, f: &Polynomial<O, F>) -> Terms<F::Element> {
        let all = self.ranking.variables();
        let sources: Vec<_> = (0..all).map(|i| i.checked_sub(1).filter(|&i| i < self.ring.len())).collect();
        let mut terms = self.grevlex.import(f).gathered(&sources);
        terms.exponents.iter_mut().step_by(all).for_each(|e| *e = 1);
        terms
    }

    /// A basis, and the syzygies.
    fn complete(&self, monitor: &Monitor) -> Result<(List<F>, List<F>)> {
        let mut tagged = self.generators.iter().enumerate().map(|(i, f)| {
            let mut terms = self.lift(f);
            terms.push(&unit(terms.variables, 1 + self.ring.len() + i), self.ring.field.one());
            terms
        });
        self.ring.engine().exact(&mut tagged).complete(&self.ranking, |lead| lead[0] == 0, monitor)
    }

    fn components(&self, f: &Terms<F::Element>) -> Vector<O, F> {
        let sources: Vec<_> = (1..=self.ring.len()).map(Some).collect();
        let component =
            |tag: usize| f.filter_map(|monomial, c| (monomial[tag] > 0).then(|| c.clone())).gathered(&sources);
        (1 + self.ring.len()..f.variables).map(|tag| self.ring.collect(component(tag))).collect()
    }
}
