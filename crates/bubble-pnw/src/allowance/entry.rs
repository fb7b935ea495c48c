//! An allowance, a tag and a count in one `u64`.
//!
//! From the lowest bit up, an entry with `r` letters left holds:
//!
//! - the allowance, in `r` bits, the word's last letter lowest. Leading 0s offer no choice and are
//!   skipped, so the highest of these bits is 1;
//! - the tag, in `TAG_BITS` bits: a number that the words are sorted by, less its value for the head;
//! - the count, at least 1: how many prefixes of `length - r` letters the entry stands for.
//!
//! Those prefixes share the part's head, so the count is at most `2^(length - head - r)`. Each
//! letter that the allowance gives up is thus the one bit that the count may need.

use fearless_simd::{prelude::*, u32x16, u64x8};

use super::{MAX_LENGTH, head_length};

const TAG_BITS: usize = 6;

// Neither field can overflow: a tag is at most the number of letters after the head.
const _: () = {
    let mut length = 0;
    while length <= MAX_LENGTH {
        let free_letters = length - head_length(length);
        assert!(free_letters < 1 << TAG_BITS);
        assert!(free_letters + TAG_BITS < u64::BITS as usize);
        length += 1;
    }
};

/// The entry for a single prefix.
#[inline(always)]
pub(super) fn new(allowance: u64, tag: usize) -> u64 {
    debug_assert!(tag < 1 << TAG_BITS);
    (1 << TAG_BITS | tag as u64) << letters(allowance) | allowance
}

/// How many letters an allowance covers, from its first 1.
#[inline(always)]
pub(super) fn letters(allowance: u64) -> usize {
    (u64::BITS - allowance.leading_zeros()) as usize
}

/// The bits in which two entries must agree to merge: the allowance and the tag.
#[inline(always)]
pub(super) fn key_mask(letters: usize) -> u64 {
    low_bits(letters + TAG_BITS)
}

/// The tag and the count of an entry with no letters left.
pub(super) fn tag_and_count(entry: u64) -> (usize, u64) {
    ((entry & key_mask(0)) as usize, entry >> TAG_BITS)
}

/// Writes the first 1 of an entry with `from` letters. Gives the letters left and the new entry.
#[inline(always)]
pub(super) fn write(entry: u64, from: usize) -> (usize, u64) {
    let rest = entry & low_bits(from - 1);
    let to = letters(rest);
    (to, entry >> from << to | rest)
}

/// [`write()`] for entries whose second 1 is known to leave `to` letters.
#[inline(always)]
pub(super) fn write_all<S: Simd>(entries: u64x8<S>, from: usize, to: usize) -> u64x8<S> {
    ((entries >> from as u32) << to as u32) | (entries & low_bits(to))
}

/// Postpones the first 1 of entries with `from` letters, which leaves `from - 1`.
///
/// Each 1 goes to the later of two places: its own, and its partner's in `pattern`, the word's
/// first 1s laid out from the postponed 1. `pattern` has as many 1s as each allowance, or lacks
/// the last if that `falls_off` the end; then the allowances lose theirs.
#[inline(always)]
pub(super) fn postpone_all<S: Simd>(
    [low, high]: [u64x8<S>; 2],
    from: usize,
    pattern: u64,
    falls_off: bool,
) -> [u64x8<S>; 2] {
    let simd = low.simd;
    // Lanes of half the width do twice the work, and most allowances fit them.
    let (new_low, new_high) = if from <= u32::BITS as usize {
        let splat = |bits| u32x16::splat(simd, bits as u32);
        simd.widen_u32x16(later_places(simd.narrow_u64x8(low, high), pattern, falls_off, splat))
    } else {
        let splat = |bits| u64x8::splat(simd, bits);
        (
            later_places(low, pattern, falls_off, splat),
            later_places(high, pattern, falls_off, splat),
        )
    };
    let tag_and_count = !low_bits(from);
    [(low & tag_and_count) >> 1 | new_low, (high & tag_and_count) >> 1 | new_high]
}

/// Pairs the 1s of each lane with those of `pattern` from the lowest up, and keeps the lower of
/// each pair.
#[inline(always)]
fn later_places<S: Simd, V: SimdInt<S>>(
    mut lanes: V,
    mut pattern: u64,
    skip_lowest: bool,
    splat: impl Fn(u64) -> V,
) -> V {
    let (mut places, one) = (splat(0), splat(1));
    if skip_lowest {
        lanes &= lanes - one;
    }
    while pattern != 0 {
        let either = lanes | splat(pattern);
        places |= either & !(either - one);
        lanes &= lanes - one;
        pattern &= pattern - 1;
    }
    places
}

#[inline(always)]
fn low_bits(count: usize) -> u64 {
    (1 << count) - 1
}

#[cfg(test)]
mod tests {
    use bubble_core::InstructionSet;
    use fearless_simd::dispatch;

    use super::super::MAX_TAIL;
    use super::*;

    #[test]
    fn the_largest_counts_and_tags_survive_both_steps() {
        let free_letters = MAX_LENGTH - head_length(MAX_LENGTH);
        let pack = |count: u64, letters, allowance| {
            (count << TAG_BITS | free_letters as u64) << letters | allowance
        };
        for letters in 4..=MAX_TAIL {
            // The allowance 1010…0 under the pattern 101 is postponed to 01010…0.
            let (count, allowance) = (1 << (free_letters - letters), 0b101 << (letters - 3));
            let entry = pack(count, letters, allowance);
            let written = pack(count, letters - 2, 1 << (letters - 3));
            let postponed = pack(count, letters - 1, allowance >> 1);
            assert_eq!(write(entry, letters), (letters - 2, written));
            for set in InstructionSet::available() {
                dispatch!(set.level(), simd => {
                    let entries = u64x8::splat(simd, entry);
                    assert_eq!(write_all(entries, letters, letters - 2).to_array(), [written; 8]);
                    let pair = postpone_all([entries; 2], letters, allowance >> 1, false);
                    assert_eq!(pair.map(|vector| vector.to_array()), [[postponed; 8]; 2]);
                });
            }
        }
        let full = pack(1 << free_letters, 0, 0);
        assert_eq!(tag_and_count(full), (free_letters, 1 << free_letters));
    }
}
