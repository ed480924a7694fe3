//! Fixed limits, set above real use. Limits of your own go in `Options`.

/// The greatest exponent of a variable.
pub const MAX_EXPONENT: u32 = i32::MAX as u32;

/// The deepest nesting of brackets in a text, a literal or an order.
pub const MAX_NESTING: usize = 200;

/// The most variables in one text or one order.
pub const MAX_VARIABLES: usize = 10_000;

/// The most decimal digits in one written number, its exponent of ten included.
pub const MAX_DIGITS: usize = 10_000_000;

/// The most bytes that a product, power or sum in a text may expand to.
pub const MAX_EXPANSION_BYTES: usize = 512 << 20;

/// The most steps, each about one product of two small terms, that expanding a text may take
/// beyond those for reading it.
pub const MAX_EXPANSION_STEPS: u64 = 1 << 31;

/// The most bytes that any one result or table may need, whatever the memory cap.
pub const MAX_BYTES: u64 = 1 << 36;

/// The most bits in a number that a power or an evaluation gives.
pub const MAX_NUMBER_BITS: u64 = 1 << 32;

/// The greatest degree of a Hilbert series' numerator, which lists every coefficient.
pub const MAX_SERIES_DEGREE: u64 = 1 << 26;

/// The greatest degree in one variable that factoring, gcds and resultants hold densely. Factoring at this degree
/// already takes hours.
pub const MAX_DENSE_DEGREE: u64 = 1 << 20;

/// The greatest degree in the parameters of a power of a coefficient. Lowest terms take gcds, which hold degrees densely.
pub const MAX_PARAMETER_DEGREE: u64 = 2_000;

/// The most bits in a characteristic.
pub const MAX_PRIME_BITS: u64 = 1024;

/// The greatest degree of an extension field over the rationals or over its prime field.
pub const MAX_EXTENSION_DEGREE: usize = 256;

/// The most variables that a group acts on.
pub const MAX_GROUP_VARIABLES: usize = 256;

/// The most linear forms that a group of matrices may move the variables to.
pub const MAX_GROUP_IMAGES: usize = 4096;
