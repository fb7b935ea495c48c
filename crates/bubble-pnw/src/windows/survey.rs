//! What the bands need to know about a text, gathered in linear time.

use bubble_core::Word;

use super::{GROUP, STRETCH, repeats};

/// The height that a 1 adds to the path. [`STRETCH`] − 1 of them still fit an `i32`.
pub(super) const UNIT: i64 = 1 << 24;

/// The height of the lowest start in a stretch that has none: above every real height.
const NO_START: i64 = i64::MAX / 2;

/// A text, followed by enough 0s that each tile can be read whole.
///
/// The *height* at position `i` is `UNIT · P(i) − slope · i`. The bounds hold for any slope, so
/// rounding it costs no exactness.
pub(super) struct Survey {
    pub(super) len: usize,
    /// The mean number of 1s in a letter, times [`UNIT`].
    pub(super) slope: i64,
    /// `P` modulo 256, at each position.
    pub(super) low_bytes: Vec<u8>,
    /// `P` in full, at the start of each stretch.
    pub(super) ones_before_stretch: Vec<usize>,
    /// For each stretch that may start a best window, its lowest start.
    pub(super) lowest_start: Vec<i64>,
    /// For each stretch, the highest point in it and the next: where one tile's windows end.
    pub(super) highest_end: Vec<i64>,
    /// The least `lowest_start` of each group.
    pub(super) group_lowest_start: Vec<i64>,
    /// The greatest `highest_end` of the [`GROUP`] stretches from each stretch on.
    pub(super) group_highest_end: Vec<i64>,
    /// See [`repeats::stretch_names`].
    pub(super) names: Option<Vec<u32>>,
    /// Where the runs of 1s start, each as an offset into its stretch.
    starts: Vec<u8>,
    /// How many of `starts` lie before each stretch.
    starts_before: Vec<usize>,
}

impl Survey {
    pub(super) fn new(text: &Word) -> Self {
        let stretches = text.len() / STRETCH + 2;
        let slope = text.weight() as i64 * UNIT / text.len().max(1) as i64;
        let mut low_bytes = vec![0; stretches * STRETCH];
        let mut ones_before_stretch = Vec::with_capacity(stretches);
        let mut lowest_start = Vec::with_capacity(stretches);
        let mut highest = Vec::with_capacity(stretches);
        let (mut starts, mut starts_before) = (Vec::new(), vec![0]);
        let (mut ones, mut previous_letter) = (0, 0);

        for (stretch, bytes) in low_bytes.chunks_exact_mut(STRETCH).enumerate() {
            let first = stretch * STRETCH;
            let letters =
                u128::from(text.window(first)) << 64 | u128::from(text.window(first + 64));
            ones_before_stretch.push(ones);

            let mut heights = [0; STRETCH];
            let mut unread = letters;
            for (offset, (byte, height)) in bytes.iter_mut().zip(&mut heights).enumerate() {
                *byte = ones as u8;
                *height = UNIT * ones as i64 - slope * (first + offset) as i64;
                ones += (unread >> 127) as usize;
                unread <<= 1;
            }
            highest.push(heights.into_iter().fold(i64::MIN, i64::max));

            let mut run_starts =
                (letters & !(letters >> 1 | previous_letter << 127)).reverse_bits();
            let mut lowest = NO_START;
            while run_starts != 0 {
                let offset = run_starts.trailing_zeros() as usize;
                starts.push(offset as u8);
                lowest = lowest.min(heights[offset]);
                run_starts &= run_starts - 1;
            }
            lowest_start.push(lowest);
            starts_before.push(starts.len());
            previous_letter = letters & 1;
        }
        lowest_start.truncate((text.len() - repeats::repeated_suffix_len(text)).div_ceil(STRETCH));

        let highest_end = maxima_ahead(&highest, 2);
        let least = |group: &[i64]| group.iter().copied().fold(NO_START, i64::min);
        Self {
            len: text.len(),
            slope,
            low_bytes,
            ones_before_stretch,
            group_lowest_start: lowest_start.chunks(GROUP).map(least).collect(),
            group_highest_end: maxima_ahead(&highest_end, GROUP),
            lowest_start,
            highest_end,
            names: repeats::stretch_names(text),
            starts,
            starts_before,
        }
    }

    /// `P(position)`.
    #[inline]
    pub(super) fn ones_before(&self, position: usize) -> usize {
        let coarse = self.ones_before_stretch[position / STRETCH];
        coarse + usize::from(self.low_bytes[position].wrapping_sub(coarse as u8))
    }

    /// The offsets into `stretch` at which a run of 1s starts.
    #[inline]
    pub(super) fn starts_in(&self, stretch: usize) -> &[u8] {
        &self.starts[self.starts_before[stretch]..self.starts_before[stretch + 1]]
    }
}

/// For each value, the greatest of the `count` values from it on.
fn maxima_ahead(values: &[i64], count: usize) -> Vec<i64> {
    let maximum = |first| values[first..].iter().take(count).copied().fold(i64::MIN, i64::max);
    (0..values.len()).map(maximum).collect()
}
