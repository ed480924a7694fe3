//! Minimal polynomials and shape position from linear recurrences (Wiedemann, 1986; Bostan, Salvy and Schost, "Fast
//! algorithms for zero-dimensional polynomial systems using duality", 2003).
//!
//! For a random linear form `λ` on the ring, the sequence `λ(t^k)` almost always has the minimal polynomial of `t` as
//! its shortest recurrence, and else a divisor of it. The sequence `λ(x * t^k)` then tells `x` as a polynomial in `t`.

use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Term, padded};

use super::{Algebra, Operator};

/// Polynomials in `t`, constant term first.
pub struct Parametrization<S> {
    /// Monic. It divides the minimal polynomial of `t`.
    pub minimal: Vec<S>,
    /// One for each variable. They equal the variables if the degree of `minimal` is the ring's dimension.
    pub coordinates: Vec<Vec<S>>,
}

impl<A: Arithmetic> Algebra<'_, A> {
    /// The first `variables` variables in terms of `t`. `None` if the degree is past `most_degree`.
    pub fn parametrize(
        &mut self,
        t: &Operator<A::Scalar>,
        variables: usize,
        most_degree: usize,
    ) -> Result<Option<Parametrization<A::Scalar>>> {
        /// A recurrence is believed once it has predicted this many bits.
        const CONFIRMING_BITS: u32 = 60;
        let (arithmetic, monitor, dimension) = (self.arithmetic, self.monitor, self.dimension());
        let transpose = self.transpose(t)?;
        let mut probes = Vec::new();
        for variable in 0..variables {
            let vector = self.times_variable(variable, &self.one())?;
            probes.push(vector.into_iter().enumerate().filter(|&(_, c)| !A::is_zero(c)).collect::<Vec<_>>());
        }
        let mut random = Random::seeded_by(&arithmetic.write_all(&[arithmetic.neg(arithmetic.one())]));
        let mut form: Vec<A::Scalar> = (0..dimension).map(|_| arithmetic.random(&mut random)).collect();
        form[0] = arithmetic.one();
        let (mut recurrence, mut sequences) = (Recurrence::new(arithmetic), vec![Vec::new(); variables]);
        let margin = CONFIRMING_BITS.div_ceil(arithmetic.bits()) as usize;
        while recurrence.terms.len() < (2 * dimension).min(2 * recurrence.degree() + margin) {
            recurrence.push(form[0], monitor)?;
            if recurrence.degree() > most_degree {
                return Ok(None);
            }
            for (sequence, probe) in sequences.iter_mut().zip(&probes) {
                sequence.push(dot(arithmetic, probe.iter().map(|&(index, c)| (c, form[index]))));
            }
            form = transpose.apply(arithmetic, &form, monitor)?;
        }

        let coordinates =
            sequences.iter().map(|sequence| recurrence.express(sequence, monitor)).collect::<Result<_>>()?;
        Ok(Some(Parametrization { minimal: recurrence.current.into_iter().rev().collect(), coordinates }))
    }

    /// Whether a polynomial, constant term first, vanishes at `t`.
    pub fn is_root(&mut self, t: &Operator<A::Scalar>, polynomial: &[A::Scalar]) -> Result<bool> {
        let mut value = self.zero();
        for &coefficient in polynomial.iter().rev() {
            value = self.apply(t, &value)?;
            value[0] = self.arithmetic.add(value[0], coefficient);
        }
        Ok(value.into_iter().all(A::is_zero))
    }
}

fn dot<A: Arithmetic>(arithmetic: A, pairs: impl Iterator<Item = (A::Scalar, A::Scalar)>) -> A::Scalar {
    arithmetic.settle(pairs.fold(A::Sum::default(), |sum, (a, b)| arithmetic.add_product(sum, a, b)))
}

/// The shortest recurrence of the terms so far, by Berlekamp and Massey's algorithm.
struct Recurrence<A: Arithmetic> {
    arithmetic: A,
    terms: Vec<A::Scalar>,
    /// Its polynomial, from the leading 1 down.
    current: Vec<A::Scalar>,
    /// The last one of lower degree, the number of terms when it failed, and one over its error there.
    previous: Vec<A::Scalar>,
    failed_at: usize,
    inverse_error: A::Scalar,
}

impl<A: Arithmetic> Recurrence<A> {
    fn new(arithmetic: A) -> Self {
        let one = arithmetic.one();
        Self {
            arithmetic,
            terms: Vec::new(),
            current: vec![one],
            previous: vec![one],
            failed_at: 0,
            inverse_error: one,
        }
    }

    fn degree(&self) -> usize {
        self.current.len() - 1
    }

    fn push(&mut self, term: A::Scalar, monitor: &Monitor) -> Result<()> {
        monitor.charge(4 + self.current.len() / 4)?;
        self.terms.push(term);
        let (arithmetic, count) = (self.arithmetic, self.terms.len());
        let error = dot(arithmetic, self.current.iter().copied().zip(self.terms.iter().rev().copied()));
        if A::is_zero(error) {
            return Ok(());
        }
        // Both polynomials as rows of one buffer, the previous one shifted to fail where the current one does.
        let shift = count - self.failed_at;
        let length = self.current.len().max(shift + self.previous.len());
        let (mut rows, mut next) =
            (vec![A::Scalar::default(); 2 * padded(length)], vec![A::Scalar::default(); padded(length)]);
        rows[..self.current.len()].copy_from_slice(&self.current);
        rows[next.len() + shift..][..self.previous.len()].copy_from_slice(&self.previous);
        let kept = Term { offset: 0, coefficient: arithmetic.neg(arithmetic.one()) };
        let correction = Term { offset: next.len() as u32, coefficient: arithmetic.mul(error, self.inverse_error) };
        arithmetic.combine(&[kept, correction], &rows, &mut next);
        next.truncate(length);
        let failed = std::mem::replace(&mut self.current, next);
        if failed.len() < length {
            (self.previous, self.failed_at, self.inverse_error) = (failed, count, arithmetic.inverse(error));
        }
        Ok(())
    }

    /// The polynomial that, as a combination of shifts, takes these terms to another sequence with their recurrence.
    ///
    /// The previous polynomial takes the terms to `0, …, 0, error`. So it turns the other sequence into one whose
    /// generating function is the wanted polynomial over the current one, times that error.
    fn express(&self, sequence: &[A::Scalar], monitor: &Monitor) -> Result<Vec<A::Scalar>> {
        let (arithmetic, degree) = (self.arithmetic, self.degree());
        monitor.charge(1 + degree * degree / 32)?;
        let minus_correlation = |weights: Vec<A::Scalar>, values: &[A::Scalar]| {
            let mut out = vec![A::Scalar::default(); padded(degree)];
            let terms: Vec<_> =
                weights.into_iter().zip(0..).map(|(coefficient, offset)| Term { offset, coefficient }).collect();
            arithmetic.combine(&terms, &[values, &out].concat(), &mut out);
            out.truncate(degree);
            out
        };
        let weights = self.previous.iter().rev().map(|&c| arithmetic.mul(c, self.inverse_error)).collect();
        let above_constant: Vec<_> = self.current[..degree].iter().rev().copied().collect();
        Ok(minus_correlation(minus_correlation(weights, sequence), &above_constant))
    }
}
