//! The monomial side of a product: which pairs of terms meet, and in what order they come out.
//!
//! Monomials are packed into integers that add. The product is built one window of keys at a
//! time, from the top down, so that the sums being accumulated stay in the cache: in an array if
//! the keys are dense, and else in a hash table.

use std::ops::{Add, Range};

use super::Terms;
use super::window::Window;
use crate::coefficient::WordMap;
use crate::control::Monitor;
use crate::error::Result;
use crate::monomial::{Packing, Ranking};

/// The coefficient side of a product.
pub trait Accumulator {
    type Factor: Clone;
    type Sum: Default;

    /// Zero, if a product is so cheap that padding with zeros can pay.
    const CHEAP_ZERO: Option<Self::Factor> = None;

    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);

    #[inline]
    fn add_products<const N: usize>(&self, sum: &mut Self::Sum, a: &[Self::Factor; N], b: &[Self::Factor; N]) {
        a.iter().zip(b).for_each(|(a, b)| self.add_product(sum, a, b));
    }

    fn is_zero(&self, sum: &Self::Sum) -> bool;
}

/// Takes the terms of a product, from the greatest down.
pub type Sink<'a, S> = &'a mut dyn FnMut(&[u32], S) -> Result<()>;

/// The same, for terms given by how far their keys lie below the greatest.
type DepthSink<'a, S> = &'a mut dyn FnMut(u128, S) -> Result<()>;

pub struct Convolution<'a, A: Accumulator> {
    pub accumulator: A,
    /// The shorter factor.
    pub a: &'a Terms<A::Factor>,
    pub b: &'a Terms<A::Factor>,
    pub monitor: &'a Monitor<'a>,
    pub steps_per_product: usize,
    pub bytes_per_term: usize,
}

