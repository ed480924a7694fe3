//! Substitution of polynomials for variables.

use super::{RawField, Terms, multiply, raise};
use crate::control::Monitor;
use crate::error::Result;
use crate::monomial::Ranking;
use crate::sorting::sort_by;

/// Replaces the variables at these indices, all at once, by Horner's rule in each, nested.
/// `sums[level]` is the open sum for one variable, so there is no recursion however many there are.
pub fn substitute<F: RawField + ?Sized>(
    field: &F,
    ranking: &Ranking,
    f: &Terms<F::Element>,
    mut images: Vec<(usize, Terms<F::Element>)>,
    monitor: &Monitor,
) -> Result<Terms<F::Element>> {
    // Horner's rule multiplies most often by the innermost image, so that is the shortest.
    sort_by(&mut images, |a, b| b.1.len().cmp(&a.1.len()));
    let (n, depth) = (f.variables, images.len());
    let key = |term: usize| images.iter().map(move |(index, _)| f.monomial(term)[*index]);
    let mut order: Vec<usize> = (0..f.len()).collect();
    sort_by(&mut order, |&a, &b| key(b).cmp(key(a)));
    let groups: Vec<&[usize]> = order.chunk_by(|&a, &b| key(a).eq(key(b))).collect();
    let mut sums = vec![Terms::zero(n); depth];
    let mut value = Terms::zero(n);
    for (g, group) in groups.iter().enumerate() {
        value = Terms::with_capacity(n, group.len());
        for &term in *group {
            let mut monomial = f.monomial(term).to_vec();
            images.iter().for_each(|(index, _)| monomial[*index] = 0);
            value.push(&monomial, f.coefficients[term].clone());
        }
        let here: Vec<u32> = key(group[0]).collect();
        let next: Option<Vec<u32>> = groups.get(g + 1).map(|next| key(next[0]).collect());
        let parting = next.and_then(|next| (0..depth).find(|&i| next[i] != here[i]).map(|i| (i, next[i])));
        for level in (0..depth).rev() {
            let stays_open = parting.filter(|&(at, _)| at == level);
            value = value.plus(std::mem::replace(&mut sums[level], Terms::zero(n)), field, ranking);
            let drop = here[level] - stays_open.map_or(0, |(_, exponent)| exponent);
            if drop > 0 {
                let factor = raise(field, ranking, &images[level].1, drop, monitor)?;
                value = multiply(field, ranking, &value, &factor, monitor)?;
            }
            if stays_open.is_some() {
                std::mem::swap(&mut sums[level], &mut value);
                break;
            }
        }
    }
    Ok(value)
}
