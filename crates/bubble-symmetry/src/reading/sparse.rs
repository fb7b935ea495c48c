//! The way to read long binary words in which one letter is rare.
//!
//! A sieve gains little there, as its tails hold few of the rare letters. This method works only when it reads a
//! rare letter. It then finds all places that the next one may take, so the common letter costs nothing.
//!
//! If the rare letter is 0, a canonical form stays one when its last 0 becomes 1, as in Read's orderly generation.
//! So each 0 must make a canonical form. If it is 1, only the last 1 is held to that.

use std::sync::{Arc, OnceLock};

use bubble_core::verbs::mix;
use bubble_core::{Prefix, Progress};

use crate::elements::Elements;
use crate::rare::{Places, is_less, moved};

/// Up to this length, a sieve's tails reach the whole word.
const LONGEST_DENSE: usize = 128;
/// For either letter, the most times that it may occur and still be rare.
const MOST_RARE: [usize; 2] = [32, 8];

pub(super) struct Sparse {
    elements: Arc<Elements>,
    is_dual: bool,
    inverse_rows: OnceLock<Vec<u16>>,
}

/// The rare letters of a prefix.
pub(super) struct Rare {
    /// The rare letter, as printed.
    letter: u8,
    places: Places,
    /// Whether it is a canonical form when the common letter fills the rest.
    pub(super) is_word: bool,
    /// The places at which one more rare letter makes a canonical form, rising.
    last_places: Vec<u16>,
    /// The end of the places that the next rare letter may take if others follow it.
    end_of_others: usize,
    /// The elements whose image may still be smaller. They are left out unless two more rare letters may follow.
    rivals: Vec<Rival>,
}

#[derive(Clone, Copy, Default)]
struct Rival {
    element: u32,
    /// The first rare place of the prefix that its image lacks, or [`NOWHERE`] if they are the same.
    lacking: u32,
}

const NOWHERE: u32 = u32::MAX;
/// The rivals are brought up to date so many at a time, as the first few often strike all places.
const RIVALS_AT_ONCE: usize = 32;

impl Sparse {
    pub(super) fn new(elements: Arc<Elements>, is_dual: bool) -> Self {
        Self { elements, is_dual, inverse_rows: OnceLock::new() }
    }

    /// The printed letter that is rare in a listing, if this method suits it.
    pub(super) fn rare_letter(&self, empty: Prefix<'_>) -> Option<u8> {
        let elements = &self.elements;
        let suits = elements.alphabet == 2
            && elements.keeps_letters()
            && elements.moves_places()
            && elements.length > LONGEST_DENSE;
        let is_rare =
            |&letter: &u8| empty.most(self.turned(letter)) <= MOST_RARE[usize::from(letter)];
        (0..2).find(is_rare).filter(|_| suits)
    }

    /// Turns a letter that is read into the one that is printed, or back.
    fn turned(&self, letter: u8) -> u8 {
        letter ^ u8::from(self.is_dual)
    }

    pub(super) fn start(&self, letter: u8, empty: Prefix<'_>) -> Arc<Rare> {
        // Neighbours in the list strike nearly the same places, so a scattered order strikes all sooner.
        let rival = |element| Rival { element, lacking: NOWHERE };
        let mut rivals = Vec::from_iter((1..self.elements.len() as u32).map(rival));
        rivals.sort_unstable_by_key(|rival| mix(rival.element.into()));
        Arc::new(self.rare(letter, Places::new(), true, &rivals, empty))
    }

    pub(super) fn step(
        &self,
        state: &Arc<Rare>,
        letter: u8,
        prefix: Prefix<'_>,
    ) -> Option<Arc<Rare>> {
        let place = prefix.letters().len() - 1;
        if self.turned(letter) != state.letter {
            return self.has_future(state, prefix).then(|| Arc::clone(state));
        }
        let is_word = state.last_places.binary_search(&(place as u16)).is_ok();
        if !is_word && place >= state.end_of_others || self.is_too_early(state, prefix) {
            return None;
        }
        let mut places = state.places.clone();
        places.push(place as u16);
        let next = self.rare(state.letter, places, is_word, &state.rivals, prefix);
        self.has_future(&next, prefix).then(|| Arc::new(next))
    }

    /// Whether the prefix has no rare letter left.
    pub(super) fn is_complete(&self, state: &Rare, prefix: Prefix<'_>) -> bool {
        prefix.most(self.turned(state.letter)) == 0
    }

    fn has_future(&self, state: &Rare, prefix: Prefix<'_>) -> bool {
        let next = prefix.letters().len();
        state.is_word && prefix.fewest(self.turned(state.letter)) == 0
            || state.last_places.last().is_some_and(|&last| usize::from(last) >= next)
            || next < state.end_of_others
    }

