//! Linear algebra in a quotient ring of finite dimension, modulo a prime.

mod algebra;
mod border;
mod fglm;
mod rational;
mod recurrence;
mod residues;

pub use algebra::{Algebra, Operator};
pub use border::Border;
pub use fglm::{fglm, in_shape_position};
pub use rational::RationalQuotient;
pub use recurrence::Parametrization;
pub use residues::{minimal_polynomial, parametrize};
