//! Monomials as plain exponent vectors of one length.

pub fn degree(a: &[u32]) -> u64 {
    a.iter().map(|&e| u64::from(e)).sum()
}

pub fn is_one(a: &[u32]) -> bool {
    a.iter().all(|&e| e == 0)
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

/// `a / gcd(a, b)`, which is `a / b` if `b` divides `a`.
pub fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)).collect()
}

pub fn are_coprime(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| a == 0 || b == 0)
}

/// The monomial that is one variable.
pub fn unit(variables: usize, variable: usize) -> Vec<u32> {
    (0..variables).map(|i| u32::from(i == variable)).collect()
}

/// The variables that occur, folded into a word. A divisor's bits are among its multiple's.
pub fn support_mask(a: &[u32]) -> u64 {
    a.iter().enumerate().fold(0, |mask, (i, &e)| mask | u64::from(e > 0) << (i % 64))
}
