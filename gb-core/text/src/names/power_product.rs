use std::fmt;

use super::Variable;
use super::variable::{as_product, distinct, joined};
use gb_base::error::{Error, Result};
use gb_base::limits::MAX_EXPONENT;
use gb_base::sorting::sort_by;

/// A product of powers of variables, with no coefficient and no order. The default is 1.
///
/// ```
/// use gb_core::Monomial;
///
/// let m: Monomial = "x^2*y".parse()?;
/// assert_eq!(m, Monomial::new([("y", 1), ("x", 2)])?);
/// assert_eq!((m.degree(), m.exponent("x"), m.exponent("z")), (3, 2, 0));
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Monomial(Vec<(Variable, u32)>);

impl Monomial {
    /// The product of these powers.
    ///
    /// # Errors
    /// If a name is invalid or comes twice, or an exponent is past the limit.
    pub fn new(powers: impl IntoIterator<Item = (impl AsRef<str>, u32)>) -> Result<Self> {
        let (names, exponents): (Vec<_>, Vec<u32>) = powers.into_iter().unzip();
        if exponents.iter().any(|&e| e > MAX_EXPONENT) {
            return Err(Error::exponent_overflow());
        }
        Ok(Self::from_exponents(&distinct(names)?, &exponents))
    }

    #[doc(hidden)]
    pub fn from_exponents(variables: &[Variable], exponents: &[u32]) -> Self {
        let powers = variables.iter().zip(exponents).filter(|&(_, &e)| e > 0);
        let mut powers: Vec<_> = powers.map(|(variable, &e)| (variable.clone(), e)).collect();
        sort_by(&mut powers, Ord::cmp);
        Self(powers)
    }

    /// The variables that occur, alphabetically, with their exponents.
    pub fn powers(&self) -> impl ExactSizeIterator<Item = (&Variable, u32)> {
        self.0.iter().map(|(variable, exponent)| (variable, *exponent))
    }

    /// The exponent of a variable, which is 0 if it does not occur.
    pub fn exponent(&self, variable: impl AsRef<str>) -> u32 {
        self.powers().find(|(v, _)| v.name() == variable.as_ref()).map_or(0, |(_, e)| e)
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.powers().map(|(_, e)| u64::from(e)).sum()
    }

    /// Whether `other` is a multiple of this.
    pub fn divides(&self, other: &Self) -> bool {
        self.powers().all(|(variable, e)| e <= other.exponent(variable))
    }

    /// The least common multiple.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        let mut powers = [&self.0[..], &other.0[..]].concat();
        sort_by(&mut powers, |a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
        powers.dedup_by(|next, kept| next.0 == kept.0);
        Self(powers)
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = self.powers().map(|(variable, e)| {
            let raw = as_product(variable.name(), |part| self.exponent(part) > 0).map_or("", |_| "r#");
            if e == 1 { format!("{raw}{variable}") } else { format!("{raw}{variable}^{e}") }
        });
        if self.0.is_empty() { f.pad("1") } else { f.pad(&joined(factors, "*")) }
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
