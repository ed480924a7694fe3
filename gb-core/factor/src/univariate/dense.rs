//! Polynomials in one variable modulo a prime.

use gb_base::coefficient::{Modulus, Random};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Rows, Scalars, Term, WordPrime, padded, with_arithmetic};
use gb_base::sorting::sort_by;

type Coefficients<A> = Vec<<A as Scalars>::Scalar>;

/// The roots in the field of a polynomial that is not constant, increasing, each with its multiplicity.
pub fn roots(f: &[u64], modulus: Modulus, monitor: &Monitor) -> Result<Vec<(u64, u32)>> {
    with_arithmetic!(modulus, |arithmetic| {
        Dense { arithmetic, monitor }.roots(&f.iter().map(|&c| arithmetic.scalar(c)).collect::<Vec<_>>())
    })
}

#[derive(Clone, Copy)]
pub struct Dense<'a, A> {
    pub arithmetic: A,
    pub monitor: &'a Monitor<'a>,
}

impl<A: WordPrime> Dense<'_, A> {
    pub fn trimmed(self, mut f: Coefficients<A>) -> Coefficients<A> {
        f.truncate(f.iter().rposition(|&c| !A::is_zero(c)).map_or(0, |top| top + 1));
        f
    }

    pub fn sub(self, f: &[A::Scalar], g: &[A::Scalar]) -> Coefficients<A> {
        let at = |h: &[A::Scalar], i: usize| h.get(i).copied().unwrap_or_default();
        self.trimmed(
            (0..f.len().max(g.len())).map(|i| self.arithmetic.add(at(f, i), self.arithmetic.neg(at(g, i)))).collect(),
        )
    }

    pub fn derivative(self, f: &[A::Scalar]) -> Coefficients<A> {
        let times = |(&c, i)| self.arithmetic.mul(c, self.arithmetic.scalar(self.arithmetic.modulus().reduce(i)));
        self.trimmed(f.iter().zip(0..).skip(1).map(times).collect())
    }

    pub fn mul(self, f: &[A::Scalar], g: &[A::Scalar]) -> Result<Coefficients<A>> {
        self.monitor.charge(1 + f.len() * (f.len() + g.len()) / 64)?;
        // With zeros round `g`, each of its shifts is a row at some offset.
        let mut product = vec![A::Scalar::default(); padded(f.len() + g.len())];
        let shifts = [&product[..f.len()], g, &product[..]].concat();
        let term =
            |(i, &c): (usize, &A::Scalar)| Term { offset: (f.len() - i) as u32, coefficient: self.arithmetic.neg(c) };
        self.arithmetic.combine(&f.iter().enumerate().map(term).collect::<Vec<_>>(), &shifts, &mut product);
        Ok(self.trimmed(product))
    }

    /// The quotient and the remainder by a polynomial that is not zero.
    pub fn divide(self, f: &[A::Scalar], g: &[A::Scalar]) -> Result<[Coefficients<A>; 2]> {
        let (arithmetic, degree) = (self.arithmetic, g.len() - 1);
        let inverse = arithmetic.inverse(g[degree]);
        let mut sums: Vec<A::Sum> =
            f.iter().map(|&c| arithmetic.add_product(A::Sum::default(), c, arithmetic.one())).collect();
        let mut quotient = vec![A::Scalar::default(); f.len().saturating_sub(degree)];
        for i in (0..quotient.len()).rev() {
            self.monitor.charge(1 + degree / 4)?;
            quotient[i] = arithmetic.mul(arithmetic.settle(sums[i + degree]), inverse);
            let factor = arithmetic.neg(quotient[i]);
            sums[i..].iter_mut().zip(&g[..degree]).for_each(|(sum, &c)| *sum = arithmetic.add_product(*sum, factor, c));
        }
        Ok([quotient, self.trimmed(sums.into_iter().take(degree).map(|sum| arithmetic.settle(sum)).collect())])
    }

    /// Monic. `f` is not zero.
    pub fn gcd(self, f: &[A::Scalar], g: &[A::Scalar]) -> Result<Coefficients<A>> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            let [_, remainder] = self.divide(&f, &g)?;
            (f, g) = (g, remainder);
        }
        let inverse = self.arithmetic.inverse(f[f.len() - 1]);
        Ok(f.into_iter().map(|c| self.arithmetic.mul(c, inverse)).collect())
    }

    pub fn is_squarefree(self, f: &[A::Scalar]) -> Result<bool> {
        Ok(self.gcd(f, &self.derivative(f))?.len() == 1)
    }

    /// The product of the distinct factors of a monic polynomial, whose degree is below the prime.
    pub fn squarefree_part(self, f: &[A::Scalar]) -> Result<Coefficients<A>> {
        self.divide(f, &self.gcd(f, &self.derivative(f))?).map(|[quotient, _]| quotient)
    }

    /// The roots in the field, each with its multiplicity, by Cantor and Zassenhaus's splitting.
    pub fn roots(self, f: &[A::Scalar]) -> Result<Vec<(u64, u32)>> {
        let (arithmetic, prime) = (self.arithmetic, self.arithmetic.modulus().prime());
        let linear = |constant: u64| [arithmetic.scalar(constant), arithmetic.one()];
        let mut random = Random::seeded_by(&prime);
        let mut pending = vec![self.gcd(f, &self.sub(&Residues::new(self, f)?.pow(&linear(0), prime)?, &linear(0)))?];
        let mut roots = Vec::new();
        while let Some(g) = pending.pop() {
            match g[..] {
                [_] => {}
                [constant, _] => roots.push(arithmetic.residue(arithmetic.neg(constant))),
                _ if prime == 2 => roots.extend([0, 1]),
                _ => {
                    let character = Residues::new(self, &g)?.pow(&linear(random.below(prime)), prime / 2)?;
                    let squares = self.gcd(&g, &self.sub(&character, &[arithmetic.one()]))?;
                    let [others, _] = self.divide(&g, &squares)?;
                    pending.extend([squares, others]);
                }
            }
        }
        sort_by(&mut roots, Ord::cmp);
        let with_multiplicity = |root: u64| {
            let (mut rest, mut multiplicity) = (f.to_vec(), 0);
            while let [quotient, remainder] = self.divide(&rest, &linear(arithmetic.modulus().neg(root)))?
                && remainder.is_empty()
            {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            Ok((root, multiplicity))
        };
        roots.into_iter().map(with_multiplicity).collect()
    }
}

