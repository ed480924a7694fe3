//! Which fields have `solve`, and what their solutions are.

use gb_base::error::Result;
use gb_text::names::{Order, RuntimeOrder};

use super::{Branch, FieldPoint, Solution, Solutions, branches, finite_field, rationals};
use crate::field::{BaseField, Declared, Field, Gf, PrimeField, Q};
use crate::ideal::{Equations, Ideal};
use crate::parameters::FunctionField;
use crate::polynomial::Polynomial;

/// A field over which ideals can be solved. Generic code takes this as its bound.
#[diagnostic::on_unimplemented(
    message = "there is no `solve` over `{Self}`",
    note = "it needs one of the built-in fields"
)]
pub trait Solvable: Field {
    /// What the solutions are listed as.
    type Point;

    /// The ideal is under grevlex.
    #[doc(hidden)]
    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<Self::Point>>;

    /// Whether `f` vanishes at a point of an ideal that is saturated by it. Only a curve has such points.
    #[doc(hidden)]
    fn is_limit_point<O: Order>(_point: &Self::Point, _f: &Polynomial<O, Self>) -> Result<bool> {
        Ok(false)
    }
}

impl Solvable for Q {
    type Point = Solution;

    fn solve(ideal: &Ideal<RuntimeOrder>) -> Result<Solutions> {
        rationals::solutions(ideal, true)
    }
}

fn vanishes<O: Order, F: Field<Element = u64>>(point: &FieldPoint, f: &Polynomial<O, F>) -> Result<bool> {
    Ok(f.evaluate(&point.variables().iter().zip(point.coordinates().iter().copied()).collect::<Vec<_>>())? == 0)
}

impl Solvable for PrimeField {
    type Point = FieldPoint;

    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<FieldPoint>> {
        finite_field::solve(ideal)
    }

    fn is_limit_point<O: Order>(point: &FieldPoint, f: &Polynomial<O, Self>) -> Result<bool> {
        vanishes(point, f)
    }
}

impl<const P: u64> Solvable for Gf<P> {
    type Point = FieldPoint;

    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<FieldPoint>> {
        finite_field::solve(&ideal.over_same(PrimeField(Self::MODULUS))?)
    }

    fn is_limit_point<O: Order>(point: &FieldPoint, f: &Polynomial<O, Self>) -> Result<bool> {
        vanishes(point, f)
    }
}

impl<F: BaseField> Solvable for FunctionField<F> {
    type Point = Branch<Self>;

    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<Branch<Self>>> {
        branches::solve(ideal)
    }
}

#[diagnostic::do_not_recommend]
impl<D: Declared<Runtime: Solvable>> Solvable for D {
    type Point = <D::Runtime as Solvable>::Point;

    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<Self::Point>> {
        D::Runtime::solve(&ideal.over_same(D::runtime().clone())?)
    }
}

impl<O: Order, F: Solvable> Ideal<O, F> {
    /// All solutions, each once. Over a prime field they are the [`FieldPoint`]s with coordinates in it, in increasing order;
    /// in dimension `d > 0` those are listed if `p^d` is at most 65,536. With parameters they come in [`Branch`]es.
    /// Over the rationals they are the complex [`Solution`]s, as follows.
    ///
    /// Real solutions come first. Within each kind they increase by the first variable, then the
    /// second, and so on, real part before imaginary, compared to 15 digits. The order repeats.
    ///
    /// Roots are always isolated and enclosed with proof. The algebra before that is proved if it
    /// is small, or the options are `certified`; [`Solutions::certainty`] says which.
    ///
    /// ```
    /// let solutions = "y^2 = x^3 - x, y^3 = x^2".parse::<gb_core::Ideal>()?.solve()?;
    /// let points = solutions.points()?;
    /// assert_eq!((solutions.degree(), points.len()), (9, 7));
    /// assert_eq!(points[1].to_string(), "x = 0, y = 0 (multiplicity 3)");
    /// assert_eq!(format!("{:.6}", points[2]), "x = 1.46107, y = 1.28760");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit of the options is reached, or the degree is too large to list the solutions.
    /// Infinitely many solutions are an answer, and only [`Solutions::points`] refuses them.
    pub fn solve(&self) -> Result<Solutions<F::Point>> {
        F::solve(&self.in_grevlex()?)
    }
}

impl<O: Order, F: Solvable> Equations<O, F> {
    /// The solutions that meet the conditions, as [`Ideal::solve`] gives them.
    pub fn solve(&self) -> Result<Solutions<F::Point>> {
        self.in_one_call(|ideal| {
            let mut solutions = ideal.solve()?;
            if solutions.dimension > Some(0)
                && let Some(points) = &mut solutions.points
            {
                for point in std::mem::take(points) {
                    let is_excluded = self
                        .nonzero()
                        .iter()
                        .try_fold(false, |so_far, f| Ok::<_, crate::Error>(so_far || F::is_limit_point(&point, f)?))?;
                    points.extend((!is_excluded).then_some(point));
                }
            }
            Ok(solutions)
        })
    }
}

impl<O: Order> Equations<O, Q> {
    /// The real ones alone, as [`Ideal::solve_real`] gives them.
    pub fn solve_real(&self) -> Result<Solutions> {
        self.in_one_call(|ideal| ideal.solve_real())
    }
}
