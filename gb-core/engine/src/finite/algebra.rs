//! Multiplication in the quotient ring. An element is its vector on the standard monomials.

use super::border::{Border, Origin, Product};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::linear::{Arithmetic, Rows, Scalars, Subspace, Term};
use gb_base::monomial::exponents::degree;
use gb_base::raw::Terms;
use gb_base::tuning;

type Vector<A> = Vec<<A as Scalars>::Scalar>;

pub struct Algebra<'a, A: Arithmetic> {
    pub(super) arithmetic: A,
    border: &'a Border,
    /// The coefficients after the leading 1 of each element of the basis. Often few are needed.
    tail: &'a dyn Fn(usize) -> Vector<A>,
    /// Minus the normal form of each border monomial that has been needed so far.
    forms: Rows<A::Scalar>,
    form_of: Vec<Option<u32>>,
    pub(super) monitor: &'a Monitor<'a>,
}

/// Multiplication by one element.
pub enum Operator<S> {
    Variable(usize),
    /// Minus the product with each standard monomial.
    Matrix(Rows<S>),
}

/// Takes a linear form `λ` on the ring to `a ↦ λ(t * a)`, for one element `t`.
pub(super) struct Transpose<S> {
    /// For each standard monomial, where its product with `t` is: standard, or a column of `columns`.
    products: Vec<Product>,
    /// Minus the normal forms of the other products.
    columns: Rows<S>,
}

impl<S: Copy + Default> Transpose<S> {
    pub fn apply<A: Arithmetic<Scalar = S>>(&self, arithmetic: A, form: &[S], monitor: &Monitor) -> Result<Vec<S>> {
        monitor.charge(1 + A::COST * form.len() * (32 + self.columns.width()) / 64)?;
        let terms: Vec<_> = form.iter().enumerate().map(|(row, &value)| self.columns.term(row, value)).collect();
        let mut values = vec![S::default(); self.columns.width()];
        arithmetic.combine(&terms, self.columns.all(), &mut values);
        let value = |product: &Product| match *product {
            Product::Standard(index) => form[index as usize],
            Product::Border(column) => values[column as usize],
        };
        Ok(self.products.iter().map(value).collect())
    }
}

impl<'a, A: Arithmetic> Algebra<'a, A> {
    pub fn new(
        arithmetic: A,
        border: &'a Border,
        tail: &'a dyn Fn(usize) -> Vector<A>,
        monitor: &'a Monitor<'a>,
    ) -> Self {
        Self {
            arithmetic,
            border,
            tail,
            forms: Rows::new(border.dimension),
            form_of: vec![None; border.origins.len()],
            monitor,
        }
    }

    pub fn dimension(&self) -> usize {
        self.border.dimension
    }

    pub(super) fn zero(&self) -> Vector<A> {
        vec![A::Scalar::default(); self.forms.width()]
    }

    pub fn one(&self) -> Vector<A> {
        let mut one = self.zero();
        one[0] = self.arithmetic.one();
        one
    }

    pub fn times_variable(&mut self, variable: usize, element: &[A::Scalar]) -> Result<Vector<A>> {
        let mut needed = self.missing(variable, element);
        // Each form needs only those of smaller monomials. The stack stands in for deep recursion.
        while let Some(&index) = needed.last() {
            let form = match self.border.origins[index as usize] {
                _ if self.form_of[index as usize].is_some() => {
                    needed.pop();
                    continue;
                }
                Origin::Lead(element) => {
                    let mut form = self.zero();
                    let tail = self.border.tails[element as usize].iter().zip((self.tail)(element as usize));
                    tail.for_each(|(&monomial, value)| form[monomial as usize] = value);
                    form
                }
                Origin::Multiple { variable, border } => {
                    let known = self.form_of[border as usize].map(|row| self.forms.row(row as usize));
                    let missing = known.map_or(vec![border], |known| self.missing(variable as usize, known));
                    let Some(known) = known.filter(|_| missing.is_empty()) else {
                        needed.extend(missing);
                        continue;
                    };
                    self.product(variable as usize, known)?
                }
            };
            self.monitor.hold(2 * self.forms.bytes())?;
            self.form_of[index as usize] = Some(self.forms.len() as u32);
            self.forms.push(&form)?;
        }
        self.product(variable, element)
    }

