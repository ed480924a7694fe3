//! A minimal set of generating invariants (King, "Minimal generating sets of non-modular invariant rings of finite
//! groups", 2013).
//!
//! An invariant can be written in those of lower degree exactly when it lies in their ideal. Modulo that ideal, the averages
//! of the standard monomials span all the invariants. Once a degree has no standard monomial, there is no further generator.

use gb_core::__private::{Method, Monitor, Random, WordMap, sort_by};
use gb_core::{Certainty, Field, Lex, Polynomial, PrimeField, Result};

use super::Group;
use super::coinvariants::Coinvariants;
use super::orbits::Exponents;

type Generators<F> = Vec<Polynomial<Lex, F>>;

impl<F: Field> Group<F> {
    /// By increasing degree, with whether they are proved to be minimal. They always generate.
    pub(super) fn generating_invariants(&self, monitor: &Monitor) -> Result<(Generators<F>, Certainty)> {
        /// About a millisecond.
        const CHEAP_PROOF: u64 = 10_000;
        self.refuse_modular()?;
        if !self.permutes_variables() {
            return Ok((self.by_averages(monitor)?, Certainty::Proved));
        }
        let exactly = |monitor: &Monitor| self.by_orbit_sums(&self.field, monitor);
        let (orbits, certainty) = if let Some(known) = self.known_orbits(monitor)? {
            (known, Certainty::Proved)
        } else if monitor.certified() || self.field.characteristic().bits() > 0 {
            (exactly(monitor)?, Certainty::Proved)
        } else if let Some(found) = monitor.attempt(CHEAP_PROOF, exactly)? {
            (found, Certainty::Proved)
        } else {
            // What generates modulo a prime generates in characteristic 0. At an unlucky prime it is more than is needed.
            let prime = Random::seeded_by(format!("{:?}", self.generators).as_str()).prime().prime();
            (self.by_orbit_sums(&PrimeField::new(prime)?, monitor)?, Certainty::Probable)
        };
        Ok((orbits.iter().map(|orbit| self.sum_of_monomials(orbit)).collect::<Result<_>>()?, certainty))
    }

    /// Symmetric groups need only the elementary polynomials, and subgroups of index 2 half of a Vandermonde determinant too.
    fn known_orbits(&self, monitor: &Monitor) -> Result<Option<Vec<Vec<Exponents>>>> {
        let (orbits, n) = (self.variable_orbits(monitor)?, self.variables.len());
        let Some(signed) = self.signed_orbits(&orbits)? else { return Ok(None) };
        let first_letters = |letters: &[usize]| (0..n).map(|i| u32::from(letters.contains(&i))).collect();
        let mut monomials: Vec<Exponents> =
            orbits.iter().flat_map(|orbit| (1..=orbit.len()).map(|k| first_letters(&orbit[..k]))).collect();
        let mut staircase = vec![0; n];
        signed.iter().for_each(|orbit| orbit.iter().rev().zip(0..).for_each(|(&i, exponent)| staircase[i] = exponent));
        monomials.extend((!signed.is_empty()).then_some(staircase));
        sort_by(&mut monomials, |a, b| a.iter().sum::<u32>().cmp(&b.iter().sum()).then_with(|| b.cmp(a)));
        monitor.reach_degree(monomials.last().map_or(0, |monomial| monomial.iter().sum::<u32>().into()))?;
        monomials.iter().map(|monomial| self.monomial_orbit(monomial, monitor)).collect::<Result<_>>().map(Some)
    }

    /// The monomials of each generator. Short orbits are preferred.
    fn by_orbit_sums<K: Field>(&self, field: &K, monitor: &Monitor) -> Result<Vec<Vec<Exponents>>> {
        monitor.choose(Method::King, "the group permutes the variables, so the candidates are sums of monomials");
        let (mut quotient, mut found) = (Coinvariants::new(field, self.variables.len(), monitor), Vec::new());
        loop {
            let (mut seen, mut orbits) = (WordMap::default(), Vec::new());
            for monomial in quotient.open()? {
                if !seen.contains_key(&monomial) {
                    let orbit = self.monomial_orbit(&monomial, monitor)?;
                    seen.extend(orbit.iter().map(|image| (image.clone(), ())));
                    orbits.push(orbit);
                }
            }
            sort_by(&mut orbits, |a, b| a.len().cmp(&b.len()).then_with(|| a.iter().max().cmp(&b.iter().max())));
            for orbit in orbits {
                if !quotient.is_full()
                    && quotient.add(&orbit.iter().map(|m| (m.clone(), field.one())).collect::<Vec<_>>())?
                {
                    found.push(orbit);
                }
            }
            if quotient.is_full() {
                return Ok(found);
            }
            quotient.close()?;
        }
    }

    fn by_averages(&self, monitor: &Monitor) -> Result<Generators<F>> {
        monitor.choose(Method::King, "the candidates are averages of monomials");
        let (mut quotient, mut found) = (Coinvariants::new(&self.field, self.variables.len(), monitor), Vec::new());
        loop {
            for monomial in quotient.open()?.into_iter().rev() {
                let f = self.orbit_sum(&self.sum_of_monomials(&[monomial])?)?;
                let terms =
                    f.terms().map(|(m, c)| (self.variables.iter().map(|name| m.exponent(name)).collect(), c.clone()));
                found.extend(quotient.add(&terms.collect::<Vec<_>>())?.then(|| f.monic()));
            }
            if quotient.is_full() {
                return Ok(found);
            }
            quotient.close()?;
        }
    }
}

#[cfg(test)]
mod tests {
    use gb_core::Options;

    use super::*;

    #[test]
    fn the_three_ways_give_the_same_degrees() {
        let options = Options::new();
        let monitor = &Monitor::new(&options);
        for text in
            ["Alternating(1,2,3,4)", "Symmetric(1,2,3) * Symmetric(4,5)", "(1,2)(4,5); (1,2,3); (6)", "(1,2)(3,4)"]
        {
            let group: Group = text.parse().unwrap();
            let degrees = |orbits: Vec<Vec<Exponents>>| {
                orbits.iter().map(|orbit| orbit[0].iter().sum::<u32>().into()).collect::<Vec<u64>>()
            };
            let plain: Vec<_> = group.by_averages(monitor).unwrap().iter().filter_map(Polynomial::degree).collect();
            assert_eq!(degrees(group.known_orbits(monitor).unwrap().unwrap()), plain, "{text}");
            assert_eq!(degrees(group.by_orbit_sums(&PrimeField::new(101).unwrap(), monitor).unwrap()), plain, "{text}");
        }
    }
}
