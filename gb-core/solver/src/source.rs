//! The Rust source of a solver.

use std::fmt::Write;

use gb_base::coefficient::WordMap;
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::exponents::unit;

use crate::coefficients::{self, Store};
use crate::equations::{Equations, Polynomial};
use crate::quotient::Quotient;
use crate::template::{Template, product};
use crate::words;

/// An argument of a solver: an `f64`, or arrays of them.
#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub shape: Vec<usize>,
}

impl Parameter {
    fn kind(&self) -> String {
        self.shape.iter().rev().fold("f64".to_owned(), |inner, length| format!("[{inner}; {length}]"))
    }

    /// Appends `name[i][j], ` for each entry.
    fn list_entries(name: &str, shape: &[usize], out: &mut String) {
        match shape {
            [] => out.extend([name, ", "]),
            [length, inner @ ..] => (0..*length).for_each(|i| Self::list_entries(&format!("{name}[{i}]"), inner, out)),
        }
    }
}

/// A solver, in pieces of source. It is a function, and a module of the same name in which `runtime` is in scope.
pub struct Generated {
    /// A paragraph for the function's docs.
    pub summary: String,
    /// The function from its name on.
    pub function: String,
    /// The items of the module.
    pub items: String,
    /// The parameters with their types, and an array of their entries.
    pub signature: String,
    pub entries: String,
    /// The system in words, for [`specialize`](crate::specialize).
    pub program: String,
    pub equations: String,
}

/// `name` and the parameters' names are Rust identifiers. The program has one parameter for each of their entries.
pub fn generate(name: &str, parameters: &[Parameter], mut system: Equations, monitor: &Monitor) -> Result<Generated> {
    if system.names.is_empty() {
        return Err(Error::new(ErrorKind::InvalidArgument, "a solver needs at least one unknown"));
    }
    system.cancel_nonzero_factors(monitor)?;
    let quotient = Quotient::new(&system, monitor)?;
    let (template, polynomials) = (Template::find(&quotient, monitor)?, system.polynomials());
    let needed = system.program.needed_for(&mut polynomials.iter().flatten().map(|(_, value)| *value));
    let (mut signature, mut entries, mut arguments) = (String::new(), String::from("["), String::new());
    for parameter in parameters {
        write!(signature, "{}: {}, ", parameter.name, parameter.kind()).ok();
        write!(arguments, "{}, ", parameter.name).ok();
        Parameter::list_entries(&parameter.name, &parameter.shape, &mut entries);
    }
    entries.push(']');
    let (signature, arguments) = (signature.trim_end_matches(", ").to_owned(), arguments.trim_end_matches(", "));

    let (tables, count) = (Tables::new(&polynomials, system.unknowns()), template.columns.len() - template.rows.len());
    let (visible, distinct, (height, width)) =
        (system.names.len(), template.distinct, (template.rows.len(), template.columns.len()));
    let (monomials, equations, inputs) = (tables.monomials.len(), polynomials.len(), system.program.parameters);
    let items = format!(
        "/// The number of complex solutions for general parameters.
pub const COUNT: usize = {distinct};

/// The real solutions.
pub type Real = runtime::Roots<f64, {visible}, {count}>;

/// The complex solutions.
pub type Complex = runtime::Roots<runtime::Complex, {visible}, {count}>;

/// The real solutions, as the function of this module's name gives them.
#[inline]
pub fn real({signature}) -> Real {{
    self::TEMPLATE.real(&{entries}, self::coefficients)
}}

/// All the solutions, real ones included.
#[inline]
pub fn complex({signature}) -> Complex {{
    self::TEMPLATE.complex(&{entries}, self::coefficients)
}}

static TEMPLATE: runtime::Template<{}, {equations}, {monomials}, {height}, {width}, {count}> = {};

fn coefficients(p: &[f64; {inputs}], c: &mut [[f64; {equations}]; {monomials}]) {{
{}}}
",
        system.unknowns(),
        tables.template(&template, &polynomials),
        coefficients::body(&system.program, &needed, &tables.stores(&polynomials))?,
    );
    let summary = format!(
        "Gives the real solutions `[{}]`. For general parameters the number of complex ones is {distinct}, \
         and they are found by a {height} by {width} elimination template.",
        system.names.join(", ")
    );
    let function = format!("{name}({signature}) -> {name}::Real {{\n    {name}::real({arguments})\n}}\n");
    let (program, equations) = (words::write_program(&system.program, &needed), words::write_equations(&polynomials));
    Ok(Generated { summary, function, items, signature, entries, program, equations })
}

