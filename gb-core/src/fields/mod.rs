//! Wide prime fields, and algebraic extensions.

mod engine;
#[cfg(any(feature = "ark-ff", feature = "ff"))]
mod foreign;
mod galois;
mod number;
mod wide;

#[cfg(feature = "ark-ff")]
pub use foreign::Ark;
#[cfg(feature = "ff")]
pub use foreign::Ff;
pub use galois::GaloisField;
pub use number::{NumberField, conjugates};
pub use wide::{BabyBear, Bls12_381, Bls12_381Base, Bn254, Bn254Base, Goldilocks, WidePrimeField};
