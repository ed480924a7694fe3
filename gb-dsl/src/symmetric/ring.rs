use std::collections::BTreeMap;

use gb_core::__private::{Monitor, distinct};
use gb_core::{Error, ErrorKind, Field, GrevLex, Monomial, Options, Order, Polynomial, Q, Result, Variable};

use crate::names::{one, power};

/// The classical families of symmetric polynomials in a list of variables.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let ring: SymmetricRing = SymmetricRing::new(["x", "y", "z"])?;
/// assert_eq!(ring.elementary(2)?, poly!(x*y + x*z + y*z));
/// assert_eq!(ring.schur(&[2, 1])?, ring.monomial(&[2, 1])? + poly!(2*x*y*z));
/// assert!(ring.elementary(4)?.is_zero());
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// Every method fails if its result is too large, or reaches a limit of the options.
#[derive(Clone, Debug)]
pub struct SymmetricRing<O: Order = GrevLex, F: Field = Q> {
    variables: Vec<Variable>,
    order: O,
    field: F,
    options: Options,
}

impl<O: Order + Default, F: Field + Default> SymmetricRing<O, F> {
    /// The ring in these variables, of which there may be none.
    ///
    /// # Errors
    /// If a name is invalid, comes twice, or is outside the order's list.
    pub fn new(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::new_in(variables, &O::default(), &F::default())
    }
}

impl<O: Order, F: Field> SymmetricRing<O, F> {
    /// [`new`](Self::new) for an order or a field chosen at run time.
    pub fn new_in(variables: impl IntoIterator<Item = impl AsRef<str>>, order: &O, field: &F) -> Result<Self> {
        let variables = distinct(variables)?;
        variables.iter().try_for_each(|name| power(name, 1, order, field).map(drop))?;
        Ok(Self { variables, order: order.clone(), field: field.clone(), options: Options::new() })
    }

    /// The same ring within limits.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// `e_k`, the sum of the products of `k` distinct variables: 1 for `k = 0`, and 0 if there are too few.
    pub fn elementary(&self, k: u32) -> Result<Polynomial<O, F>> {
        self.monomial(&vec![1; (k as usize).min(self.variables.len() + 1)])
    }

    /// `p_k`, the sum of the `k`-th powers. `p_0` is the number of variables.
    pub fn power_sum(&self, k: u32) -> Result<Polynomial<O, F>> {
        let terms = self.variables.iter().map(|name| Ok((Monomial::new([(name, k)])?, self.field.one())));
        Polynomial::from_terms_in(terms.collect::<Result<Vec<_>>>()?, &self.order, &self.field)
    }

    /// `h_k`, the sum of all the monomials of degree `k`.
    pub fn complete(&self, k: u32) -> Result<Polynomial<O, F>> {
        let Some(last) = self.variables.len().checked_sub(1) else { return self.monomial(&[k]) };
        let mut exponents = vec![0; last + 1];
        exponents[0] = k;
        self.enumerate(binomial(k as usize + last, last), exponents, |exponents| {
            let Some(i) = exponents[..last].iter().rposition(|&e| e > 0) else { return false };
            exponents[i] -= 1;
            exponents[i + 1] = std::mem::take(&mut exponents[last]) + 1;
            true
        })
    }

    /// `m_λ`, the sum of the distinct monomials with these exponents, in any order.
    pub fn monomial(&self, partition: &[u32]) -> Result<Polynomial<O, F>> {
        let mut exponents: Vec<u32> = partition.iter().copied().filter(|&part| part > 0).collect();
        if exponents.len() > self.variables.len() {
            return Ok(Polynomial::zero_in(&self.order, &self.field));
        }
        exponents.resize(self.variables.len(), 0);
        exponents.sort_unstable();
        let runs = exponents.chunk_by(|a, b| a == b).map(<[u32]>::len);
        let (count, _) =
            runs.fold((1.0, 0), |(count, placed), run| (count * binomial(placed + run, run), placed + run));
        // The next permutation in lexicographic order.
        self.enumerate(count, exponents, |exponents| {
            let Some(i) = exponents.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
            exponents[i + 1..].reverse();
            let j = i + 1 + exponents[i + 1..].partition_point(|&e| e <= exponents[i]);
            exponents.swap(i, j);
            true
        })
    }

    /// The Schur polynomial `s_λ`.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if a part is greater than the one before.
    pub fn schur(&self, partition: &[u32]) -> Result<Polynomial<O, F>> {
        if !partition.is_sorted_by(|a, b| a >= b) {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("{partition:?} is not a partition: its parts must not increase"),
            ));
        }
        let (zero, monitor) = (Polynomial::zero_in(&self.order, &self.field), Monitor::new(&self.options));
        let mut shape: Vec<u32> = partition.iter().copied().filter(|&part| part > 0).collect();
        if shape.len() > self.variables.len() {
            return Ok(zero);
        }
        shape.resize(self.variables.len(), 0);
        // The branching rule: each variable takes a horizontal strip off the shape.
        let mut shapes = BTreeMap::from([(shape, one(&self.order, &self.field))]);
        for name in &self.variables {
            let (mut smaller, mut terms) = (BTreeMap::new(), 0);
            for (shape, weight) in shapes {
                let mut inner = shape[1..].to_vec();
                loop {
                    terms += weight.term_count();
                    monitor.hold(terms * (128 + 4 * self.variables.len()))?;
                    monitor.charge(64 + weight.term_count())?;
                    let strip = shape[0] - inner.iter().zip(&shape[1..]).map(|(kept, below)| kept - below).sum::<u32>();
                    let term = weight.mul_with(&power(name, strip, &self.order, &self.field)?, &self.options)?;
                    *smaller.entry(inner.clone()).or_insert_with(|| zero.clone()) += term;
                    let Some(row) = (0..inner.len()).find(|&row| inner[row] < shape[row]) else { break };
                    inner[row] += 1;
                    inner[..row].copy_from_slice(&shape[1..=row]);
                }
            }
            shapes = smaller;
        }
        Ok(shapes.into_values().next().unwrap_or(zero))
    }

    /// The sum of `count` monomials: this one, and those that `next` steps to.
    fn enumerate(
        &self,
        count: f64,
        mut exponents: Vec<u32>,
        next: impl Fn(&mut [u32]) -> bool,
    ) -> Result<Polynomial<O, F>> {
        let (monitor, mut terms) = (Monitor::new(&self.options), Vec::new());
        monitor.hold((count * (160 + 28 * exponents.len()) as f64) as usize)?;
        loop {
            monitor.charge(16 * exponents.len())?;
            let powers = self.variables.iter().zip(exponents.iter().copied()).filter(|&(_, e)| e > 0);
            terms.push((Monomial::new(powers)?, self.field.one()));
            if !next(&mut exponents) {
                return Polynomial::from_terms_in(terms, &self.order, &self.field);
            }
        }
    }
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k.min(n - k)).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}
