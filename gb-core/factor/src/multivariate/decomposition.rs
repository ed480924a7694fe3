//! The operations on any polynomials, reduced to those on regular ones.

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::unit;
use gb_base::raw::Terms;

use super::collinear::Direction;
use super::gcd::Gcd;
use super::ground::{Ground, Integers, Over};
use super::resultant::Grid;
use super::shear::Shear;
use super::subresultants::by_subresultants;
use super::{check_degree, irreducible, without_monomial};
use crate::finite::Prime;

/// The algorithms that differ between the rings of coefficients.
pub trait Modular: Ground {
    fn regular_gcd(self, f: &Over<Self>, g: &Over<Self>, random: &mut Random, monitor: &Monitor) -> Result<Gcd<Self>>;
    fn irreducible_factors(self, f: &Over<Self>, random: &mut Random, monitor: &Monitor) -> Result<Vec<Over<Self>>>;
    fn resultant_on(
        self,
        grid: &Grid,
        f: &Over<Self>,
        g: &Over<Self>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Over<Self>>;
}

impl Modular for Integers {
    fn regular_gcd(
        self,
        f: &Terms<IBig>,
        g: &Terms<IBig>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Gcd<Self>> {
        super::gcd::over_integers(f, g, random, monitor)
    }

    fn irreducible_factors(self, f: &Terms<IBig>, random: &mut Random, monitor: &Monitor) -> Result<Vec<Terms<IBig>>> {
        irreducible::over_integers(f, random, monitor)
    }

    fn resultant_on(
        self,
        grid: &Grid,
        f: &Terms<IBig>,
        g: &Terms<IBig>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Terms<IBig>> {
        grid.over_integers(f, g, random, monitor)
    }
}

impl Modular for Prime {
    fn regular_gcd(self, f: &Terms<u64>, g: &Terms<u64>, random: &mut Random, monitor: &Monitor) -> Result<Gcd<Self>> {
        super::gcd::modulo_prime(self, f, g, random, monitor)
    }

    fn irreducible_factors(self, f: &Terms<u64>, random: &mut Random, monitor: &Monitor) -> Result<Vec<Terms<u64>>> {
        irreducible::modulo_prime(self, f, random, monitor)
    }

    fn resultant_on(
        self,
        grid: &Grid,
        f: &Terms<u64>,
        g: &Terms<u64>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Terms<u64>> {
        grid.modulo_prime(self, f, g, random, monitor)
    }
}

/// Holds an input to the limits. Every method keeps a few copies of it: sheared, reduced and rescaled.
fn admit<G: Ground>(ground: G, f: &Over<G>, monitor: &Monitor) -> Result<()> {
    const COPIES: usize = 3;
    let words = f.coefficients.iter().map(|c| ground.words(c)).sum();
    monitor.charge(COPIES * f.len())?;
    monitor.hold(COPIES * f.bytes(words))?;
    monitor.reach_degree(f.degree())
}

/// A gcd of two polynomials that are not zero, up to a constant. Their terms may be in any order.
pub fn gcd<G: Modular>(ground: G, f: Over<G>, g: Over<G>, random: &mut Random, monitor: &Monitor) -> Result<Over<G>> {
    [&f, &g].into_iter().try_for_each(|f| admit(ground, f, monitor))?;
    let (shorter, longer) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let ((f, ours), (g, theirs)) = (without_monomial(shorter), without_monomial(longer));
    let mut gcd = Terms::single(vec![0; f.variables], ground.integer(1));
    if f.len() > 1 {
        let shear = Shear::regularizing(&f, random, monitor)?;
        let [divisor, ..] = ground.regular_gcd(&shear.apply(f)?, &shear.apply(g)?, random, monitor)?;
        gcd = shear.undo(divisor);
    }
    gcd.exponents.iter_mut().zip(ours.iter().zip(&theirs).cycle()).for_each(|(exponent, (a, b))| *exponent += a.min(b));
    Ok(gcd)
}

/// How far a polynomial is taken apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Into parts that are squarefree and coprime.
    Squarefree,
    Irreducible,
}

type Parts<G> = Vec<(Over<G>, u32)>;

/// The parts of a polynomial that is not zero, up to constants, with their multiplicities. Its terms may be in any order.
pub fn decompose<G: Modular>(
    ground: G,
    f: Over<G>,
    depth: Depth,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Parts<G>> {
    admit(ground, &f, monitor)?;
    let (f, monomial) = without_monomial(f);
    let variable =
        |(index, &exponent): (usize, &u32)| (Terms::single(unit(monomial.len(), index), ground.integer(1)), exponent);
    let mut parts: Parts<G> =
        monomial.iter().enumerate().filter(|&(_, &exponent)| exponent > 0).map(variable).collect();
    if f.len() == 1 {
        return Ok(parts);
    } else if let Some((direction, line)) = Direction::of(&f)? {
        let in_one_variable = decompose_regular(ground, line, depth, random, monitor)?;
        parts.extend(in_one_variable.into_iter().map(|(part, multiplicity)| (direction.undo(part), multiplicity)));
    } else {
        let shear = Shear::regularizing(&f, random, monitor)?;
        let regular = decompose_regular(ground, shear.apply(f)?, depth, random, monitor)?;
        parts.extend(regular.into_iter().map(|(part, multiplicity)| (shear.undo(part), multiplicity)));
    }
    Ok(parts)
}

/// Musser's algorithm, which unlike Yun's gives the right multiplicities in any characteristic.
fn decompose_regular<G: Modular>(
    ground: G,
    f: Over<G>,
    depth: Depth,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Parts<G>> {
    let mut slope = f.filter_map(|monomial, c| {
        Some(ground.mul(c, &ground.integer(monomial[0]))).filter(|c| *c != G::Element::default())
    });
    slope.exponents.iter_mut().step_by(f.variables).for_each(|power| *power -= 1);
    if slope.is_empty() {
        return decompose_inseparable(ground, f, random, monitor);
    }
    let ([mut repeated, mut remaining, _], mut parts, mut multiplicity) =
        (ground.regular_gcd(&f, &slope, random, monitor)?, Vec::new(), 0);
    while remaining.len() > 1 {
        let [higher, part, rest] = if repeated.len() == 1 {
            [repeated.clone(), remaining, repeated]
        } else {
            ground.regular_gcd(&remaining, &repeated, random, monitor)?
        };
        (remaining, repeated, multiplicity) = (higher, rest, multiplicity + 1);
        if part.len() > 1 {
            let is_done = depth == Depth::Squarefree || part.lead()[0] == 1;
            let factors = if is_done { vec![part] } else { ground.irreducible_factors(&part, random, monitor)? };
            parts.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
        }
    }
    if repeated.len() > 1 {
        parts.extend(decompose_inseparable(ground, repeated, random, monitor)?);
    }
    Ok(parts)
}

/// Factors a polynomial in `t^p`. If `g(t)` is irreducible, then `g(t^p)` is too, or else is the `p`-th power of one that is.
fn decompose_inseparable<G: Modular>(
    ground: G,
    mut f: Over<G>,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Parts<G>> {
    let (prime, n) = (ground.characteristic() as u32, f.variables);
    f.exponents.iter_mut().step_by(n).for_each(|power| *power /= prime);
    let mut parts = decompose_regular(ground, f, Depth::Irreducible, random, monitor)?;
    for (part, multiplicity) in &mut parts {
        part.exponents.iter_mut().step_by(n).for_each(|power| *power *= prime);
        if part.exponents.iter().all(|exponent| exponent % prime == 0) {
            part.exponents.iter_mut().for_each(|exponent| *exponent /= prime);
            part.coefficients.iter_mut().for_each(|c| *c = ground.frobenius_root(c));
            *multiplicity *= prime;
        }
    }
    Ok(parts)
}

/// The resultant in the first variable, in which both have positive degree. Their terms may be in any order.
pub fn resultant<G: Modular>(
    ground: G,
    f: Over<G>,
    g: Over<G>,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Over<G>> {
    [&f, &g].into_iter().try_for_each(|f| admit(ground, f, monitor))?;
    let [f, g] = [f, g].map(|f| {
        let lex = Ranking::lex(f.variables);
        f.sorted(&lex)
    });
    check_degree(f.lead()[0].max(g.lead()[0]).into())?;
    let resultant = match Grid::new(&f, &g) {
        Some(grid) => ground.resultant_on(&grid, &f, &g, random, monitor)?,
        None => by_subresultants(ground, &f, &g, monitor)?,
    };
    monitor.reach_degree(resultant.degree()).map(|()| resultant)
}
