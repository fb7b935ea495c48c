//! A list of entries that whole vectors can read and append to.

use fearless_simd::{mask64x8, prelude::*, u64x8};

/// The entries in one vector.
pub(super) const LANES: usize = 8;

/// Entries with equally many letters and 1s left, in no order.
#[derive(Clone, Default)]
pub(super) struct Pile {
    /// Never shrinks, so that a vector can be stored past `len` without initialising anything.
    storage: Vec<u64>,
    len: usize,
}

impl Pile {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn entries(&self) -> &[u64] {
        &self.storage[..self.len]
    }

    /// The entries in whole vectors, the last filled up with 0, which is no entry.
    #[inline(always)]
    pub(super) fn vectors(&mut self) -> &[[u64; LANES]] {
        self.spare(0)[..LANES].fill(0);
        self.storage[..self.len.next_multiple_of(LANES)].as_chunks().0
    }

    /// The entries in whole pairs of vectors. The lanes past the last entry hold anything.
    #[inline(always)]
    pub(super) fn vector_pairs(&mut self) -> &[[[u64; LANES]; 2]] {
        self.spare(0);
        self.storage[..self.len.next_multiple_of(2 * LANES)].as_chunks().0.as_chunks().0
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: u64) {
        self.spare(1)[0] = entry;
        self.len += 1;
    }

    /// Room past the end for `count` entries and two vectors more. [`Self::commit`] keeps them.
    #[inline(always)]
    pub(super) fn spare(&mut self, count: usize) -> &mut [u64] {
        let end = self.len + count + 2 * LANES;
        if self.storage.len() < end {
            self.grow(end);
        }
        &mut self.storage[self.len..end]
    }

    /// Takes in the first `count` entries of the spare room.
    #[inline(always)]
    pub(super) fn commit(&mut self, count: usize) {
        self.len += count;
    }

    #[cold]
    fn grow(&mut self, end: usize) {
        self.storage.resize(end.next_power_of_two().max(8 * LANES), 0);
    }
}

/// Stores the `chosen` lanes side by side at `room[*filled..]`, and moves `filled` past them.
/// Overwrites a whole vector's room.
#[inline(always)]
pub(super) fn pack<S: Simd>(
    entries: u64x8<S>,
    chosen: mask64x8<S>,
    room: &mut [u64],
    filled: &mut usize,
) {
    let room = &mut room[*filled..*filled + LANES];
    let bits = chosen.to_bitmask();
    *filled += bits.count_ones() as usize;
    if can_compress(entries.simd) {
        entries.compress(chosen).store_slice(room);
    } else {
        let mut at = 0;
        for (lane, &entry) in entries.as_array().iter().enumerate() {
            room[at % LANES] = entry;
            at += (bits >> lane & 1) as usize;
        }
    }
}

/// SSE2 has no variable shuffle, and its stand-in for `compress` works a byte at a time.
#[inline(always)]
fn can_compress<S: Simd>(_simd: S) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return _simd.level().as_avx2().is_some();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    true
}
