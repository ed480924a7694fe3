//! Linear algebra in a quotient ring of finite dimension, over a finite field.

mod algebra;
mod border;
mod fglm;
mod rational;
mod recurrence;

pub use algebra::{Algebra, Operator};
pub use border::Border;
pub use fglm::{fglm, in_shape_position};
pub use rational::RationalQuotient;
pub use recurrence::Parametrization;
