//! A hash table for the sums of one window of a sparse product. Nothing is ever removed but all at once, so it can be
//! simpler and quicker than the standard one.

/// The index of no entry.
const EMPTY: u32 = u32::MAX;

pub struct Window<S> {
    /// Indices of entries, by open addressing. At most a quarter are used, so that the first slot is nearly always the
    /// right one.
    slots: Vec<u32>,
    entries: Vec<Entry<S>>,
}

struct Entry<S> {
    sum: S,
    key: u64,
    slot: usize,
}

impl<S: Default> Window<S> {
    pub fn new() -> Self {
        Self { slots: vec![EMPTY; 64], entries: Vec::new() }
    }

    /// The index of the entry, or else the slot where it would go.
    #[inline(always)]
    fn find(&self, key: u64) -> Result<usize, usize> {
        let mut slot = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().trailing_zeros())) as usize;
        while let Some(entry) = self.entries.get(self.slots[slot] as usize) {
            if entry.key == key {
                return Ok(self.slots[slot] as usize);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Err(slot)
    }

    #[inline(always)]
    pub fn sum(&mut self, key: u64) -> &mut S {
        let index = self.find(key).unwrap_or_else(|slot| self.insert(key, slot));
        &mut self.entries[index].sum
    }

    #[inline(never)]
    fn insert(&mut self, key: u64, slot: usize) -> usize {
        self.slots[slot] = self.entries.len() as u32;
        self.entries.push(Entry { sum: S::default(), key, slot });
        if 4 * self.entries.len() > self.slots.len() {
            self.slots = vec![EMPTY; 2 * self.slots.len()];
            for index in 0..self.entries.len() {
                let slot = self.find(self.entries[index].key).expect_err("keys are distinct");
                (self.slots[slot], self.entries[index].slot) = (index as u32, slot);
            }
        }
        self.entries.len() - 1
    }

    /// Hands over the sums by increasing key, and empties the table.
    pub fn drain<E>(&mut self, mut take: impl FnMut(u64, S) -> Result<(), E>) -> Result<(), E> {
        let keyed = self.entries.iter().map(|entry| (entry.key, std::mem::replace(&mut self.slots[entry.slot], EMPTY)));
        for (key, index) in radix_sorted(keyed.collect()) {
            take(key, std::mem::take(&mut self.entries[index as usize].sum))?;
        }
        self.entries.clear();
        Ok(())
    }
}

/// Sorts by one byte of the keys after another. A window's keys have few bytes that differ.
fn radix_sorted(mut items: Vec<(u64, u32)>) -> Vec<(u64, u32)> {
    let (mut spare, used_bits) = (items.clone(), items.iter().fold(0, |bits, (key, _)| bits | key));
    for shift in (0..64).step_by(8).filter(|shift| used_bits >> shift & 0xff != 0) {
        let (mut starts, mut total) = ([0; 256], 0);
        items.iter().for_each(|(key, _)| starts[usize::from((key >> shift) as u8)] += 1);
        starts.iter_mut().for_each(|start| (*start, total) = (total, total + *start));
        for &item in &items {
            let start = &mut starts[usize::from((item.0 >> shift) as u8)];
            (spare[*start], *start) = (item, *start + 1);
        }
        std::mem::swap(&mut items, &mut spare);
    }
    items
}
