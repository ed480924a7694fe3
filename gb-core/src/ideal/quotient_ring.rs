//! Arithmetic modulo an ideal.

use super::{GroebnerBasis, Ideal};
use crate::field::{Field, Q};
use crate::polynomial::{Polynomial, Ring};
use gb_base::control::OneCall;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::Basic;
use gb_base::raw::Terms;
use gb_text::names::variable::{fresh, unknown};
use gb_text::names::{GrevLex, Lex, Order, RuntimeOrder, Variable};

/// The polynomials modulo an ideal. Any polynomial stands for its class, and every result is a
/// normal form, so results compare with `==`.
///
/// ```
/// use gb_core::{ErrorKind, Ideal, Polynomial};
///
/// let ring = "x^2 - 2, y^2".parse::<Ideal>()?.quotient_ring()?;
/// let f: Polynomial = "x + 1".parse()?;
/// assert_eq!(ring.inverse(&f)?.to_string(), "x - 1");
/// assert_eq!(ring.minimal_polynomial(&f, "t")?.to_string(), "t^2 - 2*t - 1");
/// assert_eq!(ring.inverse(&"y".parse()?).unwrap_err().kind(), ErrorKind::NotInvertible);
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// # Errors
/// As for the methods of [`Ideal`], whose note on certainty applies too.
#[derive(Clone, Debug)]
pub struct QuotientRing<O: Order = GrevLex, F: Field = Q> {
    basis: GroebnerBasis<O, F>,
}

impl<O: Order, F: Field> Ideal<O, F> {
    /// The ring modulo this ideal.
    pub fn quotient_ring(&self) -> Result<QuotientRing<O, F>> {
        Ok(self.groebner_basis()?.quotient_ring())
    }
}

impl<O: Order, F: Field> GroebnerBasis<O, F> {
    /// The ring modulo this basis's ideal.
    pub fn quotient_ring(&self) -> QuotientRing<O, F> {
        QuotientRing { basis: self.clone() }
    }
}

impl<O: Order, F: Field> QuotientRing<O, F> {
    /// The basis of the ideal.
    pub fn groebner_basis(&self) -> &GroebnerBasis<O, F> {
        &self.basis
    }

    /// The class of `f`.
    pub fn reduce(&self, f: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.basis.try_normal_form(f)
    }

    /// `f + g`.
    pub fn add(&self, f: &Polynomial<O, F>, g: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.reduce(&f.try_add(g)?)
    }

    /// `f - g`.
    pub fn sub(&self, f: &Polynomial<O, F>, g: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.reduce(&f.try_sub(g)?)
    }

    /// `f * g`.
    pub fn mul(&self, f: &Polynomial<O, F>, g: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.in_one_call(|this| this.reduce(&f.mul_with(g, this.basis.options())?))
    }

