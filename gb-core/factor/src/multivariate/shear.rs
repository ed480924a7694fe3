//! The change of variables that makes a polynomial regular.

use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::Terms;

use super::{check_degree, without_monomial};

/// After so many random weights, the best are taken. Each costs a pass over the terms.
const FEWEST_TRIES: u32 = 12;

/// Replaces each `x_i` by `x_i * t^weights[i]`, and the pivot by `t^weights[pivot]`. That weight is 1 or -1, so this
/// can be undone, and takes factors to factors. Monomial factors are dropped both ways.
pub struct Shear {
    weights: Vec<i64>,
    pivot: usize,
}

impl Shear {
    /// One that gives `f` a single term of greatest weight, and a low degree in `t`. It has two terms or more.
    pub fn regularizing<C>(f: &Terms<C>, random: &mut Random, monitor: &Monitor) -> Result<Self> {
        let (bounds, mut best) = (f.bounds(), None::<(i64, Self)>);
        bounds.iter().try_for_each(|&bound| check_degree(bound.into()))?;
        let (support, mut tries) = (f.support(), 0);
        for &pivot in &support {
            let weights = (0..f.variables).map(|i| i64::from(i == pivot)).collect();
            monitor.charge(1 + f.len() / 16)?;
            Self { weights, pivot }.compete(&mut f.monomials().map(|monomial| monomial[pivot].into()), &mut best);
        }
        // The range grows, and by the isolation lemma a wide one nearly always does.
        while best.is_none() || (1..FEWEST_TRIES).contains(&tries) {
            let (range, pivot) =
                (2 + tries / 6 + (1 << (tries / 24).min(20)) / 2, support[random.below(support.len() as u64) as usize]);
            let mut weight = |i: usize| if i == pivot || tries == 0 { 1 } else { random.below(range.into()) as i64 };
            let shear =
                Self { weights: (0..f.variables).map(|i| if bounds[i] > 0 { weight(i) } else { 0 }).collect(), pivot };
            monitor.charge(1 + f.exponents.len() / 16)?;
            let weights: Vec<i64> = f.monomials().map(|monomial| shear.weight(monomial)).collect();
            shear.compete(&mut weights.into_iter(), &mut best);
            tries += 1;
        }
        Ok(best.expect("the loop ends only with one").1)
    }

    fn weight(&self, monomial: &[u32]) -> i64 {
        self.weights.iter().zip(monomial).map(|(weight, &exponent)| weight * i64::from(exponent)).sum()
    }

    /// Takes the place of the best if it has a single term at either end, and a lower degree.
    fn compete(mut self, weights: &mut dyn Iterator<Item = i64>, best: &mut Option<(i64, Self)>) {
        let mut ends = [(i64::MIN, 0); 2];
        for weight in weights {
            for ((extreme, count), weight) in ends.iter_mut().zip([weight, -weight]) {
                *count = if weight > *extreme { 1 } else { *count + usize::from(weight == *extreme) };
                *extreme = weight.max(*extreme);
            }
        }
        let [(top, at_top), (minus_bottom, at_bottom)] = ends;
        if at_top > 1 {
            self.weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        if at_top.min(at_bottom) == 1 && best.as_ref().is_none_or(|(degree, _)| top + minus_bottom < *degree) {
            *best = Some((top + minus_bottom, self));
        }
    }

    /// The polynomial in `t` and then the other variables. It has no monomial factor.
    pub fn apply<C>(&self, mut f: Terms<C>) -> Result<Terms<C>> {
        f.bounds().iter().try_for_each(|&bound| check_degree(bound.into()))?;
        let weights: Vec<i64> = f.monomials().map(|monomial| self.weight(monomial)).collect();
        let (least, n) = (weights.iter().copied().min().unwrap_or(0), f.variables);
        for (monomial, weight) in f.exponents.chunks_mut(n).zip(weights) {
            check_degree((weight - least) as u64)?;
            monomial[..=self.pivot].rotate_right(1);
            monomial[0] = (weight - least) as u32;
        }
        Ok(f.sorted(&Ranking::lex(n)))
    }

    pub fn undo<C>(&self, mut f: Terms<C>) -> Terms<C> {
        let (n, mut exponents) = (f.variables, Vec::new());
        for monomial in f.exponents.chunks_mut(n) {
            let weight = i64::from(std::mem::take(&mut monomial[0]));
            monomial[..=self.pivot].rotate_left(1);
            exponents.push((weight - self.weight(monomial)) * self.weights[self.pivot]);
        }
        let least = exponents.iter().copied().min().unwrap_or(0);
        f.exponents
            .chunks_mut(n)
            .zip(exponents)
            .for_each(|(monomial, exponent)| monomial[self.pivot] = (exponent - least) as u32);
        without_monomial(f).0.sorted(&Ranking::lex(n))
    }
}
