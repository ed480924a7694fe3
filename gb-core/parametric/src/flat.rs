//! Between polynomials over rational functions and flat ones.

use dashu_int::IBig;
use gb_base::coefficient::integer::{clear_denominators, fraction};
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, RawField, Terms};
use gb_engine::{prime_basis, rational_basis};
use gb_factor::{Poly, Whole};

use crate::{Fractions, Ratio};

/// The reduced basis over the rationals or the prime field, in whole multiples. The terms of a generator may be in any order.
pub fn whole_basis(
    ring: Whole,
    ranking: &Ranking,
    generators: &[Poly],
    monitor: &Monitor,
) -> Result<(Vec<Poly>, Certainty)> {
    let family = Family::new(ranking.variables(), generators.iter().map(|f| f.clone().sorted(ranking)));
    if let Some(modulus) = ring.0 {
        let (basis, certainty) = prime_basis(modulus, ranking, &family.map(|c| modulus.integer(c)), monitor)?;
        return Ok((basis.map(|&c| c.into()).polynomials().collect(), certainty));
    }
    let (basis, certainty) = rational_basis(ranking, &family.map(|c| fraction(c, &IBig::ONE)), monitor)?;
    Ok((basis.polynomials().map(|f| f.with_coefficients(clear_denominators(&f.coefficients).0)).collect(), certainty))
}

/// Whether some polynomials vanish at a point over the algebraic closure at which others do not, by the Nullstellensatz.
pub fn has_solution(ring: Whole, zero: &[Poly], nonzero: &[Poly], monitor: &Monitor) -> Result<(bool, Certainty)> {
    if nonzero.iter().any(Poly::is_empty) {
        return Ok((false, Certainty::Proved));
    }
    let nonzero: Vec<&Poly> = nonzero.iter().filter(|f| f.degree() > 0).collect();
    let Some(n) = zero.first().map(|f| f.variables) else { return Ok((true, Certainty::Proved)) };
    // Each inequation has a new variable for its inverse, after the others.
    let all = n + nonzero.len();
    let sources: Vec<_> = (0..all).map(|i| (i < n).then_some(i)).collect();
    let mut generators: Vec<Poly> = zero.iter().chain(nonzero).map(|f| f.clone().gathered(&sources)).collect();
    for (f, inverse) in generators[zero.len()..].iter_mut().zip(n..) {
        f.exponents.iter_mut().skip(inverse).step_by(all).for_each(|exponent| *exponent = 1);
        f.push(&vec![0; all], ring.reduce(IBig::NEG_ONE));
    }
    let (basis, certainty) = whole_basis(ring, &Ranking::grevlex(all), &generators, monitor)?;
    Ok((basis.iter().all(|f| f.degree() > 0), certainty))
}

impl Fractions {
    /// The values times their least common denominator, and that denominator.
    pub fn cleared(&self, values: &[Ratio], monitor: &Monitor) -> Result<(Vec<Poly>, Poly)> {
        let (ring, mut common) = (self.ring, self.one().denominator);
        for Ratio { denominator, .. } in values {
            if ring.quotient(&common, denominator, monitor)?.is_none() {
                let new = ring.over(denominator, &ring.gcd(&common, denominator, monitor)?, monitor)?;
                common = ring.product(&common, &new, monitor)?;
            }
        }
        let scaled =
            |value: &Ratio| ring.product(&value.numerator, &ring.over(&common, &value.denominator, monitor)?, monitor);
        Ok((values.iter().map(scaled).collect::<Result<_>>()?, common))
    }

    /// The flat multiple of a polynomial, under lex, and what it was multiplied by.
    pub fn flatten(&self, f: &Terms<Ratio>, monitor: &Monitor) -> Result<(Poly, Poly)> {
        let (coefficients, denominator) = self.cleared(&f.coefficients, monitor)?;
        let mut flat = Terms::zero(f.variables + self.names.len());
        for (monomial, coefficient) in f.monomials().zip(&coefficients) {
            coefficient.iter().for_each(|(tail, c)| flat.push(&[monomial, tail].concat(), c.clone()));
        }
        let lex = Ranking::lex(flat.variables);
        Ok((flat.sorted(&lex), denominator))
    }

    /// A flat polynomial, whose terms may be in any order, with its coefficients gathered.
    pub fn gather(&self, flat: &Poly, ranking: &Ranking) -> Terms<Poly> {
        let (n, mut gathered) = (ranking.variables(), Terms::<Poly>::zero(ranking.variables()));
        for (monomial, c) in flat.clone().sorted(&ranking.clone().then(&Ranking::lex(self.names.len()))).iter() {
            if gathered.monomials().next_back() != Some(&monomial[..n]) {
                gathered.push(&monomial[..n], Terms::zero(self.names.len()));
            }
            gathered.coefficients.last_mut().expect("one was pushed").push(&monomial[n..], c.clone());
        }
        gathered
    }

    /// The same over this field.
    pub fn unflatten(&self, flat: &Poly, ranking: &Ranking) -> Terms<Ratio> {
        self.gather(flat, ranking).map(|c| self.polynomial(c.clone()))
    }
}
