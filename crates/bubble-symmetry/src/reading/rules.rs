//! One element's comparison of its image with the word, as a rule for all tails at once.

use std::cmp::Ordering;
use std::ops::Range;

use bubble_core::TailSieve;

use crate::elements::{Element, LetterMap};

pub(super) struct RuleWriter {
    alphabet: usize,
    /// For each map, from a letter that is read to its image as printed. The first is for the word itself.
    maps: Vec<LetterMap>,
    /// For each map, its stretches.
    stretches: Vec<Vec<Stretch>>,
}

/// Consecutive letters whose images rise or fall by 1. A shift has two stretches, and a complement one.
#[derive(Clone)]
struct Stretch {
    letters: Range<usize>,
    least_image: usize,
    falls: bool,
}

impl Stretch {
    /// Its letters whose images are below `image`, and those whose images are above it.
    #[inline]
    fn around(&self, image: usize) -> [Range<usize>; 2] {
        let Range { start, end } = self.letters;
        let below = image.saturating_sub(self.least_image).min(end - start);
        let not_above = (image + 1).saturating_sub(self.least_image).min(end - start);
        match self.falls {
            false => [start..start + below, start + not_above..end],
            true => [end - below..end, start..end - not_above],
        }
    }
}

fn stretches(map: &[u8]) -> Vec<Stretch> {
    let mut start = 0;
    // A map takes no value twice, so steps of 1 cannot turn round.
    let runs = map.chunk_by(|first, second| first.abs_diff(*second) == 1);
    let stretch = |images: &[u8]| {
        let letters = start..start + images.len();
        start = letters.end;
        let last = images[images.len() - 1];
        Stretch { letters, least_image: images[0].min(last).into(), falls: last < images[0] }
    };
    runs.map(stretch).collect()
}

impl RuleWriter {
    pub(super) fn new(maps: &[LetterMap], alphabet: usize) -> Self {
        let stretches = maps.iter().map(|map| stretches(&map[..alphabet])).collect();
        Self { alphabet, maps: maps.to_vec(), stretches }
    }

    /// Writes the rule that strikes the tails whose image is smaller. The places move as `element` says and the
    /// letters by the map with this number, and before `start` the image agrees with `prefix`.
    ///
    /// The rule ends at the first place where both letters are known and differ, so most rules are short.
    #[inline]
    pub(super) fn write(
        &self,
        element: Element<'_>,
        map_number: usize,
        start: usize,
        prefix: &[u8],
        sieve: &mut TailSieve<'_>,
    ) {
        let printed = |letter: &u8| usize::from(self.maps[0][usize::from(*letter)]);
        let mapped = |letter: &u8| usize::from(self.maps[map_number][usize::from(*letter)]);
        let own_stretch = &self.stretches[0][0];
        for place in start..element.length() {
            let source = element.source(place);
            match (prefix.get(place).map(printed), prefix.get(source).map(mapped)) {
                (Some(own), Some(image)) => match image.cmp(&own) {
                    Ordering::Equal => {}
                    order => return sieve.otherwise(order.is_gt()),
                },
                (Some(own), None) => {
                    for stretch in &self.stretches[map_number] {
                        let [below, above] = stretch.around(own);
                        sieve.case(source, below, false);
                        sieve.case(source, above, true);
                    }
                }
                (None, Some(image)) => {
                    let [below, above] = own_stretch.around(image);
                    sieve.case(place, below, true);
                    sieve.case(place, above, false);
                }
                (None, None) if source == place && map_number == 0 => {}
                (None, None) => {
                    for letter in 0..self.alphabet {
                        let [below, above] = own_stretch.around(mapped(&(letter as u8)));
                        sieve.case_of_both((source, letter..letter + 1), (place, below), true);
                        sieve.case_of_both((source, letter..letter + 1), (place, above), false);
                    }
                }
            }
        }
        sieve.otherwise(true);
    }
}
