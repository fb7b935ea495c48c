//! Necklaces, Lyndon words and prenecklaces read from the left, over any alphabet.
//!
//! A prenecklace repeats a Lyndon word, whose length is its *period*. The next letter may go on with
//! that, or be smaller, which makes all letters so far the new Lyndon word.

use bubble_core::{AnyReader, Key, Prefix, Reader};

use super::least::may_follow;
use super::ranks::Rings;
use super::rule::Rule;

pub(crate) fn reader(rule: Rule) -> AnyReader {
    AnyReader::new(rule).ranked_by(move |empty, watch| Rings::of_listing(rule, empty, watch))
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
            repeated if letter == repeated && period > 0 => Some(period),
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
        prefix.add_deciding(&mut key, letters.iter().copied())?;
        let repeated = letters[letters.len() - period..].iter().copied().cycle();
        let may_tie = prefix.add_deciding(&mut key, repeated)? == prefix.left();
        Some(key.with((may_tie && self.allows(period, prefix.word_length())).into()))
    }
}
