//! Finds the parts of a text that repeat, so that their windows are counted once.

use std::collections::HashMap;

use bubble_core::Word;

use super::{GROUP, STRETCH};

/// The length of a suffix that also occurs further left: the longest, unless the text is so short
/// that nothing would be gained, or so long that a `u32` cannot index it.
pub(super) fn repeated_suffix_len(text: &Word) -> usize {
    if text.len() <= STRETCH || u32::try_from(text.len()).is_err() {
        return 0;
    }
    // A suffix of under 64 letters saves nothing, and most texts repeat none longer.
    let last = text.len() - 64;
    let ending = text.window(last);
    if !(0..last).any(|start| text.window(start) == ending) {
        return 0;
    }
    // The border table of Knuth, Morris and Pratt, for the text read backwards.
    let backwards: Vec<bool> = text.letters().rev().collect();
    let mut borders = vec![0_u32; backwards.len()];
    let (mut border, mut longest) = (0, 0);
    for (index, &letter) in backwards.iter().enumerate().skip(1) {
        while border > 0 && backwards[border] != letter {
            border = borders[border - 1] as usize;
        }
        border += usize::from(backwards[border] == letter);
        borders[index] = border as u32;
        longest = longest.max(border);
    }
    longest
}

/// A number for each stretch, equal only where the stretch, the next one and the letter before are
/// equal: all that a tile reads at either end. `None` if too few are equal to repay the look-ups.
pub(super) fn stretch_names(text: &Word) -> Option<Vec<u32>> {
    let stretches = text.len() / STRETCH + 1;
    if stretches < GROUP {
        return None;
    }
    let mut known = HashMap::new();
    let name = |stretch: usize| {
        let first = stretch * STRETCH;
        let letter_before = first.checked_sub(1).and_then(|index| text.get(index));
        let limbs: [u64; 2 * STRETCH / 64] =
            std::array::from_fn(|limb| text.window(first + 64 * limb));
        let fresh = known.len() as u32;
        let name = *known.entry((letter_before, limbs)).or_insert(fresh);
        (known.len() <= stretches / 2).then_some(name)
    };
    (0..stretches).map(name).collect()
}

/// The tiles that one band has searched. A new tile may push an old one out, which costs only time.
pub(super) struct SeenTiles<'a> {
    names: &'a [u32],
    /// The names at a tile's two ends, and the most 1s yet met between such ends.
    slots: Vec<(u64, usize)>,
}

impl<'a> SeenTiles<'a> {
    const MAX_SLOTS: usize = 4096;
    const VACANT: (u64, usize) = (u64::MAX, 0);

    pub(super) fn new(names: &'a [u32]) -> Self {
        let slots = names.len().next_power_of_two().min(Self::MAX_SLOTS);
        Self { names, slots: vec![Self::VACANT; slots] }
    }

    /// Records the tile from stretch `start` to stretch `end`, whose first window has `ones` 1s.
    /// Returns `false` if an earlier tile is known to be as good in every window.
    #[inline]
    pub(super) fn insert(&mut self, start: usize, end: usize, ones: usize) -> bool {
        let key = u64::from(self.names[start]) << 32 | u64::from(self.names[end]);
        // Fibonacci hashing; only the product's top bits depend on all of the key.
        let hash = key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - Self::MAX_SLOTS.ilog2());
        let index = hash as usize & (self.slots.len() - 1);
        let (seen_key, seen_ones) = self.slots[index];
        let is_new = seen_key != key || seen_ones < ones;
        if is_new {
            self.slots[index] = (key, ones);
        }
        is_new
    }
}
