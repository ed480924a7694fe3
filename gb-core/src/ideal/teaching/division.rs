use std::fmt;

use super::aligned;
use crate::field::{Field, Q};
use crate::polynomial::{Division, Polynomial, Ring, check_divisors, show_in_notebook};
use gb_base::control::{Monitor, Options};
use gb_base::error::Result;
use gb_base::monomial::exponents::{divides, quotient};
use gb_base::raw::Terms;
use gb_text::names::{GrevLex, Order};

/// One step of a division, on the leading term of what is left.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DivisionStep<O: Order = GrevLex, F: Field = Q> {
    /// The index of the divisor used, or `None` if the term moved to the remainder.
    pub divisor: Option<usize>,
    /// The term that this divisor's quotient, or the remainder, gained.
    pub term: Polynomial<O, F>,
    /// What is left afterwards.
    pub rest: Polynomial<O, F>,
}

/// A division with its working. It prints as readable text, counting divisors from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DivisionSteps<O: Order = GrevLex, F: Field = Q> {
    /// What was divided.
    pub dividend: Polynomial<O, F>,
    /// What it was divided by.
    pub divisors: Vec<Polynomial<O, F>>,
    /// The steps.
    pub steps: Vec<DivisionStep<O, F>>,
    /// The quotients and the remainder.
    pub result: Division<O, F>,
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// [`divide`](Self::divide), step by step, with the same errors.
    ///
    /// ```
    /// use gb_core::Polynomial;
    ///
    /// let steps = "x^2 + 1".parse::<Polynomial>()?.division_steps(&["x - 1".parse()?])?;
    /// assert!(steps.to_string().contains("subtract (x)*f1, leaving x + 1"));
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn division_steps(&self, divisors: &[Self]) -> Result<DivisionSteps<O, F>> {
        self.division_steps_with(divisors, &Options::new())
    }

    /// [`division_steps`](Self::division_steps) within limits.
    pub fn division_steps_with(&self, divisors: &[Self], options: &Options) -> Result<DivisionSteps<O, F>> {
        check_divisors(divisors)?;
        let (ring, monitor) = (Ring::of(self).including(divisors)?, Monitor::new(options));
        let (field, list, zero) = (&ring.field, ring.embed_all(divisors), Self::zero_in(&ring.order, &ring.field));
        let mut result = Division { quotients: vec![zero.clone(); divisors.len()], remainder: zero };
        let (mut steps, mut rest, mut bytes) = (Vec::new(), self.clone(), 0);
        while let Some(leading_term) = rest.leading_term() {
            bytes += 256 + rest.raw().bytes(rest.raw().words(&*field.engine()));
            monitor.hold(bytes)?;
            monitor.charge(16 + rest.term_count())?;
            let top = ring.embed(&leading_term).into_owned();
            let divisor = list.iter().position(|g| divides(g.lead(), top.lead()));
            let term = divisor.and_then(|i| {
                let coefficient = field.mul(&top.coefficients[0], &field.inverse(&list[i].coefficients[0])?);
                Some(ring.wrap(Terms::single(quotient(top.lead(), list[i].lead()), coefficient)))
            });
            let term = term.unwrap_or(leading_term);
            rest -= divisor.map_or(Ok(term.clone()), |i| term.mul_with(&divisors[i], options))?;
            *divisor.map_or(&mut result.remainder, |i| &mut result.quotients[i]) += &term;
            steps.push(DivisionStep { divisor, term, rest: rest.clone() });
        }
        Ok(DivisionSteps { dividend: self.clone(), divisors: divisors.to_vec(), steps, result })
    }
}

impl<O: Order, F: Field> DivisionSteps<O, F> {
    /// The working as a LaTeX `aligned` display.
    pub fn to_latex(&self) -> String {
        let mut rows = vec![format!("f &= {}", self.dividend.to_latex())];
        rows.extend(self.divisors.iter().zip(1..).map(|(g, i)| format!("f_{{{i}}} &= {}", g.to_latex())));
        rows.extend(self.steps.iter().map(|DivisionStep { divisor, term, rest }| match divisor {
            Some(i) => format!(
                "\\text{{subtract }} \\left({}\\right) f_{{{}}} &: \\quad {}",
                term.to_latex(),
                i + 1,
                rest.to_latex()
            ),
            None => format!("\\text{{set aside }} {} &: \\quad {}", term.to_latex(), rest.to_latex()),
        }));
        rows.extend(self.result.quotients.iter().zip(1..).map(|(q, i)| format!("q_{{{i}}} &= {}", q.to_latex())));
        rows.push(format!("r &= {}", self.result.remainder.to_latex()));
        aligned(&rows)
    }

    /// See [`Polynomial::evcxr_display`].
    pub fn evcxr_display(&self) {
        show_in_notebook(&self.to_string(), &self.to_latex());
    }
}

impl<O: Order, F: Field> fmt::Display for DivisionSteps<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "divide {} by", self.dividend)?;
        self.divisors.iter().zip(1..).try_for_each(|(g, i)| writeln!(f, "  f{i} = {g}"))?;
        for (DivisionStep { divisor, term, rest }, number) in self.steps.iter().zip(1..) {
            match divisor {
                Some(i) => writeln!(f, "{number}. subtract ({term})*f{}, leaving {rest}", i + 1)?,
                None => {
                    writeln!(f, "{number}. no leading term divides {term}: move it to the remainder, leaving {rest}")?
                }
            }
        }
        self.result.quotients.iter().zip(1..).try_for_each(|(q, i)| writeln!(f, "quotient {i}: {q}"))?;
        write!(f, "remainder: {}", self.result.remainder)
    }
}
