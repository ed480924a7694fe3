//! What the macros expand to: constant data, the calls that turn it into values, and the checks
//! that only the compiler can make, because only it knows the order and the field.

use std::any::TypeId;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use crate::coefficient::{Element, Field, Q, StaticField, is_prime};
use crate::control::Certainty;
use crate::error::or_panic;
use crate::ideal::{GroebnerBasis, Ideal};
use crate::monomial::variable::distance;
use crate::monomial::{GrevLex, Order, RuntimeOrder, StaticOrder, Variable};
use crate::polynomial::raw::{Family, Terms};
use crate::polynomial::{Polynomial, Ring, Symmetric};

/// Lets a literal's order default. The macro passes an integer literal, which becomes an `i32`,
/// and so picks `GrevLex`, only if nothing else decides.
pub trait Pick<O> {}

impl Pick<GrevLex> for i32 {}
impl<O> Pick<O> for u8 {}

/// Fixes the types of one literal, so that each of its parts has them.
pub struct Literal<O, F, const STAND_IN: bool = false>(std::marker::PhantomData<(O, F)>);

/// A type that is no order or no field has been reported where the literal starts. The methods are
/// then found on this stand-in, so that they raise no more errors.
impl<O, F> std::ops::Deref for Literal<O, F> {
    type Target = Literal<GrevLex, Q, true>;

    fn deref(&self) -> &Self::Target {
        &Literal(std::marker::PhantomData)
    }
}

/// Starts a literal whose order is named.
pub fn named<O: StaticOrder, F: StaticField>() -> Literal<O, F> {
    Literal(std::marker::PhantomData)
}

/// Starts a literal whose order is inferred.
pub fn inferred<O: StaticOrder, F: StaticField>(_: impl Pick<O>) -> Literal<O, F> {
    named()
}

impl<O: StaticOrder, F: StaticField, const STAND_IN: bool> Literal<O, F, STAND_IN> {
    /// The polynomial that [`encode`] wrote, in these variables.
    pub fn polynomial(&self, names: &[&str], mut data: &[u8]) -> Polynomial<O, F> {
        let (variables, field) = (variables(names), F::default());
        let mut terms = Terms::zero(names.len());
        while !data.is_empty() {
            let mut monomial = vec![0; names.len()];
            for _ in 0..read(&mut data) {
                let variable = read(&mut data);
                monomial[variable] = read(&mut data) as u32;
            }
            let sign = if read(&mut data) == 0 { Sign::Plus } else { Sign::Minus };
            let [numerator, denominator] = [(); 2].map(|()| {
                let length = read(&mut data);
                BigUint::from_bytes_le(data.split_off(..length).unwrap_or_default())
            });
            let value = BigRational::new_raw(BigInt::from_biguint(sign, numerator), denominator.into());
            terms.push(&monomial, or_panic(field.rational(&value)));
        }
        let ring = or_panic(Ring::new(&O::default(), &field, variables.clone()));
        ring.collect(terms.gathered(&ring.sources(&variables)))
    }

    /// A Rust value as a polynomial.
    pub fn splice(&self, value: &impl Splice<O, F>) -> Polynomial<O, F> {
        value.to_polynomial()
    }

    /// The sum of the parts.
    pub fn sum(&self, parts: &[Polynomial<O, F>]) -> Polynomial<O, F> {
        parts.iter().sum()
    }

    /// The product of the parts.
    #[track_caller]
    pub fn product(&self, parts: &[Polynomial<O, F>]) -> Polynomial<O, F> {
        parts.iter().product()
    }

    /// The ideal in a ring with at least these names.
    pub fn ideal(&self, names: &[&str], generators: &[Polynomial<O, F>]) -> Ideal<O, F> {
        let ring =
            Ring::ambient(&O::default(), &F::default(), variables(names)).and_then(|ring| ring.including(generators));
        Ideal::from_parts(or_panic(ring), generators.to_vec())
    }

    /// A basis that the macro has proved under this order.
    pub fn basis(&self, names: &[&str], elements: &[&[u8]]) -> GroebnerBasis<O, F> {
        let ideal = self.ideal(names, &[]);
        let elements = elements.iter().map(|data| ideal.ring.embed(&self.polynomial(names, data)).into_owned());
        GroebnerBasis::new(&ideal, Family::new(ideal.ring.len(), elements), Certainty::Proved)
    }

