//! For which values of the parameters a basis holds.

use std::fmt;

use gb_base::control::Certainty;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::Family;
use gb_text::names::variable::joined;
use gb_text::names::{Lex, Order};

use super::engine::untyped;
use super::{FunctionField, ParametricField};
use crate::field::Field;
use crate::ideal::{GroebnerBasis, Ideal};
use crate::polynomial::{Polynomial, Ring};

type Value<F> = <<F as ParametricField>::Base as Field>::Element;

/// Conditions on the parameters, and the reduced basis at all values that meet them.
///
/// It prints as `if a = 0, b != 0: [1]`.
#[derive(Clone)]
pub struct Case<O: Order, F: ParametricField = FunctionField> {
    zero: Vec<Polynomial<Lex, F::Base>>,
    nonzero: Vec<Polynomial<Lex, F::Base>>,
    basis: Ideal<O, F>,
}

impl<O: Order, F: ParametricField> Ideal<O, F> {
    /// The basis of [`groebner_basis`](Self::groebner_basis), with polynomials that must not vanish for it to hold. Its
    /// denominators are not enough: `a*x` has the basis `x` only if `a != 0`. The conditions are sufficient, but may leave
    /// out more values than they need to, and they can cost far more than the basis.
    pub fn general_case(&self) -> Result<Case<O, F>> {
        Ok(self.first_cases(1)?.swap_remove(0))
    }

    /// Cases that do not overlap, and cover all values at which the generators are defined. The general one is first.
    ///
    /// ```
    /// use gb_core::{FunctionField, Ideal, Lex, Q};
    ///
    /// let cases = Ideal::parse_in("a*x = b", &Lex, &FunctionField::new(&Q, ["a", "b"])?)?.cases()?;
    /// assert_eq!(format!("{cases:?}"), "[if a != 0: [x - b/a], if a = 0, b != 0: [1], if b = 0, a = 0: []]");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn cases(&self) -> Result<Vec<Case<O, F>>> {
        self.first_cases(usize::MAX)
    }

    /// The ideal of the generators at these values of the parameters.
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero) if a denominator vanishes there, and
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if a parameter that occurs has no value.
    pub fn specialize(&self, values: &[(impl AsRef<str>, Value<F>)]) -> Result<Ideal<O, F::Base>> {
        let base = self.field().function_field().base();
        let generators = self
            .generators()
            .iter()
            .map(|f| f.map_coefficients(base, |c| c.evaluate(values)))
            .collect::<Result<_>>()?;
        Ok(self.derived(Ring::new(self.order(), base, self.variables().to_vec())?, generators))
    }

    fn first_cases(&self, most: usize) -> Result<Vec<Case<O, F>>> {
        let field = self.field().function_field();
        let generators = Family::new(self.ring.len(), self.ring.embed_all(self.generators())).map(untyped);
        let typed = |case: gb_parametric::Case| {
            let [zero, nonzero] =
                [case.zero, case.nonzero].map(|list| list.iter().map(|f| field.polynomial(f)).collect());
            let basis =
                case.basis.iter().map(|f| self.ring.wrap(f.map(|ratio| field.element(ratio.clone())))).collect();
            Case { zero, nonzero, basis: self.derived(self.ring.clone(), basis).resting_on(case.certainty) }
        };
        Ok(field
            .fractions
            .cases(&self.ring.ranking, &generators, most, &self.monitor())?
            .into_iter()
            .map(typed)
            .collect())
    }
}

impl<O: Order, F: ParametricField> Case<O, F> {
    /// The polynomials in the parameters that are zero in this case. The general case has none.
    pub fn zero(&self) -> &[Polynomial<Lex, F::Base>] {
        &self.zero
    }

    /// The irreducible polynomials in the parameters that are not.
    pub fn nonzero(&self) -> &[Polynomial<Lex, F::Base>] {
        &self.nonzero
    }

    /// The basis: monic, and by increasing leading monomial.
    pub fn basis(&self) -> &[Polynomial<O, F>] {
        self.basis.generators()
    }

    /// Whether the case is proved, or probable.
    pub fn certainty(&self) -> Certainty {
        self.basis.certainty()
    }

    /// Whether these values of the parameters meet the conditions.
    ///
    /// # Errors
    /// Those of [`Polynomial::evaluate`].
    pub fn holds_at(&self, values: &[(impl AsRef<str>, Value<F>)]) -> Result<bool> {
        Ok(self.failure_at(values)?.is_none())
    }

    /// The reduced basis at these values.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument), naming the condition, if they are outside this case.
    pub fn specialize(&self, values: &[(impl AsRef<str>, Value<F>)]) -> Result<GroebnerBasis<O, F::Base>> {
        if let Some(condition) = self.failure_at(values)? {
            let message =
                format!("this basis holds only if `{condition}`, which these values do not meet; see `Ideal::cases`");
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        let ideal = self.basis.specialize(values)?;
        Ok(GroebnerBasis::new(
            &ideal,
            Family::new(ideal.ring.len(), ideal.ring.embed_all(ideal.generators())),
            Certainty::Proved,
        ))
    }

    /// Each polynomial, and whether it is to be zero.
    fn conditions(&self) -> impl Iterator<Item = (&Polynomial<Lex, F::Base>, bool)> {
        self.zero.iter().map(|f| (f, true)).chain(self.nonzero.iter().map(|f| (f, false)))
    }

    fn failure_at(&self, values: &[(impl AsRef<str>, Value<F>)]) -> Result<Option<String>> {
        for (f, is_zero) in self.conditions() {
            if f.field().is_zero(&f.evaluate(values)?) != is_zero {
                return Ok(Some(spelled((f, is_zero))));
            }
        }
        Ok(None)
    }
}

fn spelled<F: Field>((f, is_zero): (&Polynomial<Lex, F>, bool)) -> String {
    format!("{} {} 0", f.to_plain_text(), if is_zero { "=" } else { "!=" })
}

impl<O: Order, F: ParametricField> fmt::Display for Case<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match joined(self.conditions().map(spelled), ", ") {
            conditions if conditions.is_empty() => write!(f, "always: {}", self.basis),
            conditions => write!(f, "if {conditions}: {}", self.basis),
        }
    }
}

impl<O: Order, F: ParametricField> fmt::Debug for Case<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
