//! The way to read long binary words in which one letter is rare.
//!
//! A sieve gains little there, as its tails hold few of the rare letters. This method works only when it reads a
//! rare letter. It then finds all places that the next one may take, so the common letter costs nothing.
//!
//! If the rare letter is 0, a canonical form stays one when its last 0 becomes 1, as in Read's orderly generation.
//! So each 0 must make a canonical form. If it is 1, only the last 1 is held to that.

use std::cmp::Ordering;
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
    /// The elements whose image may still be smaller, and perhaps some more.
    rivals: Arc<Vec<u32>>,
}

/// The first difference between the rare places of a prefix and those of its image.
enum Difference {
    OnlyInWord(u16),
    OnlyInImage,
    None,
}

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
        let mut rivals = Vec::from_iter(1..self.elements.len() as u32);
        rivals.sort_unstable_by_key(|&number| mix(number.into()));
        Arc::new(self.rare(letter, Places::new(), true, &Arc::new(rivals), empty))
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

    fn rare(
        &self,
        letter: u8,
        places: Places,
        is_word: bool,
        rivals: &Arc<Vec<u32>>,
        prefix: Prefix<'_>,
    ) -> Rare {
        let rivals = Arc::clone(rivals);
        let mut rare =
            Rare { letter, places, is_word, last_places: Vec::new(), end_of_others: 0, rivals };
        let most = prefix.most(self.turned(letter));
        let fewest = prefix.fewest(self.turned(letter));
        if letter == 1 && most > 1 {
            rare.end_of_others = prefix.word_length() - 1;
            let may_be_smaller = |number: &u32| {
                let difference = difference(&rare.places, self.targets(*number));
                !matches!(difference, Difference::OnlyInImage)
            };
            rare.rivals = Arc::new(rare.rivals.iter().copied().filter(may_be_smaller).collect());
        }
        if most > 0 && (letter == 0 || fewest <= 1) {
            rare.last_places = self.last_places(&rare, prefix.letters().len());
        }
        rare
    }

    /// Where an element moves each place.
    #[inline]
    fn targets(&self, number: u32) -> impl Fn(usize) -> usize + Copy {
        let rows = self.inverse_rows.get_or_init(|| self.elements.inverse_rows());
        self.elements.targets(number as usize, rows)
    }

    /// The places from `start` on at which one more rare letter makes a canonical form.
    fn last_places(&self, rare: &Rare, start: usize) -> Vec<u16> {
        Progress::abandon_point();
        let length = self.elements.length;
        let mut candidates = Vec::from_iter((start..length).map(|place| place as u16));
        let mut is_struck = vec![false; if rare.letter == 0 { length } else { 0 }];
        let mut word = rare.places.clone();
        word.push(0);
        for &number in rare.rivals.iter() {
            let target = self.targets(number);
            let mut is_beaten = |place: u16| {
                word[rare.places.len()] = place;
                is_less(&moved(&word, target), &word, rare.letter)
            };
            match difference(&rare.places, target) {
                // The image has an earlier 1, whatever follows. It has no earlier 0, as the prefix is canonical.
                Difference::OnlyInImage => continue,
                Difference::None => candidates.retain(|&place| {
                    !is_less(&[target(place.into()) as u16], &[place], rare.letter)
                }),
                // The image is smaller unless the last 1 moves to that place or before it.
                Difference::OnlyInWord(first) if rare.letter == 1 => {
                    candidates.retain(|&place| match target(place.into()).cmp(&first.into()) {
                        Ordering::Equal => !is_beaten(place),
                        order => order.is_lt(),
                    });
                }
                // The image is larger unless the last 0 moves to that place or before it.
                Difference::OnlyInWord(first) => {
                    let element = self.elements.get(number as usize);
                    (0..first.into()).for_each(|place| is_struck[element.source(place)] = true);
                    let tied = element.source(first.into());
                    is_struck[tied] = is_struck[tied] || tied >= start && is_beaten(tied as u16);
                }
            }
            if candidates.is_empty() {
                break;
            }
        }
        candidates.retain(|&place| is_struck.get(usize::from(place)) != Some(&true));
        candidates
    }
}

#[inline]
fn difference(places: &[u16], target: impl Fn(usize) -> usize) -> Difference {
    let Some(&first) = places.first() else { return Difference::None };
    // The first places mostly differ, which spares the sorting.
    let least = places.iter().fold(usize::MAX, |least, &place| least.min(target(place.into())));
    let differing = match least == usize::from(first) {
        true => places.iter().copied().zip(moved(places, target)).find(|(own, image)| own != image),
        false => Some((first, least as u16)),
    };
    match differing {
        Some((own, image)) if own < image => Difference::OnlyInWord(own),
        Some(_) => Difference::OnlyInImage,
        None => Difference::None,
    }
}
