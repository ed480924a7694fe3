//! Solving: every solution, with its multiplicity, in enclosures that are proved.

mod coordinate;
mod finite_field;
mod locus;

mod rational_values;
mod rationals;
mod representation;

use std::fmt;

pub use coordinate::{Coordinate, Enclosure};
pub use finite_field::FieldPoint;
pub use rationals::{Solution, UnivariateRepresentation};

use crate::field::Field;
use crate::ideal::Ideal;
use gb_base::control::Certainty;
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::variable::joined;
use gb_text::names::{RuntimeOrder, Variable};

/// The answer to `solve`: no solutions, finitely many, or infinitely many. The points are
/// [`Solution`]s over the rationals and [`FieldPoint`]s over a prime field.
///
/// ```
/// use gb_core::Ideal;
///
/// let line = "y - 1".parse::<Ideal>()?.with_variables(["x"])?.solve()?;
/// assert_eq!(line.dimension(), Some(1));
/// assert_eq!(line.free_variables(), ["x"]);
/// assert!(line.points().is_err());
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solutions<P = Solution> {
    variables: Vec<Variable>,
    dimension: Option<usize>,
    degree: u64,
    free_variables: Vec<Variable>,
    points: Option<Vec<P>>,
    /// Where the points were looked for, if not in the whole algebraic closure.
    sought_in: Option<Domain>,
    certainty: Certainty,
}

#[derive(Clone, Copy, Debug)]
enum Domain {
    Reals,
    PrimeField(u64),
}

impl<P> Solutions<P> {
    /// All but the points, which are listed only if there are none.
    fn outline<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Result<Self> {
        let dimension = ideal.dimension()?;
        Ok(Self {
            variables: ideal.variables().to_vec(),
            dimension,
            degree: ideal.degree()?,
            free_variables: ideal.free_variables()?,
            points: dimension.is_none().then(Vec::new),
            sought_in: None,
            certainty: ideal.grevlex_basis()?.certainty(),
        })
    }

    /// The variables, in the order in which points list their coordinates.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The dimension over the algebraic closure: `Some(0)` for finitely many solutions, and `None`
    /// for none.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The ideal's degree. For finitely many solutions it counts all over the algebraic closure,
    /// with multiplicity.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// As many variables as the dimension, which can take almost any values together.
    pub fn free_variables(&self) -> &[Variable] {
        &self.free_variables
    }

    /// The solutions, each once.
    ///
    /// # Errors
    /// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) if there are too many to list.
    pub fn points(&self) -> Result<&[P]> {
        self.points.as_deref().ok_or_else(|| Error::new(ErrorKind::NotZeroDimensional, self.infinitely_many()))
    }

    /// Whether the answer is proved, or probable.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// An empty list may mean only that the solutions lie in a larger field.
    fn none_listed(&self) -> String {
        match (self.sought_in, self.dimension) {
            (None, _) | (_, None) => "no solutions".to_owned(),
            (Some(Domain::Reals), _) => "no real solutions".to_owned(),
            (Some(Domain::PrimeField(p)), Some(0)) => format!("no points in GF({p}), {} over its closure", self.degree),
            (Some(Domain::PrimeField(p)), _) => format!("no points in GF({p}), infinitely many over its closure"),
        }
    }

    fn infinitely_many(&self) -> String {
        let (dimension, free) = (self.free_variables.len(), joined(&self.free_variables, ", "));
        format!("infinitely many solutions over the algebraic closure: dimension {dimension}, with {free} free")
    }
}

/// A point on each line, or a line that says why there are none to list.
impl<P: fmt::Display> fmt::Display for Solutions<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.points {
            None => f.write_str(&self.infinitely_many()),
            Some(points) if points.is_empty() => f.write_str(&self.none_listed()),
            Some(points) => points.iter().enumerate().try_for_each(|(i, point)| {
                f.write_str(if i == 0 { "" } else { "\n" })?;
                point.fmt(f)
            }),
        }
    }
}

/// Writes `x = 1, y = 2`, and a multiplicity above 1.
fn write_point(
    f: &mut fmt::Formatter<'_>,
    variables: &[Variable],
    values: &[&dyn fmt::Display],
    multiplicity: u64,
) -> fmt::Result {
    for (i, (variable, value)) in variables.iter().zip(values).enumerate() {
        write!(f, "{}{variable} = ", if i == 0 { "" } else { ", " })?;
        value.fmt(f)?;
    }
    if multiplicity > 1 { write!(f, " (multiplicity {multiplicity})") } else { Ok(()) }
}

#[track_caller]
fn position_or_panic(variables: &[Variable], name: &str) -> usize {
    let position = variables.iter().position(|variable| variable == name);
    gb_base::error::or_panic(position.ok_or_else(|| gb_text::names::variable::unknown(name, variables)))
}
