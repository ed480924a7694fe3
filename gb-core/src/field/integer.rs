//! The types of whole numbers.

use num_bigint::{BigInt, BigUint};

/// A primitive or a big integer, by value. With references too, `&f * &g` would no longer tell the type of `g`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be combined with this polynomial",
    label = "not an integer, nor a polynomial of the same order and field",
    note = "`to_order` and `to_field` convert a polynomial",
    note = "a float is not exact: `float::exact` or `float::simplest` makes a fraction of it"
)]
pub trait Integer: 'static {
    /// The same number.
    fn to_big_int(&self) -> BigInt;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $integer {
            fn to_big_int(&self) -> BigInt {
                self.to_owned().into()
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt BigUint);
