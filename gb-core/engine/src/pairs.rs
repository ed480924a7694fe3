//! The queue of critical pairs, pruned by both of Buchberger's criteria as in Gebauer and Möller,
//! "On an installation of Buchberger's algorithm" (1988).
//!
//! Invariant: the elements are a Gröbner basis once every queued pair reduces to zero.

use super::packed::{Layout, unrolled};
use gb_base::sorting::ascending;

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
    /// The [`Layout::support`] of each, which rules out most divisors in one test.
    supports: Vec<u64>,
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
            supports: Vec::new(),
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
        size_of_val(&self.queue[..]) + 8 * (self.lcms.len() + self.supports.len() + self.leads.len())
    }

    /// Each pair with the least common multiple of its leading monomials.
    pub fn iter(&self) -> impl Iterator<Item = (Pair, &[u64])> {
        self.queue.iter().copied().zip(self.lcms.chunks_exact(self.layout.words))
    }

    pub fn take(&mut self, index: usize) -> Pair {
        let (words, last) = (self.layout.words, self.queue.len() - 1);
        self.lcms.copy_within(last * words.., index * words);
        self.lcms.truncate(last * words);
        self.supports.swap_remove(index);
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
        self.drop_bypassed(layout, lead);
        let (partners, cofactors) = self.partners(layout, lead);
        let (newest, ecart) = (self.ecarts.len() as u32, sugar.saturating_sub(self.degree(layout.exponents(lead))));
        let cofactor = |index: usize| layout.at(&cofactors, index as u32);
        for index in ascending(partners.len(), &|a, b| cofactor(a).cmp(cofactor(b))) {
            let (element, start) = (partners[index as usize], self.lcms.len());
            self.lcms.extend(cofactor(index as usize).iter().zip(lead).map(|(a, b)| a + b));
            self.supports.push(layout.support(&self.lcms[start..]));
            let sugar = self.degree(layout.exponents(&self.lcms[start..])) + ecart.max(self.ecarts[element as usize]);
            self.queue.push(Pair { elements: [element, newest], sugar });
        }
    }

    /// The chain criterion, on the pairs already queued.
    #[inline(always)]
    fn drop_bypassed(&mut self, layout: Layout, lead: &[u64]) {
        let (support, mut end) = (layout.support(lead), self.queue.len());
        // Dividing takes one test for each word, and no branch, so the supports pay only for many words.
        while let Some(index) = match layout.words {
            1 | 2 => self.lcms[..end * layout.words].chunks_exact(layout.words).rposition(|m| layout.divides(lead, m)),
            _ => self.supports[..end].iter().rposition(|other| support & !other == 0),
        } {
            let lcm = layout.at(&self.lcms, index as u32);
            let is_bypassed = |element: &u32| !layout.is_lcm(layout.at(&self.leads, *element), lead, lcm);
            if layout.divides(lead, lcm) && self.queue[index].elements.iter().all(is_bypassed) {
                self.take(index);
            }
            end = index;
        }
    }

    /// The elements worth pairing with `lead`, and their cofactors, which are the minimal generators
    /// of the ideal quotient by `lead`. Those that `lead` divides stop being active.
    #[inline(always)]
    fn partners(&mut self, layout: Layout, lead: &[u64]) -> (Vec<u32>, Vec<u64>) {
        let words = layout.words;
        let (mut partners, mut cofactors) = (Vec::new(), Vec::new());
        // Most cofactors that are kept are single variables, which rule out the bulk of the rest at once.
        let (mut linear, mut cofactor) = (vec![0; words], vec![0; words]);
        let (linear, cofactor, mut kept) = (&mut linear[..words], &mut cofactor[..words], 0);
        for place in 0..self.active.len() {
            let (element, other) = (self.active[place], layout.at(&self.leads, self.active[place]));
            self.active[kept] = element;
            kept += usize::from(!layout.divides(lead, other));
            let (mut shared, mut met) = (0, 0);
            for i in 0..words {
                cofactor[i] = layout.excess(other[i], lead[i]);
                (shared, met) = (shared | (cofactor[i] ^ other[i]), met | (cofactor[i] & linear[i]));
            }
            // A coprime pair needs no reducing, and rules out no other: no active lead divides another.
            if (shared == 0) | (met != 0) {
                continue;
            } else if let Some(found) = cofactors.chunks_exact(words).position(|known| layout.divides(known, cofactor))
            {
                // What has ruled out one is likely to rule out the next, so it moves forward.
                partners.swap(found, found / 2);
                (0..words).for_each(|i| cofactors.swap(found * words + i, found / 2 * words + i));
                continue;
            }
            for index in (0..partners.len()).rev() {
                if layout.divides(cofactor, layout.at(&cofactors, index as u32)) {
                    partners.swap_remove(index);
                    cofactors.copy_within(partners.len() * words.., index * words);
                    cofactors.truncate(partners.len() * words);
                }
            }
            layout.as_variable(cofactor).into_iter().for_each(|(word, field)| linear[word] |= field);
            partners.push(element);
            cofactors.extend_from_slice(cofactor);
        }
        self.active.truncate(kept);
        (partners, cofactors)
    }
}
