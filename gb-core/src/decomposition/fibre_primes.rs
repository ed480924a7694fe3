//! The primes of a generic fibre. Factors of an element's minimal polynomial split it, until one of full degree is irreducible.

use gb_base::coefficient::Random;
use gb_base::control::Method;
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::variable::fresh;
use gb_text::names::{RuntimeOrder, Variable};

use super::fibre::{Fibre, VALUES};
use super::{Equation, Working};
use crate::field::Field;

impl<F: Field> Fibre<F> {
    /// The minimal primes of the saturated ideal.
    pub fn primes(self) -> Result<Vec<Working<F>>> {
        let (mut pending, mut primes, mut random) = (vec![self], Vec::new(), Random::seeded_by("fibres"));
        while let Some(fibre) = pending.pop() {
            let factors = fibre.zero_divisors(&mut random)?;
            for factor in &factors {
                pending.push(Self::over(&fibre.ideal.sum(factor)?, &fibre.free)?);
            }
            primes.extend(factors.is_empty().then_some(fibre.ideal));
        }
        Ok(primes)
    }

    /// The ideal with random values for its free variables, if that has the full degree.
    fn sample(&self, random: &mut Random) -> Result<Option<Working<F>>> {
        let (ideal, field) = (&self.ideal, self.ideal.field());
        let point: Vec<_> = self.free.iter().map(|name| (name, field.integer(&random.below(VALUES).into()))).collect();
        let values = self.denominators.iter().map(|f| f.evaluate(&point)).collect::<Result<Vec<_>>>()?;
        if values.iter().any(|value| field.is_zero(value)) {
            return Ok(None);
        }
        let one = ideal.ring.one();
        let fixed = point.into_iter().map(|(name, value)| Ok(one.variable_like(name)? - one.constant_like(value)));
        let sample = ideal.sum(ideal.derived(ideal.ring.clone(), fixed.collect::<Result<_>>()?))?;
        Ok((sample.dimension()? == Some(0) && sample.degree()? == self.degree).then_some(sample))
    }

    /// Simple elements whose minimal polynomials factor in a sample, by rising degree. Those are cheap to try in earnest.
    fn likely_to_split(&self, sample: &Working<F>, name: &Variable) -> Result<Vec<Equation<F>>> {
        /// Over a finite field most samples factor by chance, so few are tried.
        const MOST_TRIED: usize = 4;
        let (quotient, one, mut likely) = (sample.quotient_ring()?, sample.ring.one(), Vec::new());
        let variables = self.bound.iter().map(|name| one.variable_like(name)).collect::<Result<Vec<_>>>()?;
        let pairs = (0..variables.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let products = pairs.map(|(i, j)| &variables[i] * &variables[j]).collect();
        for elements in [variables, products] {
            for element in elements {
                let minimal = quotient.minimal_polynomial(&element, name)?;
                likely.extend(
                    (!minimal.within(sample.options()).is_irreducible()?).then_some((minimal.degree(), element)),
                );
            }
            if !likely.is_empty() {
                break;
            }
        }
        gb_base::sorting::sort_by(&mut likely, |a, b| a.0.cmp(&b.0));
        Ok(likely.into_iter().take(MOST_TRIED).map(|(_, element)| element).collect())
    }

    /// The proper factors of some element's minimal polynomial, at that element. There are none if the ideal is prime.
    fn zero_divisors(&self, random: &mut Random) -> Result<Vec<Equation<F>>> {
        /// Over the rationals nearly every sample of a prime is a field, by Hilbert's theorem.
        const SAMPLES: usize = 3;
        /// Each random element of a separable fibre settles the matter with a chance of about a half, or more.
        const RANDOM_TRIES: usize = 24;
        let (ideal, one) = (&self.ideal, self.ideal.ring.one());
        let name = fresh(ideal.variables().iter().chain(ideal.field().reserved_names()))(0);
        if self.degree == 1 {
            return Ok(Vec::new());
        }
        let samples = (0..SAMPLES).filter_map(|_| self.sample(random).transpose());
        let mut reducible = None;
        for sample in samples {
            // If a sample is a field then so is the fibre, since a factorisation of a characteristic polynomial would specialise.
            let sample = sample?;
            if let [(_, prime)] = &sample.finite_parts()?[..]
                && prime.degree()? == self.degree
            {
                ideal.monitor().choose(Method::SpecialFibre, "it is irreducible, so the ideal is prime");
                return Ok(Vec::new());
            }
            reducible = Some(sample);
        }
        let mut simple = reducible.map_or(Ok(Vec::new()), |sample| self.likely_to_split(&sample, &name))?;
        for variable in self.bound.iter().rev() {
            let variable = one.variable_like(variable)?;
            simple.extend((!simple.contains(&variable)).then_some(variable));
        }
        let wider = RuntimeOrder::grevlex(self.bound.iter().chain([&name]).chain(&self.free))?;
        let t = one.to_order(&wider)?.variable_like(&name)?;
        for element in
            simple.into_iter().map(Ok).chain((0..RANDOM_TRIES).map(|tries| self.random_element(tries, random)))
        {
            let element = element?;
            let element = element.to_order(&wider)?;
            // The ideal is saturated, so this one is principal.
            let relations = ideal.to_order(&wider)?.sum(&t - &element)?.eliminate(&self.bound)?;
            let product = relations.generators()[0].within(ideal.options()).factor()?;
            match product.factors() {
                [(minimal, 1)] if minimal.degree_in(&name).map(u64::from) == Some(self.degree) => return Ok(Vec::new()),
                [(_, 1)] => {}
                factors => {
                    let at_element = |f: &Equation<F>| f.substitute_with(&[(&name, element.clone())], ideal.options());
                    return factors.iter().map(|(factor, _)| at_element(factor)?.to_order(ideal.order())).collect();
                }
            }
        }
        let message = format!(
            "over {}, a component could be neither split nor shown to be prime: it is inseparable, or the field is too small",
            ideal.field().name()
        );
        Err(Error::new(ErrorKind::UnsupportedField, message))
    }

    /// A linear form. A small field has few constants, so later ones have free variables in their coefficients.
    fn random_element(&self, tries: usize, random: &mut Random) -> Result<Equation<F>> {
        const CONSTANT_TRIES: usize = 4;
        let (field, one) = (self.ideal.field(), self.ideal.ring.one());
        self.bound.iter().try_fold(one.constant_like(field.zero()), |sum, variable| {
            let mut weight = one.constant_like(field.integer(&random.below(4 << tries).into()));
            for _ in 0..tries / CONSTANT_TRIES {
                let free = one.variable_like(&self.free[random.below(self.free.len() as u64) as usize])?;
                weight = weight.try_mul(&free)? + one.constant_like(field.integer(&random.below(4).into()));
            }
            sum.try_add(&weight.try_mul(&one.variable_like(variable)?)?)
        })
    }
}
