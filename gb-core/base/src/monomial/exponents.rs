//! Monomials as plain exponent vectors of one length.

#[inline]
pub fn degree(a: &[u32]) -> u64 {
    a.iter().map(|&e| u64::from(e)).sum()
}

#[inline]
pub fn is_one(a: &[u32]) -> bool {
    a.iter().all(|&e| e == 0)
}

#[inline]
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

#[inline]
pub fn are_coprime(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| a == 0 || b == 0)
}

/// The monomial that is one variable.
pub fn unit(variables: usize, variable: usize) -> Vec<u32> {
    (0..variables).map(|i| u32::from(i == variable)).collect()
}

/// The variables that occur, folded into a word. A divisor's bits are among its multiple's.
#[inline]
pub fn support_mask(a: &[u32]) -> u64 {
    a.iter().enumerate().fold(0, |mask, (i, &e)| mask | u64::from(e > 0) << (i % 64))
}

/// The greatest exponent of each variable, among monomials laid end to end.
pub fn bounds(monomials: &[u32], variables: usize) -> Vec<u32> {
    let mut bounds = vec![0; variables];
    for monomial in monomials.chunks_exact(variables.max(1)) {
        bounds.iter_mut().zip(monomial).for_each(|(bound, &e)| *bound = e.max(*bound));
    }
    bounds
}

/// The variables that occur in monomials laid end to end, increasing.
pub fn support(monomials: &[u32], variables: usize) -> Vec<usize> {
    let mut unused: Vec<usize> = (0..variables).collect();
    for monomial in monomials.chunks_exact(variables.max(1)) {
        unused.retain(|&i| monomial[i] == 0);
        if unused.is_empty() {
            break;
        }
    }
    (0..variables).filter(|i| unused.binary_search(i).is_err()).collect()
}

/// `count` monomials laid end to end, with new variable `i` taking the exponents of old variable `sources[i]`.
pub fn gathered(monomials: &[u32], variables: usize, count: usize, sources: &[Option<usize>]) -> Vec<u32> {
    let mut exponents = Vec::with_capacity(sources.len() * count);
    for index in 0..count {
        let monomial = &monomials[index * variables..][..variables];
        exponents.extend(sources.iter().map(|source| source.map_or(0, |i| monomial[i])));
    }
    exponents
}
