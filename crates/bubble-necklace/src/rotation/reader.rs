//! Necklaces, Lyndon words and prenecklaces read from the left, over any alphabet.
//!
//! A prenecklace repeats a Lyndon word, whose length is its *period*. The next letter may go on with
//! that, or be smaller, which makes all letters so far the new Lyndon word.

use bubble_core::{AnyReader, Key, Prefix, Reader, Superset};

use super::least::may_follow;
use super::ranks::Rings;
use super::rule::Rule;

pub(crate) fn reader(rule: Rule) -> AnyReader {
    let superset =
        if rule == Rule::Prenecklace { Superset::Prenecklaces } else { Superset::Necklaces };
    AnyReader::new(rule)
        .within(superset)
        .ranked_by(move |empty, watch| Rings::of_listing(rule, empty, watch))
}

impl Rule {
    /// Whether many letters are left, and the period has only 0s for them and so cannot end the word.
    #[inline]
    fn is_stuck(self, period: usize, prefix: Prefix<'_>) -> bool {
        let repeated = prefix.letters()[prefix.letters().len() - period..].get(..prefix.left());
        let is_zero = |chunk: &[u8]| chunk.iter().fold(0, |bits, letter| bits | letter) == 0;
        prefix.left() > 32
            && repeated.is_some_and(|letters| letters.chunks(64).all(is_zero))
            && !self.allows(period, prefix.word_length())
    }
}

impl Reader for Rule {
    /// The period.
    type State = usize;

    fn start(&self, _: Prefix<'_>) -> usize {
        0
    }

    #[inline]
    fn step(&self, &period: &usize, letter: u8, prefix: Prefix<'_>) -> Option<usize> {
        let (letters, len) = (prefix.letters(), prefix.letters().len());
        match letters[len - 1 - period] {
            repeated if letter > repeated => None,
            repeated if letter == repeated && period > 0 => {
                (letter == 0 || !self.is_stuck(period, prefix)).then_some(period)
            }
            _ => {
                (prefix.is_free() || may_follow(prefix, *self == Self::Prenecklace)).then_some(len)
            }
        }
    }

    fn accepts(&self, &period: &usize, word: &[u8]) -> bool {
        self.allows(period, word.len())
    }

    /// An ending faces the rest of the period, and each of its suffixes faces the first letters.
    #[inline]
    fn key(&self, &period: &usize, prefix: Prefix<'_>) -> Option<Key> {
        let (mut key, letters) = (Key::empty(), prefix.letters());
        prefix.add_deciding(&mut key, letters)?;
        let taken = match &letters[letters.len() - period..] {
            repeated if period >= prefix.left() => prefix.add_deciding(&mut key, repeated),
            repeated => prefix.add_deciding(
                &mut key,
                &repeated.repeat(prefix.left().min(128) / period.max(1) + 1),
            ),
        };
        let may_tie = taken? == prefix.left();
        Some(key.with((may_tie && self.allows(period, prefix.word_length())).into()))
    }
}
