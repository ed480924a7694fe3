//! Which method gives a basis over an extension.

use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::is_one;
use gb_base::raw::{Family, Rationals, RawField, Terms};
use gb_base::tuning;
use gb_engine::{first_turn, rational_basis};
use num_rational::BigRational;

use crate::tower::terms;
use crate::{Algebraic, LargePrime, Spelled, Tower};

type Basis<C> = Result<(Family<C>, Certainty)>;

impl LargePrime {
    #[inline]
    pub fn basis(
        &self,
        ranking: &Ranking,
        generators: &Family<num_bigint::BigUint>,
        monitor: &Monitor,
    ) -> Basis<num_bigint::BigUint> {
        match first_turn(self, ranking, generators, tuning::FIRST_TURN_MODULO_A_PRIME, monitor)? {
            Some(basis) => Ok((basis, Certainty::Proved)),
            None => self.f4_basis(&self.ground().expect("every prime has a kernel"), ranking, generators, monitor),
        }
    }
}

impl Tower {
    #[inline]
    pub fn basis(&self, ranking: &Ranking, generators: &Family<Algebraic>, monitor: &Monitor) -> Basis<Algebraic> {
        let steps =
            if self.prime().is_some() { tuning::FIRST_TURN_MODULO_A_PRIME } else { tuning::FIRST_TURN_OVER_RATIONALS };
        if let Some(basis) = first_turn(self, ranking, generators, steps, monitor)? {
            return Ok((basis, Certainty::Proved));
        } else if let Some(ground) = self.ground() {
            return self.f4_basis(&ground, ranking, generators, monitor);
        } else if self.prime().is_none()
            && !monitor.certified()
            && let Some(basis) = crate::split_primes::basis(self, ranking, generators, monitor)?
        {
            return Ok((basis, Certainty::Probable));
        }
        monitor.choose(Method::GeneratorsAsVariables, "no quicker method suits this field and these options");
        let flat_ranking = ranking.clone().then(&Ranking::grevlex(self.generators().len()));
        let flat = generators.polynomials().map(|f| self.flatten(&f)).chain(self.equations(ranking.variables()));
        let flat = Family::new(flat_ranking.variables(), flat.map(|f| f.sorted(&flat_ranking)));
        let (basis, certainty) = match self.prime() {
            None => rational_basis(&flat_ranking, &flat, monitor)?,
            Some(prime) => {
                let (basis, certainty) =
                    prime.basis(&flat_ranking, &flat.map(|c| prime.integer(c.numer())), monitor)?;
                (basis.map(|c| Rationals.integer(&c.clone().into())), certainty)
            }
        };
        // The extension is a field, so the elements that lead with no generator are the reduced basis over it.
        let n = ranking.variables();
        let own = basis
            .polynomials()
            .filter(|f| is_one(&f.lead()[n..]))
            .map(|f| self.unflatten(&f).normalized(self, ranking));
        Ok((Family::new(n, own), certainty))
    }

    /// The polynomial over the ground field, with the generators as its last variables. Its terms are not sorted.
    pub fn flatten(&self, f: &Terms<Algebraic>) -> Terms<BigRational> {
        let mut flat = Terms::zero(f.variables + self.generators().len());
        for (monomial, c) in f.iter() {
            terms(self.generators(), &c.coordinates())
                .iter()
                .for_each(|(own, c)| flat.push(&[monomial, own].concat(), c.clone()));
        }
        flat
    }

    /// Each generator's modulus, where so many variables come before the generators.
    pub fn equations(&self, variables: usize) -> impl Iterator<Item = Terms<BigRational>> {
        let all = variables + self.generators().len();
        self.generators().iter().zip(variables..).map(move |(generator, own)| {
            generator.polynomial().gathered(&(0..all).map(|i| (i == own).then_some(0)).collect::<Vec<_>>())
        })
    }

    /// The inverse of `flatten`, for a reduced polynomial. Terms are not merged.
    fn unflatten(&self, flat: &Terms<BigRational>) -> Terms<Algebraic> {
        let mut f = Terms::zero(flat.variables - self.generators().len());
        for (monomial, c) in flat.iter() {
            let (monomial, own) = monomial.split_at(f.variables);
            let index = own
                .iter()
                .zip(self.generators())
                .rev()
                .fold(0, |high, (&e, generator)| high * generator.degree() + e as usize);
            f.push(monomial, self.mul(&self.basis_element(index), &self.with_coordinates(std::slice::from_ref(c))));
        }
        f
    }
}
