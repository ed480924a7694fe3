//! Solving over the rationals.

use std::fmt;
use std::ops::Index;
use std::sync::Arc;

use num_complex::Complex64;

use super::locus::Locus;
use super::representation::Representation;
use super::splitting::split;
use super::{Coordinate, Domain, Solutions, debug_point, position_or_panic, rational_values, write_point};
use crate::field::Q;
use crate::ideal::Ideal;
use crate::polynomial::Polynomial;
use gb_base::control::{Certainty, Monitor, OneCall, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::sorting::{ascending, permute};
use gb_roots::{non_real_roots, real_roots};
use gb_text::names::{GrevLex, Lex, Order, RuntimeOrder, Variable};

/// One complex solution. `solution["x"]` is its coordinate, and panics for an unknown name;
/// [`get`](Self::get) does not.
#[derive(Clone)]
pub struct Solution {
    pub(super) variables: Arc<[Variable]>,
    pub(super) coordinates: Vec<Coordinate>,
    pub(super) multiplicity: u64,
    pub(super) is_real: bool,
    pub(super) is_isolated: bool,
}

impl Solution {
    /// The coordinate of a variable, if the ring has it.
    pub fn get(&self, variable: impl AsRef<str>) -> Option<&Coordinate> {
        self.variables.iter().position(|known| known == variable.as_ref()).map(|index| &self.coordinates[index])
    }

    /// The ideal's variables, greatest first.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The coordinates, in the order of the variables.
    pub fn coordinates(&self) -> &[Coordinate] {
        &self.coordinates
    }

    /// The coordinates as floats, if the solution is real.
    ///
    /// ```
    /// let points = "x^2 = 4, y = x/8".parse::<gb_core::Ideal>()?.solve()?.into_points()?;
    /// assert_eq!(points[1].to_f64(), Some(vec![2.0, 0.25]));
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn to_f64(&self) -> Option<Vec<f64>> {
        self.coordinates.iter().map(Coordinate::to_f64).collect()
    }

    /// The coordinates as complex floats.
    pub fn to_complex64(&self) -> Vec<Complex64> {
        self.coordinates.iter().map(Coordinate::to_complex64).collect()
    }

    /// See [`Solutions::to_text`].
    pub fn to_text(&self, digits: usize) -> Result<String> {
        let texts = self.coordinates.iter().map(|c| c.to_text(digits)).collect::<Result<Vec<_>>>()?;
        let values: Vec<&dyn fmt::Display> = texts.iter().map(|text| text as _).collect();
        Ok(fmt::from_fn(|f| write_point(f, &self.variables, &values, self.multiplicity)).to_string())
    }

    /// The multiplicity. Over all complex solutions these add up to the degree.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// Whether no other complex solutions come arbitrarily near. Only `solve_real` gives points that are not isolated, and
    /// their multiplicity is left at 1.
    pub fn is_isolated(&self) -> bool {
        self.is_isolated
    }

    /// Whether every coordinate is real. This is decided exactly.
    pub fn is_real(&self) -> bool {
        self.is_real
    }
}

impl Index<&str> for Solution {
    type Output = Coordinate;

    #[track_caller]
    fn index(&self, variable: &str) -> &Coordinate {
        &self.coordinates[position_or_panic(&self.variables, variable)]
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<&dyn fmt::Display> = self.coordinates.iter().map(|coordinate| coordinate as _).collect();
        write_point(f, &self.variables, &values, self.multiplicity)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_point(f, &self.variables, &self.coordinates, self.multiplicity)
    }
}

impl Solutions {
    /// The real ones among them, as `solve_real` gives them over the rationals.
    #[must_use]
    pub fn into_real(mut self) -> Self {
        self.points.iter_mut().for_each(|points| points.retain(Solution::is_real));
        Self { sought_in: Some(Domain::Reals), ..self }
    }

    /// The text that `{:.digits$}` gives. Unlike that, it takes any number of digits and reports a
    /// limit, where a format string would show fewer digits.
    ///
    /// # Errors
    /// Those of [`Coordinate::to_decimal`].
    pub fn to_text(&self, digits: usize) -> Result<String> {
        let line = |point: &Solution| point.to_text(digits);
        match &self.points {
            Some(points) if !points.is_empty() => Ok(points.iter().map(line).collect::<Result<Vec<_>>>()?.join("\n")),
            _ => Ok(self.to_string()),
        }
    }
}

/// The solutions described exactly: for each root of `polynomial` there is one, whose `i`-th
/// coordinate is `numerators[i] / denominator` at that root.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnivariateRepresentation<O: Order = GrevLex> {
    /// The linear form whose values at the solutions are the roots.
    pub separating_form: Polynomial<O>,
    /// Squarefree, with coprime whole coefficients.
    pub polynomial: Polynomial<Lex>,
    /// Its derivative.
    pub denominator: Polynomial<Lex>,
    /// One for each of the ideal's variables.
    pub numerators: Vec<Polynomial<Lex>>,
    /// Whether this is proved, or probable.
    pub certainty: Certainty,
}

