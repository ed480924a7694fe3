//! Products, and division with remainder.

use dashu_int::{UBig, Word};
use gb_base::coefficient::integer::product_steps;
use gb_base::error::Result;

use super::{Poly, Ring, trimmed};
use crate::finite::Kind;

impl Ring<'_> {
    /// The bits of a coefficient of a product, before it is reduced.
    fn slot_bits(self, shorter: usize) -> usize {
        2 * (self.field.characteristic() - 1).ilog2() as usize + 3 + shorter.ilog2() as usize
    }

    /// Whether a product with a factor of this length is quicker as one of long integers.
    pub(super) fn packs(self, shorter: usize) -> bool {
        matches!(self.field.kind, Kind::Prime) && shorter > 16 && shorter > 2 * self.slot_bits(shorter)
    }

    /// Zeros at the ends of the factors are kept.
    pub fn mul(self, f: &[u64], g: &[u64]) -> Result<Poly> {
        let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if f.is_empty() {
            Ok(Poly::new())
        } else if self.packs(f.len()) {
            self.packed_product(f, g)
        } else {
            self.plain_product(f, g)
        }
    }

    pub(super) fn plain_product(self, f: &[u64], g: &[u64]) -> Result<Poly> {
        let mut product = vec![0; f.len() + g.len() - 1];
        if let Kind::Prime = self.field.kind {
            // As sums of products, each coefficient is reduced once.
            self.charge(f.len() * g.len())?;
            let reversed: Poly = f.iter().rev().copied().collect();
            for (k, c) in product.iter_mut().enumerate() {
                *c = self
                    .field
                    .prime
                    .dot(&reversed[(f.len() - 1).saturating_sub(k)..], &g[k.saturating_sub(f.len() - 1)..]);
            }
            return Ok(product);
        }
        for (i, &c) in f.iter().enumerate() {
            self.charge(4 * g.len())?;
            self.field.add_multiple(&mut product[i..], c, g);
        }
        Ok(product)
    }

    /// Kronecker's substitution: the polynomials are evaluated at a power of two.
    pub(super) fn packed_product(self, f: &[u64], g: &[u64]) -> Result<Poly> {
        let bits = self.slot_bits(f.len());
        self.monitor.hold(bits * g.len())?;
        self.monitor.charge(g.len() / 4 + product_steps(f.len() * bits / 64, g.len() * bits / 64))?;
        let pack = |f: &[u64]| {
            let mut bytes = vec![0u8; f.len() * bits / 8 + 17];
            let (mut pending, mut filled, mut at) = (0u128, 0, 0);
            for &c in f {
                pending |= u128::from(c) << filled;
                bytes[at..at + 16].copy_from_slice(&pending.to_le_bytes());
                let whole = (filled + bits) / 8;
                (pending, filled, at) = (pending.unbounded_shr(8 * whole as u32), (filled + bits) % 8, at + whole);
            }
            UBig::from_le_bytes(&bytes)
        };
        let product = if std::ptr::eq(f, g) { pack(f).sqr() } else { pack(f) * pack(g) };
        let length = f.len() + g.len() - 1;
        let mut bytes: Vec<u8> = product.as_words().iter().copied().flat_map(Word::to_le_bytes).collect();
        bytes.resize(length * bits / 8 + 40, 0);
        let word = |start: usize, width: usize| {
            let window = u128::from_le_bytes(bytes[start / 8..][..16].try_into().expect("there are 16 bytes"));
            (window >> (start % 8)) as u64 & u64::MAX.unbounded_shr(64usize.saturating_sub(width) as u32)
        };
        let prime = self.field.prime;
        let coefficient = |k: usize| match word(k * bits, bits) {
            low if bits <= 64 => prime.modulus.reduce(low),
            low => {
                let (middle, top) = (word(k * bits + 64, bits - 64), word(k * bits + 128, bits.saturating_sub(128)));
                prime.reduce_three_words(top, u128::from(middle) << 64 | u128::from(low))
            }
        };
        Ok((0..length).map(coefficient).collect())
    }

    /// The first `length` coefficients of a product.
    pub fn mul_low(self, f: &[u64], g: &[u64], length: usize) -> Result<Poly> {
        let mut product = self.mul(&f[..f.len().min(length)], &g[..g.len().min(length)])?;
        product.resize(length, 0);
        Ok(product)
    }

    /// The first `length` coefficients of `1 / f`, by Newton's method. The constant term is not zero.
    pub fn reciprocal(self, f: &[u64], length: usize) -> Result<Poly> {
        if length <= 1 {
            return Ok(vec![self.field.inverse(f[0])]);
        }
        let mut reciprocal = self.reciprocal(f, length.div_ceil(2))?;
        let error = self.mul_low(f, &reciprocal, length)?.split_off(reciprocal.len());
        let correction = self.mul_low(&error, &reciprocal, error.len())?;
        reciprocal.extend(correction.into_iter().map(|c| self.field.neg(c)));
        Ok(reciprocal)
    }

    /// The quotient and the remainder by a polynomial that is not zero.
    pub fn divide(self, f: &[u64], g: &[u64]) -> Result<[Poly; 2]> {
        let length = (f.len() + 1).saturating_sub(g.len());
        // Newton's way takes about four products.
        if self.packs(length.min(g.len()) / 4) {
            return self.divide_by_reciprocal(f, g, &self.reciprocal(&reversed(g), length)?);
        }
        self.long_division(f, g)
    }

    pub(super) fn long_division(self, f: &[u64], g: &[u64]) -> Result<[Poly; 2]> {
        let (degree, mut rest) = (g.len() - 1, f.to_vec());
        let (inverse, mut quotient) = (self.field.inverse(g[degree]), vec![0; f.len().saturating_sub(degree)]);
        for (i, c) in quotient.iter_mut().enumerate().rev() {
            self.charge(2 * degree)?;
            *c = self.field.mul(rest[i + degree], inverse);
            self.field.add_multiple(&mut rest[i..], self.field.neg(*c), &g[..degree]);
        }
        rest.truncate(degree);
        Ok([quotient, trimmed(rest)])
    }

    /// `reciprocal` is that of the reversed divisor, with at least as many terms as the quotient has.
    pub(super) fn divide_by_reciprocal(self, f: &[u64], g: &[u64], reciprocal: &[u64]) -> Result<[Poly; 2]> {
        let (low, high) = f.split_at(f.len().min(g.len() - 1));
        let quotient = reversed(&self.mul_low(&reversed(high), reciprocal, high.len())?);
        let remainder = self.sub(low.to_vec(), &self.mul_low(&quotient, g, low.len())?);
        Ok([quotient, remainder])
    }

    pub fn quotient(self, f: &[u64], g: &[u64]) -> Result<Poly> {
        self.divide(f, g).map(|[quotient, _]| quotient)
    }

    pub fn remainder(self, f: &[u64], g: &[u64]) -> Result<Poly> {
        self.divide(f, g).map(|[_, remainder]| remainder)
    }
}

pub fn reversed(f: &[u64]) -> Poly {
    f.iter().rev().copied().collect()
}
