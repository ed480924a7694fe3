//! Monomial ideals: their generators, the monomials outside them, and their Hilbert series.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::exponents::{degree, divides, support, unit};
use super::minimal::are_minimal;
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
    /// No generator divides another.
    pub fn of_minimal<'a>(variables: usize, generators: impl IntoIterator<Item = &'a [u32]>) -> Self {
        let mut corners: Vec<Vec<u32>> = generators.into_iter().map(<[u32]>::to_vec).collect();
        sort_by_key(&mut corners, |m| degree(m));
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
    /// They are refused before they are listed if the caller cannot have `bytes_each` for them.
    pub fn standard_monomials(&self, bytes_each: usize, monitor: &Monitor) -> Result<(Vec<u32>, usize)> {
        let n = self.variables;
        let expected = self.dimension_and_degree(monitor)?.map_or(0.0, |(_, count)| count.to_f64().value());
        monitor.afford(expected, expected * (4 * n + bytes_each) as f64)?;
        let (mut found, mut count) = (Vec::new(), 0);
        let mut monomial = vec![0; n];
        // An odometer: when the ideal is met, the wheel just turned is reset and the next one turns.
        let mut wheel = n;
        loop {
            monitor.charge(1 + self.corners.len() / 4)?;
            if !self.contains(&monomial) {
                found.extend_from_slice(&monomial);
                count += 1;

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
    /// Splits on a pivot `p` by `N(I) = N(I + p) + t^deg(p) N(I : p)` (Bigatti, "Computation of Hilbert–Poincaré series",
    /// 1997). Parts with no variable in common are done apart, and multiplied.
    pub fn hilbert_numerator(&self, monitor: &Monitor) -> Result<Series> {
        super::hilbert::numerator(self.variables, self.corners.clone(), monitor)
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
        let (n, mut product) = (self.variables, vec![0; self.variables]);
        for variable in (0..n).rev() {
            monitor.charge(1 + self.corners.len())?;
            product[variable] = u32::MAX;
            product[variable] *= u32::from(!self.contains(&product));
        }
        let greedy = support(&product, n);
        if greedy.len() >= dimension {
            return Ok(greedy[greedy.len() - dimension..].to_vec());
        }
        // A variable can be free if setting it to 1 leaves the others enough dimensions.
        let (mut rest, mut chosen) = (self.corners.clone(), Vec::new());
        for variable in (0..n).rev() {
            let mut at_one = rest.clone();
            at_one.iter_mut().for_each(|corner| corner[variable] = 0);
            let at_one = Self { variables: n, corners: minimal(at_one, monitor)? };
            if at_one.dimension_and_degree(monitor)?.is_some_and(|(left, _)| left >= dimension) {
                rest = at_one.corners;
                chosen.insert(0, variable);
            } else {
                rest.retain(|corner| corner[variable] == 0);
                rest.push(unit(n, variable));
            }
        }
        Ok(chosen)
    }
}

pub(super) fn minimal(mut generators: Vec<Vec<u32>>, monitor: &Monitor) -> Result<Vec<Vec<u32>>> {
    sort_by_key(&mut generators, |m| degree(m));
    let mut verdicts = are_minimal(&generators.iter().map(Vec::as_slice).collect::<Vec<_>>(), monitor)?.into_iter();
    generators.retain(|_| verdicts.next() == Some(true));
    Ok(generators)
}
