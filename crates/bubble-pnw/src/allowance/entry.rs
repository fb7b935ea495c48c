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

use fearless_simd::{prelude::*, u64x8};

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

/// [`write`] for entries whose second 1 is known to leave `to` letters.
#[inline(always)]
pub(super) fn write_all<S: Simd>(entries: u64x8<S>, from: usize, to: usize) -> u64x8<S> {
    ((entries >> from as u32) << to as u32) | (entries & low_bits(to))
}

/// Postpones the first 1 by a letter, which leaves `from - 1` letters.
///
/// Each 1 goes to the later of two places: its own, and its partner's in `pattern`, the word's
/// first 1s laid out from the postponed 1. `pattern` has as many 1s as each allowance, or lacks
/// the last if that `falls_off` the end; then the allowances lose theirs.
#[inline(always)]
pub(super) fn postpone_all<S: Simd>(
    mut entries: u64x8<S>,
    mut pattern: u64,
    falls_off: bool,
) -> u64x8<S> {
    let zero = u64x8::splat(entries.simd, 0);
    let mut allowances = zero;
    if falls_off {
        entries &= entries - 1;
    }
    while pattern != 0 {
        let either = entries | pattern;
        allowances |= either & (zero - either);
        entries &= entries - 1;
        pattern &= pattern - 1;
    }
    // All that remains of the entries is tags and counts.
    entries >> 1 | allowances
}

#[inline(always)]
fn low_bits(count: usize) -> u64 {
    (1 << count) - 1
}
