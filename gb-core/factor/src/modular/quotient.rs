//! Arithmetic modulo one polynomial, and composition there.

use gb_base::error::Result;

use super::product::reversed;
use super::{Poly, Ring, trimmed};

pub struct Quotient<'a> {
    ring: Ring<'a>,
    /// Of positive degree.
    pub modulus: Poly,
    /// Of the reversed modulus, if it is long enough for that to pay.
    reciprocal: Option<Poly>,
}

impl<'a> Quotient<'a> {
    pub fn new(ring: Ring<'a>, modulus: Poly) -> Result<Self> {
        let reciprocal =
            ring.packs(modulus.len()).then(|| ring.reciprocal(&reversed(&modulus), modulus.len())).transpose()?;
        Ok(Self { ring, modulus, reciprocal })
    }

    pub fn reduce(&self, f: &[u64]) -> Result<Poly> {
        match &self.reciprocal {
            _ if f.len() < self.modulus.len() => Ok(f.to_vec()),
            Some(reciprocal) if f.len() < 2 * self.modulus.len() => {
                self.ring.divide_by_reciprocal(f, &self.modulus, reciprocal).map(|[_, remainder]| remainder)
            }
            _ => self.ring.remainder(f, &self.modulus),
        }
    }

    pub fn mul(&self, f: &[u64], g: &[u64]) -> Result<Poly> {
        self.reduce(&self.ring.mul(f, g)?)
    }

    pub fn pow(&self, f: &[u64], exponent: u64) -> Result<Poly> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(vec![1], |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(f, &square) } else { Ok(square) }
        })
    }
}

/// Substitutes one residue into many polynomials (Brent and Kung, 1978).
pub struct Composition<'a> {
    quotient: &'a Quotient<'a>,
    /// For each coefficient, its value in each of the first `block` powers.
    table: Vec<u64>,
    block: usize,
    next_power: Poly,
}

impl<'a> Composition<'a> {
    /// It is quickest if it is used about `uses` times.
    pub fn new(quotient: &'a Quotient<'a>, inner: &[u64], uses: usize) -> Result<Self> {
        /// The table has at most 128 MB.
        const MOST_ENTRIES: usize = 1 << 24;
        let degree = quotient.modulus.len() - 1;
        let block = (degree * uses).isqrt().min(MOST_ENTRIES / degree).clamp(1, degree);
        quotient.ring.monitor.hold(8 * block * degree)?;
        let (mut table, mut power) = (vec![0; block * degree], vec![1]);
        for i in 0..block {
            table[i..].iter_mut().step_by(block).zip(&power).for_each(|(entry, &c)| *entry = c);
            power = quotient.mul(&power, inner)?;
        }
        Ok(Self { quotient, table, block, next_power: power })
    }

    pub fn apply(&self, outer: &[u64]) -> Result<Poly> {
        let (ring, mut value) = (self.quotient.ring, Poly::new());
        for block in outer.chunks(self.block).rev() {
            ring.charge(self.table.len())?;
            let part = trimmed(self.table.chunks(self.block).map(|column| ring.field.dot(column, block)).collect());
            value = ring.add(self.quotient.mul(&value, &self.next_power)?, &part);
        }
        Ok(value)
    }
}
