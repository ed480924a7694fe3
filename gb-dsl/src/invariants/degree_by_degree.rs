//! Rewriting in homogeneous generators by linear algebra.
//!
//! The products of one degree are taken from the highest power of the first name down, and kept if they are independent.
//! Those are the standard monomials of the relations, so the answer is the one that the slack basis gives.

use std::collections::HashMap;

use gb_core::__private::{Method, Monitor, WordMap, sort_by};
use gb_core::{Error, ErrorKind, Field, Lex, Monomial, Polynomial, Result};

use super::InvariantRing;
use super::orbits::Exponents;

/// The span of polynomials. Each comes with a *label*, which is combined as it is.
pub struct Span<F: Field>(HashMap<Monomial, [Polynomial<Lex, F>; 2]>);

impl<F: Field> Default for Span<F> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<F: Field> Span<F> {
    pub fn dimension(&self) -> usize {
        self.0.len()
    }

    /// Subtracts members until the leading monomial is new, or nothing is left.
    fn reduce(
        &self,
        [mut f, mut label]: [Polynomial<Lex, F>; 2],
        monitor: &Monitor,
    ) -> Result<[Polynomial<Lex, F>; 2]> {
        while let Some((lead, c)) = f.leading_monomial().zip(f.leading_coefficient().cloned())
            && let Some([g, other]) = self.0.get(&lead)
        {
            monitor.charge(16 * (f.term_count() + label.term_count()))?;
            (f, label) = (f.try_sub(&g.scale(&c)?)?, label.try_sub(&other.scale(&c)?)?);
        }
        Ok([f, label])
    }

    /// Whether `f` was independent.
    pub fn insert(&mut self, f: Polynomial<Lex, F>, label: Polynomial<Lex, F>, monitor: &Monitor) -> Result<bool> {
        let [f, label] = self.reduce([f, label], monitor)?;
        let inverse = f.leading_coefficient().and_then(|c| f.field().inverse(c));
        let Some((lead, inverse)) = f.leading_monomial().zip(inverse) else { return Ok(false) };
        monitor.hold(64 * self.0.len() * (f.term_count() + label.term_count()))?;
        self.0.insert(lead, [f.monic(), label.scale(&inverse)?]);
        Ok(true)
    }
}

/// The monomials of this degree, where each variable has a positive weight.
pub fn monomials_of_degree(weights: &[u64], degree: u64, monitor: &Monitor) -> Result<Vec<Exponents>> {
    let (mut pending, mut found) = (vec![(vec![0; weights.len()], 0, degree)], Vec::new());
    while let Some((monomial, first, left)) = pending.pop() {
        monitor.charge(4 * weights.len())?;
        monitor.hold((found.len() + pending.len()) * (32 + 4 * weights.len()))?;
        for variable in (first..weights.len()).filter(|&variable| weights[variable] <= left) {
            let mut next = monomial.clone();
            next[variable] += 1;
            pending.push((next, variable, left - weights[variable]));
        }
        found.extend((left == 0).then_some(monomial));
    }
    Ok(found)
}

