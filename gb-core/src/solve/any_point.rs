//! Some one point over a finite field, where there may be too many to list.

use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_text::names::{Order, RuntimeOrder};

use super::finite_field::{Point, finite};
use super::{FieldPoint, FiniteField};
use crate::ideal::{Equations, Ideal};

/// If a component stays irreducible over the closure, a random slice mostly has a point with a chance over a half.
const SLICES: usize = 40;

impl<O: Order, F: FiniteField> Ideal<O, F> {
    /// Some solution with its coordinates in the field, in any dimension. The free variables are set to zero, and then to
    /// random values. `None` says that none was found. That proves that there is none only if [`solve`](Self::solve) lists
    /// the points.
    ///
    /// ```
    /// use gb_core::{Goldilocks, Ideal, Lex};
    ///
    /// let curve: Ideal<Lex, Goldilocks> = "y^2 = x^3 + 7".parse()?;
    /// assert!(curve.find_point()?.is_some());
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    pub fn find_point(&self) -> Result<Option<FieldPoint<F::Element>>> {
        Equations::new(self.clone(), [])?.find_point()
    }
}

impl<O: Order, F: FiniteField> Equations<O, F> {
    /// Some solution that meets the conditions, as [`Ideal::find_point`] finds it.
    pub fn find_point(&self) -> Result<Option<FieldPoint<F::Element>>> {
        let is_wanted = |point: &Point<F>| self.admits(point);
        self.in_one_call(|ideal| search(&ideal.in_grevlex()?, SLICES, &is_wanted, &mut Random::seeded_by("slices")))
    }
}

fn search<F: FiniteField>(
    ideal: &Ideal<RuntimeOrder, F>,
    slices: usize,
    is_wanted: &dyn Fn(&Point<F>) -> Result<bool>,
    random: &mut Random,
) -> Result<Option<Point<F>>> {
    let (solutions, engine) = (F::solve(ideal)?, ideal.ring.engine());
    if let Some(points) = solutions.points {
        for point in points {
            if is_wanted(&point)? {
                return Ok(Some(FieldPoint { multiplicity: None, ..point }));
            }
        }
        return Ok(None);
    }
    for slice in 0..slices {
        let mut sliced = ideal.grevlex_basis()?.ideal();
        for name in &solutions.free_variables {
            let x = ideal.ring.one().variable_like(name)?;
            sliced = sliced
                .sum(&x - x.constant_like(if slice == 0 { engine.zero() } else { finite(&*engine).random(random) }))?;
        }
        // A slice that is still infinite is a special one, and gets only the two first tries.
        if let Some(point) = search(&sliced, 2, is_wanted, random)? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}
