//! The monomials of a list that no other divides.

use super::exponents::{divides, support_mask};
use crate::control::Monitor;
use crate::error::Result;

/// Up to this many monomials, comparing all pairs by their masks is quicker than building a tree.
const SHORT: usize = 128;

/// Whether each monomial is divisible by no earlier one. Divisors come before their multiples.
pub fn are_minimal(monomials: &[&[u32]], monitor: &Monitor) -> Result<Vec<bool>> {
    if monomials.len() <= SHORT {
        monitor.charge(monomials.len() * monomials.len() / 8)?;
        return Ok(by_pairs(monomials));
    }
    let (mut tree, mut verdicts) = (Tree(vec![Node::default()]), Vec::with_capacity(monomials.len()));
    for monomial in monomials {
        let is_minimal = !tree.has_divisor_of(monomial, monitor)?;
        if is_minimal {
            tree.insert(monomial);
        }
        verdicts.push(is_minimal);
    }
    Ok(verdicts)
}

fn by_pairs(monomials: &[&[u32]]) -> Vec<bool> {
    let mut kept: Vec<(u64, &[u32])> = Vec::new();
    let keep = |&monomial| {
        let mask = support_mask(monomial);
        let is_minimal = !kept.iter().any(|(known, divisor)| known & !mask == 0 && divides(divisor, monomial));
        kept.extend(is_minimal.then_some((mask, monomial)));
        is_minimal
    };
    monomials.iter().map(keep).collect()
}

/// Monomials as paths from the first node, with an edge for each variable that occurs.
struct Tree(Vec<Node>);

#[derive(Default)]
struct Node {
    /// A variable, its exponent and the node that they lead to, increasing.
    edges: Vec<(u32, u32, u32)>,
    ends_monomial: bool,
}

impl Tree {
    fn insert(&mut self, monomial: &[u32]) {
        let mut node = 0;
        for (variable, &exponent) in (0..).zip(monomial).filter(|&(_, &exponent)| exponent > 0) {
            let next = self.0.len();
            let edges = &mut self.0[node].edges;
            node = match edges.binary_search_by_key(&(variable, exponent), |&(v, e, _)| (v, e)) {
                Ok(place) => edges[place].2 as usize,
                Err(place) => {
                    edges.insert(place, (variable, exponent, next as u32));
                    self.0.push(Node::default());
                    next
                }
            };
        }
        self.0[node].ends_monomial = true;
    }

    fn has_divisor_of(&self, monomial: &[u32], monitor: &Monitor) -> Result<bool> {
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            let Node { edges, ends_monomial } = &self.0[node as usize];
            monitor.charge(1 + edges.len() / 8)?;
            if *ends_monomial {
                return Ok(true);
            }
            pending.extend(edges.iter().filter(|&&(v, e, _)| e <= monomial[v as usize]).map(|&(_, _, next)| next));
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;
    use crate::control::Options;
    use crate::error::ErrorKind;

    #[test]
    fn the_tree_agrees_with_all_pairs() {
        let (mut random, options) = (Random::seeded_by("minimal"), Options::new());
        let mut monomials: Vec<[u32; 7]> = (0..20 * SHORT).map(|_| [0; 7].map(|_| random.below(6) as u32)).collect();
        monomials.sort();
        let monomials: Vec<&[u32]> = monomials.iter().map(|m| &m[..]).collect();
        let verdicts = are_minimal(&monomials, &Monitor::new(&options)).unwrap();
        assert_eq!(verdicts, by_pairs(&monomials));
        assert!(verdicts.contains(&true) && verdicts.contains(&false));
    }

    #[test]
    fn a_long_list_takes_few_steps_and_honours_the_limits() {
        // All the monomials of one degree, so that none divides another.
        let monomials: Vec<[u32; 4]> = (0..50u32.pow(3))
            .map(|i| [i / 2500, i / 50 % 50, i % 50])
            .filter_map(|[a, b, c]| Some([a, b, c, 49u32.checked_sub(a + b + c)?]))
            .collect();
        let monomials: Vec<&[u32]> = monomials.iter().map(|m| &m[..]).collect();
        let within = |steps: usize| are_minimal(&monomials, &Monitor::new(&Options::new().max_steps(steps as u64)));
        assert!(!within(monomials.len().pow(2) / 8).unwrap().contains(&false));
        assert_eq!(within(monomials.len()).unwrap_err().kind(), ErrorKind::StepLimit);
    }
}
