use std::fmt;
use std::sync::Arc;

use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::RawField;
use gb_base::sorting::sort_by;
use gb_parametric::{Fractions, Ratio};
use gb_text::names::Variable;
use gb_text::names::variable::distinct;
use num_bigint::{BigInt, BigUint};

use super::RationalFunction;
use super::engine::Functions;
use crate::field::{BaseField, Declared, Engine, Field, Q};

/// The field of rational functions in some *parameters*, such as Q(a, b), chosen at run time. `field!` declares one as a type.
///
/// ```
/// use gb_core::{FunctionField, Ideal, Lex, Q};
///
/// let field = FunctionField::new(&Q, ["a", "b"])?;
/// let lines = Ideal::parse_in("a*x + y = 1, x = b*y", &Lex, &field)?;
/// assert_eq!(lines.groebner_basis()?.to_string(), "[y - 1/(a*b + 1), x - b/(a*b + 1)]");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FunctionField<F: BaseField = Q> {
    base: F,
    pub(super) fractions: Fractions,
}

/// A field with parameters: a [`FunctionField`], or a type that `field!` declares for one.
pub trait ParametricField: Field<Element = RationalFunction<Self::Base>> {
    /// The field of the parameters' values.
    type Base: BaseField;

    /// The field as a value.
    fn function_field(&self) -> &FunctionField<Self::Base>;
}

impl<F: BaseField> ParametricField for FunctionField<F> {
    type Base = F;

    fn function_field(&self) -> &Self {
        self
    }
}

impl<F: BaseField, D: Declared<Runtime = FunctionField<F>>> ParametricField for D {
    type Base = F;

    fn function_field(&self) -> &FunctionField<F> {
        D::runtime()
    }
}

impl<F: BaseField> FunctionField<F> {
    /// The functions of these parameters, with coefficients in `base`.
    ///
    /// # Errors
    /// If a name is invalid or comes twice.
    pub fn new(base: &F, parameters: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut names = distinct(parameters)?;
        sort_by(&mut names, Ord::cmp);
        Ok(Self { base: base.clone(), fractions: Fractions { ring: base.whole(), names: names.into() } })
    }

    /// The field of the parameters' values.
    pub fn base(&self) -> &F {
        &self.base
    }

    /// The parameters, alphabetically.
    pub fn parameters(&self) -> &[Variable] {
        &self.fractions.names
    }

    pub(super) fn element(&self, ratio: Ratio) -> RationalFunction<F> {
        RationalFunction { field: self.clone(), ratio: Arc::new(ratio) }
    }

    /// The least field that holds both.
    pub(super) fn joined_with(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        } else if self.base != other.base {
            return Err(Error::new(
                ErrorKind::Mismatch,
                format!("the fields differ: {} and {}", self.base.name(), other.base.name()),
            ));
        }
        let others = other.parameters().iter().filter(|name| !self.parameters().contains(name));
        Self::new(&self.base, self.parameters().iter().chain(others))
    }
}

impl<F: BaseField> fmt::Debug for FunctionField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.fractions.name())
    }
}

impl<F: BaseField> Field for FunctionField<F> {
    type Element = RationalFunction<F>;

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn zero(&self) -> Self::Element {
        self.element(self.fractions.zero())
    }

    fn one(&self) -> Self::Element {
        self.element(self.fractions.one())
    }

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.element(self.fractions.integer(n))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a + b
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        -a
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a * b
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        a.pow(-1).ok()
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }

    fn canonical(&self, a: Self::Element) -> Result<Self::Element> {
        if a.field != *self
            && (a.field.base != self.base || a.variables().iter().any(|name| !self.parameters().contains(name)))
        {
            return Err(Error::new(
                ErrorKind::Mismatch,
                format!("`{a}` over {} is not in {self:?}", a.field.base.name()),
            ));
        }
        Ok(a.in_field(self))
    }

    fn read_element(&self, word: &str) -> Option<Self::Element> {
        self.fractions.read(&word).map(|ratio| self.element(ratio))
    }

    fn reserved_names(&self) -> &[Variable] {
        self.parameters()
    }

    fn engine(&self) -> Box<dyn Engine<Element = Self::Element>> {
        Box::new(Functions(self.clone()))
    }
}
