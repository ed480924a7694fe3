//! The arithmetic of rational functions.

use std::sync::Arc;

use dashu_int::IBig;
use gb_base::coefficient::integer::{is_negative, to_ibig};
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result, or_panic};
use gb_base::limits::MAX_PARAMETER_DEGREE;
use gb_base::monomial::exponents::unit;
use gb_base::raw::{Printer, Product, RawField, Terms};
use gb_factor::{Poly, Whole};
use gb_text::names::variable::joined;
use gb_text::names::{Notation, Variable};
use num_bigint::{BigInt, BigUint};

/// Coprime, contents included. The denominator is monic modulo a prime, and else leads with a positive term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    pub numerator: Poly,
    pub denominator: Poly,
}

/// The field of fractions of the polynomials in these names, which are in alphabetical order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fractions {
    pub ring: Whole,
    pub names: Arc<[Variable]>,
}

impl Fractions {
    pub fn polynomial(&self, numerator: Poly) -> Ratio {
        Ratio { numerator, denominator: self.ring.constant(self.names.len(), IBig::ONE) }
    }

    /// The denominator is not zero.
    pub fn ratio(&self, numerator: &Poly, denominator: &Poly, monitor: &Monitor) -> Result<Ratio> {
        if numerator.is_empty() {
            return Ok(self.zero());
        }
        let [numerator, denominator] = self.cancelled(numerator, denominator, monitor)?;
        Ok(self.coprime(numerator, denominator))
    }

    /// The same for polynomials that are coprime.
    pub fn coprime(&self, numerator: Poly, denominator: Poly) -> Ratio {
        match self.ring.normalizer(&denominator) {
            unit if unit.is_one() => Ratio { numerator, denominator },
            unit => Ratio {
                numerator: numerator.scaled(&self.ring, &unit),
                denominator: denominator.scaled(&self.ring, &unit),
            },
        }
    }

    /// Two polynomials that are not zero, over their gcd.
    fn cancelled(&self, f: &Poly, g: &Poly, monitor: &Monitor) -> Result<[Poly; 2]> {
        let common = self.ring.gcd(f, g, monitor)?;
        Ok([self.ring.over(f, &common, monitor)?, self.ring.over(g, &common, monitor)?])
    }

    /// By Henrici's method: only what the denominators share can cancel.
    pub fn sum(&self, a: &Ratio, b: &Ratio, monitor: &Monitor) -> Result<Ratio> {
        let ring = self.ring;
        if a.numerator.is_empty() || b.numerator.is_empty() {
            return Ok(if a.numerator.is_empty() { b } else { a }.clone());
        } else if a.denominator == b.denominator {
            return self.ratio(&ring.sum(a.numerator.clone(), b.numerator.clone()), &a.denominator, monitor);
        }
        let shared = ring.gcd(&a.denominator, &b.denominator, monitor)?;
        let (ours, theirs) =
            (ring.over(&a.denominator, &shared, monitor)?, ring.over(&b.denominator, &shared, monitor)?);
        let numerator =
            ring.sum(ring.product(&a.numerator, &theirs, monitor)?, ring.product(&b.numerator, &ours, monitor)?);
        let [numerator, shared] = self.cancelled(&numerator, &shared, monitor)?;
        Ok(self.coprime(numerator, ring.product(&ring.product(&ours, &theirs, monitor)?, &shared, monitor)?))
    }

    pub fn product(&self, a: &Ratio, b: &Ratio, monitor: &Monitor) -> Result<Ratio> {
        if a.numerator.is_empty() || b.numerator.is_empty() {
            return Ok(self.zero());
        }
        let [ours, below_theirs] = self.cancelled(&a.numerator, &b.denominator, monitor)?;
        let [theirs, below_ours] = self.cancelled(&b.numerator, &a.denominator, monitor)?;
        Ok(self.coprime(
            self.ring.product(&ours, &theirs, monitor)?,
            self.ring.product(&below_ours, &below_theirs, monitor)?,
        ))
    }

