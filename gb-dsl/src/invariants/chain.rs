//! A chain of stabilisers, by the method of Schreier and Sims as in Knuth, "Efficient representation of perm groups" (1991).
//!
//! It gives a group's order, a test of membership, and each element once, without storing the elements.

use std::collections::BTreeMap;

use gb_core::__private::Monitor;
use gb_core::{BigUint, Result};

/// The image of each point.
pub type Permutation = Vec<u32>;

pub fn then(first: &[u32], second: &[u32]) -> Permutation {
    first.iter().map(|&point| second[point as usize]).collect()
}

fn inverse(g: &[u32]) -> Permutation {
    let mut inverse = vec![0; g.len()];
    g.iter().zip(0..).for_each(|(&image, point)| inverse[image as usize] = point);
    inverse
}

/// Level `k` is the subgroup that fixes the points below `k`.
#[derive(Debug)]
pub struct Chain {
    levels: Vec<Level>,
    identity: Permutation,
}

#[derive(Debug)]
struct Level {
    generators: Vec<Permutation>,
    /// For each image of the level's point, an element that takes it there.
    transversal: BTreeMap<u32, Permutation>,
}

impl Chain {
    /// Only the identity fixes the first `base` of the `points`.
    pub fn new(generators: &[Permutation], (base, points): (usize, usize), monitor: &Monitor) -> Result<Self> {
        let identity: Permutation = (0..points as u32).collect();
        let level = |k| Level { generators: Vec::new(), transversal: [(k, identity.clone())].into() };
        let mut chain = Self { levels: (0..base as u32).map(level).collect(), identity };
        generators.iter().try_for_each(|g| chain.add(0, g.clone(), monitor))?;
        Ok(chain)
    }

    fn add(&mut self, k: usize, g: Permutation, monitor: &Monitor) -> Result<()> {
        if self.contains_from(k, g.clone()) {
            return Ok(());
        }
        let mut pending: Vec<_> = self.levels[k].transversal.values().map(|t| then(t, &g)).collect();
        self.levels[k].generators.push(g);
        while let Some(h) = pending.pop() {
            monitor.charge(h.len() * (self.levels.len() - k))?;
            let level = &mut self.levels[k];
            if let Some(t) = level.transversal.get(&h[k]) {
                let fixing = then(&h, &inverse(t));
                self.add(k + 1, fixing, monitor)?;
            } else {
                monitor.hold(4 * h.len() * (level.transversal.len() + pending.len()))?;
                pending.extend(level.generators.iter().map(|s| then(&h, s)));
                level.transversal.insert(h[k], h);
            }
        }
        Ok(())
    }

    pub fn contains(&self, g: Permutation) -> bool {
        self.contains_from(0, g)
    }

    fn contains_from(&self, first: usize, mut g: Permutation) -> bool {
        for (k, level) in self.levels.iter().enumerate().skip(first) {
            match level.transversal.get(&g[k]) {
                None => return false,
                Some(t) if g[k] as usize != k => g = then(&g, &inverse(t)),
                Some(_) => {}
            }
        }
        true
    }

    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| BigUint::from(level.transversal.len())).product()
    }

    pub fn for_each(&self, visit: &mut dyn FnMut(&[u32]) -> Result<()>) -> Result<()> {
        fn descend(levels: &[Level], outer: &[u32], visit: &mut dyn FnMut(&[u32]) -> Result<()>) -> Result<()> {
            let Some((level, deeper)) = levels.split_first() else { return visit(outer) };
            level.transversal.values().try_for_each(|t| descend(deeper, &then(t, outer), visit))
        }
        descend(&self.levels, &self.identity, visit)
    }
}
