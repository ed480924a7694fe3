//! Matrices of polynomials.

use std::fmt;
use std::ops::{Add, Index, Mul, Neg, Sub};

use gb_base::control::{Monitor, OneCall, Options};
use gb_base::error::{Error, ErrorKind, Result, or_panic};
use gb_text::names::variable::{distinct, joined};
use gb_text::names::{GrevLex, Order};

use crate::field::{Field, Q};
use crate::polynomial::{Polynomial, Ring};

/// A matrix of polynomials, with at least one row and one column. `matrix[(i, j)]` counts from 0.
///
/// ```
/// use gb_core::{Polynomial, PolynomialMatrix};
///
/// let map: Vec<Polynomial> = Polynomial::parse_list("x^2 - y^2, 2*x*y")?;
/// let jacobian = PolynomialMatrix::jacobian(&map, ["x", "y"])?;
/// assert_eq!(jacobian.to_string(), "[[2*x, -2*y], [2*y, 2*x]]");
/// assert_eq!(jacobian.determinant()?.to_string(), "4*x^2 + 4*y^2");
/// assert_eq!((&jacobian * &jacobian.transpose()).trace()?.to_string(), "8*x^2 + 8*y^2");
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// # Errors
/// [`InvalidArgument`](ErrorKind::InvalidArgument) where the shapes do not fit, and the errors of
/// the entries' arithmetic. The operators panic there, and the `try_` methods do not.
#[derive(Clone)]
pub struct PolynomialMatrix<O: Order = GrevLex, F: Field = Q> {
    columns: usize,
    /// Row by row.
    entries: Vec<Polynomial<O, F>>,
    options: Options,
}

fn misfit(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

impl<O: Order, F: Field> PolynomialMatrix<O, F> {
    /// The matrix with these rows, which have one length.
    pub fn new(rows: impl IntoIterator<Item = impl IntoIterator<Item = Polynomial<O, F>>>) -> Result<Self> {
        let rows: Vec<Vec<_>> = rows.into_iter().map(Vec::from_iter).collect();
        let columns = rows.first().map_or(0, Vec::len);
        if columns == 0 || rows.iter().any(|row| row.len() != columns) {
            return Err(misfit("a matrix needs at least one entry, and rows of one length"));
        }
        let entries: Vec<_> = rows.into_iter().flatten().collect();
        let ring = Ring::of(&entries[0]);
        entries.iter().try_for_each(|entry| ring.check(entry.order(), entry.field()))?;
        Ok(Self { columns, entries, options: Options::new() })
    }

    /// The matrix of partial derivatives, with a row for each polynomial and a column for each variable.
    pub fn jacobian(
        polynomials: &[Polynomial<O, F>],
        variables: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        let variables = distinct(variables)?;
        Self::new(polynomials.iter().map(|f| variables.iter().map(|variable| f.derivative(variable))))
    }

    /// The same matrix with limits on everything computed from it.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.entries.len() / self.columns, self.columns)
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[Polynomial<O, F>] {
        &self.entries
    }

    /// The rows in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Polynomial<O, F>]> {
        self.entries.chunks(self.columns)
    }

    /// An entry, if the matrix has it.
    pub fn get(&self, row: usize, column: usize) -> Option<&Polynomial<O, F>> {
        self.entries.chunks(self.columns).nth(row)?.get(column)
    }

    fn with_entries(&self, columns: usize, entries: Vec<Polynomial<O, F>>) -> Self {
        Self { columns, entries, options: self.options.clone() }
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let entries = (0..self.columns).flat_map(|j| self.rows().map(move |row| row[j].clone()));
        self.with_entries(self.shape().0, entries.collect())
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        if self.shape() != other.shape() {
            return Err(misfit(format!(
                "a sum needs one shape, and these are {:?} and {:?}",
                self.shape(),
                other.shape()
            )));
        }
        let entries = self.entries.iter().zip(&other.entries).map(|(a, b)| a.try_add(b));
        Ok(self.with_entries(self.columns, entries.collect::<Result<_>>()?))
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.columns != other.shape().0 {
            return Err(misfit(format!(
                "matrices of shapes {:?} and {:?} have no product",
                self.shape(),
                other.shape()
            )));
        }
        let (call, mut entries) = (OneCall::new(&self.options), Vec::new());
        for (row, j) in self.rows().flat_map(|row| (0..other.columns).map(move |j| (row, j))) {
            let products = row.iter().zip(other.rows()).map(|(a, others)| a.mul_with(&others[j], &call.options));
            let products = products.collect::<Result<Vec<_>>>()?;
            entries.push(products[0].plus_all(&products[1..])?);
        }
        Ok(self.with_entries(other.columns, entries))
    }

    /// The product of each entry with a polynomial.
    pub fn scale(&self, factor: &Polynomial<O, F>) -> Result<Self> {
        let call = OneCall::new(&self.options);
        let entries = self.entries.iter().map(|entry| entry.mul_with(factor, &call.options));
        Ok(self.with_entries(self.columns, entries.collect::<Result<_>>()?))
    }

    fn side(&self, what: &str) -> Result<usize> {
        let (rows, columns) = self.shape();
        if rows == columns {
            Ok(rows)
        } else {
            Err(misfit(format!("{what} needs a square matrix, and this is {rows} by {columns}")))
        }
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace(&self) -> Result<Polynomial<O, F>> {
        let diagonal: Vec<_> = self.entries.iter().step_by(self.side("a trace")? + 1).cloned().collect();
        diagonal[0].plus_all(&diagonal[1..])
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Polynomial<O, F>> {
        Ok(self.minors(self.side("a determinant")?)?.swap_remove(0))
    }

    /// The determinants of all square submatrices of this size, ordered by their rows and then by
    /// their columns. There are none if the matrix is smaller, and the one of size 0 is 1.
    pub fn minors(&self, size: usize) -> Result<Vec<Polynomial<O, F>>> {
        let ((height, width), call) = (self.shape(), OneCall::new(&self.options));
        let (monitor, mut minors, mut bytes) = (Monitor::new(&call.options), Vec::new(), 0);
        let one = self.entries[0].constant_like(self.entries[0].field().one());
        for (rows, columns) in
            subsets(size, height).flat_map(|rows| subsets(size, width).map(move |columns| (rows.clone(), columns)))
        {
            monitor.charge(1 + size * size)?;
            let submatrix = rows.iter().map(|&i| columns.iter().map(|&j| self[(i, j)].clone()).collect()).collect();
            let minor = bareiss(submatrix, one.clone(), &call.options)?;
            bytes += size_of_val(&minor) + minor.raw().bytes(0);
            monitor.hold(bytes)?;
            minors.push(minor);
        }
        Ok(minors)
    }
}

/// The determinant by Bareiss's elimination, in which every division is exact.
fn bareiss<O: Order, F: Field>(
    mut rows: Vec<Vec<Polynomial<O, F>>>,
    one: Polynomial<O, F>,
    options: &Options,
) -> Result<Polynomial<O, F>> {
    let (mut previous, mut negative) = (one, false);
    while !rows.is_empty() {
        let Some(index) = rows.iter().position(|row| !row[0].is_zero()) else { return Ok(rows[0][0].clone()) };
        let mut pivot = rows.remove(index);
        negative ^= index % 2 == 1;
        for row in &mut rows {
            let entry = |j: usize| {
                let cross = row[j].mul_with(&pivot[0], options)? - row[0].mul_with(&pivot[j], options)?;
                cross.within(options).try_div(&previous)
            };
            *row = (1..row.len()).map(entry).collect::<Result<_>>()?;
        }
        previous = pivot.swap_remove(0);
    }
    Ok(if negative { -previous } else { previous })
}

/// The increasing lists of `size` indices below `n`, in order.
fn subsets(size: usize, n: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= n).then(|| Vec::from_iter(0..size)), move |subset| {
        let moved = (0..size).rfind(|&i| subset[i] + size - i < n)?;
        Some(subset[..moved].iter().copied().chain(subset[moved] + 1..).take(size).collect())
    })
}

