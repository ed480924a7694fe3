//! The monomials by which an element must be multiplied to meet each of its partners in a pair.

use super::divisors::Divisors;
use crate::packed::Layout;

/// A multiple of one that is here is never added.
#[derive(Default)]
pub struct Multipliers {
    /// Packed, in the order in which they came.
    pub list: Vec<u64>,
    /// The most that a partner can have of each variable, if its multiplier is to be new. A variable that is itself a
    /// multiplier allows only what the element has, which rules out most partners at once.
    ceiling: Vec<u64>,
}

impl Multipliers {
    /// Adds those for the first `count` partners, of an element with this leading monomial.
    #[inline(always)]
    pub fn extend(&mut self, layout: Layout, lead: &[u64], partners: &Divisors, count: usize) {
        let mut multiplier = vec![0; layout.words];
        if self.ceiling.is_empty() {
            self.ceiling = layout.greatest();
            // Single variables go first. Each needs one search, and lowers the ceiling.
            for variable in 0..layout.variables {
                let (word, unit) = layout.unit(variable);
                multiplier.copy_from_slice(lead);
                multiplier[word] += unit;
                if !layout.overflows(multiplier[word])
                    && let Some(partner) = partners.find(&multiplier).filter(|&partner| partner < count)
                {
                    self.add(layout, lead, partners.lead(partner), &mut multiplier);
                }
            }
        }
        for partner in partners.find_all(&self.ceiling, count) {
            self.add(layout, lead, partners.lead(partner as usize), &mut multiplier);
        }
    }

    #[inline(always)]
    fn add(&mut self, layout: Layout, lead: &[u64], partner: &[u64], multiplier: &mut [u64]) {
        let multiplier = &mut multiplier[..layout.words];
        (0..layout.words).for_each(|i| multiplier[i] = layout.excess(partner[i], lead[i]));
        if self.list.chunks_exact(layout.words).any(|known| layout.divides(known, multiplier)) {
            return;
        } else if let Some((word, field)) = layout.as_variable(multiplier) {
            self.ceiling[word] = self.ceiling[word] & !field | lead[word] & field;
        }
        self.list.extend_from_slice(multiplier);
    }
}
