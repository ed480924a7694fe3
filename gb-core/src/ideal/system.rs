//! Files of polynomial systems, in msolve's format.

use std::fmt;
use std::str::FromStr;

use super::{Equations, GroebnerBasis, Ideal};
use crate::field::Field;
use crate::fields::{NumberField, WidePrimeField};
use crate::polynomial::{Ring, read};
use gb_base::control::Options;
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::Notation;
use gb_text::names::variable::joined;
use gb_text::names::{Order, Variable};
use gb_text::{Fault, Span, Text, decode, read_names};
use num_bigint::BigUint;

/// A system file: the variables on one line, greatest first, the characteristic on the next, and
/// then the polynomials. Its header says which order and field [`ideal`](Self::ideal) can take.
///
/// ```
/// use gb_core::{PrimeField, RuntimeOrder, System};
///
/// let system: System = "y,x\n7\nx^2 + y,\nx^2*y + 1".parse()?;
/// let order = RuntimeOrder::lex(system.variables())?;
/// let ideal = system.ideal(&order, &PrimeField::new(system.characteristic())?)?;
/// assert_eq!(ideal.groebner_basis()?.to_string(), "[x^4 + 6, y + x^2]");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    text: String,
    variables: Vec<Variable>,
    characteristic: BigUint,
    /// Where the polynomials start.
    body: usize,
}

impl System {
    /// Reads the header of a file in UTF-8 or UTF-16. The bracketed bases that msolve prints are
    /// read too, by their comments.
    ///
    /// # Errors
    /// With the line and column, if the variables or the characteristic are missing or invalid.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes);
        let (variables, characteristic, body) = header(&text).map_err(|fault| fault.in_text(&text))?;
        Ok(Self { text, variables, characteristic, body })
    }

    /// The variables, greatest first.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// Lets the polynomials use these names too, as parameters that the header does not list. They come last.
    pub fn with_variables(mut self, names: &[Variable]) -> Self {
        for name in names {
            if !self.variables.contains(name) {
                self.variables.push(name.clone());
            }
        }
        self
    }

    /// Takes these names out of the variables, so that they can be the parameters of a [`FunctionField`](crate::FunctionField).
    pub fn without_variables(mut self, names: &[Variable]) -> Self {
        self.variables.retain(|variable| !names.contains(variable));
        self
    }

    /// The characteristic: 0 or a prime. For a prime that does not fit it is `u64::MAX`, which no field accepts.
    pub fn characteristic(&self) -> u64 {
        (&self.characteristic).try_into().unwrap_or(u64::MAX)
    }

    /// The characteristic, of any width.
    pub fn wide_characteristic(&self) -> &BigUint {
        &self.characteristic
    }

    /// The field that a file of characteristic 0 needs, if it has `sqrt(n)`, or an `I` that is not among its variables.
    ///
    /// # Errors
    /// Those of [`NumberField::for_text`].
    pub fn number_field(&self) -> Result<Option<NumberField>> {
        let body = &self.text[self.body..];
        if self.characteristic() != 0 || !(body.contains("qrt") || body.contains(['√', 'I'])) {
            return Ok(None);
        }
        let field = NumberField::of_words(Text::list(&self.text, self.body), Some(&self.variables))?;
        // `sqrt(4)` adds nothing to the rationals, and still needs a field that reads it.
        Ok((field.degree() > 1 || body.contains("qrt") || body.contains('√')).then_some(field))
    }

    /// Reads the polynomials, as an ideal in all the file's variables. If the file has variables in denominators, or `!=`, this
    /// is the [`ideal`](Equations::ideal) of its [`equations`](Self::equations).
    ///
    /// # Errors
    /// [`Mismatch`](ErrorKind::Mismatch) if the field has another characteristic; otherwise those of
    /// [`Polynomial::parse_in`](crate::Polynomial::parse_in).
    pub fn ideal<O: Order, F: Field>(&self, order: &O, field: &F) -> Result<Ideal<O, F>> {
        let () = F::IS_FIELD;
        self.ideal_with(order, field, &Options::new())
    }

    /// [`ideal`](Self::ideal) within limits, which the ideal keeps.
    pub fn ideal_with<O: Order, F: Field>(&self, order: &O, field: &F, options: &Options) -> Result<Ideal<O, F>> {
        self.equations(order, field, options)?.ideal()
    }

    /// Reads the equations and conditions within limits, which they keep. It has the errors of [`ideal`](Self::ideal).
    pub fn equations<O: Order, F: Field>(&self, order: &O, field: &F, options: &Options) -> Result<Equations<O, F>> {
        if field.characteristic() != self.characteristic {
            let message = format!("the file has characteristic {}, and {} does not", self.characteristic, field.name());
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        let ring = Ring::new(order, field, self.variables.clone())?;
        let (reader, _) = read(Text::list(&self.text, self.body), Some(&self.variables), (order, field), options)?;
        Ok(Equations::read(&reader, ring)?.with_options(options.clone()))
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes())
    }
}

