//! Exponent vectors packed into words, so that one instruction handles several variables.
//!
//! The top bit of every field is a guard. It is clear in a valid monomial, catches the borrow in a
//! comparison, and shows an overflow after a product.

use gb_base::sorting::{ascending_keys, sort_by};

/// How exponents are laid out in words.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub variables: usize,
    pub words: usize,
    bits: u32,
    guards: u64,
}

/// Calls an `#[inline(always)]` method whose first argument is the layout, with the common numbers
/// of words made constants, so that the loops over words unroll.
macro_rules! unrolled {
    ($receiver:ident.$method:ident($layout:expr $(, $argument:expr)*)) => {
        match $layout.words {
            1 => $receiver.$method($layout.with_words(1) $(, $argument)*),
            2 => $receiver.$method($layout.with_words(2) $(, $argument)*),
            3 => $receiver.$method($layout.with_words(3) $(, $argument)*),
            4 => $receiver.$method($layout.with_words(4) $(, $argument)*),
            _ => $receiver.$method($layout $(, $argument)*),
        }
    };
}
pub(super) use unrolled;

impl Layout {
    /// The narrowest layout that holds this exponent.
    pub fn holding(variables: usize, exponent: u32) -> Self {
        let bits = [8, 16].into_iter().find(|bits| exponent < 1 << (bits - 1)).unwrap_or(32);
        let words = variables.div_ceil(64 / bits as usize).max(1);
        Self { variables, words, bits, guards: (u64::MAX / (u64::MAX >> (64 - bits))) << (bits - 1) }
    }

    pub fn wider(self) -> Option<Self> {
        (self.bits < 32).then(|| Self::holding(self.variables, 1 << (self.bits - 1)))
    }

    #[inline(always)]
    pub fn with_words(self, words: usize) -> Self {
        Self { words, ..self }
    }

    /// The monomial at `index` in a list laid end to end.
    #[inline(always)]
    pub fn at(self, list: &[u64], index: u32) -> &[u64] {
        &list[index as usize * self.words..][..self.words]
    }

    pub fn pack(self, exponents: &[u32], list: &mut Vec<u64>) {
        let end = list.len() + self.words;
        let word = |fields: &[u32]| fields.iter().rev().fold(0, |word, &e| word << self.bits | u64::from(e));
        list.extend(exponents.chunks(64 / self.bits as usize).map(word));
        list.resize(end, 0);
    }

    #[inline]
    pub fn exponents(self, monomial: &[u64]) -> impl Iterator<Item = u32> {
        let (mask, mut words, mut word, mut left) = (u64::MAX >> (64 - self.bits), monomial.iter(), 0, 0);
        (0..self.variables).map(move |_| {
            if left == 0 {
                (word, left) = (words.next().copied().unwrap_or(0), 64);
            }
            let exponent = (word & mask) as u32;
            (word, left) = (word >> self.bits, left - self.bits);
            exponent
        })
    }

    /// The exponents of a list of monomials, end to end.
    pub fn unpack(self, list: &[u64]) -> Vec<u32> {
        let mut exponents = Vec::with_capacity(list.len() / self.words * self.variables);
        list.chunks_exact(self.words).for_each(|monomial| exponents.extend(self.exponents(monomial)));
        exponents
    }

    #[inline]
    pub fn degree(self, monomial: &[u64]) -> u64 {
        if self.bits > 8 {
            return self.exponents(monomial).map(u64::from).sum();
        }
        // Adds neighbouring bytes, and then all four sums with one product.
        const BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        monomial
            .iter()
            .map(|word| ((word & BYTES) + (word >> 8 & BYTES)).wrapping_mul(0x0001_0001_0001_0001) >> 48)
            .sum()
    }

    /// The indices of a list of monomials from the greatest down. The last variable is in the
    /// highest bits, so within a degree the smaller number is the greater monomial.
    pub fn grevlex_descending(self, list: &[u64]) -> Vec<u32> {
        // A key has the degree and as many of the top bits as fit. Lower words break its ties.
        let (top, spare) = (self.words - 1, self.words as u32 * 64 - self.variables.max(1) as u32 * self.bits);
        let key = |monomial: &[u64]| {
            let next = top.checked_sub(1).map_or(0, |i| monomial[i]);
            let head = (u128::from(monomial[top]) << 64 | u128::from(next)) << spare;
            let degree_bits = self.bits + self.variables.max(1).ilog2();
            (u128::from(!self.degree(monomial)) << (128 - degree_bits) | head >> degree_bits) >> 32
        };
        let mut order = ascending_keys(list.chunks_exact(self.words).map(key).collect());
        if self.variables.max(1).ilog2() + (self.variables as u32 + 1) * self.bits > 96 {
            for tied in order.chunk_by_mut(|&a, &b| key(self.at(list, a)) == key(self.at(list, b))) {
                sort_by(tied, |&a, &b| self.at(list, a).iter().rev().cmp(self.at(list, b).iter().rev()));
            }
        }
        order
    }

    #[inline(always)]
    pub fn overflows(self, word: u64) -> bool {
        word & self.guards != 0
    }

    #[inline(always)]
    pub fn divides(self, a: &[u64], b: &[u64]) -> bool {
        (0..self.words).fold(self.guards, |kept, i| kept & ((b[i] | self.guards) - a[i])) == self.guards
    }

