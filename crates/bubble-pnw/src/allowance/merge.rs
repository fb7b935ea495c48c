//! Adding up the entries of a pile that have equal keys.

use fearless_simd::{prelude::*, u64x8};

use super::pile::{LANES, Pile, pack};

/// About half the entries of a pile are repeats, so the table ends up a quarter full or less.
const SLOTS_PER_ENTRY: usize = 2;

/// 2^64 over the golden ratio.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A hash table that is empty between merges. One serves all piles, so it stays in the cache.
#[derive(Default)]
pub(super) struct Merger {
    slots: Vec<u64>,
}

impl Merger {
    /// Leaves one entry in `pile` for each value of the bits in `key_mask`.
    #[inline(always)]
    pub(super) fn merge<S: Simd>(&mut self, simd: S, pile: &mut Pile, key_mask: u64) {
        let len = pile.len();
        let size = (len * SLOTS_PER_ENTRY).next_power_of_two().max(LANES);
        if self.slots.len() < size {
            self.slots.resize(size, 0);
        }
        let slots = &mut self.slots[..size];
        let shift = u64::BITS - size.ilog2();
        let home = |entry: u64| ((entry & key_mask).wrapping_mul(MULTIPLIER) >> shift) as usize;
        let mut insert = |entry: u64, mut at: usize| loop {
            let slot = &mut slots[at & (size - 1)];
            // Free or equal, in one branch: which of the two it is cannot be predicted.
            if ((*slot ^ entry) & key_mask).min(*slot) == 0 {
                *slot = (*slot & !key_mask) + entry;
                break;
            }
            at += 1;
        };
        // Hashing a vector ahead lets the processor overlap the table's cache misses.
        let (chunks, rest) = pile.entries().as_chunks::<LANES>();
        for chunk in chunks {
            let homes = ((u64x8::load_array_ref(simd, chunk) & key_mask) * MULTIPLIER) >> shift;
            for (&entry, &at) in chunk.iter().zip(homes.as_array()) {
                insert(entry, at as usize);
            }
        }
        for &entry in rest {
            insert(entry, home(entry));
        }

        pile.clear();
        let (room, mut filled) = (pile.spare(len), 0);
        for chunk in slots.as_chunks_mut::<LANES>().0 {
            let entries = u64x8::load_array(simd, std::mem::take(chunk));
            pack(entries, entries.simd_ne(0), room, &mut filled);
        }
        pile.commit(filled);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use bubble_core::InstructionSet;
    use fearless_simd::dispatch;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn merging_matches_a_map(pairs in prop::collection::vec((0..256u64, 1..999u64), 0..300)) {
            let mut sums = BTreeMap::new();
            for &(key, count) in &pairs {
                *sums.entry(key).or_insert(0) += count;
            }
            let expected: Vec<u64> = sums.iter().map(|(key, count)| count << 8 | key).collect();
            let mut merger = Merger::default();
            for set in InstructionSet::available() {
                let mut pile = Pile::default();
                pairs.iter().for_each(|(key, count)| pile.push(count << 8 | key));
                dispatch!(set.level(), simd => merger.merge(simd, &mut pile, 0xFF));
                let mut merged = pile.entries().to_vec();
                merged.sort_by_key(|entry| entry & 0xFF);
                prop_assert_eq!(&merged, &expected, "{}", set);
            }
        }
    }
}
