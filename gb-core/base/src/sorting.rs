//! Sorting, compiled twice in all.
//!
//! The standard sorts are compiled afresh for each element type and comparison, which would be a
//! sixth of this crate's code. These sort integers, and then move the elements.

use std::cmp::Ordering;

/// `0..count` in increasing order under `compare`. Equal ones keep their order.
pub fn ascending(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<u32> {
    let mut indices: Vec<u32> = (0..count as u32).collect();
    indices.sort_by(|&a, &b| compare(a as usize, b as usize));
    indices
}

/// The same by keys below `2^96`, which is several times quicker.
pub fn ascending_keys(mut keys: Vec<u128>) -> Vec<u32> {
    for (index, key) in keys.iter_mut().enumerate() {
        *key = *key << 32 | index as u128;
    }
    keys.sort_unstable();
    keys.iter().map(|&key| key as u32).collect()
}

/// The same by keys of `length` words, of which `word(index, 0)` counts most. Later words are read only to break ties.
pub fn ascending_words(count: usize, length: usize, word: &dyn Fn(u32, usize) -> u64) -> Vec<u32> {
    let mut keys: Vec<u128> = (0..count as u128).collect();
    let mut ties = vec![(0..count, 0)];
    while let Some((range, place)) = ties.pop() {
        let (mut start, keys) = (range.start, &mut keys[range]);
        keys.iter_mut().for_each(|key| *key = u128::from(word(*key as u32, place)) << 64 | u128::from(*key as u32));
        keys.sort_unstable();
        for tied in keys.chunk_by(|a, b| a >> 64 == b >> 64).filter(|_| place + 1 < length) {
            ties.extend((tied.len() > 1).then_some((start..start + tied.len(), place + 1)));
            start += tied.len();
        }
    }
    keys.iter().map(|&key| key as u32).collect()
}

/// A stable sort.
pub fn sort_by<T>(list: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    const SHORT: usize = 12;
    if list.len() > SHORT {
        let sources = ascending(list.len(), &|a, b| compare(&list[a], &list[b]));
        return permute(list, sources);
    }
    // Insertion allocates nothing.
    for mut place in 1..list.len() {
        while place > 0 && compare(&list[place - 1], &list[place]).is_gt() {
            list.swap(place - 1, place);
            place -= 1;
        }
    }
}

/// A stable sort by a number.
pub fn sort_by_key<T>(list: &mut [T], key: impl Fn(&T) -> u64) {
    if list.len() > 1 {
        let mut keys = Vec::with_capacity(list.len());
        for item in &*list {
            keys.push(key(item).into());
        }
        permute(list, ascending_keys(keys));
    }
}

/// Brings the element at `sources[i]` to `i`, one cycle at a time.
pub fn permute<T>(list: &mut [T], mut sources: Vec<u32>) {
    for start in 0..list.len() {
        let mut place = start;
        while sources[place] as usize != start {
            let source = std::mem::replace(&mut sources[place], place as u32) as usize;
            list.swap(place, source);
            place = source;
        }
        sources[place] = place as u32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    #[test]
    fn both_sorts_agree_with_the_standard_stable_one() {
        let mut random = Random::seeded_by("sorting");
        for count in (0..40).chain([1000]) {
            let list: Vec<(u64, usize)> = (0..count).map(|i| (random.below(9) << 60, i)).collect();
            let [mut expected, mut compared, mut keyed] = [list.clone(), list.clone(), list];
            expected.sort_by_key(|item| item.0);
            sort_by(&mut compared, |a, b| a.0.cmp(&b.0));
            sort_by_key(&mut keyed, |item| item.0);
            assert_eq!((&compared, &keyed), (&expected, &expected));
        }
    }
}
