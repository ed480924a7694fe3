//! How well a point satisfies the equations, and Newton's method to improve it.

use super::Coefficients;
use super::number::{Number, TINY, greater, greatest};

/// At each point returned, each equation is at most this fraction of the sum of the absolute values of its terms.
/// So the point solves exactly a system whose coefficients differ by at most this fraction.
pub const BACKWARD_ERROR: f64 = 1e-10;

/// A backward error that rounding alone can cause.
pub const ROUNDING: f64 = 4e-15;

/// `M` monomials in `N` unknowns. The first is 1, and each comes after its divisors.
pub struct Monomials<const N: usize, const M: usize> {
    /// Their exponents.
    pub exponents: [[u8; N]; M],
    /// For each unknown that a monomial has, the index of their quotient.
    pub quotients: [[u16; N]; M],
}

/// Equations with their coefficients.
#[derive(Clone, Copy)]
pub struct System<'a, const N: usize, const E: usize, const M: usize> {
    pub monomials: &'a Monomials<N, M>,
    pub coefficients: &'a Coefficients<E, M>,
}

/// The value of each equation, and the sum of the sizes of its terms.
type Sums<T, const E: usize> = ([T; E], [f64; E]);

/// A point after Newton's method.
pub struct Polished<T, const N: usize> {
    pub point: [T; N],
    pub error: f64,
    /// The size of the last step, beside that of the point.
    pub last_step: f64,
}

impl<const N: usize, const E: usize, const M: usize> System<'_, N, E, M> {
    #[inline]
    fn powers<T: Number>(self, point: &[T; N]) -> [T; M] {
        let mut powers = [T::real(1.0); M];
        for m in 1..M {
            let unknown = self.monomials.exponents[m].iter().position(|&exponent| exponent > 0).unwrap_or(0);
            powers[m] = powers[usize::from(self.monomials.quotients[m][unknown])] * point[unknown];
        }
        powers
    }

    #[inline]
    fn sums<T: Number>(self, powers: &[T; M]) -> Sums<T, E> {
        let (mut values, mut sizes) = ([T::default(); E], [f64::MIN_POSITIVE; E]);
        for (row, power) in self.coefficients.iter().zip(powers) {
            for e in 0..E {
                let term = power.scaled(row[e]);
                (values[e], sizes[e]) = (values[e] + term, sizes[e] + term.size());
            }
        }
        (values, sizes)
    }

    fn error_at<T: Number>(self, point: &[T; N]) -> f64 {
        let powers = self.powers(point);
        Self::backward_error(&powers, &self.sums(&powers))
    }

    /// It is infinite if a term is out of range.
    #[inline]
    fn backward_error<T: Number>(powers: &[T; M], (values, sizes): &Sums<T, E>) -> f64 {
        let mut error = 0.0;
        (0..E).for_each(|e| error = greater(error, values[e].size() / sizes[e]));
        let is_tiny = |power: &T| power.size() < TINY && power.size() > 0.0;
        let may_underflow = sizes.iter().any(|&size| size < TINY * TINY) && powers.iter().any(is_tiny);
        if sizes.iter().sum::<f64>().is_finite() && !may_underflow { error } else { f64::INFINITY }
    }

    /// Sets the coordinates from `first` on. Each is a `t` whose equation is `t*g - 1`, up to factors.
    #[inline]
    pub fn with_inverses<T: Number>(self, mut point: [T; N], first: usize) -> [T; N] {
        if first < N {
            point[first..].fill(T::real(1.0));
            let values = self.sums(&self.powers(&point)).0;
            for (j, e) in (first..N).rev().zip((0..E).rev()) {
                let constant = self.coefficients[0][e];
                point[j] = (values[e] - T::real(constant)).inverse().scaled(-constant);
            }
        }
        point
    }

    /// Newton's step, and whether the Jacobian has full rank. Of more equations than unknowns, pivoting picks the best few.
    fn step<T: Number>(self, point: &[T; N], powers: &[T; M], (mut values, sizes): Sums<T, E>) -> ([T; N], bool) {
        // In units of each coordinate's own size, so that the rows can be compared.
        let (units, mut jacobian) = (point.map(|x| greater(x.size(), 1.0)), [[T::default(); N]; E]);
        for j in 0..N {
            let mut column = [T::default(); E];
            for m in (1..M).filter(|&m| self.monomials.exponents[m][j] > 0) {
                let factor = f64::from(self.monomials.exponents[m][j]) * units[j];
                let slope = powers[usize::from(self.monomials.quotients[m][j])].scaled(factor);
                (0..E).for_each(|e| column[e] = column[e] + slope.scaled(self.coefficients[m][e]));
            }
            (0..E).for_each(|e| jacobian[e][j] = column[e]);
        }
        for ((row, value), size) in jacobian.iter_mut().zip(&mut values).zip(sizes) {
            let weight = 1.0 / greater(greatest(row), size);
            (*row, *value) = (row.map(|entry| entry.scaled(weight)), value.scaled(weight));
        }
        let (step, rank) = solve_linear(&mut jacobian, &mut values);
        (core::array::from_fn(|j| step[j].scaled(units[j])), rank == N)
    }

    /// About how far rounding could move each coordinate of a solution.
    fn uncertainty<T: Number>(self, point: &[T; N]) -> [f64; N] {
        let powers = self.powers(point);
        let sizes = self.sums(&powers).1;
        // The weights differ, so that no symmetry makes the errors cancel.
        let errors = core::array::from_fn(|e| T::real(ROUNDING * sizes[e] * (1.0 + 3.7 / (e as f64 - 1.414))));
        let (step, has_full_rank) = self.step(point, &powers, (errors, sizes));
        step.map(|change| if has_full_rank { change.size() } else { f64::INFINITY })
    }

    /// Whether a solution is clearly neither a multiple one nor on a curve of them.
    pub fn is_simple<T: Number>(self, point: &[T; N]) -> bool {
        // Rounding leaves a double root uncertain by more than the square root of its own size.
        point.iter().zip(self.uncertainty(point)).all(|(x, uncertainty)| uncertainty < 3e-8 * greater(x.size(), 1.0))
    }

    /// Whether this is a solution at infinity, or one that `!=` excludes, which only rounding has made finite.
    #[inline]
    pub fn is_at_infinity<T: Number>(self, point: &[T; N]) -> bool {
        /// Rounding brings even a fourfold solution at infinity no nearer than this.
        const FAR: f64 = 1e3;
        let is_vague = |(x, uncertainty): (&T, f64)| x.size() > FAR && uncertainty > 1e-3 * x.size();
        greatest(point) > FAR && point.iter().zip(self.uncertainty(point)).any(is_vague)
    }

    /// Takes up to `most_steps` steps, until the backward error is at most `target` or the point stands still.
    pub fn polish<T: Number>(self, mut point: [T; N], target: f64, most_steps: usize) -> Polished<T, N> {
        let (mut last_step, mut steps) = (0.0, 0);
        loop {
            let powers = self.powers(&point);
            let sums = self.sums(&powers);
            let error = Self::backward_error(&powers, &sums);
            if error <= target
                || error == f64::INFINITY
                || steps == most_steps
                || (steps > 0 && last_step < f64::EPSILON)
            {
                return Polished { point, error, last_step };
            }
            let (step, _) = self.step(&point, &powers, sums);
            (0..N).for_each(|j| point[j] = point[j] - step[j]);
            (last_step, steps) = (greatest(&step) / greater(greatest(&point), 1.0), steps + 1);
        }
    }

    /// The point, if its backward error is at most `tolerance`. An equation such as `x*y = 0` holds only if a
    /// coordinate is exactly zero, so those that are nearly zero are tried as zero.
    pub fn accept<T: Number>(self, point: [T; N], tolerance: f64) -> Option<[T; N]> {
        // The errors that are left in a simple, a double and a higher root.
        const NEARLY_ZERO: [f64; 4] = [0.0, 1e-12, 1e-7, 1e-3];
        let snapped = |small: f64| point.map(|x| if x.size() < small { T::default() } else { x });
        NEARLY_ZERO.iter().map(|&small| snapped(small)).find(|point| self.error_at(point) <= tolerance)
    }

    /// Whether two solutions are one, as far as floats can tell: they are near, and the point between is a
    /// solution too or rounding could take each to the other.
    pub fn are_same<T: Number>(self, a: &[T; N], b: &[T; N]) -> bool {
        /// Rounding splits a root of multiplicity 8 by about this much.
        const NEAR: f64 = 3e-2;
        const EQUAL: f64 = 1e-9;
        let is_within =
            |fraction: f64, floor: f64| (0..N).all(|j| (a[j] - b[j]).size() <= fraction * greater(a[j].size(), floor));
        if !is_within(NEAR, 1.0) {
            return false;
        }
        // Not the middle, where a third solution of a symmetric system could be.
        let between = core::array::from_fn(|j| a[j].scaled(0.4) + b[j].scaled(0.6));
        let errors = self.error_at(a) + self.error_at(b);
        let overlap = || {
            let (of_a, of_b) = (self.uncertainty(a), self.uncertainty(b));
            let distance = (0..N).fold(0.0, |most, j| greater(most, (a[j] - b[j]).size() / greater(a[j].size(), 1.0)));
            [of_a, of_b].iter().all(|radii| (0..N).any(|j| radii[j] >= distance * greater(a[j].size(), 1.0)))
        };
        is_within(EQUAL, 1e-3) || self.accept(between, 4.0 * (errors + ROUNDING)).is_some() || overlap()
    }
}

