//! Polynomials whose exponents lie on a line, as those of a binomial or of a form in two variables do.

use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::Terms;

use super::check_degree;

/// The exponents of a quotient of monomials that is no power of another. Polynomials in it factor as in a variable.
pub struct Direction(Vec<i64>);

impl Direction {
    /// The direction of the line, and `f` in that one variable, if there is such a line. `f` has two terms or more.
    pub fn of<C: Clone>(f: &Terms<C>) -> Result<Option<(Self, Terms<C>)>> {
        let offset = |term: usize, i: usize| i64::from(f.monomial(term)[i]) - i64::from(f.monomial(0)[i]);
        let length = (0..f.variables).fold(0, |length, i| gcd(length, offset(1, i).abs()));
        // It points up in lex order, so that a monic polynomial stays monic, which is quicker to factor.
        let length = if f.monomial(1) < f.monomial(0) { -length } else { length };
        let direction: Vec<i64> = (0..f.variables).map(|i| offset(1, i) / length).collect();
        let (axis, mut powers) =
            (direction.iter().position(|&step| step != 0).expect("the monomials differ"), Vec::new());
        for term in 0..f.len() {
            let power = offset(term, axis) / direction[axis];
            if (0..f.variables).any(|i| offset(term, i) != power * direction[i]) {
                return Ok(None);
            }
            powers.push(power);
        }
        let least = powers.iter().copied().min().unwrap_or(0);
        let exponents = powers.iter().map(|power| (power - least) as u32).collect();
        let line = Terms { variables: 1, exponents, coefficients: f.coefficients.clone() }.sorted(&Ranking::lex(1));
        check_degree(line.degree())?;
        Ok(Some((Self(direction), line)))
    }

    /// A polynomial in the one variable, in the old ones again and without a denominator.
    pub fn undo<C>(&self, line: Terms<C>) -> Terms<C> {
        let top = i64::from(line.lead()[0]);
        let exponent = |power: u32, step: i64| (i64::from(power) * step - top * step.min(0)) as u32;
        let exponents =
            line.exponents.iter().flat_map(|&power| self.0.iter().map(move |&step| exponent(power, step))).collect();
        Terms { variables: self.0.len(), exponents, coefficients: line.coefficients }
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
