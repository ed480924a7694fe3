//! Polynomials over the integers, from their images modulo primes.

use dashu_int::IBig;
use gb_base::coefficient::integer::{bits, words};
use gb_base::coefficient::{Modulus, Random, is_prime};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Terms;

/// A random prime of 62 bits.
pub fn wide_prime(random: &mut Random) -> Modulus {
    Modulus::new(
        std::iter::repeat_with(|| random.word() >> 2 | 1 << 61 | 1)
            .find(|&n| is_prime(n))
            .expect("the draws never end"),
    )
}

/// The polynomials with the least coefficients that have the images so far.
pub struct Remainders {
    pub modulus: IBig,
    pub polynomials: Vec<Terms<IBig>>,
}

impl Remainders {
    pub fn new(count: usize, variables: usize) -> Self {
        Self { modulus: IBig::ONE, polynomials: vec![Terms::zero(variables); count] }
    }

    /// Takes in the images times `scale`. A prime that has been used is ignored.
    pub fn add(&mut self, images: &[Terms<u64>], scale: &IBig, modulus: Modulus, monitor: &Monitor) -> Result<()> {
        let (prime, inverse) = (modulus.prime(), modulus.inverse(modulus.integer(&self.modulus)));
        if inverse == 0 {
            return Ok(());
        }
        let (scale, size) = (modulus.integer(scale), words(&self.modulus));
        for (f, image) in self.polynomials.iter_mut().zip(images) {
            monitor.charge((f.len() + image.len()) * (2 + size / 2))?;
            monitor.hold(2 * image.bytes((3 + size) * image.len()))?;
            let coefficients = std::mem::take(&mut f.coefficients).into_iter().map(|c| (c, 0)).collect();
            let pairs = f.with_coefficients(coefficients).merge(
                image.map(|&c| (IBig::ZERO, c)),
                |a, b| a.cmp(b),
                |a, b| Some((a.0, b.1)),
            );
            *f = pairs.filter_map(|_, (known, residue)| {
                let gap = modulus.add(modulus.mul(*residue, scale), modulus.neg(modulus.integer(known)));
                let digit = modulus.mul(gap, inverse) as i64;
                Some(known + &self.modulus * if digit as u64 > prime / 2 { digit - prime as i64 } else { digit })
                    .filter(|c| !c.is_zero())
            });
        }
        self.modulus *= prime;
        Ok(())
    }

    /// Whether every coefficient is too small to be so by chance, which makes them worth testing.
    pub fn look_finished(&self) -> bool {
        const SPARE_BITS: usize = 8;
        self.polynomials.iter().flat_map(|f| &f.coefficients).all(|c| bits(c) + SPARE_BITS < bits(&self.modulus))
    }
}
