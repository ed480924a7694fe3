//! The polynomials that macros compute with. They are not `gb-core`'s, so that the two crates
//! compile side by side.

use std::rc::Rc;

use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, Terms};
use gb_text::names::variable::places;
use gb_text::names::{Notation, Variable};
use num_rational::BigRational;

/// A rational polynomial under grevlex, in a list of variables that need not all occur.
#[derive(Clone)]
pub struct Polynomial {
    pub variables: Rc<[Variable]>,
    pub terms: Terms<BigRational>,
}

impl Polynomial {
    /// Another polynomial in the same variables.
    pub fn with(&self, terms: Terms<BigRational>) -> Self {
        Self { variables: self.variables.clone(), terms }
    }

    /// The same in the variables that occur.
    pub fn trimmed(&self) -> Self {
        let variables: Rc<[Variable]> = self.terms.support().into_iter().map(|i| self.variables[i].clone()).collect();
        Self { terms: self.terms_in(&variables), variables }
    }

    /// The terms in another list, which has every variable that occurs. They are not sorted again.
    pub fn terms_in(&self, variables: &[Variable]) -> Terms<BigRational> {
        self.terms.clone().gathered(&places(variables, &self.variables))
    }

    pub fn ranking(&self) -> Ranking {
        Ranking::grevlex(self.variables.len())
    }

    pub fn to_text(&self) -> String {
        let (Self { variables, terms }, mut text) = (self.trimmed(), String::new());
        Notation::Text.printer(&variables).polynomial(&mut text, &Rationals, &terms);
        text
    }
}
