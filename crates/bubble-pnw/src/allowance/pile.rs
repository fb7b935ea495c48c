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

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: u64) {
        self.spare(1)[0] = entry;
        self.len += 1;
    }

    /// Room past the end for `count` entries and one vector more. [`Self::commit`] keeps them.
    #[inline(always)]
    pub(super) fn spare(&mut self, count: usize) -> &mut [u64] {
        let end = self.len + count + LANES;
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
        self.storage.resize(end + end / 4, 0);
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
    entries.compress(chosen).store_slice(&mut room[*filled..*filled + LANES]);
    *filled += chosen.to_bitmask().count_ones() as usize;
}
