//! A macro cannot see which names are a field's own, so it expands them all as variables.

use gb_base::error::Result;
use gb_base::raw::{RawField, Terms, power};

/// Moves the powers of the field's names into the coefficients, and drops their columns. Terms are not merged.
pub fn absorb<F: RawField + ?Sized>(
    field: &F,
    terms: &Terms<F::Element>,
    names: &[&str],
    is_own: &dyn Fn(&str) -> bool,
) -> Result<Terms<F::Element>> {
    let elements: Vec<_> = names.iter().map(|name| is_own(name).then(|| field.read(name)).flatten()).collect();
    let mut coefficients = Vec::with_capacity(terms.len());
    for (monomial, coefficient) in terms.iter() {
        let mut value = coefficient.clone();
        for (element, &exponent) in elements.iter().zip(monomial).filter(|&(_, &e)| e > 0) {
            if let Some(element) = element {
                field.afford_power(element, exponent)?;
                value = field.mul(&value, &power(field, element, exponent));
            }
        }
        coefficients.push(value);
    }
    let kept: Vec<_> = (0..names.len()).filter(|&column| elements[column].is_none()).map(Some).collect();
    Ok(terms.with_coefficients(coefficients).gathered(&kept))
}
