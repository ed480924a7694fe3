//! Small helpers on names and single variables.

use gb_core::{Error, ErrorKind, Field, Monomial, Order, Polynomial, Result, Variable};

/// Refuses a new name that is among those taken, which would capture it.
pub fn refuse_clash(new: &[Variable], taken: &[Variable]) -> Result<()> {
    new.iter().find(|name| taken.contains(name)).map_or(Ok(()), |name| {
        Err(Error::new(
            ErrorKind::NameClash,
            format!("the new name `{name}` is already a variable of the input; choose another"),
        ))
    })
}

pub fn power<O: Order, F: Field>(name: &Variable, exponent: u32, order: &O, field: &F) -> Result<Polynomial<O, F>> {
    Polynomial::from_terms_in([(Monomial::new([(name, exponent)])?, field.one())], order, field)
}

pub fn one<O: Order, F: Field>(order: &O, field: &F) -> Polynomial<O, F> {
    Polynomial::zero_in(order, field).pow(0)
}
