//! What a generated solver runs. It uses nothing but `core`, allocates nothing, and every loop is bounded.
#![allow(clippy::needless_range_loop, reason = "the indices are those of the mathematics")]

mod eigen;
mod elimination;
mod interpreter;
mod newton;
mod nudge;
mod number;
mod qr;
mod real_roots;
mod roots;
mod scaling;
mod strategy;

pub use self::interpreter::interpret;
pub use self::newton::{BACKWARD_ERROR, Monomials};
pub use self::number::Complex;
pub use self::roots::Roots;

/// All that is known of a system before its parameters are.
///
/// There are `N` unknowns, `E` equations and `M` monomials in them. The template is `ROWS` by `COLUMNS`, and its
/// last `D` columns are a basis of the quotient ring, with 1 last.
pub struct Template<
    const N: usize,
    const E: usize,
    const M: usize,
    const ROWS: usize,
    const COLUMNS: usize,
    const D: usize,
> {
    /// The monomials of the equations.
    pub monomials: Monomials<N, M>,
    /// For each entry of the template, its index and that of its coefficient, both counted row by row.
    pub entries: &'static [[u32; 2]],
    /// How many of the unknowns the template has. The others are inverses for `!=`, each with its equation at the end.
    pub eliminated: usize,
    /// How many of the columns just before the basis are to be written in it.
    pub reducible: usize,
    /// For each monomial of the basis and each unknown, the column of their product, where that is needed.
    pub products: [[u16; N]; D],
    /// The weights of the linear form whose values at the solutions are the eigenvalues.
    pub form: [f64; N],
    /// The number of different solutions for general parameters.
    pub distinct: usize,
}

/// For each monomial, its coefficient in each equation.
type Coefficients<const E: usize, const M: usize> = [[f64; E]; M];
