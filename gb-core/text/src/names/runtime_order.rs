use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::IBig;

use super::variable::{distinct, joined, unknown};
use super::{Order, Rule, Variable};
use gb_base::coefficient::integer::remove_content;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_VARIABLES;
use gb_base::monomial::{Basic, Ranking, Surd};

/// A monomial order chosen at run time, on a closed list of variables, greatest first.
///
/// It prints and parses as `order!` spells it. Two orders are equal if they are spelled alike.
///
/// ```
/// use gb_core::{Polynomial, Q, RuntimeOrder};
///
/// let order = RuntimeOrder::weighted([("z", 7), ("y", 4), ("x", 3)])?;
/// assert_eq!(order, "Weighted(z: 7, y: 4, x: 3)".parse()?);
/// let f = Polynomial::parse_in("y^3 + z^2 + x^5", &order, &Q)?;
/// assert_eq!(f.to_string(), "x^5 + z^2 + y^3");
/// # Ok::<(), gb_core::Error>(())
/// ```
///
/// Each constructor fails with [`InvalidName`](ErrorKind::InvalidName) for a string that is no
/// name, and with [`NameClash`](ErrorKind::NameClash) for a name given twice.
#[derive(Clone)]
pub struct RuntimeOrder(Arc<Definition>);

struct Definition {
    variables: Vec<Variable>,
    positions: HashMap<Variable, usize>,
    ranking: Ranking,
    spelling: String,
}

impl RuntimeOrder {
    /// Lexicographic order.
    pub fn lex(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::basic(Basic::Lex, distinct(variables)?)
    }

    /// Graded lexicographic order.
    pub fn grlex(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::basic(Basic::GrLex, distinct(variables)?)
    }

    /// Graded reverse lexicographic order.
    pub fn grevlex(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::basic(Basic::GrevLex, distinct(variables)?)
    }

    /// Weighted degree, with ties broken by lex. For irrational weights, parse a spelling such as
    /// `Weighted(x: 1, y: sqrt(2), z: 2*sqrt(3))`.
    ///
    /// # Errors
    /// [`InvalidOrder`](ErrorKind::InvalidOrder) for a negative weight.
    pub fn weighted(weights: impl IntoIterator<Item = (impl AsRef<str>, i64)>) -> Result<Self> {
        Self::weighted_by_surds(weights.into_iter().map(|(name, multiple)| (name, Surd { multiple, radicand: 1 })))
    }

    #[doc(hidden)]
    pub fn weighted_by_surds(weights: impl IntoIterator<Item = (impl AsRef<str>, Surd)>) -> Result<Self> {
        let (names, weights): (Vec<_>, Vec<Surd>) = weights.into_iter().unzip();
        let variables = distinct(names)?;
        let rows = vec![weights.iter().map(|weight| weight.multiple).collect()];
        check_well_ordering(&variables, &rows)?;
        let entries = variables.iter().zip(&weights).map(|(variable, weight)| format!("{variable}: {weight}"));
        let spelling = format!("Weighted({})", joined(entries, ", "));
        let are_whole = weights.iter().all(|weight| weight.radicand == 1);
        Self::assemble(
            if are_whole { Ranking::matrix(rows, variables.len()) } else { Ranking::by_surds(weights) },
            variables,
            spelling,
        )
    }

    /// Compares by the first order, then the second, and so on. It eliminates leading blocks.
    pub fn block(blocks: impl IntoIterator<Item = RuntimeOrder>) -> Result<Self> {
        let blocks: Vec<Self> = blocks.into_iter().collect();
        let variables = distinct(blocks.iter().flat_map(Self::list))?;
        let ranking = blocks.iter().map(|block| block.ranking().clone()).reduce(|all, next| all.then(&next));
        Self::assemble(ranking.unwrap_or(Ranking::lex(0)), variables, format!("Block({})", joined(&blocks, ", ")))
    }

