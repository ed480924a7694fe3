//! Fractions from residues.

use dashu_int::IBig;

use crate::coefficient::integer::{abs, bits};
use crate::control::Monitor;
use crate::error::Result;

/// A random residue passes for a fraction with a chance of about `2^-MARGIN`.
const MARGIN: usize = 20;

/// Whether `numerator / denominator` is too small a fraction to fit a residue by chance.
pub fn is_convincing(numerator: &IBig, denominator: &IBig, modulus: &IBig) -> bool {
    bits(numerator) + bits(denominator) + MARGIN + (bits(modulus).ilog2() as usize) < bits(modulus)
}

/// The convincing fraction, with a positive denominator, that is `residue` modulo `modulus`.
///
/// It shows as a large quotient in Euclid's algorithm (Monagan, "Maximal quotient rational
/// reconstruction", 2004), so numerator and denominator need not be of one size. Runs of small
/// quotients are taken together from the leading words, as Lehmer does.
pub fn reconstruct(residue: &IBig, modulus: &IBig, monitor: &Monitor) -> Result<Option<(IBig, IBig)>> {
    let (mut r0, mut r1, mut t0, mut t1) = (modulus.clone(), abs(residue), IBig::ZERO, IBig::ONE * residue.sign());
    while !is_convincing(&r1, &t1, modulus) {
        monitor.charge(8 + bits(modulus) / 64)?;
        if r1.is_zero() {
            return Ok(None);
        }
        let shift = bits(&r0).saturating_sub(62);
        let head = |r: &IBig| i64::try_from(r >> shift).unwrap_or(0);
        let (mut x, mut y, [mut a, mut b, mut c, mut d]) = (head(&r0), head(&r1), [1i64, 0, 0, 1]);
        while y + c > 0 && y + d > 0 {
            let quotient = (x + a) / (y + c);
            if quotient != (x + b) / (y + d) || quotient >= 1 << (MARGIN - 2) {
                break;
            }
            (x, y, a, b, c, d) = (y, x - quotient * y, c, d, a - quotient * c, b - quotient * d);
        }
        (r0, r1, t0, t1) = if b == 0 {
            let quotient = &r0 / &r1;
            let (r2, t2) = (r0 - &quotient * &r1, t0 - quotient * &t1);
            (r1, r2, t1, t2)
        } else {
            (&r0 * a + &r1 * b, r0 * c + r1 * d, &t0 * a + &t1 * b, t0 * c + t1 * d)
        };
    }
    Ok(Some((r1 * t1.sign(), abs(&t1))))
}
