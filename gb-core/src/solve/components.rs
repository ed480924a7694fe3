//! The components of an infinite set of solutions, and its isolated points.

use std::any::Any;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::variable::joined;
use gb_text::names::{RuntimeOrder, Variable};
use num_bigint::BigUint;

use super::{Branch, FieldPoint, Solution, Solutions, Solvable};
use crate::decomposition::{Working, minimal_primes};
use crate::field::{BaseField, Field, PrimeField, Q};
use crate::fields::{GaloisField, WidePrimeField};
use crate::parameters::FunctionField;
use crate::polynomial::Polynomial;

/// An ideal, whose field is not in the type of its [`Solutions`]. A panic cannot leave an ideal half changed.
#[derive(Clone)]
pub(super) struct Source(Arc<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>);

/// A kind of point that `solve` lists.
pub trait SolutionPoint: Clone {
    /// The field of the equations of its components.
    type Field: Solvable<Point = Self>;

    #[doc(hidden)]
    fn lies_in_reals(&self) -> bool {
        false
    }
}

impl SolutionPoint for Solution {
    type Field = Q;

    fn lies_in_reals(&self) -> bool {
        self.is_real
    }
}

impl SolutionPoint for FieldPoint {
    type Field = PrimeField;
}

impl SolutionPoint for FieldPoint<BigUint> {
    type Field = WidePrimeField;
}

impl SolutionPoint for FieldPoint<gb_fields::Algebraic> {
    type Field = GaloisField;
}

impl<F: BaseField> SolutionPoint for Branch<FunctionField<F>> {
    type Field = FunctionField<F>;
}

/// A part of the solutions that is irreducible over the field. It prints as its parametrisation, or else its equations.
#[derive(Clone, Debug)]
pub struct Component<F: Field = Q> {
    prime: Working<F>,
    dimension: usize,
    degree: u64,
    free_variables: Vec<Variable>,
    parametrization: Option<Vec<Formula<F>>>,
}

/// A variable, and the numerator and denominator of its value.
type Formula<F> = (Variable, Polynomial<RuntimeOrder, F>, Polynomial<RuntimeOrder, F>);

impl<P> Solutions<P> {
    /// The same, remembering the ideal.
    pub(super) fn of<F: Field>(self, ideal: &Working<F>) -> Self {
        Self { source: self.dimension.map(|_| Source(Arc::new(AssertUnwindSafe(Box::new(ideal.clone()))))), ..self }
    }
}

impl<P: SolutionPoint> Solutions<P> {
    /// The irreducible components, by falling dimension. They are computed by this call, within the ideal's limits.
    ///
    /// ```
    /// let solutions = "u*(u - 3), u*(v^2 - 4), u*(w - v)".parse::<gb_core::Ideal>()?.solve()?;
    /// assert_eq!(solutions.components()?[0].to_string(), "u = 0, with v, w free");
    /// assert_eq!(solutions.isolated()?[1].to_string(), "u = 3, v = 2, w = 2");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::minimal_primes`](crate::Ideal::minimal_primes). Over a number field, use that instead.
    pub fn components(&self) -> Result<Vec<Component<P::Field>>> {
        if self.dimension.is_none() {
            return Ok(Vec::new());
        }
        self.source()?.in_one_call(|ideal| ideal.minimal_primes()?.into_iter().map(Component::new).collect())
    }

    /// The solutions that lie on no curve, with their multiplicities, and the errors of [`components`](Self::components).
    pub fn isolated(&self) -> Result<Vec<P>> {
        if self.dimension <= Some(0) {
            return Ok(self.points()?.to_vec());
        }
        self.source()?.in_one_call(|ideal| {
            let part = isolated_part(ideal, &minimal_primes(ideal)?)?;
            let mut points = P::Field::solve(&part)?.into_points()?;
            points.retain(|point| point.lies_in_reals() || !matches!(self.sought_in, Some(super::Domain::Reals)));
            Ok(points)
        })
    }

    fn source(&self) -> Result<&Working<P::Field>> {
        self.source.as_ref().and_then(|Source(ideal)| ideal.0.downcast_ref()).ok_or_else(|| {
            Error::new(ErrorKind::UnsupportedField, "over a number field, the components come from `minimal_primes`")
        })
    }
}

