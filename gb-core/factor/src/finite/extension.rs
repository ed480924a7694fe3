//! Fields of `p^k` elements, which give a small prime field enough points to evaluate at.

use super::Prime;

/// Polynomials modulo an irreducible one. An element is the number whose digits in base `p` are its coefficients.
pub struct Digits {
    pub prime: Prime,
    /// The coefficients of `x^k`, in the lower powers.
    pub top_power: Vec<u64>,
}

/// An element has fewer digits than a word has bits.
type Spelled = [u64; 64];

impl Digits {
    fn spell(&self, mut a: u64) -> Spelled {
        let (mut digits, base) = ([0; 64], self.prime.modulus.prime());
        for digit in &mut digits[..self.top_power.len()] {
            (*digit, a) = (a % base, a / base);
        }
        digits
    }

    fn number(&self, digits: &Spelled) -> u64 {
        digits[..self.top_power.len()].iter().rev().fold(0, |high, digit| high * self.prime.modulus.prime() + digit)
    }

    fn add_multiple(&self, sum: &mut Spelled, factor: u64, digits: &[u64]) {
        for (sum, &digit) in sum.iter_mut().zip(digits).filter(|_| factor != 0) {
            // The square of the prime fits in a word, as the field does.
            *sum = self.prime.modulus.reduce(*sum + factor * digit);
        }
    }

    fn times_x(&self, digits: &mut Spelled) {
        let degree = self.top_power.len();
        digits[..degree].rotate_right(1);
        let top = std::mem::take(&mut digits[0]);
        self.add_multiple(digits, top, &self.top_power);
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        let mut sum = self.spell(a);
        self.add_multiple(&mut sum, 1, &self.spell(b)[..self.top_power.len()]);
        self.number(&sum)
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let (a, b, mut product, degree) = (self.spell(a), self.spell(b), [0; 64], self.top_power.len());
        for &digit in a[..degree].iter().rev() {
            self.times_x(&mut product);
            self.add_multiple(&mut product, digit, &b[..degree]);
        }
        self.number(&product)
    }
}

/// Zech's logarithms. The element `1 + i` is the `i`-th power of a generator, and 0 is zero.
pub struct Logarithms {
    /// The number of units.
    order: u64,
    /// One plus each power.
    successors: Vec<u32>,
    /// The elements of the prime field.
    pub residues: Vec<u32>,
}

impl Logarithms {
    /// `x` generates the units of `digits`, which has `size` elements.
    pub fn new(digits: &Digits, size: usize) -> Self {
        let base = digits.prime.modulus.prime() as u32;
        let (mut elements, mut successors, mut power) = (vec![0; size], Vec::with_capacity(size), digits.spell(1));
        for element in 1..size as u32 {
            let number = digits.number(&power) as u32;
            elements[number as usize] = element;
            successors.push(if power[0] as u32 + 1 == base { number + 1 - base } else { number + 1 });
            digits.times_x(&mut power);
        }
        successors.iter_mut().for_each(|number| *number = elements[*number as usize]);
        Self { order: size as u64 - 1, successors, residues: elements[..base as usize].to_vec() }
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 { 0 } else { self.wrapped(a + b - 2) + 1 }
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            a + b
        } else {
            self.mul(a, self.successors[self.wrapped(b + self.order - a) as usize].into())
        }
    }

    pub fn inverse(&self, a: u64) -> u64 {
        self.wrapped(self.order + 1 - a) + 1
    }

    #[inline]
    fn wrapped(&self, exponent: u64) -> u64 {
        exponent.min(exponent.wrapping_sub(self.order))
    }
}
