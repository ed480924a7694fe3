//! Cofactors under grevlex, from the derivation of a basis by F4. Those that are returned are exact.

use std::sync::Arc;

use dashu_int::IBig;
use gb_base::coefficient::integer::{clear_denominators, to_big_int};
use gb_base::coefficient::{Modulus, Random, WordMap};
use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::lifting::lift;
use gb_base::linear::{Word, WordPrime, with_arithmetic};
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Over, Rationals, RawField, Reducers, Shape, Terms, multiply};
use num_rational::BigRational;

use crate::f4::{Derivation, Derive, Run, Strategy, Trace};
use crate::modular::integral;

/// For each member in turn, a cofactor for each generator.
type Cofactors<C> = Vec<Terms<C>>;

/// `None` if one of the members is probably not in the ideal.
pub fn prime_cofactors(
    modulus: Modulus,
    generators: &Family<u64>,
    members: &[Terms<u64>],
    monitor: &Monitor,
) -> Result<Option<Cofactors<u64>>> {
    let learnt = Learnt::new(modulus, generators, Random::seeded_by(generators), monitor)?;
    Ok(learnt.repeat(modulus, &generators.coefficients, members, monitor)?.map(|(cofactors, _)| cofactors))
}

/// The same over the rationals.
pub fn rational_cofactors(
    generators: &Family<BigRational>,
    members: &[Terms<BigRational>],
    monitor: &Monitor,
) -> Result<Option<Cofactors<BigRational>>> {
    let mut random = Random::seeded_by(&integral(generators));
    let residues = |modulus: Modulus| {
        let row = |row: &Vec<BigRational>| {
            row.iter().map(|c| modulus.rational(c).ok().filter(|&c| c != 0)).collect::<Option<Vec<u64>>>()
        };
        let members =
            members.iter().map(|f| Some(f.with_coefficients(row(&f.coefficients)?))).collect::<Option<Vec<_>>>()?;
        Some((generators.coefficients.iter().map(row).collect::<Option<Vec<_>>>()?, members))
    };
    loop {
        monitor.charge(generators.shape.terms())?;
        let first = random.prime();
        let Some((coefficients, images)) = residues(first) else { continue };
        let input = Family { shape: generators.shape.clone(), coefficients };
        let (learnt, before) = (Learnt::new(first, &input, random.fork(), monitor)?, monitor.steps());
        let Some((model, choices)) = learnt.repeat(first, &input.coefficients, &images, monitor)? else {
            return Ok(None);
        };
        let steps_each = (monitor.steps() - before) as usize;
        let places: Vec<WordMap<&[u32], usize>> = model.iter().map(|c| c.monomials().zip(0..).collect()).collect();
        let laid_out = |word: Word, cofactors: &[Terms<u64>]| -> Option<Vec<Vec<i32>>> {
            let row = |(cofactor, places): (&Terms<u64>, &WordMap<&[u32], usize>)| {
                let mut row = vec![0; places.len()];
                cofactor
                    .iter()
                    .try_for_each(|(monomial, &c)| places.get(monomial).map(|&place| row[place] = word.scalar(c)))?;
                Some(row)
            };
            cofactors.iter().zip(&places).map(row).collect()
        };
        let image = |[word]: [Word; 1]| {
            let Some((input, images)) = residues(word.modulus()) else { return Ok(None) };
            let found = learnt.repeat(word.modulus(), &input, &images, monitor)?.filter(|(_, own)| *own == choices);
            Ok(found.and_then(|(cofactors, _)| laid_out(word, &cofactors)).map(|image| vec![image]))
        };
        let known = laid_out(Word::new(first), &model).map(|image| (Word::new(first), image));
        let Some(lifted) = lift(known.into_iter().collect(), steps_each, &mut random, monitor, &image)? else {
            continue;
        };
        let cofactors: Vec<_> =
            model.iter().zip(lifted.rows).map(|(model, row)| model.with_coefficients(row)).collect();
        if add_up(generators, &cofactors, members, monitor)? {
            return Ok(Some(cofactors));
        }
    }
}

fn add_up(
    generators: &Family<BigRational>,
    cofactors: &[Terms<BigRational>],
    members: &[Terms<BigRational>],
    monitor: &Monitor,
) -> Result<bool> {
    let (n, grevlex) = (generators.shape.variables, Ranking::grevlex(generators.shape.variables));
    for (member, cofactors) in members.iter().zip(cofactors.chunks(generators.len())) {
        // With one denominator cleared from all, the sums need no gcds.
        let all: Vec<BigRational> = cofactors.iter().flat_map(|c| c.coefficients.iter().cloned()).collect();
        let (numerators, denominator) = clear_denominators(&all);
        let whole = |n: &IBig| BigRational::from_integer(to_big_int(n));
        let (mut numerators, mut sum) = (numerators.iter().map(whole), Terms::zero(n));
        for (cofactor, generator) in cofactors.iter().zip(generators.polynomials()) {
            let cofactor = cofactor.with_coefficients(numerators.by_ref().take(cofactor.len()).collect());
            sum = sum.plus(multiply(&Rationals, &grevlex, &cofactor, &generator, monitor)?, &Rationals, &grevlex);
        }
        if sum != member.scaled(&Rationals, &whole(&denominator)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A run of F4, and the shape of its basis.
struct Learnt {
    trace: Trace,
    shape: Arc<Shape>,
}

impl Learnt {
    fn new(modulus: Modulus, generators: &Family<u64>, random: Random, monitor: &Monitor) -> Result<Self> {
        monitor.choose(Method::Derivation, "Buchberger's algorithm would carry long cofactors through every reduction");
        let grevlex = Ranking::grevlex(generators.shape.variables);
        let mut run = Run::new(modulus, grevlex, generators.clone(), Strategy::Best, true, random);
        Ok(Self { shape: run.finish(monitor)?.shape, trace: run.into_trace().0 })
    }

    /// The cofactors at a prime, and the choices that led to them.
    fn repeat(
        &self,
        modulus: Modulus,
        input: &[Vec<u64>],
        members: &[Terms<u64>],
        monitor: &Monitor,
    ) -> Result<Option<(Cofactors<u64>, Vec<u32>)>> {
        let derivation = with_arithmetic!(modulus, |arithmetic| {
            Derivation::new(arithmetic, &self.trace, input, monitor)?.map(|found| Box::new(found) as Box<dyn Derive>)
        });
        let Some(derivation) = derivation else { return Ok(None) };
        let basis = Family { shape: self.shape.clone(), coefficients: derivation.basis() }.without_zeros(&modulus);
        let (n, basis) = (self.shape.variables, basis.polynomials().collect::<Vec<_>>());
        let (grevlex, mut cofactors) = (Ranking::grevlex(n), Vec::new());
        for member in members {
            let mut quotients = vec![Terms::zero(n); basis.len()];
            let remainder =
                Reducers::new(&Over(&modulus), &grevlex, &basis).divide(member.clone(), monitor, &mut |step| {
                    quotients[step.divisor].push(step.shift, modulus.neg(*step.factor));
                    Ok(())
                })?;
            if !remainder.is_empty() {
                return Ok(None);
            }
            cofactors.extend(derivation.pull_back(&quotients, monitor)?.into_iter().map(|c| c.sorted(&grevlex)));
        }
        Ok(Some((cofactors, derivation.choices().to_vec())))
    }
}
