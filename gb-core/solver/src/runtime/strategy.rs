//! The ways to the solutions, each taken if the one before leaves a doubt.
//!
//! 1. The real roots of the characteristic polynomial. This is the usual way, and by far the quickest.
//! 2. The eigenvalues that are real or nearly so, if each gives a simple solution of its own.
//! 3. All the eigenvalues, each polished. If they give as many solutions as there can be, none is missing.
//! 4. The same at nearby parameters, polished back to the given ones. In a special position the template may be
//!    singular, or two solutions may share an eigenvalue, but nearby neither happens.

use super::eigen::Hessenberg;
use super::elimination::Action;
use super::newton::{BACKWARD_ERROR, Polished, ROUNDING, System};
use super::nudge::{NUDGES, nudged};
use super::number::{Complex, Number, TINY, greater, greatest, power_of_two};
use super::{Coefficients, Roots, Template, scaling};

/// Past this degree a characteristic polynomial loses too many digits to be worth trying.
const MOST_QUICK_DEGREE: usize = 24;

/// The relative error allowed for in the characteristic polynomial, beside that which the least pivot explains.
const QUICK_MARGIN: f64 = 1e-12;
const MARGIN_PER_PIVOT: f64 = 1e-15;

/// A template with a smaller pivot is singular but for rounding.
const SINGULAR: f64 = 1e-12;

/// Gives the coefficients at some parameters.
type Program<const P: usize, const E: usize, const M: usize> = fn(&[f64; P], &mut Coefficients<E, M>);

/// A system at its parameters, in the units that suit it.
struct Instance<'a, const N: usize, const E: usize, const M: usize, const P: usize> {
    parameters: &'a [f64; P],
    program: Program<P, E, M>,
    units: [i32; N],
    coefficients: Coefficients<E, M>,
}

impl<const N: usize, const E: usize, const M: usize, const P: usize> Instance<'_, N, E, M, P> {
    /// The first `V` coordinates of each point in the caller's units. The rest are the inverses for `!=`.
    fn report<T: Number, const V: usize, const D: usize>(&self, found: &Roots<T, N, D>) -> Roots<T, V, D> {
        let mut roots = Roots::new();
        roots.is_complete = found.is_complete;
        for point in found {
            let unscaled: [T; V] = core::array::from_fn(|j| point[j].scaled(power_of_two(self.units[j])));
            if (0..V).all(|j| unscaled[j].size().is_normal() || point[j].size() == 0.0) {
                roots.push(unscaled);
            } else {
                roots.is_complete = false;
            }
        }
        roots
    }
}

