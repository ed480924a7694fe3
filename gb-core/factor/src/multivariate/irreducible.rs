//! The irreducible factors of a regular polynomial that has no repeated root in `t`.
//!
//! The factors of an image in `t` are grouped only where every true factor must group them. So if the groups lift to
//! polynomials with the right product, each of those is irreducible.

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{bits, product_steps, remove_content, words};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::Terms;

use super::bivariate::Hensel;

use super::ground::{Ground, Integers, Over, reduced};
use super::image::{on_line, on_plane, rescaled};
use super::remainders::{Remainders, wide_prime};
use super::{attempts, embedded, field_for, projected, sparse, unlucky, zippel};
use crate::finite::{Field, Prime};
use crate::integers;
use crate::modular::{Poly, Ring, trimmed};

/// Whether these normal polynomials multiply to `f`, but for a constant. There is at least one.
fn is_product<G: Ground>(ground: G, f: &Over<G>, factors: &[Over<G>], monitor: &Monitor) -> Result<bool> {
    let product =
        factors[1..].iter().try_fold(factors[0].clone(), |product, g| ground.product(&product, g, monitor))?;
    Ok(product == ground.normal(f.clone()))
}

pub fn modulo_prime(prime: Prime, f: &Terms<u64>, random: &mut Random, monitor: &Monitor) -> Result<Vec<Terms<u64>>> {
    let bounds = f.bounds();
    for attempt in attempts() {
        let field = &field_for(prime, &[f], attempt, random, monitor)?;
        let (ring, point): (_, Vec<u64>) =
            (Ring { field, monitor }, (1..f.variables).map(|_| field.random_unit(random)).collect());
        let input = rescaled(ring, &embedded(field, f), &point)?;
        let line = on_line(ring, &input, &input.coefficients);
        if !ring.is_squarefree(&line)? {
            continue;
        }
        let mut lines = ring.factor(&line, random)?;
        if f.support() == [0] {
            return Ok(lines.into_iter().map(|line| sparse(line, f.variables)).collect());
        }
        for y in (1..f.variables).filter(|&y| bounds[y] > 0) {
            let plane = on_plane(ring, &input, &input.coefficients, (y, bounds[y] as usize + 1))?;
            lines = Hensel(ring).recombine(&plane, f.lead()[y] as usize, lines, 2 << attempt.min(8), random)?;
            if lines.len() == 1 {
                return Ok(vec![prime.normal(f.clone())]);
            }
        }
        if let Some(factors) = zippel::lift(ring, vec![input], &point, &lines, &mut Hensel(ring), random)?
            && let Some(factors) = norms(ring, factors)?
            && is_product(prime, f, &factors, monitor)?
        {
            return Ok(factors);
        }
    }
    Err(unlucky())
}

/// The product of each set of conjugates, which is over the prime field. `None` if a conjugate is missing.
fn norms(ring: Ring, mut factors: Vec<Terms<u64>>) -> Result<Option<Vec<Terms<u64>>>> {
    let (field, mut norms) = (ring.field, Vec::new());
    let conjugate = |g: &Terms<u64>| g.map(|&c| field.pow(c, field.characteristic()));
    while let Some(first) = factors.pop() {
        let (mut norm, mut next) =
            (first.clone(), if field.size == field.characteristic() { first.clone() } else { conjugate(&first) });
        while next != first {
            let Some(index) = factors.iter().position(|g| *g == next) else { return Ok(None) };
            norm = product(ring, &norm, &factors.swap_remove(index))?;
            next = conjugate(&next);
        }
        let Some(norm) = projected(field, &norm) else { return Ok(None) };
        norms.push(norm);
    }
    Ok(Some(norms))
}

fn product(ring: Ring, f: &Terms<u64>, g: &Terms<u64>) -> Result<Terms<u64>> {
    let mut sum = Terms::zero(f.variables);
    for (m, &c) in g.iter() {
        ring.monitor.charge(sum.len() + f.len())?;
        let mut multiple = Terms::zero(f.variables);
        f.iter().try_for_each(|(n, &d)| multiple.push_product(m, n, ring.field.mul(c, d)))?;
        sum = sum.merge(multiple, |a, b| a.cmp(b), |a, b| Some(ring.field.add(a, b)).filter(|&c| c != 0));
    }
    Ok(sum)
}

