//! Monomial ideals: their generators, the monomials outside them, and their Hilbert series.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::exponents::{degree, divides, support_mask, unit};
use crate::control::Monitor;
use crate::error::Result;
use crate::sorting::sort_by_key;

/// A monomial ideal, by its minimal generators.
#[derive(Clone, Debug)]
pub struct Staircase {
    variables: usize,
    corners: Vec<Vec<u32>>,
}

/// A polynomial in one variable, from exponent to coefficient.
pub type Series = BTreeMap<u64, IBig>;

impl Staircase {
    pub fn new<'a>(variables: usize, generators: impl IntoIterator<Item = &'a [u32]>) -> Self {
        Self::from_owned(variables, generators.into_iter().map(<[u32]>::to_vec).collect())
    }

    fn from_owned(variables: usize, mut generators: Vec<Vec<u32>>) -> Self {
        sort_by_key(&mut generators, |m| degree(m));
        let (mut corners, mut masks) = (Vec::<Vec<u32>>::new(), Vec::<u64>::new());
        for m in generators {
            let mask = support_mask(&m);
            if !masks.iter().zip(&corners).any(|(known, corner)| known & !mask == 0 && divides(corner, &m)) {
                corners.push(m);
                masks.push(mask);
            }
        }
        Self { variables, corners }
    }

    pub fn corners(&self) -> &[Vec<u32>] {
        &self.corners
    }

    pub fn contains(&self, monomial: &[u32]) -> bool {
        self.corners.iter().any(|corner| divides(corner, monomial))
    }

    /// A variable none of whose powers is in the ideal. With none, finitely many monomials are outside.
    pub fn unbounded_variable(&self) -> Option<usize> {
        let degrees: Vec<u64> = self.corners.iter().map(|m| degree(m)).collect();
        (0..self.variables).find(|&i| !self.corners.iter().zip(&degrees).any(|(m, &d)| u64::from(m[i]) == d))
    }

    /// The monomials outside the ideal, laid end to end, and their number, which must be finite.
    pub fn standard_monomials(&self, monitor: &Monitor) -> Result<(Vec<u32>, usize)> {
        let n = self.variables;
        let (mut found, mut count) = (Vec::new(), 0);
        let mut monomial = vec![0; n];
        // An odometer: when the ideal is met, the wheel just turned is reset and the next one turns.
        let mut wheel = n;
        loop {
            monitor.charge(1 + self.corners.len() / 4)?;
            if !self.contains(&monomial) {
                found.extend_from_slice(&monomial);
                count += 1;
                monitor.hold(4 * found.len())?;
                wheel = n;
            } else if wheel == n {
                return Ok((found, count));
            } else {
                monomial[wheel] = 0;
            }
            if wheel == 0 {
                return Ok((found, count));
            }
            wheel -= 1;
            monomial[wheel] += 1;
        }
    }

    /// The numerator of the quotient's Hilbert series over `(1 - t)^variables`.
    ///
    /// Splits on a pivot `p` by `N(I) = N(I + p) + t^deg(p) N(I : p)` until the generators are
    /// coprime (Bigatti, "Computation of Hilbert–Poincaré series", 1997).
    pub fn hilbert_numerator(&self, monitor: &Monitor) -> Result<Series> {
        let n = self.variables;
        let mut numerator = Series::new();
        let mut pending = vec![(self.corners.clone(), 0u64)];
        while let Some((mut corners, shift)) = pending.pop() {
            monitor.charge(corners.len() * (n + corners.len() / 8) + 1)?;
            let uses = |i: usize| corners.iter().filter(|m| m[i] > 0).count();
            let Some(i) = (0..n).max_by_key(|&i| uses(i)).filter(|&i| uses(i) > 1) else {
                let mut product = Series::from([(shift, IBig::ONE)]);
                for step in corners.iter().map(|m| degree(m)) {
                    monitor.charge(4 * product.len())?;
                    monitor.hold(64 * product.len())?;
                    for (e, c) in product.clone() {
                        *product.entry(e + step).or_default() -= c;
                    }
                }
                product.into_iter().for_each(|(e, c)| *numerator.entry(e).or_default() += c);
                continue;
            };
            // Only mixed generators are used, so the pivot is not already in the ideal.
            let mixed = corners.iter().filter(|m| m[i] > 0 && u64::from(m[i]) < degree(m));
            let mut exponents: Vec<u32> = mixed.map(|m| m[i]).collect();
            sort_by_key(&mut exponents, |&e| e.into());
            let power = exponents[exponents.len() / 2];
            let mut colon = corners.clone();
            colon.iter_mut().for_each(|m| m[i] = m[i].saturating_sub(power));
            pending.push((Self::from_owned(n, colon).corners, shift + u64::from(power)));
            corners.retain(|m| m[i] < power);
            corners.push(unit(n, i).iter().map(|e| e * power).collect());
            pending.push((corners, shift));
        }
        numerator.retain(|_, c| !c.is_zero());
        Ok(numerator)
    }

    /// The quotient's dimension and degree, or `None` for the unit ideal.
    pub fn dimension_and_degree(&self, monitor: &Monitor) -> Result<Option<(usize, IBig)>> {
        // The first Taylor coefficient at t = 1 that is not zero gives both.
        let mut terms: Vec<(u64, IBig)> = self.hilbert_numerator(monitor)?.into_iter().collect();
        for codimension in 0..=self.variables {
            monitor.charge(terms.len())?;
            let value: IBig = terms.iter().map(|(_, c)| c).sum();
            if !value.is_zero() {
                return Ok(Some((self.variables - codimension, value)));
            }
            for (e, c) in &mut terms {
                *c = &*c * (IBig::from(codimension) - *e) / (codimension + 1);
            }
        }
        Ok(None)
    }

    /// `dimension` variables in which no monomial is in the ideal, as late in the list as can be.
    pub fn free_variables(&self, dimension: usize, monitor: &Monitor) -> Result<Vec<usize>> {
        let (mut chosen, mut candidates) = (Vec::new(), self.variables);
        let mut product = vec![0; self.variables];
        while chosen.len() < dimension {
            monitor.charge(1 + self.corners.len())?;
            if chosen.len() + candidates < dimension {
                let Some(last) = chosen.pop() else { break };
                (product[last], candidates) = (0, last);
                continue;
            }
            candidates -= 1;
            product[candidates] = u32::MAX;
            if self.contains(&product) {
                product[candidates] = 0;
            } else {
                chosen.push(candidates);
            }
        }
        chosen.reverse();
        Ok(chosen)
    }
}
