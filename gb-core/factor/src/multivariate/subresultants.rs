//! The subresultant sequence in the first variable (Collins, 1967; Brown and Traub, 1971).

use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Terms;

use super::division::exact_quotient;
use super::ground::{Ground, Over};
use super::without_monomial;

/// Arithmetic on the coefficients of powers of the first variable.
struct Coefficients<'a, G> {
    ground: G,
    monitor: &'a Monitor<'a>,
    one: Terms<()>,
}

impl<G: Ground> Coefficients<'_, G> {
    fn pow(&self, f: &Over<G>, exponent: usize) -> Result<Over<G>> {
        (0..exponent).try_fold(self.one.map(|()| self.ground.integer(1)), |power, _| {
            self.ground.product(&power, f, self.monitor)
        })
    }

    fn over(&self, f: &Over<G>, g: &Over<G>) -> Result<Over<G>> {
        Ok(exact_quotient(self.ground, f, g, self.monitor)?.expect("the subresultant theorem makes this exact"))
    }

    fn negated(&self, f: &Over<G>) -> Over<G> {
        f.map(|c| self.ground.negated(c.clone()))
    }

    /// The remainder of `f` times the power of the leading coefficient of `g` that makes the division exact.
    fn pseudo_remainder(&self, mut f: Vec<Over<G>>, g: &[Over<G>]) -> Result<Vec<Over<G>>> {
        let (ground, (lead, lower)) = (self.ground, g.split_last().expect("the divisor is not zero"));
        while f.len() >= g.len() {
            let top = self.negated(&f.pop().expect("it is longer than nothing"));
            let start = f.len() - lower.len();
            for (index, c) in f.iter_mut().enumerate() {
                let part = index
                    .checked_sub(start)
                    .map_or(Ok(Terms::zero(top.variables)), |i| ground.product(&top, &lower[i], self.monitor))?;
                *c = ground.product(c, lead, self.monitor)?.merge(
                    part,
                    |a, b| a.cmp(b),
                    |mut sum, next| {
                        ground.subtract(&mut sum, ground.negated(next));
                        (sum != G::Element::default()).then_some(sum)
                    },
                );
            }
            self.monitor.charge(f.len())?;
        }
        f.truncate(f.iter().rposition(|c| !c.is_empty()).map_or(0, |top| top + 1));
        Ok(f)
    }
}

/// The resultant.
pub fn by_subresultants<G: Ground>(ground: G, f: &Over<G>, g: &Over<G>, monitor: &Monitor) -> Result<Over<G>> {
    sequence(ground, f, g, monitor).map(|(resultant, _)| resultant)
}

/// The gcd with a regular polynomial. It is regular too, so its multiple's leading coefficient shows the excess.
pub fn gcd_by_subresultants<G: Ground>(ground: G, f: &Over<G>, g: &Over<G>, monitor: &Monitor) -> Result<Over<G>> {
    let (resultant, last) = sequence(ground, f, g, monitor)?;
    if !resultant.is_empty() {
        return Ok(Terms::single(vec![0; f.variables], ground.integer(1)));
    }
    let (excess, _) = without_monomial(last[last.len() - 1].clone());
    let mut multiple = Terms::zero(f.variables);
    for (power, mut coefficient) in last.into_iter().enumerate().rev() {
        coefficient.exponents.iter_mut().step_by(f.variables).for_each(|exponent| *exponent = power as u32);
        multiple.append(coefficient);
    }
    Ok(without_monomial(exact_quotient(ground, &multiple, &excess, monitor)?.expect("it is the content")).0)
}

/// The resultant, and the coefficients of the last subresultant of positive degree.
fn sequence<G: Ground>(ground: G, f: &Over<G>, g: &Over<G>, monitor: &Monitor) -> Result<(Over<G>, Vec<Over<G>>)> {
    let (n, ring) = (f.variables, Coefficients { ground, monitor, one: Terms::single(vec![0; f.variables], ()) });
    let [mut f, mut g] = [f, g].map(|f| {
        let mut coefficients = vec![Terms::zero(n); f.lead()[0] as usize + 1];
        f.iter().for_each(|(monomial, c)| {
            coefficients[monomial[0] as usize].push(&[&[0], &monomial[1..]].concat(), c.clone())
        });
        coefficients
    });
    let swap_changes_sign = |f: &[Over<G>], g: &[Over<G>]| f.len().is_multiple_of(2) && g.len().is_multiple_of(2);
    let mut is_negated = f.len() < g.len() && swap_changes_sign(&f, &g);
    if f.len() < g.len() {
        std::mem::swap(&mut f, &mut g);
    }
    // The last leading coefficient, and the last principal subresultant.
    let (mut lead, mut principal) = (ring.pow(&f[0], 0)?, ring.pow(&f[0], 0)?);
    while g.len() > 1 {
        let gap = f.len() - g.len();
        is_negated ^= swap_changes_sign(&f, &g);
        let divisor = ground.product(&lead, &ring.pow(&principal, gap)?, monitor)?;
        let next = ring.pseudo_remainder(f, &g)?.iter().map(|c| ring.over(c, &divisor)).collect::<Result<_>>()?;
        (f, g) = (g, next);
        lead = f[f.len() - 1].clone();
        if gap > 0 {
            principal = ring.over(&ring.pow(&lead, gap)?, &ring.pow(&principal, gap - 1)?)?;
        }
    }
    let Some(last) = g.first() else { return Ok((Terms::zero(n), f)) };
    let resultant = ring.over(&ring.pow(last, f.len() - 1)?, &ring.pow(&principal, f.len() - 2)?)?;
    Ok((if is_negated { ring.negated(&resultant) } else { resultant }, f))
}
