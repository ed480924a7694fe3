//! Resultants.

use gb_base::control::{Monitor, OneCall, Options};
use gb_base::error::Result;
use gb_text::names::{Order, Variable};

use crate::field::Field;
use crate::matrix::PolynomialMatrix;
use crate::polynomial::{Polynomial, Ring, Within};

impl<O: Order, F: Field> Polynomial<O, F> {
    /// The determinant of Sylvester's matrix in this variable, with the rows of `self` first. It is free of the
    /// variable, and vanishes where the two have a common root in it or both leading coefficients vanish.
    ///
    /// It is zero if either is, and else 1 if the variable is in neither.
    ///
    /// ```
    /// use gb_core::Polynomial;
    ///
    /// let (circle, line): (Polynomial, Polynomial) = ("x^2 + y^2 - 1".parse()?, "y - 2*x".parse()?);
    /// assert_eq!(circle.resultant(&line, "y")?.to_string(), "5*x^2 - 1");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past [`MAX_DENSE_DEGREE`](crate::limits::MAX_DENSE_DEGREE).
    pub fn resultant(&self, other: &Self, variable: impl AsRef<str>) -> Result<Self> {
        self.within(&Options::new()).resultant(other, variable)
    }

    fn sylvester_determinant(&self, other: &Self, variable: &str, [m, n]: [u32; 2], options: &Options) -> Result<Self> {
        let size = m as usize + n as usize;
        Monitor::new(options).afford(0.0, (size as f64).powi(2) * size_of::<Self>() as f64)?;
        let (zero, mut rows) = (Self::zero_in(self.order(), self.field()), Vec::new());
        for (f, degree, count) in [(self, m, n), (other, n, m)] {
            let mut row: Vec<Self> = (0..=degree).rev().map(|exponent| f.coefficient_in(variable, exponent)).collect();
            row.resize(size, zero.clone());
            for _ in 0..count {
                rows.push(row.clone());
                row.rotate_right(1);
            }
        }
        PolynomialMatrix::new(rows)?.with_options(options.clone()).determinant()
    }
}

impl<O: Order, F: Field> Within<'_, O, F> {
    /// See [`Polynomial::resultant`].
    pub fn resultant(self, other: &Polynomial<O, F>, variable: impl AsRef<str>) -> Result<Polynomial<O, F>> {
        let (f, variable, call) = (self.polynomial, Variable::new(variable.as_ref())?, OneCall::new(self.options));
        let ring = Ring::of(f).including([other])?;
        let degrees = match (f.degree_in(&variable), other.degree_in(&variable)) {
            (None, _) | (_, None) => return Ok(Polynomial::zero_in(f.order(), f.field())),
            (Some(0), Some(degree)) => return f.pow_with(degree, &call.options),
            (Some(degree), Some(0)) => return other.pow_with(degree, &call.options),
            (Some(m), Some(n)) => [m, n],
        };
        let (engine, index) = (ring.engine(), ring.position(variable.name()).expect("it has positive degree"));
        let Some(factoring) = engine.factoring() else {
            return f.sylvester_determinant(other, variable.name(), degrees, &call.options);
        };
        let mut swap: Vec<_> = (0..ring.len()).map(Some).collect();
        swap.swap(0, index);
        let [f, g] = [f, other].map(|f| ring.embed(f).into_owned().gathered(&swap));
        Ok(ring.collect(factoring.resultant(&f, &g, &Monitor::new(&call.options))?.gathered(&swap)))
    }
}
