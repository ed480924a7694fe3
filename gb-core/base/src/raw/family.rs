use std::sync::Arc;

use super::{RawField, Terms};
use crate::coefficient::{Digest, Seed, WordMap};
use crate::monomial::Ranking;
use crate::monomial::exponents::{degree, gathered};
use crate::monomial::staircase::Staircase;
use crate::sorting::{ascending_keys, permute};

/// The monomials of a list of polynomials. The elements of a large basis share most of theirs, so
/// they are held once, in a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub variables: usize,
    /// Exponent vectors, end to end. One may come twice.
    pub table: Vec<u32>,
    /// For each polynomial, its monomials' places in the table, descending.
    pub supports: Vec<Vec<u32>>,
}

impl Shape {
    #[inline]
    pub fn monomial(&self, index: u32) -> &[u32] {
        &self.table[index as usize * self.variables..][..self.variables]
    }

    pub fn table_len(&self) -> usize {
        self.table.len().checked_div(self.variables).unwrap_or(1)
    }

    pub fn leads(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.supports.iter().map(|support| self.monomial(support[0]))
    }

    /// How many polynomials, from the first on, lack the first `dropped` variables, under an order that eliminates those.
    pub fn count_without(&self, dropped: usize) -> usize {
        self.leads().take_while(|lead| lead[..dropped].iter().all(|&e| e == 0)).count()
    }

    /// The leading ideal of a minimal basis.
    pub fn staircase(&self) -> Staircase {
        Staircase::of_minimal(self.variables, self.leads())
    }

    /// The greatest total degree of a term.
    pub fn degree(&self) -> u64 {
        let degrees: Vec<u64> = (0..self.table_len() as u32).map(|index| degree(self.monomial(index))).collect();
        self.supports.iter().flatten().map(|&index| degrees[index as usize]).max().unwrap_or(0)
    }

    pub fn terms(&self) -> usize {
        self.supports.iter().map(Vec::len).sum()
    }

    /// For each polynomial, the positions of its terms in descending order under `ranking`.
    pub fn permutations(&self, ranking: &Ranking) -> Vec<Vec<u32>> {
        let mut ranks = vec![0; self.table_len()];
        for (rank, index) in ranking.descending(&self.table, ranks.len()).into_iter().enumerate() {
            ranks[index as usize] = rank;
        }
        let permutation = |support: &Vec<u32>| {
            ascending_keys(support.iter().map(|&monomial| ranks[monomial as usize] as u128).collect())
        };
        self.supports.iter().map(permutation).collect()
    }
}

/// A list of non-zero polynomials. Images modulo different primes share one shape, and in those a
/// coefficient other than the first may be zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family<C> {
    pub shape: Arc<Shape>,
    pub coefficients: Vec<Vec<C>>,
}

impl<C: Clone> Family<C> {
    /// Drops the polynomials that are zero.
    pub fn new(variables: usize, polynomials: impl IntoIterator<Item = Terms<C>>) -> Self {
        let mut shape = Shape { variables, table: Vec::new(), supports: Vec::new() };
        let mut coefficients = Vec::new();
        for polynomial in polynomials.into_iter().filter(|polynomial| !polynomial.is_empty()) {
            let start = shape.table.len().checked_div(variables).unwrap_or(0) as u32;
            shape.supports.push((start..start + polynomial.len() as u32).collect());
            shape.table.extend(polynomial.exponents);
            coefficients.push(polynomial.coefficients);
        }
        Self { shape: Arc::new(shape), coefficients }
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn polynomial(&self, index: usize) -> Terms<C> {
        let support = &self.shape.supports[index];
        let mut exponents = Vec::with_capacity(support.len() * self.shape.variables);
        support.iter().for_each(|&monomial| exponents.extend_from_slice(self.shape.monomial(monomial)));
        Terms { variables: self.shape.variables, exponents, coefficients: self.coefficients[index].clone() }
    }

    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Terms<C>> {
        (0..self.len()).map(|index| self.polynomial(index))
    }

    pub fn without_zeros<F: RawField<Element = C> + ?Sized>(mut self, field: &F) -> Self {
        for (index, row) in
            self.coefficients.iter_mut().enumerate().filter(|(_, row)| row.iter().any(|c| field.is_zero(c)))
        {
            let mut values = row.iter();
            Arc::make_mut(&mut self.shape).supports[index].retain(|_| values.next().is_some_and(|c| !field.is_zero(c)));
            row.retain(|c| !field.is_zero(c));
        }
        self
    }

    /// The polynomials in other variables, as [`Terms::gathered`] gives them, under another order.
    pub fn rearranged(&self, sources: &[Option<usize>], ranking: &Ranking) -> Self {
        let table = gathered(&self.shape.table, self.shape.variables, self.shape.table_len(), sources);
        let mut shape = Shape { variables: sources.len(), table, supports: self.shape.supports.clone() };
        let mut coefficients = self.coefficients.clone();
        for (index, order) in shape.permutations(ranking).into_iter().enumerate() {
            permute(&mut shape.supports[index], order.clone());
            permute(&mut coefficients[index], order);
        }
        Self { shape: Arc::new(shape), coefficients }
    }

    pub fn map<D>(&self, image: impl Fn(&C) -> D) -> Family<D> {
        let coefficients = self.coefficients.iter().map(|row| row.iter().map(&image).collect()).collect();
        Family { shape: self.shape.clone(), coefficients }
    }
}

/// The seed depends on the polynomials alone, and not on how the table is laid out.
impl<C: Seed> Seed for Family<C> {
    fn feed(&self, digest: &mut Digest) {
        self.shape.supports.iter().flatten().for_each(|&index| self.shape.monomial(index).feed(digest));
        self.coefficients.feed(digest);
    }
}

/// Builds a [`Family`] in which no monomial comes twice.
pub struct Interning<C> {
    shape: Shape,
    coefficients: Vec<Vec<C>>,
    places: WordMap<Vec<u32>, u32>,
    terms: usize,
}

impl<C> Interning<C> {
    pub fn new(variables: usize) -> Self {
        let shape = Shape { variables, table: Vec::new(), supports: Vec::new() };
        Self { shape, coefficients: Vec::new(), places: WordMap::default(), terms: 0 }
    }

    /// The polynomial is not zero.
    pub fn push(&mut self, f: Terms<C>) {
        let place = |monomial: &[u32]| {
            self.places.get(monomial).copied().unwrap_or_else(|| {
                let next = self.places.len() as u32;
                self.shape.table.extend_from_slice(monomial);
                self.places.insert(monomial.to_vec(), next);
                next
            })
        };
        let support = f.monomials().map(place).collect();
        self.shape.supports.push(support);
        self.terms += f.len();
        self.coefficients.push(f.coefficients);
    }

    /// What is held, apart from the digits of the coefficients.
    pub fn bytes(&self) -> usize {
        8 * self.shape.table.len() + (4 + size_of::<C>()) * self.terms
    }

    pub fn finish(self) -> Family<C> {
        Family { shape: Arc::new(self.shape), coefficients: self.coefficients }
    }
}
