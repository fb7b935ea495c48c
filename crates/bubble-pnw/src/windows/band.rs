//! The search for the best windows of [`STRETCH`] consecutive lengths.

use bubble_core::InstructionSet;
use fearless_simd::{Simd, dispatch, prelude::*, u8x64};

use super::repeats::SeenTiles;
use super::survey::{Survey, UNIT};
use super::{GROUP, STRETCH};

/// The lane value that stands for a band's `base`.
///
/// One more letter adds at most one 1, so the records lie less than [`STRETCH`] above `base`. A
/// start that is [`STRETCH`] or more behind at the shortest length never catches up. Every count
/// that matters is thus within 127 of `base`, and its low byte identifies it.
const BIAS: u8 = 128;

/// The most 1s found for each length of a band.
pub(super) struct Band {
    /// The record for the shortest length.
    base: usize,
    /// The record for each length, less `base`, plus [`BIAS`].
    lanes: [u8; STRETCH],
}

impl Band {
    /// Finds `F` for the lengths from `index · STRETCH` on, which must not exceed the text's.
    /// A length past the text's end gets the text's weight.
    pub(super) fn search(text: &Survey, index: usize, set: InstructionSet) -> Self {
        bubble_core::Progress::abandon_point();
        dispatch!(set.level(), simd => Search::new(text, index).run(simd))
    }

    /// The record for the band's length number `lane`.
    #[inline]
    pub(super) fn most_ones(&self, lane: usize) -> usize {
        self.base + usize::from(self.lanes[lane] - BIAS)
    }

    /// The records among the windows that end the text.
    #[inline(always)]
    fn of_suffixes(text: &Survey, shortest: usize) -> Self {
        let start = text.len - shortest;
        let mut lanes = [BIAS; STRETCH];
        for (extra, lane) in lanes.iter_mut().enumerate() {
            *lane +=
                text.low_bytes[start].wrapping_sub(text.low_bytes[start.saturating_sub(extra)]);
        }
        Self { base: text.ones_before(text.len) - text.ones_before(start), lanes }
    }

    /// The least gain in height with which a window would break one of the records.
    #[inline(always)]
    fn climb_to_beat(&self, shortest: usize, slope: i64) -> i64 {
        let mut least = i32::MAX;
        for (extra, &lane) in self.lanes.iter().enumerate() {
            least = least.min(i32::from(lane - BIAS) * UNIT as i32 - slope as i32 * extra as i32);
        }
        UNIT * (self.base as i64 + 1) - slope * shortest as i64 + i64::from(least)
    }

    /// Raises the records by one tile, and tells whether any rose. The tile's first window has
    /// `first_ones` 1s; `at_start` and `at_end` are the low bytes of `P` from its two ends on.
    #[inline(always)]
    fn absorb<S: Simd>(
        &mut self,
        simd: S,
        starts: &[u8],
        at_start: &[u8],
        at_end: &[u8],
        first_ones: usize,
    ) -> bool {
        let (at_start, at_end) = (&at_start[..STRETCH], &at_end[..2 * STRETCH]);
        let old_low = u8x64::from_slice(simd, &self.lanes[..64]);
        let old_high = u8x64::from_slice(simd, &self.lanes[64..]);
        let (mut low, mut high, mut base) = (old_low, old_high, self.base);

        for &start in starts {
            // The remainder changes nothing, but lets the compiler drop the bounds checks.
            let start = usize::from(start) % STRETCH;
            // Sliding a window within a stretch changes its count by at most 127.
            let change = at_end[start].wrapping_sub(at_start[start]).wrapping_sub(first_ones as u8);
            let ones = first_ones.wrapping_add_signed(isize::from(change as i8));
            if base.wrapping_sub(ones) >= STRETCH {
                if ones < base {
                    continue;
                }
                // A lane that saturates falls below the new window's, which then replaces it.
                let rise = u8x64::splat(simd, (ones - base).min(255) as u8);
                (low, high, base) = (low.saturating_sub(rise), high.saturating_sub(rise), ones);
            }
            let origin = at_start[start].wrapping_add(base as u8).wrapping_sub(BIAS);
            let origin = u8x64::splat(simd, origin);
            low = low.max(u8x64::from_slice(simd, &at_end[start..start + 64]) - origin);
            high = high.max(u8x64::from_slice(simd, &at_end[start + 64..start + 128]) - origin);
        }

        let rose = base != self.base || (low.simd_ne(old_low) | high.simd_ne(old_high)).any_true();
        if rose {
            self.base = base;
            low.store_slice(&mut self.lanes[..64]);
            high.store_slice(&mut self.lanes[64..]);
        }
        rose
    }
}

/// A band under way.
struct Search<'a> {
    text: &'a Survey,
    /// The band's number, which is also how many stretches lie between a tile's two ends.
    index: usize,
    /// How many stretches, from the first, have a tile to search.
    tiles: usize,
    records: Band,
    /// [`Band::climb_to_beat`] for the present records.
    climb_to_beat: i64,
    seen: Option<SeenTiles<'a>>,
}

impl<'a> Search<'a> {
    #[inline(always)]
    fn new(text: &'a Survey, index: usize) -> Self {
        let records = Band::of_suffixes(text, index * STRETCH);
        Self {
            text,
            index,
            tiles: text.lowest_start.len().min(text.len / STRETCH + 1 - index),
            climb_to_beat: records.climb_to_beat(index * STRETCH, text.slope),
            records,
            seen: text.names.as_deref().map(SeenTiles::new),
        }
    }

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Band {
        let (text, index) = (self.text, self.index);
        let climb = |group: usize| {
            text.group_highest_end[group * GROUP + index] - text.group_lowest_start[group]
        };
        let groups = self.tiles.div_ceil(GROUP);
        // High records early on let the bound drop most of the other groups.
        let likeliest = (0..groups).max_by_key(|&group| climb(group)).unwrap_or(0);
        for group in (likeliest..groups).chain(0..likeliest) {
            if climb(group) >= self.climb_to_beat {
                for stretch in group * GROUP..self.tiles.min((group + 1) * GROUP) {
                    self.try_tile(simd, stretch);
                }
            }
        }
        self.records
    }

    #[inline(always)]
    fn try_tile<S: Simd>(&mut self, simd: S, start: usize) {
        let (text, end) = (self.text, start + self.index);
        if text.highest_end[end] - text.lowest_start[start] < self.climb_to_beat {
            return;
        }
        let ones = text.ones_before_stretch[end] - text.ones_before_stretch[start];
        if self.seen.as_mut().is_some_and(|seen| !seen.insert(start, end, ones)) {
            return;
        }
        let at_start = &text.low_bytes[start * STRETCH..];
        let at_end = &text.low_bytes[end * STRETCH..];
        if self.records.absorb(simd, text.starts_in(start), at_start, at_end, ones) {
            self.climb_to_beat = self.records.climb_to_beat(self.index * STRETCH, text.slope);
        }
    }
}
