//! Predicts how many elements a degree can bring (after Traverso, "Hilbert functions and the
//! Buchberger algorithm", 1996).
//!
//! No list of forms, at most one for each variable, has a smaller Hilbert function than a regular
//! sequence of the same degrees. Apply that to the homogenised generators: once the standard
//! monomials are as few as a regular sequence would leave, every other pair of that degree reduces
//! to zero. If a degree ends with more, or with a fall in degree, the prediction is given up.

use super::divisors::Divisors;
use crate::packed::Layout;
use gb_base::monomial::exponents::unit;
use gb_base::tuning;

pub struct Forecast {
    layout: Layout,
    /// The generators' degrees.
    degrees: Vec<u64>,
    degree: u64,
    /// The standard monomials of that degree, each with its last variable.
    monomials: Vec<u64>,
    last_variables: Vec<usize>,
    /// How many of lower degree there are.
    below: i128,
}

impl Forecast {
    pub fn new(layout: Layout, degrees: Vec<u64>) -> Option<Self> {
        let is_usable = degrees.len() <= layout.variables + 1 && !degrees.contains(&0);
        is_usable.then(|| Self {
            layout,
            degrees,
            degree: 0,
            monomials: vec![0; layout.words],
            last_variables: vec![0],
            below: 0,
        })
    }

    /// The most new elements that this degree can still bring. `None` ends the forecast, as does
    /// having to list more than `most` monomials.
    pub fn deficit(&mut self, degree: u64, divisors: &Divisors, most: usize) -> Option<usize> {
        if degree < self.degree || degree > tuning::MOST_FORECAST_DEGREE {
            return None;
        }
        let (layout, mut units) = (self.layout, Vec::new());
        (0..layout.variables).for_each(|variable| layout.pack(&unit(layout.variables, variable), &mut units));
        self.advance(&[0; 0], divisors, most)?;
        while self.degree < degree {
            if self.excess()? > 0 {
                return None;
            }
            self.below += self.last_variables.len() as i128;
            self.degree += 1;
            self.advance(&units, divisors, most)?;
        }
        self.excess()
    }

    /// Keeps the monomials that are still standard or, given `units`, their standard multiples.
    fn advance(&mut self, units: &[u64], divisors: &Divisors, most: usize) -> Option<()> {
        let (monomials, last_variables) =
            (std::mem::take(&mut self.monomials), std::mem::take(&mut self.last_variables));
        for (monomial, last) in monomials.chunks_exact(self.layout.words).zip(last_variables) {
            for variable in last..if units.is_empty() { last + 1 } else { self.layout.variables } {
                let start = self.monomials.len();
                let factor = |i: usize| units.get(variable * self.layout.words + i).copied().unwrap_or(0);
                self.monomials.extend(monomial.iter().enumerate().map(|(i, word)| word + factor(i)));
                match divisors.find(&self.monomials[start..]) {
                    Some(_) => self.monomials.truncate(start),
                    None => self.last_variables.push(variable),
                }
            }
            if self.last_variables.len() > most {
                return None;
            }
        }
        Some(())
    }

    /// By how much the standard monomials up to this degree outnumber a regular sequence's.
    fn excess(&self) -> Option<usize> {
        // The series is `Π (1 - t^d) / (1 - t)^(variables + 1)`.
        let mut series = vec![0i128; self.degree as usize + 1];
        series[0] = 1;
        for factor in 0..=self.layout.variables {
            for i in 1..series.len() {
                series[i] = series[i].checked_add(series[i - 1])?;
            }
            let step =
                self.degrees.get(factor).map_or(usize::MAX, |&d| d.min(tuning::MOST_FORECAST_DEGREE + 1) as usize);
            (step..series.len()).rev().for_each(|i| series[i] -= series[i - step]);
        }
        usize::try_from(self.below + self.last_variables.len() as i128 - series[self.degree as usize]).ok()
    }
}
