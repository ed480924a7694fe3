//! A rational basis by the multi-modular method.

use std::sync::Arc;

use dashu_int::IBig;
use num_rational::BigRational;

use crate::route::Route;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{clear_denominators, remove_content};
use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::lifting::lift;
use gb_base::linear::{Arithmetic, Batch, Image, Word, WordPrime};
use gb_base::monomial::Ranking;
use gb_base::raw::Family;

/// Each polynomial's primitive multiple over the integers.
pub fn integral(family: &Family<BigRational>) -> Family<IBig> {
    let primitive = |row: &Vec<BigRational>| {
        let (mut numerators, _) = clear_denominators(row);
        remove_content(&mut numerators);
        numerators
    };
    Family { shape: family.shape.clone(), coefficients: family.coefficients.iter().map(primitive).collect() }
}

fn residues(word: Word, rows: &[Vec<IBig>]) -> Image {
    rows.iter().map(|row| row.iter().map(|c| word.scalar(word.modulus().integer(c))).collect()).collect()
}

/// The probable reduced basis, in which some coefficients may be zero. Its leading monomials are
/// those of the basis modulo a prime that divides no coefficient of the generators. Elements with the
/// first `dropped` variables are left out: as a rule theirs are by far the longest coefficients.
pub fn modular_basis(
    ranking: &Ranking,
    generators: &Family<IBig>,
    dropped: usize,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Family<BigRational>> {
    monitor.choose(Method::MultiModular, "residues do not grow as fractions do");
    loop {
        monitor.charge(generators.shape.terms())?;
        let word = Word::new(random.prime());
        let input = generators.map(|c| word.modulus().integer(c));
        if input.coefficients.iter().flatten().any(|&residue| residue == 0) {
            continue;
        }
        let before = monitor.steps();
        let (Family { mut shape, coefficients }, route) =
            Route::find(word.modulus(), ranking, input, true, random, monitor)?;
        let steps_each = (monitor.steps() - before) as usize / 2;
        let kept = shape.count_without(dropped);
        let replay = |words: [Word; Batch::PRIMES], confirming: Option<&mut Random>| {
            let input = words.map(|word| residues(word, &generators.coefficients));
            let mut images = route.replay(words, input.into(), confirming, monitor)?;
            images.iter_mut().flatten().for_each(|image| image.truncate(kept));
            Ok(images)
        };
        let mut known = vec![(word, word.read_rows(&coefficients[..kept]))];
        drop(coefficients);
        if route.needs_confirming() {
            let words = std::array::from_fn(|_| Word::new(random.prime()));
            let Some(images) = replay(words, Some(random))? else { continue };
            known.extend(words.into_iter().zip(images));
        }
        if let Some(lifted) = lift(known, steps_each, random, monitor, &|words| replay(words, None))? {
            if kept < shape.supports.len() {
                Arc::make_mut(&mut shape).supports.truncate(kept);
            }
            return Ok(Family { shape, coefficients: lifted.rows });
        }
    }
}