impl<const N: usize, const E: usize, const M: usize, const ROWS: usize, const COLUMNS: usize, const D: usize>
    Template<N, E, M, ROWS, COLUMNS, D>
{
    /// The real solutions.
    pub fn real<const P: usize, const V: usize>(
        &self,
        parameters: &[f64; P],
        program: Program<P, E, M>,
    ) -> Roots<f64, V, D> {
        let Some(instance) = self.instance(parameters, program) else { return Roots::new() };
        let (system, action) = (self.system(&instance), self.action(&instance.coefficients));
        let regular = action.as_ref().filter(|action| action.least_pivot > SINGULAR && self.distinct == D);
        if let Some(roots) =
            regular.and_then(|action| self.quickly(system, action).or_else(|| self.by_eigenvalues(system, action)))
        {
            return instance.report(&roots);
        }
        let (all, mut roots) = (self.carefully(&instance, action.as_ref()), Roots::new());
        all.iter().filter(|point| point.iter().all(|z| z.im == 0.0)).for_each(|point| roots.push(point.map(|z| z.re)));
        roots.is_complete = all.is_complete;
        instance.report(&roots)
    }

    /// All the solutions.
    pub fn complex<const P: usize, const V: usize>(
        &self,
        parameters: &[f64; P],
        program: Program<P, E, M>,
    ) -> Roots<Complex, V, D> {
        let Some(instance) = self.instance(parameters, program) else { return Roots::new() };
        instance.report(&self.carefully(&instance, self.action(&instance.coefficients).as_ref()))
    }

    /// `None` if a parameter is not finite, or the coefficients span more than floats can.
    fn instance<'a, const P: usize>(
        &self,
        parameters: &'a [f64; P],
        program: Program<P, E, M>,
    ) -> Option<Instance<'a, N, E, M, P>> {
        let mut coefficients = [[0.0; E]; M];
        program(parameters, &mut coefficients);
        let (units, terms) =
            (scaling::units(&self.monomials, &coefficients), count_above(0.0, coefficients.as_flattened()));
        scaling::rescale(&self.monomials, &units, &mut coefficients);
        let is_in_range =
            scaling::are_in_range(&self.monomials, &units) && count_above(TINY, coefficients.as_flattened()) == terms;
        let is_usable = are_finite(parameters) && are_finite(coefficients.as_flattened()) && is_in_range;
        is_usable.then_some(Instance { parameters, program, units, coefficients })
    }

    fn system<'a, const P: usize>(&'a self, instance: &'a Instance<N, E, M, P>) -> System<'a, N, E, M> {
        System { monomials: &self.monomials, coefficients: &instance.coefficients }
    }

    /// `None` at the first sign of trouble.
    fn quickly(&self, system: System<N, E, M>, action: &Action<N, D>) -> Option<Roots<f64, N, D>> {
        const MOST_STEPS: usize = 3;
        if D > MOST_QUICK_DEGREE {
            return None;
        }
        let (hessenberg, mut roots) = (Hessenberg::new(&action.matrix, false), Roots::new());
        let values =
            hessenberg.characteristic_polynomial().real_roots(QUICK_MARGIN + MARGIN_PER_PIVOT / action.least_pivot)?;
        for (index, &[value]) in values.iter().enumerate() {
            let start = system.with_inverses(action.point(&hessenberg.real_eigenvector(value)), self.eliminated);
            let Polished { point, error, .. } = system.polish(start, BACKWARD_ERROR / 100.0, MOST_STEPS);
            // A point that has drifted from its eigenvalue may be another's, and shows that the polynomial is off.
            let drift = ((0..N).map(|j| self.form[j] * point[j]).sum::<f64>() - value).abs();
            let is_own = |(other, &[rival]): (usize, &[f64; 1])| other == index || drift < 1e-3 * (rival - value).abs();
            let has_stayed = drift <= 1e-5 * value.abs() && values.iter().enumerate().all(is_own);
            if !(error <= BACKWARD_ERROR / 100.0 && has_stayed) || system.is_at_infinity(&point) {
                return None;
            }
            roots.push(point);
        }
        roots.is_complete = true;
        Some(roots)
    }

    /// `None` unless each eigenvalue near the real line gives a simple solution of its own.
    #[inline(never)]
    fn by_eigenvalues(&self, system: System<N, E, M>, action: &Action<N, D>) -> Option<Roots<f64, N, D>> {
        /// Rounding moves even a real eigenvalue of multiplicity 8 less far from the line than this.
        const NEARLY_REAL: f64 = 3e-2;

        let (hessenberg, mut real, mut complex) =
            (Hessenberg::new(&action.matrix, true), Roots::new(), Roots::<_, N, D>::new());
        for value in hessenberg.eigenvalues()? {
            if value.im == 0.0 {
                let start = system.with_inverses(action.point(&hessenberg.eigenvector(value.re)), self.eliminated);
                real.push(new_simple_solution(system, start, &real)?);
            } else if value.im > 0.0 && value.im < NEARLY_REAL * greater(value.re.abs(), 1.0) {
                let start = system.with_inverses(action.point(&hessenberg.eigenvector(value)), self.eliminated);
                let point = new_simple_solution(system, start, &complex)?;
                if system.are_same(&point, &point.map(Complex::conjugate)) {
                    return None;
                }
                complex.push(point);
                complex.push(point.map(Complex::conjugate));
            }
        }
        real.is_complete = true;
        Some(real)
    }

    #[inline(never)]
    fn carefully<const P: usize>(
        &self,
        instance: &Instance<N, E, M, P>,
        action: Option<&Action<N, D>>,
    ) -> Roots<Complex, N, D> {
        let (system, mut roots) = (self.system(instance), Roots::new());
        let action = action.filter(|action| action.least_pivot > SINGULAR);
        action.into_iter().for_each(|action| self.gather(system, action, &mut roots));
        for (round, &(fraction, unit)) in NUDGES.iter().enumerate() {
            if roots.len() >= self.distinct {
                break;
            }
            let mut nearby = [[0.0; E]; M];
            (instance.program)(&nudged(instance.parameters, fraction, unit, round), &mut nearby);
            scaling::rescale(&self.monomials, &instance.units, &mut nearby);
            self.action(&nearby).iter().for_each(|action| self.gather(system, action, &mut roots));
        }
        // The template has room for `D` solutions, unless it is singular or its form is constant on a curve of them.
        roots.is_complete = action.is_some() && roots.len() == D && roots.iter().all(|point| system.is_simple(point));
        roots
    }

    /// Adds the solutions of `system` to which the eigenvectors lead, unless they are known.
    fn gather(&self, system: System<N, E, M>, action: &Action<N, D>, roots: &mut Roots<Complex, N, D>) {
        if !are_finite(action.matrix.as_flattened()) {
            return;
        }
        let hessenberg = Hessenberg::new(&action.matrix, true);
        for value in hessenberg.eigenvalues().into_iter().flatten().filter(|value| value.im >= 0.0) {
            let start = system.with_inverses(action.point(&hessenberg.eigenvector(value)), self.eliminated);
            let Some(point) = solution_near(system, start) else { continue };
            for point in [point, point.map(Complex::conjugate)] {
                if !roots.iter().any(|known| system.are_same(known, &point)) {
                    roots.push(point);
                }
            }
        }
    }
}

