//! The primary decomposition of an ideal with finitely many solutions, over any field that can factor.
//!
//! Coprime factors of an element's minimal polynomial split the ideal. If it is a power of one irreducible polynomial, then
//! that is in the radical. Once its degree is that of the ideal found so far, the quotient is a field.

use gb_base::coefficient::Random;
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::RuntimeOrder;
use gb_text::names::variable::fresh;

use crate::field::Field;
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;

/// A primary ideal and its radical.
pub type Part<F> = (Ideal<RuntimeOrder, F>, Ideal<RuntimeOrder, F>);

impl<F: Field> Ideal<RuntimeOrder, F> {
    /// The ideal is under grevlex, with finitely many solutions and at least one.
    pub(crate) fn finite_parts(&self) -> Result<Vec<Part<F>>> {
        /// If the field is perfect, a random element fails to generate a field with a chance of a half at most.
        const MOST_TRIES: usize = 80;
        let (n, name) = (self.ring.len(), fresh(self.variables().iter().chain(self.field().reserved_names()))(0));
        let (mut pending, mut parts, mut random) =
            (vec![(self.clone(), self.clone(), 0)], Vec::new(), Random::seeded_by("parts"));
        while let Some((primary, radical, tries)) = pending.pop() {
            let (basis, degree) = (radical.grevlex_basis()?, radical.degree()?);
            if degree == 1 {
                parts.push((primary, basis.ideal()));
                continue;
            }
            let element = if tries < n {
                self.ring.variable(n - 1 - tries)
            } else {
                radical.random_element(tries - n, &mut random)?
            };
            let minimal = basis.quotient_ring().minimal_polynomial(&element, &name)?;
            let product = minimal.within(self.options()).factor()?;
            let quotient = primary.grevlex_basis()?.quotient_ring();
            for (factor, count) in product.factors().iter().rev() {
                let is_alone = product.factors().len() == 1;
                let value = if is_alone && *count == 1 { None } else { Some(quotient.value_at(factor, &element)?) };
                let smaller = value.as_ref().map_or_else(|| Ok(basis.ideal()), |value| basis.ideal().sum(value))?;
                let own = match &value {
                    // What the radical has lost in degree bounds what the multiplicity has.
                    Some(value) if !is_alone && primary.degree()? > degree => {
                        primary.sum(quotient.pow(value, primary.degree()? - degree + u64::from(*count))?)?
                    }
                    Some(value) if !is_alone && *count > 1 => primary.sum(quotient.pow(value, (*count).into())?)?,
                    Some(_) if !is_alone => smaller.clone(),
                    _ => primary.clone(),
                };
                if Some(smaller.degree()?) == factor.degree() {
                    parts.push((own, smaller));
                } else if tries >= n + MOST_TRIES || (tries >= n && factor.derivative(&name).is_zero()) {
                    let message = format!(
                        "no element was found that generates this inseparable extension of {}",
                        self.field().name()
                    );
                    return Err(Error::new(ErrorKind::UnsupportedField, message));
                } else {
                    pending.push((own, smaller, tries + 1));
                }
            }
        }
        parts.reverse();
        Ok(parts)
    }

    /// A linear form with small coefficients at first. A small field may have no good one, so later it is any element.
    fn random_element(&self, tries: usize, random: &mut Random) -> Result<Polynomial<RuntimeOrder, F>> {
        const LINEAR_TRIES: usize = 6;
        let (field, mut sum) = (self.field(), Polynomial::zero_in(self.order(), self.field()));
        let monomials: Vec<_> = match tries < LINEAR_TRIES {
            true => (0..self.ring.len()).map(|index| self.ring.variable(index)).collect(),
            false => {
                let standard = self.standard_monomials()?.into_iter();
                standard
                    .map(|m| Polynomial::from_terms_in([(m, field.one())], self.order(), field))
                    .collect::<Result<_>>()?
            }
        };
        // In characteristic `p` the integers are few, and the field's own names give more.
        let names =
            field.reserved_names().iter().filter(|_| tries >= LINEAR_TRIES && field.characteristic() != 0u8.into());
        let generators: Vec<_> = names.filter_map(|name| field.read_element(name.name())).collect();
        for monomial in monomials {
            let mut integer = || field.integer(&random.below(4 << tries.min(20)).into());
            let first = integer();
            let weight = generators
                .iter()
                .fold(first, |weight, generator| field.add(&weight, &field.mul(generator, &integer())));
            sum = sum.try_add(&monomial.scale(&weight)?)?;
        }
        Ok(sum)
    }
}