    /// A polynomial that the macro has found symmetric.
    pub fn symmetric(&self, f: Polynomial<O, F>) -> Symmetric<O, F> {
        Symmetric(f)
    }
}

fn variables(names: &[&str]) -> Vec<Variable> {
    names.iter().map(|name| Variable::trusted(name)).collect()
}

/// A polynomial as bytes: for each term its powers, as places in `names` and exponents, then its
/// sign, numerator and denominator. One byte string costs the compiler far less than an array does.
pub fn encode<O: Order>(f: &Polynomial<O, Q>, names: &[Variable]) -> Vec<u8> {
    fn write(data: &mut Vec<u8>, mut value: usize) {
        while value >= 128 {
            data.push(value as u8 | 128);
            value >>= 7;
        }
        data.push(value as u8);
    }
    let (mut data, places) = (Vec::new(), Ring::of(f).sources(names));
    for (monomial, coefficient) in f.exponent_terms() {
        write(&mut data, monomial.iter().filter(|&&e| e > 0).count());
        for (&place, &exponent) in places.iter().flatten().zip(monomial).filter(|&(_, &e)| e > 0) {
            write(&mut data, place);
            write(&mut data, exponent as usize);
        }
        write(&mut data, usize::from(coefficient.numer().sign() == Sign::Minus));
        for bytes in [coefficient.numer(), coefficient.denom()].map(|n| n.magnitude().to_bytes_le()) {
            write(&mut data, bytes.len());
            data.extend(bytes);
        }
    }
    data
}

fn read(data: &mut &[u8]) -> usize {
    let (mut value, mut shift) = (0, 0);
    while let Some(&byte) = data.split_off_first() {
        value |= usize::from(byte & 127) << shift;
        shift += 7;
        if byte < 128 {
            break;
        }
    }
    value
}

/// A Rust value that can stand in braces in a literal.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand in a literal of type `Polynomial<{O}, {F}>`",
    label = "not an integer, a rational, or a polynomial of this order and field",
    note = "a literal's field is `Q` unless it is named, as in `poly!(_, Gf<7>; …)`",
    note = "an element of a field of your own goes in as `{{Element(value)}}`",
    note = "`to_order` and `to_field` convert a polynomial; a float is not exact, so write it as a fraction"
)]
pub trait Splice<O: Order, F: Field> {
    /// The value as a polynomial.
    fn to_polynomial(&self) -> Polynomial<O, F>;
}

impl<O: Order, F: Field> Splice<O, F> for Polynomial<O, F> {
    fn to_polynomial(&self) -> Self {
        self.clone()
    }
}

impl<O: Order, F: Field> Splice<O, F> for Symmetric<O, F> {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        self.0.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<O: Order, F: Field, T: Splice<O, F>> Splice<O, F> for &T {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        T::to_polynomial(self)
    }
}

impl<O: StaticOrder> Splice<O, Q> for BigRational {
    fn to_polynomial(&self) -> Polynomial<O, Q> {
        or_panic(Polynomial::constant(self.clone()))
    }
}

#[diagnostic::do_not_recommend]
impl<O: StaticOrder, F: StaticField> Splice<O, F> for Element<F::Element> {
    fn to_polynomial(&self) -> Polynomial<O, F> {
        or_panic(Polynomial::constant(self.0.clone()))
    }
}

/// The image of an integer. But where a field's elements have the integer's own type, and it reads
/// numbers in its own way, the value is that element.
fn spliced_integer<F: StaticField>(value: &BigInt, written_as: TypeId) -> F::Element {
    let field = F::default();
    let element = (written_as == TypeId::of::<F::Element>()).then(|| field.read_element(&value.to_string()));
    element.flatten().unwrap_or_else(|| field.integer(value))
}

macro_rules! splice_integers {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<O: StaticOrder, F: StaticField> Splice<O, F> for $integer {
            fn to_polynomial(&self) -> Polynomial<O, F> {
                Polynomial::zero().constant_like(spliced_integer::<F>(&self.to_owned().into(), TypeId::of::<Self>()))
            }
        }
    )*};
}

splice_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt BigUint);

/// The order that `order!` has checked and spelled.
pub fn declared_order(spelling: &str) -> RuntimeOrder {
    or_panic(spelling.parse())
}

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

/// Refuses a characteristic that no field has.
#[track_caller]
pub const fn check_field<F: StaticField>() {
    if F::CHARACTERISTIC != 0 && !is_prime(F::CHARACTERISTIC) {
        refuse(&["this is not a field: its characteristic is not a prime"]);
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
