//! Radicals.

use super::Ideal;
use crate::field::Field;
use crate::polynomial::Polynomial;
use gb_base::control::{Certainty, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::Order;

impl<O: Order, F: Field> Ideal<O, F> {
    /// Whether a power of `f` is in the ideal, which is to say that `f` vanishes at every solution
    /// over the algebraic closure.
    pub fn radical_contains(&self, f: &Polynomial<O, F>) -> Result<bool> {
        // Rabinowitsch's trick: there is no solution at which `f` has an inverse.
        let ideal = self.derived(self.ring.including([f])?, self.generators().to_vec());
        Ok(ideal.extended(|t| ideal.inverting(f, t))?.grevlex_basis()?.is_unit())
    }

    /// The radical of an ideal with finitely many solutions.
    ///
    /// ```
    /// let ideal: gb_core::Ideal = "x^2, (y - 1)^3*(y + 2), z".parse()?;
    /// assert_eq!(ideal.radical()?.to_string(), "[z, x, y^2 + y - 2]");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) for infinitely many solutions.
    /// [`UnsupportedField`](ErrorKind::UnsupportedField) if it takes a `p`-th root in a field of
    /// your own of characteristic `p`.
    pub fn radical(&self) -> Result<Self> {
        self.in_one_call(|this| {
            // Seidenberg's lemma: it is enough to add a squarefree polynomial in each variable.
            let basis = this.grevlex_basis()?;
            basis.require_finite("the radical is computed only for finitely many solutions")?;
            let (mut ideal, quotient) = (basis.ideal(), basis.quotient_ring());
            for (index, variable) in basis.variables().iter().enumerate().filter(|_| !basis.is_unit()) {
                let minimal = quotient.minimal_polynomial(&basis.ring.variable(index), variable)?;
                let squarefree = squarefree_part(&minimal, &this.options)?;
                if squarefree != minimal {
                    ideal = ideal.sum(squarefree.to_order(basis.order())?)?;
                }
            }
            let is_exact = this.options.is_certified() || !this.ring.engine().is_multi_modular();
            ideal
                .resting_on(if is_exact { Certainty::Proved } else { Certainty::Probable })
                .simplified()?
                .to_order(this.order())
        })
    }
}

/// The product of the distinct irreducible factors of a monic polynomial in one variable.
fn squarefree_part<O: Order, F: Field>(f: &Polynomial<O, F>, options: &Options) -> Result<Polynomial<O, F>> {
    let (mut part, mut rest) = (f.constant_like(f.field().one()), f.clone());
    while let Some(variable) = rest.variables().first() {
        let derivative = rest.derivative(variable);
        if !derivative.is_zero() {
            // The quotient has each factor whose multiplicity the characteristic does not divide.
            let repeated = rest.gcd_with(&derivative, options)?;
            let simple = rest.divide_with(std::slice::from_ref(&repeated), options)?.quotients.swap_remove(0);
            if f.field().characteristic() == 0u8.into() {
                return Ok(simple);
            }
            (part, rest) = (part.lcm_with(&simple, options)?, repeated);
        } else if f.field().engine().finite().is_some() {
            let parts = rest.within(options).squarefree_decomposition()?;
            return parts.factors().iter().try_fold(part, |part, (factor, _)| part.lcm_with(factor, options));
        } else {
            let message = format!("this radical needs p-th roots, which {} does not provide", f.field().name());
            return Err(Error::new(ErrorKind::UnsupportedField, message));
        }
    }
    Ok(part)
}
