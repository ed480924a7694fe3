//! The two rings of coefficients: the integers, and those modulo a prime.

use dashu_int::IBig;
use dashu_int::ops::DivRem;
use gb_base::coefficient::Modulus;
use gb_base::coefficient::integer::{fraction, remove_content, to_ibig, words};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, Terms, multiply};

use crate::finite::Prime;

pub type Over<G> = Terms<<G as Ground>::Element>;

/// The default element is zero.
pub trait Ground: Copy {
    type Element: Clone + Default + PartialEq;

    fn characteristic(self) -> u64;
    fn integer(self, n: u32) -> Self::Element;
    fn mul(self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn subtract(self, rest: &mut Self::Element, part: Self::Element);
    /// Divides by `divisor`, where that is exact.
    fn divider(self, divisor: &Self::Element) -> impl Fn(&Self::Element) -> Option<Self::Element>;
    fn words(self, a: &Self::Element) -> usize;
    /// The multiple by a constant that is monic, or else primitive with a positive leading coefficient.
    fn normal(self, f: Over<Self>) -> Over<Self>;
    fn product(self, f: &Over<Self>, g: &Over<Self>, monitor: &Monitor) -> Result<Over<Self>>;

    /// The element whose `p`-th power this is, in characteristic `p`.
    fn frobenius_root(self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    fn negated(self, a: Self::Element) -> Self::Element {
        let mut negative = Self::Element::default();
        self.subtract(&mut negative, a);
        negative
    }
}

#[derive(Clone, Copy)]
pub struct Integers;

impl Ground for Integers {
    type Element = IBig;

    fn characteristic(self) -> u64 {
        0
    }

    fn integer(self, n: u32) -> IBig {
        n.into()
    }

    fn mul(self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn subtract(self, rest: &mut IBig, part: IBig) {
        *rest -= part;
    }

    fn divider(self, divisor: &IBig) -> impl Fn(&IBig) -> Option<IBig> {
        move |a| Some(a.div_rem(divisor)).filter(|(_, remainder)| remainder.is_zero()).map(|(quotient, _)| quotient)
    }

    fn words(self, a: &IBig) -> usize {
        words(a)
    }

    fn normal(self, mut f: Terms<IBig>) -> Terms<IBig> {
        remove_content(&mut f.coefficients);
        f
    }

    fn product(self, f: &Terms<IBig>, g: &Terms<IBig>, monitor: &Monitor) -> Result<Terms<IBig>> {
        let [f, g] = [f, g].map(|f| f.map(|c| fraction(c, &IBig::ONE)));
        Ok(multiply(&Rationals, &Ranking::lex(f.variables), &f, &g, monitor)?.map(|c| to_ibig(c.numer())))
    }
}

impl Ground for Prime {
    type Element = u64;

    fn characteristic(self) -> u64 {
        self.modulus.prime()
    }

    fn integer(self, n: u32) -> u64 {
        self.modulus.reduce(n.into())
    }

    fn mul(self, a: &u64, b: &u64) -> u64 {
        Prime::mul(self, *a, *b)
    }

    fn subtract(self, rest: &mut u64, part: u64) {
        *rest = self.modulus.add(*rest, self.modulus.neg(part));
    }

    fn divider(self, divisor: &u64) -> impl Fn(&u64) -> Option<u64> {
        let inverse = self.modulus.inverse(*divisor);
        move |&a| Some(Prime::mul(self, a, inverse))
    }

    fn words(self, _: &u64) -> usize {
        1
    }

    fn normal(self, f: Terms<u64>) -> Terms<u64> {
        let inverse = f.coefficients.first().map_or(1, |&lead| self.modulus.inverse(lead));
        if inverse == 1 { f } else { f.map(|&c| Prime::mul(self, c, inverse)) }
    }

    fn product(self, f: &Terms<u64>, g: &Terms<u64>, monitor: &Monitor) -> Result<Terms<u64>> {
        multiply(&self.modulus, &Ranking::lex(f.variables), f, g, monitor)
    }
}

/// The image modulo a prime.
pub fn reduced(f: &Terms<IBig>, modulus: Modulus) -> Terms<u64> {
    f.filter_map(|_, c| Some(modulus.integer(c)).filter(|&residue| residue != 0))
}
