//! What the functions of `solver!` return, and the same functions as source text.

use gb_base::error::{Error, ErrorKind, Result};
#[doc(inline)]
pub use gb_solver::runtime::{BACKWARD_ERROR, Complex, Roots};
use gb_solver::{Equations, standalone};
use gb_text::names::variable::{distinct, places, unknown};
use gb_text::names::{Order, Variable};

use crate::ideal::Ideal;

/// The Rust source of a function that solves a system in floats, as `solver!` would make it. The source
/// needs no dependency and no `std`, so a build script can write it to a file for `include!`.
///
/// The function takes these parameters as `f64`s. The ideal's other variables are the unknowns, in its order.
///
/// ```
/// let line_and_circle: gb_core::Ideal = "x^2 + y^2 = r^2, y = m*x".parse()?;
/// let source = gb_core::solvers::source("meet", &line_and_circle, ["r", "m"])?;
/// assert!(source.contains("pub fn meet(r: f64, m: f64) -> meet::Real"));
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// # Errors
/// [`NotZeroDimensional`](ErrorKind::NotZeroDimensional) if general parameters give infinitely many solutions, and
/// [`InvalidArgument`](ErrorKind::InvalidArgument) if they give none. [`InvalidName`](ErrorKind::InvalidName) for a
/// name that Rust does not take. The ideal's limits hold.
pub fn source<O: Order>(
    name: &str,
    ideal: &Ideal<O>,
    parameters: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<String> {
    let parameters = distinct(parameters)?;
    if let Some(stranger) = parameters.iter().find(|name| !ideal.variables().contains(name)) {
        return Err(unknown(stranger.name(), ideal.variables()));
    }
    let unknowns: Vec<Variable> = ideal.variables().iter().filter(|name| !parameters.contains(name)).cloned().collect();
    let (all, monitor) = ([&parameters[..], &unknowns].concat(), ideal.monitor());
    let generators: Vec<_> =
        ideal.generators().iter().map(|f| f.raw().clone().gathered(&places(&all, f.variables()))).collect();
    let equations = Equations::expanded(
        unknowns.iter().map(|name| name.name().to_owned()).collect(),
        parameters.len(),
        &generators,
        &monitor,
    )?;
    let parameters = parameters.iter().map(|name| identifier(name.name())).collect::<Result<Vec<_>>>()?;
    standalone(&identifier(name)?, &parameters, equations, &monitor)
}

/// The name as Rust spells it.
fn identifier(name: &str) -> Result<String> {
    const RESERVED: &str = "_ Self crate self super COUNT TEMPLATE None Some Ok Err";
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for \
        gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof \
        unsafe unsized use virtual where while yield";
    Variable::new(name)?;
    if RESERVED.split(' ').any(|word| word == name) {
        return Err(Error::new(
            ErrorKind::InvalidName,
            format!("`{name}` has a meaning in the generated Rust; choose another name"),
        ));
    }
    Ok(if KEYWORDS.split(' ').any(|word| word == name) { format!("r#{name}") } else { name.to_owned() })
}
