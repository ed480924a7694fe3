//! Whether swapping variables changes a polynomial.

use crate::names::Variable;
use gb_base::coefficient::WordMap;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::Terms;

/// An error that names two of `variables` whose swap changes `f`, if there are such.
/// `names` are those of its indices.
pub fn changing_swap<C: Eq>(f: &Terms<C>, names: &[Variable], variables: &[Variable]) -> Option<Error> {
    let coefficients: WordMap<&[u32], &C> = f.iter().collect();
    let position = |variable: &Variable| names.iter().position(|name| name == variable);
    let mut swapped = Vec::new();
    // Swaps of neighbours generate every permutation.
    let pair = variables.windows(2).find(|pair| match (position(&pair[0]), position(&pair[1])) {
        (Some(i), Some(j)) => {
            let mut balance = 0isize;
            let unmatched = f.iter().any(|(monomial, coefficient)| {
                balance += monomial[i].cmp(&monomial[j]) as isize;
                monomial[i] > monomial[j] && {
                    monomial.clone_into(&mut swapped);
                    swapped.swap(i, j);
                    coefficients.get(&swapped[..]) != Some(&coefficient)
                }
            });
            unmatched || balance != 0
        }
        (i, j) => i != j,
    })?;
    let message = format!("the polynomial is not symmetric: swapping `{}` and `{}` changes it", pair[0], pair[1]);
    Some(Error::new(ErrorKind::NotSymmetric, message))
}

/// Checks that `f` is symmetric in all its variables, and leaves free the names `e1`, …, `en` of its rewriting.
pub fn check_symmetric<C: Eq>(f: &Terms<C>, names: &[Variable]) -> Result<()> {
    changing_swap(f, names, names).map_or(Ok(()), Err)?;
    match (1..=names.len()).map(|k| format!("e{k}")).find(|name| names.iter().any(|known| known.name() == name)) {
        Some(name) => Err(Error::new(
            ErrorKind::NameClash,
            format!("`{name}` names an elementary symmetric polynomial, so it cannot be a variable too; rename it"),
        )),
        None => Ok(()),
    }
}