    /// `f^exponent`, reducing as it squares.
    pub fn pow(&self, f: &Polynomial<O, F>, exponent: u64) -> Result<Polynomial<O, F>> {
        self.in_one_call(|this| {
            let (base, one) = (this.reduce(f)?, this.reduce(&this.basis.ring.one())?);
            (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
                let square = this.mul(&power, &power)?;
                if exponent >> bit & 1 == 1 { this.mul(&square, &base) } else { Ok(square) }
            })
        })
    }

    /// The class whose product with `f` is 1.
    ///
    /// # Errors
    /// [`NotInvertible`](ErrorKind::NotInvertible) if `f` vanishes at some solution.
    pub fn inverse(&self, f: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        self.in_one_call(|this| {
            let ideal = this.ideal_for(f)?;
            let extended = ideal.extended(|t| ideal.inverting(f, t))?.groebner_basis()?;
            let candidate = extended.try_normal_form(&extended.ring.variable(0))?;
            let is_in_ring = !candidate.variables().contains(&extended.variables()[0]);
            // If `f` is a zero divisor the candidate inverts it on some components only.
            match is_in_ring.then(|| candidate.to_order(f.order())).transpose()? {
                Some(g) if this.mul(f, &g)? == this.reduce(&this.basis.ring.one())? => this.reduce(&g),
                _ => Err(Error::new(
                    ErrorKind::NotInvertible,
                    format!("`{f}` has no inverse: it vanishes at a solution of the ideal, as every zero divisor does"),
                )),
            }
        })
    }

    /// The monic polynomial of least degree, in the variable `name`, that has `f` as a root.
    ///
    /// # Errors
    /// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) if there is none, because `f` takes
    /// infinitely many values; [`UnknownVariable`](ErrorKind::UnknownVariable) if `f` is outside the ring.
    pub fn minimal_polynomial(&self, f: &Polynomial<O, F>, name: impl AsRef<str>) -> Result<Polynomial<Lex, F>> {
        self.in_one_call(|this| {
            let (basis, monitor) = (&this.basis, this.basis.monitor());
            let line = Ring::new(&Lex, basis.field(), vec![Variable::new(name.as_ref())?])?;
            if let Some(stranger) = f.variables().iter().find(|variable| !basis.variables().contains(variable)) {
                return Err(unknown(stranger.name(), basis.variables()));
            }
            let f = this.reduce(f)?;
            let terms = basis.ring.embed(&f).into_owned();
            let is_finite = !basis.is_unit() && basis.family().shape.staircase().unbounded_variable().is_none();
            let quick = is_finite
                .then(|| basis.ring.engine().minimal_polynomial(&basis.ring.ranking, basis.family(), &terms, &monitor));
            let Some(coefficients) = quick.transpose()?.flatten() else { return Ok(line.wrap(this.eliminant(&f)?)) };
            Ok(line.collect(Terms { variables: 1, exponents: (0..coefficients.len() as u32).collect(), coefficients }))
        })
    }

    /// A polynomial in one variable at `f`, by Horner's rule.
    pub(crate) fn value_at(&self, polynomial: &Polynomial<Lex, F>, f: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        let (mut value, mut terms) =
            (Polynomial::zero_in(f.order(), f.field()), polynomial.exponent_terms().peekable());
        while let Some((monomial, c)) = terms.next() {
            let drop = monomial[0] - terms.peek().map_or(0, |(next, _)| next[0]);
            value = self.mul(&value.try_add(&f.constant_like(c.clone()))?, &self.pow(f, drop.into())?)?;
        }
        Ok(value)
    }

    /// The minimal polynomial by elimination, which works for every field and dimension.
    fn eliminant(&self, f: &Polynomial<O, F>) -> Result<Terms<F::Element>> {
        let (variables, t) = (self.basis.variables(), fresh(self.basis.variables())(0));
        let order = RuntimeOrder::basic(Basic::GrevLex, [variables, std::slice::from_ref(&t)].concat())?;
        let image = f.to_order(&order)?;
        let graph = self.basis.ideal().to_order(&order)?.sum(&(image.variable_like(&t)? - image))?;
        let relations = graph.eliminate(variables)?;
        relations.generators().first().map(|g| relations.ring.embed(g).into_owned()).ok_or_else(|| {
            Error::new(
                ErrorKind::NotZeroDimensional,
                format!("`{f}` has no minimal polynomial: it takes infinitely many values"),
            )
        })
    }

    /// Runs `work` on this ring so that all its parts share the limits.
    fn in_one_call<T>(&self, work: impl FnOnce(&Self) -> T) -> T {
        let call = OneCall::new(self.basis.options());
        work(&Self { basis: self.basis.clone().with_options(call.options.clone()) })
    }

    fn ideal_for(&self, f: &Polynomial<O, F>) -> Result<Ideal<O, F>> {
        let ideal = self.basis.ideal();
        Ok(ideal.derived(ideal.ring.including([f])?, ideal.generators().to_vec()))
    }
}
