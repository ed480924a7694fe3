//! Finite fields whose elements are the words below their size. The words 0 and 1 are always zero and one.
//!
//! It is one type and not a trait, so that the algorithms above it are compiled once.

mod extension;
mod prime;

use gb_base::coefficient::{Modulus, Random};

pub use self::extension::{Digits, Logarithms};
pub use self::prime::Prime;

pub struct Field {
    pub prime: Prime,
    pub size: u64,
    pub kind: Kind,
}

pub enum Kind {
    Prime,
    Logarithms(Logarithms),
    Digits(Digits),
}

impl Field {
    pub fn prime(modulus: Modulus) -> Self {
        Self { prime: Prime::new(modulus), size: modulus.prime(), kind: Kind::Prime }
    }

    pub fn characteristic(&self) -> u64 {
        self.prime.modulus.prime()
    }

    /// The element that a residue is.
    #[inline]
    pub fn embed(&self, residue: u64) -> u64 {
        if let Kind::Logarithms(tables) = &self.kind { tables.residues[residue as usize].into() } else { residue }
    }

    /// The residue that an element is, if it is in the prime field.
    pub fn residue(&self, a: u64) -> Option<u64> {
        match &self.kind {
            Kind::Logarithms(tables) => tables.residues.iter().position(|&known| a == known.into()).map(|i| i as u64),
            _ => (a < self.characteristic()).then_some(a),
        }
    }

    pub fn random_unit(&self, random: &mut Random) -> u64 {
        1 + random.below(self.size - 1)
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        match &self.kind {
            Kind::Prime => self.prime.modulus.add(a, b),
            Kind::Logarithms(tables) => tables.add(a, b),
            Kind::Digits(digits) => digits.add(a, b),
        }
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match &self.kind {
            Kind::Prime => self.prime.mul(a, b),
            Kind::Logarithms(tables) => tables.mul(a, b),
            Kind::Digits(digits) => digits.mul(a, b),
        }
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        if let Kind::Prime = self.kind {
            self.prime.modulus.neg(a)
        } else {
            self.mul(a, self.embed(self.characteristic() - 1))
        }
    }

    /// `a` is not zero.
    pub fn inverse(&self, a: u64) -> u64 {
        debug_assert_ne!(a, 0);
        match &self.kind {
            _ if a == 1 => 1,
            Kind::Prime => self.prime.modulus.inverse(a),
            Kind::Logarithms(tables) => tables.inverse(a),
            Kind::Digits(_) => self.pow(a, self.size - 2),
        }
    }

    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The first `count` powers, from 1 on.
    pub fn powers(&self, a: u64, count: usize) -> Vec<u64> {
        std::iter::successors(Some(1), |&power| Some(self.mul(power, a))).take(count).collect()
    }

    /// The sum of products, as far as the shorter list goes.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match &self.kind {
            Kind::Prime => self.prime.dot(a, b),
            _ => a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b))),
        }
    }

    /// Adds `factor * vector`, as far as the shorter list goes.
    pub fn add_multiple(&self, sum: &mut [u64], factor: u64, vector: &[u64]) {
        match &self.kind {
            _ if factor == 0 => {}
            Kind::Prime => self.prime.add_multiple(sum, factor, vector),
            Kind::Logarithms(tables) => {
                sum.iter_mut().zip(vector).for_each(|(sum, &x)| *sum = tables.add(*sum, tables.mul(factor, x)))
            }
            Kind::Digits(digits) => {
                sum.iter_mut().zip(vector).for_each(|(sum, &x)| *sum = digits.add(*sum, digits.mul(factor, x)))
            }
        }
    }

    pub fn scaled(&self, vector: &[u64], factor: u64) -> Vec<u64> {
        vector.iter().map(|&x| self.mul(x, factor)).collect()
    }
}
