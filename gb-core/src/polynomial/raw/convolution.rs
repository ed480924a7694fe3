//! The monomial side of a product: which pairs of terms meet, and in what order they come out.
//!
//! Monomials are packed into integers that add. The product is built one window of keys at a
//! time, from the top down, so that the sums being accumulated stay in the cache: in an array if
//! the keys are dense, and else in a hash table.

use std::ops::{Add, Range};

use super::Terms;
use crate::coefficient::WordMap;
use crate::control::Monitor;
use crate::error::Result;
use crate::monomial::{Packing, Ranking};

/// The coefficient side of a product.
pub trait Accumulator {
    type Factor;
    type Sum: Default;
    type Output;

    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);

    /// The coefficient, or `None` for zero.
    fn finish(&self, sum: Self::Sum) -> Option<Self::Output>;
}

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
    /// The product, whose exponents are at most `bounds`.
    pub fn run(&self, ranking: &Ranking, bounds: &[u32]) -> Result<Terms<A::Output>> {
        let Some(packing) = Packing::new(ranking, bounds, self.a.degree() + self.b.degree()) else {
            return self.unpacked(ranking);
        };
        let keys = |f: &Terms<A::Factor>| f.monomials().map(|m| packing.key(m)).collect::<Vec<i128>>();
        let (a, b) = (keys(self.a), keys(self.b));
        let top = a[0] + b[0];
        let span = top - a[a.len() - 1] - b[b.len() - 1];
        let depths = |keys: &[i128]| keys.iter().map(|key| (keys[0] - key) as u128).collect::<Vec<_>>();
        let (a, b) = (depths(&a), depths(&b));

        let mut product = Terms::zero(bounds.len());
        let mut monomial = vec![0; bounds.len()];
        let emit = |depth: u128, sum: A::Sum| {
            let Some(coefficient) = self.accumulator.finish(sum) else { return Ok(()) };
            packing.unpack(top - depth as i128, &mut monomial);
            product.push(&monomial, coefficient);
            self.monitor.hold(product.len().saturating_mul(self.bytes_per_term))
        };
        if span <= (2 * a.len() as i128 * b.len() as i128).min(packing.range()).min(i32::MAX.into()) {
            let narrow = |depths: &[u128]| depths.iter().map(|&depth| depth as usize).collect::<Vec<_>>();
            self.dense(&narrow(&a), &narrow(&b), emit)?;
        } else {
            self.sparse(&a, &b, emit)?;
        }
        Ok(product)
    }

    /// Calls `visit` with each term of `a` and the run of `b` that meets it before depth `end`.
    /// Returns the least depth that is left.
    fn sweep<K: Copy + Ord + Add<Output = K>>(
        &self,
        (a, b): (&[K], &[K]),
        cursors: &mut [usize],
        end: K,
        mut visit: impl FnMut(usize, Range<usize>),
    ) -> Result<Option<K>> {
        let (mut next, mut owed) = (None::<K>, 0);
        for (i, cursor) in cursors.iter_mut().enumerate().filter(|(_, cursor)| **cursor < b.len()) {
            let start = *cursor;
            if a[i] + b[start] < end {
                let mut reach = 16;
                while start + reach < b.len() && a[i] + b[start + reach] < end {
                    reach *= 4;
                }
                *cursor += b[start..b.len().min(start + reach)].partition_point(|&depth| a[i] + depth < end);
                visit(i, start..*cursor);
                owed += (*cursor - start) * self.steps_per_product;
                if owed > 1 << 14 {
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

    fn dense(&self, a: &[usize], b: &[usize], mut emit: impl FnMut(u128, A::Sum) -> Result<()>) -> Result<()> {
        const WINDOW: usize = 1 << 15;
        let width = WINDOW.min(a[a.len() - 1] + b[b.len() - 1] + 1);
        let mut sums: Vec<A::Sum> = (0..width).map(|_| A::Sum::default()).collect();
        let (mut cursors, mut next) = (vec![0; a.len()], Some(0));
        while let Some(start) = next {
            next = self.sweep((a, b), &mut cursors, start + width, |i, run| {
                let (offset, factor) = (a[i].wrapping_sub(start), &self.a.coefficients[i]);
                for (depth, other) in b[run.clone()].iter().zip(&self.b.coefficients[run]) {
                    self.accumulator.add_product(&mut sums[offset.wrapping_add(*depth)], factor, other);
                }
            })?;
            for (offset, sum) in sums.iter_mut().enumerate() {
                emit((start + offset) as u128, std::mem::take(sum))?;
            }
        }
        Ok(())
    }

    fn sparse(&self, a: &[u128], b: &[u128], mut emit: impl FnMut(u128, A::Sum) -> Result<()>) -> Result<()> {
        let wanted = (8 * a.len()).max(1 << 13);
        let mut sums: WordMap<u128, A::Sum> = WordMap::default();
        let (mut cursors, mut next) = (vec![0; a.len()], Some(0));
        let span = a[a.len() - 1] + b[b.len() - 1] + 1;
        let mut width = span / (a.len() as u128 * b.len() as u128 / wanted as u128).pow(2).max(1) + 1;
        while let Some(start) = next {
            // Keys come in clumps. A window that would take in too many is narrowed before use.
            let mut products;
            loop {
                products = 0;
                for (i, cursor) in cursors.iter().enumerate().take_while(|(i, _)| a[*i] < start + width) {
                    let reach = b.len().min(*cursor + 8 * wanted);
                    if b.get(*cursor).is_some_and(|depth| a[i] + depth < start + width) {
                        products += b[*cursor..reach].partition_point(|depth| a[i] + depth < start + width);
                    }
                }
                if products < 8 * wanted {
                    break;
                }
                width = width / 4 + 1;
            }
            self.monitor.hold(products.saturating_mul(self.bytes_per_term) / 8)?;
            next = self.sweep((a, b), &mut cursors, start + width, |i, run| {
                for (depth, other) in b[run.clone()].iter().zip(&self.b.coefficients[run]) {
                    self.accumulator.add_product(sums.entry(a[i] + depth).or_default(), &self.a.coefficients[i], other);
                }
            })?;
            let mut window: Vec<(u128, A::Sum)> = sums.drain().collect();
            window.sort_unstable_by_key(|(depth, _)| *depth);
            window.into_iter().try_for_each(|(depth, sum)| emit(depth, sum))?;
            if products < 2 * wanted {
                width = span.min(2 * width);
            }
        }
        Ok(())
    }

    /// For monomials too large to pack.
    fn unpacked(&self, ranking: &Ranking) -> Result<Terms<A::Output>> {
        let mut sums: WordMap<Vec<u32>, A::Sum> = WordMap::default();
        for (m, a) in self.a.iter() {
            for (n, b) in self.b.iter() {
                self.monitor.charge(self.steps_per_product + 8 + m.len() / 4)?;
                self.monitor.hold(sums.len().saturating_mul(3 * self.bytes_per_term))?;
                let monomial = m.iter().zip(n).map(|(m, n)| m + n).collect();
                self.accumulator.add_product(sums.entry(monomial).or_default(), a, b);
            }
        }
        let mut product = Terms::zero(ranking.variables());
        for (monomial, sum) in sums {
            if let Some(coefficient) = self.accumulator.finish(sum) {
                product.push(&monomial, coefficient);
            }
        }
        Ok(product.sorted(ranking))
    }
}
