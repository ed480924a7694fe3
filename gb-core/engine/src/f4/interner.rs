//! Gives each distinct packed monomial an index. A monomial is given as the function from `i` to its `i`-th word, so that a
//! product need not be written out.

pub struct Interner {
    pub monomials: Vec<u64>,
    /// Open addressing. Each slot holds an index plus one.
    slots: Vec<u32>,
    len: u32,
}

/// An interner, for reading.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    monomials: &'a [u64],
    slots: &'a [u32],
    words: usize,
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
    pub fn table(&self, words: usize) -> Table<'_> {
        Table { monomials: &self.monomials, slots: &self.slots, words }
    }

    #[inline(always)]
    pub fn index(&mut self, words: usize, word: impl Fn(usize) -> u64) -> u32 {
        let slot = match self.table(words).find(&word) {
            Ok(index) => return index,
            Err(slot) => slot,
        };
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
        // A small table grows faster, since it is the copying that costs there, and not the memory.
        self.slots = vec![0; if self.slots.len() < 1 << 16 { 4 } else { 2 } * self.slots.len()];
        for (monomial, entry) in self.monomials.chunks_exact(words).zip(1..) {
            let mut slot = self.table(words).home(|i| monomial[i]);
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = entry;
        }
    }
}

impl Table<'_> {
    #[inline(always)]
    fn home(self, word: impl Fn(usize) -> u64) -> usize {
        let hash =
            (0..self.words).fold(0u64, |hash, i| (hash.rotate_left(29) ^ word(i)).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        ((hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as usize & (self.slots.len() - 1)
    }

    #[inline(always)]
    fn holds(self, index: u32, word: impl Fn(usize) -> u64) -> bool {
        let start = index as usize * self.words;
        let known = self.monomials.get(start..start + self.words);
        known.is_some_and(|known| (0..self.words).fold(0, |difference, i| difference | (known[i] ^ word(i))) == 0)
    }

    /// The likeliest index, and whether it is right.
    #[inline(always)]
    pub fn guess(self, word: impl Fn(usize) -> u64) -> (u32, bool) {
        let index = self.slots[self.home(&word)].saturating_sub(1);
        (index, self.holds(index, word))
    }

    /// The index, or else the slot where it would go.
    #[inline(always)]
    fn find(self, word: impl Fn(usize) -> u64) -> Result<u32, usize> {
        let mut slot = self.home(&word);
        while let Some(index) = self.slots[slot].checked_sub(1) {
            if self.holds(index, &word) {
                return Ok(index);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Err(slot)
    }
}