impl<O: Order> Ideal<O, Q> {
    /// The real solutions alone, which cost less. [`Solutions::points`] lists them if they are finitely many, even where the
    /// complex ones are not. Otherwise [`Solutions::samples`] has at least one on each connected piece.
    ///
    /// ```
    /// let solutions = "x^3 = 8".parse::<gb_core::Ideal>()?.solve_real()?;
    /// assert_eq!((solutions.degree(), solutions.to_string()), (3, "x = 2".into()));
    /// assert_eq!("x^2 + y^2".parse::<gb_core::Ideal>()?.solve_real()?.to_string(), "x = 0, y = 0");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn solve_real(&self) -> Result<Solutions> {
        super::real::solve(&self.in_grevlex()?, &[])
    }

    /// The rational univariate representation, in a variable called `name`.
    ///
    /// ```
    /// let exact = "x^2 = 2".parse::<gb_core::Ideal>()?.univariate_representation("t")?;
    /// assert_eq!(exact.polynomial.to_string(), "t^2 - 2");
    /// assert_eq!(format!("{} over {}", exact.numerators[0], exact.denominator), "4 over 2*t");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) unless there are finitely many
    /// solutions, and at least one.
    pub fn univariate_representation(&self, name: impl AsRef<str>) -> Result<UnivariateRepresentation<O>> {
        let t = Variable::new(name.as_ref())?;
        let (outline, mut whole) = describe(&self.in_grevlex()?, |ideal| Ok(vec![ideal.clone()]))?;
        let Some(representation) = whole.pop() else {
            let message = "a univariate representation needs finitely many solutions, and at least one";
            return Err(Error::new(ErrorKind::NotZeroDimensional, message));
        };
        let [mut defining, numerators] = representation.polynomials(t)?;
        let (denominator, polynomial) = (defining.swap_remove(1), defining.swap_remove(0));
        let separating_form = self.ring.collect(representation.form);
        Ok(UnivariateRepresentation {
            separating_form,
            polynomial,
            denominator,
            numerators,
            certainty: outline.certainty,
        })
    }
}

/// Ideals with no solution in common, whose intersection is the given one.
type Parts = fn(&Ideal<RuntimeOrder>) -> Result<Vec<Ideal<RuntimeOrder>>>;

/// The exact part of the answer, proved if that is cheap, with a representation of each part if the solutions are finitely many.
fn describe(ideal: &Ideal<RuntimeOrder>, parts: Parts) -> Result<(Solutions, Vec<Representation>)> {
    /// A few milliseconds, and enough for textbook systems.
    const CHEAP_PROOF: u64 = 2_000_000;
    let describe = |options: Options| {
        let ideal = &ideal.under(&options);
        let outline = Solutions::outline(ideal)?;
        let parts = if outline.dimension == Some(0) { parts(ideal)? } else { Vec::new() };
        let representations = parts.iter().map(Representation::new).collect::<Result<Vec<_>>>()?;
        let certainty =
            representations.iter().map(|part| part.certainty).reduce(Certainty::and).unwrap_or(outline.certainty);
        Ok((Solutions { certainty, ..outline }, representations))
    };
    OneCall::new(ideal.options()).proved_if_cheap(CHEAP_PROOF, describe)
}

pub(super) fn solutions(ideal: &Ideal<RuntimeOrder>, with_non_real: bool) -> Result<Solutions> {
    let call = OneCall::new(ideal.options());
    let (outline, representations) = describe(&ideal.under(&call.options), split)?;
    if representations.is_empty() {
        return Ok(outline.of(ideal));
    }
    let mut points = Vec::new();
    for representation in representations {
        points.extend(points_of(Arc::new(representation), ideal, with_non_real, &Monitor::new(&call.options))?);
    }
    sort(&mut points);
    Ok(Solutions { points: Some(points), sought_in: (!with_non_real).then_some(Domain::Reals), ..outline.of(ideal) })
}

pub(super) fn sort(points: &mut [Solution]) {
    let key =
        |point: &Solution| (!point.is_real, point.coordinates.iter().map(Coordinate::rounded).collect::<Vec<_>>());
    let keys: Vec<_> = points.iter().map(key).collect();
    permute(points, ascending(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
}

fn points_of(
    representation: Arc<Representation>,
    ideal: &Ideal<RuntimeOrder>,
    with_non_real: bool,
    monitor: &Monitor,
) -> Result<Vec<Solution>> {
    let mut roots = real_roots(&representation.f, rational_values::ACCURACY + 2, monitor)?;
    if with_non_real {
        roots.extend(non_real_roots(&representation.f, roots.len(), monitor)?);
    }
    let loci: Vec<Locus> =
        roots.into_iter().map(|root| Locus::new(representation.clone(), root, ideal.options().clone())).collect();
    let mut columns: Vec<_> =
        rational_values::coordinates(&representation, &loci, monitor)?.into_iter().map(Vec::into_iter).collect();
    let mut points = Vec::new();
    for locus in loci.into_iter().map(Arc::new) {
        let mut multiplicity = representation.usual_multiplicity;
        for (other, roots) in &representation.multiple {
            if locus.is_root_of(roots, monitor)? {
                multiplicity = *other;
                break;
            }
        }
        let values = columns.iter_mut().filter_map(Iterator::next).enumerate();
        let coordinates =
            values.map(|(index, (ball, exact))| Coordinate { locus: locus.clone(), index, ball, exact }).collect();
        points.push(Solution {
            variables: ideal.ring.variables.clone(),
            coordinates,
            multiplicity,
            is_real: locus.is_real,
            is_isolated: true,
        });
    }
    Ok(points)
}