pub fn over_integers(f: &Terms<IBig>, random: &mut Random, monitor: &Monitor) -> Result<Vec<Terms<IBig>>> {
    for attempt in attempts() {
        // By Hilbert's theorem few points split an irreducible factor. Small ones keep the numbers short.
        let point: Vec<u64> = (1..f.variables).map(|_| 2 + random.below(1 << (8 + 3 * attempt).min(60))).collect();
        let (line, modulus) = (at_point(f, &point, monitor)?, wide_prime(random));
        let image = trimmed(line.iter().map(|c| modulus.integer(c)).collect());
        if line[0].is_zero()
            || image.len() < line.len()
            || !(Ring { field: &Field::prime(modulus), monitor }).is_squarefree(&image)?
        {
            continue;
        }
        let lines = integers::factor(&line, random, monitor)?;
        if f.support() == [0] {
            return Ok(lines.into_iter().map(|line| Integers.normal(sparse(line, f.variables))).collect());
        } else if lines.len() == 1 {
            return Ok(vec![Integers.normal(f.clone())]);
        } else if let Some(factors) = lift_over_integers(f, &point, &lines, random, monitor)? {
            return Ok(factors);
        }
    }
    Err(unlucky())
}

/// The primitive polynomial in `t` at a point of the other variables.
fn at_point(f: &Terms<IBig>, point: &[u64], monitor: &Monitor) -> Result<Vec<IBig>> {
    let mut f = f.clone();
    for (last, &x) in point.iter().enumerate().rev() {
        // Horner's rule, along each run of terms that differ only in the last variable.
        let (mut sums, mut sum) = (Terms::zero(last + 1), IBig::ZERO);
        for (index, (monomial, c)) in f.iter().enumerate() {
            let next =
                (index + 1 < f.len()).then(|| f.monomial(index + 1)).filter(|next| next[..=last] == monomial[..=last]);
            let drop = (monomial[last + 1] - next.map_or(0, |next| next[last + 1])) as usize;
            monitor.charge(product_steps(1 + words(&sum), 1 + drop / 4))?;
            sum = (sum + c) * IBig::from(x).pow(drop);
            if next.is_none() {
                sums.push(&monomial[..=last], std::mem::take(&mut sum));
            }
        }
        f = sums;
    }
    debug_assert!(f.descends(&Ranking::lex(1)));
    let mut line = vec![IBig::ZERO; f.lead()[0] as usize + 1];
    f.exponents.iter().zip(f.coefficients).for_each(|(&power, c)| line[power as usize] = c);
    remove_content(&mut line);
    Ok(line)
}

/// The factors whose images at `point` are `lines`, if there are such.
fn lift_over_integers(
    f: &Terms<IBig>,
    point: &[u64],
    lines: &[Vec<IBig>],
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Option<Vec<Terms<IBig>>>> {
    // Gelfond's bound on the coefficients of a factor, times the leading one of `f`.
    let most_bits =
        2 * f.coefficients.iter().map(bits).max().unwrap_or(0) + 2 * f.bounds().iter().sum::<u32>() as usize;
    let mut remainders = Remainders::new(lines.len(), f.variables);
    while bits(&remainders.modulus) < most_bits + 128 {
        let modulus = wide_prime(random);
        if modulus.integer(&f.coefficients[0]) == 0 {
            continue;
        }
        let ring = Ring { field: &Field::prime(modulus), monitor };
        let images: Vec<Poly> =
            lines.iter().map(|line| ring.monic(&line.iter().map(|c| modulus.integer(c)).collect::<Vec<_>>())).collect();
        let input = rescaled(ring, &reduced(f, modulus), point)?;
        let Some(factors) = zippel::lift(ring, vec![input], point, &images, &mut Hensel(ring), random)? else { break };
        remainders.add(&factors, &f.coefficients[0], modulus, monitor)?;
        if remainders.look_finished() {
            let factors: Vec<_> = remainders.polynomials.iter().map(|g| Integers.normal(g.clone())).collect();
            if is_product(Integers, f, &factors, monitor)? {
                return Ok(Some(factors));
            }
        }
    }
    Ok(None)
}
