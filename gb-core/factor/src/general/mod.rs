//! Factors, gcds and resultants over any field that can factor in one variable.
//!
//! These are the plain methods. They are generic, so they are compiled only for programs that use such a field.

mod finite;
mod hensel;
mod line;

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{RawField, Terms, multiply};
use num_bigint::BigUint;

pub use self::line::Line;
use crate::Factoring;
use crate::factoring::in_lex;
use crate::multivariate::{self, Depth, Gcd, Grid, Ground, Modular, Over};

/// A field whose default element is zero.
pub trait General: RawField<Element: Default> + Sized {
    /// The number of elements, if that is finite.
    fn size(&self) -> Option<BigUint>;
    /// A different element for each index below the size.
    fn element(&self, index: &BigUint) -> Self::Element;
    /// A fixed total order.
    fn order(&self, a: &Self::Element, b: &Self::Element) -> std::cmp::Ordering;

    /// In a prime field, the residue.
    fn as_integer(&self, _a: &Self::Element) -> Option<IBig> {
        None
    }

    /// The monic irreducible factors of a monic squarefree polynomial. The default is for a finite field.
    fn factor_line(
        &self,
        f: &[Self::Element],
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Vec<Vec<Self::Element>>> {
        Line { field: self, monitor }.finite_factors(f, random)
    }

    /// Any element of a finite field, or else a whole number of this many bits.
    fn random(&self, bits: u32, random: &mut Random) -> Self::Element {
        let Some(size) = self.size() else { return self.integer(&random.below(1 << bits.min(60)).into()) };
        // The spare word makes the remainder all but uniform.
        let long = (0..size.bits() / 64 + 2).fold(BigUint::ZERO, |high, _| (high << 64u8) + random.word());
        self.element(&(long % size))
    }

    fn pow(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }
}

/// The field as the multivariate methods take it.
struct Of<'a, F>(&'a F);

impl<F> Clone for Of<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Of<'_, F> {}

impl<F: General> Ground for Of<'_, F> {
    type Element = F::Element;

    /// A prime that does not fit divides no exponent, so it acts as 0 does.
    fn characteristic(self) -> u64 {
        u64::try_from(self.0.characteristic()).unwrap_or(0)
    }
    fn integer(self, n: u32) -> F::Element {
        self.0.integer(&n.into())
    }
    fn mul(self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }
    fn subtract(self, rest: &mut F::Element, part: F::Element) {
        *rest = self.0.add(rest, &self.0.neg(&part));
    }
    fn divider(self, divisor: &F::Element) -> impl Fn(&F::Element) -> Option<F::Element> {
        let inverse = self.0.inverse(divisor);
        move |a| Some(self.0.mul(a, inverse.as_ref()?))
    }
    fn words(self, a: &F::Element) -> usize {
        self.0.words(a)
    }
    fn normal(self, f: Over<Self>) -> Over<Self> {
        let inverse = f.coefficients.first().and_then(|lead| self.0.inverse(lead));
        inverse.map_or_else(|| f.clone(), |inverse| f.scaled(self.0, &inverse))
    }
    fn product(self, f: &Over<Self>, g: &Over<Self>, monitor: &Monitor) -> Result<Over<Self>> {
        multiply(self.0, &Ranking::lex(f.variables), f, g, monitor)
    }
    fn frobenius_root(self, a: &F::Element) -> F::Element {
        self.0.size().map_or_else(|| a.clone(), |size| self.0.pow(a, &(size / self.0.characteristic())))
    }
}

impl<F: General> Modular for Of<'_, F> {
    fn regular_gcd(self, f: &Over<Self>, g: &Over<Self>, random: &mut Random, monitor: &Monitor) -> Result<Gcd<Self>> {
        let line = Line { field: self.0, monitor };
        // The gcd is regular, so where its leading term survives, the gcd of the images has at least its degree.
        let point: Vec<_> = (1..f.variables).map(|_| self.0.random(8, random)).collect();
        let (ours, theirs) = (line.at(f, &point)?, line.at(g, &point)?);
        let image = (ours.len() > f.lead()[0] as usize).then(|| line.gcd(ours, theirs)).transpose()?;
        let is_in_t = [f, g].iter().all(|f| f.support().iter().all(|&variable| variable == 0));
        let gcd = match image {
            Some(image) if is_in_t || image.len() == 1 => multivariate::sparse(image, f.variables),
            _ => self.normal(multivariate::gcd_by_subresultants(self, f, g, monitor)?),
        };
        let over = |f| {
            Ok::<_, gb_base::error::Error>(
                multivariate::exact_quotient(self, f, &gcd, monitor)?.expect("a gcd divides"),
            )
        };
        let (ours, theirs) = (over(f)?, over(g)?);
        Ok([gcd, ours, theirs])
    }

    fn irreducible_factors(self, f: &Over<Self>, random: &mut Random, monitor: &Monitor) -> Result<Vec<Over<Self>>> {
        Line { field: self.0, monitor }.regular_factors(f, random)
    }

    fn resultant_on(
        self,
        _: &Grid,
        f: &Over<Self>,
        g: &Over<Self>,
        _: &mut Random,
        monitor: &Monitor,
    ) -> Result<Over<Self>> {
        multivariate::by_subresultants(self, f, g, monitor)
    }
}

impl<F: General> Factoring<F::Element> for F {
    fn exact_quotient(
        &self,
        f: &Terms<F::Element>,
        g: &Terms<F::Element>,
        monitor: &Monitor,
    ) -> Result<Option<Terms<F::Element>>> {
        multivariate::exact_quotient(Of(self), &in_lex(f.clone()), &in_lex(g.clone()), monitor)
    }
    fn gcd(&self, f: &Terms<F::Element>, g: &Terms<F::Element>, monitor: &Monitor) -> Result<Terms<F::Element>> {
        multivariate::gcd(Of(self), f.clone(), g.clone(), &mut Random::seeded_by(&f.exponents), monitor)
    }
    fn decompose(
        &self,
        f: &Terms<F::Element>,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Vec<(Terms<F::Element>, u32)>> {
        multivariate::decompose(Of(self), f.clone(), depth, &mut Random::seeded_by(&f.exponents), monitor)
    }
    fn resultant(&self, f: &Terms<F::Element>, g: &Terms<F::Element>, monitor: &Monitor) -> Result<Terms<F::Element>> {
        multivariate::resultant(Of(self), f.clone(), g.clone(), &mut Random::seeded_by(&f.exponents), monitor)
    }
    fn content(&self, coefficients: &[F::Element]) -> F::Element {
        coefficients[0].clone()
    }
    fn compare(&self, a: &F::Element, b: &F::Element) -> std::cmp::Ordering {
        self.order(a, b)
    }
}
