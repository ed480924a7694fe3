//! Membership, with cofactors, and syzygies.
//!
//! To follow how each polynomial arises, generator `f_i` is tagged as `f_i * e + t_i`, and
//! Buchberger's algorithm runs with `e` greatest. Everything it forms is then `g * e + Σ c_i * t_i`
//! with `g = Σ c_i * f_i`. Those with `g = 0` are set aside, and generate the syzygies (Schreyer).
//!
//! That is slow on all but small input. So if it does not finish at once, the field's engine gives the cofactors of `f`,
//! or those of a basis, after which Buchberger's algorithm has only pairs that reduce to zero.

use super::Ideal;
use crate::field::Field;
use gb_base::control::{Monitor, OneCall};
use gb_base::tuning;

use crate::polynomial::{Polynomial, Ring};
use gb_base::error::Result;
use gb_base::monomial::exponents::unit;
use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::{Family, Terms};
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
        let call = OneCall::new(&self.options);
        let (tagged, monitor) = (Tagged::new(self, self.ring.including([f])?)?, &Monitor::new(&call.options));
        let by_tags = |monitor: &Monitor| {
            let (basis, _) = tagged.complete(Vec::new(), monitor)?;
            let remainder = self.ring.engine().exact(&mut basis.into_iter()).remainder(
                &tagged.ranking,
                tagged.lift(&tagged.grevlex.import(&-f)),
                monitor,
            )?;
            Ok(remainder.monomials().all(|monomial| monomial[0] == 0).then(|| tagged.components(&remainder)))
        };
        if let Some(answer) = monitor.attempt(tuning::SHORT_TURN, by_tags)? {
            return Ok(answer);
        } else if let Some(found) = tagged.derive(&[tagged.grevlex.import(f)], monitor)? {
            return Ok(Some(tagged.components(&found[0])));
        }
        if self.under(&call.options.clone().certified(true)).contains(f)? { by_tags(monitor) } else { Ok(None) }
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
        let call = OneCall::new(&self.options);
        let (tagged, monitor) = (Tagged::new(self, self.ring.clone())?, &Monitor::new(&call.options));
        let (_, mut syzygies) =
            match monitor.attempt(tuning::SHORT_TURN, |monitor| tagged.complete(Vec::new(), monitor))? {
                Some(found) => found,
                None => {
                    let this = self.under(&call.options);
                    if let Some(koszul) = this.koszul_syzygies()? {
                        return Ok(koszul);
                    }
                    let basis: Vec<_> = this.grevlex_basis()?.family().polynomials().collect();
                    let cofactors = tagged.derive(&basis, monitor)?.unwrap_or_default();
                    let seeds = basis.iter().zip(cofactors).map(|(g, cofactors)| {
                        let mut seed = tagged.lift(g);
                        seed.append(cofactors);
                        seed
                    });
                    tagged.complete(seeds.collect(), monitor)?
                }
            };
        sort_by(&mut syzygies, |a, b| tagged.ranking.compare(a.lead(), b.lead()));
        syzygies.dedup();
        Ok(syzygies.iter().map(|syzygy| tagged.components(syzygy)).collect())
    }

    /// The syzygies `f_j * f_i - f_i * f_j`, if they are proved to generate all. They do if each generator lowers the
    /// dimension, or there is no solution.
    fn koszul_syzygies(&self) -> Result<Option<Vec<Vector<O, F>>>> {
        let (generators, zero) = (self.generators(), Polynomial::zero_in(self.order(), self.field()));
        let suffice = |ideal: &Self| {
            ideal.dimension().map(|found| found.is_none_or(|free| free + generators.len() == self.ring.len()))
        };
        if !suffice(self)? || !suffice(&self.under(&self.options.clone().certified(true)))? {
            return Ok(None);
        }
        self.monitor().afford(0.0, (generators.len() as f64).powi(3) * size_of_val(&zero) as f64)?;
        let syzygy = |(i, j): (usize, usize)| {
            let mut vector = vec![zero.clone(); generators.len()];
            (vector[i], vector[j]) = (-&generators[j], generators[i].clone());
            vector
        };
        let pairs = (0..generators.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        Ok(Some(pairs.map(syzygy).filter(|vector| vector.iter().any(|c| !c.is_zero())).collect()))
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

    /// A polynomial under grevlex, times the variable at this index.
    fn tag(&self, f: &Terms<F::Element>, index: usize) -> Terms<F::Element> {
        let all = self.ranking.variables();
        let sources: Vec<_> = (0..all).map(|i| i.checked_sub(1).filter(|&i| i < self.ring.len())).collect();
        let mut terms = f.clone().gathered(&sources);
        terms.exponents.iter_mut().skip(index).step_by(all).for_each(|e| *e = 1);
        terms
    }

    /// `f * e`.
    fn lift(&self, f: &Terms<F::Element>) -> Terms<F::Element> {
        self.tag(f, 0)
    }

    /// For each member, `Σ c_i * t_i` with its cofactors, if the engine finds them.
    fn derive(&self, members: &[Terms<F::Element>], monitor: &Monitor) -> Result<Option<List<F>>> {
        let generators = Family::new(self.ring.len(), self.generators.iter().map(|f| self.grevlex.import(f)));
        let engine = self.ring.engine();
        if generators.is_empty() || self.ring.len() == 0 {
            return Ok(None);
        }
        let Some(cofactors) = engine.cofactors(&generators, members, monitor)? else { return Ok(None) };
        let sum = |cofactors: &[Terms<F::Element>]| {
            let tags = (1 + self.ring.len()..).zip(self.generators).filter(|(_, f)| !f.is_zero());
            let mut sum = Terms::zero(self.ranking.variables());
            tags.zip(cofactors).for_each(|((index, _), cofactor)| sum.append(self.tag(cofactor, index)));
            engine.sort(sum, &self.ranking)
        };
        Ok(Some(cofactors.chunks(generators.len()).map(sum).collect()))
    }

    /// A basis, and the syzygies. The `seeds` are tagged elements of the ideal that are known already.
    fn complete(&self, seeds: List<F>, monitor: &Monitor) -> Result<(List<F>, List<F>)> {
        let tagged = self.generators.iter().enumerate().map(|(i, f)| {
            let mut terms = self.lift(&self.grevlex.import(f));
            terms.push(&unit(terms.variables, 1 + self.ring.len() + i), self.ring.field.one());
            terms
        });
        self.ring.engine().exact(&mut tagged.chain(seeds)).complete(&self.ranking, |lead| lead[0] == 0, monitor)
    }

    fn components(&self, f: &Terms<F::Element>) -> Vector<O, F> {
        let sources: Vec<_> = (1..=self.ring.len()).map(Some).collect();
        let component =
            |tag: usize| f.filter_map(|monomial, c| (monomial[tag] > 0).then(|| c.clone())).gathered(&sources);
        (1 + self.ring.len()..f.variables).map(|tag| self.ring.collect(component(tag))).collect()
    }
}
