//! Orbits of polynomials, of monomials and of variables. They are found from the generators alone.

use std::collections::HashSet;

use gb_core::__private::{Monitor, OneCall, WordMap};
use gb_core::{BigUint, Error, ErrorKind, Field, Lex, Monomial, Order, Polynomial, Result};

use super::Group;

/// An exponent for each variable of a group.
pub type Exponents = Vec<u32>;

impl<F: Field> Group<F> {
    /// The distinct images of `f`, starting with itself.
    pub fn orbit<O: Order>(&self, f: &Polynomial<O, F>) -> Result<Vec<Polynomial<O, F>>> {
        let call = OneCall::new(&self.options);
        let (this, monitor) = (self.clone().with_options(call.options.clone()), Monitor::new(&call.options));
        let mut orbit = vec![f.to_order(&Lex)?];
        let (mut seen, mut next): (HashSet<_>, _) = (orbit.iter().cloned().collect(), 0);
        while next < orbit.len() {
            monitor.charge(64 * self.generators.len())?;
            monitor.hold(2 * orbit.len() * (f.term_count() + 4) * (32 + 4 * self.variables.len()))?;
            for g in &self.generators {
                let image = this.moved(&orbit[next], g)?;
                orbit.extend(seen.insert(image.clone()).then_some(image));
            }
            next += 1;
        }
        orbit.iter().map(|image| image.to_order(f.order())).collect()
    }

    /// The sum of the distinct images of `f`. It is invariant, over any field.
    pub fn orbit_sum<O: Order>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        sum(&self.orbit(f)?)
    }

    /// The Reynolds operator: the average of the images of `f`.
    ///
    /// # Errors
    /// [`UnsupportedField`](ErrorKind::UnsupportedField) if the characteristic divides the group's order.
    pub fn reynolds<O: Order>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.refuse_modular()?;
        let orbit = self.orbit(f)?;
        let share = self.field.inverse(&self.field.integer(&orbit.len().into()));
        sum(&orbit)?.scale(
            &share.ok_or_else(|| Error::new(ErrorKind::DivisionByZero, "the orbit's size is zero in the field"))?,
        )
    }

    /// The orbit of a monomial, under a group that permutes the variables.
    pub(super) fn monomial_orbit(&self, monomial: &[u32], monitor: &Monitor) -> Result<Vec<Exponents>> {
        let (mut orbit, mut next) = (vec![monomial.to_vec()], 0);
        let mut seen: WordMap<Exponents, ()> = [(monomial.to_vec(), ())].into_iter().collect();
        while next < orbit.len() {
            monitor.charge(monomial.len() * self.generators.len())?;
            monitor.hold(orbit.len() * (8 * monomial.len() + 64))?;
            for g in &self.generators {
                let image: Exponents = g.iter().map(|&source| orbit[next][source as usize]).collect();
                if !seen.contains_key(&image) {
                    seen.insert(image.clone(), ());
                    orbit.push(image);
                }
            }
            next += 1;
        }
        Ok(orbit)
    }

    /// The indices of the variables in each orbit, under a group that permutes them.
    pub(super) fn variable_orbits(&self, monitor: &Monitor) -> Result<Vec<Vec<usize>>> {
        let (n, mut orbits) = (self.variables.len(), Vec::<Vec<usize>>::new());
        for index in 0..n {
            if !orbits.iter().any(|orbit| orbit.contains(&index)) {
                let images =
                    self.monomial_orbit(&(0..n).map(|i| u32::from(i == index)).collect::<Vec<_>>(), monitor)?;
                orbits.push((0..n).filter(|&i| images.iter().any(|image| image[i] == 1)).collect());
            }
        }
        Ok(orbits)
    }

    /// If the group has all or half of the permutations within its orbits, the orbits on which the product of the signs
    /// must be 1. For an alternating group that is its one orbit, and for a symmetric group none.
    pub(super) fn signed_orbits<'a>(&self, orbits: &'a [Vec<usize>]) -> Result<Option<Vec<&'a [usize]>>> {
        let (chain, all) =
            (self.chain()?, orbits.iter().flat_map(|orbit| 1..=orbit.len()).map(BigUint::from).product::<BigUint>());
        let lacks_swap = |orbit: &&[usize]| {
            let mut swap: Vec<u32> = (0..self.variables.len() as u32).collect();
            swap.swap(orbit[0], orbit[orbit.len() - 1]);
            !chain.contains(swap)
        };
        Ok((chain.order() * 2u8 >= all).then(|| orbits.iter().map(Vec::as_slice).filter(lacks_swap).collect()))
    }

    pub(super) fn sum_of_monomials(&self, monomials: &[Exponents]) -> Result<Polynomial<Lex, F>> {
        let terms =
            monomials.iter().map(|monomial| (Monomial::from_exponents(&self.variables, monomial), self.field.one()));
        Polynomial::from_terms_in(terms, &Lex, &self.field)
    }
}

/// The sum of one or more polynomials, by halves.
fn sum<O: Order, F: Field>(parts: &[Polynomial<O, F>]) -> Result<Polynomial<O, F>> {
    match parts.split_at(parts.len() / 2) {
        ([], only) => Ok(only[0].clone()),
        (left, right) => sum(left)?.try_add(&sum(right)?),
    }
}
