//! A prefix normal prefix, and the places it leaves open to later 1s.

use std::ops::Range;

use fearless_simd::{i8x64, prelude::*};

use super::{MAX_LENGTH, MAX_TAIL};

/// How many later 1s a prefix keeps bounds for. The smaller term of a sum that matters is one of
/// the first `MAX_TAIL` indices, so no bound reaches further.
const LANES: usize = 64;
const _: () = assert!(MAX_TAIL < LANES && MAX_LENGTH < i8::MAX as usize);

/// Stands for a 1 that is not there: its sum with any index is negative and bounds nothing.
const ABSENT: i8 = i8::MIN;

/// A prefix normal word that grows and shrinks by its last 1. Its trailing 0s are left implicit.
pub(super) struct Prefix {
    ones: usize,
    /// The index of each 1, from element `LANES` on, so that a vector can be read at any offset.
    padded: [i8; LANES + MAX_LENGTH],
    /// `bounds[k][j]` is the least index that sums of two of the first `k` indices leave to 1
    /// number `k + j`. Sums saturate, past the end of every word.
    bounds: [[i8; LANES]; MAX_LENGTH + 1],
}

impl Prefix {
    pub(super) fn new() -> Self {
        Self { ones: 0, padded: [ABSENT; LANES + MAX_LENGTH], bounds: [[0; LANES]; MAX_LENGTH + 1] }
    }

    /// The indices of the 1s, rising.
    #[inline(always)]
    pub(super) fn indices(&self) -> &[i8] {
        &self.padded[LANES..LANES + self.ones]
    }

    /// The indices in `from..to` that the next 1 may take. `from` must be past the last 1.
    #[inline(always)]
    pub(super) fn openings(&self, from: usize, to: usize) -> Range<usize> {
        match self.ones {
            0 => from..to.min(1),
            ones => from.max(self.bounds[ones][0] as usize)..to,
        }
    }

    /// Adds a 1 at `index`, which must be one of the openings.
    #[inline(always)]
    pub(super) fn push<S: Simd>(&mut self, simd: S, index: usize) {
        self.padded[LANES + self.ones] = index as i8;
        let inherited = i8x64::load_array_ref(simd, &self.bounds[self.ones]);
        let sums = self.window(simd, LANES + 1).saturating_add(index as i8);
        self.ones += 1;
        inherited.shift_elements_left::<1>(0).max(sums).store_array(&mut self.bounds[self.ones]);
    }

    /// Removes the last 1.
    #[inline(always)]
    pub(super) fn pop(&mut self) {
        self.ones -= 1;
        self.padded[LANES + self.ones] = ABSENT;
    }

    /// The allowance for letters `from..length`, the last letter in the lowest bit. `from` must be
    /// past the last 1, and at least half of `length`.
    #[inline(always)]
    pub(super) fn allowance<S: Simd>(&self, simd: S, from: usize, length: usize) -> u64 {
        // The ending is no longer than the prefix, so it cannot hold more 1s.
        let mut ones = self.ones.min(length - from);
        // A 1 that is held back holds back the later ones, by the pattern laid out from it. The
        // pattern obeys its own rules, so one round of this is enough.
        let mut earliest = self.window(simd, LANES).saturating_add(from as i8);
        for (j, &bound) in self.bounds[self.ones][..ones].iter().enumerate() {
            earliest = earliest.max(self.window(simd, LANES - j).saturating_add(bound));
        }
        ones = ones.min(earliest.simd_lt(length as i8).to_bitmask().trailing_ones() as usize);
        let indices = &earliest.as_array()[..ones];
        indices.iter().fold(0, |bits, &index| bits | 1 << (length - 1 - index as usize))
    }

    #[inline(always)]
    fn window<S: Simd>(&self, simd: S, start: usize) -> i8x64<S> {
        i8x64::from_slice(simd, &self.padded[start..start + LANES])
    }
}

#[cfg(test)]
mod tests {
    use bubble_core::InstructionSet;
    use fearless_simd::dispatch;
    use proptest::prelude::*;

    use super::*;

    /// Whether the prefix normal word `word` stays so with a 1 appended.
    fn admits_one(word: &[bool]) -> bool {
        let ones = |letters: &[bool]| letters.iter().filter(|&&letter| letter).count();
        (0..word.len()).all(|k| ones(&word[word.len() - k..]) < ones(&word[..=k]))
    }

    proptest! {
        #[test]
        fn the_allowance_is_the_ending_that_takes_every_1_it_can(
            wishes in prop::collection::vec(prop::bool::weighted(0.7), 1..=MAX_LENGTH),
            tail in 0..=MAX_TAIL,
        ) {
            let length = wishes.len();
            let from = length - tail.min(length / 2);
            let mut word = Vec::new();
            for (index, &wish) in wishes.iter().enumerate() {
                word.push((wish || index >= from) && admits_one(&word));
            }
            let expected = word[from..].iter().fold(0, |bits, &one| bits << 1 | u64::from(one));
            for set in InstructionSet::available() {
                let allowance = dispatch!(set.level(), simd => {
                    let mut prefix = Prefix::new();
                    (0..from).filter(|&index| word[index]).for_each(|index| prefix.push(simd, index));
                    prefix.allowance(simd, from, length)
                });
                prop_assert_eq!(allowance, expected, "{}", set);
            }
        }
    }
}
