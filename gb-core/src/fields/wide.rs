//! Prime fields of any width.

use std::str::FromStr;
use std::sync::OnceLock;

use gb_base::error::{Error, ErrorKind, Result, or_panic};
use gb_fields::LargePrime;
use num_bigint::BigUint;

use crate::field::{Declared, Gf};

/// The integers modulo a prime of up to [`MAX_PRIME_BITS`](crate::limits::MAX_PRIME_BITS) bits, chosen at run time.
/// Elements are [`BigUint`]s below it. `field!(Mine = Gf<…>)` declares one as a type.
///
/// ```
/// use gb_core::{BigUint, Lex, Polynomial, WidePrimeField};
///
/// let field = WidePrimeField::new((BigUint::from(1u8) << 127) - 1u8)?;
/// let f = Polynomial::parse_in("2^127*x + 1", &Lex, &field)?;
/// assert_eq!(f.to_string(), "x + 1");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct WidePrimeField(pub(crate) LargePrime);

impl WidePrimeField {
    /// The field with `prime` elements.
    ///
    /// # Errors
    /// [`InvalidCharacteristic`](ErrorKind::InvalidCharacteristic) unless it is a prime within the limit. Past 64 bits
    /// the test is Miller and Rabin's, which a composite passes with a chance below 2^-64.
    pub fn new(prime: impl Into<BigUint>) -> Result<Self> {
        LargePrime::new(prime.into()).map(Self)
    }

    /// The number of elements.
    pub fn prime(&self) -> &BigUint {
        self.0.prime()
    }
}

super::engine::field_over_engine! { WidePrimeField, BigUint,
    fn canonical(&self, a: BigUint) -> Result<BigUint> {
        Ok(a % self.prime())
    }
}

/// Reads the field as it prints, as in `GF(18446744069414584321)`.
impl FromStr for WidePrimeField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let prime = text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')?.parse::<BigUint>().ok());
        Self::new(prime.ok_or_else(|| Error::new(ErrorKind::Syntax, "expected a prime field such as `GF(7)`"))?)
    }
}

/// The field of 2^31 − 2^27 + 1 elements.
pub type BabyBear = Gf<2_013_265_921>;

macro_rules! named_primes {
    ($($(#[$documentation:meta])* $name:ident = $digits:literal;)*) => {$(
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        impl Declared for $name {
            type Runtime = WidePrimeField;
            const PRIME: u64 = match u64::from_str_radix($digits, 10) {
                Ok(prime) => prime,
                Err(_) => 0,
            };
            const GENERATORS: &'static [&'static str] = &[];
            const SPELLING: &'static str = concat!("GF(", $digits, ")");

            fn runtime() -> &'static WidePrimeField {
                static FIELD: OnceLock<WidePrimeField> = OnceLock::new();
                FIELD.get_or_init(|| or_panic(Self::SPELLING.parse()))
            }
        }
    )*};
}

named_primes! {
    /// The field of 2^64 − 2^32 + 1 elements.
    Goldilocks = "18446744069414584321";
    /// The scalar field of the curve BN254, in which its circuits are written.
    Bn254 = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
    /// The field of the coordinates of BN254.
    Bn254Base = "21888242871839275222246405745257275088696311157297823662689037894645226208583";
    /// The scalar field of the curve BLS12-381, in which its circuits are written.
    Bls12_381 = "52435875175126190479447740508185965837690552500527637822603658699938581184513";
    /// The field of the coordinates of BLS12-381.
    Bls12_381Base = "4002409555221667393417789825735904156556882819939007885332058136124031650490837864442687629129015664037894272559787";
}