/// The variables, the characteristic, and where the polynomials start.
fn header(text: &str) -> Result<(Vec<Variable>, BigUint, usize), Fault> {
    if u32::try_from(text.len()).is_err() {
        return Err(Span::default().fault(ErrorKind::TooLarge, "the file is longer than the limit of 4 GiB"));
    }
    let lines = || {
        text.split('\n').scan(0, |next, line| {
            let start = std::mem::replace(next, *next + line.len() + 1);
            Some((start, line))
        })
    };
    let mut content = lines().filter_map(|(start, line)| {
        let code = line.split('#').next().unwrap_or("").trim_end();
        let indent = code.len() - code.trim_start().len();
        (!code.is_empty()).then_some(start + indent..start + code.len())
    });
    let labelled = |label: &str| {
        lines().find(|(_, line)| line.starts_with(label)).map(|(start, line)| start + label.len()..start + line.len())
    };
    let missing = |what: &str| {
        Span::new(text.trim_end().len(), text.len()).fault(ErrorKind::Syntax, format!("expected a line with {what}"))
    };
    let first = content.next().ok_or_else(|| missing("the variables, as in `x,y,z`"))?;
    let (names, number, body) = match (labelled("#variable order:"), labelled("#field characteristic:")) {
        (Some(names), Some(number)) if text[first.clone()].starts_with('[') => (names, number, first.start),
        _ => {
            let second = content.next().ok_or_else(|| missing("the characteristic: 0 or a prime"))?;
            (first, second.clone(), second.end)
        }
    };
    let variables = read_names(&text[..names.end], names.start)?;
    let (span, digits) = (Span::new(number.start, number.end), text[number].trim_end_matches([',', ';']).trim());
    // No prime within the limit has so many digits, and a long line would be slow to convert.
    let characteristic = Some(digits)
        .filter(|digits| digits.len() <= 1000 && !digits.contains('_'))
        .and_then(|digits| digits.parse::<BigUint>().ok());
    let characteristic = characteristic
        .ok_or_else(|| span.fault(ErrorKind::InvalidCharacteristic, "expected the characteristic: 0 or a prime"))?;
    if characteristic.bits() > 0 {
        WidePrimeField::new(characteristic.clone()).map_err(|error| Fault { span, error })?;
    }
    Ok((variables, characteristic, body))
}

impl<O: Order, F: Field> GroebnerBasis<O, F> {
    /// Displays the basis as a system file, which [`System`] and msolve read. The named generator of a field
    /// becomes the last variable, and its modulus the first equation.
    pub fn system_file(&self) -> impl fmt::Display + '_ {
        SystemFile(self)
    }
}

struct SystemFile<'a, O: Order, F: Field>(&'a GroebnerBasis<O, F>);

impl<O: Order, F: Field> fmt::Display for SystemFile<'_, O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let engine = self.0.ring.engine();
        // `I` is the imaginary unit only if it is not listed.
        let own =
            self.0.field().reserved_names().iter().filter(|_| !engine.tower().is_some_and(|tower| tower.has_surds()));
        let names = self.0.variables().iter().chain(own);
        writeln!(f, "{}\n{}", joined(names, ","), self.0.field().characteristic())?;
        if let Some(tower) = engine.tower().filter(|tower| !tower.has_surds()) {
            let mut modulus = String::new();
            Notation::Declared.printer(tower.reserved()).polynomial(
                &mut modulus,
                &gb_base::raw::Rationals,
                &tower.generators()[0].polynomial(),
            );
            writeln!(f, "{modulus},")?;
        }
        self.0.write(f, Notation::Declared, ",\n")?;
        f.write_str(if self.0.is_empty() { "0\n" } else { "\n" })
    }
}
