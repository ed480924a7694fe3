//! Factorisation in one variable over the integers: modulo a prime, then its powers, and then recombined.

mod hensel;
mod knapsack;
mod lattice;

use dashu_int::IBig;
use gb_base::coefficient::integer::{bits, remove_content};
use gb_base::coefficient::{Modulus, Random, is_prime};
use gb_base::control::Monitor;
use gb_base::error::Result;

use self::hensel::{Lifted, Modulo};
use self::knapsack::Knapsack;
use crate::finite::Field;
use crate::modular::{Poly, Ring, trimmed};
use crate::univariate::exact_quotient;

/// With more modular factors than this, other primes are tried, since the lattice costs more than they do.
const FEW_FACTORS: usize = 20;
const MOST_PRIMES: usize = 3;

/// The irreducible factors of a primitive, squarefree polynomial of positive degree, whose constant term is not zero.
pub fn factor(f: &[IBig], random: &mut Random, monitor: &Monitor) -> Result<Vec<Vec<IBig>>> {
    // A polynomial in `x^k` is factored as one in `x` first, which leaves smaller pieces.
    let is_in_powers =
        |&k: &usize| (f.len() - 1).is_multiple_of(k) && f.iter().enumerate().all(|(i, c)| i % k == 0 || c.is_zero());
    let Some(k) = (2..f.len()).find(is_in_powers) else { return recombined(f, random, monitor) };
    let mut factors = Vec::new();
    for g in factor(&f.iter().step_by(k).cloned().collect::<Vec<_>>(), random, monitor)? {
        let mut spread = vec![IBig::ZERO; (g.len() - 1) * k + 1];
        spread.iter_mut().step_by(k).zip(g).for_each(|(place, c)| *place = c);
        factors.extend(recombined(&spread, random, monitor)?);
    }
    Ok(factors)
}

fn recombined(f: &[IBig], random: &mut Random, monitor: &Monitor) -> Result<Vec<Vec<IBig>>> {
    let Some(mut lifted) = modular_factors(f, random, monitor)? else { return Ok(vec![f.to_vec()]) };
    let mut knapsack = Knapsack::new(lifted.factors.len());
    loop {
        // Less precision than a word's would save nothing.
        if bits(&lifted.modulus) > 32
            && let Some(factors) =
                knapsack.narrow(f, &lifted, &|classes| true_factors(f, &lifted, classes, monitor), monitor)?
        {
            return Ok(factors);
        }
        lifted.double(f, monitor)?;
    }
}

/// The factors modulo a small prime at which they are few, or `None` if there is only one.
fn modular_factors(f: &[IBig], random: &mut Random, monitor: &Monitor) -> Result<Option<Lifted>> {
    struct Choice {
        count: usize,
        field: Field,
        image: Poly,
        parts: Vec<(Poly, usize)>,
    }
    let (mut best, mut tried) = (None::<Choice>, 0);
    for modulus in (2..).filter(|&n| is_prime(n)).map(Modulus::new) {
        let (field, image) = (Field::prime(modulus), trimmed(f.iter().map(|c| modulus.integer(c)).collect()));
        let ring = Ring { field: &field, monitor };
        monitor.charge(f.len())?;
        if image.len() < f.len() || !ring.is_squarefree(&image)? {
            continue;
        }
        let parts = ring.by_degree(&image)?;
        let count = parts.iter().map(|(part, degree)| (part.len() - 1) / degree).sum();
        best = best.filter(|best| best.count <= count).or(Some(Choice { count, field, image, parts }));
        tried += 1;
        if count <= FEW_FACTORS || tried == MOST_PRIMES {
            break;
        }
    }
    let Some(Choice { field, image, parts, .. }) = best.filter(|best| best.count > 1) else { return Ok(None) };
    let ring = Ring { field: &field, monitor };
    Lifted::new(ring, &image, &ring.split_all(parts, random)?).map(Some)
}

/// The factors that the classes give, if they all divide `f`. No true factor splits a class, so they are irreducible.
fn true_factors(
    f: &[IBig],
    lifted: &Lifted,
    classes: &[Vec<usize>],
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<IBig>>>> {
    let (modulo, half, mut classes) =
        (Modulo { modulus: &lifted.modulus, monitor }, &lifted.modulus >> 1, classes.to_vec());
    gb_base::sorting::sort_by_key(&mut classes, |class| {
        class.iter().map(|&i| lifted.factors[i].len() as u64 - 1).sum::<u64>()
    });
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    // The largest is what remains, and so needs no precision.
    for class in &classes[..classes.len() - 1] {
        let lead = modulo.reduce(&rest[rest.len() - 1..]);
        let mut g = class.iter().try_fold(lead, |product, &i| modulo.mul(&product, &lifted.factors[i]))?;
        g.iter_mut().filter(|c| **c > half).for_each(|c| *c -= &lifted.modulus);
        remove_content(&mut g);
        let divides_at = |ours: &IBig, theirs: &IBig| !ours.is_zero() && (theirs % ours).is_zero();
        if !divides_at(&g[0], &rest[0]) || !divides_at(&g[g.len() - 1], &rest[rest.len() - 1]) {
            return Ok(None);
        }
        let Some(quotient) = exact_quotient(&rest, &g, monitor)? else { return Ok(None) };
        rest = quotient;
        factors.push(g);
    }
    factors.push(rest);
    Ok(Some(factors))
}
