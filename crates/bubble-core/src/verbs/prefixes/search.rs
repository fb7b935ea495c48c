//! The depth-first search through prefixes, which can pause at any word or block.

use std::ops::ControlFlow::Continue;

use super::cache::TailCache;
use super::dead_ends::{DeadEnds, Verdict};
use super::place::{Place, Untried, next_letter};
use crate::forms::{Form, Sink, Tails};
use crate::verbs::seam::Pause;
use crate::words::{Key, mix};

/// A stretch ends after so many prefixes, so that a job can report its progress and be cancelled.
const STRETCH: usize = 1 << 12;
/// A sifted block counts as so many prefixes of a stretch.
const SIFTING_STEPS: usize = 1 << 4;
/// The most steps of one look for dead ends, which bounds its memory.
const MAX_PROOF_STEPS: usize = 1 << 22;
/// The random descents that estimate one subtree.
const PROBES: u32 = 16;

#[derive(Clone)]
pub(super) struct Search {
    pub(super) place: Place,
    pub(super) backwards: bool,
    /// One for each prefix that is begun, up to the place's own or the one before it.
    frames: Vec<Frame>,
    /// Whether the place's own prefix is yet to be begun.
    is_new: bool,
    /// The words that it has met, which a test may have thinned before they were sent.
    pub(super) words: u128,
    /// How many stretches have had no word since a look for dead ends came to an end.
    stalls: usize,
}

#[derive(Clone)]
struct Frame {
    untried: Untried,
    /// Absent too if some of its words are left out.
    key: Option<Key>,
    words_before: u128,
    /// Whether a test for dead ends has let it pass.
    is_tested: bool,
}

/// How the words of a search are checked.
pub(super) struct Tests<'a, F> {
    /// Whether a word is in the language.
    pub(super) holds: &'a mut dyn FnMut(&F) -> bool,
    /// Whether one that is read is listed too, unless all are.
    pub(super) is_listed: Option<&'a mut dyn FnMut(&F) -> bool>,
}

impl Search {
    /// The words that begin with the prefix of `place`, or those of them that follow `after`.
    pub(super) fn new(place: Place, after: Option<&[u8]>, backwards: bool) -> Self {
        let mut search =
            Self { place, backwards, frames: Vec::new(), is_new: true, words: 0, stalls: 0 };
        let Some(after) = after else { return search };
        search.is_new = false;
        for (index, &letter) in after.iter().enumerate() {
            let (all, own) = (search.place.all_letters(), u16::from(letter));
            let untried = if backwards { 0..own.min(all.end) } else { own + 1..all.end };
            search.begin(untried, None);
            if index + 1 == after.len() || !search.place.enter(letter) {
                break;
            }
        }
        search
    }

    fn begin(&mut self, untried: Untried, key: Option<Key>) {
        self.frames.push(Frame { untried, key, words_before: self.words, is_tested: false });
    }

    /// Sends the next stretch of words. Without a cache they come one by one.
    pub(super) fn run<F: Form>(
        &mut self,
        mut cache: Option<&mut TailCache<F>>,
        mut tests: Tests<'_, F>,
        sink: &mut dyn Sink<F>,
    ) -> Pause {
        let mut steps = 0;
        while steps < STRETCH {
            steps += 1;
            while !std::mem::take(&mut self.is_new) {
                let Some(frame) = self.frames.last_mut() else { return Pause::End };
                if let Some(letter) = next_letter(&mut frame.untried, self.backwards) {
                    self.is_new = self.place.enter(letter);
                    continue;
                }
                if let (Some(key), Some(cache)) = (frame.key.take(), &mut cache) {
                    cache.note(key, self.place.prefix().left(), self.words - frame.words_before);
                }
                self.frames.pop();
                self.place.leave();
            }
            let (left, length) = (self.place.prefix().left(), self.place.prefix().word_length());
            let is_forced =
                left > F::Tails::MOST_LETTERS && self.place.prefix().forced_letter().is_some();
            let key =
                (left > 0 && !is_forced && cache.is_some()).then(|| self.place.key()).flatten();
            let found = key.as_ref().zip(cache.as_mut());
            let flow = if left == 0 || is_forced {
                self.only_word(&mut tests).map_or(Continue(()), |word| sink.word(&word))
            } else if let Some((tails, space)) =
                found.and_then(|(key, cache)| cache.find(key, &mut self.place))
            {
                self.words += tails.rows() as u128;
                let prefix = self.place.prefix().letters();
                let is_listed = tests.is_listed.as_mut().filter(|_| tails.rows() > 0);
                let kept = is_listed.map(|test| tails.retained(prefix, length, test));
                match kept.as_ref().unwrap_or(tails) {
                    tails if tails.rows() == 0 => Continue(()),
                    tails => tails.send(prefix, length, space, sink),
                }
            } else if key.is_none()
                && self.place.sifts()
                && let Some(cache) =
                    cache.as_mut().filter(|own| own.sieve.fits(self.place.prefix()))
            {
                steps += SIFTING_STEPS;
                let is_listed = tests.is_listed.as_mut().map(|test| &mut **test as _);
                cache.sieve.send(&mut self.place, is_listed, &mut self.words, sink)
            } else {
                self.begin(self.place.all_letters(), key);
                continue;
            };
            self.place.leave();
            if flow.is_break() {
                return Pause::Sink;
            }
        }
        Pause::Stretch
    }

