//! Sets of candidates, for an oracle's own vector kernels.

use fearless_simd::prelude::*;
use fearless_simd::u64x8;

/// Some of 512 [`Candidates`](crate::Candidates), one bit each, on a cache line of its own.
///
/// ```
/// use bubble_core::{HeadSet, InstructionSet};
///
/// let mut set = HeadSet::default();
/// set.insert(65);
/// let level = InstructionSet::active()?.level();
/// assert_eq!(fearless_simd::dispatch!(level, simd => set.load(simd)[1]), 0b10);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(align(64))]
pub struct HeadSet(pub(crate) [u64; 8]);

impl HeadSet {
    /// The number of candidates that one set covers.
    pub const CAPACITY: usize = 512;

    /// Adds candidate number `index % CAPACITY`.
    #[inline]
    pub fn insert(&mut self, index: usize) {
        self.0[index / 64 % 8] |= 1 << (index % 64);
    }

    /// The candidates that are in both sets.
    #[inline]
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self(std::array::from_fn(|limb| self.0[limb] & other.0[limb]))
    }

    /// The bits, in the order that [`Heads::extend_selected`](crate::Heads::extend_selected) takes.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> u64x8<S> {
        u64x8::from_slice(simd, &self.0)
    }
}

/// A [`HeadSet`] that can be seen as limbs, at the price of its alignment.
pub(super) type Set = [u64; 8];

#[inline(always)]
pub(super) fn intersect(keep: &mut [Set], others: &[HeadSet]) {
    keep.iter_mut()
        .zip(others)
        .for_each(|(keep, other)| *keep = HeadSet(*keep).intersection(*other).0);
}