/// Solves `N` of the `E` equations, chosen by partial pivoting. An unknown that has no pivot is 0. Gives the rank too.
pub fn solve_linear<T: Number, const N: usize, const E: usize>(
    rows: &mut [[T; N]; E],
    right: &mut [T; E],
) -> ([T; N], usize) {
    /// The rows have entries near 1, so a smaller pivot is only rounding.
    const NO_PIVOT: f64 = 1e-15;
    let (mut pivots, mut rank) = ([(0, T::default()); N], 0);
    for j in 0..N {
        let best = (rank..E).reduce(|best, e| if rows[e][j].size() > rows[best][j].size() { e } else { best });
        let Some(best) = best.filter(|&best| rows[best][j].size() > NO_PIVOT) else { continue };
        rows.swap(rank, best);
        right.swap(rank, best);
        let (pivot, value, inverse) = (rows[rank], right[rank], rows[rank][j].inverse());
        for e in rank + 1..E {
            let factor = rows[e][j] * inverse;
            (0..N).for_each(|k| rows[e][k] = rows[e][k] - factor * pivot[k]);
            right[e] = right[e] - factor * value;
        }
        pivots[rank] = (j, inverse);
        rank += 1;
    }
    let mut solution = [T::default(); N];
    for (row, &(j, inverse)) in pivots[..rank].iter().enumerate().rev() {
        solution[j] = (j + 1..N).fold(right[row], |rest, k| rest - rows[row][k] * solution[k]) * inverse;
    }
    (solution, rank)
}
