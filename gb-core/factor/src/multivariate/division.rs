//! Exact division.

use std::collections::BTreeMap;

use gb_base::coefficient::WordMap;
use gb_base::coefficient::integer::product_steps;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Terms;

use super::ground::{Ground, Over};

/// `f / g`, if that is exact. `g` is not zero.
///
/// Nearly every product of a term of the quotient and one of `g` is a monomial of `f`. So the remainder is kept in
/// place of the coefficients of `f`, and needs no sorting.
pub fn exact_quotient<G: Ground>(ground: G, f: &Over<G>, g: &Over<G>, monitor: &Monitor) -> Result<Option<Over<G>>> {
    let (zero, over_lead, mut quotient) =
        (G::Element::default(), ground.divider(&g.coefficients[0]), Terms::zero(f.variables));
    let room: Option<Vec<u32>> =
        f.bounds().iter().zip(g.bounds()).map(|(ours, theirs)| ours.checked_sub(theirs)).collect();
    let Some(room) = room else { return Ok(f.is_empty().then_some(quotient)) };
    monitor.charge(f.len())?;
    let places: WordMap<&[u32], usize> = f.monomials().zip(0..).collect();
    let (mut rest, mut others, mut next) = (f.coefficients.clone(), BTreeMap::<Vec<u32>, G::Element>::new(), 0);
    let (mut shift, mut monomial, mut words) = (vec![0; f.variables], vec![0; f.variables], 0);
    let divisor_words = g.coefficients.iter().map(|c| ground.words(c)).sum::<usize>() / g.len();
    loop {
        let lead = match others.last_entry() {
            Some(other) if next == f.len() || other.key()[..] > *f.monomial(next) => {
                monomial.copy_from_slice(other.key());
                other.remove()
            }
            _ if next == f.len() => return Ok(Some(quotient)),
            _ => {
                monomial.copy_from_slice(f.monomial(next));
                next += 1;
                std::mem::take(&mut rest[next - 1])
            }
        };
        if lead == zero {
            continue;
        }
        shift
            .iter_mut()
            .zip(monomial.iter().zip(g.lead()))
            .for_each(|(shift, (ours, &theirs))| *shift = ours.wrapping_sub(theirs));
        let fits = shift.iter().zip(&room).all(|(shift, room)| shift <= room);
        let Some(factor) = over_lead(&lead).filter(|_| fits) else { return Ok(None) };
        monitor.charge(g.len() * product_steps(ground.words(&factor), divisor_words))?;
        for (exponents, c) in g.iter().skip(1) {
            monomial.iter_mut().zip(exponents.iter().zip(&shift)).for_each(|(sum, (a, b))| *sum = a + b);
            let target = match places.get(&monomial[..]) {
                Some(&place) => &mut rest[place],
                None => others.entry(monomial.clone()).or_default(),
            };
            ground.subtract(target, ground.mul(&factor, c));
        }
        words += ground.words(&factor);
        quotient.push(&shift, factor);
        monitor.hold(quotient.bytes(words) + others.len() * (64 + 4 * f.variables))?;
    }
}
