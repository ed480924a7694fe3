//! Polynomials in one variable over a finite field: constant term first, with no zero at the end.

mod euclid;
mod extensions;
mod factor;
mod nodes;
mod product;
mod quotient;
#[cfg(test)]
mod tests;

use gb_base::control::Monitor;

pub use self::extensions::field_with;
pub use self::nodes::Nodes;
use crate::finite::Field;

pub type Poly = Vec<u64>;

/// So many products of words make a step.
const PRODUCTS_PER_STEP: usize = 16;

/// The polynomials over a field.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub field: &'a Field,
    pub monitor: &'a Monitor<'a>,
}

pub fn trimmed(mut f: Poly) -> Poly {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    f
}

impl Ring<'_> {
    pub fn charge(self, products: usize) -> gb_base::error::Result<()> {
        self.monitor.charge(1 + products / PRODUCTS_PER_STEP)
    }

    pub fn add(self, mut f: Poly, g: &[u64]) -> Poly {
        f.resize(f.len().max(g.len()), 0);
        f.iter_mut().zip(g).for_each(|(sum, &c)| *sum = self.field.add(*sum, c));
        trimmed(f)
    }

    pub fn sub(self, mut f: Poly, g: &[u64]) -> Poly {
        f.resize(f.len().max(g.len()), 0);
        f.iter_mut().zip(g).for_each(|(sum, &c)| *sum = self.field.add(*sum, self.field.neg(c)));
        trimmed(f)
    }

    pub fn monic(self, f: &[u64]) -> Poly {
        f.last().map_or(Poly::new(), |&lead| self.field.scaled(f, self.field.inverse(lead)))
    }

    pub fn derivative(self, f: &[u64]) -> Poly {
        let times = |(&c, i)| self.field.mul(c, self.field.embed(self.field.prime.modulus.reduce(i)));
        trimmed(f.iter().zip(0..).skip(1).map(times).collect())
    }

    pub fn value(self, f: &[u64], x: u64) -> u64 {
        f.iter().rev().fold(0, |value, &c| self.field.add(self.field.mul(value, x), c))
    }
}
