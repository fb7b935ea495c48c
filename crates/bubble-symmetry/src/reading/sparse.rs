//! The way to read long words that nearly consist of one common letter.
//!
//! A sieve gains little there, as its tails hold few of the rare letters. This method works only when it reads a
//! rare letter. It then finds all places that the last one may take, so the common letter costs nothing.
//!
//! A rare letter is *low* if it is less than the common one, and else *high*. Once only low letters are left, an
//! image that is smaller stays so, and each rare letter must make a canonical form, as in Read's orderly
//! generation. Once only high letters are left, an image that is larger stays so, and its element is dropped.

use std::sync::Arc;

use bubble_core::verbs::mix;
use bubble_core::{Prefix, Progress};

use crate::elements::Elements;
use crate::rare::{RareLetter, SparseWord};

/// Up to this length, a sieve's tails reach the whole word.
const LONGEST_DENSE: usize = 128;
/// The most rare letters if all are low, and if some are high.
const MOST_LOW: usize = 32;
const MOST_WITH_HIGH: usize = 8;
/// The rivals are brought up to date so many at a time, as the first few often strike all places.
const RIVALS_AT_ONCE: usize = 32;
const NOWHERE: u32 = u32::MAX;

pub(super) struct Sparse {
    elements: Arc<Elements>,
    is_dual: bool,
}

/// What is known after a rare letter. All letters here are as printed.
pub(super) struct Rare {
    word: SparseWord,
    left: Left,
    /// Whether the word is a canonical form when the common letter fills the rest.
    is_canonical: bool,
    /// If one kind of rare letter is left, the places at which one more makes a canonical form, rising.
    canonical_places: Vec<u16>,
    /// Whether the next rare letter may take other places too, since later ones may make up for it.
    takes_any_place: bool,
    /// The elements whose image may still be smaller. They are left out unless two rare letters may follow.
    rivals: Vec<Rival>,
}

/// The rare letters that an ending has.
#[derive(Clone, Copy, Default)]
struct Left {
    fewest: usize,
    most: usize,
    has_low: bool,
    has_high: bool,
    /// Their letter, if they are all the same.
    only_kind: Option<u8>,
}

/// An element, and how its image of the rare letters so far compares with them.
#[derive(Clone, Copy, Default)]
struct Rival {
    element: u32,
    /// The first place at which the two differ, or [`NOWHERE`].
    place: u32,
    is_smaller: bool,
}

impl Rare {
    /// Whether the common letter may fill the rest.
    pub(super) fn is_word(&self) -> bool {
        self.is_canonical && self.left.fewest == 0
    }

    /// Whether no rare letter is left.
    pub(super) fn is_complete(&self) -> bool {
        self.left.most == 0
    }

    fn has_future(&self, next_place: usize) -> bool {
        self.is_word()
            || self.takes_any_place
            || self.canonical_places.last().is_some_and(|&last| usize::from(last) >= next_place)
    }
}

impl Sparse {
    pub(super) fn new(elements: Arc<Elements>, is_dual: bool) -> Self {
        Self { elements, is_dual }
    }

    /// The printed letter that is common in a listing, if this method suits it.
    pub(super) fn common_letter(&self, empty: Prefix<'_>) -> Option<u8> {
        let elements = &self.elements;
        if !elements.keeps_letters() || !elements.moves_places() || elements.length <= LONGEST_DENSE
        {
            return None;
        }
        let common = self.printed(empty.alphabet().max_by_key(|&letter| empty.most(letter))?);
        let left = self.left(common, empty);
        (left.most <= if left.has_high { MOST_WITH_HIGH } else { MOST_LOW }).then_some(common)
    }

    fn printed(&self, letter: u8) -> u8 {
        if self.is_dual { (self.elements.alphabet - 1) as u8 - letter } else { letter }
    }

    fn left(&self, common: u8, prefix: Prefix<'_>) -> Left {
        let mut left = Left::default();
        for letter in prefix.alphabet() {
            let printed = self.printed(letter);
            if printed != common && prefix.most(letter) > 0 {
                left.only_kind = (left.most == 0).then_some(printed);
                left.fewest += prefix.fewest(letter);
                left.most += prefix.most(letter);
                left.has_low |= printed < common;
                left.has_high |= printed > common;
            }
        }
        left
    }

    pub(super) fn start(&self, common: u8, empty: Prefix<'_>) -> Arc<Rare> {
        let rival = |element| Rival { element, place: NOWHERE, is_smaller: false };
        let mut rivals = Vec::from_iter((1..self.elements.len() as u32).map(rival));
        // Neighbours in the list strike nearly the same places, so a scattered order strikes all sooner.
        rivals.sort_unstable_by_key(|rival| mix(rival.element.into()));
        Arc::new(self.rare(SparseWord { common, rare: Default::default() }, true, &rivals, empty))
    }

    pub(super) fn step(
        &self,
        state: &Arc<Rare>,
        letter: u8,
        prefix: Prefix<'_>,
    ) -> Option<Arc<Rare>> {
        let letter = self.printed(letter);
        let read = prefix.letters().len();
        if letter == state.word.common {
            return state.has_future(read).then(|| Arc::clone(state));
        }
        let place = (read - 1) as u16;
        let is_canonical = state.canonical_places.binary_search(&place).is_ok();
        if !is_canonical && !state.takes_any_place || self.is_too_early(state, read) {
            return None;
        }
        let mut word = state.word.clone();
        word.rare.push(RareLetter { place, letter });
        let next = self.rare(word, is_canonical, &state.rivals, prefix);
        next.has_future(read).then(|| Arc::new(next))
    }