    /// One word of `a / gcd(a, b)`.
    #[inline(always)]
    pub fn excess(self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let no_borrow = difference & self.guards;
        difference & (no_borrow - (no_borrow >> (self.bits - 1)))
    }

    /// A bit for each variable that occurs. A divisor's bits are among its multiple's.
    #[inline(always)]
    pub fn support(self, monomial: &[u64]) -> u64 {
        let ones = self.guards >> (self.bits - 1);
        (0..self.words).fold(0, |bits, i| bits.rotate_right(1) | ((monomial[i] | self.guards) - ones) & self.guards)
    }

    /// Whether `lcm(a, b)` is `m`.
    #[inline(always)]
    pub fn is_lcm(self, a: &[u64], b: &[u64], m: &[u64]) -> bool {
        (0..self.words).all(|i| self.excess(a[i], b[i]) + b[i] == m[i])
    }

    /// If the monomial is one variable, the index of its word and the mask of its field.
    #[inline(always)]
    pub fn as_variable(self, monomial: &[u64]) -> Option<(usize, u64)> {
        let word = (0..self.words).fold(0, |all, i| all | monomial[i]);
        if word & word.wrapping_sub(1) != 0 || word & self.guards >> (self.bits - 1) == 0 {
            return None;
        }
        let mut places = (0..self.words).filter(|&i| monomial[i] != 0);
        places.next().filter(|_| places.next().is_none()).map(|i| (i, word * (u64::MAX >> (64 - self.bits))))
    }
}

/// Gives each distinct packed monomial an index.
pub struct Interner {
    pub monomials: Vec<u64>,
    /// Open addressing. Each slot holds an index plus one.
    slots: Vec<u32>,
    len: u32,
}

impl Interner {
    pub fn new() -> Self {
        Self { monomials: Vec::new(), slots: vec![0; 64], len: 0 }
    }

    pub fn len(&self) -> u32 {
        self.len
    }

    pub fn bytes(&self) -> usize {
        8 * self.monomials.len() + 4 * self.slots.len()
    }

    #[inline(always)]
    fn home(&self, words: impl Iterator<Item = u64>) -> usize {
        let hash = words.fold(0u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        ((hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as usize & (self.slots.len() - 1)
    }

    /// The index of the monomial whose `i`-th word is `word(i)`.
    #[inline(always)]
    pub fn index(&mut self, words: usize, word: impl Fn(usize) -> u64) -> u32 {
        let mut slot = self.home((0..words).map(&word));
        while let Some(index) = self.slots[slot].checked_sub(1) {
            let known = &self.monomials[index as usize * words..][..words];
            if (0..words).fold(0, |difference, i| difference | (known[i] ^ word(i))) == 0 {
                return index;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.monomials.extend((0..words).map(word));
        self.len += 1;
        self.slots[slot] = self.len;
        if self.len as usize > self.slots.len() / 4 {
            self.grow(words);
        }
        self.len - 1
    }

    #[cold]
    fn grow(&mut self, words: usize) {
        self.slots = vec![0; 2 * self.slots.len()];
        for (monomial, entry) in self.monomials.chunks_exact(words).zip(1..) {
            let mut slot = self.home(monomial.iter().copied());
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = entry;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use gb_base::coefficient::Random;
    use gb_base::monomial::exponents;

    #[test]
    fn packed_monomials_sort_as_plain_ones_do() {
        let mut random = Random::seeded_by("grevlex");
        for (variables, most) in (1..20).chain([70]).flat_map(|n| [127, 32767, i32::MAX as u32].map(|most| (n, most))) {
            let layout = Layout::holding(variables, most);
            let (mut plain, mut packed) = (Vec::new(), Vec::new());
            for _ in 0..200 {
                // Most agree in their last variables and in degree, so that keys tie.
                let mut monomial = vec![[0, 1, most][random.below(3) as usize]; variables];
                (0..2).for_each(|_| monomial[random.below(variables as u64) as usize] = most / 2);
                layout.pack(&monomial, &mut packed);
                plain.extend(monomial);
            }
            let expected = gb_base::monomial::Ranking::grevlex(variables).descending(&plain, 200);
            assert_eq!(layout.grevlex_descending(&packed), expected, "{variables} variables up to {most}");
        }
    }

    #[test]
    fn packed_operations_agree_with_plain_ones() {
        let mut random = Random::seeded_by("packed");
        for most in [2, 127, 128, 32767, i32::MAX as u32] {
            let layout = Layout::holding(9, most);
            for _ in 0..300 {
                let [a, b] = [(); 2].map(|()| [(); 9].map(|()| [0, 0, 1, most][random.below(4) as usize]));
                let (mut p, mut q) = (Vec::new(), Vec::new());
                layout.pack(&a, &mut p);
                layout.pack(&b, &mut q);
                assert_eq!(layout.divides(&p, &q), exponents::divides(&a, &b));
                assert_eq!(
                    layout.support(&p) & !layout.support(&q) == 0,
                    a.iter().zip(b).all(|(&a, b)| a == 0 || b > 0)
                );
                let excess: Vec<u64> = p.iter().zip(&q).map(|(&p, &q)| layout.excess(p, q)).collect();
                assert_eq!(layout.exponents(&excess).collect::<Vec<_>>(), exponents::quotient(&a, &b));
            }
        }
    }
}
