//! Division by a list, as the textbook does it, and S-polynomials.

use super::{Polynomial, Ring, Within};
use crate::field::{Field, Q};
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::{Over, s_polynomial};
use gb_text::names::{GrevLex, Order};

/// The result of a division: `f = Σ quotients[i] * divisors[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<O: Order = GrevLex, F: Field = Q> {
    /// One for each divisor.
    pub quotients: Vec<Polynomial<O, F>>,
    /// What is left. No divisor's leading monomial divides any of its terms.
    pub remainder: Polynomial<O, F>,
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// Divides by a list. Each step takes the leading term of what is left, and the first divisor
    /// whose leading term divides it.
    ///
    /// ```
    /// use gb_core::{Lex, Polynomial};
    ///
    /// let f: Polynomial<Lex> = "x^4 + y^4".parse()?;
    /// let division = f.divide(&Polynomial::parse_list("x^2 + y, x^2*y + 1")?)?;
    /// assert_eq!(division.quotients[0].to_string(), "x^2 - y");
    /// assert_eq!(division.remainder.to_string(), "y^4 + y^2");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero) if a divisor is zero; also if run-time orders
    /// or fields differ, or an exponent would overflow.
    pub fn divide(&self, divisors: &[Self]) -> Result<Division<O, F>> {
        self.divide_with(divisors, &Options::new())
    }

    /// [`divide`](Self::divide) within limits.
    pub fn divide_with(&self, divisors: &[Self], options: &Options) -> Result<Division<O, F>> {
        check_divisors(divisors)?;
        let ring = Ring::of(self).including(divisors)?;
        let (dividend, divisors) = (ring.embed(self).into_owned(), ring.embed_all(divisors));
        let (quotients, remainder) =
            ring.engine().divide(&ring.ranking, dividend, &divisors, &Monitor::new(options))?;
        Ok(Division {
            quotients: quotients.into_iter().map(|q| ring.wrap(q)).collect(),
            remainder: ring.wrap(remainder),
        })
    }

    /// The exact quotient, which `/` gives too.
    ///
    /// ```
    /// use gb_core::{ErrorKind, Polynomial};
    ///
    /// let (f, g): (Polynomial, Polynomial) = ("x^2 - y^2".parse()?, "x + y".parse()?);
    /// assert_eq!(f.try_div(&g)?.to_string(), "x - y");
    /// assert_eq!(g.try_div(&f).unwrap_err().kind(), ErrorKind::NotDivisible);
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotDivisible`](ErrorKind::NotDivisible) if there is a remainder; also those of [`divide`](Self::divide).
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.within(&Options::new()).try_div(divisor)
    }

    /// The S-polynomial `m/LT(f) * f - m/LT(g) * g`, where `m` is the least common multiple of the
    /// leading monomials.
    ///
    /// # Errors
    /// [`DivisionByZero`](ErrorKind::DivisionByZero) if either is zero, which has no leading term.
    pub fn s_polynomial(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Err(Error::new(ErrorKind::DivisionByZero, "zero has no leading term, so no S-polynomial"));
        }
        let ring = Ring::of(self).including([other])?;
        Ok(ring.wrap(s_polynomial(
            &Over(&*ring.engine()),
            &ring.ranking,
            &ring.embed(&self.monic()),
            &ring.embed(other),
        )?))
    }
}

impl<O: Order, F: Field> Within<'_, O, F> {
    /// See [`Polynomial::try_div`].
    pub fn try_div(self, divisor: &Polynomial<O, F>) -> Result<Polynomial<O, F>> {
        let (f, divisors) = (self.polynomial, std::slice::from_ref(divisor));
        let ring = Ring::of(f).including(divisors)?;
        check_divisors(divisors)?;
        let quotient = match ring.engine().factoring().filter(|_| !f.is_zero()) {
            Some(factoring) => {
                let monitor = &gb_base::control::Monitor::new(self.options);
                factoring
                    .exact_quotient(&ring.embed(f), &ring.embed(divisor), monitor)?
                    .map(|terms| ring.collect(terms))
            }
            None => Some(self.divide(divisors)?)
                .filter(|division| division.remainder.is_zero())
                .and_then(|mut division| division.quotients.pop()),
        };
        quotient.ok_or_else(|| {
            Error::new(ErrorKind::NotDivisible, "this division is not exact; `divide` gives the remainder")
        })
    }
}

pub fn check_divisors<O: Order, F: Field>(divisors: &[Polynomial<O, F>]) -> Result<()> {
    divisors.iter().position(Polynomial::is_zero).map_or(Ok(()), |index| {
        Err(Error::new(
            ErrorKind::DivisionByZero,
            format!("division by zero: divisor {} is the zero polynomial", index + 1),
        ))
    })
}
