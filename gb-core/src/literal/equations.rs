//! The equations of a `solver!`, for its exact forms.

use gb_base::error::Result;
use gb_solver::specialize;
use gb_text::names::variable::{distinct, fresh};
use gb_text::names::{Monomial, RuntimeOrder};

use crate::field::Q;
use crate::float;
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;
use crate::solve::Solutions;

/// A system with parameters, in the words that `gb-solver` writes.
pub struct Equations {
    /// The names of the unknowns. The terms may have more: the inverses for `!=`.
    pub unknowns: &'static [&'static str],
    /// The program that gives the coefficients.
    pub program: &'static str,
    /// The terms of each equation.
    pub terms: &'static str,
}

impl Equations {
    /// The ideal in the unknowns, at these parameters.
    pub fn ideal(&self, parameters: &[f64]) -> Result<Ideal<RuntimeOrder>> {
        let parameters = parameters.iter().map(|&x| float::exact(x)).collect::<Result<Vec<_>>>()?;
        let (equations, unknowns) = (specialize(self.program, self.terms, &parameters)?, distinct(self.unknowns)?);
        let inverses: Vec<_> = (unknowns.len()..equations[0].variables).map(fresh(&unknowns)).collect();
        let all = [&unknowns[..], &inverses].concat();
        let (order, mut generators) = (RuntimeOrder::grevlex(&all)?, Vec::new());
        for f in &equations {
            let terms = f.iter().map(|(exponents, c)| (Monomial::from_exponents(&all, exponents), c.clone()));
            generators.push(Polynomial::from_terms_in(terms, &order, &Q)?);
        }
        let ideal = Ideal::new_in(generators, &order, &Q)?.with_variables(&all)?;
        if inverses.is_empty() {
            return Ok(ideal);
        }
        ideal.eliminate(&inverses)?.to_order(&RuntimeOrder::grevlex(&unknowns)?)
    }

    /// The real solutions at these parameters.
    pub fn solve_real(&self, parameters: &[f64]) -> Result<Solutions> {
        self.ideal(parameters)?.solve_real()
    }
}
