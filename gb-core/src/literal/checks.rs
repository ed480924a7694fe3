//! The checks that only the compiler can make, because only it knows the order and the field.

use gb_base::coefficient::is_prime;
use gb_text::names::StaticOrder;
use gb_text::names::variable::distance;

use crate::field::StaticField;

const fn same(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut i = 0;
    while i < a.len() && i < b.len() && a[i] == b[i] {
        i += 1;
    }
    i == a.len() && i == b.len()
}

/// Stops the compilation with a message. Only constants call this.
#[track_caller]
const fn refuse(parts: &[&str]) -> ! {
    let (mut bytes, mut length, mut part) = ([0; 400], 0, 0);
    while part < parts.len() {
        let text = if length + parts[part].len() <= bytes.len() { parts[part] } else { "" };
        bytes.split_at_mut(length).1.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        (length, part) = (length + text.len(), part + 1);
    }
    match std::str::from_utf8(bytes.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("this literal does not suit its type"),
    }
}

/// Refuses a name outside the order's list.
#[track_caller]
pub const fn check_name<O: StaticOrder>(name: &str) {
    let Some(names) = O::NAMES else { return };
    let mut i = 0;
    while i < names.len() {
        if same(names[i], name) {
            return;
        }
        i += 1;
    }
    let mut nearest = "";
    while i > 0 {
        i -= 1;
        if nearest.is_empty() || distance(name, names[i]) <= distance(name, nearest) {
            nearest = names[i];
        }
    }
    refuse(&["`", name, "` is not a variable of the order ", O::SPELLING, "; the nearest is `", nearest, "`"])
}

const fn is_among(name: &str, names: &[&str]) -> bool {
    let mut i = 0;
    while i < names.len() && !same(names[i], name) {
        i += 1;
    }
    i < names.len()
}

/// The number under the root of a name such as `sqrt(-3)` or `I`. The macros allow only those that fit.
const fn radicand(name: &str) -> Option<i64> {
    match name.as_bytes() {
        b"I" => Some(-1),
        [b's', b'q', b'r', b't', b'(', ..] => {
            match i64::from_str_radix(name.split_at(name.len() - 1).0.split_at(5).1, 10) {
                Ok(n) => Some(n),
                Err(_) => None,
            }
        }
        _ => None,
    }
}

/// Whether some of the square roots among `names` multiply that of `n` to a rational number.
const fn has_square_root(n: i128, names: &[&str]) -> bool {
    let [first, rest @ ..] = names else { return n >= 0 && n.isqrt().pow(2) == n };
    let Some(other) = radicand(first) else { return false };
    let (mut common, mut remainder) = (other as i128, n);
    while remainder != 0 {
        (common, remainder) = (remainder, common % remainder);
    }
    has_square_root(n, rest)
        || matches!((n / common).checked_mul(other as i128 / common), Some(n) if has_square_root(n, rest))
}

/// Whether the name is a square root, which must then be in the field.
#[track_caller]
const fn check_surd<F: StaticField>(name: &str) -> bool {
    let (Some(n), false) = (radicand(name), same(name, "I")) else { return false };
    let is_of_surds = matches!(F::DECLARATION.as_bytes(), [b'Q', b'[', .., b']']);
    if !is_of_surds || !has_square_root(n as i128, F::NAMES) {
        refuse(&["`", name, "` needs a field that is declared with it, as by `field!(K = Q[", name, "])`"]);
    }
    true
}

/// The same where the name may be one of the field's own.
#[track_caller]
pub const fn check_name_over<O: StaticOrder, F: StaticField>(name: &str) {
    if check_surd::<F>(name) {
    } else if !is_among(name, F::NAMES) {
        check_name::<O>(name);
    } else if let Some(names) = O::NAMES
        && is_among(name, names)
    {
        refuse(&["`", name, "` is an element of ", F::DECLARATION, ", so it cannot be a variable of the order too"]);
    }
}

/// Refuses a name in a divisor that is not one of the field's own.
#[track_caller]
pub const fn check_parameter<F: StaticField>(name: &str) {
    if !check_surd::<F>(name) && !is_among(name, F::NAMES) {
        refuse(&[
            "a variable in a denominator does not make a polynomial, and `",
            name,
            "` is not a parameter of the field; see `equations!`",
        ]);
    }
}

/// Refuses a type that is not the field over which a basis was computed.
#[track_caller]
pub const fn check_declaration<F: StaticField>(spelling: &str) {
    if !same(F::DECLARATION, spelling) {
        refuse(&["this type is not declared as ", spelling]);
    }
}

/// Refuses a characteristic that no field has.
#[track_caller]
pub const fn check_field<F: StaticField>() {
    if F::CHARACTERISTIC != 0 && !is_prime(F::CHARACTERISTIC) {
        refuse(&["this is not a field: its characteristic is not a prime"]);
    } else if F::CHARACTERISTIC > F::GREATEST_CHARACTERISTIC {
        refuse(&["`Gf<P>` needs a prime `P` below 2^63"]);
    }
}

/// Refuses a divisor, given in big-endian bytes, that is zero in the field.
#[track_caller]
pub const fn check_divisor<F: StaticField>(bytes: &[u8], spelling: &str) {
    let (prime, mut rest, mut i) = (F::CHARACTERISTIC as u128, 0, 0);
    while prime > 0 && i < bytes.len() {
        (rest, i) = ((rest << 8 | bytes[i] as u128) % prime, i + 1);
    }
    if prime > 0 && rest == 0 {
        refuse(&["division by zero: this divides by ", spelling, ", which is 0 in the literal's field"]);
    }
}

/// Refuses a type that is not the order under which a basis was computed.
#[track_caller]
pub const fn check_spelling<O: StaticOrder>(spelling: &str) {
    if !same(O::SPELLING, spelling) {
        refuse(&["this type is the order ", O::SPELLING, ", not ", spelling]);
    }
}
