//! One row's residues at all the primes so far, and the numbers that they stand for.

use std::ops::Range;

use dashu_int::IBig;

use super::crt::{Crt, Scale};
use super::reconstruct::{is_convincing, reconstruct};
use crate::control::Monitor;
use crate::error::Result;
use crate::linear::{Image, Word, WordPrime};

/// A denominator, with its [`Crt::scaling`].
type Scaled<'a> = (&'a IBig, &'a [Scale]);

pub struct Residues<'a> {
    crt: &'a Crt,
    rows: Vec<(Word, &'a [i32])>,
    /// The prime that takes no part in reconstruction, and the row there.
    fresh: Word,
    check: &'a [i32],
}

impl<'a> Residues<'a> {
    /// `crt` is for all the images but the last.
    pub fn new(images: &'a [(Word, Image)], row: usize, crt: &'a Crt) -> Option<Self> {
        let ((fresh, check), images) = images.split_last()?;
        let rows = images.iter().map(|(word, image)| (*word, &image[row][..])).collect();
        Some(Self { crt, rows, fresh: *fresh, check: &check[row] })
    }

    pub fn len(&self) -> usize {
        self.check.len()
    }

    /// The numerators over this denominator, up to the first number that has none.
    pub fn numerators(
        &self,
        indices: Range<usize>,
        (denominator, scaling): Scaled,
        monitor: &Monitor,
    ) -> Result<Vec<IBig>> {
        let (denominator, primes) = (self.fresh.modulus().integer(denominator), self.rows.len());
        let (mut numerators, mut weights) = (Vec::with_capacity(indices.len()), Vec::new());
        for index in indices {
            if index % 8 == 0 {
                monitor.charge(64 + primes * primes.min(256) / 2)?;
            }
            let numerator = self.combine(index, scaling, &mut weights);
            if !(is_convincing(&numerator, &IBig::ONE, self.crt.product())
                && self.agrees(index, &numerator, denominator))
            {
                break;
            }
            numerators.push(numerator);
        }
        Ok(numerators)
    }

    /// A number as a fraction: over a multiple of this denominator, which takes fewer primes, or else over its own.
    pub fn fraction(&self, index: usize, (known, scaling): Scaled, monitor: &Monitor) -> Result<Option<(IBig, IBig)>> {
        let over_multiple_of = |factor: &IBig, scaling: &[Scale]| {
            let found = reconstruct(&self.combine(index, scaling, &mut Vec::new()), self.crt.product(), monitor)?;
            let agrees = |(top, bottom): &(IBig, IBig)| self.agrees(index, top, self.fresh.modulus().integer(bottom));
            Ok(found.map(|(numerator, denominator)| (numerator, denominator * factor)).filter(agrees))
        };
        match over_multiple_of(known, scaling)? {
            None if !known.is_one() => over_multiple_of(&IBig::ONE, &self.crt.scaling(&IBig::ONE)),
            found => Ok(found),
        }
    }

    fn combine(&self, index: usize, scaling: &[Scale], weights: &mut Vec<u32>) -> IBig {
        self.crt.combine(self.rows.iter().map(|(word, row)| word.residue(row[index])), scaling, weights)
    }

    /// Whether a fraction has the residue that the fresh prime gave. The denominator is modulo that prime.
    fn agrees(&self, index: usize, numerator: &IBig, denominator: u64) -> bool {
        let modulus = self.fresh.modulus();
        denominator != 0
            && modulus.integer(numerator) == modulus.mul(self.fresh.residue(self.check[index]), denominator)
    }
}
