//! Exponent vectors packed into words, so that one instruction handles several variables.
//!
//! The top bit of every field is a guard. It is clear in a valid monomial, catches the borrow in a
//! comparison, and shows an overflow after a product.

use gb_base::sorting::ascending_words;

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

    /// The monomial with the highest exponents that there is room for.
    pub fn greatest(self) -> Vec<u64> {
        vec![!self.guards; self.words]
    }

    /// The index of a variable's word, and the variable's value in it.
    #[inline]
    pub fn unit(self, variable: usize) -> (usize, u64) {
        let bit = variable * self.bits as usize;
        (bit / 64, 1 << (bit % 64))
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

    /// Visits each exponent with the item of its variable. It is quicker than [`exponents`](Self::exponents).
    #[inline(always)]
    pub fn for_each_exponent<T>(self, monomial: &[u64], items: &[T], mut visit: impl FnMut(&T, u32)) {
        if self.bits > 8 {
            return items.iter().zip(self.exponents(monomial)).for_each(|(item, e)| visit(item, e));
        }
        for (items, word) in items.chunks(8).zip(monomial) {
            items.iter().zip(word.to_le_bytes()).for_each(|(item, e)| visit(item, e.into()));
        }
    }

    /// The exponents of a list of monomials, end to end.
    pub fn unpack(self, list: &[u64]) -> Vec<u32> {
        let mut exponents = Vec::with_capacity(list.len() / self.words * self.variables);
        list.chunks_exact(self.words).for_each(|monomial| exponents.extend(self.exponents(monomial)));
        exponents
    }

    #[inline]
    pub fn degree(self, monomial: &[u64]) -> u64 {
        monomial.iter().map(|&word| self.word_degree(word)).sum()
    }

    /// Adds neighbouring fields, and then all those sums with one product.
    #[inline(always)]
    pub fn word_degree(self, word: u64) -> u64 {
        let (evens, ones) = match self.bits {
            8 => (0x00ff_00ff_00ff_00ff, 0x0001_0001_0001_0001),
            16 => (0x0000_ffff_0000_ffff, 0x0000_0001_0000_0001),
            _ => (0x0000_0000_ffff_ffff, 1),
        };
        ((word & evens) + (word >> self.bits & evens)).wrapping_mul(ones) >> (64 - 2 * self.bits)
    }

    /// The indices of a list of monomials from the greatest down. The last variable is in the
    /// highest bits, so within a degree the smaller number is the greater monomial.
    pub fn grevlex_descending(self, list: &[u64]) -> Vec<u32> {
        ascending_words(list.len() / self.words, 1 + self.words, &|index, place| match place {
            0 => !self.degree(self.at(list, index)),
            _ => self.at(list, index)[self.words - place],
        })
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