/// The intersection of the primary components at the isolated points.
pub(super) fn isolated_part<F: Field>(ideal: &Working<F>, primes: &[Working<F>]) -> Result<Working<F>> {
    let mut curves = 0;
    while curves < primes.len() && primes[curves].dimension()? > Some(0) {
        curves += 1;
    }
    let (curves, points) = primes.split_at(curves);
    if points.is_empty() {
        return Ok(ideal.derived(ideal.ring.clone(), vec![ideal.ring.one()]));
    }
    curves.iter().try_fold(ideal.clone(), |part, curve| {
        // One equation that spares every point does what the whole ideal would.
        for f in curve.generators() {
            if !points.iter().try_fold(false, |so_far, point| Result::Ok(so_far || point.contains(f)?))? {
                return part.saturation(f);
            }
        }
        part.saturation(curve)
    })
}

impl<F: Field> Component<F> {
    fn new(prime: Working<F>) -> Result<Self> {
        let (dimension, degree) = (prime.dimension()?.unwrap_or(0), prime.degree()?);
        let (free_variables, parametrization) = parametrize(&prime)?;
        Ok(Self { prime, dimension, degree, free_variables, parametrization })
    }

    /// Its prime ideal, generated by the reduced grevlex basis.
    pub fn ideal(&self) -> &Working<F> {
        &self.prime
    }

    /// 0 for points, 1 for a curve, and so on.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of points in which a general linear space of the complementary dimension meets it.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// As many variables as the dimension, which can take almost any values together.
    pub fn free_variables(&self) -> &[Variable] {
        &self.free_variables
    }

    /// Each other variable, with a numerator and a denominator in the free ones, if such were found. They give the whole
    /// component but for where a denominator vanishes.
    pub fn parametrization(&self) -> Option<&[Formula<F>]> {
        self.parametrization.as_deref()
    }
}

type Parametrization<F> = (Vec<Variable>, Option<Vec<Formula<F>>>);

/// Free variables, with formulas for the others if there are any. It tries the usual ones, and those with one exchanged.
fn parametrize<F: Field>(prime: &Working<F>) -> Result<Parametrization<F>> {
    /// Some tens of milliseconds for each choice. A formula that takes longer is too long to read.
    const STEPS: u64 = 2_000_000;
    const MOST_CHOICES: usize = 24;
    let (usual, call) = (prime.free_variables()?, gb_base::control::OneCall::new(prime.options()));
    let others = || prime.variables().iter().rev().filter(|name| !usual.contains(name));
    let exchanged = others().flat_map(|other| usual.iter().map(move |old| (old, other))).map(|(old, other)| {
        prime
            .variables()
            .iter()
            .filter(|name| *name == other || (*name != old && usual.contains(name)))
            .cloned()
            .collect()
    });
    for free in [usual.clone()].into_iter().chain(exchanged).take(MOST_CHOICES) {
        if let Some(Some(formulas)) = call.attempt(STEPS, |options| formulas(&prime.under(&options), &free))? {
            return Ok((free, Some(formulas)));
        }
    }
    Ok((usual, None))
}

fn formulas<F: Field>(prime: &Working<F>, free: &[Variable]) -> Result<Option<Vec<Formula<F>>>> {
    let (bound, mut formulas) = (|| prime.variables().iter().filter(|name| !free.contains(name)), Vec::new());
    for variable in bound() {
        let relations = prime.eliminate(bound().filter(|other| *other != variable))?;
        let [f] = relations.generators() else { return Ok(None) };
        if f.degree_in(variable) != Some(1) {
            return Ok(None);
        }
        let [constant, linear] = [0, 1].map(|exponent| f.coefficient_in(variable, exponent));
        let scale = linear.leading_coefficient().and_then(|c| f.field().inverse(c)).expect("the degree is 1");
        formulas.push((variable.clone(), -constant.scale(&scale)?, linear.monic()));
    }
    Ok(Some(formulas))
}

impl<F: Field> fmt::Display for Component<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let formula = |(variable, above, below): &Formula<F>| {
            let bracketed = |g: &Polynomial<RuntimeOrder, F>, signs: &[char]| {
                let text = g.to_string();
                if text.contains(signs) { format!("({text})") } else { text }
            };
            match below.is_constant() {
                true => format!("{variable} = {above}"),
                false => format!("{variable} = {}/{}", bracketed(above, &[' ', '/']), bracketed(below, &[' ', '*'])),
            }
        };
        let mut parts: Vec<String> = match &self.parametrization {
            Some(formulas) => formulas.iter().map(formula).collect(),
            None => self.prime.generators().iter().map(|g| format!("{g} = 0")).collect(),
        };
        parts.extend((self.dimension > 0).then(|| format!("with {} free", joined(&self.free_variables, ", "))));
        f.write_str(&parts.join(", "))
    }
}
