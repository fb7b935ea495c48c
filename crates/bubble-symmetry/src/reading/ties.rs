//! The way to read canonical forms that serves any group.
//!
//! It keeps the elements whose image is *tied* with the word so far, each with the place at which their
//! comparison waits for a letter. An image that is smaller refutes the prefix, and one that is larger is dropped.

use std::cmp::Ordering;
use std::sync::Arc;

use bubble_core::{Prefix, Progress, TailSieve};
use smallvec::SmallVec;

use super::rules::RuleWriter;
use crate::elements::{Element, Elements, LetterMap};

/// With relabelling, a sieve takes a rule for each permutation of the letters. Beyond so many letters, reading
/// them one by one is quicker.
const MOST_SIFTED_LABELS: usize = 5;
/// A first run of the least letter that is longer than this is not looked through at every step.
const LONG_RUN: usize = 64;

pub(super) struct Comparer {
    elements: Arc<Elements>,
    /// For each map, from a letter that is read to its image as printed. The first is for the word itself.
    maps: Vec<LetterMap>,
    rules: RuleWriter,
}

#[derive(Clone, Copy)]
struct Tie {
    element: u32,
    /// The image and the word agree before this place.
    place: u32,
}

#[derive(Clone)]
pub(super) struct Ties {
    /// Shared, since each task of a thread starts with a copy of all states.
    ties: Arc<Vec<Tie>>,
    /// With relabelling, the place at which each letter first occurs.
    firsts: SmallVec<[u16; 8]>,
}

/// How an image compares with the word, as far as the prefix shows.
enum Outcome {
    Smaller,
    NotSmaller,
    TiedUntil(usize),
}

impl Ties {
    /// Once no element is tied, the number of labels in use is all that matters for the rest of the word.
    pub(super) fn labels_if_settled(&self) -> Option<usize> {
        self.ties.is_empty().then_some(self.firsts.len())
    }
}

impl Comparer {
    pub(super) fn new(elements: Arc<Elements>, is_dual: bool) -> Self {
        let alphabet = elements.alphabet;
        let mut maps = elements.maps.clone();
        if elements.relabels && alphabet <= MOST_SIFTED_LABELS {
            for last in 1..alphabet {
                let fewer = maps.clone();
                for other in 0..last {
                    maps.extend(fewer.iter().map(|&(mut map)| {
                        map.swap(other, last);
                        map
                    }));
                }
            }
        }
        if is_dual {
            maps.iter_mut().for_each(|map| map[..alphabet].reverse());
        }
        let rules = RuleWriter::new(&maps, alphabet);
        Self { elements, maps, rules }
    }

    /// Goes on with a comparison from `place`.
    #[inline]
    fn compare(&self, element: Element<'_>, mut place: usize, letters: &[u8]) -> Outcome {
        let length = self.elements.length;
        let own =
            |place: usize| letters.get(place).map(|&letter| self.maps[0][usize::from(letter)]);
        let map = &self.maps[element.map_number];
        let image =
            |place| letters.get(element.source(place)).map(|&letter| map[usize::from(letter)]);
        while let Some(own) = own(place)
            && let Some(image) = image(place)
        {
            match image.cmp(&own) {
                Ordering::Less => return Outcome::Smaller,
                Ordering::Greater => return Outcome::NotSmaller,
                Ordering::Equal => place += 1,
            }
        }
        if place == length {
            return Outcome::NotSmaller;
        }
        // An unknown letter cannot be below the least letter or above the largest. So where the word has one of
        // those, the comparison can look past it, and may find that only one outcome is left.
        let largest = (self.elements.alphabet - 1) as u8;
        let newest = map[usize::from(letters[letters.len() - 1])];
        let Some(extreme) = own(place).filter(|&own| (own == 0 || own == largest) && own != newest)
        else {
            return Outcome::TiedUntil(place);
        };
        let mut later = (place + 1..).map_while(|later| Some((own(later)?, image(later))));
        match later.find(|&(own, image)| image.unwrap_or(extreme) != own) {
            Some((own, Some(image))) if extreme == 0 && image > own => Outcome::NotSmaller,
            Some((own, Some(image))) if extreme == largest && image < own => Outcome::Smaller,
            _ => Outcome::TiedUntil(place),
        }
    }

    /// The length of the run of the least letter that `letters` begin with, if that is long, and else 0.
    fn long_run(&self, letters: &[u8]) -> usize {
        let run =
            letters.iter().take_while(|&&letter| self.maps[0][usize::from(letter)] == 0).count();
        if run > LONG_RUN { run } else { 0 }
    }

    /// Goes on with a comparison that waits within the word's first `run` of the least letter. Earlier steps have
    /// dropped the images with a larger letter there, so only the newest letter needs a look.
    fn compare_in_run(&self, tie: Tie, run: usize, letters: &[u8]) -> Outcome {
        let element = self.elements.get(tie.element as usize);
        let place = tie.place as usize;
        if element.source(place) < letters.len() || element.map_number != 0 {
            return self.compare(element, place, letters);
        }
        let newest = letters.len() - 1;
        let target = self.elements.targets(tie.element as usize, self.elements.inverse_rows());
        match self.maps[0][usize::from(letters[newest])] > 0 && target(newest) < run {
            true => Outcome::NotSmaller,
            false => Outcome::TiedUntil(place),
        }
    }

