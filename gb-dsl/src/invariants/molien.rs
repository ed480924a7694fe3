//! Molien's series: how many independent invariants each degree has.

use std::collections::HashMap;
use std::fmt;

use gb_core::__private::{Monitor, OneCall, joined};
use gb_core::{BigInt, Error, ErrorKind, Field, Lex, Monomial, Polynomial, Q, Result};

use super::Group;
use super::chain::then;
use super::degree_by_degree::{Span, monomials_of_degree};

/// A power series in `t` whose coefficient of `t^d` is the dimension of the invariants of degree `d`. It is a polynomial
/// over a product of factors `1 - t^k`.
///
/// ```
/// let series = "Cyclic(x, y, z)".parse::<gb_dsl::Group>()?.molien_series()?;
/// assert_eq!(series.to_string(), "(1 + t^3)/((1 - t)*(1 - t^2)*(1 - t^3))");
/// assert_eq!(series.coefficients(4), [1, 1, 2, 4].map(Into::into));
/// # Ok::<(), gb_dsl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MolienSeries {
    numerator: Vec<BigInt>,
    denominator: Vec<usize>,
}

/// Multiplies a series by `1 - t^k`.
fn multiply(series: &mut [BigInt], k: usize) {
    (k..series.len()).rev().for_each(|d| series[d] = &series[d] - &series[d - k]);
}

fn divide(series: &mut [BigInt], k: usize) {
    (k..series.len()).for_each(|d| series[d] = &series[d] + &series[d - k]);
}

impl MolienSeries {
    /// The numerator's coefficients, from the constant term up.
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// The `k` of each factor `1 - t^k`, increasing.
    pub fn denominator_degrees(&self) -> &[usize] {
        &self.denominator
    }

    /// The dimensions in the degrees below `count`.
    pub fn coefficients(&self, count: u16) -> Vec<BigInt> {
        let mut series = self.numerator.clone();
        series.resize(count.into(), BigInt::ZERO);
        self.denominator.iter().for_each(|&k| divide(&mut series, k));
        series
    }

    /// Lowers each factor of the denominator as far as the numerator stays a polynomial with no negative coefficient.
    fn simplified(mut self) -> Self {
        let trim = |series: &mut Vec<BigInt>| {
            series.truncate(series.iter().rposition(|c| *c != BigInt::ZERO).map_or(0, |last| last + 1))
        };
        for index in 0..self.denominator.len() {
            let k = self.denominator[index];
            let over = |lower: usize| {
                let mut series = [&self.numerator[..], &vec![BigInt::ZERO; 2 * k]].concat();
                multiply(&mut series, lower);
                divide(&mut series, k);
                trim(&mut series);
                (series.len() <= self.numerator.len() && series.iter().all(|c| *c >= BigInt::ZERO))
                    .then_some((series, lower))
            };
            if let Some(lowered) = (1..=k).filter(|&lower| k.is_multiple_of(lower)).find_map(over) {
                (self.numerator, self.denominator[index]) = lowered;
            }
        }
        self.denominator.sort_unstable();
        self
    }
}

impl fmt::Display for MolienSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |d: usize| if d == 1 { "t".to_owned() } else { format!("t^{d}") };
        let term = |(d, c): (usize, &BigInt)| match (d, *c == 1.into()) {
            (0, _) => c.to_string(),
            (_, true) => power(d),
            _ => format!("{c}*{}", power(d)),
        };
        let above = joined(self.numerator.iter().enumerate().filter(|(_, c)| **c != BigInt::ZERO).map(term), " + ")
            .replace("+ -", "- ");
        let below = joined(self.denominator.iter().map(|&k| format!("(1 - {})", power(k))), "*");
        let bracketed = |text: String, has_parts: bool| if has_parts { format!("({text})") } else { text };
        write!(f, "{}/{}", bracketed(above, self.numerator.len() > 1), bracketed(below, self.denominator.len() > 1))
    }
}