impl<F: Field> InvariantRing<F> {
    /// `f` is invariant.
    pub(super) fn rewrite_by_degrees(&self, f: &Polynomial<Lex, F>, monitor: &Monitor) -> Result<Polynomial<Lex, F>> {
        monitor.choose(Method::DegreeByDegree, "the slack basis did not finish in its turn");
        let (group, mut parts) = (&self.group, HashMap::<_, Vec<_>>::new());
        for (monomial, c) in f.terms() {
            let (own, others): (Vec<_>, Vec<_>) =
                monomial.powers().partition(|(name, _)| group.variables.contains(name));
            let own = Monomial::new(own)?;
            parts.entry((own.degree(), Monomial::new(others)?)).or_default().push((own, c.clone()));
        }
        let (zero, mut answer) = (Polynomial::zero_in(&Lex, &group.field), Polynomial::zero_in(&Lex, &group.field));
        let mut parts: Vec<_> = parts.into_iter().collect();
        sort_by(&mut parts, |(a, _), (b, _)| a.0.cmp(&b.0).then_with(|| a.1.to_string().cmp(&b.1.to_string())));
        let weights: Vec<u64> = self.generators.iter().filter_map(Polynomial::degree).collect();
        for same_degree in parts.chunk_by(|(a, _), (b, _)| a.0 == b.0) {
            let degree = same_degree[0].0.0;
            monitor.reach_degree(degree)?;
            let mut products = monomials_of_degree(&weights, degree, monitor)?;
            sort_by(&mut products, Ord::cmp);
            let (mut span, mut leaders) = (Span::default(), WordMap::default());
            for ((_, parameters), terms) in same_degree {
                let part = self.leading_in_orbits(
                    Polynomial::from_terms_in(terms.iter().cloned(), &Lex, &group.field)?,
                    &mut leaders,
                    monitor,
                )?;
                let mut left = span.reduce([part, zero.clone()], monitor)?;
                while !left[0].is_zero() {
                    let product = products
                        .pop()
                        .ok_or_else(|| Error::new(ErrorKind::NotInSubalgebra, "the generators miss an invariant"))?;
                    let label = Polynomial::from_terms_in(
                        [(Monomial::from_exponents(&self.names, &product), group.field.one())],
                        &Lex,
                        &group.field,
                    )?;
                    if span.insert(
                        self.leading_in_orbits(self.expand(&label)?, &mut leaders, monitor)?,
                        label,
                        monitor,
                    )? {
                        left = span.reduce(left, monitor)?;
                    }
                }
                let parameters =
                    Polynomial::from_terms_in([(parameters.clone(), group.field.one())], &Lex, &group.field)?;
                answer = answer.try_sub(&left[1].try_mul(&parameters)?)?;
            }
        }
        Ok(answer)
    }

    /// Under permutations, one term of each orbit determines an invariant. `leaders` says which monomials are kept.
    fn leading_in_orbits(
        &self,
        f: Polynomial<Lex, F>,
        leaders: &mut WordMap<Exponents, bool>,
        monitor: &Monitor,
    ) -> Result<Polynomial<Lex, F>> {
        if !self.group.permutes_variables() {
            return Ok(f);
        }
        let mut kept = Vec::new();
        for (monomial, c) in f.terms() {
            let exponents: Exponents = self.group.variables.iter().map(|name| monomial.exponent(name)).collect();
            if !leaders.contains_key(&exponents) {
                leaders.extend(
                    self.group
                        .monomial_orbit(&exponents, monitor)?
                        .into_iter()
                        .enumerate()
                        .map(|(i, image)| (image, i == 0)),
                );
            }
            kept.extend(leaders[&exponents].then(|| (monomial, c.clone())));
        }
        Polynomial::from_terms_in(kept, &Lex, &self.group.field)
    }
}

#[cfg(test)]
mod tests {
    use gb_core::Options;

    use super::*;
    use crate::Group;

    #[test]
    fn linear_algebra_agrees_with_the_slack_basis() {
        let options = Options::new();
        for text in
            ["Cyclic(x, y, z)", "Cyclic(x, y, z, w)", "Dihedral(x, y, z, w)", "(x, y, -x, -y)", "(x, -x)(y, -y)(z, -z)"]
        {
            let group: Group = text.parse().unwrap();
            let ring = group.invariant_ring().unwrap();
            let slack = ring.subalgebra().unwrap();
            for seed in ["x^4*y^2 + a*x^3*y - 7", "(x + 2*y)^6", "a*x^5*y^3 + b*x^2*y^6"] {
                let f = group.orbit_sum(&seed.parse().unwrap()).unwrap();
                let by_degrees = ring.rewrite_by_degrees(&f, &Monitor::new(&options)).unwrap();
                assert_eq!(by_degrees, slack.remainder(&f).unwrap(), "{seed} under {text}");
            }
        }
    }
}