    /// Compares by each row of weights in turn.
    ///
    /// # Errors
    /// [`InvalidOrder`](ErrorKind::InvalidOrder) unless each row has a weight for each variable,
    /// the rank is the number of variables, and each column's first non-zero entry is positive.
    pub fn matrix(
        variables: impl IntoIterator<Item = impl AsRef<str>>,
        rows: impl IntoIterator<Item = impl AsRef<[i64]>>,
    ) -> Result<Self> {
        let variables = distinct(variables)?;
        let rows: Vec<Vec<i64>> = rows.into_iter().map(|row| row.as_ref().to_vec()).collect();
        let n = variables.len();
        if let Some(row) = rows.iter().find(|row| row.len() != n) {
            return Err(invalid(format!("the row {row:?} must have one weight for each of the {n} variables")));
        }
        check_well_ordering(&variables, &rows)?;
        let rank = rank(&rows, n);
        if rank < n {
            return Err(invalid(format!(
                "the matrix has rank {rank}, so it leaves some monomials in {n} variables tied; add independent rows"
            )));
        }
        let listed = joined(rows.iter().map(|row| format!("{row:?}")), ", ");
        let spelling = format!("Matrix({}; {listed})", joined(&variables, ", "));
        Self::assemble(Ranking::matrix(rows, n), variables, spelling)
    }

    #[doc(hidden)]
    pub fn basic(kind: Basic, variables: Vec<Variable>) -> Result<Self> {
        let spelling = format!("{kind:?}({})", joined(&variables, ", "));
        Self::assemble(Ranking::basic(kind, variables.len()), variables, spelling)
    }

    fn assemble(ranking: Ranking, variables: Vec<Variable>, spelling: String) -> Result<Self> {
        if variables.len() > MAX_VARIABLES {
            return Err(too_many_variables());
        }
        let positions = variables.iter().cloned().zip(0..).collect();
        Ok(Self(Arc::new(Definition { variables, positions, ranking, spelling })))
    }

    #[doc(hidden)]
    pub fn list(&self) -> &[Variable] {
        &self.0.variables
    }

    #[doc(hidden)]
    pub fn ranking(&self) -> &Ranking {
        &self.0.ranking
    }

    #[doc(hidden)]
    pub fn position(&self, variable: &Variable) -> Result<usize> {
        self.0.positions.get(variable).copied().ok_or_else(|| unknown(variable.name(), self.list()))
    }
}

pub fn too_many_variables() -> Error {
    Error::new(ErrorKind::TooLarge, format!("there are more variables than the limit of {MAX_VARIABLES}"))
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidOrder, message)
}

fn check_well_ordering(variables: &[Variable], rows: &[Vec<i64>]) -> Result<()> {
    let first_weight = |column: usize| rows.iter().map(|row| row[column]).find(|&weight| weight != 0);
    match (0..variables.len()).find(|&column| first_weight(column).is_some_and(i64::is_negative)) {
        Some(column) => Err(invalid(format!(
            "this is not a well-ordering: `{}` would be less than 1; its first non-zero weight must be positive",
            variables[column]
        ))),
        None => Ok(()),
    }
}

fn rank(rows: &[Vec<i64>], columns: usize) -> usize {
    let mut rows: Vec<Vec<IBig>> = rows.iter().map(|row| row.iter().map(|&w| w.into()).collect()).collect();
    let before = rows.len();
    for column in 0..columns {
        let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else { continue };
        let pivot = rows.swap_remove(found);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            *row = row.iter().zip(&pivot).map(|(a, b)| a * &pivot[column] - b * &row[column]).collect();
            remove_content(row);
        }
    }
    before - rows.len()
}

impl Order for RuntimeOrder {
    fn rule(&self) -> Rule<'_> {
        Rule::Closed(self)
    }
}

impl PartialEq for RuntimeOrder {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.spelling == other.0.spelling
    }
}

impl Eq for RuntimeOrder {}

impl Hash for RuntimeOrder {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.spelling.hash(state);
    }
}

impl fmt::Display for RuntimeOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.spelling)
    }
}

impl fmt::Debug for RuntimeOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.spelling)
    }
}