    /// After a stretch with no word, gives up the shortest begun prefix that is proved to have none. The proofs
    /// take about as long as the stretches that led to them.
    pub(super) fn drop_dead_end(&mut self, dead_ends: &DeadEnds) {
        self.stalls += 1;
        if !self.stalls.is_power_of_two() && !self.stalls.is_multiple_of(MAX_PROOF_STEPS / STRETCH)
        {
            return;
        }
        let mut steps = (4 * self.stalls * STRETCH).min(MAX_PROOF_STEPS);
        let letters = self.place.prefix().letters();
        let shortest = letters.len() + 1 - self.frames.len();
        for (depth, frame) in self.frames.iter_mut().enumerate() {
            if frame.is_tested || frame.words_before < self.words {
                continue;
            }
            match dead_ends.test(&letters[..shortest + depth], &mut steps) {
                Verdict::MayHaveWord => frame.is_tested = true,
                Verdict::OutOfSteps => {
                    // Past the most steps, a longer prefix may still be within reach.
                    frame.is_tested = self.stalls * STRETCH >= MAX_PROOF_STEPS;
                    return;
                }
                Verdict::NoWord => {
                    self.frames[depth..].iter_mut().for_each(|frame| frame.untried = 0..0);
                    // A table for one of these keys would be joined by going through the dead end after all.
                    self.frames.iter_mut().for_each(|frame| frame.key = None);
                    self.stalls = 0;
                    return;
                }
            }
        }
        self.stalls = 0;
    }

    /// The listed word of a prefix that has one ending. A long ending is not read letter by letter.
    fn only_word<F: Form>(&mut self, tests: &mut Tests<'_, F>) -> Option<F> {
        let prefix = self.place.prefix();
        let word =
            F::Tails::filled(prefix.letters(), prefix.forced_letter()?, prefix.word_length());
        let is_read = match prefix.left() {
            0 => self.place.is_accepted(),
            _ => self.place.accepts_all() || (tests.holds)(&word),
        };
        // A reader may be looser than `holds`, so its key must not be taken for barren.
        self.words += u128::from(is_read || tests.is_listed.is_some());
        (is_read && tests.is_listed.as_mut().is_none_or(|test| test(&word))).then_some(word)
    }

    /// Cuts off the next prefixes that have at most about `size` endings, and gives their number.
    pub(super) fn cut(&mut self, size: f64) -> Option<(Self, f64)> {
        self.frames.iter_mut().for_each(|frame| frame.key = None);
        loop {
            if std::mem::take(&mut self.is_new) {
                let endings = self.place.prefix().endings();
                if endings <= size.max(1.0) {
                    let part = Self::new(self.place.clone(), None, self.backwards);
                    self.place.leave();
                    return Some((part, endings));
                }
                self.begin(self.place.all_letters(), None);
            }
            let (untried, mut endings) = (&mut self.frames.last_mut()?.untried, 0.0);
            let all = untried.clone();
            while let Some(letter) = next_letter(&mut untried.clone(), self.backwards)
                && let more = endings + self.place.endings_after(letter)
                && more <= size
            {
                next_letter(untried, self.backwards);
                endings = more;
            }
            if endings > 0.0 {
                let taken =
                    if self.backwards { untried.end..all.end } else { all.start..untried.start };
                let mut part = Self::new(self.place.clone(), Some(&[]), self.backwards);
                part.begin(taken, None);
                return Some((part, endings));
            }
            match next_letter(untried, self.backwards) {
                Some(letter) => self.is_new = self.place.enter(letter),
                None => {
                    self.frames.pop();
                    self.place.leave();
                }
            }
        }
    }

    /// About how many words are left, by Knuth's random descents. It may stop above `enough`.
    pub(super) fn estimate(&self, enough: f64) -> f64 {
        let (mut place, mut words, mut seed) = (self.place.clone(), 0.0, 0);
        let mut below = |place: &mut Place| {
            let probes = (0..PROBES).map(|_| probe(place, enough * f64::from(PROBES), &mut seed));
            probes.sum::<f64>() / f64::from(PROBES)
        };
        if self.is_new {
            words += below(&mut place);
            place.leave();
        }
        for frame in self.frames.iter().rev() {
            for letter in frame.untried.clone() {
                if words <= enough && place.enter(letter as u8) {
                    words += below(&mut place);
                    place.leave();
                }
            }
            place.leave();
        }
        words
    }
}

/// One over the chance of a random descent from `place`, if that ends in a word or gets so unlikely.
fn probe(place: &mut Place, enough: f64, seed: &mut u64) -> f64 {
    let (start, mut words) = (place.prefix().letters().len(), 1.0);
    while place.prefix().left() > 0 && words > 0.0 && words <= enough {
        // Each letter that is read is taken by its share of those that are left.
        let (mut shares, mut chosen) = (0, None);
        for letter in place.prefix().alphabet() {
            let share = place.prefix().most(letter) as u64;
            if place.enter(letter) {
                place.leave();
                (shares, *seed) = (shares + share, *seed + 1);
                chosen = if mix(*seed) % shares < share { Some((letter, share)) } else { chosen };
            }
        }
        let chosen = chosen.filter(|&(letter, _)| place.enter(letter));
        words *= chosen.map_or(0.0, |(_, share)| shares as f64 / share as f64);
    }
    let is_refused = place.prefix().left() == 0 && !place.is_accepted();
    place.spelt.truncate(start);
    if is_refused { 0.0 } else { words }
}
