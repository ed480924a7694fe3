//! Greatest common divisors, of a regular polynomial and any other.
//!
//! The gcd of their images in `t` has at least the true degree. So a common divisor of that degree is the greatest.

use dashu_int::IBig;
use gb_base::coefficient::{Random, integer};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Terms;

use super::division::exact_quotient;
use super::ground::{Ground, Integers, Over, reduced};
use super::image::{Plane, on_line, rescaled};
use super::remainders::{Remainders, wide_prime};
use super::zippel::{self, Planar};
use super::{attempts, embedded, field_for, projected, unlucky};
use crate::finite::{Field, Prime};
use crate::modular::{Nodes, Poly, Ring, trimmed};

/// A gcd, and the two polynomials divided by it.
pub type Gcd<G> = [Over<G>; 3];

pub fn modulo_prime(
    prime: Prime,
    f: &Terms<u64>,
    g: &Terms<u64>,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Gcd<Prime>> {
    for attempt in attempts() {
        let field = &field_for(prime, &[f, g], attempt, random, monitor)?;
        let divisor = image(Ring { field, monitor }, &embedded(field, f), &embedded(field, g), random)?;
        if let Some(divisor) = divisor.and_then(|divisor| projected(field, &divisor))
            && let Some(gcd) = with_cofactors(prime, divisor, f, g, monitor)?
        {
            return Ok(gcd);
        }
    }
    Err(unlucky())
}

pub fn over_integers(
    f: &Terms<IBig>,
    g: &Terms<IBig>,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Gcd<Integers>> {
    // The gcd's leading coefficient divides this, so its monic images times this are those of a whole polynomial.
    let scale = integer::gcd(&f.coefficients[0], &g.coefficients[0]);
    let (mut remainders, mut degree) = (Remainders::new(1, f.variables), u32::MAX);
    loop {
        let modulus = wide_prime(random);
        monitor.charge(f.coefficients.iter().chain(&g.coefficients).map(integer::words).sum())?;
        if modulus.integer(&f.coefficients[0]) == 0 {
            continue;
        }
        let ring = Ring { field: &Field::prime(modulus), monitor };
        let divisor = image(ring, &reduced(f, modulus), &reduced(g, modulus), random)?;
        let Some(divisor) = divisor.filter(|divisor| divisor.lead()[0] <= degree) else { continue };
        let before = remainders.polynomials[0].clone();
        if divisor.lead()[0] < degree {
            (remainders, degree) = (Remainders::new(1, f.variables), divisor.lead()[0]);
        }
        remainders.add(&[divisor], &if degree == 0 { IBig::ONE } else { scale.clone() }, modulus, monitor)?;
        if remainders.look_finished()
            && let Some(gcd) =
                with_cofactors(Integers, Integers.normal(remainders.polynomials[0].clone()), f, g, monitor)?
        {
            return Ok(gcd);
        }
        // A wrong image would spoil all that follow. It shows as a standstill, or as growth past Gelfond's bound.
        let height =
            f.coefficients.iter().map(integer::bits).max().unwrap_or(0) + 2 * f.bounds().iter().sum::<u32>() as usize;
        if before == remainders.polynomials[0]
            || integer::bits(&remainders.modulus) > height + integer::bits(&scale) + 128
        {
            remainders = Remainders::new(1, f.variables);
        }
    }
}

fn with_cofactors<G: Ground>(
    ground: G,
    divisor: Over<G>,
    f: &Over<G>,
    g: &Over<G>,
    monitor: &Monitor,
) -> Result<Option<Gcd<G>>> {
    if divisor.degree() == 0 {
        return Ok(Some([divisor, f.clone(), g.clone()]));
    }
    let Some(first) = exact_quotient(ground, f, &divisor, monitor)? else { return Ok(None) };
    Ok(exact_quotient(ground, g, &divisor, monitor)?.map(|second| [divisor, first, second]))
}

/// The monic gcd if the random choices are lucky. Its degree in `t` is never too low.
fn image(ring: Ring, f: &Terms<u64>, g: &Terms<u64>, random: &mut Random) -> Result<Option<Terms<u64>>> {
    let point: Vec<u64> = (1..f.variables).map(|_| ring.field.random_unit(random)).collect();
    let inputs = vec![rescaled(ring, f, &point)?, rescaled(ring, g, &point)?];
    let line = ring.gcd(&on_line(ring, f, &inputs[0].coefficients), &on_line(ring, g, &inputs[1].coefficients))?;
    if line.len() == 1 {
        return Ok(Some(Terms::single(vec![0; f.variables], 1)));
    } else if line.len() == f.lead()[0] as usize + 1 {
        return Ok(Some(
            f.with_coefficients(ring.field.scaled(&f.coefficients, ring.field.inverse(f.coefficients[0]))),
        ));
    }
    let divisors =
        zippel::lift(ring, inputs, &point, std::slice::from_ref(&line), &mut Brown { ring, nodes: None }, random)?;
    // Lifting drops a monomial factor, which at an unlucky point could be a power of `t`.
    Ok(divisors.and_then(|mut divisors| divisors.pop()).filter(|divisor| divisor.lead()[0] as usize + 1 == line.len()))
}

/// The gcd in two variables, by dense interpolation in `y` (Brown, 1971).
struct Brown<'a> {
    ring: Ring<'a>,
    nodes: Option<Nodes<'a>>,
}

impl Planar for Brown<'_> {
    fn divisors(&mut self, inputs: &[Plane], lead: usize, at_one: &[Poly]) -> Result<Option<Vec<Plane>>> {
        let (ring, width) = (self.ring, inputs[0][0].len());
        let known = self.nodes.take().filter(|nodes| nodes.points().len() == width);
        let nodes = self.nodes.insert(known.map_or_else(|| Nodes::first(ring, width), Ok)?);
        let mut values = vec![Vec::new(); at_one[0].len()];
        for &y in nodes.points() {
            let at_y = |f: &Plane| {
                let powers = ring.field.powers(y, f.first().map_or(0, Vec::len));
                ring.charge(f.len() * powers.len())
                    .map(|()| trimmed(f.iter().map(|row| ring.field.dot(row, &powers)).collect()))
            };
            let line = if y == 1 { at_one[0].clone() } else { ring.gcd(&at_y(&inputs[0])?, &at_y(&inputs[1])?)? };
            if line.len() != values.len() {
                return Ok(None);
            }
            let line = ring.field.scaled(&line, ring.field.pow(y, lead as u64));
            values.iter_mut().zip(line).for_each(|(values, value)| values.push(value));
        }
        Ok(Some(vec![values.iter().map(|values| nodes.interpolate(values)).collect::<Result<_>>()?]))
    }
}