/// The ring modulo a polynomial of degree `n`, with a table for reducing products.
pub struct Residues<'a, A: WordPrime> {
    dense: Dense<'a, A>,
    degree: usize,
    /// Row `k` is minus the remainder of `t^(n + k)`.
    table: Rows<A::Scalar>,
}

impl<'a, A: WordPrime> Residues<'a, A> {
    /// `modulus` has positive degree.
    pub fn new(dense: Dense<'a, A>, modulus: &[A::Scalar]) -> Result<Self> {
        let (arithmetic, degree) = (dense.arithmetic, modulus.len() - 1);
        dense.monitor.hold(degree.saturating_mul(size_of_val(modulus)))?;
        let mut table = Rows::zeros(degree + 1, degree)?;
        let inverse = arithmetic.inverse(modulus[degree]);
        table.row_mut(0).iter_mut().zip(&modulus[..degree]).for_each(|(entry, &c)| *entry = arithmetic.mul(c, inverse));
        let mut next = vec![A::Scalar::default(); table.width()];
        for k in 1..=degree {
            dense.monitor.charge(1 + degree / 8)?;
            next[0] = A::Scalar::default();
            next[1..degree].copy_from_slice(&table.row(k - 1)[..degree - 1]);
            table.row_mut(k).copy_from_slice(&next);
            let terms = [table.term(k, arithmetic.neg(arithmetic.one())), table.term(0, table.row(k - 1)[degree - 1])];
            arithmetic.combine(&terms, table.all(), &mut next);
            table.row_mut(k).copy_from_slice(&next);
        }
        Ok(Self { dense, degree, table })
    }

    /// The remainder of a product. Neither factor has degree above `n`.
    pub fn mul(&self, f: &[A::Scalar], g: &[A::Scalar]) -> Result<Coefficients<A>> {
        let (arithmetic, product) = (self.dense.arithmetic, self.dense.mul(f, g)?);
        let terms: Vec<_> = product.iter().skip(self.degree).enumerate().map(|(k, &c)| self.table.term(k, c)).collect();
        let mut remainder = vec![A::Scalar::default(); self.table.width()];
        arithmetic.combine(&terms, self.table.all(), &mut remainder);
        remainder[..self.degree].iter_mut().zip(product).for_each(|(sum, c)| *sum = arithmetic.add(*sum, c));
        Ok(self.dense.trimmed(remainder))
    }

    pub fn pow(&self, f: &[A::Scalar], exponent: u64) -> Result<Coefficients<A>> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(vec![self.dense.arithmetic.one()], |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(f, &square) } else { Ok(square) }
        })
    }
}
