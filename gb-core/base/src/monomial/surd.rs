//! Weights that are multiples of square roots.

use std::cmp::Ordering;

use dashu_int::ops::SquareRoot;
use dashu_int::{IBig, UBig};

/// `multiple * sqrt(radicand)`, where the radicand is squarefree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Surd {
    pub multiple: i64,
    pub radicand: u32,
}

impl Surd {
    /// Reads `3`, `sqrt(2)` or `3*sqrt(2)`, with no spaces.
    pub fn read(text: &str) -> Option<Self> {
        let Some((before, inside)) = text.strip_suffix(')').and_then(|call| call.split_once("sqrt(")) else {
            return Some(Self { multiple: text.parse().ok()?, radicand: 1 });
        };
        let mut multiple: i64 = if before.is_empty() { 1 } else { before.strip_suffix('*')?.parse().ok()? };
        let mut radicand: u32 = inside.parse().ok().filter(|&radicand| radicand > 0)?;
        for factor in 2..=radicand.isqrt() {
            while radicand.is_multiple_of(factor * factor) {
                (multiple, radicand) = (multiple.checked_mul(factor.into())?, radicand / (factor * factor));
            }
        }
        Some(Self { multiple, radicand })
    }
}

impl std::fmt::Display for Surd {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self { multiple, radicand: 1 } => write!(f, "{multiple}"),
            Self { multiple: 1, radicand } => write!(f, "sqrt({radicand})"),
            Self { multiple, radicand } => write!(f, "{multiple}*sqrt({radicand})"),
        }
    }
}

/// Compares the weighted degrees of two monomials, exactly.
#[inline(never)]
pub(super) fn compare(weights: &[Surd], a: &[u32], b: &[u32]) -> Ordering {
    let terms = || {
        weights
            .iter()
            .zip(a.iter().zip(b))
            .map(|(w, (&a, &b))| (i128::from(w.multiple) * (i128::from(a) - i128::from(b)), w.radicand))
    };
    let floats = terms().map(|(multiple, radicand)| multiple as f64 * f64::from(radicand).sqrt());
    let (sum, size) = floats.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
    // Each term is rounded three times, and the sum once for each.
    if size == 0.0 || sum.abs() > size * f64::EPSILON * (weights.len() + 3) as f64 {
        return if size == 0.0 { Ordering::Equal } else { sum.total_cmp(&0.0) };
    }
    // Roots of different squarefree numbers are independent, so the sum is zero only if each root's multiples cancel.
    let mut multiples = std::collections::BTreeMap::<u32, IBig>::new();
    terms().for_each(|(multiple, radicand)| *multiples.entry(radicand).or_default() += multiple);
    let error: IBig = multiples.values().map(crate::coefficient::integer::abs).sum();
    let mut bits = 128;
    loop {
        let scaled =
            |(&radicand, multiple): (&u32, &IBig)| multiple * IBig::from((UBig::from(radicand) << (2 * bits)).sqrt());
        let sum: IBig = multiples.iter().map(scaled).sum();
        if crate::coefficient::integer::abs(&sum) >= error {
            return sum.cmp(&IBig::ZERO);
        }
        bits *= 2;
    }
}
