//! Serde support. A value is stored as text with its variables, order and field, which loading
//! checks against the type. `docs/formats.md` has the format.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::field::{BaseField, Declared, Field, Gf, PrimeField, Q};
use crate::ideal::Ideal;
use crate::parameters::{FunctionField, RationalFunction};
use crate::polynomial::{Polynomial, Ring, read};
use gb_base::control::{Certainty, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::Text;
use gb_text::names::Notation;
use gb_text::names::variable::distinct;
use gb_text::names::{Lex, Order, StoredOrder};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    field: String,
    order: String,
    variables: Vec<String>,
    polynomials: Vec<String>,
    probable: bool,
}

/// The fields whose elements print as text that parses back.
pub trait StoredField: Field {
    /// As for an order.
    fn restore(name: &str) -> Result<Self>;
}

impl StoredField for Q {
    fn restore(_: &str) -> Result<Self> {
        Ok(Self)
    }
}

impl<const P: u64> StoredField for Gf<P> {
    fn restore(_: &str) -> Result<Self> {
        Ok(Self)
    }
}

impl StoredField for PrimeField {
    fn restore(name: &str) -> Result<Self> {
        let prime = name.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')?.parse().ok());
        Self::new(prime.ok_or_else(|| mismatch("field", name, "a prime field"))?)
    }
}

impl<F: StoredField + BaseField> StoredField for FunctionField<F> {
    fn restore(name: &str) -> Result<Self> {
        let parts = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let (base, parameters) = parts.ok_or_else(|| mismatch("field", name, "one with parameters"))?;
        Self::new(&F::restore(base)?, parameters.split(", ").filter(|name| !name.is_empty()))
    }
}

macro_rules! stored_by_name {
    ($($field:ty),*) => {$(
        impl StoredField for $field {
            fn restore(name: &str) -> Result<Self> {
                name.parse()
            }
        }
    )*};
}

stored_by_name!(crate::WidePrimeField, crate::GaloisField, crate::NumberField);

impl<D: Declared> StoredField for D {
    fn restore(_: &str) -> Result<Self> {
        Ok(Self::default())
    }
}

/// It is stored as a constant polynomial over the field of its names.
impl<F: StoredField + BaseField> Serialize for RationalFunction<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let field = FunctionField::new(self.numerator().field(), self.variables());
        let constant =
            field.and_then(|field| Polynomial::from_terms_in([(Default::default(), self.clone())], &Lex, &field));
        constant.map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de, F: StoredField + BaseField> Deserialize<'de> for RationalFunction<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let f = Polynomial::<Lex, FunctionField<F>>::deserialize(deserializer)?;
        let constant = f.is_constant().then(|| f.coefficient(&Default::default()));
        constant.ok_or_else(|| D::Error::custom(mismatch("value", "a polynomial", "a rational function")))
    }
}

fn mismatch(what: &str, stored: &str, wanted: &str) -> Error {
    Error::new(ErrorKind::Mismatch, format!("the stored {what} is {stored}, and it cannot be loaded as {wanted}"))
}

impl Record {
    fn new<O: Order, F: Field>(ring: &Ring<O, F>, polynomials: &[Polynomial<O, F>], certainty: Certainty) -> Self {
        Self {
            version: VERSION,
            field: ring.field.name(),
            order: ring.order.rule().to_string(),
            variables: ring.variables.iter().map(ToString::to_string).collect(),
            polynomials: polynomials.iter().map(|f| f.spelled(Notation::Declared)).collect(),
            probable: certainty == Certainty::Probable,
        }
    }

    fn load<O: Order + StoredOrder, F: StoredField>(&self) -> Result<Ideal<O, F>> {
        if self.version != VERSION {
            return Err(mismatch("format version", &self.version.to_string(), &format!("version {VERSION}")));
        }
        let (order, field) = (O::restore(&self.order)?, F::restore(&self.field)?);
        if field.name() != self.field {
            return Err(mismatch("field", &self.field, &field.name()));
        } else if order.rule().to_string() != self.order {
            return Err(mismatch("order", &self.order, &order.rule().to_string()));
        }
        let ring = Ring::new(&order, &field, distinct(&self.variables)?)?;
        let (mut generators, options) = (Vec::new(), Options::new());
        for text in &self.polynomials {
            let (reader, written) = read(Text::list(text, 0), Some(&ring.variables), (&order, &field), &options)?;
            generators.push(only(written.read(&reader)?)?);
        }
        Ok(Ideal::from_parts(ring, generators).resting_on(if self.probable {
            Certainty::Probable
        } else {
            Certainty::Proved
        }))
    }
}

fn only<T>(list: Vec<T>) -> Result<T> {
    let count = list.len();
    let [one] = list.try_into().map_err(|_| mismatch("value", &format!("a list of {count}"), "one polynomial"))?;
    Ok(one)
}

impl<O: Order, F: StoredField> Serialize for Polynomial<O, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Record::new(&Ring::of(self), std::slice::from_ref(self), Certainty::Proved).serialize(serializer)
    }
}

impl<'de, O: Order + StoredOrder, F: StoredField> Deserialize<'de> for Polynomial<O, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        only(Ideal::deserialize(deserializer)?.generators().to_vec()).map_err(D::Error::custom)
    }
}

/// The options are not stored.
impl<O: Order, F: StoredField> Serialize for Ideal<O, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Record::new(&self.ring, self.generators(), self.certainty()).serialize(serializer)
    }
}

impl<'de, O: Order + StoredOrder, F: StoredField> Deserialize<'de> for Ideal<O, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Record::deserialize(deserializer)?.load().map_err(D::Error::custom)
    }
}