    /// If all rare letters are high, every image must have one as early as the word's first. If the group takes any
    /// place to any other, then each does that for the same share of the elements, and the shares must cover all.
    fn is_too_early(&self, before: &Rare, read: usize) -> bool {
        before.word.rare.is_empty()
            && !before.left.has_low
            && self.elements.is_transitive
            && before.left.most * read < self.elements.length
    }

    /// The state of `word`, from the `rivals` of all its rare letters but the last.
    fn rare(
        &self,
        word: SparseWord,
        is_canonical: bool,
        rivals: &[Rival],
        prefix: Prefix<'_>,
    ) -> Rare {
        let left = self.left(word.common, prefix);
        let mut rare = Rare {
            word,
            left,
            is_canonical,
            canonical_places: Vec::new(),
            takes_any_place: left.most > 1 && (left.has_high || left.only_kind.is_none()),
            rivals: Vec::new(),
        };
        if left.most > 1 {
            let mut own = rivals.to_vec();
            let staying = self.update(&mut own, &rare);
            own.truncate(staying);
            rare.takes_any_place &= left.has_high || !own.iter().any(|rival| rival.is_smaller);
            rare.rivals = own;
        }
        if let Some(letter) = left.only_kind.filter(|_| left.has_low || left.fewest <= 1) {
            rare.canonical_places = self.canonical_places(&rare, letter, rivals, prefix);
        }
        rare
    }

    /// Takes the last rare letter into account. Moves the rivals that stay to the front, and counts them.
    fn update(&self, rivals: &mut [Rival], rare: &Rare) -> usize {
        let Some(last) = rare.word.rare.last() else { return rivals.len() };
        let is_low = last.letter < rare.word.common;
        let inverse_rows = self.elements.inverse_rows();
        let mut staying = 0;
        for index in 0..rivals.len() {
            let Rival { element, mut place, mut is_smaller } = rivals[index];
            let target = self.elements.targets(element as usize, inverse_rows);
            let newest = target(last.place.into()) as u32;
            if newest == place || place == NOWHERE {
                let difference = rare.word.difference(target);
                is_smaller = difference.is_some_and(|own| own.image_is_smaller);
                place = difference.map_or(NOWHERE, |own| own.place.into());
            } else {
                // The outcome cannot be predicted, so it is not asked by a branch.
                is_smaller ^= (newest < place) & (is_smaller ^ is_low);
                place = place.min(newest);
            }
            rivals[staying] = Rival { element, place, is_smaller };
            staying += usize::from(is_smaller | (place == NOWHERE) | rare.left.has_low);
        }
        staying
    }

    /// The places after `prefix` at which one more `letter` makes a canonical form.
    fn canonical_places(
        &self,
        rare: &Rare,
        letter: u8,
        earlier_rivals: &[Rival],
        prefix: Prefix<'_>,
    ) -> Vec<u16> {
        Progress::abandon_point();
        let inverse_rows = self.elements.inverse_rows();
        let open = prefix.letters().len()..prefix.word_length();
        let is_low = letter < rare.word.common;
        let mut candidates = Vec::from_iter(open.clone().map(|place| place as u16));
        let mut is_struck = vec![false; if is_low { open.end } else { 0 }];
        let mut word = rare.word.clone();
        word.rare.push(RareLetter { place: 0, letter });
        for earlier in earlier_rivals.chunks(RIVALS_AT_ONCE) {
            let mut rivals = [Rival::default(); RIVALS_AT_ONCE];
            rivals[..earlier.len()].copy_from_slice(earlier);
            let staying = self.update(&mut rivals[..earlier.len()], rare);
            for rival in &rivals[..staying] {
                let target = self.elements.targets(rival.element as usize, inverse_rows);
                let mut is_beaten = |place: u16| {
                    word.rare[rare.word.rare.len()].place = place;
                    word.has_smaller_image(target)
                };
                if rival.place == NOWHERE {
                    candidates.retain(|&place| {
                        let order = target(place.into()).cmp(&place.into());
                        if is_low { order.is_ge() } else { order.is_le() }
                    });
                } else if !is_low {
                    // The image stays smaller unless the letter moves to the first difference or before it.
                    let mut kept = 0;
                    for index in 0..candidates.len() {
                        let place = candidates[index];
                        let moved_to = target(place.into()) as u32;
                        candidates[kept] = place;
                        kept += usize::from(moved_to < rival.place);
                        kept += usize::from(moved_to == rival.place && !is_beaten(place));
                    }
                    candidates.truncate(kept);
                } else if rival.is_smaller {
                    candidates.clear();
                } else {
                    // The image stays larger unless the letter moves to the first difference or before it.
                    let element = self.elements.get(rival.element as usize);
                    let first = rival.place as usize;
                    (0..first).for_each(|place| is_struck[element.source(place)] = true);
                    let tied = element.source(first);
                    is_struck[tied] =
                        is_struck[tied] || open.contains(&tied) && is_beaten(tied as u16);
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
