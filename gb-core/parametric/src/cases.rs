//! The bases for all values of the parameters (Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner
//! systems", 2010).
//!
//! Take the basis of the flat generators, with the parameters last in a block order. Where its elements in the parameters
//! alone vanish, and the leading coefficients of a minimal choice of the others do not, those others specialise to a basis.

use gb_base::control::{Certainty, Method, Monitor};
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, RawField, Terms};
use gb_engine::{Exact, InField, minimize};
use gb_factor::Poly;

use crate::{Fractions, Ratio, has_solution, whole_basis};

/// The reduced basis where some polynomials in the parameters are zero, and some irreducible ones are not.
#[derive(Clone)]
pub struct Case {
    pub zero: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    pub basis: Vec<Terms<Ratio>>,
    pub certainty: Certainty,
}

/// A basis of flat polynomials, in two parts.
struct Blocks {
    /// The elements in the parameters alone.
    constraints: Vec<Poly>,
    /// Of the others, those whose leading monomials in the variables are minimal.
    minimal: Vec<Terms<Poly>>,
    certainty: Certainty,
}

impl Fractions {
    fn blocks(&self, ranking: &Ranking, flat: &[Poly], zero: &[Poly], monitor: &Monitor) -> Result<Blocks> {
        let (n, m) = (ranking.variables(), self.names.len());
        let sources: Vec<_> = (0..n + m).map(|index| index.checked_sub(n)).collect();
        let generators: Vec<Poly> =
            flat.iter().cloned().chain(zero.iter().map(|f| f.clone().gathered(&sources))).collect();
        let (basis, certainty) =
            whole_basis(self.ring, &ranking.clone().then(&Ranking::grevlex(m)), &generators, monitor)?;
        let (constant, others): (Vec<_>, Vec<_>) =
            basis.iter().map(|f| self.gather(f, ranking)).partition(|f| f.degree() == 0);
        let constraints =
            constant.into_iter().map(|mut f| self.ring.primitive(f.coefficients.swap_remove(0))).collect();
        Ok(Blocks { constraints, minimal: minimize(ranking, others, monitor)?, certainty })
    }

    fn reduced(&self, ranking: &Ranking, minimal: &[Terms<Poly>], monitor: &Monitor) -> Result<Vec<Terms<Ratio>>> {
        let list = minimal.iter().map(|f| f.map(|c| self.polynomial(c.clone()))).collect();
        Box::new(InField(self.clone(), list)).interreduce(ranking, monitor)
    }

    fn flatten_all(&self, generators: &Family<Ratio>, monitor: &Monitor) -> Result<(Vec<Poly>, Vec<Poly>)> {
        generators.polynomials().map(|f| self.flatten(&f, monitor)).collect()
    }

    /// The reduced basis over this field, in exact arithmetic on the parameters.
    pub fn exact_basis(
        &self,
        ranking: &Ranking,
        generators: &Family<Ratio>,
        monitor: &Monitor,
    ) -> Result<(Family<Ratio>, Certainty)> {
        monitor.choose(Method::ParametersAsVariables, "it needs no points, and can be proved");
        let n = ranking.variables();
        let blocks = self.blocks(ranking, &self.flatten_all(generators, monitor)?.0, &[], monitor)?;
        let basis = match blocks.constraints.is_empty() {
            true => self.reduced(ranking, &blocks.minimal, monitor)?,
            false => vec![Terms::constant(self, n, self.one())],
        };
        Ok((Family::new(n, basis), blocks.certainty))
    }

    /// The first `most` of the cases, which do not overlap, and cover all values at which the generators are defined.
    /// The first is the general one. None is empty over the algebraic closure.
    pub fn cases(
        &self,
        ranking: &Ranking,
        generators: &Family<Ratio>,
        most: usize,
        monitor: &Monitor,
    ) -> Result<Vec<Case>> {
        let (flat, denominators) = self.flatten_all(generators, monitor)?;
        let everywhere =
            Case { zero: Vec::new(), nonzero: Vec::new(), basis: Vec::new(), certainty: Certainty::Proved };
        let defined = denominators.iter().try_fold(everywhere, |case, f| self.excluding(case, f, monitor))?;
        let (mut pending, mut cases) = (vec![defined], Vec::new());
        while cases.len() < most
            && let Some(mut region) = pending.pop()
        {
            if !self.is_inhabited(&mut region, monitor)? {
                continue;
            }
            let blocks = self.blocks(ranking, &flat, &region.zero, monitor)?;
            region.certainty = region.certainty.and(blocks.certainty);
            // Where a constraint fails, there is no solution.
            for constraint in &blocks.constraints {
                let unit = vec![Terms::constant(self, ranking.variables(), self.one())];
                let mut failing = self.excluding(Case { basis: unit, ..region.clone() }, constraint, monitor)?;
                if self.is_inhabited(&mut failing, monitor)? {
                    cases.push(failing);
                }
                region.zero.push(constraint.clone());
            }
            if cases.len() >= most || !self.is_inhabited(&mut region, monitor)? {
                continue;
            }
            let mut general = blocks
                .minimal
                .iter()
                .try_fold(region.clone(), |case, f| self.excluding(case, &f.coefficients[0], monitor))?;
            for first_zero in (region.nonzero.len()..general.nonzero.len()).rev() {
                let zero = [&region.zero[..], &general.nonzero[first_zero..=first_zero]].concat();
                pending.push(Case { zero, nonzero: general.nonzero[..first_zero].to_vec(), ..region.clone() });
            }
            if self.is_inhabited(&mut general, monitor)? {
                cases.push(Case { basis: self.reduced(ranking, &blocks.minimal, monitor)?, ..general });
            }
        }
        cases.truncate(most);
        Ok(cases)
    }

    fn excluding(&self, mut case: Case, f: &Poly, monitor: &Monitor) -> Result<Case> {
        for factor in self.ring.factors(f, monitor)? {
            if !case.nonzero.contains(&factor) {
                case.nonzero.push(factor);
            }
        }
        Ok(case)
    }

    /// Whether some values meet the conditions. The equations are replaced by their basis.
    fn is_inhabited(&self, case: &mut Case, monitor: &Monitor) -> Result<bool> {
        if case.zero.is_empty() {
            return Ok(true);
        }
        let (zero, first) = whole_basis(self.ring, &Ranking::grevlex(self.names.len()), &case.zero, monitor)?;
        case.zero = zero.into_iter().map(|f| self.ring.in_lex(f)).collect();
        let (is_inhabited, second) = has_solution(self.ring, &case.zero, &case.nonzero, monitor)?;
        case.certainty = case.certainty.and(first).and(second);
        Ok(is_inhabited)
    }
}
