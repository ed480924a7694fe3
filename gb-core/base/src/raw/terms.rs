use std::cmp::Ordering;

use super::RawField;
use crate::error::{Error, Result};
use crate::limits::MAX_EXPONENT;
use crate::monomial::Ranking;
use crate::monomial::exponents::{bounds, degree, gathered, support};

/// A list of terms, with the exponent vectors laid end to end.
///
/// It stands for a polynomial when the monomials strictly descend under the ranking in use and no
/// coefficient is zero. Every function expects that and keeps it, unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Terms<C> {
    pub variables: usize,
    pub exponents: Vec<u32>,
    pub coefficients: Vec<C>,
}

impl<C> Terms<C> {
    pub fn zero(variables: usize) -> Self {
        Self::with_capacity(variables, 0)
    }

    pub fn with_capacity(variables: usize, terms: usize) -> Self {
        Self { variables, exponents: Vec::with_capacity(variables * terms), coefficients: Vec::with_capacity(terms) }
    }

    pub fn single(monomial: Vec<u32>, coefficient: C) -> Self {
        Self { variables: monomial.len(), exponents: monomial, coefficients: vec![coefficient] }
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.variables..][..self.variables]
    }

    /// The leading monomial of a polynomial that is not zero.
    pub fn lead(&self) -> &[u32] {
        self.monomial(0)
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[u32], &C)> + ExactSizeIterator {
        self.monomials().zip(&self.coefficients)
    }

    #[inline]
    pub fn push(&mut self, monomial: &[u32], coefficient: C) {
        debug_assert_eq!(monomial.len(), self.variables);
        self.exponents.extend_from_slice(monomial);
        self.coefficients.push(coefficient);
    }

    /// Pushes the product of two monomials.
    #[inline]
    pub fn push_product(&mut self, a: &[u32], b: &[u32], coefficient: C) -> Result<()> {
        let mut seen = 0;
        self.exponents.extend(a.iter().zip(b).map(|(a, b)| a + b).inspect(|e| seen |= e));
        self.coefficients.push(coefficient);
        if seen > MAX_EXPONENT { Err(Error::exponent_overflow()) } else { Ok(()) }
    }

    /// Adds terms at the end, whatever their order.
    pub fn append(&mut self, mut other: Self) {
        self.exponents.append(&mut other.exponents);
        self.coefficients.append(&mut other.coefficients);
    }

    /// The total degree, or 0 for zero.
    pub fn degree(&self) -> u64 {
        self.monomials().map(degree).max().unwrap_or(0)
    }

    /// The greatest exponent of each variable.
    pub fn bounds(&self) -> Vec<u32> {
        bounds(&self.exponents, self.variables)
    }

    /// The variables that occur, increasing.
    pub fn support(&self) -> Vec<usize> {
        support(&self.exponents, self.variables)
    }

    /// The bytes held, where the coefficients take `words` in all.
    pub fn bytes(&self, words: usize) -> usize {
        4 * self.exponents.len() + size_of::<C>() * self.len() + 8 * words
    }

    /// The same monomials with other coefficients.
    pub fn with_coefficients<D>(&self, coefficients: Vec<D>) -> Terms<D> {
        Terms { variables: self.variables, exponents: self.exponents.clone(), coefficients }
    }

    pub fn map<D>(&self, image: impl FnMut(&C) -> D) -> Terms<D> {
        self.with_coefficients(self.coefficients.iter().map(image).collect())
    }

    /// The terms to which `image` gives a coefficient.
    pub fn filter_map<D>(&self, mut image: impl FnMut(&[u32], &C) -> Option<D>) -> Terms<D> {
        let mut kept = Terms::zero(self.variables);
        for (monomial, coefficient) in self.iter() {
            if let Some(coefficient) = image(monomial, coefficient) {
                kept.push(monomial, coefficient);
            }
        }
        kept
    }

    /// Gives new variable `i` the exponents of old variable `sources[i]`. Does not sort.
    pub fn gathered(self, sources: &[Option<usize>]) -> Self {
        let exponents = gathered(&self.exponents, self.variables, self.len(), sources);
        Self { variables: sources.len(), exponents, coefficients: self.coefficients }
    }

    /// Whether the monomials strictly descend, as a polynomial's do.
    pub fn descends(&self, ranking: &Ranking) -> bool {
        (1..self.len()).all(|i| ranking.compare(self.monomial(i - 1), self.monomial(i)).is_gt())
    }

    /// Sorts terms whose monomials are distinct.
    pub fn sorted(self, ranking: &Ranking) -> Self {
        self.merged(ranking, |_, _| {}, |_| false)
    }

    /// Makes a polynomial of any list of terms.
    pub fn normalized<F: RawField<Element = C> + ?Sized>(self, field: &F, ranking: &Ranking) -> Self {
        self.merged(ranking, |sum, next| *sum = field.add(sum, &next), |c| field.is_zero(c))
    }

    fn merged(mut self, ranking: &Ranking, add: impl Fn(&mut C, C), is_zero: impl Fn(&C) -> bool) -> Self {
        if self.descends(ranking) && !self.coefficients.iter().any(&is_zero) {
            return self;
        }
        let order = ranking.descending(&self.exponents, self.len());
        let mut result = Self::with_capacity(self.variables, self.len());
        let mut coefficients: Vec<Option<C>> = std::mem::take(&mut self.coefficients).into_iter().map(Some).collect();
        for alike in order.chunk_by(|&a, &b| self.monomial(a as usize) == self.monomial(b as usize)) {
            let sum = alike.iter().filter_map(|&i| coefficients[i as usize].take()).reduce(|mut sum, next| {
                add(&mut sum, next);
                sum
            });
            if let Some(sum) = sum.filter(|sum| !is_zero(sum)) {
                result.push(self.monomial(alike[0] as usize), sum);
            }
        }
        result
    }

    /// The sum of two lists in which `comes_first` holds of each monomial and the next. `add`
    /// returns `None` for zero.
    pub fn merge(
        mut self,
        mut other: Self,
        comes_first: impl Fn(&[u32], &[u32]) -> Ordering,
        add: impl Fn(C, C) -> Option<C>,
    ) -> Self {
        let mut sum = Self::with_capacity(self.variables, self.len() + other.len());
        let mut left = std::mem::take(&mut self.coefficients).into_iter();
        let mut right = std::mem::take(&mut other.coefficients).into_iter();
        let (mut i, mut j) = (0, 0);
        while left.len() > 0 && right.len() > 0 {
            let (a, b) = (self.monomial(i), other.monomial(j));
            let ordering = comes_first(a, b);
            let (monomial, coefficient) = match ordering {
                Ordering::Greater => (a, left.next()),
                Ordering::Less => (b, right.next()),
                Ordering::Equal => (a, left.next().zip(right.next()).and_then(|(a, b)| add(a, b))),
            };
            i += usize::from(ordering.is_ge());
            j += usize::from(ordering.is_le());
            if let Some(coefficient) = coefficient {
                sum.push(monomial, coefficient);
            }
        }
        sum.exponents.extend_from_slice(&self.exponents[i * self.variables..]);
        sum.exponents.extend_from_slice(&other.exponents[j * self.variables..]);
        sum.coefficients.extend(left.chain(right));
        sum
    }

    pub fn plus<F: RawField<Element = C> + ?Sized>(self, other: Self, field: &F, ranking: &Ranking) -> Self {
        self.merge(other, |a, b| ranking.compare(a, b), |a, b| Some(field.add(&a, &b)).filter(|c| !field.is_zero(c)))
    }

    pub fn constant<F: RawField<Element = C> + ?Sized>(field: &F, variables: usize, value: C) -> Self {
        if field.is_zero(&value) { Self::zero(variables) } else { Self::single(vec![0; variables], value) }
    }

    pub fn scaled<F: RawField<Element = C> + ?Sized>(&self, field: &F, factor: &C) -> Self {
        if field.is_zero(factor) { Self::zero(self.variables) } else { self.map(|c| field.mul(c, factor)) }
    }

    pub fn negated<F: RawField<Element = C> + ?Sized>(mut self, field: &F) -> Self {
        self.coefficients.iter_mut().for_each(|c| *c = field.neg(c));
        self
    }

    /// The words in all the coefficients.
    pub fn words<F: RawField<Element = C> + ?Sized>(&self, field: &F) -> usize {
        self.coefficients.iter().map(|c| field.words(c)).sum()
    }
}
