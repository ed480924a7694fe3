//! The construction of a field that is large enough.

use gb_base::coefficient::{Modulus, Random, is_prime};
use gb_base::control::Monitor;
use gb_base::error::Result;

use super::Ring;
use crate::finite::{Digits, Field, Kind, Logarithms};

/// Tables for a field this large take 16 MB and a tenth of a second to make.
const MOST_TABULATED: u64 = 1 << 21;

/// The smallest field over this prime with `2^bits` elements or more, or else the largest that fits in a word.
pub fn field_with(bits: u32, modulus: Modulus, random: &mut Random, monitor: &Monitor) -> Result<Field> {
    let (base, prime) = (Field::prime(modulus), modulus.prime());
    let (mut size, mut degree) = (prime, 1);
    while let Some(larger) = size.checked_mul(prime).filter(|&larger| size.ilog2() < bits && larger < 1 << 63) {
        (size, degree) = (larger, degree + 1);
    }
    if degree == 1 {
        return Ok(base);
    }
    let ring = Ring { field: &base, monitor };
    loop {
        let lower: Vec<u64> = (0..degree).map(|_| random.below(prime)).collect();
        let f = [&lower[..], &[1]].concat();
        if !ring.is_squarefree(&f)? || ring.by_degree(&f)?[0].1 != degree {
            continue;
        }
        let digits = || Digits { prime: base.prime, top_power: lower.iter().map(|&c| modulus.neg(c)).collect() };
        let field = Field { prime: base.prime, size, kind: Kind::Digits(digits()) };
        if size > MOST_TABULATED {
            return Ok(field);
        }
        // As a number, `x` is the base.
        let order = size - 1;
        let mut divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d)).flat_map(|d| [d, order / d]);
        if divisors.all(|divisor| !is_prime(divisor) || field.pow(prime, order / divisor) != 1) {
            monitor.hold(8 * size as usize)?;
            monitor.charge(size as usize)?;
            return Ok(Field { kind: Kind::Logarithms(Logarithms::new(&digits(), size as usize)), ..field });
        }
    }
}
