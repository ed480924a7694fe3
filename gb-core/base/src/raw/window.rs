//! A hash table for the sums of one window of a sparse product. Nothing is ever removed but all at once, so it can be
//! simpler and quicker than the standard one.

/// No key, since a window is narrower than this.
const EMPTY: u64 = u64::MAX;

pub struct Window<S> {
    /// Open addressing, and at most a quarter full, so that the first slot is nearly always the right one.
    slots: Vec<(u64, u32)>,
    entries: Vec<Entry<S>>,
}

struct Entry<S> {
    sum: S,
    slot: usize,
}

impl<S: Default> Window<S> {
    pub fn new() -> Self {
        Self { slots: vec![(EMPTY, 0); 64], entries: Vec::new() }
    }

    #[inline(always)]
    fn find(slots: &[(u64, u32)], key: u64) -> usize {
        let mut slot = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - slots.len().trailing_zeros())) as usize;
        while slots[slot].0 != key && slots[slot].0 != EMPTY {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    pub fn sum(&mut self, key: u64) -> &mut S {
        let slot = Self::find(&self.slots, key);
        let index = if self.slots[slot].0 == key { self.slots[slot].1 as usize } else { self.insert(key, slot) };
        &mut self.entries[index].sum
    }

    #[inline(never)]
    fn insert(&mut self, key: u64, slot: usize) -> usize {
        self.slots[slot] = (key, self.entries.len() as u32);
        self.entries.push(Entry { sum: S::default(), slot });
        if 4 * self.entries.len() > self.slots.len() {
            let mut slots = vec![(EMPTY, 0); 2 * self.slots.len()];
            for entry in &mut self.entries {
                let held = self.slots[entry.slot];
                entry.slot = Self::find(&slots, held.0);
                slots[entry.slot] = held;
            }
            self.slots = slots;
        }
        self.entries.len() - 1
    }

    /// Hands over the sums by increasing key, and empties the table.
    pub fn drain<E>(&mut self, mut take: impl FnMut(u64, S) -> Result<(), E>) -> Result<(), E> {
        let keyed = self.entries.iter().map(|entry| std::mem::replace(&mut self.slots[entry.slot], (EMPTY, 0)));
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
