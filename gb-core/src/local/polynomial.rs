//! One polynomial near a point: the numbers of its singularity, and its inverse as a series.

use gb_base::control::{Monitor, OneCall, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::exponents::degree;
use gb_text::names::Order;

use crate::field::Field;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring, Within};

impl<O: Order, F: Field> Polynomial<O, F> {
    /// The multiplicity of the point as a zero of the partial derivatives: 0 if it is not critical, and `None` if it is
    /// not an isolated critical point.
    ///
    /// ```
    /// use gb_core::{Field, Polynomial, Q};
    ///
    /// let (f, origin): (Polynomial, _) = ("x^5 + y^5 + x^2*y^2".parse()?, [("x", Q.zero()), ("y", Q.zero())]);
    /// assert_eq!((f.milnor_number(&origin)?, f.tjurina_number(&origin)?), (Some(11), Some(10)));
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the point lacks a variable of the polynomial. It may have more.
    pub fn milnor_number(&self, point: &[(impl AsRef<str>, F::Element)]) -> Result<Option<u64>> {
        self.within(&Options::new()).milnor_number(point)
    }

    /// As [`milnor_number`](Self::milnor_number), for the zeros of the derivatives and the polynomial itself.
    pub fn tjurina_number(&self, point: &[(impl AsRef<str>, F::Element)]) -> Result<Option<u64>> {
        self.within(&Options::new()).tjurina_number(point)
    }

    /// The power series of `1/self` at the origin, up to and including this total degree.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "x - 1".parse()?;
    /// assert_eq!(f.inverse_series(2)?.to_string(), "-x^2 - x - 1");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotInvertible`](ErrorKind::NotInvertible) if the constant term is zero.
    pub fn inverse_series(&self, degree: u32) -> Result<Self> {
        self.within(&Options::new()).inverse_series(degree)
    }
}

impl<O: Order, F: Field> Within<'_, O, F> {
    /// See [`Polynomial::milnor_number`].
    pub fn milnor_number(self, point: &[(impl AsRef<str>, F::Element)]) -> Result<Option<u64>> {
        self.critical_multiplicity(None, point)
    }

    /// See [`Polynomial::tjurina_number`].
    pub fn tjurina_number(self, point: &[(impl AsRef<str>, F::Element)]) -> Result<Option<u64>> {
        let f = self.polynomial.clone();
        self.critical_multiplicity(Some(f), point)
    }

    fn critical_multiplicity(
        self,
        also: Option<Polynomial<O, F>>,
        point: &[(impl AsRef<str>, F::Element)],
    ) -> Result<Option<u64>> {
        let (f, call) = (self.polynomial, OneCall::new(self.options));
        let generators = f.variables().iter().map(|name| f.derivative(name)).chain(also).collect();
        let ideal = Ideal::from_parts(Ring::of(f), generators).with_variables(point.iter().map(|(name, _)| name))?;
        let local = ideal.with_options(call.options.clone()).at(point)?;
        (local.dimension()? <= Some(0)).then(|| local.multiplicity()).transpose()
    }

    /// See [`Polynomial::inverse_series`].
    pub fn inverse_series(self, highest: u32) -> Result<Polynomial<O, F>> {
        let (f, call) = (self.polynomial, OneCall::new(self.options));
        let Some(first) = f.field().inverse(&f.coefficient(&Default::default())) else {
            return Err(Error::new(
                ErrorKind::NotInvertible,
                "a series has an inverse only if its constant term is not zero",
            ));
        };
        Monitor::new(&call.options).reach_degree(if f.is_constant() { 0 } else { highest.into() })?;
        let below = |g: &Polynomial<O, F>, bound: u64| {
            Ring::of(g).wrap(g.raw().filter_map(|monomial, c| (degree(monomial) < bound).then(|| c.clone())))
        };
        // Newton's step doubles the number of degrees that are right.
        let (mut inverse, mut right) = (f.constant_like(first), 1u64);
        while right <= highest.into() {
            right = (2 * right).min(u64::from(highest) + 1);
            let error =
                below(&below(f, right).mul_with(&inverse, &call.options)?, right) - f.constant_like(f.field().one());
            inverse = inverse.try_sub(&below(&inverse.mul_with(&error, &call.options)?, right))?;
        }
        Ok(inverse)
    }
}