/// The monomials of the equations and all their divisors, each after its divisors.
struct Tables {
    monomials: Vec<Vec<u32>>,
    indices: WordMap<Vec<u32>, usize>,
    /// For each monomial and unknown, the index of their quotient, or 0 if there is none.
    quotients: Vec<Vec<usize>>,
}

impl Tables {
    fn new(polynomials: &[Polynomial], unknowns: usize) -> Self {
        let mut tables = Self { monomials: Vec::new(), indices: WordMap::default(), quotients: Vec::new() };
        tables.index(&vec![0; unknowns]);
        for (monomial, _) in polynomials.iter().flatten() {
            tables.index(monomial);
        }
        tables
    }

    fn index(&mut self, monomial: &[u32]) -> usize {
        if let Some(&known) = self.indices.get(monomial) {
            return known;
        }
        let mut quotients = vec![0; monomial.len()];
        for unknown in (0..monomial.len()).filter(|&unknown| monomial[unknown] > 0) {
            let mut divisor = monomial.to_vec();
            divisor[unknown] -= 1;
            quotients[unknown] = self.index(&divisor);
        }
        self.indices.insert(monomial.to_vec(), self.monomials.len());
        self.monomials.push(monomial.to_vec());
        self.quotients.push(quotients);
        self.monomials.len() - 1
    }

    fn stores(&self, polynomials: &[Polynomial]) -> Vec<Store> {
        let mut stores = Vec::new();
        for (equation, polynomial) in polynomials.iter().enumerate() {
            stores.extend(polynomial.iter().map(|(monomial, value)| (self.indices[monomial], equation, *value)));
        }
        stores
    }

    /// The runtime's `Template`, as an expression.
    fn template(&self, template: &Template, polynomials: &[Polynomial]) -> String {
        let (unknowns, height, eliminated) = (self.monomials[0].len(), template.rows.len(), template.columns[0].len());
        let column = |monomial: &[u32]| template.columns.iter().position(|known| known == monomial);
        let (mut entries, mut products, mut form) = (String::new(), String::new(), vec![0.0; unknowns]);
        for (row, shift) in template.rows.iter().enumerate() {
            for (monomial, _) in &polynomials[shift.equation] {
                if let Some(column) = column(&product(monomial, &shift.multiplier)) {
                    let coefficient = self.indices[monomial] * polynomials.len() + shift.equation;
                    write!(entries, "[{}, {coefficient}], ", row * template.columns.len() + column).ok();
                }
            }
        }
        for monomial in &template.columns[height..] {
            let times = |unknown: usize| column(&product(monomial, &unit(eliminated, unknown))).unwrap_or(0);
            write!(products, "{:?}, ", (0..unknowns).map(times).collect::<Vec<_>>()).ok();
        }
        for (place, &unknown) in template.action.iter().enumerate() {
            // Square roots of different sizes, which no symmetry of a system is likely to match.
            form[unknown] = (1.0 / (1.0 + 1.618_033_988_749_895 * place as f64)).sqrt();
        }
        let (exponents, quotients, reducible, distinct) =
            (&self.monomials, &self.quotients, template.reducible, template.distinct);
        format!(
            "runtime::Template {{
    monomials: runtime::Monomials {{ exponents: {exponents:?}, quotients: {quotients:?} }},
    entries: &[{entries}],
        eliminated: {eliminated},
    reducible: {reducible},
    products: [{products}],
    form: {form:?},
    distinct: {distinct},
}}"
        )
    }
}
