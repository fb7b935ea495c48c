//! Adding up the entries of a pile that have equal keys.

use fearless_simd::{prelude::*, u64x8};

use super::pile::{LANES, Pile, pack};

const SLOTS_PER_ENTRY: usize = 2;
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
            if ((*slot ^ entry) & key_mask).min(*slot) == 0 {
                *slot = (*slot & !key_mask) + entry;
                break;
            }
            at += 1;
        };
        let (chunks, rest) = pile.entries().as_chunks::<LANES>();
        for chunk in chunks {
            let homes = (u64x8::load_array_ref(simd, chunk) & key_mask) * MULTIPLIER >> shift;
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