impl<F: Field> Group<F> {
    /// Molien's series. But for symmetric and alternating groups, it goes through every element.
    ///
    /// # Errors
    /// [`UnsupportedField`](ErrorKind::UnsupportedField) if the characteristic divides the group's order.
    pub fn molien_series(&self) -> Result<MolienSeries> {
        let call = OneCall::new(&self.options);
        let (this, monitor) = (self.clone().with_options(call.options.clone()), &Monitor::new(&call.options));
        this.refuse_modular()?;
        let denominator: Vec<usize> = if self.permutes_variables() {
            let orbits = self.variable_orbits(monitor)?;
            let denominator: Vec<_> = orbits.iter().flat_map(|orbit| 1..=orbit.len()).collect();
            if let Some(signed) = this.signed_orbits(&orbits)? {
                let last = signed.iter().map(|orbit| orbit.len() * (orbit.len() - 1) / 2).sum();
                let numerator = (0..=last).map(|d| u8::from(d == 0 || d == last).into()).collect();
                return Ok(MolienSeries { numerator, denominator }.simplified());
            }
            denominator
        } else {
            let periods = this.classes(monitor, |_| ())?.into_keys().map(|traces| traces.len());
            let lcm =
                |a: usize, b: usize| (1..=b).map(|k| k * a).find(|multiple| multiple.is_multiple_of(b)).unwrap_or(a);
            vec![periods.fold(1, lcm); self.variables.len()]
        };
        // The series has degree at most minus the number of variables, which bounds that of the numerator.
        let mut numerator = this.dimensions(1 + denominator.iter().map(|k| k - 1).sum::<usize>(), monitor)?;
        denominator.iter().for_each(|&k| multiply(&mut numerator, k));
        Ok(MolienSeries { numerator, denominator }.simplified())
    }

    fn dimensions(&self, count: usize, monitor: &Monitor) -> Result<Vec<BigInt>> {
        let n = self.variables.len();
        if self.permutes_variables() {
            let fixed_points = |g: &[u32]| Q.integer(&(0..n).filter(|&i| g[i] as usize == i).count().into());
            return average(&Q, self.classes(monitor, fixed_points)?, count, monitor);
        } else if self.field.characteristic().bits() == 0 {
            let diagonal = |g: &[u32], i: usize| {
                self.forms[g[i] as usize].coefficient(&Monomial::from_exponents(&self.variables[i..=i], &[1]))
            };
            let trace = |g: &[u32]| (0..n).fold(self.field.zero(), |sum, i| self.field.add(&sum, &diagonal(g, i)));
            return average(&self.field, self.classes(monitor, trace)?, count, monitor);
        }
        // Traces would give the dimensions only modulo the characteristic.
        let dimension = |degree: usize| {
            let (mut span, zero) = (Span::default(), Polynomial::zero_in(&Lex, &self.field));
            for monomial in monomials_of_degree(&vec![1; n], degree as u64, monitor)? {
                span.insert(self.orbit_sum(&self.sum_of_monomials(&[monomial])?)?, zero.clone(), monitor)?;
            }
            Ok(span.dimension().into())
        };
        (0..count).map(dimension).collect()
    }

    /// How many elements have each list of traces of their powers, from the first power up to the identity.
    fn classes<T: Eq + std::hash::Hash>(
        &self,
        monitor: &Monitor,
        trace: impl Fn(&[u32]) -> T,
    ) -> Result<HashMap<Vec<T>, u64>> {
        let mut classes = HashMap::new();
        self.chain()?.for_each(&mut |g| {
            let powers = std::iter::successors(Some(g.to_vec()), |power| (!power.is_sorted()).then(|| then(power, g)));
            let traces =
                powers.map(|power| monitor.charge(16 + g.len()).map(|()| trace(&power))).collect::<Result<_>>()?;
            *classes.entry(traces).or_default() += 1;
            Ok(())
        })?;
        Ok(classes)
    }
}

/// The average trace on the forms of each degree. Newton's identities give that trace from the traces of powers.
fn average<K: Field>(
    field: &K,
    classes: HashMap<Vec<K::Element>, u64>,
    count: usize,
    monitor: &Monitor,
) -> Result<Vec<BigInt>> {
    let over = |a: &K::Element, n: u64| {
        field.mul(a, &field.inverse(&field.integer(&n.into())).expect("the characteristic is 0"))
    };
    let (mut totals, order) = (vec![field.zero(); count], classes.values().sum());
    for (traces, size) in classes {
        let mut on_forms = vec![field.integer(&size.into())];
        for degree in 1..count {
            monitor.charge(16 * degree)?;
            let terms = traces.iter().cycle().zip(on_forms.iter().rev()).map(|(trace, lower)| field.mul(trace, lower));
            on_forms.push(over(&terms.fold(field.zero(), |sum, term| field.add(&sum, &term)), degree as u64));
        }
        totals.iter_mut().zip(on_forms).for_each(|(total, trace)| *total = field.add(total, &trace));
    }
    let unreadable =
        |_| Error::new(ErrorKind::UnsupportedField, format!("{} does not write integers in decimal", field.name()));
    totals.iter().map(|total| field.write_element(&over(total, order)).parse().map_err(unreadable)).collect()
}
