//! Maps from one polynomial ring to another: substitution, evaluation, and changes of type.

use num_rational::BigRational;

use super::raw::{Terms, multiply, raise};
use super::{Polynomial, Ring};
use crate::coefficient::{Field, Q, afford_number, power};
use crate::control::{Monitor, Options};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Order;
use crate::monomial::variable::distinct;
use crate::sorting::sort_by;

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
        let mut replaced: Vec<_> = (names.iter().zip(images))
            .filter_map(|(name, (_, image))| Some((ring.position(name.name())?, ring.embed(image).into_owned())))
            .collect();
        // Horner's rule multiplies most often by the innermost image, so that is the shortest.
        sort_by(&mut replaced, |a, b| b.1.len().cmp(&a.1.len()));
        let substitution = Substitution { ring: &ring, f: &ring.embed(self), replaced, monitor: Monitor::new(options) };
        Ok(ring.wrap(substitution.run()?))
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
        let bits = values.iter().zip(self.terms.bounds()).map(|(value, e)| field.height(value) * f64::from(e));
        afford_number(bits.sum(), &Monitor::new(&Options::new()))?;
        Ok(self.terms.iter().fold(field.zero(), |sum, (monomial, coefficient)| {
            let powers = values.iter().zip(monomial).filter(|&(_, &e)| e > 0);
            field.add(&sum, &powers.fold(coefficient.clone(), |term, (v, &e)| field.mul(&term, &power(field, v, e))))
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
        self.map_coefficients(field, |c: &BigRational| field.rational(c))
    }
}

struct Substitution<'a, O, F: Field> {
    ring: &'a Ring<O, F>,
    f: &'a Terms<F::Element>,
    replaced: Vec<(usize, Terms<F::Element>)>,
    monitor: Monitor<'a>,
}

impl<O: Order, F: Field> Substitution<'_, O, F> {
    /// Horner's rule in each replaced variable, nested. `sums[level]` is the open sum for that
    /// variable, so there is no recursion however many there are.
    fn run(&self) -> Result<Terms<F::Element>> {
        let Ring { field, ranking, .. } = self.ring;
        let (n, depth) = (self.ring.len(), self.replaced.len());
        let key = |term: usize| self.replaced.iter().map(move |(index, _)| self.f.monomial(term)[*index]);
        let mut order: Vec<usize> = (0..self.f.len()).collect();
        sort_by(&mut order, |&a, &b| key(b).cmp(key(a)));
        let groups: Vec<&[usize]> = order.chunk_by(|&a, &b| key(a).eq(key(b))).collect();
        let mut sums = vec![Terms::zero(n); depth];
        let mut value = Terms::zero(n);
        for (g, group) in groups.iter().enumerate() {
            value = Terms::with_capacity(n, group.len());
            for &term in *group {
                let mut monomial = self.f.monomial(term).to_vec();
                self.replaced.iter().for_each(|(index, _)| monomial[*index] = 0);
                value.push(&monomial, self.f.coefficients[term].clone());
            }
            let here: Vec<u32> = key(group[0]).collect();
            let next: Option<Vec<u32>> = groups.get(g + 1).map(|next| key(next[0]).collect());
            let parting = next.and_then(|next| (0..depth).find(|&i| next[i] != here[i]).map(|i| (i, next[i])));
            for level in (0..depth).rev() {
                let stays_open = parting.filter(|&(at, _)| at == level);
                value = value.plus(std::mem::replace(&mut sums[level], Terms::zero(n)), field, ranking);
                let drop = here[level] - stays_open.map_or(0, |(_, exponent)| exponent);
                if drop > 0 {
                    let factor = raise(field, ranking, &self.replaced[level].1, drop, &self.monitor)?;
                    value = multiply(field, ranking, &value, &factor, &self.monitor)?;
                }
                if stays_open.is_some() {
                    std::mem::swap(&mut sums[level], &mut value);
                    break;
                }
            }
        }
        Ok(value)
    }
}
