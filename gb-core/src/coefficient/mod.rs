//! Coefficients: the fields, and the integer and word arithmetic under them.

pub(crate) mod decimal;
mod field;
pub(crate) mod integer;
mod modulus;
mod prime_field;
mod random;
mod rationals;
mod seed;

pub(crate) use field::{Builtin, afford_number, cast, cast_ref, power};
pub use field::{Element, Field, StaticField};
pub(crate) use modulus::Modulus;
pub use modulus::is_prime;
pub use prime_field::{Gf, PrimeField};
pub(crate) use random::Random;
pub use random::WordMap;
pub use rationals::Q;
pub(crate) use seed::{Digest, Seed};