impl<O: Order, F: Field> Index<(usize, usize)> for PolynomialMatrix<O, F> {
    type Output = Polynomial<O, F>;

    #[track_caller]
    fn index(&self, (row, column): (usize, usize)) -> &Polynomial<O, F> {
        or_panic(
            self.get(row, column)
                .ok_or_else(|| misfit(format!("a matrix of shape {:?} has no entry ({row}, {column})", self.shape()))),
        )
    }
}

macro_rules! operator {
    ($trait:ident $method:ident $checked:ident) => {
        operator!($trait $method $checked, PolynomialMatrix<O, F>, PolynomialMatrix<O, F>);
        operator!($trait $method $checked, PolynomialMatrix<O, F>, &PolynomialMatrix<O, F>);
        operator!($trait $method $checked, &PolynomialMatrix<O, F>, PolynomialMatrix<O, F>);
        operator!($trait $method $checked, &PolynomialMatrix<O, F>, &PolynomialMatrix<O, F>);
    };
    ($trait:ident $method:ident $checked:ident, $left:ty, $right:ty) => {
        impl<O: Order, F: Field> $trait<$right> for $left {
            type Output = PolynomialMatrix<O, F>;

            #[track_caller]
            fn $method(self, other: $right) -> PolynomialMatrix<O, F> {
                or_panic(self.$checked(std::borrow::Borrow::borrow(&other)))
            }
        }
    };
}

operator!(Add add try_add);
operator!(Sub sub try_sub);
operator!(Mul mul try_mul);

impl<O: Order, F: Field> Neg for &PolynomialMatrix<O, F> {
    type Output = PolynomialMatrix<O, F>;

    fn neg(self) -> PolynomialMatrix<O, F> {
        self.with_entries(self.columns, self.entries.iter().map(Neg::neg).collect())
    }
}

impl<O: Order, F: Field> Neg for PolynomialMatrix<O, F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Matrices are equal if their entries are.
impl<O: Order, F: Field> PartialEq for PolynomialMatrix<O, F> {
    fn eq(&self, other: &Self) -> bool {
        self.columns == other.columns && self.entries == other.entries
    }
}

impl<O: Order, F: Field> Eq for PolynomialMatrix<O, F> {}

/// As `[[a, b], [c, d]]`, which `poly_matrix!` reads.
impl<O: Order, F: Field> fmt::Display for PolynomialMatrix<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", joined(self.rows().map(|row| format!("[{}]", joined(row, ", "))), ", "))
    }
}

impl<O: Order, F: Field> fmt::Debug for PolynomialMatrix<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
