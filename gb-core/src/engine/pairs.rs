//! The queue of critical pairs, pruned by both of Buchberger's criteria as in Gebauer and Möller,
//! "On an installation of Buchberger's algorithm" (1988).
//!
//! Invariant: the elements are a Gröbner basis once every queued pair reduces to zero.

use super::packed::{Layout, unrolled};
use crate::sorting::sort_by;

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub elements: [u32; 2],
    /// The degree that the S-polynomial would have if the input were homogenised (Giovini et al.,
    /// "One sugar cube, please", 1991).
    pub sugar: u64,
}

pub struct Pairs {
    layout: Layout,
    weights: Vec<u64>,
    leads: Vec<u64>,
    /// Each element's sugar, less the degree of its leading monomial.
    ecarts: Vec<u64>,
    active: Vec<u32>,
    queue: Vec<Pair>,
    lcms: Vec<u64>,
}

impl Pairs {
    /// `weights` give the degree in which sugar is counted.
    pub fn new(layout: Layout, weights: Vec<u64>) -> Self {
        Self {
            layout,
            weights,
            leads: Vec::new(),
            ecarts: Vec::new(),
            active: Vec::new(),
            queue: Vec::new(),
            lcms: Vec::new(),
        }
    }

    pub fn degree(&self, exponents: impl IntoIterator<Item = u32>) -> u64 {
        exponents.into_iter().zip(&self.weights).map(|(e, weight)| u64::from(e) * weight).sum()
    }

    /// The elements whose leading monomials no later one divides, oldest first.
    pub fn active(&self) -> &[u32] {
        &self.active
    }

    pub fn len(&self) -> usize {
        self.queue.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.queue[..]) + 8 * (self.lcms.len() + self.leads.len())
    }

    /// Each pair with the least common multiple of its leading monomials.
    pub fn iter(&self) -> impl Iterator<Item = (Pair, &[u64])> {
        self.queue.iter().copied().zip(self.lcms.chunks_exact(self.layout.words))
    }

    pub fn take(&mut self, index: usize) -> Pair {
        let (words, last) = (self.layout.words, self.queue.len() - 1);
        self.lcms.copy_within(last * words.., index * words);
        self.lcms.truncate(last * words);
        self.queue.swap_remove(index)
    }

    pub fn get(&self, index: usize) -> (Pair, &[u64]) {
        (self.queue[index], self.layout.at(&self.lcms, index as u32))
    }

    /// The steps that the next insertion costs.
    pub fn insertion_steps(&self) -> usize {
        1 + (self.queue.len() / 8 + self.active.len()) * self.layout.words / 2
    }

    /// Adds an element whose leading monomial no active one divides. Sugar 0 stands for the degree.
    pub fn insert(&mut self, lead: &[u64], sugar: u64) {
        unrolled!(self.update(self.layout, lead, sugar));
        self.active.push(self.ecarts.len() as u32);
        self.ecarts.push(sugar.saturating_sub(self.degree(self.layout.exponents(lead))));
        self.leads.extend_from_slice(lead);
    }

    #[inline(always)]
    fn update(&mut self, layout: Layout, lead: &[u64], sugar: u64) {
        let lead = &lead[..layout.words];
        for index in (0..self.queue.len()).rev() {
            let lcm = layout.at(&self.lcms, index as u32);
            let is_bypassed = |element: &u32| !layout.is_lcm(layout.at(&self.leads, *element), lead, lcm);
            if layout.divides(lead, lcm) && self.queue[index].elements.iter().all(is_bypassed) {
                self.take(index);
            }
        }

        // The new pairs worth keeping are the minimal generators of the ideal quotient by `lead`.
        // Most of those are single variables, which rule out the bulk of the rest at once.
        let (mut cofactors, mut partners) = (Vec::with_capacity(self.active.len() * layout.words), Vec::new());
        let (mut linear, mut survivors) = (vec![0; layout.words], Vec::new());
        for &element in &self.active {
            let (other, index) = (layout.at(&self.leads, element), partners.len() as u32);
            // A coprime pair needs no reducing, and rules out no other: no active lead divides another.
            if (0..layout.words).all(|i| layout.excess(other[i], lead[i]) == other[i]) {
                continue;
            }
            cofactors.extend(other.iter().zip(lead).map(|(&a, &b)| layout.excess(a, b)));
            partners.push(element);
            if let Some((word, field)) = layout.as_variable(layout.at(&cofactors, index)) {
                linear[word] |= field;
                survivors.push(index);
            }
        }
        let cofactor = |index: u32| layout.at(&cofactors, index);
        let avoids_linear =
            |&index: &u32| cofactor(index).iter().zip(&linear).fold(0, |met, (a, b)| met | (a & b)) == 0;
        survivors.extend((0..partners.len() as u32).filter(avoids_linear));
        sort_by(&mut survivors, |&a, &b| cofactor(a).cmp(cofactor(b)));
        survivors.dedup_by(|a, b| cofactor(*a).iter().eq(cofactor(*b)));

        let (newest, ecart) = (self.ecarts.len() as u32, sugar.saturating_sub(self.degree(layout.exponents(lead))));
        // No variable that is a survivor divides another, so those are not kept to test against.
        let mut minimal: Vec<u32> = Vec::new();
        for index in survivors {
            if minimal.iter().rev().any(|&kept| layout.divides(cofactor(kept), cofactor(index))) {
                continue;
            }
            minimal.extend(layout.as_variable(cofactor(index)).is_none().then_some(index));
            let element = partners[index as usize];
            self.lcms.extend(cofactor(index).iter().zip(lead).map(|(a, b)| a + b));
            let degree = self.degree(layout.exponents(&self.lcms[self.lcms.len() - layout.words..]));
            self.queue
                .push(Pair { elements: [element, newest], sugar: degree + ecart.max(self.ecarts[element as usize]) });
        }
        self.active.retain(|&element| !layout.divides(lead, layout.at(&self.leads, element)));
    }
}
