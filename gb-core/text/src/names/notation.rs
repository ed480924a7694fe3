//! How names are printed.

use std::collections::HashSet;

use gb_base::raw::Printer;

use super::typeset::latex_name;
use super::variable::as_product;
use super::{Order, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// Text that is read with no list of variables, so `xy` beside `x` and `y` is spelled `r#xy`.
    Text,
    /// Text that is read with its list of variables.
    Declared,
    Latex,
}

impl Notation {
    pub fn text_under(order: &impl Order) -> Self {
        if order.variables().is_some() { Self::Declared } else { Self::Text }
    }

    pub fn printer(self, variables: &[Variable]) -> Printer {
        let known: HashSet<&str> = variables.iter().map(Variable::name).collect();
        let spell = |variable: &Variable| match self {
            Notation::Latex => latex_name(variable.name()),
            Notation::Text if as_product(variable.name(), |part| known.contains(part)).is_some() => {
                format!("r#{variable}")
            }
            _ => variable.name().to_owned(),
        };
        Printer::new(variables.iter().map(spell).collect(), self == Self::Latex)
    }
}
