//! Constrained critical points, by Lagrange multipliers.
//!
//! Where the constraints' gradients are independent, the objective's gradient is one combination of
//! them. Where they are dependent the method says nothing, and an extremum may hide there, so those
//! points are solved for separately.

use std::fmt;
use std::ops::Index;
use std::sync::Arc;

use gb_core::__private::{OneCall, fresh, joined};
use gb_core::{
    Certainty, Coordinate, Equations, Error, ErrorKind, Ideal, Order, Polynomial, PolynomialMatrix, Q, Result,
    RuntimeOrder, Solution, Variable,
};

use crate::names::{one, power};

/// A real critical point. `point["x"]` is its coordinate, and panics for an unknown name;
/// [`get`](Self::get) does not.
#[derive(Clone)]
pub struct CriticalPoint {
    variables: Arc<[Variable]>,
    /// The variables, the value, and the multipliers if the point is not singular.
    solution: Solution,
    is_singular: bool,
    is_sample: bool,
    certainty: Certainty,
}

impl CriticalPoint {
    /// The coordinate of a variable, if the problem has it.
    pub fn get(&self, variable: impl AsRef<str>) -> Option<&Coordinate> {
        self.variables.iter().position(|known| known == variable.as_ref()).map(|index| &self.coordinates()[index])
    }

    /// The variables of the objective and the constraints, greatest first.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The coordinates, in the order of the variables.
    pub fn coordinates(&self) -> &[Coordinate] {
        &self.solution.coordinates()[..self.variables.len()]
    }

    /// The objective's value here.
    pub fn value(&self) -> &Coordinate {
        &self.solution.coordinates()[self.variables.len()]
    }

    /// The `λ` with `∇objective = Σ λ[i] * ∇constraints[i]`. A singular point has none.
    pub fn multipliers(&self) -> &[Coordinate] {
        &self.solution.coordinates()[self.variables.len() + 1..]
    }

    /// Whether the constraints' gradients are dependent here.
    pub fn is_singular(&self) -> bool {
        self.is_singular
    }

    /// Whether this may be one of infinitely many critical points, on a connected piece where the value is the same.
    pub fn is_sample(&self) -> bool {
        self.is_sample
    }

    /// Whether the list of points is proved, or probable.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl Index<&str> for CriticalPoint {
    type Output = Coordinate;

    #[track_caller]
    fn index(&self, variable: &str) -> &Coordinate {
        self.get(variable)
            .unwrap_or_else(|| panic!("`{variable}` is not among the variables ({})", joined(self.variables(), ", ")))
    }
}

impl fmt::Display for CriticalPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("value ")?;
        self.value().fmt(f)?;
        for (i, (variable, coordinate)) in self.variables.iter().zip(self.coordinates()).enumerate() {
            write!(f, "{} {variable} = ", if i == 0 { " at" } else { "," })?;
            coordinate.fmt(f)?;
        }
        f.write_str(if self.is_singular {
            " (singular)"
        } else if self.is_sample {
            " (a sample)"
        } else {
            ""
        })
    }
}

impl fmt::Debug for CriticalPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The real critical points of `objective` where the generators of `constraints` vanish, by
/// increasing value as an `f64`. Points where the constraints are singular are included and marked.
/// Where critical points form a curve or more, each connected piece is there by at least one marked sample.
/// The constraints' options apply.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let points = critical_points(&poly!(2*x^2 + 3*y^2 - 4*x - 5), &ideal!(x^2 + y^2 = 16))?;
/// assert_eq!(points[0].to_string(), "value 11 at x = 4, y = 0");
/// assert_eq!(format!("{:.4}", points[3]), "value 47 at x = -2, y = 3.464");
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) if the constraints are singular at infinitely
/// many real points, as they are when a constraint is redundant.
pub fn critical_points<O: Order>(
    objective: &Polynomial<O, Q>,
    constraints: &Ideal<O, Q>,
) -> Result<Vec<CriticalPoint>> {
    let call = OneCall::new(constraints.options());
    let constraints = &constraints.clone().with_options(call.options.clone());
    let variables: Arc<[Variable]> = constraints.clone().with_variables(objective.variables())?.variables().into();
    let new: Vec<_> = (0..=constraints.generators().len()).map(fresh(variables.iter())).collect();
    let (options, n) = (constraints.options(), variables.len());
    let plain = RuntimeOrder::grevlex(variables.iter().chain(&new[..1]))?;
    let value = power(&new[0], 1, &plain, &Q)? - objective.to_order(&plain)?;
    let graph = constraints.to_order(&plain)?.sum(&value)?;
    let gradient = |f: &Polynomial<O, Q>| {
        variables.iter().map(|name| f.derivative(name).to_order(&plain)).collect::<Result<Vec<_>>>()
    };
    let jacobian = constraints.generators().iter().map(gradient).collect::<Result<Vec<_>>>()?;

    let minors = match (jacobian.len(), n) {
        (0, _) => vec![one(&plain, &Q)],
        (_, 0) => Vec::new(),
        (rank, _) => PolynomialMatrix::new(jacobian.clone())?.with_options(options.clone()).minors(rank)?,
    };
    let minors = Ideal::new_in(minors, &plain, &Q)?;
    let singular = graph.sum(&minors)?;

    let full = RuntimeOrder::grevlex(variables.iter().chain(&new))?;
    let mut balance = gradient(objective)?.iter().map(|entry| entry.to_order(&full)).collect::<Result<Vec<_>>>()?;
    for (row, multiplier) in jacobian.iter().zip(&new[1..]) {
        for (equation, entry) in balance.iter_mut().zip(row) {
            *equation -= power(multiplier, 1, &full, &Q)?.try_mul(&entry.to_order(&full)?)?;
        }
    }
    let mut regular = graph.to_order(&full)?.sum(Ideal::new_in(balance, &full, &Q)?)?;
    let (singular, mut conditions) = (singular.solve_real()?, Vec::new());
    singular.points().map_err(|_| {
        Error::new(
            ErrorKind::NotZeroDimensional,
            "the constraints are singular at infinitely many points; is one redundant?",
        )
    })?;
    if singular.dimension().is_some() {
        let minors = minors.to_order(&full)?;
        regular = regular.saturation(&minors)?;
        // A curve of regular points may have a singular one as its limit.
        if regular.dimension()? > Some(0) {
            let squares = minors.generators().iter().map(|minor| minor.within(options).try_pow(2));
            conditions.extend(squares.collect::<Result<Vec<_>>>()?.into_iter().reduce(|sum, square| sum + square));
        }
    }
    let regular =
        if conditions.is_empty() { regular.solve_real() } else { Equations::new(regular, conditions)?.solve_real() }?;
    let certainty = singular.certainty().and(regular.certainty());
    let found = singular.iter().map(|point| (point, true)).chain(regular.samples()?.iter().map(|point| (point, false)));
    let point = |(solution, is_singular): (&Solution, bool)| CriticalPoint {
        variables: variables.clone(),
        solution: solution.clone(),
        is_singular,
        is_sample: !is_singular && !solution.is_isolated() && regular.points().is_err(),
        certainty,
    };
    let mut points: Vec<CriticalPoint> = found.map(point).collect();
    points.sort_by(|a, b| a.value().to_complex64().re.total_cmp(&b.value().to_complex64().re));
    Ok(points)
}
