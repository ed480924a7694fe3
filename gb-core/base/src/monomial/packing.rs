//! Bounded monomials as single integers (Kronecker's substitution).
//!
//! Each quantity that the order compares is one digit of a mixed-radix number. The key is linear
//! in the exponents, so keys add as monomials multiply, and compare as monomials do.

use std::ops::Range;

use super::ranking::{Basic, Ranking, Tier};
use crate::sorting::{ascending, ascending_keys};
use crate::tuning;

enum Digit {
    Exponent(usize),
    /// A greater exponent makes a smaller monomial.
    Reversed(usize),
    /// The degree of a range, which stands in for the exponent of one variable in it.
    Degree(Range<usize>, usize),
    Weight,
}

pub struct Packing {
    /// The key of each variable.
    strides: Vec<i128>,
    /// Least significant first, each with its radix.
    digits: Vec<(Digit, u128)>,
    least_key: i128,
    range: i128,
}

impl Packing {
    /// The packing of monomials with exponents up to `bounds` and total degree up to `degree`,
    /// if their keys fit.
    pub fn new(ranking: &Ranking, bounds: &[u32], degree: u64) -> Option<Self> {
        let mut packing = Self { strides: vec![0; bounds.len()], digits: Vec::new(), least_key: 0, range: 1 };
        let bound = |i: usize| i128::from(bounds[i]);
        for tier in ranking.tiers().iter().rev() {
            match tier {
                Tier::Basic(_, range) if range.is_empty() => {}
                Tier::Basic(kind, range) => {
                    let (first, last) = (range.start, range.end - 1);
                    if *kind == Basic::GrevLex {
                        for i in first + 1..=last {
                            packing.push(Digit::Reversed(i), [(i, -1)], -bound(i), 0)?;
                        }
                    } else {
                        for i in (first..range.end - usize::from(*kind == Basic::GrLex)).rev() {
                            packing.push(Digit::Exponent(i), [(i, 1)], 0, bound(i))?;
                        }
                    }
                    if *kind != Basic::Lex {
                        let implied = if *kind == Basic::GrLex { last } else { first };
                        let most = range.clone().map(bound).sum::<i128>().min(degree.into());
                        packing.push(Digit::Degree(range.clone(), implied), range.clone().map(|i| (i, 1)), 0, most)?;
                    }
                }
                Tier::Irrational(..) => return None,
                Tier::Weight(weights, range) => {
                    let form = range.clone().zip(weights.iter().map(|&w| i128::from(w)));
                    let extremes = form.clone().map(|(i, w)| w * bound(i));
                    let least = extremes.clone().map(|value| value.min(0)).sum();
                    packing.push(Digit::Weight, form, least, extremes.map(|value| value.max(0)).sum())?;
                }
            }
        }
        Some(packing)
    }

    /// Adds a more significant digit: a linear form with values in `least..=most`.
    fn push(
        &mut self,
        digit: Digit,
        form: impl IntoIterator<Item = (usize, i128)>,
        least: i128,
        most: i128,
    ) -> Option<()> {
        let radix = most - least + 1;
        let range = self.range.checked_mul(radix).filter(|&range| range < 1 << 120)?;
        for (i, weight) in form {
            self.strides[i] = self.strides[i].checked_add(weight.checked_mul(self.range)?)?;
        }
        self.least_key += least * self.range;
        self.range = range;
        self.digits.push((digit, radix as u128));
        Some(())
    }

    /// How many keys there can be.
    pub fn range(&self) -> i128 {
        self.range
    }

    #[inline]
    pub fn key(&self, exponents: &[u32]) -> i128 {
        let shares = exponents.iter().zip(&self.strides).map(|(&e, stride)| stride.wrapping_mul(e.into()));
        shares.fold(0, i128::wrapping_add)
    }

    /// The keys of monomials laid end to end, in at least one variable.
    pub fn keys(&self, exponents: &[u32]) -> Vec<i128> {
        exponents.chunks_exact(self.strides.len()).map(|monomial| self.key(monomial)).collect()
    }

    pub fn unpack(&self, key: i128, exponents: &mut [u32]) {
        let mut rest = (key - self.least_key) as u128;
        for (digit, radix) in &self.digits {
            let value;
            (rest, value) = match (u64::try_from(rest), u64::try_from(*radix)) {
                (Ok(rest), Ok(radix)) => ((rest / radix).into(), rest % radix),
                _ => (rest / radix, (rest % radix) as u64),
            };
            match digit {
                Digit::Exponent(i) => exponents[*i] = value as u32,
                Digit::Reversed(i) => exponents[*i] = (*radix as u64 - 1 - value) as u32,
                Digit::Degree(range, implied) => {
                    exponents[*implied] = 0;
                    exponents[*implied] = (value - super::exponents::degree(&exponents[range.clone()])) as u32;
                }
                Digit::Weight => {}
            }
        }
    }
}

impl Ranking {
    /// The indices of `count` monomials, laid end to end, from the greatest down. Equal ones keep
    /// their order.
    pub fn descending(&self, exponents: &[u32], count: usize) -> Vec<u32> {
        let n = self.variables();
        let monomial = |i: usize| &exponents[i * n..][..n];
        if count >= tuning::FEWEST_PACKED_TO_SORT {
            let bounds = super::exponents::bounds(exponents, n);
            if let Some(packing) = Packing::new(self, &bounds, u64::MAX).filter(|packing| packing.range < 1 << 96) {
                let greatest = packing.least_key + packing.range - 1;
                return ascending_keys((0..count).map(|i| (greatest - packing.key(monomial(i))) as u128).collect());
            }
        }
        ascending(count, &|a, b| self.compare(monomial(b), monomial(a)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    #[test]
    fn keys_compare_like_monomials_and_unpack() {
        let mut random = Random::seeded_by("packing");
        let bounds = [3, 0, 9, 4];
        for ranking in [
            Ranking::lex(4),
            Ranking::grevlex(4),
            Ranking::basic(Basic::GrLex, 4),
            Ranking::grevlex(1).then(&Ranking::grevlex(3)),
            Ranking::matrix(vec![vec![1, 0, 2, 1], vec![-3, 1, 0, 2]], 4),
            Ranking::lex(3).homogenized(),
        ] {
            let packing = Packing::new(&ranking, &bounds, 16).unwrap();
            for _ in 0..200 {
                let [a, b] = [(); 2].map(|()| bounds.map(|bound| random.below(u64::from(bound) + 1) as u32));
                assert_eq!(packing.key(&a).cmp(&packing.key(&b)), ranking.compare(&a, &b));
                let mut unpacked = [7; 4];
                packing.unpack(packing.key(&a), &mut unpacked);
                assert_eq!(unpacked, a);
            }
        }
    }
}