    fn missing(&self, variable: usize, element: &[A::Scalar]) -> Vec<u32> {
        let missing = |(product, &value): (&Product, &A::Scalar)| match *product {
            Product::Border(index) if self.form_of[index as usize].is_none() && !A::is_zero(value) => Some(index),
            _ => None,
        };
        self.border.products[variable].iter().zip(element).filter_map(missing).collect()
    }

    fn product(&self, variable: usize, element: &[A::Scalar]) -> Result<Vector<A>> {
        let entries = || self.border.products[variable].iter().zip(element).filter(|&(_, &value)| !A::is_zero(value));
        let term = |(product, &value): (&Product, _)| match *product {
            Product::Border(index) => Some(self.forms.term(self.form_of[index as usize]? as usize, value)),
            Product::Standard(_) => None,
        };
        let mut product = self.combination(&entries().filter_map(term).collect::<Vec<_>>(), &self.forms)?;
        for (target, &value) in entries() {
            if let Product::Standard(index) = *target {
                product[index as usize] = self.arithmetic.add(product[index as usize], value);
            }
        }
        Ok(product)
    }

    fn combination(&self, terms: &[Term<A::Scalar>], rows: &Rows<A::Scalar>) -> Result<Vector<A>> {
        self.monitor.charge(1 + A::COST * (terms.len() + 32) * self.dimension() / 64)?;
        let mut sum = self.zero();
        self.arithmetic.combine(terms, rows.all(), &mut sum);
        Ok(sum)
    }

    /// Multiplication by a polynomial.
    pub fn operator(&mut self, f: &Terms<A::Scalar>) -> Result<Operator<A::Scalar>> {
        let arithmetic = self.arithmetic;
        if f.len() == 1 && f.degree() == 1 && f.coefficients[0] == arithmetic.one() {
            return Ok(Operator::Variable(f.lead().iter().position(|&e| e == 1).unwrap_or(0)));
        }
        self.monitor.hold(self.dimension().saturating_mul(size_of_val(&self.zero()[..])))?;
        let mut rows = Rows::zeros(self.dimension(), self.dimension())?;
        if f.monomials().all(|monomial| degree(monomial) == 1) {
            return self.linear_operator(f, rows);
        }
        for (monomial, &coefficient) in f.iter() {
            let mut value = self.zero();
            value[0] = arithmetic.neg(coefficient);
            for variable in monomial.iter().enumerate().flat_map(|(variable, &e)| (0..e).map(move |_| variable)) {
                value = self.times_variable(variable, &value)?;
            }
            rows.row_mut(0).iter_mut().zip(value).for_each(|(sum, x)| *sum = arithmetic.add(*sum, x));
        }
        for (row, &(variable, parent)) in self.border.parents.iter().enumerate().skip(1) {
            let product = self.times_variable(variable, rows.row(parent))?;
            rows.row_mut(row).copy_from_slice(&product);
        }
        Ok(Operator::Matrix(rows))
    }

    /// The same for a linear form, whose products are all known from the border.
    fn linear_operator(&mut self, f: &Terms<A::Scalar>, mut rows: Rows<A::Scalar>) -> Result<Operator<A::Scalar>> {
        let arithmetic = self.arithmetic;
        let variables: Vec<usize> =
            f.monomials().filter_map(|monomial| monomial.iter().position(|&e| e == 1)).collect();
        variables.iter().try_for_each(|&variable| self.find_forms(variable))?;
        for monomial in 0..self.dimension() {
            let (mut terms, mut standard) = (Vec::new(), Vec::new());
            for (&variable, &c) in variables.iter().zip(&f.coefficients) {
                match self.border.products[variable][monomial] {
                    Product::Standard(index) => standard.push((index as usize, arithmetic.neg(c))),
                    Product::Border(index) => terms.push(self.forms.term(self.form_row(index), arithmetic.neg(c))),
                }
            }
            let row = rows.row_mut(monomial);
            row.copy_from_slice(&self.combination(&terms, &self.forms)?);
            standard.into_iter().for_each(|(index, c)| row[index] = arithmetic.add(row[index], c));
        }
        Ok(Operator::Matrix(rows))
    }

