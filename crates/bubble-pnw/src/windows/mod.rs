//! The most 1s in a window of each length: the paper's `F`, for long texts.
//!
//! Window lengths are taken [`STRETCH`] at a time. Such a *band* needs nothing from the others, so
//! bands are the unit of work for threads. The text is cut into stretches of as many letters, and a
//! *tile* is the windows of one band that start in one stretch. A band begins with the windows that
//! end the text, and then avoids as many of the others as it can:
//!
//! - A window loses nothing by sliding right off a 0 or left onto a 1, so only the first letter of
//!   a run of 1s is tried as a start.
//! - A window inside a suffix that also occurs earlier has a copy further left. That leaves one
//!   period of a periodic text.
//! - Draw the text as a path, tilted so that it ends as high as it starts. No window of a tile
//!   climbs more than from the lowest start to the highest end. If that would set no record, the
//!   tile is dropped, and [`GROUP`] tiles at once by the same test. This settles irregular texts.
//! - A tile with the same letters at both ends as an earlier one, and no more 1s between them,
//!   holds nothing new. This settles texts with few distinct substrings, like the Fibonacci word.
//!
//! What remains costs one subtraction and one maximum for each window, in byte lanes. All of it is
//! integer arithmetic. The worst case is still quadratic.

mod band;
mod repeats;
mod survey;
#[cfg(test)]
mod tests;

use bubble_core::{InstructionSet, Word};
#[cfg(feature = "rayon")]
use rayon::prelude::*;

use band::Band;
use survey::Survey;

/// The letters in a stretch, and the lengths in a band: the most that byte lanes allow.
const STRETCH: usize = 128;

/// The stretches that share one coarse bound.
const GROUP: usize = 32;

/// The fewest bands that are worth handing to another thread.
#[cfg(feature = "rayon")]
const BANDS_PER_JOB: usize = 32;

/// The word whose prefix of each length has as many 1s as the best window of `text`.
pub(crate) fn normal_form(text: &Word, set: InstructionSet) -> Word {
    let survey = Survey::new(text);
    let indices = 0..text.len() / STRETCH + 1;
    #[cfg(feature = "rayon")]
    let indices = indices.into_par_iter().with_min_len(BANDS_PER_JOB);
    let bands: Vec<Band> = indices.map(|index| Band::search(&survey, index, set)).collect();

    let most_ones = |length: usize| bands[length / STRETCH].most_ones(length % STRETCH);
    let limb = |first: usize| {
        (first..text.len().min(first + 64)).fold(0, |limb, index| {
            limb | ((most_ones(index + 1) - most_ones(index)) as u64) << (63 - index % 64)
        })
    };
    Word::from_limbs(text.len(), (0..text.len()).step_by(64).map(limb))
}

/// The least length at which some window of `text` has more 1s than the prefix.
pub(crate) fn shortest_excess(text: &Word, set: InstructionSet) -> Option<usize> {
    let survey = Survey::new(text);
    let excess_in = |index: usize| {
        let band = Band::search(&survey, index, set);
        (index * STRETCH..(index + 1) * STRETCH)
            .find(|&length| band.most_ones(length % STRETCH) > survey.ones_before(length))
    };
    // An excess P(start + length) > P(start) + P(length) stays one when start and length change
    // places, so the shortest fills at most half of the text.
    let indices = 0..text.len() / 2 / STRETCH + 1;
    #[cfg(feature = "rayon")]
    return indices
        .into_par_iter()
        .with_min_len(BANDS_PER_JOB)
        .by_exponential_blocks()
        .find_map_first(excess_in);
    #[cfg(not(feature = "rayon"))]
    indices.into_iter().find_map(excess_in)
}
