//! Maps from one polynomial ring to another: substitution, evaluation, and changes of type.

use num_rational::BigRational;

use super::{Polynomial, Ring};
use crate::field::{Field, Q};
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::{afford_number, power};
use gb_text::names::Order;
use gb_text::names::variable::distinct;

impl<O: Order, F: Field> Polynomial<O, F> {
    /// Replaces variables by polynomials, all at once. Other variables stay.
    ///
    /// ```
    /// use gb_core::Polynomial;
    ///
    /// let f: Polynomial = "x^2 - y".parse()?;
    /// let image = f.substitute(&[("x", "y + 1".parse()?), ("y", "x".parse()?)])?;
    /// assert_eq!(image.to_string(), "y^2 - x + 2*y + 1");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is invalid or comes twice, run-time orders or fields differ, or the result is too large.
    pub fn substitute(&self, images: &[(impl AsRef<str>, Self)]) -> Result<Self> {
        self.substitute_with(images, &Options::new())
    }

    /// [`substitute`](Self::substitute) within limits.
    pub fn substitute_with(&self, images: &[(impl AsRef<str>, Self)], options: &Options) -> Result<Self> {
        let names = distinct(images.iter().map(|(name, _)| name))?;
        let ring = Ring::of(self).including(images.iter().map(|(_, image)| image))?;
        let replaced: Vec<_> = (names.iter().zip(images))
            .filter_map(|(name, (_, image))| Some((ring.position(name.name())?, ring.embed(image).into_owned())))
            .collect();
        Ok(ring.wrap(ring.engine().substitute(&ring.ranking, &ring.embed(self), replaced, &Monitor::new(options))?))
    }

    /// The value at a point.
    ///
    /// ```
    /// use gb_core::{BigRational, Polynomial};
    ///
    /// let number = |n: i32| BigRational::from_integer(n.into());
    /// let f: Polynomial = "x^2*y - 1".parse()?;
    /// assert_eq!(f.evaluate(&[("x", number(3)), ("y", number(2))])?, number(17));
    /// assert!(f.evaluate(&[("x", number(3))]).is_err());
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if a variable has no value; also if a name
    /// is invalid or comes twice, or the value is too large to hold.
    pub fn evaluate(&self, point: &[(impl AsRef<str>, F::Element)]) -> Result<F::Element> {
        let (field, names) = (&self.field, distinct(point.iter().map(|(name, _)| name))?);
        let mut values = Vec::new();
        for (variable, source) in self.variables.iter().zip(Ring::of(self).sources(&names)) {
            let missing =
                || Error::new(ErrorKind::InvalidArgument, format!("the point gives no value for `{variable}`"));
            values.push(field.canonical(point[source.ok_or_else(missing)?].1.clone())?);
        }
        let engine = field.engine();
        let bits = values
            .iter()
            .zip(self.terms.bounds())
            .map(|(value, e)| engine.height(std::slice::from_ref(value)) * f64::from(e));
        afford_number(bits.sum(), &Monitor::new(&Options::new()))?;
        Ok(self.terms.iter().fold(field.zero(), |sum, (monomial, coefficient)| {
            let powers = values.iter().zip(monomial).filter(|&(_, &e)| e > 0);
            field.add(&sum, &powers.fold(coefficient.clone(), |term, (v, &e)| field.mul(&term, &power(&*engine, v, e))))
        }))
    }

    /// The same polynomial under another order, such as `f.to_order(&Lex)`.
    ///
    /// # Errors
    /// [`UnknownVariable`](ErrorKind::UnknownVariable) if a variable is outside that order's list.
    pub fn to_order<P: Order>(&self, order: &P) -> Result<Polynomial<P, F>> {
        let ring = Ring::new(order, &self.field, self.variables.to_vec())?;
        Ok(ring.wrap(ring.import(self)))
    }

    /// The polynomial over another field, with each coefficient replaced by its `image`.
    ///
    /// # Errors
    /// The first that `image` returns.
    pub fn map_coefficients<G: Field>(
        &self,
        field: &G,
        mut image: impl FnMut(&F::Element) -> Result<G::Element>,
    ) -> Result<Polynomial<O, G>> {
        let coefficients = self.terms.coefficients.iter().map(|c| field.canonical(image(c)?));
        let terms = self.terms.with_coefficients(coefficients.collect::<Result<_>>()?);
        Ok(Ring::new(&self.order, field, self.variables.to_vec())?.collect(terms))
    }
}

impl<O: Order> Polynomial<O, Q> {
    /// The image over another field, such as `f.to_field(&Gf::<7>)`.
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero) if a denominator is zero there.
    pub fn to_field<G: Field>(&self, field: &G) -> Result<Polynomial<O, G>> {
        let () = G::IS_FIELD;
        self.map_coefficients(field, |c: &BigRational| field.rational(c))
    }
}
