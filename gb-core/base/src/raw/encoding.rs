//! A rational polynomial as the bytes of a literal: for each term its powers, as indices and
//! exponents, then its sign, numerator and denominator. One byte string costs the compiler far less
//! than an array does.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::Terms;

pub fn encode(f: &Terms<BigRational>) -> Vec<u8> {
    let mut data = Vec::new();
    for (monomial, coefficient) in f.iter() {
        write(&mut data, monomial.iter().filter(|&&e| e > 0).count());
        for (variable, &exponent) in monomial.iter().enumerate().filter(|&(_, &e)| e > 0) {
            write(&mut data, variable);
            write(&mut data, exponent as usize);
        }
        write(&mut data, usize::from(coefficient.numer().sign() == Sign::Minus));
        for n in [coefficient.numer(), coefficient.denom()] {
            let bytes = n.magnitude().to_bytes_le();
            write(&mut data, bytes.len());
            data.extend_from_slice(&bytes);
        }
    }
    data
}

pub fn decode(variables: usize, mut data: &[u8]) -> Terms<BigRational> {
    let mut terms = Terms::zero(variables);
    while !data.is_empty() {
        let mut monomial = vec![0; variables];
        for _ in 0..read(&mut data) {
            let variable = read(&mut data);
            monomial[variable] = read(&mut data) as u32;
        }
        let sign = if read(&mut data) == 0 { Sign::Plus } else { Sign::Minus };
        let mut magnitude = || {
            let length = read(&mut data);
            BigUint::from_bytes_le(data.split_off(..length).expect("`encode` wrote this many bytes"))
        };
        terms.push(&monomial, BigRational::new_raw(BigInt::from_biguint(sign, magnitude()), magnitude().into()));
    }
    terms
}

/// Seven bits in each byte, lowest first. The eighth says that more follow.
fn write(data: &mut Vec<u8>, mut value: usize) {
    while value >= 128 {
        data.push(value as u8 | 128);
        value >>= 7;
    }
    data.push(value as u8);
}

fn read(data: &mut &[u8]) -> usize {
    let (mut value, mut shift) = (0, 0);
    while let Some(&byte) = data.split_off_first() {
        value |= usize::from(byte & 127) << shift;
        shift += 7;
        if byte < 128 {
            break;
        }
    }
    value
}