/// The solution to which Newton's method leads, if that is near, simple and not yet known.
fn new_simple_solution<T: Number, const N: usize, const E: usize, const M: usize>(
    system: System<N, E, M>,
    start: [T; N],
    known: &[[T; N]],
) -> Option<[T; N]> {
    const MOST_STEPS: usize = 8;
    let Polished { point, error, .. } = system.polish(start, 100.0 * ROUNDING, MOST_STEPS);
    let is_near = (0..N).all(|j| (point[j] - start[j]).size() < 0.1 * greater(start[j].size(), 1.0));
    let is_new = || !known.iter().any(|other| system.are_same(other, &point));
    (error <= 100.0 * ROUNDING && is_near && system.is_simple(&point) && is_new()).then_some(point)
}

/// The solution to which Newton's method leads. A real one has imaginary parts of exactly zero.
fn solution_near<const N: usize, const E: usize, const M: usize>(
    system: System<N, E, M>,
    start: [Complex; N],
) -> Option<[Complex; N]> {
    /// At a double root each step gains one bit.
    const MOST_STEPS: usize = 60;
    // From a real point Newton's method stays real, and could never reach a complex pair that is close to it.
    let Polished { point, last_step, .. } =
        system.polish(start.map(|z| z * Complex { re: 1.0, im: 1e-9 }), ROUNDING, MOST_STEPS);
    // On the way to a solution at infinity the backward error falls too, but the steps do not.
    if last_step > 1e-2 || greatest(&point) > 100.0 * greater(greatest(&start), 1.0) || system.is_at_infinity(&point) {
        return None;
    }
    let point = system.accept(point, 100.0 * ROUNDING).or_else(|| system.accept(point, BACKWARD_ERROR / 2.0))?;
    if !system.are_same(&point, &point.map(Complex::conjugate)) {
        return Some(point);
    }
    let real_part = point.map(|z| z.re);
    let polished = || system.accept(system.polish(real_part, ROUNDING, MOST_STEPS).point, BACKWARD_ERROR / 2.0);
    let real = system.accept(real_part, BACKWARD_ERROR / 2.0).or_else(polished).map(|real| real.map(Complex::real));
    Some(real.filter(|real| system.are_same(&point, real)).unwrap_or(point))
}

#[inline]
fn count_above(least: f64, list: &[f64]) -> usize {
    list.iter().filter(|x| x.abs() > least).count()
}

#[inline]
fn are_finite(list: &[f64]) -> bool {
    list.iter().fold(true, |so_far, x| so_far & x.is_finite())
}