    /// The text without its sign, and whether it has one. A sum gets brackets if it is to be a factor.
    pub fn spelled(&self, a: &Ratio, notation: Notation, is_factor: bool) -> (bool, String) {
        let (is_latex, is_whole) =
            (notation == Notation::Latex, a.denominator.degree() == 0 && a.denominator.coefficients[0].is_one());
        let is_bare_sum = is_whole && !is_factor;
        let is_minus = !is_bare_sum && a.numerator.coefficients.first().is_some_and(is_negative);
        let text = |f: &Poly, has_brackets: bool| {
            let mut out = String::new();
            notation.printer(&self.names).polynomial(&mut out, &self.ring, f);
            match (has_brackets, is_latex) {
                (true, false) => format!("({out})"),
                (true, true) if is_whole => format!("\\left({out}\\right)"),
                _ => out,
            }
        };
        let has_brackets = a.numerator.len() > 1 && !is_bare_sum;
        let above = if is_minus {
            text(&a.numerator.clone().negated(&self.ring), has_brackets)
        } else {
            text(&a.numerator, has_brackets)
        };
        if is_whole {
            return (is_minus, above);
        }
        let factors = a.denominator.support().len() + usize::from(!a.denominator.coefficients[0].is_one());
        let below = text(&a.denominator, a.denominator.len() > 1 || factors > 1);
        (is_minus, if is_latex { format!("\\frac{{{above}}}{{{below}}}") } else { above + "/" + &below })
    }
}

/// A field's arithmetic has no limits and no errors.
fn unlimited(work: impl FnOnce(&Monitor) -> Result<Ratio>) -> Ratio {
    or_panic(work(&Monitor::new(&Options::new())))
}

impl RawField for Fractions {
    type Element = Ratio;

    fn name(&self) -> String {
        format!("{}({})", self.ring.name(), joined(self.names.iter(), ", "))
    }

    fn characteristic(&self) -> BigUint {
        self.ring.characteristic()
    }

    fn zero(&self) -> Ratio {
        self.polynomial(Terms::zero(self.names.len()))
    }

    fn one(&self) -> Ratio {
        self.integer(&1.into())
    }

    fn is_zero(&self, a: &Ratio) -> bool {
        a.numerator.is_empty()
    }

    fn integer(&self, n: &BigInt) -> Ratio {
        self.polynomial(self.ring.constant(self.names.len(), to_ibig(n)))
    }

    fn add(&self, a: &Ratio, b: &Ratio) -> Ratio {
        unlimited(|monitor| self.sum(a, b, monitor))
    }

    fn neg(&self, a: &Ratio) -> Ratio {
        Ratio { numerator: a.numerator.clone().negated(&self.ring), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Ratio, b: &Ratio) -> Ratio {
        unlimited(|monitor| self.product(a, b, monitor))
    }

    fn inverse(&self, a: &Ratio) -> Option<Ratio> {
        (!self.is_zero(a)).then(|| self.coprime(a.denominator.clone(), a.numerator.clone()))
    }

    fn write(&self, a: &Ratio, printer: &mut Printer, out: &mut String) {
        let (is_minus, text) =
            self.spelled(a, if printer.is_latex() { Notation::Latex } else { Notation::Declared }, true);
        printer.signed(out, is_minus, &text);
    }

    fn read(&self, word: &dyn ToString) -> Option<Ratio> {
        let word = word.to_string();
        let index = self.names.iter().position(|name| name.name() == word)?;
        Some(self.polynomial(Terms::single(unit(self.names.len(), index), IBig::ONE)))
    }

    fn words(&self, a: &Ratio) -> usize {
        /// A term takes this many words for its digits' header and its exponents.
        const PER_TERM: usize = 4;
        [&a.numerator, &a.denominator].into_iter().map(|f| PER_TERM * f.len() + f.words(&self.ring)).sum()
    }

    fn afford_power(&self, a: &Ratio, exponent: u32) -> Result<()> {
        /// About a second of products.
        const MOST_TERMS: f64 = 30_000.0;
        let is_too_large = |f: &Poly| {
            let simplex = |side: f64, dimension: usize| (1..=dimension).map(|i| side / i as f64 + 1.0).product::<f64>();
            let degree = f.degree().saturating_mul(exponent.into());
            let terms =
                simplex(exponent.into(), f.len().saturating_sub(1)).min(simplex(degree as f64, f.support().len()));
            degree > MAX_PARAMETER_DEGREE || terms > MOST_TERMS
        };
        if is_too_large(&a.numerator) || is_too_large(&a.denominator) {
            let message = format!(
                "a power of a rational function may have degree {MAX_PARAMETER_DEGREE} and {MOST_TERMS} terms at most"
            );
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        Ok(())
    }

    fn height(&self, coefficients: &[Ratio]) -> f64 {
        let numbers =
            coefficients.iter().flat_map(|a| a.numerator.coefficients.iter().chain(&a.denominator.coefficients));
        numbers.map(|n| gb_base::coefficient::integer::bits(n) as f64).fold(0.0, f64::max)
    }

    fn convolve(&self, product: &Product, a: &Terms<Ratio>, b: &Terms<Ratio>) -> Result<Terms<Ratio>> {
        product.plain(self, a, b)
    }
}
