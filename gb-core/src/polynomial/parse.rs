//! Text to polynomials.

use std::str::FromStr;

use gb_base::control::Options;
use gb_base::error::{Error, Result};
use gb_text::names::{Order, Variable};
use gb_text::{Reader, Text};

use super::{Polynomial, Ring};
use crate::field::Field;

/// The words of a text, and the ring of its names. `declared` closes the names of an order that has no list.
pub fn read<'a, O: Order, F: Field>(
    text: Text<'a>,
    declared: Option<&[Variable]>,
    (order, field): (&O, &F),
    options: &'a Options,
) -> Result<(Reader<'a>, Ring<O, F>)> {
    let engine = field.engine();
    let reader = Reader::new(text, declared.or(order.variables()), &|word| engine.read(&word).is_some(), options)?;
    let ring = Ring::new(order, field, reader.variables())?;
    Ok((reader, ring))
}

impl<O: Order, F: Field> Ring<O, F> {
    /// The polynomials of a text whose names are all here.
    pub fn read(&self, reader: &Reader) -> Result<Vec<Polynomial<O, F>>> {
        let (engine, mut polynomials, mut bytes) = (self.engine(), Vec::new(), 0);
        engine.expand(reader, &self.variables, &self.ranking, &mut |terms| {
            let f = self.wrap(terms);
            bytes += f.terms.bytes(f.terms.words(&*engine));
            polynomials.push(f);
            bytes
        })?;
        Ok(polynomials)
    }
}

impl<O: Order, F: Field> Polynomial<O, F> {
    /// Reads a polynomial, as `parse` does, under an order or a field chosen at run time.
    ///
    /// # Errors
    /// With the line and column: text that is malformed, ambiguous, not a polynomial or too large,
    /// a division by zero, or a name outside the order's list.
    pub fn parse_in(text: &str, order: &O, field: &F) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::parse_with(text, order, field, &Options::new())
    }

    /// [`parse_in`](Self::parse_in) within limits tighter than the fixed ones.
    pub fn parse_with(text: &str, order: &O, field: &F, options: &Options) -> Result<Self> {
        let (reader, ring) = read(Text::polynomial(text), None, (order, field), options)?;
        Ok(ring.read(&reader)?.swap_remove(0))
    }

    /// Reads polynomials separated by commas or on a line each, perhaps in brackets as msolve and
    /// others print them.
    ///
    /// ```
    /// use gb_core::{Lex, Polynomial};
    ///
    /// let list = Polynomial::<Lex>::parse_list("[x^2 - 1,\n 2x y]:")?;
    /// assert_eq!(list[1].to_string(), "2*x*y");
    /// # Ok::<(), gb_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`parse_in`](Self::parse_in).
    pub fn parse_list(text: &str) -> Result<Vec<Self>>
    where
        O: Default,
        F: Default,
    {
        let () = F::IS_FIELD;
        Self::parse_list_in(text, &O::default(), &F::default())
    }

    /// [`parse_list`](Self::parse_list) for an order or a field chosen at run time.
    pub fn parse_list_in(text: &str, order: &O, field: &F) -> Result<Vec<Self>> {
        let () = F::IS_FIELD;
        let options = Options::new();
        let (reader, ring) = read(Text::list(text, 0), None, (order, field), &options)?;
        ring.read(&reader)
    }
}

/// Reads text as people paste it: `2x`, `x**2`, `x²`, `(x+1)(x-1)`, `lhs = rhs`, exact decimals.
impl<O: Order + Default, F: Field + Default> FromStr for Polynomial<O, F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let () = F::IS_FIELD;
        Self::parse_in(text, &O::default(), &F::default())
    }
}
