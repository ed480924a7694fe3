//! Reading an order as `order!` spells it.

use std::str::FromStr;

use crate::names::{RuntimeOrder, StaticOrder};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_NESTING;
use gb_base::monomial::Surd;

/// Reads `Lex(x, y)`, `GrLex(…)`, `GrevLex(…)`, `Weighted(x: 2, y: 3)`, `Block(Lex(t), GrevLex(x, y))`
/// or `Matrix(x, y; [1, 1], [0, -1])`.
impl FromStr for RuntimeOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        order(text, 0)
    }
}

fn malformed(expected: &str, found: &str) -> Error {
    let found: String = found.trim().chars().take(60).collect();
    Error::new(ErrorKind::InvalidOrder, format!("expected {expected}, and found `{found}`"))
}

fn order(text: &str, depth: usize) -> Result<RuntimeOrder> {
    const FORMS: &str = "`Lex(…)`, `GrLex(…)`, `GrevLex(…)`, `Weighted(…)`, `Block(…)` or `Matrix(…)`";
    if depth == MAX_NESTING {
        return Err(Error::new(ErrorKind::TooLarge, format!("blocks nest deeper than the limit of {MAX_NESTING}")));
    }
    let (kind, inside) =
        text.trim().strip_suffix(')').and_then(|call| call.split_once('(')).ok_or_else(|| malformed(FORMS, text))?;
    match kind.trim() {
        "Lex" => RuntimeOrder::lex(items(inside)),
        "GrLex" => RuntimeOrder::grlex(items(inside)),
        "GrevLex" => RuntimeOrder::grevlex(items(inside)),
        "Block" => RuntimeOrder::block(
            items(inside).into_iter().map(|block| order(block, depth + 1)).collect::<Result<Vec<_>>>()?,
        ),
        "Weighted" => {
            RuntimeOrder::weighted_by_surds(items(inside).into_iter().map(weighted_name).collect::<Result<Vec<_>>>()?)
        }
        "Matrix" => {
            let (names, rows) = inside.split_once(';').ok_or_else(|| malformed("variables, `;` and rows", inside))?;
            RuntimeOrder::matrix(items(names), items(rows).into_iter().map(row).collect::<Result<Vec<_>>>()?)
        }
        _ => Err(malformed(FORMS, kind)),
    }
}

fn weighted_name(text: &str) -> Result<(&str, Surd)> {
    let (name, value) = text.split_once(':').ok_or_else(|| malformed("`name: weight`", text))?;
    let spelled = value.split('*').map(str::trim).collect::<Vec<_>>().join("*");
    Ok((name.trim(), Surd::read(&spelled).ok_or_else(|| malformed("a weight such as `3` or `2*sqrt(3)`", value))?))
}

fn weight(text: &str) -> Result<i64> {
    text.trim().parse().map_err(|_| malformed("a whole number", text))
}

fn row(text: &str) -> Result<Vec<i64>> {
    let inside = text
        .strip_prefix('[')
        .and_then(|row| row.strip_suffix(']'))
        .ok_or_else(|| malformed("a row such as `[1, 0]`", text))?;
    items(inside).into_iter().map(weight).collect()
}

/// The pieces between the commas that are outside brackets.
fn items(text: &str) -> Vec<&str> {
    let mut depth = 0isize;
    let at_comma = |c: char| {
        depth += isize::from(matches!(c, '(' | '[')) - isize::from(matches!(c, ')' | ']'));
        c == ',' && depth == 0
    };
    text.trim().split_terminator(at_comma).map(str::trim).collect()
}

/// An order that can be restored from its name.
pub trait StoredOrder: Sized {
    /// The value of this type that has the name, if any has. A type with one value returns that.
    fn restore(name: &str) -> Result<Self>;
}

impl<O: StaticOrder> StoredOrder for O {
    fn restore(_: &str) -> Result<Self> {
        Ok(Self::default())
    }
}

impl StoredOrder for RuntimeOrder {
    fn restore(name: &str) -> Result<Self> {
        name.parse()
    }
}
