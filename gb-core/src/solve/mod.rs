//! Solving: every solution, with its multiplicity, in enclosures that are proved.

mod algebraic;
mod any_point;
mod branches;
mod components;
mod coordinate;
mod field_point;
mod finite_field;
mod locus;

mod matching;
mod number_field;
mod picture;
mod rational_values;
mod rationals;
mod real;
mod representation;
mod solvable;
mod splitting;
mod substitution;

use std::fmt;

pub use branches::Branch;
pub use components::{Component, SolutionPoint};
pub use coordinate::{Coordinate, Enclosure};
pub use field_point::FieldPoint;
pub use matching::fibres;
pub use rationals::{Solution, UnivariateRepresentation};
pub use solvable::{FiniteField, Solvable};

use crate::field::Field;
use crate::ideal::Ideal;
use gb_base::control::Certainty;
use gb_base::error::{Error, ErrorKind, Result, or_panic};
use gb_text::names::variable::joined;
use gb_text::names::{RuntimeOrder, Variable};

/// The answer to `solve`: no solutions, finitely many, or infinitely many. The points are
/// [`Solution`]s over the rationals and [`FieldPoint`]s over a finite field.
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
#[derive(Clone)]
pub struct Solutions<P = Solution> {
    variables: Vec<Variable>,
    dimension: Option<usize>,
    degree: u64,
    free_variables: Vec<Variable>,
    points: Option<Vec<P>>,
    /// Where the real solutions are infinitely many, some on each connected piece.
    samples: Option<Vec<P>>,
    /// What was solved, for its components to be found on demand.
    source: Option<components::Source>,
    /// Where the points were looked for, if not in the whole algebraic closure.
    sought_in: Option<Domain>,
    certainty: Certainty,
}

#[derive(Clone, Debug)]
enum Domain {
    Reals,
    /// The field of this name.
    Finite(String),
}

impl<P> Solutions<P> {
    fn none(variables: &[Variable], certainty: Certainty) -> Self {
        Self {
            variables: variables.to_vec(),
            dimension: None,
            degree: 0,
            free_variables: Vec::new(),
            points: Some(Vec::new()),
            samples: None,
            source: None,
            sought_in: None,
            certainty,
        }
    }

    /// All but the points, which are listed only if there are none.
    fn outline<F: Field>(ideal: &Ideal<RuntimeOrder, F>) -> Result<Self> {
        let dimension = ideal.dimension()?;
        Ok(Self {
            dimension,
            degree: ideal.degree()?,
            free_variables: ideal.free_variables()?,
            points: dimension.is_none().then(Vec::new),
            ..Self::none(ideal.variables(), ideal.grevlex_basis()?.certainty())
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

    /// At least one solution on each connected piece. From `solve_real` these are there in any dimension. Otherwise this is
    /// [`points`](Self::points), with its error.
    pub fn samples(&self) -> Result<&[P]> {
        self.samples.as_deref().map_or_else(|| self.points(), Ok)
    }

    /// The solutions, to keep after this value is gone, with the error of [`points`](Self::points).
    pub fn into_points(self) -> Result<Vec<P>> {
        self.points()?;
        Ok(self.points.expect("they are listed"))
    }

    /// The solutions in turn, as `for` gives them.
    ///
    /// # Panics
    /// If there are too many to list, since an empty loop would say that there are none.
    /// [`points`](Self::points) returns that as an error.
    #[track_caller]
    pub fn iter(&self) -> std::slice::Iter<'_, P> {
        or_panic(self.points()).iter()
    }

    /// Whether the answer is proved, or probable.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// An empty list may mean only that the solutions lie in a larger field.
    fn none_listed(&self) -> String {
        match (&self.sought_in, self.dimension) {
            (None, _) | (_, None) => "no solutions".to_owned(),
            (Some(Domain::Reals), _) => "no real solutions".to_owned(),
            (Some(Domain::Finite(field)), Some(0)) => format!("no points in {field}, {} over its closure", self.degree),
            (Some(Domain::Finite(field)), _) => format!("no points in {field}, infinitely many over its closure"),
        }
    }

    fn infinitely_many(&self) -> String {
        let (dimension, free) = (self.free_variables.len(), joined(&self.free_variables, ", "));
        format!("infinitely many solutions over the algebraic closure: dimension {dimension}, with {free} free")
    }
}

/// Panics as [`Solutions::iter`] does.
impl<'a, P> IntoIterator for &'a Solutions<P> {
    type Item = &'a P;
    type IntoIter = std::slice::Iter<'a, P>;

    #[track_caller]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Panics as [`Solutions::iter`] does.
impl<P> IntoIterator for Solutions<P> {
    type Item = P;
    type IntoIter = std::vec::IntoIter<P>;

    #[track_caller]
    fn into_iter(self) -> Self::IntoIter {
        or_panic(self.into_points()).into_iter()
    }
}

impl<P: fmt::Debug> fmt::Debug for Solutions<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Solutions");
        match &self.points {
            Some(points) => fields.field("points", points),
            None => fields.field("free_variables", &self.free_variables),
        };
        fields.field("degree", &self.degree).field("certainty", &self.certainty).finish()
    }
}

/// Writes `{x: 1, y: 2}`, and a multiplicity above 1.
fn debug_point(
    f: &mut fmt::Formatter<'_>,
    variables: &[Variable],
    values: &[impl fmt::Debug],
    multiplicity: u64,
) -> fmt::Result {
    f.debug_map()
        .entries(variables.iter().map(|name| fmt::from_fn(move |f| f.write_str(name.name()))).zip(values))
        .finish()?;
    write_multiplicity(f, multiplicity)
}

fn write_multiplicity(f: &mut fmt::Formatter<'_>, multiplicity: u64) -> fmt::Result {
    if multiplicity > 1 { write!(f, " (multiplicity {multiplicity})") } else { Ok(()) }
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
    write_multiplicity(f, multiplicity)
}

#[track_caller]
fn position_or_panic(variables: &[Variable], name: &str) -> usize {
    let position = variables.iter().position(|variable| variable == name);
    or_panic(position.ok_or_else(|| gb_text::names::variable::unknown(name, variables)))
}