impl<A: Accumulator> Convolution<'_, A> {
    /// The product's exponents are at most `bounds`.
    pub fn run(&self, ranking: &Ranking, bounds: &[u32], sink: Sink<A::Sum>) -> Result<()> {
        let Some(packing) = Packing::new(ranking, bounds, self.a.degree() + self.b.degree()) else {
            return self.unpacked(ranking, sink);
        };
        let (a, b) = (packing.keys(&self.a.exponents), packing.keys(&self.b.exponents));
        let top = a[0] + b[0];
        let span = top - a[a.len() - 1] - b[b.len() - 1];
        // Each window costs a pass over `a`, and is at most a word wide.
        if span >> 64 > b.len() as i128 {
            return self.unpacked(ranking, sink);
        }
        let (a, b, mut monomial) = (depths(&a), depths(&b), vec![0; bounds.len()]);
        let emit = &mut |depth: u128, sum: A::Sum| {
            packing.unpack(top - depth as i128, &mut monomial);
            sink(&monomial, sum)
        };
        if span <= (2 * a.len() as i128 * b.len() as i128).min(packing.range()).min(i32::MAX.into()) {
            self.dense(&narrowed(&a), &narrowed(&b), emit)
        } else {
            self.sparse(&a, &b, emit)
        }
    }

    /// Has `visit` add up, for each term of `a`, its products with a range of `b` for as long as
    /// they lie before depth `end`, and say how many those were. Returns the least depth that is left.
    fn sweep<K: Copy + Ord + Add<Output = K>>(
        &self,
        (a, b): (&[K], &[K]),
        cursors: &mut [usize],
        end: K,
        mut visit: impl FnMut(usize, Range<usize>) -> usize,
    ) -> Result<Option<K>> {
        const STEPS_AT_ONCE: usize = 1 << 14;
        let (mut next, mut owed, most) = (None::<K>, 0, STEPS_AT_ONCE / self.steps_per_product + 1);
        for (i, cursor) in cursors.iter_mut().enumerate() {
            while b.get(*cursor).is_some_and(|&depth| a[i] + depth < end) {
                let count = visit(i, *cursor..b.len().min(*cursor + most));
                (*cursor, owed) = (*cursor + count, owed + count * self.steps_per_product);
                if owed > STEPS_AT_ONCE {
                    self.monitor.charge(std::mem::take(&mut owed))?;
                }
            }
            if let Some(&depth) = b.get(*cursor) {
                next = Some(next.map_or(a[i] + depth, |least| least.min(a[i] + depth)));
            }
            if *cursor == 0 {
                break;
            }
        }
        self.monitor.charge(owed)?;
        Ok(next)
    }

    fn dense(&self, a: &[usize], b: &[usize], emit: DepthSink<A::Sum>) -> Result<()> {
        let Some(zero) = A::CHEAP_ZERO.filter(|_| comes_in_runs(a) && comes_in_runs(b)) else {
            return self.dense_by(
                (a, self.a.coefficients.as_chunks::<1>().0),
                (b, self.b.coefficients.as_chunks().0),
                emit,
            );
        };
        // Updating a sum costs more than a product does. So two neighbouring terms of `a` go
        // together, against each term of `b` with the one before it.
        let (mut a_depths, mut a_pairs) = (Vec::new(), Vec::<[A::Factor; 2]>::new());
        for (&depth, factor) in a.iter().zip(&self.a.coefficients) {
            match a_pairs.last_mut().filter(|_| a_depths.last() == Some(&depth.wrapping_sub(1))) {
                Some(pair) => pair[1] = factor.clone(),
                None => {
                    a_depths.push(depth);
                    a_pairs.push([factor.clone(), zero.clone()]);
                }
            }
        }
        let (mut b_depths, mut b_pairs) = (Vec::new(), Vec::<[A::Factor; 2]>::new());
        for (&depth, factor) in b.iter().zip(&self.b.coefficients) {
            match b_pairs.last_mut().filter(|_| b_depths.last() == Some(&depth)) {
                Some(pair) => pair[0] = factor.clone(),
                None => {
                    b_depths.push(depth);
                    b_pairs.push([factor.clone(), zero.clone()]);
                }
            }
            b_depths.push(depth + 1);
            b_pairs.push([zero.clone(), factor.clone()]);
        }
        self.dense_by((&a_depths, &a_pairs), (&b_depths, &b_pairs), emit)
    }

    /// Each entry of `a` and of `b` has `N` factors, whose products all go to one sum.
    fn dense_by<const N: usize>(
        &self,
        (a, a_factors): (&[usize], &[[A::Factor; N]]),
        (b, b_factors): (&[usize], &[[A::Factor; N]]),
        emit: DepthSink<A::Sum>,
    ) -> Result<()> {
        // As narrow as can be, for the cache, while each term of `a` still meets many of `b` in it.
        let span = a[a.len() - 1] + b[b.len() - 1] + 1;
        let width = (span / b.len()).saturating_mul(12).clamp(1 << 10, 1 << 15).min(span);
        let mut sums: Vec<A::Sum> = (0..width).map(|_| A::Sum::default()).collect();
        let (mut cursors, mut next) = (vec![0; a.len()], Some(0));
        while let Some(start) = next {
            next = self.sweep((a, b), &mut cursors, start + width, |i, run| {
                let (offset, factors, sums) = (a[i].wrapping_sub(start), a_factors[i].clone(), &mut sums[..]);
                for (count, (depth, others)) in b[run.clone()].iter().zip(&b_factors[run.clone()]).enumerate() {
                    let Some(sum) = sums.get_mut(offset.wrapping_add(*depth)) else { return count };
                    self.accumulator.add_products(sum, &factors, others);
                }
                run.len()
            })?;
            for (offset, sum) in sums.iter_mut().enumerate() {
                if !self.accumulator.is_zero(sum) {
                    emit((start + offset) as u128, std::mem::take(sum))?;
                }
            }
        }
        Ok(())
    }

    fn sparse(&self, a: &[u128], b: &[u128], emit: DepthSink<A::Sum>) -> Result<()> {
        const SAMPLED: usize = 16;
        // A window has two to six times this many products: enough to pay for its pass over `a`, and few for the cache.
        let wanted = a.len().max(1 << 12);
        // Within a window, depths are counted from its start, and fit in a word.
        let widest = (a[a.len() - 1] + b[b.len() - 1] + 1).min(u64::MAX.into());
        let mut width = widest / (a.len() as u128 * b.len() as u128 / wanted as u128).pow(2).max(1) + 1;
        let mut sums = Window::<A::Sum>::new();
        let (mut cursors, mut next) = (vec![0; a.len()], Some(0));
        while let Some(start) = next {
            // Keys come in clumps. A window that would take in too many is narrowed before use.
            let estimate = |width: u128| {
                let run = |i: usize| b[cursors[i]..].partition_point(|depth| a[i] + depth < start + width);
                (0..a.len()).step_by(SAMPLED).map(run).sum::<usize>() * SAMPLED.min(a.len())
            };
            while width > 4 && estimate(width) > 6 * wanted {
                width /= 4;
            }
            let (end, mut products) = (start + width.min(widest), 0);
            next = self.sweep((a, b), &mut cursors, end, |i, run| {
                let (factor, offset, limit) = (&self.a.coefficients[i], a[i].wrapping_sub(start) as u64, end - a[i]);
                let mut count = 0;
                for (depth, other) in b[run.clone()].iter().zip(&self.b.coefficients[run]) {
                    if *depth >= limit {
                        break;
                    }
                    self.accumulator.add_product(sums.sum(offset.wrapping_add(*depth as u64)), factor, other);
                    count += 1;
                }
                products += count;
                count
            })?;
            sums.drain(
                |depth, sum| if self.accumulator.is_zero(&sum) { Ok(()) } else { emit(start + u128::from(depth), sum) },
            )?;
            if products < 2 * wanted {
                width = widest.min(2 * width);
            }
        }
        Ok(())
    }

    /// For monomials too large to pack.
    fn unpacked(&self, ranking: &Ranking, sink: Sink<A::Sum>) -> Result<()> {
        let (mut places, mut sums) = (WordMap::<Vec<u32>, u32>::default(), Vec::new());
        let (n, mut exponents) = (ranking.variables(), Vec::new());
        for (m, a) in self.a.iter() {
            for (other, b) in self.b.iter() {
                self.monitor.charge(self.steps_per_product + 8 + n / 4)?;
                self.monitor.hold(sums.len().saturating_mul(3 * self.bytes_per_term))?;
                let place = place_of_product(m, other, &mut places, &mut exponents);
                if place == sums.len() {
                    sums.push(A::Sum::default());
                }
                self.accumulator.add_product(&mut sums[place], a, b);
            }
        }
        drop(places);
        for place in ranking.descending(&exponents, sums.len()) {
            let sum = &mut sums[place as usize];
            if !self.accumulator.is_zero(sum) {
                sink(&exponents[place as usize * n..][..n], std::mem::take(sum))?;
            }
        }
        Ok(())
    }
}

/// How far each of these descending keys lies below the first.
fn depths(keys: &[i128]) -> Vec<u128> {
    keys.iter().map(|key| (keys[0] - key) as u128).collect()
}

fn narrowed(depths: &[u128]) -> Vec<usize> {
    depths.iter().map(|&depth| depth as usize).collect()
}

fn comes_in_runs(depths: &[usize]) -> bool {
    2 * depths.windows(2).filter(|pair| pair[1] == pair[0] + 1).count() > depths.len()
}

/// The place of `a * b` among the monomials laid end to end in `exponents`, which it joins if new.
fn place_of_product(a: &[u32], b: &[u32], places: &mut WordMap<Vec<u32>, u32>, exponents: &mut Vec<u32>) -> usize {
    let (product, next) = (a.iter().zip(b).map(|(a, b)| a + b).collect(), places.len() as u32);
    *places.entry(product).or_insert_with_key(|product| {
        exponents.extend_from_slice(product);
        next
    }) as usize
}
