//! Gauss's algorithm on one monomial for each orbit.
//!
//! A symmetric polynomial is determined by its terms whose exponents descend, which are partitions.
//! The greatest, `λ`, leads the product of the `e_k^(λ_k - λ_(k+1))`; subtract that and repeat.
//! The products are kept on partitions too, and each is a known one times a single `e_k`.

use std::collections::BTreeMap;
use std::ops::Range;

use dashu_int::IBig;
use gb_core::__private::{Monitor, WordMap, to_big_int};
use gb_core::{Field, Result, Stage};

/// A combination of monomial symmetric polynomials, as a stretch of [`Orbits::entries`].
type Combination = Range<usize>;

pub struct Orbits<'a> {
    partitions: Vec<Vec<u32>>,
    indices: WordMap<Vec<u32>, usize>,
    /// For a partition and `k`, its monomial symmetric polynomial times `e_k`.
    multiples: WordMap<(usize, usize), Combination>,
    /// For a partition, the product of elementary polynomials that it leads.
    products: WordMap<usize, Combination>,
    /// The index of a partition, and its coefficient. One list holds them all, so that it is freed at once.
    entries: Vec<(usize, IBig)>,
    sums: Vec<IBig>,
    bytes: usize,
    monitor: &'a Monitor<'a>,
}

impl<'a> Orbits<'a> {
    pub fn new(monitor: &'a Monitor<'a>) -> Self {
        let (indices, multiples, products) = Default::default();
        Self {
            partitions: Vec::new(),
            indices,
            multiples,
            products,
            entries: Vec::new(),
            sums: Vec::new(),
            bytes: 0,
            monitor,
        }
    }

    /// From coefficients on partitions, to coefficients on exponents of `e1`, …, `en`.
    pub fn rewrite<F: Field>(
        &mut self,
        field: &F,
        mut rest: BTreeMap<Vec<u32>, F::Element>,
    ) -> Result<Vec<(Vec<u32>, F::Element)>> {
        let mut answer = Vec::new();
        while let Some((partition, coefficient)) = rest.pop_last() {
            if field.is_zero(&coefficient) {
                continue;
            }
            self.monitor.reach_degree(partition.iter().map(|&part| u64::from(part)).sum())?;
            self.monitor.report(Stage::Rewriting, answer.len(), Some(rest.len()));
            // A power of `e_n` only shifts every partition.
            let shift = partition.last().copied().unwrap_or(0);
            let lead = self.index(&partition.iter().map(|part| part - shift).collect::<Vec<_>>());
            let (factor, mut shifted) = (field.neg(&coefficient), Vec::new());
            let product = self.product(lead)?;
            for (index, count) in self.entries[product].iter().filter(|(index, _)| *index != lead) {
                self.monitor.charge(16 + count.as_sign_words().1.len())?;
                shifted.clear();
                shifted.extend(self.partitions[*index].iter().map(|part| part + shift));
                let term = field.mul(&factor, &field.integer(&to_big_int(count)));
                match rest.get_mut(&shifted) {
                    Some(sum) => *sum = field.add(sum, &term),
                    None => drop(rest.insert(shifted.clone(), term)),
                }
            }
            let exponents = partition.iter().zip(partition.iter().skip(1).chain(&[0])).map(|(part, next)| part - next);
            answer.push((exponents.collect(), coefficient));
        }
        Ok(answer)
    }

    fn index(&mut self, partition: &[u32]) -> usize {
        if let Some(&index) = self.indices.get(partition) {
            return index;
        }
        self.bytes += 128 + 8 * partition.len();
        self.indices.insert(partition.to_vec(), self.partitions.len());
        self.partitions.push(partition.to_vec());
        self.sums.push(IBig::ZERO);
        self.partitions.len() - 1
    }

    fn remember(&mut self, combination: Vec<(usize, IBig)>) -> Result<Combination> {
        self.bytes +=
            64 + combination.iter().map(|(_, count)| 32 + size_of_val(count.as_sign_words().1)).sum::<usize>();
        self.monitor.hold(self.bytes)?;
        let start = self.entries.len();
        self.entries.extend(combination);
        Ok(start..self.entries.len())
    }

    /// The last part of the partition is 0.
    fn product(&mut self, mut lead: usize) -> Result<Combination> {
        let mut chain = Vec::new();
        let mut product = loop {
            self.monitor.charge(16)?;
            self.monitor.hold(self.bytes)?;
            let mut partition = self.partitions[lead].clone();
            // The least `k` is taken off, because its multiples are the shortest.
            match (self.products.get(&lead), partition.windows(2).position(|pair| pair[0] > pair[1])) {
                (Some(known), _) => break known.clone(),
                (None, None) => break self.remember(vec![(lead, IBig::ONE)])?,
                (None, Some(drop)) => {
                    partition[..=drop].iter_mut().for_each(|part| *part -= 1);
                    chain.push((lead, drop + 1));
                    lead = self.index(&partition);
                }
            }
        };
        for (lead, k) in chain.into_iter().rev() {
            let mut reached = Vec::new();
            for entry in product {
                let multiple = self.multiple(self.entries[entry].0, k)?;
                let count = &self.entries[entry].1;
                self.monitor.charge(multiple.len() * (1 + count.as_sign_words().1.len() / 4))?;
                for (target, ways) in &self.entries[multiple] {
                    // Nothing cancels, so a sum of zero is a new one.
                    reached.extend(self.sums[*target].is_zero().then_some(*target));
                    self.sums[*target] += count * ways;
                }
            }
            let sums = reached.into_iter().map(|target| (target, std::mem::take(&mut self.sums[target]))).collect();
            product = self.remember(sums)?;
            self.products.insert(lead, product.clone());
        }
        Ok(product)
    }

    fn multiple(&mut self, index: usize, k: usize) -> Result<Combination> {
        if let Some(known) = self.multiples.get(&(index, k)) {
            return Ok(known.clone());
        }
        let partition = self.partitions[index].clone();
        let n = partition.len();
        // Raise a leading stretch of each run of equal parts, `k` parts in all.
        let (mut multiple, mut pending) = (Vec::new(), vec![(partition.clone(), 0, k)]);
        while let Some((mut raised, start, left)) = pending.pop() {
            self.monitor.charge(4 + n)?;
            if left == 0 {
                let ways = ways(&partition, &raised);
                multiple.push((self.index(&raised), ways));
                continue;
            }
            let end = start + partition[start..].iter().take_while(|&&part| part == partition[start]).count();
            for taken in 0..=left.min(end - start) {
                if taken > 0 {
                    raised[start + taken - 1] += 1;
                }
                if left - taken <= n - end {
                    pending.push((raised.clone(), end, left - taken));
                }
            }
        }
        let multiple = self.remember(multiple)?;
        self.multiples.insert((index, k), multiple.clone());
        Ok(multiple)
    }
}

/// In how many ways `raised` arises: within each run of its equal parts, any could be the raised ones.
fn ways(partition: &[u32], raised: &[u32]) -> IBig {
    let (mut ways, mut run, mut risen) = (IBig::ONE, 0, 0);
    for i in 0..raised.len() {
        if i > 0 && raised[i] != raised[i - 1] {
            (run, risen) = (0, 0);
        }
        run += 1usize;
        if raised[i] > partition[i] {
            risen += 1usize;
            ways = ways * run / risen;
        }
    }
    ways
}
