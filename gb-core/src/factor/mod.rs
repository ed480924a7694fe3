//! Factors, gcds and resultants of named polynomials.

mod factorization;
mod gcd;
mod resultant;

pub use factorization::Factorization;
use gb_base::control::{Monitor, OneCall, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::power;
use gb_base::sorting::sort_by;
use gb_factor::{Depth, Factoring};
use gb_text::names::Order;
pub use gcd::Bezout;

use crate::field::{Engine, Field};
use crate::polynomial::{Polynomial, Ring, Within};

fn factoring<E>(engine: &dyn Engine<Element = E>) -> Result<&dyn Factoring<E>>
where
    E: Clone + std::fmt::Debug + Eq + std::hash::Hash + Send + Sync + 'static,
{
    let message = || format!("factoring needs a built-in field, and this is {}", engine.name());
    engine.factoring().ok_or_else(|| Error::new(ErrorKind::UnsupportedField, message()))
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// The irreducible factors over the polynomial's field. The result is always proved.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "2*x^3*y - 2*x*y^3".parse()?;
    /// assert_eq!(f.factor()?.to_string(), "2*x*y*(x - y)*(x + y)");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooLarge`](ErrorKind::TooLarge) past [`MAX_DENSE_DEGREE`](crate::limits::MAX_DENSE_DEGREE), and
    /// [`UnsupportedField`](ErrorKind::UnsupportedField) over a field of your own.
    pub fn factor(&self) -> Result<Factorization<O, F>> {
        self.within(&Options::new()).factor()
    }

    /// For each multiplicity, the product of the irreducible factors that have it. This costs less than they do.
    ///
    /// ```
    /// let f: gb_core::Polynomial = "(x^2 - 1)*(x + y)^3".parse()?;
    /// assert_eq!(f.squarefree_decomposition()?.to_string(), "(x + y)^3*(x^2 - 1)");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`factor`](Self::factor).
    pub fn squarefree_decomposition(&self) -> Result<Factorization<O, F>> {
        self.within(&Options::new()).squarefree_decomposition()
    }

    /// Whether it is neither a constant nor a product of two polynomials that are not.
    ///
    /// # Errors
    /// As for [`factor`](Self::factor).
    pub fn is_irreducible(&self) -> Result<bool> {
        self.within(&Options::new()).is_irreducible()
    }

    /// The roots in the field of a polynomial in one variable, increasing, with their multiplicities.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) for zero, or for several variables. Also those of
    /// [`factor`](Self::factor).
    pub fn roots(&self) -> Result<Vec<(F::Element, u32)>> {
        self.within(&Options::new()).roots()
    }

    /// The constant by which this differs from its [`primitive_part`](Self::primitive_part). It is zero for zero.
    pub fn content(&self) -> F::Element {
        match (self.leading_coefficient(), self.field().engine().factoring()) {
            (None, _) => self.field().zero(),
            (Some(_), Some(factoring)) => factoring.content(&self.raw().coefficients),
            (Some(lead), None) => lead.clone(),
        }
    }

    /// Over the rationals, the multiple with coprime whole coefficients of which the leading one is positive. Over
    /// other fields, the monic one.
    pub fn primitive_part(&self) -> Self {
        let inverse = self.field().inverse(&self.content());
        inverse.map_or_else(
            || self.clone(),
            |inverse| Ring::of(self).wrap(self.field().engine().scale(self.raw(), &inverse)),
        )
    }

    fn decomposed(&self, depth: Depth, options: &Options) -> Result<Factorization<O, F>> {
        let (call, ring, engine) = (OneCall::new(options), Ring::of(self), self.field().engine());
        let factoring = factoring(&*engine)?;
        let Some(lead) = self.leading_coefficient().filter(|_| !self.is_constant()) else {
            return Ok(Factorization { unit: self.clone(), factors: Vec::new() });
        };
        let mut factors: Vec<(Self, u32)> = Vec::new();
        for (terms, count) in factoring.decompose(self.raw(), depth, &Monitor::new(&call.options))? {
            let part = ring.collect(terms).primitive_part();
            match factors.iter_mut().find(|(_, known)| depth == Depth::Squarefree && *known == count) {
                Some((known, _)) => *known = known.mul_with(&part, &call.options)?,
                None => factors.push((part, count)),
            }
        }
        sort_by(&mut factors, |(f, _), (g, _)| {
            let (ours, theirs) = (ring.embed(f), ring.embed(g));
            let mut by_terms = (ours.iter().zip(theirs.iter()))
                .map(|((m, c), (n, d))| ring.ranking.compare(n, m).then_with(|| factoring.compare(c, d)));
            let by_size = (ours.degree(), ours.len()).cmp(&(theirs.degree(), theirs.len()));
            by_size.then_with(|| by_terms.find(|ordering| ordering.is_ne()).unwrap_or(by_size))
        });
        let leads = factors.iter().fold(engine.one(), |product, (f, count)| {
            engine.mul(&product, &power(&*engine, &f.raw().coefficients[0], *count))
        });
        let unit = engine.mul(lead, &engine.inverse(&leads).expect("no factor is zero"));
        Ok(Factorization { unit: self.constant_like(unit), factors })
    }
}

impl<O: Order, F: Field> Within<'_, O, F> {
    /// See [`Polynomial::factor`].
    pub fn factor(self) -> Result<Factorization<O, F>> {
        self.polynomial.decomposed(Depth::Irreducible, self.options)
    }

    /// See [`Polynomial::squarefree_decomposition`].
    pub fn squarefree_decomposition(self) -> Result<Factorization<O, F>> {
        self.polynomial.decomposed(Depth::Squarefree, self.options)
    }

    /// See [`Polynomial::is_irreducible`].
    pub fn is_irreducible(self) -> Result<bool> {
        Ok(matches!(self.factor()?.factors(), [(_, 1)]))
    }

    /// See [`Polynomial::roots`].
    pub fn roots(self) -> Result<Vec<(F::Element, u32)>> {
        let (f, engine, mut roots) = (self.polynomial, self.polynomial.field().engine(), Vec::new());
        if f.is_zero() || f.variables().len() > 1 {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                "roots need a polynomial in one variable that is not zero; see `Ideal::solve`",
            ));
        }
        for (linear, count) in self.factor()?.factors.iter().filter(|(factor, _)| factor.degree() == Some(1)) {
            roots.push((
                linear.monic().raw().coefficients.get(1).map_or_else(|| engine.zero(), |constant| engine.neg(constant)),
                *count,
            ));
        }
        let factoring = factoring(&*engine)?;
        sort_by(&mut roots, |a, b| factoring.compare(&a.0, &b.0));
        Ok(roots)
    }
}
