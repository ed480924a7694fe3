//! Factors in two variables: Hensel's lifting to power series in `y - 1`, and which of those belong together.

use gb_base::coefficient::Random;
use gb_base::error::Result;

use super::check_cells;
use super::image::Plane;
use super::zippel::Planar;
use crate::classes::equal_columns;
use crate::modular::{Poly, Ring, trimmed};

/// For each power of `y - 1`, a polynomial in `t`.
type Series = Vec<Poly>;

/// `f(y + shift)`.
fn shifted(ring: Ring, mut f: Vec<u64>, shift: u64) -> Result<Vec<u64>> {
    let mut next = f.clone();
    for start in (0..f.len().saturating_sub(1)).rev() {
        ring.charge(f.len() - start)?;
        // Horner's rule, on the polynomial so far.
        next[start + 1..].copy_from_slice(&f[start + 1..]);
        ring.field.add_multiple(&mut f[start..], shift, &next[start + 1..]);
    }
    Ok(f)
}

pub struct Hensel<'a>(pub Ring<'a>);

impl Hensel<'_> {
    /// The monic factors of `f` to this precision, if those at `y = 1` are coprime.
    fn lift(&self, f: &Plane, at_one: &[Poly], precision: usize) -> Result<Option<Vec<Series>>> {
        let ring = self.0;
        check_cells(f.len() * at_one.len(), precision, ring.monitor)?;
        let rows = f.iter().map(|row| shifted(ring, row.clone(), 1)).collect::<Result<Vec<_>>>()?;
        let over_lead = ring.reciprocal(&rows[rows.len() - 1], precision)?;
        let rows = rows.iter().map(|row| ring.mul_low(row, &over_lead, precision)).collect::<Result<Vec<_>>>()?;
        let wanted = |order: usize| trimmed(rows.iter().map(|row| row[order]).collect());

        // Entry `i` of `products` is the product of the factors up to that one.
        let (mut factors, mut products, mut inverses) = (Vec::<Series>::new(), Vec::<Series>::new(), Vec::new());
        for g in at_one {
            let Some(inverse) = ring.inverse_modulo(&ring.quotient(&wanted(0), g)?, g)? else { return Ok(None) };
            inverses.push(inverse);
            products.push(vec![products.last().map_or(Ok(g.clone()), |before| ring.mul(&before[0], g))?]);
            factors.push(vec![g.clone()]);
        }
        for order in 1..precision {
            // The next term of each product, as if the factors had none.
            products[0].push(Poly::new());
            for i in 1..factors.len() {
                let mut term = Poly::new();
                for (ours, theirs) in products[i - 1][1..].iter().zip(factors[i].iter().rev()) {
                    term = ring.add(term, &ring.mul(ours, theirs)?);
                }
                products[i].push(term);
            }
            let (error, mut change) = (ring.sub(wanted(order), &products[factors.len() - 1][order]), Poly::new());
            for (i, g) in at_one.iter().enumerate() {
                let step = ring.remainder(&ring.mul(&ring.remainder(&error, g)?, &inverses[i])?, g)?;
                change = if i == 0 {
                    step.clone()
                } else {
                    ring.add(ring.mul(&change, g)?, &ring.mul(&products[i - 1][0], &step)?)
                };
                products[i][order] = ring.add(std::mem::take(&mut products[i][order]), &change);
                factors[i].push(step);
            }
        }
        Ok(Some(factors))
    }

    /// The factors times `y^lead`, if they look like polynomials whose product is `f`.
    fn as_polynomials(&self, f: &Plane, lead: usize, factors: &[Series]) -> Result<Option<Vec<Plane>>> {
        let (ring, width, precision) = (self.0, f[0].len(), factors[0].len());
        let power = shifted(ring, (0..=lead).map(|i| u64::from(i == lead)).collect(), 1)?;
        let mut planes = Vec::new();
        for factor in factors {
            let mut plane = Plane::new();
            for i in 0..factor[0].len() {
                let series: Vec<u64> = factor.iter().map(|term| term.get(i).copied().unwrap_or(0)).collect();
                let mut row = ring.mul_low(&series, &power, precision)?;
                if row.drain(width..).any(|c| c != 0) {
                    return Ok(None);
                }
                plane.push(shifted(ring, row, ring.field.neg(1))?);
            }
            planes.push(plane);
        }
        let span = |f: &Plane| {
            let mut used = (0..width).filter(|&e| f.iter().any(|row| row[e] != 0));
            used.next().zip(used.next_back()).map_or(0, |(first, last)| last - first)
        };
        Ok((planes.iter().map(span).sum::<usize>() == span(f)).then_some(planes))
    }

    /// Multiplies together those of the coprime factors at `y = 1` that no factor of `f` separates.
    pub fn recombine(
        &self,
        f: &Plane,
        lead: usize,
        mut at_one: Vec<Poly>,
        mut spare: usize,
        random: &mut Random,
    ) -> Result<Vec<Poly>> {
        while at_one.len() > 1 {
            let factors = self.lift(f, &at_one, f[0].len() + spare)?.expect("the factors are coprime");
            if self.as_polynomials(f, lead, &factors)?.is_some() {
                break;
            }
            let solutions = self.polynomial_combinations(f, &factors, random)?;
            let classes =
                equal_columns(at_one.len(), &|i, j| solutions.iter().all(|solution| solution[i] == solution[j]));
            spare *= if classes.len() == at_one.len() { 2 } else { 1 };
            let product =
                |class: &Vec<usize>| class.iter().try_fold(vec![1], |product, &i| self.0.mul(&product, &at_one[i]));
            at_one = classes.iter().map(product).collect::<Result<_>>()?;
        }
        Ok(at_one)
    }

    /// A basis of a space that holds the vector of zeros and ones of every true factor.
    ///
    /// For a true factor `g`, the series `f * g' / g` has no higher degree in `y` than `f` has, and it is additive in the
    /// factors (Belabas, van Hoeij, Klüners and Steel, 2009). That is tested at random values of `t`.
    fn polynomial_combinations(&self, f: &Plane, factors: &[Series], random: &mut Random) -> Result<Vec<Vec<u64>>> {
        /// So many values in a row that tell nothing mean that no other would.
        const MOST_IDLE: usize = 3;
        let (ring, field, count, (width, precision)) =
            (self.0, self.0.field, factors.len(), (f[0].len(), factors[0].len()));
        let (mut basis, mut idle): (Vec<Vec<u64>>, _) =
            ((0..count).map(|i| (0..count).map(|j| u64::from(i == j)).collect()).collect(), 0);
        while idle < MOST_IDLE && basis.len() > 1 {
            let (powers, before) = (field.powers(field.random_unit(random), f.len()), basis.len());
            let mut whole = vec![0; width];
            f.iter().zip(&powers).for_each(|(row, &power)| field.add_multiple(&mut whole, power, row));
            let (whole, mut tails) = (shifted(ring, whole, 1)?, Vec::new());
            if whole[0] == 0 {
                continue;
            }
            for factor in factors {
                ring.charge(4 * precision * factor[0].len())?;
                let value: Vec<u64> = factor.iter().map(|term| field.dot(term, &powers)).collect();
                let slope: Vec<u64> = factor.iter().map(|term| field.dot(&ring.derivative(term), &powers)).collect();
                let cofactor = ring.mul_low(&whole, &ring.reciprocal(&value, precision)?, precision)?;
                tails.push(ring.mul_low(&cofactor, &slope, precision)?);
            }
            for order in width..precision {
                ring.charge(2 * count * basis.len())?;
                let condition: Vec<u64> = tails.iter().map(|tail| tail[order]).collect();
                let Some(index) = basis.iter().position(|vector| field.dot(vector, &condition) != 0) else { continue };
                let pivot = basis.swap_remove(index);
                let scale = field.neg(field.inverse(field.dot(&pivot, &condition)));
                for vector in &mut basis {
                    let factor = field.mul(scale, field.dot(vector, &condition));
                    field.add_multiple(vector, factor, &pivot);
                }
            }
            idle = if basis.len() == before { idle + 1 } else { 0 };
        }
        Ok(basis)
    }
}

impl Planar for Hensel<'_> {
    fn divisors(&mut self, inputs: &[Plane], lead: usize, at_one: &[Poly]) -> Result<Option<Vec<Plane>>> {
        let f = &inputs[0];
        self.lift(f, at_one, f[0].len())?.map_or(Ok(None), |factors| self.as_polynomials(f, lead, &factors))
    }
}
