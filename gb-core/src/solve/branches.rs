//! Solutions that are not numbers, described by triangular equations.

use std::fmt;

use gb_base::error::Result;
use gb_base::sorting::sort_by_key;
use gb_text::names::RuntimeOrder;

use super::Solutions;
use crate::field::Field;
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;

/// Solutions that no equation over the field tells apart, such as the two of `x^2 = a`.
///
/// It prints a formula for each variable whose equation is linear or quadratic, and else the equation.
#[derive(Clone, PartialEq, Eq)]
pub struct Branch<F: Field> {
    equations: Vec<Polynomial<RuntimeOrder, F>>,
    multiplicity: u64,
}

impl<F: Field> Branch<F> {
    /// One monic equation for each variable, from the last to the first. Each has only that variable and later ones.
    pub fn equations(&self) -> &[Polynomial<RuntimeOrder, F>] {
        &self.equations
    }

    /// The product of their degrees. It is the number of solutions, unless the characteristic makes an equation inseparable.
    pub fn degree(&self) -> u64 {
        self.equations.iter().filter_map(|f| f.degree_in(&f.variables()[0])).map(u64::from).product()
    }

    /// The multiplicity of each solution.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// The value of a variable, if it is the same element of the field at each solution.
    pub fn get(&self, variable: impl AsRef<str>) -> Option<F::Element> {
        let f = self.equations.iter().find(|f| f.variables() == [variable.as_ref()] && f.degree() == Some(1))?;
        Some(f.field().neg(&f.coefficient(&Default::default())))
    }
}

fn write_formula<F: Field>(f: &mut fmt::Formatter<'_>, equation: &Polynomial<RuntimeOrder, F>) -> fmt::Result {
    let (x, field) = (&equation.variables()[0], equation.field());
    let [constant, linear] = [0, 1].map(|exponent| equation.coefficient_in(x, exponent));
    match (equation.degree_in(x), field.inverse(&field.integer(&(-2).into()))) {
        (Some(1), _) => write!(f, "{x} = {}", -constant),
        (Some(2), Some(minus_half)) => {
            let middle = linear.scale(&minus_half).map_err(|_| fmt::Error)?;
            let radicand =
                middle.try_mul(&middle).and_then(|square| square.try_sub(&constant)).map_err(|_| fmt::Error)?;
            let radicand = radicand
                .leading_coefficient()
                .filter(|_| radicand.is_constant())
                .map_or_else(|| radicand.to_string(), |c| field.write_element(c));
            if middle.is_zero() {
                write!(f, "{x} = ±sqrt({radicand})")
            } else {
                write!(f, "{x} = {middle} ± sqrt({radicand})")
            }
        }
        _ => write!(f, "{equation} = 0"),
    }
}

impl<F: Field> fmt::Display for Branch<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, equation) in self.equations.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            write_formula(f, equation)?;
        }
        super::write_multiplicity(f, self.multiplicity)
    }
}

impl<F: Field> fmt::Debug for Branch<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{self}}}")
    }
}

/// Under lex, the basis of a maximal ideal is triangular.
pub(super) fn solve<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Result<Solutions<Branch<F>>> {
    ideal.in_one_call(|ideal| {
        let mut outline = Solutions::outline(ideal)?;
        if outline.dimension != Some(0) {
            return Ok(outline.of(ideal));
        }
        let (lex, mut branches) = (RuntimeOrder::lex(ideal.variables())?, Vec::new());
        for (primary, prime) in ideal.finite_parts()? {
            let basis = prime.to_order(&lex)?.groebner_basis()?;
            outline.certainty = outline.certainty.and(basis.certainty());
            branches.push(Branch {
                equations: basis.polynomials().to_vec(),
                multiplicity: primary.degree()? / prime.degree()?,
            });
        }
        sort_by_key(&mut branches, Branch::degree);
        Ok(Solutions { points: Some(branches), ..outline.of(ideal) })
    })
}
