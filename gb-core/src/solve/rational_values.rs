//! Finds every coordinate that is a rational number.
//!
//! A candidate is guessed from an enclosure and confirmed by an exact gcd. To see that none is
//! missed: a rational coordinate lies in GF(p) for every good prime, so one prime with no more such
//! solutions than were found is a proof. If no prime obliges, the leading coefficient of the
//! variable's minimal polynomial bounds the denominators, and that leaves one candidate for each root.
//! Where the solutions are proved, so is that minimal polynomial.

use std::collections::HashMap;

use dashu_int::IBig;
use num_rational::BigRational;
use num_traits::Zero;

use super::locus::Locus;
use super::representation::Representation;

use gb_base::coefficient::integer::{bits, clear_denominators, fraction, to_ibig};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Word, WordPrime};

use gb_factor::univariate::{Dense, Residues, Splitting, image};
use gb_roots::{Ball, Dyadic};

/// The bits to which every coordinate is known from the start.
pub const ACCURACY: usize = 80;

/// A coordinate: enclosed, and exact if it is rational.
pub type Value = (Ball, Option<BigRational>);

/// For each variable, its value at each locus.
pub fn coordinates(representation: &Representation, loci: &[Locus], monitor: &Monitor) -> Result<Vec<Vec<Value>>> {
    let mut columns = Vec::new();
    for variable in 0..representation.numerators.len() {
        let zeros = Splitting::where_vanishes(&representation.f, &representation.numerators[variable], monitor)?;
        let value = |i: usize| match loci[i].is_root_of(&zeros, monitor)? {
            true => Ok((Ball::exact(Dyadic::default()), Some(BigRational::zero()))),
            false => Ok((loci[i].coordinate(variable, ACCURACY, monitor)?, None)),
        };
        let values = monitor.map(loci.len(), 64 * representation.f.len(), &value)?;
        let mut column =
            Column { representation, variable, values, tested: HashMap::from([(BigRational::zero(), zeros)]) };
        for (i, locus) in loci.iter().enumerate() {
            if let Some(candidate) = simple_fraction(&column.values[i].0) {
                column.test(i, locus, candidate, monitor)?;
            }
        }
        columns.push(column);
    }
    for variable in unsettled(representation, &columns, monitor)? {
        columns[variable].settle(loci, monitor)?;
    }
    Ok(columns.into_iter().map(|column| column.values).collect())
}

struct Column<'a> {
    representation: &'a Representation,
    variable: usize,
    values: Vec<Value>,
    /// For each candidate, the roots at which the variable takes it.
    tested: HashMap<BigRational, Splitting>,
}

impl Column<'_> {
    fn test(&mut self, i: usize, locus: &Locus, candidate: BigRational, monitor: &Monitor) -> Result<()> {
        let Representation { f, derivative, numerators, scales, .. } = self.representation;
        if self.values[i].1.is_some() {
            return Ok(());
        } else if !self.tested.contains_key(&candidate) {
            let (a, b) = (to_ibig(candidate.numer()) * &scales[self.variable], to_ibig(candidate.denom()));
            let mut difference: Vec<IBig> = derivative.iter().map(|c| c * &a).collect();
            difference.iter_mut().zip(&numerators[self.variable]).for_each(|(sum, c)| *sum -= c * &b);
            self.tested.insert(candidate.clone(), Splitting::where_vanishes(f, &difference, monitor)?);
        }
        if locus.is_root_of(&self.tested[&candidate], monitor)? {
            self.values[i] = (Ball::of_rational(&candidate, ACCURACY), Some(candidate));
        }
        Ok(())
    }

    /// At how many solutions, real or not, the variable is known to be rational.
    fn found(&self) -> usize {
        self.tested.values().map(Splitting::count).sum()
    }

    fn settle(&mut self, loci: &[Locus], monitor: &Monitor) -> Result<()> {
        let (_, lead) = clear_denominators(&self.representation.values_of(self.variable, monitor)?);
        for (i, locus) in loci.iter().enumerate() {
            let (ball, exact) = &self.values[i];
            if exact.is_some() || ball.center.parts()[1].log2() > ball.radius + 1.0 {
                continue;
            }
            let ball = locus.coordinate(self.variable, bits(&lead) + ball.upper().max(0.0) as usize + 24, monitor)?;
            let doubled = Dyadic::real(&ball.center.re * &lead, ball.center.exponent).at(-1).re;
            let candidate = fraction(&((doubled + IBig::ONE) >> 1), &lead);
            if ball.may_hold(&candidate) {
                self.test(i, locus, candidate, monitor)?;
            }
        }
        Ok(())
    }
}

/// A fraction in the ball that is too short to be there by chance.
fn simple_fraction(ball: &Ball) -> Option<BigRational> {
    let value = ball.center.to_rational();
    let (mut numerator, mut denominator) = (to_ibig(value.numer()), to_ibig(value.denom()));
    let (mut older, mut convergent) = ((IBig::ZERO, IBig::ONE), (IBig::ONE, IBig::ZERO));
    while !denominator.is_zero() {
        let quotient = &numerator / &denominator;
        (numerator, denominator) = (denominator.clone(), numerator - &quotient * denominator);
        let next = (older.0 + &quotient * &convergent.0, older.1 + &quotient * &convergent.1);
        older = std::mem::replace(&mut convergent, next);
        let candidate = fraction(&convergent.0, &convergent.1);
        if bits(&convergent.0) + bits(&convergent.1) + 16 > ACCURACY {
            break;
        } else if ball.may_hold(&candidate) {
            return Some(candidate);
        }
    }
    None
}

/// The variables for which no prime shows that all rational values are found.
fn unsettled(representation: &Representation, columns: &[Column], monitor: &Monitor) -> Result<Vec<usize>> {
    let Representation { f, derivative, numerators, .. } = representation;
    let mut random = representation.quotient.random();
    let mut open: Vec<usize> =
        (0..columns.len()).filter(|&i| columns[i].values.iter().any(|(_, exact)| exact.is_none())).collect();
    // More primes than the representation took would cost more than they can save.
    for _ in 0..representation.primes {
        if open.is_empty() {
            break;
        }
        let dense = Dense { arithmetic: Word::new(random.prime()), monitor };
        let (modulus, reduced, slope) = (dense.arithmetic.modulus(), image(dense, f), image(dense, derivative));
        let is_good = reduced.len() == f.len() && representation.scales.iter().all(|scale| modulus.integer(scale) != 0);
        if !is_good || !dense.is_squarefree(&reduced)? {
            continue;
        }
        let residues = Residues::new(dense, &reduced)?;
        let slope_power = residues.pow(&slope, modulus.prime())?;
        // A prime that fails one variable mostly fails all, so it is dropped at once.
        while let Some(&variable) = open.last() {
            let numerator = image(dense, &numerators[variable]);
            let frobenius = residues.mul(&residues.pow(&numerator, modulus.prime())?, &slope)?;
            let in_field = dense.gcd(&reduced, &dense.sub(&frobenius, &residues.mul(&numerator, &slope_power)?))?;
            if in_field.len() - 1 > columns[variable].found() {
                open.rotate_right(1);
                break;
            }
            open.pop();
        }
    }
    Ok(open)
}