    /// Finds the normal form of this variable times each standard monomial.
    fn find_forms(&mut self, variable: usize) -> Result<()> {
        self.times_variable(variable, &vec![self.arithmetic.one(); self.dimension()]).map(drop)
    }

    fn form_row(&self, border: u32) -> usize {
        self.form_of[border as usize].expect("`find_forms` came first") as usize
    }

    pub(super) fn transpose(&mut self, operator: &Operator<A::Scalar>) -> Result<Transpose<A::Scalar>> {
        let (dimension, mut forms, mut products) = (self.dimension(), Vec::new(), Vec::new());
        if let Operator::Variable(variable) = operator {
            self.find_forms(*variable)?;
        }
        for monomial in 0..dimension {
            let column = Product::Border(forms.len() as u32);
            match operator {
                Operator::Matrix(rows) => forms.push(rows.row(monomial)),
                Operator::Variable(variable) => match self.border.products[*variable][monomial] {
                    Product::Border(index) => forms.push(self.forms.row(self.form_row(index))),
                    standard => {
                        products.push(standard);
                        continue;
                    }
                },
            }
            products.push(column);
        }
        self.monitor.hold(self.forms.bytes() + 2 * forms.len() * dimension * size_of::<A::Scalar>())?;
        let mut columns = Rows::zeros(dimension, forms.len())?;
        for row in 0..dimension {
            self.monitor.charge(1 + forms.len() / 4)?;
            columns.row_mut(row).iter_mut().zip(&forms).for_each(|(entry, form)| *entry = form[row]);
        }
        Ok(Transpose { products, columns })
    }

    pub fn apply(&mut self, operator: &Operator<A::Scalar>, element: &[A::Scalar]) -> Result<Vector<A>> {
        match operator {
            Operator::Variable(variable) => self.times_variable(*variable, element),
            Operator::Matrix(rows) => {
                let entries = element.iter().enumerate().filter(|&(_, &value)| !A::is_zero(value));
                self.combination(&entries.map(|(i, &value)| rows.term(i, value)).collect::<Vec<_>>(), rows)
            }
        }
    }

    /// Adds `start` and its images under the operator to `span` until one is dependent. Returns
    /// the monic polynomial, constant term first, that takes `start` into the span as it was.
    pub fn krylov(
        &mut self,
        operator: &Operator<A::Scalar>,
        start: Vector<A>,
        span: &mut Subspace<A>,
    ) -> Result<Vector<A>> {
        let (mut power, mut degree) = (start, 0);
        loop {
            if let Some(relation) = span.insert(&power, self.monitor)? {
                return Ok([&relation[relation.len() - degree..], &[self.arithmetic.one()]].concat());
            }
            (power, degree) = (self.apply(operator, &power)?, degree + 1);
        }
    }

    /// The minimal polynomial, constant term first.
    pub fn minimal_polynomial(&mut self, operator: &Operator<A::Scalar>) -> Result<Vector<A>> {
        if self.dimension() >= tuning::FEWEST_POINTS_BY_RECURRENCE
            && let Some(found) = self.parametrize(operator, 0, usize::MAX)?
            && (found.minimal.len() > self.dimension() || self.is_root(operator, &found.minimal)?)
        {
            return Ok(found.minimal);
        }
        self.krylov(operator, self.one(), &mut Subspace::new(self.arithmetic, self.dimension())?)
    }

    /// The characteristic polynomial, as a list of factors.
    pub fn characteristic_factors(&mut self, operator: &Operator<A::Scalar>) -> Result<Vec<Vector<A>>> {
        let (minimal, dimension) = (self.minimal_polynomial(operator)?, self.dimension());
        if minimal.len() > dimension {
            return Ok(vec![minimal]);
        }
        let mut span = Subspace::new(self.arithmetic, self.dimension())?;
        let from_monomial = |monomial: usize| {
            let mut start = self.one();
            start.swap(0, monomial);
            self.krylov(operator, start, &mut span)
        };
        (0..dimension).map(from_monomial).collect()
    }
}
