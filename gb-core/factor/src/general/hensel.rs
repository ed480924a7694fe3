//! The factors of a regular polynomial with no repeated root in `t`: those of an image are lifted, and subsets are tried.

use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{degree, unit};
use gb_base::raw::{self, RawField, Reducers, Terms, substitute};

use super::line::{Line, Poly};
use super::{General, Of};
use crate::multivariate::{self, Depth, Ground, check_degree, exact_quotient, sparse, without_monomial};

type Many<F> = Terms<<F as RawField>::Element>;

/// The factor that some parts would make, if they belong together.
type Candidate<'a, F> = &'a dyn Fn(&[&Many<F>]) -> Result<Many<F>>;

/// The image with the fewest factors of so many is lifted, since the subsets grow exponentially.
const IMAGES_COMPARED: usize = 3;

/// A field that gives no good point in so many tries is too small to have one.
const MOST_POINTS: u32 = 60;

impl<F: General> Line<'_, F> {
    pub(super) fn regular_factors(&self, f: &Many<F>, random: &mut Random) -> Result<Vec<Many<F>>> {
        let mut images = Vec::new();
        for attempt in 0..MOST_POINTS {
            let point: Vec<_> = (1..f.variables).map(|_| self.field.random(3 + attempt / 2, random)).collect();
            let line = self.monic(self.at(f, &point)?);
            if line.len() <= f.lead()[0] as usize || !self.is_squarefree(&line)? {
                continue;
            }
            let lines = self.field.factor_line(&line, random, self.monitor)?;
            if f.support() == [0] {
                return Ok(lines.into_iter().map(|line| sparse(line, f.variables)).collect());
            } else if lines.len() == 1 {
                return Ok(vec![f.clone()]);
            }
            images.push((point, lines));
            if images.len() == IMAGES_COMPARED {
                break;
            }
        }
        match images.into_iter().min_by_key(|(_, lines)| lines.len()) {
            Some((point, lines)) => self.lifted_factors(f, &point, &lines),
            None => self.by_kronecker(f, random),
        }
    }

    /// `f` with `point` added to the variables after `t`.
    fn moved(&self, f: &Many<F>, point: &[F::Element]) -> Result<Many<F>> {
        let (n, lex) = (f.variables, Ranking::lex(f.variables));
        let image = |(i, c): (usize, &F::Element)| {
            (
                i,
                Terms::single(unit(n, i), self.field.one()).plus(
                    Terms::constant(self.field, n, c.clone()),
                    self.field,
                    &lex,
                ),
            )
        };
        substitute(self.field, &lex, f, (1..).zip(point).map(image).collect(), self.monitor)
    }

    /// The product, less its terms past this degree in the variables after `t`.
    fn truncated_product(&self, first: &Many<F>, others: &[&Many<F>], precision: u64) -> Result<Many<F>> {
        let truncated =
            |f: &Many<F>| f.filter_map(|monomial, c| (degree(&monomial[1..]) <= precision).then(|| c.clone()));
        others.iter().try_fold(truncated(first), |product, g| {
            Ok(truncated(&Of(self.field).product(&product, g, self.monitor)?))
        })
    }

    /// With the point as origin, `f` is its leading coefficient times monic power series. That coefficient times the series
    /// of a true factor is a polynomial, of no higher degree in the other variables than `f`.
    fn lifted_factors(&self, f: &Many<F>, point: &[F::Element], lines: &[Poly<F>]) -> Result<Vec<Many<F>>> {
        let (field, n, lex) = (self.field, f.variables, Ranking::lex(f.variables));
        let lead = Terms::single([&[0], &f.lead()[1..]].concat(), f.coefficients[0].clone());
        let (target, lead) = (self.moved(f, point)?, self.moved(&lead, point)?);
        let precision = f.monomials().map(|monomial| degree(&monomial[1..])).max().unwrap_or(0);
        let (image, mut inverses) = (self.at(f, point)?, Vec::new());
        for line in lines {
            let [cofactor, _] = self.divide(image.clone(), line)?;
            let [_, cofactor] = self.divide(cofactor, line)?;
            inverses.push(sparse(self.inverse_modulo(cofactor, line)?.expect("the image is squarefree"), n));
        }
        let starts: Vec<_> = lines.iter().map(|line| sparse(line.clone(), n)).collect();
        let mut series = starts.clone();
        for order in 1..=precision {
            let product = self.truncated_product(&lead, &series.iter().collect::<Vec<_>>(), order)?;
            let error = self.truncated_product(&target, &[], order)?.plus(product.negated(field), field, &lex);
            for ((factor, start), inverse) in series.iter_mut().zip(&starts).zip(&inverses) {
                let step = Of(field).product(&error, inverse, self.monitor)?;
                let step = Reducers::new(&raw::Over(field), &lex, std::slice::from_ref(start))
                    .remainder(step, self.monitor)?;
                *factor = step.plus(factor.clone(), field, &lex);
            }
        }
        let back: Vec<_> = point.iter().map(|c| field.neg(c)).collect();
        self.recombine(f.clone(), series, &|parts| {
            Ok(without_monomial(self.moved(&self.truncated_product(&lead, parts, precision)?, &back)?).0)
        })
    }

    /// Each variable becomes a power of one, so high that the exponents can be read back as digits.
    fn by_kronecker(&self, f: &Many<F>, random: &mut Random) -> Result<Vec<Many<F>>> {
        let radices: Vec<u64> = f.bounds().iter().map(|&bound| u64::from(bound) + 1).collect();
        check_degree(radices.iter().fold(1, |product: u64, &radix| product.saturating_mul(radix)))?;
        let number =
            |monomial: &[u32]| monomial.iter().zip(&radices).fold(0, |high, (&e, &radix)| high * radix as u32 + e);
        let line = Terms {
            variables: 1,
            exponents: f.monomials().map(number).collect(),
            coefficients: f.coefficients.clone(),
        };
        let parts = multivariate::decompose(Of(self.field), line, Depth::Irreducible, random, self.monitor)?;
        let parts = parts.into_iter().flat_map(|(part, count)| std::iter::repeat_n(part, count as usize)).collect();
        self.recombine(f.clone(), parts, &|parts| {
            let product = self.truncated_product(parts[0], &parts[1..], 0)?;
            let mut exponents = vec![0; product.len() * f.variables];
            for (monomial, mut number) in exponents.chunks_exact_mut(f.variables).zip(product.exponents) {
                for (exponent, &radix) in monomial.iter_mut().zip(&radices).rev() {
                    (*exponent, number) = (number % radix as u32, number / radix as u32);
                }
            }
            Ok(Terms { variables: f.variables, exponents, coefficients: product.coefficients })
        })
    }

    /// Smaller subsets come first, so each divisor that is found is irreducible.
    fn recombine(&self, mut rest: Many<F>, mut parts: Vec<Many<F>>, candidate: Candidate<F>) -> Result<Vec<Many<F>>> {
        let (mut factors, mut chosen) = (Vec::new(), vec![0]);
        while 2 * chosen.len() <= parts.len() {
            let divisor = candidate(&chosen.iter().map(|&index| &parts[index]).collect::<Vec<_>>())?;
            let size = chosen.len();
            if let Some(quotient) = exact_quotient(Of(self.field), &rest, &divisor, self.monitor)? {
                chosen.iter().rev().for_each(|&index| drop(parts.remove(index)));
                factors.push(divisor);
                (rest, chosen) = (quotient, (0..size).collect());
            } else if let Some(place) = (0..size).rev().find(|&place| chosen[place] + size - place < parts.len()) {
                let first = chosen[place] + 1;
                chosen[place..].iter_mut().zip(first..).for_each(|(index, next)| *index = next);
            } else {
                chosen = (0..=size).collect();
            }
        }
        factors.push(rest);
        Ok(factors)
    }
}