    /// Every image must have a 1 as early as the word's first. If the group takes any place to any other, then
    /// each 1 does that for the same share of the elements, and those shares must add up to all.
    fn is_too_early(&self, state: &Rare, prefix: Prefix<'_>) -> bool {
        let ones = 1 + prefix.most(self.turned(1));
        let is_first_one = state.letter == 1 && state.places.is_empty();
        is_first_one
            && self.elements.is_transitive
            && ones * prefix.letters().len() < prefix.word_length()
    }

    /// The state for rare letters at `places`, from the `rivals` of all those but the last.
    fn rare(
        &self,
        letter: u8,
        places: Places,
        is_word: bool,
        rivals: &[Rival],
        prefix: Prefix<'_>,
    ) -> Rare {
        let most = prefix.most(self.turned(letter));
        let fewest = prefix.fewest(self.turned(letter));
        let end_of_others = if letter == 1 && most > 1 { prefix.word_length() - 1 } else { 0 };
        let mut rare = Rare {
            letter,
            places,
            is_word,
            last_places: Vec::new(),
            end_of_others,
            rivals: Vec::new(),
        };
        if most > 1 {
            rare.rivals = rivals.to_vec();
            let left = self.update(&mut rare.rivals, &rare.places);
            rare.rivals.truncate(left);
        }
        if most > 0 && (letter == 0 || fewest <= 1) {
            rare.last_places = self.last_places(&rare, rivals, prefix.letters().len());
        }
        rare
    }

    fn inverse_rows(&self) -> &[u16] {
        self.inverse_rows.get_or_init(|| self.elements.inverse_rows())
    }

    /// Takes the last of `places` into account. Moves the rivals that are left to the front, and counts them.
    ///
    /// An image with an earlier 1 than the word stays larger, whatever follows. None has an earlier 0, as the
    /// prefix is then a canonical form.
    fn update(&self, rivals: &mut [Rival], places: &[u16]) -> usize {
        let Some(&last) = places.last() else { return rivals.len() };
        let inverse_rows = self.inverse_rows();
        let mut left = 0;
        for index in 0..rivals.len() {
            let mut rival = rivals[index];
            let target = self.elements.targets(rival.element as usize, inverse_rows);
            let newest = target(last.into()) as u32;
            let mut stays = newest > rival.lacking;
            if newest == rival.lacking || rival.lacking == NOWHERE {
                let mut pairs = places.iter().copied().zip(moved(places, target));
                let differing = pairs.find(|(own, image)| own != image);
                stays = differing.is_none_or(|(own, image)| own < image);
                rival.lacking = differing.map_or(NOWHERE, |(own, _)| own.into());
            }
            // Whether a rival stays cannot be predicted, so that is not asked by a branch.
            rivals[left] = rival;
            left += usize::from(stays);
        }
        left
    }

    /// The places from `start` on at which one more rare letter makes a canonical form.
    fn last_places(&self, rare: &Rare, earlier_rivals: &[Rival], start: usize) -> Vec<u16> {
        Progress::abandon_point();
        let inverse_rows = self.inverse_rows();
        let length = self.elements.length;
        let mut candidates = Vec::from_iter((start..length).map(|place| place as u16));
        let mut is_struck = vec![false; if rare.letter == 0 { length } else { 0 }];
        let mut word = rare.places.clone();
        word.push(0);
        for earlier in earlier_rivals.chunks(RIVALS_AT_ONCE) {
            let mut rivals = [Rival::default(); RIVALS_AT_ONCE];
            rivals[..earlier.len()].copy_from_slice(earlier);
            let left = self.update(&mut rivals[..earlier.len()], &rare.places);
            for &Rival { element, lacking } in &rivals[..left] {
                let target = self.elements.targets(element as usize, inverse_rows);
                let mut is_beaten = |place: u16| {
                    word[rare.places.len()] = place;
                    is_less(&moved(&word, target), &word, rare.letter)
                };
                if lacking == NOWHERE {
                    candidates.retain(|&place| {
                        !is_less(&[target(place.into()) as u16], &[place], rare.letter)
                    });
                } else if rare.letter == 1 {
                    // The image is smaller unless the last 1 moves to the lacking place or before it.
                    let mut kept = 0;
                    for index in 0..candidates.len() {
                        let place = candidates[index];
                        let moved_to = target(place.into()) as u32;
                        candidates[kept] = place;
                        kept += usize::from(moved_to < lacking);
                        kept += usize::from(moved_to == lacking && !is_beaten(place));
                    }
                    candidates.truncate(kept);
                } else {
                    // The image is larger unless the last 0 moves to the lacking place or before it.
                    let element = self.elements.get(element as usize);
                    (0..lacking as usize).for_each(|place| is_struck[element.source(place)] = true);
                    let tied = element.source(lacking as usize);
                    is_struck[tied] = is_struck[tied] || tied >= start && is_beaten(tied as u16);
                }
                if candidates.is_empty() {
                    return candidates;
                }
            }
        }
        candidates.retain(|&place| is_struck.get(usize::from(place)) != Some(&true));
        candidates
    }
}