    /// Goes on with a comparison of the image's normal form. While the two are tied, their letters first occur
    /// at the same places, so those tell each letter's label.
    fn compare_relabelled(
        &self,
        element: Element<'_>,
        start: usize,
        letters: &[u8],
        firsts: &[u16],
    ) -> Outcome {
        for (place, &own) in letters.iter().enumerate().skip(start) {
            let Some(&image) = letters.get(element.source(place)) else {
                return Outcome::TiedUntil(place);
            };
            let earlier = firsts.iter().map(|&first| usize::from(first));
            let others = |&first: &usize| first < place && letters[element.source(first)] != image;
            match earlier.take_while(others).count().cmp(&self.maps[0][usize::from(own)].into()) {
                Ordering::Less => return Outcome::Smaller,
                Ordering::Greater => return Outcome::NotSmaller,
                Ordering::Equal => {}
            }
        }
        match letters.len() < self.elements.length {
            true => Outcome::TiedUntil(letters.len()),
            false => Outcome::NotSmaller,
        }
    }

    pub(super) fn start(&self) -> Ties {
        let ties = (1..self.elements.len() as u32).map(|element| Tie { element, place: 0 });
        Ties { ties: Arc::new(ties.collect()), firsts: SmallVec::new() }
    }

    /// The ties of `letters`, from those before their last `letter`. `None` if an image is smaller.
    pub(super) fn step(&self, before: &Ties, letter: u8, letters: &[u8]) -> Option<Ties> {
        let Ties { ties, firsts } = before;
        let mut firsts = firsts.clone();
        if self.elements.relabels {
            match usize::from(self.maps[0][usize::from(letter)]).cmp(&firsts.len()) {
                Ordering::Less => {}
                Ordering::Equal => firsts.push((letters.len() - 1) as u16),
                Ordering::Greater => return None,
            }
        }
        if ties.len() > 1 << 12 {
            Progress::abandon_point();
        }
        let run = self.long_run(letters);
        let mut left = Vec::with_capacity(ties.len());
        for tie in ties.iter() {
            let element = self.elements.get(tie.element as usize);
            let outcome = match self.elements.relabels {
                true => self.compare_relabelled(element, tie.place as usize, letters, &firsts),
                false if (tie.place as usize) < run => self.compare_in_run(*tie, run, letters),
                false => self.compare(element, tie.place as usize, letters),
            };
            match outcome {
                Outcome::Smaller => return None,
                Outcome::NotSmaller => {}
                Outcome::TiedUntil(place) => left.push(Tie { place: place as u32, ..*tie }),
            }
        }
        Some(Ties { ties: Arc::new(left), firsts })
    }

    /// Whether `prefix` has just one ending, and that makes a canonical form. Only the tied elements need a test.
    pub(super) fn accepts_only_ending(&self, state: &Ties, prefix: Prefix<'_>) -> bool {
        let forced = prefix.alphabet().find(|&letter| prefix.fewest(letter) == prefix.left());
        let Some(forced) = forced.filter(|_| !self.elements.relabels) else { return false };
        let mut word = prefix.letters().to_vec();
        word.resize(prefix.word_length(), forced);
        state.ties.iter().all(|tie| {
            let element = self.elements.get(tie.element as usize);
            !matches!(self.compare(element, tie.place as usize, &word), Outcome::Smaller)
        })
    }

    pub(super) fn sifts(&self) -> bool {
        !self.elements.relabels || self.elements.alphabet <= MOST_SIFTED_LABELS
    }

    /// Gives the sieve a rule for each element that is tied after `letters`.
    pub(super) fn sift(&self, state: &Ties, letters: &[u8], sieve: &mut TailSieve<'_>) {
        let Ties { ties, firsts } = state;
        let identity = self.elements.relabels.then_some(&Tie { element: 0, place: 0 });
        for tie in identity.into_iter().chain(ties.iter()) {
            let element = self.elements.get(tie.element as usize);
            if !self.elements.relabels {
                self.rules.write(element, element.map_number, tie.place as usize, letters, sieve);
            } else {
                // Only the maps that label the tied letters as the normal form does can give a smaller image.
                let tied = if tie.element == 0 { letters.len() } else { tie.place as usize };
                let labelled = firsts.iter().take_while(|&&first| usize::from(first) < tied);
                let labelled = labelled.map(|&first| letters[element.source(first.into())]);
                let labelled = SmallVec::<[u8; 8]>::from_iter(labelled);
                for (number, map) in self.maps.iter().enumerate() {
                    if (0..)
                        .zip(&labelled)
                        .all(|(label, &letter)| map[usize::from(letter)] == label)
                    {
                        self.rules.write(element, number, tied, letters, sieve);
                    }
                }
            }
            if sieve.is_empty() {
                return;
            }
        }
    }
}
