//! A coordinate as an exact algebraic number.

use dashu_int::ops::SquareRoot;
use dashu_int::{IBig, UBig};
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{abs, clear_denominators, fraction, gcd, is_negative, remove_content};
use gb_base::control::{Monitor, OneCall};
use gb_base::error::Result;

use gb_base::raw::Terms;
use gb_roots::Ball;
use gb_text::names::{Lex, Variable};

use super::Coordinate;
use super::representation::Representation;
use crate::field::{Field, Q};
use crate::polynomial::{Polynomial, Ring};

impl Coordinate {
    /// The irreducible polynomial that this number is a root of, in a variable called `name`. Its coefficients are
    /// coprime whole numbers, of which the leading one is positive. It is as certain as the solutions are.
    ///
    /// ```
    /// let points = "x^2 = 2, y^2 = 3, s = x + y".parse::<gb_core::Ideal>()?.solve()?.into_points()?;
    /// assert_eq!(points[0]["s"].minimal_polynomial("t")?.to_string(), "t^4 - 10*t^2 + 1");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit of the ideal's options is reached.
    pub fn minimal_polynomial(&self, name: impl AsRef<str>) -> Result<Polynomial<Lex>> {
        let (ring, call) =
            (Ring::new(&Lex, &Q, vec![Variable::new(name.as_ref())?])?, OneCall::new(&self.locus.options));
        let coefficients: Vec<_> =
            self.irreducible(&Monitor::new(&call.options))?.iter().map(|c| fraction(c, &IBig::ONE)).collect();
        Ok(ring.collect(Terms { variables: 1, exponents: (0..coefficients.len() as u32).collect(), coefficients }))
    }

    /// The number as a textbook writes it, if it is rational or the root of a quadratic. `i` is the imaginary unit.
    /// Squares of numbers past 65,536 may stay under the root.
    ///
    /// ```
    /// let points = "20*x^2 = 4*x + 233/5".parse::<gb_core::Ideal>()?.solve()?.into_points()?;
    /// assert_eq!(points[1]["x"].closed_form()?.as_deref(), Some("(1 + 3*sqrt(26))/10"));
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn closed_form(&self) -> Result<Option<String>> {
        let call = OneCall::new(&self.locus.options);
        let monitor = &Monitor::new(&call.options);
        let [c, b, a] = &self.irreducible(monitor)?[..] else {
            return Ok(self.exact.as_ref().map(ToString::to_string));
        };
        // The derivative at the root is one of the square roots of the discriminant.
        let (discriminant, slope) = (b * b - 4 * a * c, [b.clone(), 2 * a]);
        let mut accuracy = 64;
        let root = loop {
            match self.value_of(&slope, accuracy, monitor)? {
                Some(root) if root.accuracy() > 2.0 => break root.center,
                _ => accuracy *= 2,
            }
        };
        let is_minus = is_negative(if is_negative(&discriminant) { &root.im } else { &root.re });
        Ok(Some(surd(-b, is_minus, &discriminant, 2 * a)))
    }

    /// The value of a polynomial here, if this accuracy shows that it is not zero.
    fn value_of(&self, f: &[IBig], accuracy: usize, monitor: &Monitor) -> Result<Option<Ball>> {
        let value = self.locus.coordinate(self.index, accuracy, monitor)?.apply(f, accuracy, monitor)?;
        Ok((value.accuracy() > 0.0 && !value.center.is_zero()).then_some(value))
    }

    /// The minimal polynomial, constant term first.
    fn irreducible(&self, monitor: &Monitor) -> Result<Vec<IBig>> {
        if let Some(exact) = &self.exact {
            return Ok(clear_denominators(&[-exact, Q.one()]).0);
        }
        let mut candidates = self.locus.representation.factors_for(self.index, monitor)?.to_vec();
        // This is a root of just one of them, so refinement rules out the others.
        let mut accuracy = 64;
        while candidates.len() > 1 {
            for f in std::mem::take(&mut candidates) {
                if self.value_of(&f, accuracy, monitor)?.is_none() {
                    candidates.push(f);
                }
            }
            accuracy *= 2;
        }
        let refuted = || {
            crate::Error::new(
                crate::ErrorKind::NotABasis,
                "the probable solutions were wrong; solve again with `certified`",
            )
        };
        candidates.pop().ok_or_else(refuted)
    }
}

impl Representation {
    /// The irreducible polynomials of a variable's irrational values. There is at least one such value.
    fn factors_for(&self, variable: usize, monitor: &Monitor) -> Result<&[Vec<IBig>]> {
        if let Some(known) = self.irreducible[variable].get() {
            return Ok(known);
        }
        let (whole, _) = clear_denominators(&self.values_of(variable, monitor)?);
        let without_zero = &whole[usize::from(whole[0].is_zero())..];
        let mut factors = gb_factor::factor_over_integers(without_zero, &mut Random::seeded_by(without_zero), monitor)?;
        factors.retain(|f| f.len() > 2);
        for f in &mut factors {
            f.reverse();
            remove_content(f);
            f.reverse();
        }
        Ok(self.irreducible[variable].get_or_init(|| factors))
    }
}

/// `(whole ± sqrt(radicand)) / denominator` in lowest terms. The radicand is no square, and the denominator is positive.
fn surd(whole: IBig, is_minus: bool, radicand: &IBig, denominator: IBig) -> String {
    let (outside, inside) = split_square(abs(radicand));
    let common = gcd(&gcd(&whole, &outside), &denominator);
    let [whole, outside, denominator] = [whole, outside, denominator].map(|number| number / &common);
    let parts = [
        (!outside.is_one()).then(|| outside.to_string()),
        (!inside.is_one()).then(|| format!("sqrt({inside})")),
        is_negative(radicand).then(|| "i".to_owned()),
    ];
    let root = parts.into_iter().flatten().collect::<Vec<_>>().join("*");
    let numerator = match (whole.is_zero(), is_minus) {
        (true, false) => root,
        (true, true) => format!("-{root}"),
        (false, _) => format!("{whole} {} {root}", if is_minus { '-' } else { '+' }),
    };
    match (denominator.is_one(), whole.is_zero()) {
        (true, _) => numerator,
        (false, true) => format!("{numerator}/{denominator}"),
        (false, false) => format!("({numerator})/{denominator}"),
    }
}

/// `(a, b)` with `n = a^2 * b`, by trial division.
fn split_square(mut n: IBig) -> (IBig, IBig) {
    let (mut outside, mut inside) = (IBig::ONE, IBig::ONE);
    for divisor in 2..1u32 << 16 {
        if n.is_one() {
            break;
        }
        while (&n % divisor) == 0 {
            n /= divisor;
            if &inside % divisor == 0 {
                (outside, inside) = (outside * divisor, inside / divisor);
            } else {
                inside *= divisor;
            }
        }
    }
    let root = IBig::from(UBig::try_from(n.clone()).expect("it is positive").sqrt());
    if &root * &root == n { (outside * root, inside) } else { (outside, inside * n) }
}
