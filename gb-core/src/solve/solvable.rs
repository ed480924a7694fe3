//! Which fields have `solve`, and what their solutions are.

use gb_base::error::Result;
use gb_text::names::{Order, RuntimeOrder};

use super::{Branch, FieldPoint, Solution, Solutions, branches, finite_field, number_field, rationals};
use crate::field::{BaseField, Declared, Field, Gf, PrimeField, Q};
use crate::fields::{GaloisField, NumberField, WidePrimeField};
use crate::ideal::{Equations, Ideal};
use crate::parameters::FunctionField;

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

    /// The coordinates of a point that is listed on a curve, where a saturated ideal has limit points too.
    #[doc(hidden)]
    fn coordinates(_point: &Self::Point) -> Option<&[Self::Element]> {
        None
    }
}

/// A built-in finite field.
pub trait FiniteField: Solvable<Point = FieldPoint<<Self as Field>::Element>> {}

impl<F: Solvable<Point = FieldPoint<<F as Field>::Element>>> FiniteField for F {}

impl Solvable for Q {
    type Point = Solution;

    fn solve(ideal: &Ideal<RuntimeOrder>) -> Result<Solutions> {
        rationals::solutions(ideal, true)
    }
}

impl Solvable for NumberField {
    type Point = Solution;

    #[inline]
    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions> {
        number_field::solve(ideal)
    }
}

macro_rules! finite_fields {
    ($($(#[$when:meta])? $field:ty),*) => {$(
        impl Solvable for $field {
            type Point = FieldPoint<Self::Element>;

            $(#[$when])?
            fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<Self::Point>> {
                finite_field::solve(ideal)
            }

            fn coordinates(point: &Self::Point) -> Option<&[Self::Element]> {
                Some(point.coordinates())
            }
        }
    )*};
}

// What is inline is compiled only for the programs that use it.
finite_fields!(
    PrimeField,
    #[inline]
    WidePrimeField,
    #[inline]
    GaloisField
);

impl<const P: u64> Solvable for Gf<P> {
    type Point = FieldPoint;

    fn solve(ideal: &Ideal<RuntimeOrder, Self>) -> Result<Solutions<FieldPoint>> {
        PrimeField::solve(&ideal.over_same(PrimeField(Self::MODULUS))?)
    }

    fn coordinates(point: &FieldPoint) -> Option<&[u64]> {
        Some(point.coordinates())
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

    fn coordinates(point: &Self::Point) -> Option<&[Self::Element]> {
        D::Runtime::coordinates(point)
    }
}

impl<O: Order, F: Solvable> Ideal<O, F> {
    /// All solutions, each once. Over a finite field of size `q` they are the [`FieldPoint`]s with coordinates in it, in increasing order;
    /// in dimension `d > 0` those are listed if `q^d` is at most 65,536. With parameters they come in [`Branch`]es.
    /// Over the rationals or a number field they are the complex [`Solution`]s, as follows.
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
                    points.extend(self.admits(&point)?.then_some(point));
                }
            }
            Ok(solutions)
        })
    }

    /// Whether a point of the saturated ideal meets the conditions.
    pub(super) fn admits(&self, point: &F::Point) -> Result<bool> {
        let Some(coordinates) = F::coordinates(point) else { return Ok(true) };
        let point: Vec<_> = self.variables().iter().zip(coordinates.iter().cloned()).collect();
        self.nonzero().iter().try_fold(true, |so_far, f| Ok(so_far && !f.field().is_zero(&f.evaluate(&point)?)))
    }
}

impl<O: Order> Equations<O, Q> {
    /// The real ones alone, as [`Ideal::solve_real`] gives them.
    pub fn solve_real(&self) -> Result<Solutions> {
        self.in_one_call(|ideal| {
            let ideal = ideal.in_grevlex()?;
            let nonzero = self.nonzero().iter().map(|f| f.to_order(ideal.order())).collect::<Result<Vec<_>>>()?;
            super::real::solve(&ideal, &nonzero)
        })
    }
}
