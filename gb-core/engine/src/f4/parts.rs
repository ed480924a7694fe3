//! Cutting a step into parts that share no monomial.
//!
//! If the generators are homogeneous under several gradings, so is every row, and rows of different degrees never meet.
//! Each part then has a small matrix of its own, which stays in the cache and which one thread builds and reduces.

use crate::packed::Layout;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::inverse_modulo_word;
use gb_base::control::{Method, Monitor};
use gb_base::error::Result;
use gb_base::tuning;

use super::Element;
use super::block::Block;

/// Degrees are put together to make at most this many parts, since each takes some spare lanes, and adds a chance of error.
pub const MOST_PARTS: usize = 64;

/// Finds the gradings when a step is first large enough to need them.
pub struct Cutter {
    layout: Layout,
    generators: Vec<Element>,
    /// A weight modulo `2^64` for each variable, under which every generator is homogeneous. It is a random one of all
    /// such gradings, so it tells apart nearly all that they do.
    weights: Option<Vec<u64>>,
}

impl Cutter {
    pub fn new(layout: Layout, generators: &[Element]) -> Self {
        Self { layout, generators: generators.to_vec(), weights: None }
    }

    /// The indices of the rows of each part, increasing, given their leading monomials.
    pub fn cut<'a>(
        &mut self,
        leads: impl ExactSizeIterator<Item = &'a [u64]>,
        blocks: &[Block],
        monitor: &Monitor,
    ) -> Result<Vec<Vec<usize>>> {
        let (layout, count) = (self.layout, (leads.len() / tuning::ROWS_IN_A_PART).min(MOST_PARTS));
        if count < 2 || layout.variables > tuning::MOST_GRADED_VARIABLES {
            return Ok(vec![(0..leads.len()).collect()]);
        }
        let weights = match &mut self.weights {
            Some(weights) => weights,
            unknown => unknown.insert(random_grading(layout, &self.generators, blocks, monitor)?),
        };
        let mut parts = vec![Vec::new(); count];
        for (row, lead) in leads.enumerate() {
            let degree = dot(weights, layout.exponents(lead).map(u64::from));
            parts[((u128::from(degree) * count as u128) >> 64) as usize].push(row);
        }
        parts.retain(|rows| !rows.is_empty());
        if parts.len() > 1 {
            monitor.choose(Method::Splitting, "the input has several gradings, so a matrix falls into parts");
        }
        Ok(parts)
    }
}

fn dot(weights: &[u64], exponents: impl Iterator<Item = u64>) -> u64 {
    exponents.zip(weights).fold(0, |sum, (e, &weight)| sum.wrapping_add(e.wrapping_mul(weight)))
}

fn random_grading(layout: Layout, generators: &[Element], blocks: &[Block], monitor: &Monitor) -> Result<Vec<u64>> {
    let n = layout.variables;
    let mut gradings: Vec<Vec<u64>> = (0..n).map(|i| (0..n).map(|j| u64::from(i == j)).collect()).collect();
    for Element { lead, place } in generators {
        for monomial in blocks[place.block as usize].monomials.chunks_exact(layout.words) {
            monitor.charge(1 + n * gradings.len() / 8)?;
            let exponents = layout.exponents(lead).zip(layout.exponents(monomial));
            let difference: Vec<u64> = exponents.map(|(a, b)| u64::from(a).wrapping_sub(b.into())).collect();
            keep_orthogonal(&mut gradings, &difference);
            if gradings.is_empty() {
                return Ok(Vec::new());
            }
        }
    }
    let (mut weights, mut random) = (vec![0; n], Random::seeded_by("grading"));
    gradings.iter().for_each(|grading| add_multiple(&mut weights, random.word(), grading));
    Ok(weights)
}

/// Leaves combinations of the gradings that give this vector degree zero. It is a step of Gaussian elimination, in which
/// the pivot is the degree with the fewest factors of 2, since that divides the others.
fn keep_orthogonal(gradings: &mut Vec<Vec<u64>>, vector: &[u64]) {
    let mut degrees: Vec<u64> = gradings.iter().map(|grading| dot(grading, vector.iter().copied())).collect();
    let Some(index) = (0..degrees.len()).filter(|&i| degrees[i] != 0).min_by_key(|&i| degrees[i].trailing_zeros())
    else {
        return;
    };
    let (pivot, degree) = (gradings.swap_remove(index), degrees.swap_remove(index));
    let twos = degree.trailing_zeros();
    let minus_inverse = inverse_modulo_word(degree >> twos).wrapping_neg();
    for (grading, degree) in gradings.iter_mut().zip(degrees) {
        add_multiple(grading, (degree >> twos).wrapping_mul(minus_inverse), &pivot);
    }
    // A symmetry such as a change of sign gives a grading modulo a power of 2.
    if twos > 0 {
        gradings.push(pivot.iter().map(|weight| weight << (64 - twos)).collect());
    }
}

fn add_multiple(sum: &mut [u64], factor: u64, vector: &[u64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum = sum.wrapping_add(factor.wrapping_mul(*x)));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gradings_stay_orthogonal_to_every_vector_so_far() {
        let mut random = Random::seeded_by("gradings");
        for _ in 0..200 {
            let mut gradings: Vec<Vec<u64>> = (0..6).map(|i| (0..6).map(|j| u64::from(i == j)).collect()).collect();
            let vectors = [(); 4].map(|()| [(); 6].map(|()| random.below(9).wrapping_sub(4) << random.below(3)));
            vectors.iter().for_each(|vector| keep_orthogonal(&mut gradings, vector));
            assert!(gradings.iter().all(|grading| vectors.iter().all(|v| dot(grading, v.iter().copied()) == 0)));
            assert!(gradings.iter().filter(|grading| grading.iter().any(|weight| weight % 2 == 1)).count() >= 2);
        }
    }
}
