//! Names of variables: what is one, how they sort, and which one a slip was meant to be.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use gb_base::error::{Error, ErrorKind, Result};

/// The name of a variable, such as `x`, `x_1` or `λ`.
///
/// Names sort alphabetically, with digits by value: `x`, `x2`, `x10`, `y`. In [`Lex`](super::Lex),
/// [`GrLex`](super::GrLex) and [`GrevLex`](super::GrevLex) the first is the greatest variable.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Variable(Arc<str>);

impl Variable {
    /// The variable of this name.
    ///
    /// # Errors
    /// [`InvalidName`](ErrorKind::InvalidName) unless it is a letter or `_`, then letters, digits
    /// and `_`.
    pub fn new(name: &str) -> Result<Self> {
        let mut characters = name.chars();
        if characters.next().is_some_and(starts_name) && characters.all(continues_name) && name != "_" {
            return Ok(Self::trusted(name));
        }
        let rule = "a name is a letter, then letters, digits and `_`";
        Err(Error::new(ErrorKind::InvalidName, format!("`{name}` cannot name a variable: {rule}")))
    }

    /// A name that is already checked, or one for internal use that no valid name can equal.
    #[doc(hidden)]
    pub fn trusted(name: &str) -> Self {
        Self(name.into())
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.0
    }
}

pub fn starts_name(c: char) -> bool {
    c == '_' || (unicode_ident::is_xid_start(c) && continues_name(c))
}

/// Unicode allows more, but in pasted text those are operators, exponents or typeset letters.
pub fn continues_name(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
        && !matches!(c, '·' | '\u{387}' | 'ˆ' | 'ⁿ' | 'ⁱ' | '\u{200c}' | '\u{200d}')
        && plain_letter(c) == c
}

/// The letter that a typeset one such as `𝑥` stands for.
pub fn plain_letter(c: char) -> char {
    match c {
        '\u{1d400}'..='\u{1d6a3}' => match ((u32::from(c) - 0x1d400) % 52) as u8 {
            letter @ 0..26 => char::from(b'A' + letter),
            letter => char::from(b'a' + letter - 26),
        },
        'ℎ' => 'h',
        _ => c,
    }
}

impl Ord for Variable {
    fn cmp(&self, other: &Self) -> Ordering {
        let (mut a, mut b) = (self.name(), other.name());
        let number = |s: &str| s.bytes().take_while(u8::is_ascii_digit).count();
        while let (Some(x), Some(y)) = (a.chars().next(), b.chars().next()) {
            let (ordering, used_a, used_b) = if x.is_ascii_digit() && y.is_ascii_digit() {
                let (i, j) = (number(a), number(b));
                let (m, n) = (a[..i].trim_start_matches('0'), b[..j].trim_start_matches('0'));
                ((m.len(), m).cmp(&(n.len(), n)), i, j)
            } else {
                (x.to_ascii_lowercase().cmp(&y.to_ascii_lowercase()), x.len_utf8(), y.len_utf8())
            };
            if ordering.is_ne() {
                return ordering;
            }
            (a, b) = (&a[used_a..], &b[used_b..]);
        }
        a.len().cmp(&b.len()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Variable {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl AsRef<str> for Variable {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl PartialEq<str> for Variable {
    fn eq(&self, name: &str) -> bool {
        self.name() == name
    }
}

impl PartialEq<&str> for Variable {
    fn eq(&self, name: &&str) -> bool {
        self.name() == *name
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// Checks a caller's list of names, none of which may come twice.
pub fn distinct(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Variable>> {
    let variables: Vec<Variable> = names.into_iter().map(|name| Variable::new(name.as_ref())).collect::<Result<_>>()?;
    let mut seen = std::collections::HashSet::new();
    match variables.iter().find(|variable| !seen.insert(variable.name())) {
        Some(twice) => Err(Error::new(ErrorKind::NameClash, format!("the variable `{twice}` is listed twice"))),
        None => Ok(variables),
    }
}

/// Gives each index an auxiliary variable, whose name is longer than any of those taken.
pub fn fresh<'a>(taken: impl IntoIterator<Item = &'a Variable>) -> impl Fn(usize) -> Variable {
    let stem = "t".repeat(taken.into_iter().map(|variable| variable.name().len()).max().unwrap_or(1));
    move |index| Variable::trusted(&format!("{stem}{index}"))
}

/// The items with a separator between them.
pub fn joined(items: impl IntoIterator<Item = impl fmt::Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Splits `name` into two or more names that `is_known` accepts, as `xy` into `x` and `y`.
pub fn as_product(name: &str, is_known: impl Fn(&str) -> bool) -> Option<Vec<&str>> {
    const LONGEST: usize = 64;
    if name.len() > LONGEST {
        return None;
    }
    // `next[i]` ends the first factor of a way to split `name[i..]`.
    let mut next = [None; LONGEST + 1];
    next[name.len()] = Some(name.len());
    for (start, _) in name.char_indices().rev() {
        next[start] = (start + 1..=name.len())
            .find(|&end| next[end].is_some() && end - start < name.len() && is_known(&name[start..end]));
    }
    let (mut factors, mut start) = (Vec::new(), 0);
    while start < name.len() {
        let end = next[start]?;
        factors.push(&name[start..end]);
        start = end;
    }
    Some(factors)
}

/// The edit distance between the first 64 bytes of two names. Literals use it while compiling.
pub const fn distance(a: &str, b: &str) -> usize {
    const fn least(a: usize, b: usize) -> usize {
        if a < b { a } else { b }
    }
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let (rows, columns) = (least(a.len(), 64), least(b.len(), 64));
    let mut row = [0; 65];
    let mut i = 0;
    while i <= rows {
        let (mut diagonal, mut j) = (row[0], 1);
        row[0] = i;
        while j <= columns {
            let above = row[j];
            row[j] = if i == 0 {
                j
            } else {
                let changed = !a[i - 1].eq_ignore_ascii_case(&b[j - 1]) as usize;
                least(diagonal + changed, least(above, row[j - 1]) + 1)
            };
            diagonal = above;
            j += 1;
        }
        i += 1;
    }
    row[columns]
}

/// The error for a name outside a closed list, with the likeliest repair.
pub fn unknown(name: &str, declared: &[impl Borrow<Variable>]) -> Error {
    const SHOWN: usize = 12;
    let names = || declared.iter().map(|variable| variable.borrow().name());
    let more = if declared.len() > SHOWN { ", …" } else { "" };
    let list = joined(names().take(SHOWN), ", ");
    let hint = match as_product(name, |part| names().any(|known| known == part)) {
        Some(factors) => format!("; for the product, write `{}`", factors.join("*")),
        None => (names().min_by_key(|known| distance(name, known)))
            .map_or(String::new(), |nearest| format!("; the nearest is `{nearest}`")),
    };
    Error::new(ErrorKind::UnknownVariable, format!("`{name}` is not among the variables ({list}{more}){hint}"))
}

/// For each of `wanted`, its place in `variables`.
pub fn places(wanted: &[Variable], variables: &[Variable]) -> Vec<Option<usize>> {
    /// Up to this many, a search is quicker than a map.
    const FEW: usize = 16;
    if variables.len() < FEW {
        return wanted.iter().map(|v| variables.iter().position(|other| other == v)).collect();
    }
    let positions: std::collections::HashMap<&Variable, usize> = variables.iter().zip(0..).collect();
    wanted.iter().map(|variable| positions.get(variable).copied()).collect()
}
